//! Cuts a batch into records, so that every line is a row, a fault, or counted in a note.
//!
//! Files may have been joined, so a header or a run of JSON can begin on any line.

use std::collections::VecDeque;
use std::sync::Arc;

use super::delimited::Splitter;
use super::header::Header;
use super::lines::{Line, Lines};
use super::objects::{Object, Objects, begins_json};
use super::sorting::{Heading, Sort, could_be_data, sort};
use crate::failure::{Failure, Outcome};
use crate::render::count;

/// Room for a row of numbers that are all at the limit on digits, many times over.
const LONGEST: usize = 1 << 24;

/// The most lines of title above a header, and the most in one quoted cell.
const LOOK_AHEAD: usize = 100;

/// A note lists this many line numbers.
const LISTED: usize = 20;

const COLUMNS: &str =
    "a table needs the columns D, disc or field, and then t,y,g or ideal; or the columns a,b,c";

pub enum Content {
    Row(String, Arc<Header>),
    Object(String),
    Fault(String),
    Note(String),
    /// A line that holds nothing to answer.
    Nothing,
}

pub struct Record {
    /// Where it begins. A note on the whole file has none.
    pub line: Option<u64>,
    pub content: Content,
}

impl Record {
    /// The bytes of its row.
    pub fn length(&self) -> usize {
        if let Content::Row(text, _) | Content::Object(text) = &self.content {
            text.len()
        } else {
            0
        }
    }
}

pub struct Records {
    lines: Lines,
    objects: Objects,
    heading: Option<Heading>,
    field_is_given: bool,
    /// Lines of words with no header above them: a title if a header follows, and otherwise faults.
    titles: Vec<u64>,
    /// The first few lines that were passed over, and how many there were.
    passed: (Vec<u64>, u64),
    due: VecDeque<Record>,
    /// Whether anything but blanks and remarks has been seen.
    begun: bool,
}

fn at(line: u64, content: Content) -> Record {
    Record { line: Some(line), content }
}

impl Records {
    pub fn new(lines: Lines, field_is_given: bool) -> Self {
        Self {
            lines,
            objects: Objects::new(LONGEST),
            heading: None,
            field_is_given,
            titles: Vec::new(),
            passed: (Vec::new(), 0),
            due: VecDeque::new(),
            begun: false,
        }
    }

    /// Whether more can be read without waiting for input.
    pub fn ready(&self) -> bool {
        !self.due.is_empty() || self.lines.ready() || self.objects.has_ready()
    }

    pub fn next(&mut self) -> Outcome<Option<Record>> {
        if let Some(record) = self.due.pop_front() {
            return Ok(Some(record));
        }
        let nothing = Record { line: None, content: Content::Nothing };
        if self.objects.is_busy() {
            let record =
                |Object { line, text }| at(line, text.map_or_else(Content::Fault, Content::Object));
            return Ok(Some(self.objects.next(&mut self.lines)?.map_or(nothing, record)));
        }
        let Some(mut line) = self.lines.next()? else { return self.finish() };
        if begins_json(&line.text)
            || self.heading.is_none() && line.text.trim_start().starts_with('{')
        {
            self.refuse_titles();
            self.leave_heading();
            self.begun = true;
            self.objects.push(line);
            return Ok(Some(nothing));
        }
        let number = line.number;
        let content = if self.lines.complete(&mut line, LONGEST)? {
            self.line(line)?
        } else {
            self.begun = true;
            Content::Fault(format!("the line is past the limit of {LONGEST} bytes"))
        };
        Ok(Some(at(number, content)))
    }

    #[inline]
    fn line(&mut self, line: Line) -> Outcome<Content> {
        match sort(&line.text, self.heading.as_ref()) {
            Sort::Nothing => {}
            Sort::Remark => self.pass(line.number),
            Sort::OverruledHeader => {
                let header = self.heading.as_ref().map_or(0, |heading| heading.line);
                return Ok(Content::Note(format!(
                    "this remark looks like another header, but the one on line {header} stays in force"
                )));
            }
            Sort::Header(header) => {
                std::mem::take(&mut self.titles).into_iter().for_each(|title| self.pass(title));
                let replaces = self.leave_heading();
                self.heading =
                    Some(Heading::new(line.number, &line.text, header, self.field_is_given));
                if replaces {
                    return Ok(Content::Note("a new header, which the rows below follow".into()));
                }
            }
            Sort::Other => return self.row(line),
        }
        Ok(Content::Nothing)
    }

