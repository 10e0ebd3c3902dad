//! An answer as the Python package's records.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use wrtwist::front::{Big, Extras, LatticeAnswer, Writer, best_matrix, entry_matrix, printed};
use wrtwist::higher::{Element, Face, LATTICE_SCHEMA, Vertex};
use wrtwist::{Alpha4, Basis, Entry, Fraction, Ideal, Report, SCHEMA, Summary};

use crate::numbers::{fraction, int};

type Object<'py> = PyResult<Bound<'py, PyAny>>;

enum Found {
    Summary(Summary<Big>),
    Report(Report<Big>),
    Lattice(Box<LatticeAnswer>),
}

/// What was found, with the command line's JSON of it.
pub struct Answer {
    found: Found,
    json: Vec<u8>,
    matrix: bool,
}

impl std::fmt::Debug for Answer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&String::from_utf8_lossy(&self.json))
    }
}

/// A dictionary of keyword arguments, added to `$base` if there is one.
macro_rules! keywords {
    ($base:expr; $($name:ident = $value:expr),* $(,)?) => {{
        let keywords: Bound<'_, PyDict> = $base;
        $(keywords.set_item(pyo3::intern!(keywords.py(), stringify!($name)), $value)?;)*
        keywords
    }};
}

/// An instance of one of the package's classes.
macro_rules! record {
    ($py:expr, $class:literal, $keywords:expr) => {{
        static CLASS: pyo3::sync::PyOnceLock<Py<PyAny>> = pyo3::sync::PyOnceLock::new();
        CLASS.import($py, "wrtwist._records", $class)?.call((), Some(&$keywords))
    }};
    ($py:expr, $class:literal; $($rest:tt)*) => {
        record!($py, $class, keywords!(PyDict::new($py); $($rest)*))
    };
}

impl Answer {
    pub fn of_summary(summary: Summary<Big>, extras: Extras<'_>) -> Self {
        let mut json = Vec::new();
        Writer::<false>(&mut json).summary(extras, &summary);
        Self { found: Found::Summary(summary), json, matrix: extras.matrix }
    }

    pub fn of_report(report: Report<Big>, extras: Extras<'_>) -> Self {
        let mut json = Vec::new();
        Writer::<false>(&mut json).report(extras, &report);
        Self { found: Found::Report(report), json, matrix: extras.matrix }
    }

    pub fn of_lattice(answer: LatticeAnswer, extras: Extras<'_>) -> Self {
        let mut json = Vec::new();
        answer.write_json(&mut json, extras);
        Self { found: Found::Lattice(Box::new(answer)), json, matrix: extras.matrix }
    }

    pub fn into_object(self, py: Python<'_>) -> Object<'_> {
        let head =
            keywords!(PyDict::new(py); _json = String::from_utf8_lossy(self.json.trim_ascii_end()));
        let make = Maker { py, matrix: self.matrix };
        match &self.found {
            Found::Summary(summary) => record!(py, "Summary", make.summary(head, summary)?),
            Found::Report(Report { summary, twists, classes, .. }) => record!(
                py,
                "Report",
                keywords!(make.summary(head, summary)?;
                    twists = make.list(twists, |twist| make.twist(twist, &summary.ideal))?,
                    classes = make.fractions(classes)?,
                )
            ),
            Found::Lattice(answer) => make.lattice(head, answer),
        }
    }
}

struct Maker<'py> {
    py: Python<'py>,
    matrix: bool,
}

impl<'py> Maker<'py> {
    /// A long one can be interrupted.
    fn list<T>(&self, items: &[T], make: impl Fn(&T) -> Object<'py>) -> Object<'py> {
        self.py.check_signals()?;
        items.iter().map(make).collect::<PyResult<Vec<_>>>()?.into_bound_py_any(self.py)
    }

    fn fractions(&self, values: &[Fraction<Big>]) -> Object<'py> {
        self.list(values, |value| fraction(self.py, value))
    }

