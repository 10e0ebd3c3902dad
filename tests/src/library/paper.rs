//! The paper's example, and a witness for each erratum.

use rstest_reuse::apply;
use wrtwist::backends::I128;
use wrtwist::limits::Limit;
use wrtwist::{Algorithm, Basis, Detail, Error, Ideal, Integer, Job, Shape, meter, paper, twists};

use crate::enrolment::{On, backends};
use wrtwist_test_support::brute_force::{self, plain_basis};
use wrtwist_test_support::{Big, ideal, texts};

fn list(discriminant: i64, basis: [i64; 3]) -> Vec<[i64; 4]> {
    let tuples = paper::tuples(&ideal::<I128>(discriminant, basis)).unwrap();
    tuples.iter().map(|tuple| tuple.entries().map(|entry| entry.to_i64().unwrap())).collect()
}

fn is_good(discriminant: i64, basis: [i64; 3], tuple: [i64; 4]) -> bool {
    brute_force::imaginary(discriminant, basis)
        .twists
        .iter()
        .any(|twist| twist.bases.contains(&plain_basis(tuple)))
}

#[apply(backends)]
fn the_example_has_its_six_tuples_in_order<T: Integer>(_backend: On<T>) {
    let ideal = ideal::<T>(-804, [615, 6, 3]);
    let six = [
        "(1, 0, 0, 1)",
        "(2, -205, -1, 102)",
        "(0, 1, 1, -102)",
        "(0, 1, 1, 0)",
        "(1, -102, 0, 1)",
        "(1, -102, -2, 205)",
    ];
    assert_eq!(texts(paper::tuples(&ideal).unwrap()), six);
    assert_eq!(
        texts(twists(&ideal).unwrap().map(|twist| twist.cos())),
        ["2/205", "100/203", "102/205"]
    );
    assert_eq!(
        texts(twists(&ideal).unwrap().map(|twist| twist.alpha4())),
        ["67/14007", "697001", "6355821"]
    );
}

#[test]
fn the_papers_figures_for_both_algorithms() {
    let figures = |ideal: Ideal<I128>| {
        let (steps, bound) =
            (paper::loop_steps(&ideal).unwrap(), paper::twist_bound(&ideal).unwrap());
        (steps.0, bound.0, paper::largest_number(&ideal).unwrap().to_string())
    };
    // 6 + 2⌊7/2⌋ and (5·615·7 + 8)/8; then 6 + 2⌊4/2⌋ and (5·2·4 + 4)/4.
    assert_eq!(figures(ideal(-804, [615, 6, 3])), (3, 12, "21533/8".into()));
    assert_eq!(figures(ideal(-23, [2, 1, 1])), (2, 10, "11".into()));
}

#[test]
fn f_is_the_papers_polynomial() {
    let f = |discriminant, basis, tuple: [i128; 4]| {
        paper::f(&ideal(discriminant, basis), &Basis::from(tuple.map(I128))).unwrap().to_string()
    };
    // u = 615 and v = 6 + 3√−201: Im u² + Im v² = 36√201, and Im uv = 1845√201.
    assert_eq!(f(-804, [615, 6, 3], [1, 0, 0, 1]), format!("{}/4", 201 * (36 * 36 - 1845 * 1845)));
    // u = 1 and v = (3 + √−7)/2: 3√7/2 and √7/2.
    assert_eq!(f(-7, [1, 0, 1], [1, 0, 1, 1]), "7/2");
    assert_eq!(f(-7, [1, 0, 1], [1, 0, 0, 1]), "0");
}

#[test]
fn erratum_a_negative_radicand_does_not_mean_no_c() {
    // For a = 1, a²α² − α has the sign of t − 2y = −1. The square twist has a = 1 in both vectors.
    let square = [1, -1, 1, -2];
    assert!(is_good(-4, [5, 3, 1], square));
    assert!(list(-4, [5, 3, 1]).into_iter().any(|tuple| plain_basis(tuple) == plain_basis(square)));
    assert!(
        twists(&ideal::<I128>(-4, [5, 3, 1])).unwrap().any(|twist| twist.shape() == Shape::Square)
    );
}

