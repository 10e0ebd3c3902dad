//! What someone knows of the factors of a discriminant.

use wrtwist_core::Integer;

use super::checked::{Checked, mul};
use super::primes::{PROVED_PRIME_BITS, TESTED_BITS, is_probable_prime, passes_squarefree_test};
use super::squarefree::{Split, remove, split};
use crate::error::{Error, brief};

/// A longer prime would take minutes to prove squarefree.
const PROVED_BITS: u64 = 640;

/// Primes that help to factor a discriminant, so that less of it is assumed to be squarefree. One
/// that does not divide it does no harm. The default has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Primes<T> {
    /// Any numbers, of which only the gcds are used.
    hints: Vec<T>,
    /// Those that are proved squarefree.
    proved: Vec<T>,
}

impl<T> Default for Primes<T> {
    fn default() -> Self {
        Self { hints: Vec::new(), proved: Vec::new() }
    }
}

impl<T: Integer> Primes<T> {
    /// Refuses a number that is found not to be prime. None is taken on trust: each of up to 640 bits
    /// is proved squarefree, in O(n⁵) for n bits and a few seconds at most, and a longer one still
    /// counts as assumed.
    pub fn new(primes: impl IntoIterator<Item = T>) -> Result<Self, Error> {
        let hints: Vec<T> = primes.into_iter().collect();
        let mut proved = Vec::new();
        for p in &hints {
            let holds = *p > T::one()
                && (p.bits() > TESTED_BITS || is_probable_prime(p)?)
                && (!(PROVED_PRIME_BITS + 1..=PROVED_BITS).contains(&p.bits())
                    || passes_squarefree_test(p)?);
            if !holds {
                return Err(Error::Invalid(format!("{} is not a prime", brief(p))));
            }
            proved.extend((p.bits() <= PROVED_BITS).then(|| p.clone()));
        }
        Ok(Self { hints, proved })
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.hints.is_empty()
    }

    /// With further numbers that may share factors with the discriminant.
    #[cfg_attr(not(feature = "serde"), expect(dead_code))]
    pub(crate) fn hinted(&self, hints: impl IntoIterator<Item = T>) -> Self {
        Self { hints: self.hints.iter().cloned().chain(hints).collect(), ..self.clone() }
    }

    pub(crate) fn proper_factor(&self, n: &T) -> Option<T> {
        self.hints.iter().map(|hint| hint.gcd(n)).find(|common| !common.is_one() && common != n)
    }

    pub(crate) fn proves(&self, n: &T) -> bool {
        self.proved.contains(n)
    }

    /// As [`split`], for n ≠ 0.
    pub(crate) fn split(&self, n: &T) -> Checked<Split<T>> {
        let mut rest = n.clone();
        let mut root = T::one();
        let mut assumed = Vec::new();
        for p in &self.hints {
            let exponent = remove(&mut rest, p);
            root = (0..exponent / 2).try_fold(root, |root, _| mul(&root, p))?;
            assumed.extend((exponent % 2 == 1 && !self.proves(p)).then(|| p.clone()));
        }
        let others = split(&rest);
        let root = root * others.root;
        assumed.extend(others.assumed);
        assumed.sort();
        Ok(Split { core: n.quotient(&root.squared()), root, assumed })
    }
}
