//! How a text named a field, which fixes what the names in its ideals mean.

use wrtwist_core::Integer;

use crate::arith::matrices::rationals::Rationals;
use crate::backends::width::converted;
use crate::error::Error;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Naming<T> {
    /// The name that was declared for the root.
    pub declared: Option<String>,
    /// The polynomial's variable.
    pub variable: Option<String>,
    pub root: RootIs,
    /// If the field was given by numbers, how the root is made of them.
    pub symbols: Option<Symbols<T>>,
    /// What its author should be told of how it was read.
    pub note: Option<String>,
}

impl<T> Default for Naming<T> {
    fn default() -> Self {
        Self { declared: None, variable: None, root: RootIs::Known, symbols: None, note: None }
    }
}

/// What is known of the number that the text's author calls the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RootIs {
    Known,
    /// That of the polynomial or that of its reverse, since a list of coefficients has two orders.
    OfEitherOrder,
    /// Another, since PARI's `nfinit` has changed the polynomial.
    ChangedByPari,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Symbols<T> {
    /// The text of a number that generates the field.
    pub generator: String,
    /// The root, as a polynomial in that.
    pub root: Rationals<T>,
    /// The order of a `ζ` that has no index.
    pub bare_order: Option<usize>,
}

impl<T: Integer> Naming<T> {
    pub fn convert<U: Integer>(&self) -> Result<Naming<U>, Error> {
        let Self { declared, variable, root, symbols, note } = self.clone();
        let symbols = symbols.map(|Symbols { generator, root, bare_order }| {
            let entries = root.num.entries.iter().map(converted).collect::<Result<_, _>>()?;
            let root = Rationals { den: converted(&root.den)?, ..Rationals::row(entries) };
            Ok::<_, Error>(Symbols { generator, root, bare_order })
        });
        Ok(Naming { declared, variable, root, symbols: symbols.transpose()?, note })
    }
}
