//! A report in JSON or GP, as it streams: its twists are rendered on many threads, and no number is
//! converted to decimal twice.

use wrtwist::front::{BasisWriter, Extras, Text, Writer};
use wrtwist::{Integer, Stream};

use super::chunks;
use super::class_store::ClassStore;
use crate::failure::Outcome;
use crate::output::Sink;

pub fn report<T: Integer, const GP: bool>(
    sink: &mut Sink<'_>,
    extras: Extras<'_>,
    stream: Stream<T>,
    threads: usize,
) -> Outcome {
    let summary = stream.summary();
    let (ideal, class_count) = (summary.ideal.clone(), summary.class_count);
    Writer::<GP>(&mut sink.text).begin_twists(extras, summary);

    let render = |twists: chunks::Entries<'_, T>| {
        let (mut text, mut cosines, mut bases) =
            (chunks::buffer(&twists), Vec::new(), BasisWriter::default());
        for twist in twists {
            cosines.push((
                twist.1.class,
                Writer::<GP>(&mut text).twist(twist, &ideal, extras, &mut bases),
            ));
        }
        (text, cosines)
    };
    let mut classes = ClassStore::new(class_count);
    chunks::each(stream, threads, render, |(text, cosines)| {
        cosines.into_iter().for_each(|(class, place)| classes.keep(class, &text[place]));
        sink.append(text)
    })?;

    Writer::<GP>(&mut sink.text).begin_classes();
    for class in 0..class_count {
        classes.fetch(class, sink.text.put(if class > 0 { "," } else { "" }))?;
        sink.pause()?;
    }
    Writer::<GP>(&mut sink.text).end_report();
    Ok(())
}
