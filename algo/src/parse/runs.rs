//! Runs some work in a new environment, and again for each other way in which a system may read its texts.

use wrtwist_core::Integer;

use super::functions::table::Table;
use super::interpreter::state::{Disputes, Interpreter, Variant};
use super::numbers::budget::Budget;
use super::numbers::symbols::with_symbols;
use super::syntax::tokens::{System, ambiguous, reported};
use crate::error::Error;
use crate::field::higher::setup::Setup;

/// The most square roots of elements whose signs are all tried.
const ELEMENT_ROOTS: u32 = 4;

pub(super) type Work<'a, T, R> = &'a dyn Fn(&mut Interpreter<'_, T>) -> Result<R, Error>;

/// The result of the documented reading, and what to say if some system gives another.
pub(super) struct Compared<R> {
    pub result: R,
    pub note: Option<String>,
    /// Whether the reading may change once another text shows a system.
    pub is_disputed: bool,
}

/// Does some work once.
pub(super) fn interpreted<T: Integer, R>(
    setup: &Setup<T>,
    work: Work<'_, T, R>,
) -> Result<R, Error> {
    run(setup, &Budget::default(), Variant::default(), work).map(|(result, _)| result)
}

fn run<T: Integer, R>(
    setup: &Setup<T>,
    budget: &Budget,
    variant: Variant,
    work: Work<'_, T, R>,
) -> Result<(R, Disputes), Error> {
    with_symbols(&mut |symbols| {
        let mut reader = Interpreter::new(Table::ROWS, symbols, budget, setup);
        reader.variant = variant;
        Ok((work(&mut reader).map_err(reported)?, reader.disputes))
    })
}

/// Does some work, and if it meets a dispute, does it again as each system would. A result that depends on the sign of
/// the square root of an element is refused. All the runs share one budget.
pub(super) fn compared<T: Integer, R>(
    setup: &Setup<T>,
    work: Work<'_, T, R>,
    is_same: fn(&R, &R) -> bool,
) -> Result<Compared<R>, Error> {
    let budget = Budget::default();
    let (result, Disputes { reading, element_roots }) =
        run(setup, &budget, Variant::default(), work)?;
    // A system that cannot run the text has no other result.
    let differs = |variant| match run(setup, &budget, variant, work) {
        Ok((other, _)) => Ok(!is_same(&result, &other)),
        Err(error @ (Error::TooNarrow { .. } | Error::Limit(_) | Error::Stopped)) => Err(error),
        Err(_) => Ok(false),
    };
    for negated_roots in 1..1 << element_roots.min(ELEMENT_ROOTS) {
        if element_roots > ELEMENT_ROOTS || differs(Variant { system: None, negated_roots })? {
            return ambiguous(
                "the answer depends on the sign of the sqrt of an element, which each system chooses in its own way: write that root as a polynomial in the field's generator",
            );
        }
    }
    let mut note = None;
    for system in System::EACH {
        if let (Some(reading), None) = (reading, &note)
            && differs(Variant { system: Some(system), negated_roots: 0 })?
        {
            note = Some(format!("{reading}; {} would read the text in another way", system.name()));
        }
    }
    Ok(Compared { result, note, is_disputed: reading.is_some() })
}