    #[inline]
    fn row(&mut self, line: Line) -> Outcome<Content> {
        let Some(heading) = &mut self.heading else {
            if self.titles.len() < LOOK_AHEAD && !could_be_data(&line.text) {
                self.titles.push(line.number);
                return Ok(Content::Nothing);
            }
            self.begun = true;
            return Ok(no_header());
        };
        // Words under a header with no rows yet may be the second line of a title.
        let is_first = !heading.has_rows;
        let header = match &heading.settled {
            Ok(header) => Arc::clone(header),
            Err(_) if is_first && self.titles.len() < LOOK_AHEAD && !could_be_data(&line.text) => {
                self.titles.push(line.number);
                return Ok(Content::Nothing);
            }
            Err(fault) => {
                (heading.has_rows, self.begun) = (true, true);
                return Ok(Content::Fault(format!("the header on line {} {fault}", heading.line)));
            }
        };
        if is_first && !header.names_ideals() && !header.unknown.is_empty() {
            if self.titles.len() < LOOK_AHEAD
                && !could_be_data(&line.text)
                && !line.text.contains(|c: char| c.is_ascii_digit())
            {
                self.titles.push(line.number);
                return Ok(Content::Nothing);
            }
            let note = format!(
                "no column gives an ideal, so each row is the whole order; ignored: {}",
                header.unknown.join(", ")
            );
            self.due.push_back(at(heading.line, Content::Note(note)));
        }
        (heading.has_rows, self.begun) = (true, true);
        if is_first {
            self.refuse_titles();
        }
        let mut splitter = Splitter::new(header.delimiter);
        if line.text.contains('"') && !splitter.split(&line.text, drop) {
            let joined = self.join(line.text, &mut splitter)?;
            return Ok(joined.map_or_else(
                || Content::Fault("a quote is never closed".into()),
                |text| Content::Row(text, header),
            ));
        }
        Ok(Content::Row(line.text, header))
    }

    /// Completes a row whose quote is open. If that is not a cell with line breaks, the row alone
    /// is bad, and the lines after it are read as rows.
    fn join(&mut self, mut joined: String, splitter: &mut Splitter) -> Outcome<Option<String>> {
        let (mut taken, first_length) = (Vec::new(), joined.len());
        while taken.len() < LOOK_AHEAD
            && joined.len() <= LONGEST
            && let Some(mut next) = self.lines.next()?
        {
            self.lines.complete(&mut next, LONGEST)?;
            let closes = splitter.closes(&next.text);
            joined.extend(["\n", &next.text]);
            let last = next.number;
            taken.push(next);
            match closes {
                Some(true) if splitter.split(&joined, drop) => {
                    // Two stray quotes can swallow whole rows.
                    if could_be_data(&joined[first_length + 1..]) {
                        let note = format!(
                            "a cell in quotes runs on to line {last}, so these lines are one row"
                        );
                        self.due.push_back(at(last - taken.len() as u64, Content::Note(note)));
                    }
                    return Ok(Some(joined));
                }
                Some(false) => break,
                _ => {}
            }
        }
        self.lines.put_back(taken);
        Ok(None)
    }

    fn pass(&mut self, line: u64) {
        let (listed, total) = &mut self.passed;
        listed.extend(Some(line).filter(|_| listed.len() < LISTED));
        *total += 1;
    }

    fn refuse_titles(&mut self) {
        self.begun |= !self.titles.is_empty();
        self.due.extend(self.titles.drain(..).map(|line| at(line, no_header())));
    }

    /// Ends the header in force, and says whether it had rows. One that had none was a title.
    fn leave_heading(&mut self) -> bool {
        let Some(heading) = self.heading.take() else { return false };
        if !heading.has_rows {
            self.pass(heading.line);
        }
        heading.has_rows
    }

    fn finish(&mut self) -> Outcome<Option<Record>> {
        self.refuse_titles();
        match self.heading.take() {
            Some(Heading { line, settled: Err(fault), has_rows: false, .. }) => {
                self.due.push_back(at(line, Content::Fault(format!("the header {fault}"))));
            }
            None if !self.begun => {
                return Err(Failure::input(format!("the input is empty: {COLUMNS}")));
            }
            _ => {}
        }
        self.begun = true;
        if let (mut listed, total @ 1..) = std::mem::take(&mut self.passed) {
            listed.sort_unstable();
            let numbers: Vec<_> = listed.iter().map(u64::to_string).collect();
            let more = if total > numbers.len() as u64 { ", …" } else { "" };
            let note = format!(
                "passed over {} of title or remarks: line {}{more}",
                count(total, "line"),
                numbers.join(", ")
            );
            self.due.push_back(Record { line: None, content: Content::Note(note) });
        }
        Ok(self.due.pop_front())
    }
}

fn no_header() -> Content {
    Content::Fault(format!("it is not JSON, and no header above it says what it holds: {COLUMNS}"))
}
