//! The pictures.

use roxmltree::{Document, Node};
use rstest::rstest;

use super::{EXAMPLE, run};

fn number(node: &Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

/// Checks that a picture is self-contained and finite, and that no two labels overlap and none
/// leaves the page. Returns its words.
fn inspect(svg: &str) -> String {
    assert!(!["NaN", "inf", "href", "<image", "<script"].iter().any(|word| svg.contains(word)));
    let document = Document::parse(svg).unwrap();
    let page = document.root_element();
    let labels: Vec<_> = page
        .descendants()
        .filter(|node| node.has_tag_name("text") && !node.has_attribute("transform"))
        .collect();
    let words = |label: &Node<'_, '_>| label.text().unwrap().trim().to_owned();
    let extent = |label: &Node<'_, '_>| {
        let (x, y, size) = (number(label, "x"), number(label, "y"), number(label, "font-size"));
        let width = 0.6 * size * words(label).chars().count() as f64;
        let left = x - width
            * ["start", "middle", "end"]
                .iter()
                .position(|&anchor| label.attribute("text-anchor") == Some(anchor))
                .unwrap() as f64
            / 2.0;
        [left, y - 0.75 * size, left + width, y + 0.15 * size]
    };
    for (index, label) in labels.iter().enumerate() {
        let [left, top, right, bottom] = extent(label);
        assert!(
            left >= 0.0
                && top >= 0.0
                && right <= number(&page, "width")
                && bottom <= number(&page, "height"),
            "{}",
            words(label)
        );
        for other in &labels[..index] {
            let [l, t, r, b] = extent(other);
            assert!(
                right <= l || r <= left || bottom <= t || b <= top,
                "{} overlaps {}",
                words(label),
                words(other)
            );
        }
    }
    labels.iter().map(words).collect::<Vec<_>>().join("\n")
}

#[rstest]
#[case(EXAMPLE, "cos θ = 100/203")]
#[case("-D 1", "α = 1, θ ≈ 90.00°")]
#[case("--form 2^90,2,2^90+1", "Twist 1 α ≈ 1, θ")]
#[case("-D 1 --ideal 1+i", "Middle, square α = 1, θ")]
#[case("--disc 21 --basis 3,1,1", "Twist 1 α = 1, θ")]
#[case("-D 3", "Middle, square")]
#[case("--disc -(2^2048-1)", "continuum")]
#[case("-D 1 --ideal (2+i)^882", "Shown below are 8 of")]
#[case("-D 1 --ideal (2+i)^22 --max-panels 3", "Shown below are 3 of")]
#[case("--form 2^900+1,2,2^901", "Twist 2")]
#[case("--disc 5", "1 twist in 1 class")]
#[case("--disc 201 --max-panels 30", "Twist 10")]
#[case("--disc 1000000009 --max-panels 1", "The first 1000")]
fn labels_are_clear(
    #[case] ideal: &str,
    #[case] words: &str,
    #[values("density", "modular")] view: &str,
) {
    let shown = inspect(&run(&format!("plot {ideal} --view {view} -o -")).ok());
    assert!(shown.replace('\n', " ").contains(words), "{shown}");
}

#[test]
fn the_circles_of_each_panel_touch_and_do_not_overlap() {
    let svg = run("plot -D 3 --basis 6241,1714,1 --max-panels 9 -o -").ok();
    let document = Document::parse(&svg).unwrap();
    let panels: Vec<_> =
        document.descendants().filter(|node| node.has_attribute("fill-opacity")).collect();
    let neighbours = |panel: &Node<'_, '_>| {
        let discs: Vec<_> = panel
            .children()
            .filter(Node::is_element)
            .map(|disc| ["cx", "cy", "r"].map(|name| number(&disc, name)))
            .collect();
        let gaps = |[x, y, r]: [f64; 3]| {
            discs
                .iter()
                .map(move |other| (x - other[0]).hypot(y - other[1]) - 2.0 * r)
                .filter(move |gap| *gap > -2.0 * r)
        };
        assert!(discs.iter().flat_map(|disc| gaps(*disc)).all(|gap| gap > -0.03));
        discs.iter().map(|disc| gaps(*disc).filter(|gap| *gap < 0.03).count()).max().unwrap()
    };
    assert_eq!(panels.iter().map(neighbours).collect::<Vec<_>>(), [4, 4, 4, 4, 4, 4, 6, 4, 4]);
}

#[rstest]
fn a_census_draws_its_distributions(
    #[values(
        "-D 201 --max-norm 2000",
        "--disc 229 --max-norm 50",
        "-D 1 --max-norm 3 --shard 3/3"
    )]
    flags: &str,
) {
    let file = tempfile::NamedTempFile::new().unwrap();
    let output = super::finish(
        super::wrtwist()
            .arg("census")
            .args(flags.split(' '))
            .args(["--format", "json", "--plot"])
            .arg(file.path()),
        b"",
    )
    .ok();
    let twists: u64 = wrtwist_test_support::json_lines(&output)
        .iter()
        .map(|row| row["twist_count"].as_u64().unwrap())
        .sum();
    let shown = inspect(&std::fs::read_to_string(file.path()).unwrap());
    assert!(
        shown.contains(&format!("{} ideals with {twists} twists", output.lines().count())),
        "{shown}"
    );
}

#[test]
fn the_readmes_picture_is_what_the_command_draws() {
    let picture =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/example.svg"))
            .unwrap();
    assert_eq!(inspect(&picture), inspect(&run(&format!("plot {EXAMPLE} -o -")).ok()));
}

#[rstest]
#[case("x^3-x^2-2*x+1", "1 (Z3)")]
#[case("x^3-x^2-100*x+7", "Class, by density")]
#[case("x^3-10^6*x^2-(10^6+3)*x-1", "1 twist")]
#[ignore = "heavy"]
#[case("x^3-x^2-1000*x+7", "Only the part")]
fn a_cubic_field_has_a_torus(#[case] polynomial: &str, #[case] words: &str) {
    let shown = inspect(&run(&format!("plot --field {polynomial} -o -")).ok());
    assert!(shown.replace('\n', " ").contains(words), "{shown}");
}
