//! The one table of names: what each means in an ideal, in a field of any degree.

use std::cell::RefCell;

use crate::error::{Error, brief};
use crate::field::naming::{Naming, RootIs};
use crate::parse::text::algebra::invalid;
use crate::parse::text::lexer::zeta;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// The root, by custom.
    Root,
    /// A letter with no meaning of its own, which is taken for the root with a note.
    Letter,
    /// A number that is the same in every field that has it.
    Constant,
    /// The order, as an ideal.
    Order,
    /// The ring of integers.
    Integers,
    Different,
    Codifferent,
    /// Z, of which a lattice is a sum of multiples.
    Z,
    Unknown,
}

/// What a name means unless the field's text gave it to the root.
pub(crate) fn meaning(name: &str) -> Meaning {
    let method = name.rsplit('.').next().unwrap_or(name);
    match (name, name.chars().count()) {
        ("a" | "w" | "x" | "α" | "θ" | "alpha" | "theta" | "_a" | "_x", _) => Meaning::Root,
        ("i" | "I" | "phi" | "φ" | "ϕ" | "pi" | "π" | "cos" | "sin" | "exp", _) => {
            Meaning::Constant
        }
        _ if zeta(name).is_some() => Meaning::Constant,
        ("O", _) => Meaning::Order,
        ("OK" | "O_K" | "ZK" | "Z_K", _) => Meaning::Integers,
        ("𝔡" | "𝔇" | "𝔡_K" | "𝔇_K" | "nf.diff" | "bnf.diff" | "K.diff", _) => {
            Meaning::Different
        }
        _ if method.eq_ignore_ascii_case("different") => Meaning::Different,
        _ if method.eq_ignore_ascii_case("codifferent") || method == "codiff" => {
            Meaning::Codifferent
        }
        ("Z" | "ZZ", _) => Meaning::Z,
        // Rings, the discriminant, and the Fraktur and script letters of ideals and orders.
        ("Q" | "R" | "Δ", _) => Meaning::Unknown,
        (_, 1) if name.starts_with(|c| matches!(c, '𝒜'..='𝖟' | '\u{2100}'..='\u{214f}')) => {
            Meaning::Unknown
        }
        (_, 1) if name.starts_with(char::is_alphabetic) => Meaning::Letter,
        _ => Meaning::Unknown,
    }
}

impl<T> Naming<T> {
    /// Whether the field's text gave this name to the root. Once the root has a name, a variable such
    /// as `w` or `i` keeps its usual meaning.
    pub(crate) fn has(&self, name: &str) -> bool {
        let is_free = || {
            self.declared.is_none() || matches!(meaning(name), Meaning::Letter | Meaning::Unknown)
        };
        self.declared.as_deref() == Some(name)
            || self.variable.as_deref() == Some(name) && is_free()
    }
}

/// The name that a text uses for the root, so that two are never taken for one number.
#[derive(Default)]
pub(crate) struct RootName {
    taken: RefCell<Option<String>>,
    note: RefCell<Option<String>>,
}

impl RootName {
    /// Takes a name for the root, or says why it is not that.
    pub fn take<T>(&self, name: &str, naming: &Naming<T>) -> Result<(), Error> {
        let is_own = naming.has(name);
        let is_doubtful = match meaning(name) {
            // Magma's name for the first generator of whatever it is printing.
            _ if is_own => name.starts_with("$."),
            Meaning::Root => false,
            Meaning::Letter => true,
            Meaning::Constant => {
                return invalid(format!(
                    "the field's polynomial does not determine `{name}`: write it as a polynomial in the root, or \
                     name the field by its generators, as in Q(zeta7)+ or Q(sqrt(2), sqrt(5))"
                ));
            }
            _ => {
                return invalid(format!(
                    "`{}` is not a known name: use x for the polynomial's root",
                    brief(&name)
                ));
            }
        };
        if is_doubtful {
            let note = format!(
                "`{name}` was read as the field's generator, which is the root of its polynomial"
            );
            self.note.replace(Some(note));
        }
        // Sage's `a` and PARI's `x` may stand beside the field's own names.
        self.claim(if is_own || matches!(name, "a" | "x") { "x" } else { name }, naming)
    }

    /// Takes a name with no note.
    pub fn claim<T>(&self, name: &str, naming: &Naming<T>) -> Result<(), Error> {
        if naming.root == RootIs::ChangedByPari {
            return Err(Error::Ambiguous(
                "PARI's nfinit replaces this polynomial, so its x is not the root of this one: give nf.pol as the field".into(),
            ));
        }
        match self.taken.borrow_mut().get_or_insert_with(|| name.into()) {
            taken if taken == name => Ok(()),
            taken => invalid(format!(
                "`{}` and `{}` cannot both be the field's generator",
                brief(taken),
                brief(&name)
            )),
        }
    }

    /// How the name was read, if it may have meant something else.
    pub fn note(&self) -> Option<String> {
        self.note.borrow().clone()
    }
}

/// The reading of a text in a field whose list of coefficients may be in either order, if the other
/// order gives the same or none.
pub(crate) fn in_either_order<R>(
    first: R,
    is_same: impl FnOnce(&R) -> Result<bool, Error>,
) -> Result<R, Error> {
    match is_same(&first) {
        Err(error @ Error::TooNarrow { .. }) => Err(error),
        Ok(false) => Err(Error::Ambiguous(
            "the field's coefficients may be in either order, and the two give different ideals: write the polynomial, \
             or Polrev([…]) for the constant first, or Pol([…]) for the constant last".into(),
        )),
        _ => Ok(first),
    }
}