    fn tuple<const N: usize>(&self, values: [&Big; N]) -> Object<'py> {
        let values: PyResult<Vec<_>> =
            values.into_iter().map(|value| int(self.py, value)).collect();
        PyTuple::new(self.py, values?).map(Bound::into_any)
    }

    fn bases(&self, bases: &[Basis<Big>]) -> Object<'py> {
        self.list(bases, |basis| self.tuple([&basis.a, &basis.c, &basis.b, &basis.d]))
    }

    fn summary(
        &self,
        head: Bound<'py, PyDict>,
        summary: &Summary<Big>,
    ) -> PyResult<Bound<'py, PyDict>> {
        let (py, ideal, period) = (self.py, &summary.ideal, summary.period.as_ref());
        let continuum = summary.continuum.as_ref().map(|ends| {
            record!(py, "Continuum"; alpha4_min = fraction(py, &ends.alpha4_min)?, alpha4_max = fraction(py, &ends.alpha4_max)?)
        });
        Ok(keywords!(head;
            schema = SCHEMA,
            discriminant = int(py, ideal.order().discriminant())?,
            ideal = record!(py, "Ideal"; t = int(py, ideal.t())?, y = int(py, ideal.y())?, g = int(py, ideal.g())?)?,
            twist_count = summary.twist_count,
            class_count = summary.class_count,
            best_cos = fraction(py, &summary.best_cos)?,
            best_density = summary.best_density(),
            best_matrix = self.matrix.then(|| best_matrix(summary)),
            well_rounded = summary.well_rounded,
            continuum = continuum.transpose()?,
            partial = summary.partial,
            regulator = period.map(|period| period.regulator),
            unit_norm = period.map(|period| period.unit_norm),
            min_norm = period.map(|period| int(py, &period.min_norm)).transpose()?,
            min_product_distance = summary.min_product_distance().map(printed),
            tuples = summary.tuples.as_ref().map(|tuples| self.bases(tuples)).transpose()?,
        ))
    }

    fn twist(&self, twist: &Entry<Big>, ideal: &Ideal<Big>) -> Object<'py> {
        let py = self.py;
        let alpha4 = match &twist.alpha4 {
            Some(Alpha4::Rational(value)) => Some(fraction(py, value)?),
            Some(Alpha4::Quadratic(value)) => Some(record!(py, "Surd";
                rational = int(py, &value.rational)?,
                irrational = int(py, &value.irrational)?,
                denominator = int(py, &value.denominator)?,
                radicand = int(py, &value.radicand)?,
                _text = value.to_string(),
            )?),
            _ => None,
        };
        record!(py, "Twist";
            alpha4 = alpha4,
            log_alpha = twist.log_alpha,
            cos = fraction(py, &twist.cos)?,
            class_ = twist.class,
            shape = twist.shape().name(),
            form = twist.form.as_ref().map(|form| self.tuple(form.each_ref())).transpose()?,
            matrix = self.matrix.then(|| entry_matrix(twist, ideal)),
            bases = self.bases(&twist.bases)?,
        )
    }

    fn element(&self, element: &Element<Big>) -> Object<'py> {
        record!(self.py, "Element"; text = element.to_string(), coefficients = self.fractions(&element.coefficients())?)
    }

    fn vertex(&self, vertex: &Vertex<Big>, answer: &LatticeAnswer) -> Object<'py> {
        record!(self.py, "Vertex";
            det = fraction(self.py, &vertex.det)?,
            kissing = vertex.kissing,
            class_ = vertex.class,
            name = &vertex.name,
            density = vertex.density(),
            log_scales = &vertex.log_scales,
            weight = self.element(&vertex.weight)?,
            basis = self.list(&vertex.basis, |element| self.element(element))?,
            gram = self.list(&vertex.gram, |row| self.fractions(row))?,
            v = vertex.v.as_ref().map(|v| self.element(v)).transpose()?,
            matrix = self.matrix.then(|| answer.matrix(vertex)),
        )
    }

    fn lattice(&self, head: Bound<'py, PyDict>, answer: &LatticeAnswer) -> Object<'py> {
        let (py, summary) = (self.py, answer.summary());
        let (field, basis) = (
            summary.lattice.field(),
            self.list(&summary.lattice.basis(), |element| self.element(element))?,
        );
        let head = keywords!(head;
            schema = LATTICE_SCHEMA,
            degree = field.degree(),
            polynomial = self.element(&field.polynomial())?,
            discriminant = int(py, field.discriminant())?,
            ideal = record!(py, "Lattice"; norm = fraction(py, &summary.norm)?, basis = basis)?,
            perfect_count = summary.perfect_count,
            twist_count = summary.twist_count,
            class_count = summary.class_count,
            continuum_count = summary.continuum_count,
            best_det = fraction(py, &summary.best_det)?,
            best_density = summary.best_density(),
            best_matrix = self.matrix.then(|| answer.best_matrix()),
            densest_det = fraction(py, &summary.densest_det)?,
            orthogonal = summary.orthogonal,
            well_rounded = summary.well_rounded,
            regulator = summary.regulator,
            min_norm = fraction(py, &summary.min_norm)?,
            min_product_distance = printed(summary.min_product_distance()),
        );
        let Some(report) = answer.report() else { return record!(py, "LatticeSummary", head) };
        let vertices = |vertices| self.list(vertices, |vertex| self.vertex(vertex, answer));
        let face = |face: &Face| record!(py, "Face"; dimension = face.dimension, corners = &face.corners, orthogonal = face.orthogonal);
        record!(
            py,
            "LatticeReport",
            keywords!(head;
                twists = vertices(&report.twists)?,
                continua = self.list(&report.continua, face)?,
                perfect = report.perfect.as_deref().map(vertices).transpose()?,
            )
        )
    }
}
