//! A census, as an iterator that works a little ahead of its reader.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::prelude::*;
use wrtwist::front::{self, Big, Driver, Event, Fields, Plan, Query};
use wrtwist::{Error, Filter, Fraction};

use crate::answer::{Answer, Keeper};
use crate::failure::{Failure, Outcome, keyword};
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
pub struct Census {
    worker: Worker<Answer>,
    is_over: AtomicBool,
}

#[pymethods]
impl Census {
    #[new]
    fn new(request: Request<'_>, options: Options) -> PyResult<Self> {
        let plan = request.plan()?;
        let filter = request.filter()?;
        let top = keyword("top", request.top.as_deref().map(front::length).transpose())?;
        let stop = Arc::default();
        let query = Query { filter, top, ..options.query(&stop)? };
        plan.backend(&query).map_err(Failure::from)?;
        let worker =
            Worker::start(stop, move |results| {
                let send = |result| results.send(result).map_err(|_| Error::Stopped.into());
                let keeper = Keeper::new(&query, &options);
                let done =
                    Driver::new(&query, &keeper).census(&plan, !options.matrix, &mut |event| {
                        match event {
                            Ok(Event::Rows(rows)) => {
                                rows.into_iter().try_for_each(|row| send(Ok(Some(row))))
                            }
                            Ok(_) => Ok(()),
                            Err(failure) => send(Err(failure)).and(Err(Error::Stopped.into())),
                        }
                    });
                _ = send(done.map(|_| None));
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
