//! Evaluates an expression as it is read, in any [`Algebra`].
//!
//! ```text
//! list    = sum { ("," | ";" | line break) sum } [ "," ]
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }     a number cannot be an implied factor
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed | superscript ]
//! atom    = number | name | { word } "(" list ")" [ "~" ] | "√" { "-" } atom | "\frac" atom atom
//!         | ("cos" | "sin" | "exp") angle
//! ```

use wrtwist_core::Integer;

use super::algebra::{Algebra, Bracket, List, within_limit};
use super::lexer::{Kind, fault, lowered};
use super::span::{Span, Token};
use crate::backends::width::require;
use crate::error::{Error, brief};
use crate::limits::{INPUT_DIGITS, Limit, NESTING};

/// A list of more items is given to the algebra to shorten.
const LONG_LIST: usize = 512;

/// What people call a field or its integers.
const RINGS: [&str; 9] = ["O", "OK", "O_K", "ZK", "Z_K", "R", "K", "nf", "bnf"];

/// The value of a text. In an algebra with lists, it is a list that needs no brackets.
#[inline(never)]
pub(crate) fn evaluate<A: Algebra>(span: Span<'_>, algebra: &A) -> Result<A::Value, Error> {
    let mut reader = Reader { rest: span, next: None, algebra, depth: 0 };
    reader.advance();
    let start = reader.place();
    let list = reader.items(Bracket::None)?;
    if reader.next.is_some() {
        return Err(reader.unexpected());
    }
    reader.at(start, algebra.list(list))
}

fn from_digits<T: Integer>(digits: &str) -> Result<T, Error> {
    let length = digits.trim_start_matches('0').len() as u64;
    if length > INPUT_DIGITS {
        return Err(Limit::InputDigits.into());
    }
    T::from_decimal(digits).map_or_else(
        || {
            require::<T>(length * 3322 / 1000 + 1)
                .and(Err(Error::Invalid("this is not a number".into())))
        },
        Ok,
    )
}

fn from_hexadecimal<T: Integer>(digits: &str) -> Result<T, Error> {
    let digits = digits.trim_start_matches('0');
    require::<T>(4 * digits.len() as u64)?;
    let limb = |group: &[u8]| {
        group
            .iter()
            .filter_map(|&digit| char::from(digit).to_digit(16))
            .fold(0, |high, low| high << 4 | u64::from(low))
    };
    let value = T::from_limbs(&digits.as_bytes().rchunks(16).map(limb).collect::<Vec<_>>());
    within_limit([&value]).map(|()| value)
}

/// Whether a word says that the brackets after it hold an ideal's generators.
fn announces_ideal(word: &str) -> bool {
    let method = word.rsplit('.').next().unwrap_or(word);
    ["fractional", "principal", "prime", "ideal", "fractional_ideal", "idealhnf"]
        .iter()
        .any(|known| known.eq_ignore_ascii_case(method))
}

/// The brackets or the LaTeX fraction that a text begins with, and what follows.
fn angle<'a>(text: &Span<'a>) -> Option<(Span<'a>, Span<'a>)> {
    let mut after = text.clone();
    let rest = if after.next()?.kind == Kind::Frac {
        after.group()?.1.group()?.1
    } else {
        text.group()?.1
    };
    Some((Span { end: rest.start, ..text.clone() }, rest))
}

struct Reader<'a, A> {
    next: Option<Token<'a>>,
    rest: Span<'a>,
    algebra: &'a A,
    depth: usize,
}

type Outcome<A> = Result<<A as Algebra>::Value, Error>;

