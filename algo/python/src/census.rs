//! A census, as an iterator that works a little ahead of its reader.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::prelude::*;
use wrtwist::backends::Task;
use wrtwist::front::{self, Big, Fields, Plan};
use wrtwist::{Density, Detail, Error, Filter, Fraction, Ideal, Integer, Job, Selector, Top};

use crate::failure::{Failure, Outcome, keyword};
use crate::fields::Answer;
use crate::numbers::{Int, Pair};
use crate::options::Options;
use crate::subject::Field;
use crate::waiting::Worker;

#[derive(FromPyObject)]
enum Place<'py> {
    One(PyRef<'py, Field>),
    Text(String),
    Ends(Int, Int),
}

#[derive(FromPyObject)]
enum Cosine {
    Text(String),
    Exact(Pair),
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Request<'py> {
    fields: Place<'py>,
    max_norm: Option<String>,
    shard: String,
    only: Vec<String>,
    cos: Option<Cosine>,
    top: Option<String>,
}

impl Request<'_> {
    fn plan(&self) -> Outcome<Plan> {
        let fields = match &self.fields {
            Place::One(field) => Fields::One(field.0.quadratic("a census")?.order().clone()),
            Place::Text(text) => keyword(
                "disc",
                Fields::range(text).ok_or_else(|| Failure::input("disc: write A..B"))?,
            )?,
            Place::Ends(one, other) => keyword("disc", Fields::between(&one.0, &other.0))?,
        };
        let max_norm = keyword("max_norm", self.max_norm.as_deref().map(front::count).transpose())?;
        Ok(Plan { fields, max_norm, shard: keyword("shard", front::shard(&self.shard))? })
    }

    fn filter(&self) -> Outcome<Filter<Big>> {
        let kinds: Vec<_> = keyword("only", self.only.iter().map(|kind| kind.parse()).collect())?;
        let filter = kinds.into_iter().fold(Filter::default(), Filter::only);
        let cos = match &self.cos {
            None => return Ok(filter),
            Some(Cosine::Text(text)) => front::cosine(text),
            Some(Cosine::Exact((num, den))) => Fraction::new(num.0.clone(), den.0.clone()),
        };
        keyword("cos", cos.and_then(|cos| filter.cos(cos)))
    }
}

#[pyclass(frozen, module = "wrtwist._native")]
#[derive(Debug)]
pub struct Census {
    worker: Worker<Answer>,
    is_over: AtomicBool,
}

#[pymethods]
impl Census {
    #[new]
    fn new(request: Request<'_>, options: Options) -> PyResult<Self> {
        let (plan, filter, choice) = (request.plan()?, request.filter()?, options.choice()?);
        let top = keyword("top", request.top.as_deref().map(front::length).transpose())?;
        let job = choice.searching(options.job(&Arc::default())?.threads(1));
        let backend = plan.backend(choice, &job, options.detail()).map_err(Failure::from)?;
        let worker = Worker::start(move |stop, results| {
            let send = &|answer| results.send(Ok(Some(answer))).map_err(|_| Error::Stopped);
            let survey = Survey {
                plan,
                job: job.stop_on(Arc::clone(stop)),
                filter,
                top,
                options,
                stop,
                send,
            };
            _ = results.send(backend.run(&survey).map(|()| None).map_err(Failure::from));
        })?;
        Ok(Self { worker, is_over: AtomicBool::new(false) })
    }

    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        py.check_signals()?;
        if self.is_over.load(Ordering::Relaxed) {
            return Ok(None);
        }
        let next = self.worker.next(py);
        self.is_over.store(!matches!(next, Ok(Some(_))), Ordering::Relaxed);
        next?.map(|answer| answer.into_object(py)).transpose()
    }
}

struct Survey<'a> {
    plan: Plan,
    job: Job,
    filter: Filter<Big>,
    top: Option<NonZeroUsize>,
    options: Options,
    stop: &'a AtomicBool,
    send: &'a dyn Fn(Answer) -> Result<(), Error>,
}

impl Task for &Survey<'_> {
    type Output = Result<(), Error>;

    fn run<T: Integer>(self) -> Self::Output {
        let (prepared, extras) = (self.plan.prepare::<T>(&self.job)?, self.options.extras());
        let is_full = self.options.detail() == Detail::Full;
        let report = |ideal: &Ideal<T>| {
            (self.send)(Answer::of_report(self.job.report(ideal)?.convert()?, extras))
        };
        let give = |summary: wrtwist::Summary<T>| {
            if is_full {
                return report(&summary.ideal);
            }
            (self.send)(Answer::of_summary(summary.convert()?, extras))
        };
        let mut top = self.top.map(Top::<Big, _>::new);
        let mut part = |places| {
            let selector = Selector::new(self.job.clone(), self.filter.clone());
            prepared.each(places, &self.job, &mut |ideal: &Ideal<T>| {
                if self.stop.load(Ordering::Relaxed) {
                    return Err(Error::Stopped);
                }
                // With nothing to pick by, a report needs no summary before it.
                if is_full && top.is_none() && self.filter.is_empty() {
                    return report(ideal);
                }
                match (selector.summary(ideal)?, &mut top) {
                    (None, _) => Ok(()),
                    (Some(summary), None) => give(summary),
                    (Some(summary), Some(top)) => {
                        Density::of(&summary).map(|density| top.offer(density, summary))
                    }
                }
            })
        };
        if prepared.is_one_field() {
            part(prepared.places.clone())?;
        } else {
            prepared.places.clone().try_for_each(|place| part(place..=place))?;
        }
        top.into_iter().flat_map(Top::into_rows).try_for_each(give)
    }
}