#[test]
fn erratum_the_stray_g_would_admit_a_tuple_with_b_zero() {
    let ([t, y, g], [a, c, b, d]) = ([4, 2, 2], [0, 1, 1, -1]);
    let [first, second] = [(a * t + c * y) * d, (b * t + d * y) * c];
    assert_eq!((first + second, first + second * g), (0, 2));
    assert!(!is_good(-20, [t, y, g], [a, c, b, d]));
    assert!(!list(-20, [t, y, g]).contains(&[a, c, b, d]));
}

#[test]
fn erratum_the_swapped_pair_is_not_the_one_to_add() {
    assert!(!is_good(-804, [615, 6, 3], [205, -2, -1, 102]));
    assert!(is_good(-804, [615, 6, 3], [2, -205, -1, 102]));
    // In Algorithm 2, (a, c) = (3, −4) becomes (4, −3), d = −1, and b = (1 + cd)/a = 1.
    assert_eq!(list(-23, [2, 1, 1])[1], [3, -4, -1, 1]);
}

#[test]
fn erratum_the_misprints_would_lose_a_good_basis() {
    // In {2, 1 + δ} of discriminant −23, take (a, c) = (1, −1), so that β = −2 and b = −3.
    let (tuple, beta) = ([1, -1, -3, 4], -2.0_f64);
    assert!(is_good(-23, [2, 1, 1], tuple) && list(-23, [2, 1, 1]).contains(&tuple));
    let root = beta - (beta * beta - 0.75).sqrt();
    let (lower, misprinted) = (0.5 + root, -1.5 + root);
    assert!((lower..lower + 1.0).contains(&-3.0) && !(misprinted..lower).contains(&-3.0));

    // In {3, δ} of discriminant −11, 2at + 2cy + g is not 0 at (1, −6), which is on the imaginary axis.
    let with_that_vector = list(-11, [3, 0, 1]).into_iter().filter(|tuple| tuple[..2] == [1, -6]);
    assert_eq!(with_that_vector.count(), 1);
}

#[test]
fn erratum_a_vector_of_a_good_basis_need_not_be_a_candidate() {
    // For (a, c) = (1, −3), |c(at + cy)| = 33 is above t/2. It occurs only as a second vector.
    let tuples = list(-4, [65, 18, 1]);
    let with_it: Vec<_> = tuples.iter().filter(|[.., b, d]| (b.abs(), d.abs()) == (1, 3)).collect();
    assert_eq!(with_it.len(), 2);
    assert!(with_it.into_iter().all(|&tuple| is_good(-4, [65, 18, 1], tuple)));
    assert!(tuples.iter().all(|tuple| tuple[..2] != [1, -3]));
}

#[test]
fn erratum_an_odd_discriminant_gives_a_continuum() {
    let summary =
        Job::new().algorithm(Algorithm::Paper).summary(&ideal::<I128>(-7, [1, 0, 1])).unwrap();
    let ends = summary.continuum.unwrap();
    assert_eq!(texts([ends.alpha4_min, ends.alpha4_max]), ["7/3", "21"]);
    assert!(brute_force::imaginary(-7, [1, 0, 1]).continuum);
}

#[test]
fn erratum_exact_work_passes_the_largest_number() {
    let ideal = ideal::<Big>(-804, [615, 6, 3]);
    let claimed = paper::largest_number(&ideal).unwrap().to_f64().log2().ceil() as u64;
    let profile =
        meter::profile(&Job::new().algorithm(Algorithm::Paper), &ideal, Detail::Full).unwrap();
    assert!(claimed < profile.search.peak_bits && profile.search.peak_bits < profile.job.peak_bits);
}

#[test]
fn the_loop_keeps_to_its_limit_and_reports_progress() {
    let ideal = Ideal::from_form(I128(1_000_003), I128(-600_000), I128(1_000_003)).unwrap();
    let job = Job::new().algorithm(Algorithm::Paper);
    assert!(matches!(
        job.clone().max_steps(149_999).summary(&ideal),
        Err(Error::Limit(Limit::PaperSteps(..)))
    ));
    let (sender, receiver) = std::sync::mpsc::channel();
    job.max_steps(150_000)
        .on_progress(move |progress| sender.send((progress.done, progress.total)).unwrap())
        .summary(&ideal)
        .unwrap();
    assert_eq!(
        receiver.iter().collect::<Vec<_>>(),
        [(65_536, Some(150_000)), (131_072, Some(150_000))]
    );
}
