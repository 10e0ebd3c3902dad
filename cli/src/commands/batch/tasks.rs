//! The input of a batch, cut into work for the threads.

use std::fmt;
use std::path::Path;

use wrtwist::Detail;

use crate::args::{Batch, detail};
use crate::failure::{Failure, Outcome};
use crate::read::{Content, Lines, Record, Records};

/// A task is cut at about this much output.
const TASK_BYTES: usize = 1 << 18;

/// Where in the input something is.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// Named only if there are several.
    pub file: Option<&'a Path>,
    pub line: Option<u64>,
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(f, "{}: ", file.display()))?;
        self.line.iter().try_for_each(|line| write!(f, "line {line}: "))
    }
}

/// Records of one file, and the failure that ended it, if any did.
pub struct Task<'a> {
    pub file: Option<&'a Path>,
    pub records: Vec<Record>,
    pub failure: Option<Failure>,
}

impl Task<'_> {
    /// A task for each record.
    pub fn split(self) -> impl Iterator<Item = Self> + Send {
        let Self { file, records, failure } = self;
        let singles = records.into_iter().map(move |record| Task {
            file,
            records: vec![record],
            failure: None,
        });
        singles.chain(failure.map(|failure| Task {
            file,
            records: Vec::new(),
            failure: Some(failure),
        }))
    }
}

/// The records of a file, a task's worth at a time, and no more than have arrived.
pub fn tasks<'a>(
    args: &'a Batch,
    path: &'a Path,
    field_is_given: bool,
) -> impl Iterator<Item = Task<'a>> + Send {
    let mut source =
        Some(Lines::open(path, args.encoding).map(|lines| Records::new(lines, field_is_given)));
    std::iter::from_fn(move || {
        let file = (args.files.len() > 1).then_some(path);
        let mut task = Task { file, records: Vec::new(), failure: None };
        let filled = source.take()?.and_then(|mut records| {
            Ok(fill(&mut task.records, &mut records, detail(args.summary))?.then_some(records))
        });
        match filled {
            Ok(records) => source = records.map(Ok),
            Err(failure) => task.failure = Some(failure),
        }
        Some(task)
    })
}

/// Returns whether the file goes on.
fn fill(task: &mut Vec<Record>, records: &mut Records, detail: Detail) -> Outcome<bool> {
    let mut bytes = 0;
    while bytes < TASK_BYTES && (task.is_empty() || records.ready()) {
        let Some(record) = records.next()? else { return Ok(false) };
        // A full report grows as the square of its row.
        let length = record.length();
        bytes += if detail == Detail::Full {
            (length + 20).saturating_pow(2).min(TASK_BYTES)
        } else {
            length + 60
        };
        task.extend(Some(record).filter(|record| !matches!(record.content, Content::Nothing)));
    }
    Ok(true)
}