impl<'a, A: Algebra> Reader<'a, A> {
    fn peek(&self) -> Option<Kind<'a>> {
        self.next.map(|token| token.kind)
    }

    fn advance(&mut self) {
        self.next = self.rest.next();
    }

    fn take(&mut self, kind: Kind<'_>) -> bool {
        let found = self.peek() == Some(kind);
        if found {
            self.advance();
        }
        found
    }

    fn place(&self) -> usize {
        self.next.map_or(self.rest.end, |token| token.offset)
    }

    /// Whether a line break before the next token could end an item of a list.
    fn at_break(&self) -> bool {
        A::HAS_LISTS && self.next.is_some_and(|token| token.starts_line)
    }

    fn fault(&self, place: usize, reason: impl Into<String>) -> Error {
        fault(self.rest.source, place, reason)
    }

    /// Gives an error of arithmetic the place of the token that caused it.
    fn at<R>(&self, place: usize, result: Result<R, Error>) -> Result<R, Error> {
        result.map_err(|error| {
            if let Error::Invalid(reason) = error { self.fault(place, reason) } else { error }
        })
    }

    fn unexpected(&self) -> Error {
        let reason = match self.peek() {
            Some(Kind::Decimal(digits)) => self.algebra.decimal(&brief(&digits)),
            Some(Kind::Comma | Kind::Semicolon) => {
                "a list cannot be part of this expression".into()
            }
            _ => "expected an operator or a comma".into(),
        };
        self.fault(self.place(), reason)
    }

    fn nested<R>(&mut self, read: impl FnOnce(&mut Self) -> Result<R, Error>) -> Result<R, Error> {
        if self.depth == NESTING {
            return Err(Limit::Nesting.into());
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn items(&mut self, bracket: Bracket) -> Result<List<A::Value>, Error> {
        let mut list = List { bracket, items: vec![self.sum()?], row_ends: Vec::new() };
        let ends = |reader: &Self| matches!(reader.peek(), None | Some(Kind::Close(_)));
        while A::HAS_LISTS && !ends(self) {
            if self.take(Kind::Semicolon) {
                list.bracket = Bracket::Matrix;
                list.row_ends.push(list.items.len());
            } else if !self.take(Kind::Comma) && !self.at_break() {
                break;
            } else if ends(self) {
                // Python's tuple of one.
                list.bracket = if list.items.len() == 1 { Bracket::Ideal } else { list.bracket };
                break;
            }
            if list.items.len() == LONG_LIST {
                self.at(self.place(), self.algebra.shorten(&mut list))?;
            }
            list.items.push(self.sum()?);
        }
        Ok(list)
    }

    fn sum(&mut self) -> Outcome<A> {
        let mut sum = self.product()?;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek() {
            let place = self.place();
            if sign == Kind::Minus && self.at_break() {
                return Err(self.fault(
                    place,
                    "a line that begins with a minus sign is ambiguous: put a comma before a new generator, or join the lines",
                ));
            }
            self.advance();
            let term = self.product()?;
            let result = if sign == Kind::Plus {
                self.algebra.add(sum, term)
            } else {
                self.algebra.subtract(sum, term)
            };
            sum = self.at(place, result)?;
        }
        Ok(self.algebra.end_sum(sum))
    }

    fn product(&mut self) -> Outcome<A> {
        let mut product = self.signed(Self::power)?;
        loop {
            let place = self.place();
            let factor = if self.take(Kind::Times) {
                self.signed(Self::power)?
            } else if self.take(Kind::Over) {
                let divisor = self.signed(Self::power)?;
                self.at(place, self.algebra.invert(&divisor))?
            } else if !self.at_break()
                && matches!(
                    self.peek(),
                    Some(Kind::Name(_) | Kind::Open(_) | Kind::Root | Kind::Frac)
                )
            {
                self.power()?
            } else {
                return Ok(product);
            };
            product = self.at(place, self.algebra.multiply(&product, &factor))?;
        }
    }

    fn signed(&mut self, read: fn(&mut Self) -> Outcome<A>) -> Outcome<A> {
        let mut negative = false;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek() {
            negative ^= sign == Kind::Minus;
            self.advance();
        }
        let value = read(self)?;
        if negative { self.algebra.negate(value) } else { Ok(value) }
    }

    fn power(&mut self) -> Outcome<A> {
        let base = self.atom()?;
        let place = self.place();
        let exponent: A::Int = if let Some(Kind::Raised(raised)) = self.peek() {
            self.advance();
            let size: A::Int = from_digits(&lowered(raised))?;
            if raised.starts_with('⁻') { -size } else { size }
        } else if self.take(Kind::Power) {
            let exponent = self.nested(|reader| reader.signed(Self::power))?;
            self.algebra.to_integer(&exponent).ok_or_else(|| {
                self.fault(
                    place,
                    "an exponent must be an integer; for a square root, write sqrt(…)",
                )
            })?
        } else {
            return Ok(base);
        };
        let base =
            if exponent.is_negative() { self.at(place, self.algebra.invert(&base))? } else { base };
        self.at(place, self.algebra.power(&base, &exponent.abs()))
    }

    fn atom(&mut self) -> Outcome<A> {
        let place = self.place();
        let algebra = self.algebra;
        let value = match self.peek() {
            Some(Kind::Decimal(_)) => return Err(self.unexpected()),
            Some(Kind::Open(closer)) => {
                return self.bracketed(match closer {
                    '>' => Bracket::Ideal,
                    ']' => Bracket::Square,
                    _ => Bracket::Round,
                });
            }
            Some(Kind::Name(word))
                if A::HAS_LISTS
                    && let Some(bracket) = self.call(word) =>
            {
                return self.bracketed(bracket);
            }
            Some(Kind::Name(function @ ("cos" | "sin" | "exp")))
                if let Some((angle, rest)) = angle(&self.rest) =>
            {
                self.rest = rest;
                self.at(place, algebra.circular(function, angle))?
            }
            Some(Kind::Name(name)) if algebra.takes_ring(name) => {
                let is_ring = |inside: &Span<'_>| {
                    inside.first().is_none()
                        || matches!(inside.only(), Some(Kind::Name(ring)) if ring.starts_with(char::is_uppercase) || RINGS.contains(&ring))
                };
                if let Some((_, rest)) = self.rest.group().filter(|(inside, _)| is_ring(inside)) {
                    self.rest = rest;
                }
                self.at(place, algebra.name(name))?
            }
            Some(Kind::Root) => {
                self.advance();
                let square = self.nested(|reader| reader.signed(Self::atom))?;
                return self.at(place, algebra.sqrt(&square));
            }
            Some(Kind::Frac) => {
                self.advance();
                let num = self.nested(Self::latex_argument)?;
                let den = self.nested(Self::latex_argument)?;
                return self.at(
                    place,
                    algebra.invert(&den).and_then(|inverse| algebra.multiply(&num, &inverse)),
                );
            }
            Some(Kind::Number(digits)) => algebra.integer(from_digits(digits)?),
            Some(Kind::Hexadecimal(digits)) => algebra.integer(from_hexadecimal(digits)?),
            Some(Kind::Name(name)) => self.at(place, algebra.name(name))?,
            _ => return Err(self.fault(place, "expected a number, a name or a bracket")),
        };
        self.advance();
        Ok(value)
    }

    /// Without braces, LaTeX takes one digit: `\frac12` is a half.
    fn latex_argument(&mut self) -> Outcome<A> {
        let Some(Kind::Number(digits)) = self.peek() else { return self.atom() };
        self.rest.start = self.place() + 1;
        self.advance();
        Ok(self.algebra.integer(from_digits(&digits[..1])?))
    }

    /// If the next word begins a call that is known, goes on to its opening bracket.
    fn call(&mut self, word: &str) -> Option<Bracket> {
        let bracket = match word {
            "Mod" => Bracket::Residue,
            "Mat" | "mat" => Bracket::Matrix,
            "Z" | "ZZ" if self.rest.first() == Some(Kind::Open(']')) => Bracket::Ring,
            _ if announces_ideal(word) => Bracket::Ideal,
            _ => return None,
        };
        let mut rest = self.rest.clone();
        let is_word = |kind| matches!(kind, Kind::Name(word) if bracket == Bracket::Ideal && (word == "class" || announces_ideal(word)));
        let open = rest
            .find(|token| !is_word(token.kind))
            .filter(|token| matches!(token.kind, Kind::Open(_)))?;
        (self.next, self.rest) = (Some(open), rest);
        Some(bracket)
    }

    /// From an opening bracket to the one that closes it.
    fn bracketed(&mut self, bracket: Bracket) -> Outcome<A> {
        let place = self.place();
        self.advance();
        let is_call = matches!(bracket, Bracket::Ideal | Bracket::Matrix) && A::HAS_LISTS;
        if is_call {
            self.pass_ring();
        }
        // The brackets of `ideal([…])` and `Mat([…])` count as one pair.
        let inner = Span { start: self.place(), ..self.rest.clone() };
        let doubled = is_call
            && matches!(self.peek(), Some(Kind::Open(']' | '}')))
            && inner
                .group()
                .is_some_and(|(_, after)| matches!(after.first(), Some(Kind::Close(_))));
        if doubled {
            self.advance();
        }
        let mut list = self.nested(|reader| reader.items(bracket))?;
        for _ in 0..=usize::from(doubled) {
            if !matches!(self.peek(), Some(Kind::Close(_))) {
                return Err(self.unexpected());
            }
            self.advance();
        }
        if A::HAS_LISTS && list.bracket == Bracket::Square && self.take(Kind::Tilde) {
            list.bracket = Bracket::Column;
        }
        self.at(place, self.algebra.list(list))
    }

    /// Passes the ring in Magma's `ideal<R | …>`, Oscar's `ideal(OK, …)` and PARI's `idealhnf(nf, …)`.
    fn pass_ring(&mut self) {
        if let (Some(Kind::Name(ring)), Some(after)) = (self.peek(), self.rest.first())
            && (after == Kind::Bar || after == Kind::Comma && RINGS.contains(&ring))
        {
            self.advance();
            self.advance();
        }
    }
}
