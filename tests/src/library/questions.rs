//! Classes, searches, the lazy real walk and stopping, through the library.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rstest::rstest;
use wrtwist::backends::I128;
use wrtwist::{
    Census, Density, Error, Filter, Ideal, Integer, Job, Only, Order, Selector, Top, real_twists,
};

use wrtwist_test_support::{Big, ideal, power_of_two};

#[rstest]
fn a_remembered_class_gives_what_a_search_does(
    #[values(100_000_049, 4 * 9_699_690, 1_000_000_001, 9 * 1_000_033, 229, 4 * 1_000_003)]
    discriminant: i64,
) {
    let (job, order) = (Job::new(), Order::new(I128::from_i64(discriminant)).unwrap());
    let selector = Selector::<I128>::new(job.clone(), Filter::default());
    for ideal in Census::new(order, 90).unwrap().ideals(1..=90) {
        assert_eq!(
            selector.summary(&ideal).unwrap(),
            Some(job.summary(&ideal).unwrap()),
            "{ideal}"
        );
    }
}

#[test]
fn class_numbers() {
    // From PARI/GP's quadclassunit.
    for (discriminant, classes) in
        [(5, 1), (40, 2), (229, 3), (316, 3), (328, 4), (401, 5), (1129, 9)]
    {
        let order = Order::<I128>::fundamental(discriminant).unwrap();
        assert_eq!(Job::new().class_representatives(&order).unwrap().len(), classes);
    }
    assert_eq!(Order::<I128>::fundamental(45), None);
}

#[test]
fn the_papers_example_is_searched_and_ranked() {
    let summary = Job::new().summary(&ideal::<I128>(-804, [615, 6, 3])).unwrap();
    let with = |cos: &str| {
        Filter::<I128>::default().cos(cos.parse().unwrap()).unwrap().accepts(&summary).unwrap()
    };
    assert_eq!(
        ["2/205", "100/203", "102/205", "0", "1/2", "101/205"].map(with),
        [true, true, true, false, false, false]
    );
    assert_eq!(Filter::<I128>::default().only(Only::Square).accepts(&summary), Ok(false));

    let mut top = Top::<I128, _>::new(NonZeroUsize::new(2).unwrap());
    for (name, discriminant, basis) in
        [("square", -4, [1, 0, 1]), ("example", -804, [615, 6, 3]), ("hexagonal", -3, [1, 0, 1])]
    {
        top.offer(
            Density::of(&Job::new().summary(&ideal::<I128>(discriminant, basis)).unwrap()).unwrap(),
            name,
        );
    }
    assert!(top.into_rows().eq(["hexagonal", "example"]));
}

#[test]
fn the_lazy_walk_repeats_the_period() {
    let ideal = ideal::<Big>(2689, [1, 0, 1]);
    let report = Job::new().report(&ideal).unwrap();
    let period = report.twists.iter().map(|twist| twist.cos.clone());
    assert!(
        real_twists(&ideal)
            .unwrap()
            .map(|twist| twist.cos())
            .take(200)
            .eq(period.cycle().take(200))
    );
}

#[test]
fn a_job_stops_on_its_flag() {
    let endless = Ideal::unit(Order::new(power_of_two(401) + Big::from_i64(12_345)).unwrap());
    assert_eq!(
        Job::new().stop_on(Arc::new(AtomicBool::new(true))).summary(&endless),
        Err(Error::Stopped)
    );
}
