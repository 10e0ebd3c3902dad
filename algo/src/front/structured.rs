//! JSON, and the same structure as a PARI/GP `Map`.
//!
//! This is written directly rather than through serde, so that a report can stream in pieces. The
//! tests hold it to the serde form.

use std::ops::Range;

use wrtwist_core::Integer;

use super::number::{BasisWriter, Text};
use crate::arith::fraction::Fraction;
use crate::field::ideal::Ideal;
use crate::report::answer::{Alpha4, Entry, Report, SCHEMA, Summary};
use crate::search::plane::basis::Basis;
use crate::search::real::surd::Surd;

/// What is written besides the answer.
#[derive(Clone, Copy, Default)]
pub struct Extras<'a> {
    /// Empty for none.
    pub label: &'a str,
    pub matrix: bool,
}

const OWN: &str = "a job's own answer has its matrices";

/// The matrix of a twist that a job found.
pub fn entry_matrix<T: Integer>(twist: &Entry<T>, ideal: &Ideal<T>) -> [[f64; 2]; 2] {
    twist.matrix(ideal).expect(OWN)
}

/// The matrix of the densest twist of a summary that a job found.
pub fn best_matrix<T: Integer>(summary: &Summary<T>) -> [[f64; 2]; 2] {
    summary.best_matrix().expect(OWN)
}

/// The punctuation of JSON, or of GP.
pub struct Writer<'a, const GP: bool>(pub &'a mut Vec<u8>);

