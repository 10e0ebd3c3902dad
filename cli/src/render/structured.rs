//! JSON, and the same structure as a PARI/GP `Map`.
//!
//! This is written directly rather than through serde, so that a report streams, its twists are
//! rendered on many threads, and no number is converted to decimal twice. The tests hold it to the
//! library's serde form.

use std::ops::Range;

use wrtwist::{Alpha4, Basis, Entry, Fraction, Integer, SCHEMA, Stream, Summary, Surd};

use super::class_store::ClassStore;
use super::number::{BasisWriter, Text};
use super::{Tag, chunks};
use crate::failure::Outcome;
use crate::output::Sink;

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
    fn head<T: Integer>(&mut self, tag: Tag<'_>, summary: &Summary<T>) {
        let ideal = &summary.ideal;
        self.open("schema").0.count(SCHEMA);
        if let Tag::Label(label) = tag
            && !label.is_empty()
        {
            self.key("label").string(label);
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
            self.key("tuples").bases(tuples.clone(), &mut BasisWriter::new());
        }
    }

    /// Writes a twist, and returns where the text of its cosine is.
    fn twist<T: Integer>(
        &mut self,
        twist: Entry<T>,
        discriminant: &T,
        writer: &mut BasisWriter<T>,
    ) -> Range<usize> {
        match &twist.alpha4 {
            Some(Alpha4::Rational(value)) => self.open("alpha4").fraction(value).key("log_alpha"),
            Some(Alpha4::Quadratic(value)) => {
                self.open("alpha4").surd(value, discriminant);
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
        if !twist.bases.is_empty() {
            self.key("bases").bases(twist.bases, writer);
        }
        self.close();
        cos
    }
}

pub fn summary<T: Integer, const GP: bool>(out: &mut Vec<u8>, tag: Tag<'_>, summary: &Summary<T>) {
    let mut writer = Writer::<GP>(out);
    writer.head(tag, summary);
    writer.close().0.put("\n");
}

pub fn report<T: Integer, const GP: bool>(
    sink: &mut Sink<'_>,
    tag: Tag<'_>,
    stream: Stream<T>,
    threads: usize,
) -> Outcome {
    let summary = stream.summary();
    let (discriminant, class_count) =
        (summary.ideal.order().discriminant().clone(), summary.class_count);
    let mut writer = Writer::<GP>(&mut sink.text);
    writer.head(tag, summary);
    writer.key("twists").0.put("[");

    let render = |twists: chunks::Entries<'_, T>| {
        let (mut text, mut cosines, mut bases) =
            (chunks::buffer(&twists), Vec::new(), BasisWriter::new());
        for (index, twist) in twists {
            let mut writer = Writer::<GP>(text.put(if index > 0 { "," } else { "" }));
            cosines.push((twist.class, writer.twist(twist, &discriminant, &mut bases)));
        }
        (text, cosines)
    };
    let mut classes = ClassStore::new(class_count);
    chunks::each(stream, threads, render, |(text, cosines)| {
        cosines.into_iter().for_each(|(class, place)| classes.keep(class, &text[place]));
        sink.append(text)
    })?;

    Writer::<GP>(sink.text.put("]")).key("classes").0.put("[");
    for class in 0..class_count {
        classes.fetch(class, sink.text.put(if class > 0 { "," } else { "" }))?;
        sink.pause()?;
    }
    Writer::<GP>(sink.text.put("]")).close().0.put("\n");
    Ok(())
}
