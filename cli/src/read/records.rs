//! Finds out what kind of file a batch is, and cuts it into records.

use super::cells::Cells;
use super::delimited::Splitter;
use super::header::Header;
use super::json::{self, Objects};
use super::lines::{Line, Lines, is_remark};
use crate::failure::{Failure, Outcome, note};

/// The most lines above a header, and the most in one quoted cell.
const LOOK_AHEAD: usize = 100;

/// How the records of a file become cells.
#[derive(Clone)]
pub enum Layout {
    Table(Header),
    Json,
}

impl Layout {
    pub fn splitter(&self) -> Splitter {
        Splitter::new(if let Self::Table(header) = self { header.delimiter } else { b',' })
    }

    /// The cells of a record, or `None` if it holds no row.
    #[inline]
    pub fn cells<'a>(
        &self,
        splitter: &mut Splitter,
        record: &'a Line,
    ) -> Outcome<Option<Cells<'a>>> {
        match (self, &record.fault) {
            (_, Some(fault)) => Err(Failure::input(fault)),
            (Self::Table(header), _) => header.cells(splitter, &record.text),
            (Self::Json, _) => json::cells(&record.text).map(Some),
        }
    }
}

pub struct Records {
    pub layout: Layout,
    lines: Lines,
    splitter: Splitter,
    objects: Objects,
}

fn starts_json(text: &str) -> bool {
    let text = text.trim();
    text == "[" || text.trim_start_matches(['[', ' ']).starts_with('{')
}

fn find_layout(lines: &mut Lines) -> Outcome<Layout> {
    let mut above = Vec::new();
    while above.len() < LOOK_AHEAD
        && let Some(line) = lines.next()?
    {
        if starts_json(&line.text) {
            // What stands above is not a title, but records that are broken.
            above.push(line);
            lines.put_back(above);
            return Ok(Layout::Json);
        }
        if let Some(header) = Header::of(&line.text) {
            let (number, header) = fuller_header(lines, line.number, header)?;
            let header =
                header.settled().map_err(|failure| failure.at(format_args!("line {number}")))?;
            if !header.names_ideals() && !header.unknown.is_empty() {
                note(format_args!(
                    "no column gives an ideal, so each row is the whole order; ignored: {}",
                    header.unknown.join(", ")
                ));
            }
            return Ok(Layout::Table(header));
        }
        above.extend(Some(line).filter(|line| {
            line.fault.is_some() || !line.text.trim().is_empty() && !is_remark(&line.text)
        }));
    }
    Err(Failure::input(format!(
        "{}: a table needs the columns D, disc or field, and then t,y,g or ideal; or the columns a,b,c",
        if above.is_empty() { "the input is empty" } else { "no header was found" }
    )))
}

/// A title such as "Field,Q(i)" or "Table of D, t, y, g" looks like a header. If a fuller one follows
/// closely, that is the real one. A header that needs nothing more is taken as it is, so that no row
/// below it can be lost.
fn fuller_header(lines: &mut Lines, number: u64, header: Header) -> Outcome<(u64, Header)> {
    let (mut best, mut below) = ((number, header), Vec::new());
    while !best.1.is_complete()
        && below.len() < 10
        && lines.ready()
        && let Some(line) = lines.next()?
    {
        let fuller = |header: &Header| header.is_complete() || header.known() > best.1.known();
        match Header::of(&line.text).filter(fuller) {
            Some(header) => (best, below) = ((line.number, header), Vec::new()),
            None => below.push(line),
        }
    }
    lines.put_back(below);
    Ok(best)
}

impl Records {
    pub fn new(mut lines: Lines) -> Outcome<Self> {
        let layout = find_layout(&mut lines)?;
        Ok(Self { splitter: layout.splitter(), layout, lines, objects: Objects::default() })
    }

    /// Whether more can be read without waiting for input.
    pub fn ready(&self) -> bool {
        self.objects.has_ready() || self.lines.ready()
    }

    pub fn next(&mut self) -> Outcome<Option<Line>> {
        if let Layout::Json = self.layout {
            return self.objects.next(&mut self.lines);
        }
        match self.lines.next()? {
            Some(line) if line.text.contains('"') && !self.splitter.split(&line.text, drop) => {
                self.join(line).map(Some)
            }
            other => Ok(other),
        }
    }

    /// Completes a row whose quote is open. If that is not a cell with line breaks, the row alone
    /// is bad, and the lines after it are read as rows.
    fn join(&mut self, mut line: Line) -> Outcome<Line> {
        let (mut joined, mut taken) = (line.text.clone(), Vec::new());
        while taken.len() < LOOK_AHEAD
            && joined.len() <= self.lines.longest
            && let Some(next) = self.lines.next()?
        {
            let closes = self.splitter.closes(&next.text);
            joined.extend(["\n", &next.text]);
            taken.push(next);
            match closes {
                Some(true) if self.splitter.split(&joined, drop) => {
                    return Ok(Line { text: joined, ..line });
                }
                Some(false) => break,
                _ => {}
            }
        }
        self.lines.put_back(taken);
        line.fault = Some("a quote is never closed".into());
        Ok(line)
    }
}
