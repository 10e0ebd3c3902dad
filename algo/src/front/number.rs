//! Numbers as text.

use std::fmt::Display;
use std::io::Write;
use std::ops::Range;

use wrtwist_core::Integer;

use crate::arith::approx::Approx;
use crate::arith::fraction::Fraction;
use crate::search::plane::basis::Basis;

/// The writers that every format uses. Writing to memory cannot fail.
pub trait Text {
    fn put(&mut self, text: &str) -> &mut Self;
    fn show(&mut self, value: impl Display) -> &mut Self;
    fn count(&mut self, value: impl itoa::Integer) -> &mut Self;
    fn integer<T: Integer>(&mut self, value: &T) -> &mut Self;
    fn fraction<T: Integer>(&mut self, value: &Fraction<T>) -> &mut Self;
    /// A float that the library has already rounded.
    fn float(&mut self, value: f64) -> &mut Self;
    /// To 12 decimals, or to 12 digits if it is very small or large.
    fn decimal(&mut self, value: Approx) -> &mut Self;
    /// Rows of floats in brackets, as JSON, GP and Python read them.
    fn matrix(&mut self, rows: &[impl AsRef<[f64]>]) -> &mut Self;
}

impl Text for Vec<u8> {
    #[inline]
    fn put(&mut self, text: &str) -> &mut Self {
        self.extend_from_slice(text.as_bytes());
        self
    }

    fn show(&mut self, value: impl Display) -> &mut Self {
        write!(self, "{value}").expect("writing to a Vec cannot fail");
        self
    }

    #[inline]
    fn count(&mut self, value: impl itoa::Integer) -> &mut Self {
        self.put(itoa::Buffer::new().format(value))
    }

    fn integer<T: Integer>(&mut self, value: &T) -> &mut Self {
        value.write_decimal(self);
        self
    }

    fn fraction<T: Integer>(&mut self, value: &Fraction<T>) -> &mut Self {
        self.integer(value.numerator());
        if value.denominator().is_one() { self } else { self.put("/").integer(value.denominator()) }
    }

    fn float(&mut self, value: f64) -> &mut Self {
        if !(0.01..0.999).contains(&value) {
            return self.put(zmij::Buffer::new().format(value));
        }
        // Cosines and densities, of which a census prints millions. The leading 1 keeps the zeros.
        let start = self.len();
        self.count((value * 1e12 + 0.5) as u64 + 10_000_000_000_000);
        self[start..start + 2].copy_from_slice(b"0.");
        while self.pop_if(|digit| *digit == b'0').is_some() {}
        self
    }

    fn matrix(&mut self, rows: &[impl AsRef<[f64]>]) -> &mut Self {
        for (i, row) in rows.iter().enumerate() {
            for (j, &entry) in row.as_ref().iter().enumerate() {
                self.put(if j > 0 {
                    ","
                } else if i > 0 {
                    "],["
                } else {
                    "[["
                })
                .put(zmij::Buffer::new().format(entry));
            }
        }
        self.put("]]")
    }

    fn decimal(&mut self, value: Approx) -> &mut Self {
        match value.to_f64() {
            plain @ 0.01..0.999 => self.float(plain),
            _ => self.show(value),
        }
    }
}

/// The float that a reader of the JSON gets for this value.
pub fn printed(value: Approx) -> f64 {
    value.printed()
}

/// Writes the entries of bases. Neighbouring twists share a vector, whose digits are copied rather
/// than computed again.
pub struct BasisWriter<T> {
    recent: Vec<(T, Range<usize>)>,
}

impl<T> Default for BasisWriter<T> {
    fn default() -> Self {
        Self { recent: Vec::new() }
    }
}

impl<T: Integer> BasisWriter<T> {
    const REMEMBERED: usize = 6;

    /// Writes a, c, b and d with `separator` between them. `out` must be the same each time.
    pub fn write(&mut self, out: &mut Vec<u8>, basis: Basis<T>, separator: &str) {
        for (index, entry) in [basis.a, basis.c, basis.b, basis.d].into_iter().enumerate() {
            out.put(if index > 0 { separator } else { "" });
            if entry.to_i64().is_some() {
                out.integer(&entry);
            } else if let Some((_, digits)) = self.recent.iter().find(|(known, _)| *known == entry)
            {
                out.extend_from_within(digits.clone());
            } else {
                let start = out.len();
                out.integer(&entry);
                self.recent.truncate(Self::REMEMBERED - 1);
                self.recent.insert(0, (entry, start..out.len()));
            }
        }
    }
}
