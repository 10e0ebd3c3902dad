//! A census, as an iterator that works a little ahead of its reader.

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use wrtwist::front::{self, Big, CensusFields, Driver, Event, Plan, Query};
use wrtwist::{Error, Filter, Fraction};

use crate::answer::{Answer, AnswerCollector};
use crate::failure::{Failure, Outcome, keyword};
use crate::numbers::{Int, Pair};
use crate::options::Options;
use crate::subject::Field;
use crate::waiting::{Background, Signals};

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
    fn plan(&self, query: &Query) -> Outcome<Plan> {
        let fields = match &self.fields {
            Place::One(field) => CensusFields::from(&field.0),
            Place::Text(text) => keyword(
                "disc",
                CensusFields::range(text).ok_or_else(|| Failure::input("disc: write A..B"))?,
            )?,
            Place::Ends(one, other) => keyword("disc", CensusFields::between(&one.0, &other.0))?,
        };
        let max_norm = keyword("max_norm", self.max_norm.as_deref().map(front::count).transpose())?;
        Ok(Plan::new(fields, max_norm, keyword("shard", front::shard(&self.shard))?, query)?)
    }

    fn filter(&self) -> Outcome<Filter<Big>> {
        let filter = keyword(
            "only",
            self.only.iter().map(String::as_str).try_fold(Filter::default(), front::only),
        )?;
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
    plan: Plan,
    filter: Filter<Big>,
    top: Option<NonZeroUsize>,
    options: Options,
    /// It is locked only while Python's lock is held, so no `fork` finds it locked.
    state: Mutex<State>,
}

/// Rows, and then `None`.
type Rows = Background<Option<Answer>>;

#[derive(Default)]
struct State {
    /// With the process that has its threads. After an interruption or a `fork` the census is started
    /// again, and passes the rows that it has given.
    worker: Option<(u32, Arc<Rows>)>,
    given: usize,
    is_over: bool,
}

impl Census {
    fn state(&self) -> MutexGuard<'_, State> {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        // What the threads of another process share cannot even be dropped safely.
        std::mem::forget(state.worker.take_if(|(process, _)| *process != std::process::id()));
        state
    }

    fn query(&self, signals: &Signals) -> Outcome<Query> {
        Ok(Query { filter: self.filter.clone(), top: self.top, ..self.options.query(signals)? })
    }

    fn start(&self, mut given: usize) -> PyResult<Rows> {
        let signals = Signals::default();
        let query = self.query(&signals)?;
        let plan = self.plan.clone();
        let has_matrices = self.options.matrix;
        Background::start(signals, move |results| {
            let send = |result| results.send(result).map_err(|_| Error::Stopped.into());
            let collector = AnswerCollector { query: &query, has_matrices };
            let done =
                Driver::new(&query, &collector).census(
                    &plan,
                    has_matrices,
                    &mut |event| match event {
                        Ok(Event::Rows(rows)) => {
                            let passed = given.min(rows.len());
                            given -= passed;
                            rows.into_iter().skip(passed).try_for_each(|row| send(Ok(Some(row))))
                        }
                        Ok(_) => Ok(()),
                        Err(failure) => send(Err(failure)).and(Err(Error::Stopped.into())),
                    },
                );
            _ = send(done.map(|_| None));
        })
    }

    /// Takes back a row that was interrupted on its way out.
    fn retract(&self) {
        let mut state = self.state();
        state.given -= 1;
        state.worker = None;
    }

    fn next(&self, py: Python<'_>) -> PyResult<Option<Answer>> {
        py.check_signals()?;
        loop {
            let mut state = self.state();
            if state.is_over {
                return Ok(None);
            }
            let worker = match &state.worker {
                Some((_, worker)) => Arc::clone(worker),
                None => Arc::new(self.start(state.given)?),
            };
            state.worker = Some((std::process::id(), Arc::clone(&worker)));
            if let Some(row) = worker.take() {
                state.is_over = !matches!(row, Ok(Some(_)));
                state.given += 1;
                return Ok(row?);
            }
            drop(state);
            worker.wait(py, 1)?;
        }
    }
}

#[pymethods]
impl Census {
    #[new]
    fn new(request: Request<'_>, options: Options) -> Outcome<Self> {
        let filter = request.filter()?;
        let top = keyword("top", request.top.as_deref().map(front::length).transpose())?;
        let plan = request
            .plan(&Query { filter: filter.clone(), ..options.query(&Signals::default())? })?;
        Ok(Self { plan, filter, top, options, state: Mutex::default() })
    }

    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let row = self.next(py).inspect_err(|_| self.state().worker = None)?;
        row.map(|answer| answer.into_object(py).inspect_err(|_| self.retract())).transpose()
    }
}
