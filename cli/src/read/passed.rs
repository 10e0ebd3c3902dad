//! The titles and remarks of a file, so that a note can account for them.

use crate::render::count;

/// A note lists this many line numbers.
const LISTED: usize = 20;

#[derive(Default)]
pub struct Passed {
    listed: Vec<u64>,
    total: u64,
}

impl Passed {
    pub fn add(&mut self, line: u64) {
        if self.listed.len() < LISTED {
            self.listed.push(line);
        }
        self.total += 1;
    }

    pub fn note(mut self) -> Option<String> {
        self.listed.sort_unstable();
        let numbers: Vec<_> = self.listed.iter().map(u64::to_string).collect();
        let more = if self.total > numbers.len() as u64 { ", …" } else { "" };
        let lines = count(self.total, "line");
        (self.total > 0).then(|| {
            format!("passed over {lines} of title or remarks: line {}{more}", numbers.join(", "))
        })
    }
}
