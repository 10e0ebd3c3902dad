//! What a backend's crate can do by itself.

use std::any::TypeId;
use std::cell::Cell;

use crate::Integer;

thread_local! {
    /// The type whose crate's routines stand in for the trait's defaults on this thread.
    static NATIVE: Cell<Option<TypeId>> = const { Cell::new(None) };
}

/// Runs `work` with the gcd and the square root of `T`'s own crate in place of the trait's defaults, on this
/// thread. A comparison of backends then needs no second copy of the code that it times.
pub fn with_own_routines<T: Integer, R>(work: impl FnOnce() -> R) -> R {
    let outer = NATIVE.replace(Some(TypeId::of::<T>()));
    let result = work();
    NATIVE.set(outer);
    result
}

/// One of `T`'s own routines, if its crate has it and [`with_own_routines`] asks for it.
#[inline]
pub(crate) fn chosen<T: Integer, F>(routine: impl FnOnce(Routines<T>) -> Option<F>) -> Option<F> {
    routine(T::own_routines()).filter(|_| NATIVE.get() == Some(TypeId::of::<T>()))
}

/// A crate's own routines, for comparing crates as they are. Real work uses the methods of
/// [`Integer`](crate::Integer), whose defaults are often quicker. Its own printer is its `Display`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Routines<T> {
    /// Its gcd, of two numbers that are not zero. The result may have either sign.
    pub gcd: Option<fn(&T, &T) -> T>,
    /// Its square root, rounded down, of a number that is not negative.
    pub isqrt: Option<fn(&T) -> T>,
    /// Its parser, of decimal digits after an optional `-`.
    pub parse: Option<fn(&str) -> Option<T>>,
}

impl<T> Routines<T> {
    /// None at all.
    pub const NONE: Self = Self { gcd: None, isqrt: None, parse: None };

    /// Adds the gcd.
    #[must_use]
    pub fn with_gcd(self, gcd: fn(&T, &T) -> T) -> Self {
        Self { gcd: Some(gcd), ..self }
    }

    /// Adds the square root.
    #[must_use]
    pub fn with_isqrt(self, isqrt: fn(&T) -> T) -> Self {
        Self { isqrt: Some(isqrt), ..self }
    }

    /// Adds the parser.
    #[must_use]
    pub fn with_parse(self, parse: fn(&str) -> Option<T>) -> Self {
        Self { parse: Some(parse), ..self }
    }

    /// The names of those that are missing.
    pub fn lacking(&self) -> Vec<&'static str> {
        let all = [
            ("gcd", self.gcd.is_some()),
            ("square root", self.isqrt.is_some()),
            ("parser", self.parse.is_some()),
        ];
        all.into_iter().filter(|(_, has)| !has).map(|(name, _)| name).collect()
    }
}
