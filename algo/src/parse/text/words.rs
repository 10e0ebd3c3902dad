//! A sentence, read a phrase at a time.

/// What is left of a text whose words have single spaces between them.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a>(pub &'a str);

impl<'a> Words<'a> {
    /// Passes the first of some phrases that comes next, in any letter case.
    pub fn take(&mut self, phrases: &[&str]) -> bool {
        let begins = |phrase: &&&str| {
            self.0.get(..phrase.len()).is_some_and(|start| start.eq_ignore_ascii_case(phrase))
        };
        phrases
            .iter()
            .find(begins)
            .inspect(|phrase| self.0 = self.0[phrase.len()..].trim_start())
            .is_some()
    }

    /// If a phrase comes next, what stands between it and `end`. That is left to be read.
    pub fn between(&mut self, phrase: &str, end: &str) -> Option<&'a str> {
        let mut rest = *self;
        let length = rest.take(&[phrase]).then(|| rest.0.find(end))??;
        let (inside, after) = rest.0.split_at(length);
        self.0 = after.trim_start();
        Some(inside)
    }
}

pub(crate) fn one_line(text: &str) -> String {
    text.split_whitespace().fold(String::new(), |line, word| {
        if line.is_empty() { word.into() } else { line + " " + word }
    })
}