impl<const GP: bool> Writer<'_, GP> {
    /// What stands around an exact number.
    const QUOTE: &'static str = if GP { "" } else { "\"" };
    pub const NULL: &'static str = if GP { "[]" } else { "null" };

    /// Opens an object with its first key.
    #[inline]
    pub fn open(&mut self, key: &str) -> &mut Self {
        self.0.put(if GP { "Map([\"" } else { "{\"" }).put(key).put(if GP { "\"," } else { "\":" });
        self
    }

    #[inline]
    pub fn key(&mut self, key: &str) -> &mut Self {
        self.0.put(if GP { ";\"" } else { ",\"" }).put(key).put(if GP { "\"," } else { "\":" });
        self
    }

    /// Closes an object, which in GP needs two keys to be a matrix.
    #[inline]
    pub fn close(&mut self) -> &mut Self {
        self.0.put(if GP { "])" } else { "}" });
        self
    }

    #[inline]
    pub fn boolean(&mut self, value: bool) {
        self.0.put(if GP { ["0", "1"] } else { ["false", "true"] }[usize::from(value)]);
    }

    pub fn string(&mut self, text: &str) {
        if !GP {
            return serde_json::to_writer(&mut *self.0, text)
                .expect("writing to a Vec cannot fail");
        }
        let escaped = text
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('\n', "\\n")
            .replace('\t', "\\t");
        self.0.put("\"").put(&escaped.replace(char::is_control, " ")).put("\"");
    }

    pub fn list<Item>(
        &mut self,
        items: impl IntoIterator<Item = Item>,
        mut write: impl FnMut(&mut Self, Item),
    ) {
        self.0.put("[");
        for (index, item) in items.into_iter().enumerate() {
            self.0.put(if index > 0 { "," } else { "" });
            write(self, item);
        }
        self.0.put("]");
    }

    #[inline]
    fn integer<T: Integer>(&mut self, value: &T) -> &mut Self {
        self.0.put(Self::QUOTE).integer(value).put(Self::QUOTE);
        self
    }

    #[inline]
    fn fraction<T: Integer>(&mut self, value: &Fraction<T>) -> &mut Self {
        self.0.put(Self::QUOTE).fraction(value).put(Self::QUOTE);
        self
    }

    /// In GP, `sqrt` would give a float, so the root is written with `quadgen`.
    fn surd<T: Integer>(&mut self, value: &Surd<T>, discriminant: &T) {
        let Surd { rational: u, irrational: v, denominator: w, .. } = value;
        match (GP, discriminant.is_odd()) {
            (false, _) => self.0.show(format_args!("\"{value}\"")),
            (true, false) => self.0.show(format_args!("({u}+({v})*quadgen({discriminant}))/{w}")),
            (true, true) => {
                self.0.show(format_args!("({u}+({v})*(2*quadgen({discriminant})-1))/{w}"))
            }
        };
    }

    fn bases<T: Integer>(&mut self, bases: Vec<Basis<T>>, writer: &mut BasisWriter<T>) {
        self.list(bases, |this, basis| {
            writer.write(this.0.put("[").put(Self::QUOTE), basis, if GP { "," } else { "\",\"" });
            this.0.put(Self::QUOTE).put("]");
        });
    }

    /// Everything before the twists, with the object left open.
    fn head<T: Integer>(&mut self, extras: Extras<'_>, summary: &Summary<T>) {
        let ideal = &summary.ideal;
        self.open("schema").0.count(SCHEMA);
        if !extras.label.is_empty() {
            self.key("label").string(extras.label);
        }
        self.key("discriminant").integer(ideal.order().discriminant());
        self.key("ideal")
            .open("t")
            .integer(ideal.t())
            .key("y")
            .integer(ideal.y())
            .key("g")
            .integer(ideal.g())
            .close();
        self.key("twist_count").0.count(summary.twist_count);
        self.key("class_count").0.count(summary.class_count);
        self.key("best_cos").fraction(&summary.best_cos);
        self.key("best_density").0.float(summary.best_density());
        if extras.matrix {
            self.key("best_matrix").0.matrix(&best_matrix(summary));
        }
        self.key("well_rounded").boolean(summary.well_rounded);
        self.key("continuum");
        match &summary.continuum {
            Some(ends) => {
                _ = self
                    .open("alpha4_min")
                    .fraction(&ends.alpha4_min)
                    .key("alpha4_max")
                    .fraction(&ends.alpha4_max)
                    .close()
            }
            None => _ = self.0.put(Self::NULL),
        }
        if summary.partial {
            self.key("partial").boolean(true);
        }
        if let (Some(period), Some(distance)) = (&summary.period, summary.min_product_distance()) {
            self.key("regulator").0.float(period.regulator);
            self.key("unit_norm").0.count(period.unit_norm);
            self.key("min_norm").integer(&period.min_norm);
            self.key("min_product_distance").0.show(distance);
        }
        if let Some(tuples) = &summary.tuples {
            self.key("tuples").bases(tuples.clone(), &mut BasisWriter::default());
        }
    }

    /// A summary, on one line.
    #[inline]
    pub fn summary<T: Integer>(&mut self, extras: Extras<'_>, summary: &Summary<T>) {
        self.head(extras, summary);
        self.close().0.put("\n");
    }

    /// A report that is held whole, on one line.
    pub fn report<T: Integer>(&mut self, extras: Extras<'_>, report: &Report<T>) {
        let mut bases = BasisWriter::default();
        self.begin_twists(extras, &report.summary);
        for (index, twist) in report.twists.iter().enumerate() {
            self.twist((index, twist.clone()), &report.summary.ideal, extras, &mut bases);
        }
        self.begin_classes();
        for (index, class) in report.classes.iter().enumerate() {
            self.0.put(if index > 0 { "," } else { "" });
            self.fraction(class);
        }
        self.end_report();
    }

    pub fn begin_twists<T: Integer>(&mut self, extras: Extras<'_>, summary: &Summary<T>) {
        self.head(extras, summary);
        self.key("twists").0.put("[");
    }

    pub fn begin_classes(&mut self) {
        self.0.put("]");
        self.key("classes").0.put("[");
    }

    pub fn end_report(&mut self) {
        self.0.put("]");
        self.close().0.put("\n");
    }

    /// Writes the twist of this index, and returns where the text of its cosine is.
    pub fn twist<T: Integer>(
        &mut self,
        (index, twist): (usize, Entry<T>),
        ideal: &Ideal<T>,
        extras: Extras<'_>,
        writer: &mut BasisWriter<T>,
    ) -> Range<usize> {
        self.0.put(if index > 0 { "," } else { "" });
        match &twist.alpha4 {
            Some(Alpha4::Rational(value)) => self.open("alpha4").fraction(value).key("log_alpha"),
            Some(Alpha4::Quadratic(value)) => {
                self.open("alpha4").surd(value, ideal.order().discriminant());
                self.key("log_alpha")
            }
            _ => self.open("log_alpha"),
        };
        self.0.float(twist.log_alpha);
        let start = self.key("cos").0.len();
        let cos = start..self.fraction(&twist.cos).0.len();
        self.key("class").0.count(twist.class);
        self.key("shape").0.put("\"").put(twist.shape().name()).put("\"");
        if let Some(form) = &twist.form {
            self.key("form").list(form, |this, coefficient| _ = this.integer(coefficient));
        }
        if extras.matrix {
            self.key("matrix").0.matrix(&entry_matrix(&twist, ideal));
        }
        if !twist.bases.is_empty() {
            self.key("bases").bases(twist.bases, writer);
        }
        self.close();
        cos
    }
}
