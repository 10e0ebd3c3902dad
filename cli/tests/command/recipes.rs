//! The commands of `docs/recipes.md`, each with the output that the page shows.

use super::{finish, wrtwist};

/// A line that starts with `$` is a command, and `|` joins two. Each line below it is in its output.
#[test]
fn the_recipes_give_what_they_show() {
    let page = include_str!("../../../docs/recipes.md");
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("docs")).unwrap();
    std::fs::write(folder.path().join("docs/fields.txt"), include_str!("../../../docs/fields.txt"))
        .unwrap();
    let recipes: Vec<_> = page
        .split("```console\n$ ")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    assert_eq!(recipes.len(), page.matches("\n## ").count());
    for recipe in recipes {
        let (commands, shown) = recipe.split_once('\n').unwrap();
        let mut output = commands.split(" | ").fold(String::new(), |input, command| {
            let words = command
                .strip_prefix("wrtwist ")
                .unwrap()
                .split(' ')
                .map(|word| word.trim_matches('\''));
            finish(wrtwist().args(words).current_dir(&folder), input.as_bytes()).ok()
        });
        if let Some((_, file)) = commands.split_once(" -o ") {
            output = std::fs::read_to_string(folder.path().join(file)).unwrap();
        }
        assert!(!output.is_empty(), "{commands}");
        for piece in shown.lines().flat_map(|line| line.split('…')) {
            assert!(
                output.contains(piece.trim()),
                "{commands} does not print {piece}:\n{output:.2000}"
            );
        }
    }
}
