//! The dashu backend of wrtwist: pure Rust, and no allocation for values of up to 128 bits.

pub use dashu_int;
use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot};
use dashu_int::{IBig, Sign, UBig, Word};
use wrtwist_core::{Integer, Routines};

wrtwist_core::wrap! {
    /// An [`IBig`] as an [`Integer`].
    pub struct Dashu(IBig)
}

/// dashu's words are narrower than a limb on small targets.
const WORDS_PER_LIMB: usize = (u64::BITS / Word::BITS) as usize;

impl Integer for Dashu {
    const NAME: &'static str = "dashu";
    const MAX_BITS: Option<u64> = None;

    #[inline]
    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        (&self.0).try_into().ok()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        let split = |&limb: &u64| -> [Word; WORDS_PER_LIMB] {
            std::array::from_fn(|i| (limb >> (i * Word::BITS as usize)) as Word)
        };
        let words: Vec<Word> = limbs.iter().flat_map(split).collect();
        Self(UBig::from_words(&words).into())
    }

    fn to_limbs(&self) -> Vec<u64> {
        let join = |words: &[Word]| {
            words.iter().rev().fold(0, |high, &low| high << Word::BITS | u128::from(low)) as u64
        };
        let (whole, part) = self.0.as_sign_words().1.as_chunks::<WORDS_PER_LIMB>();
        whole
            .iter()
            .map(|words| join(words))
            .chain((!part.is_empty()).then(|| join(part)))
            .collect()
    }

    #[inline]
    fn bits(&self) -> u64 {
        self.0.bit_len() as u64
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = (&self.0).div_rem(&divisor.0);
        (Self(quotient), Self(remainder))
    }

    fn shifted_left(&self, n: u64) -> Self {
        Self(&self.0 << usize::try_from(n).unwrap_or(usize::MAX))
    }

    fn shifted_right(&self, n: u64) -> Self {
        Self(&self.0 >> usize::try_from(n).unwrap_or(usize::MAX))
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.0.is_one()
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    fn trailing_zeros(&self) -> Option<u64> {
        self.0.trailing_zeros().map(|zeros| zeros as u64)
    }

    fn isqrt(&self) -> Self {
        Self(self.0.sqrt().into())
    }

    fn own_routines() -> Routines<Self> {
        Routines::<Self>::NONE
            .with_gcd(|a, b| Self((&a.0).gcd(&b.0).into()))
            .with_isqrt(Self::isqrt)
            .with_parse(|text| text.parse().ok().map(Self))
    }
}

wrtwist_core::from_str!(Dashu);

#[cfg(test)]
mod tests {
    #[test]
    fn obeys_the_laws() {
        wrtwist_core::laws::all::<super::Dashu>();
    }
}
