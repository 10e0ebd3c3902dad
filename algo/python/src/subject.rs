//! Fields and ideals, from the values that the Python half has sorted out.

use pyo3::prelude::*;
use wrtwist::front::{self, Big, Given, Three};
use wrtwist::parse::{self, AnyField, ParsedSubject};
use wrtwist::{Error, Order};

use crate::failure::{Failure, Outcome, keyword};
use crate::numbers::{Int, Pair, Spelt, fractions};
use crate::options::{Options, WAY_ROUND};
use crate::waiting::{Signals, wait};

#[pyclass(frozen, module = "wrtwist._native")]
pub struct Primes(pub wrtwist::Primes<Big>);

#[pymethods]
impl Primes {
    #[new]
    fn new(py: Python<'_>, text: String) -> PyResult<Self> {
        if text.is_empty() {
            return Ok(Self(wrtwist::Primes::default()));
        }
        wait(py, move |_| keyword("primes", front::primes(&text))).map(Self)
    }
}

#[pyclass(frozen, module = "wrtwist._native")]
#[derive(Debug)]
pub struct Field(pub AnyField<Big>);

#[pymethods]
impl Field {
    #[staticmethod]
    fn imaginary(py: Python<'_>, d: Spelt, primes: &Primes) -> Outcome<Self> {
        py.detach(|| {
            keyword("D", d.value().and_then(|d| wrtwist::Field::imaginary_with(d, &primes.0)))
        })
        .map(AnyField::Quadratic)
        .map(Self)
    }

    #[staticmethod]
    fn of_discriminant(disc: Spelt) -> Outcome<Self> {
        Ok(Self(AnyField::Quadratic(keyword("disc", disc.value().and_then(Order::new))?.into())))
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: String, primes: &Primes) -> PyResult<Self> {
        let primes = primes.0.clone();
        wait(py, move |_| keyword("field", AnyField::parse_with(&text, &primes))).map(Self)
    }

    #[staticmethod]
    #[pyo3(signature = (coefficients, name, primes, discriminant = None, is_lower = false))]
    fn of_polynomial(
        py: Python<'_>,
        coefficients: Vec<Pair>,
        name: String,
        primes: &Primes,
        discriminant: Option<Int>,
        is_lower: bool,
    ) -> PyResult<Self> {
        let primes = primes.0.clone();
        wait(py, move |_| {
            Ok(Self(AnyField::of_polynomial(
                &fractions(coefficients)?,
                &name,
                discriminant.map(|int| int.0),
                is_lower,
                &primes,
            )?))
        })
    }

    /// In degree 3 and more, the same field with the order that some elements generate.
    fn with_order(&self, py: Python<'_>, generators: Vec<Vec<Pair>>) -> Outcome<Self> {
        let generators: Vec<_> = generators.into_iter().map(fractions).collect::<Result<_, _>>()?;
        Ok(Self(py.detach(|| self.0.clone().with_order(&generators))?))
    }

    /// The same field with the order of another, if that is this field under other names.
    fn with_order_of(&self, other: &Self) -> Outcome<Self> {
        Ok(Self(self.0.clone().with_order_of(&other.0)?))
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.notes()
    }
}

#[derive(Debug, FromPyObject)]
enum Triple {
    Text(String),
    Parts([Spelt; 3]),
}

impl Triple {
    fn read(self) -> Result<Three, Error> {
        Ok(match self {
            Self::Text(text) => Three::Text(text),
            Self::Parts([a, b, c]) => Three::Numbers([a.value()?, b.value()?, c.value()?]),
        })
    }
}

#[pyclass(frozen, module = "wrtwist._native")]
#[derive(Debug)]
pub struct Subject {
    pub parsed: ParsedSubject<Big>,
}

impl Subject {
    /// `None` if it needs a field and there is none.
    fn read(
        py: Python<'_>,
        field: Option<&Field>,
        name: &'static str,
        given: impl FnOnce() -> Result<Given, Error> + Send + 'static,
    ) -> PyResult<Option<Self>> {
        let field = field.map(|field| field.0.clone());
        let read =
            move || keyword(name, given().and_then(|given| front::subject(field.as_ref(), given)));
        // Three numbers are checked sooner than a thread starts.
        let parsed =
            if matches!(name, "basis" | "form") { py.detach(read)? } else { wait(py, |_| read())? };
        Ok(parsed.map(|parsed| Self { parsed }))
    }
}

#[pymethods]
impl Subject {
    #[getter]
    fn notes(&self) -> Vec<String> {
        self.parsed.notes.clone()
    }

    #[staticmethod]
    fn whole(py: Python<'_>, field: Option<&Field>) -> PyResult<Option<Self>> {
        Self::read(py, field, "", || Ok(Given::Nothing))
    }

    #[staticmethod]
    fn basis(py: Python<'_>, field: Option<&Field>, basis: Triple) -> PyResult<Option<Self>> {
        Self::read(py, field, "basis", || basis.read().map(Given::Basis))
    }

    #[staticmethod]
    fn form(py: Python<'_>, field: Option<&Field>, form: Triple) -> PyResult<Option<Self>> {
        Self::read(py, field, "form", || form.read().map(Given::Form))
    }

    #[staticmethod]
    fn ideal(
        py: Python<'_>,
        field: Option<&Field>,
        text: String,
        primes: &Primes,
    ) -> PyResult<Option<Self>> {
        let primes = primes.0.clone();
        Self::read(py, field, "ideal", || Ok(Given::Ideal(text, primes)))
    }

    #[staticmethod]
    fn lattice(py: Python<'_>, field: Option<&Field>, text: String) -> PyResult<Option<Self>> {
        Self::read(py, field, "lattice", || Ok(Given::Lattice(text)))
    }

    /// The elements are on the powers of the root of `own`, which must agree with `field`.
    #[staticmethod]
    fn spanned(
        py: Python<'_>,
        field: Option<&Field>,
        own: &Field,
        elements: Vec<Vec<Pair>>,
        is_basis: bool,
    ) -> PyResult<Option<Self>> {
        let own = own.0.clone();
        if matches!(own, AnyField::Quadratic(_)) && is_basis {
            return Err(Failure::input(
                "lattice: a quadratic lattice is an ideal of some order, so give it as one",
            )
            .into());
        }
        Self::read(py, field, "", move || {
            let elements: Vec<_> = elements.into_iter().map(fractions).collect::<Result<_, _>>()?;
            own.spanned(&elements, is_basis).map(Given::Made)
        })
    }

    /// A note on a period that is likely to pass the limit.
    fn warning(&self, options: Options) -> Outcome<Option<String>> {
        let parse::Subject::Ideal(ideal) = &self.parsed.subject else { return Ok(None) };
        Ok(front::long_period(ideal, &options.query(&Signals::default())?.job, WAY_ROUND))
    }
}
