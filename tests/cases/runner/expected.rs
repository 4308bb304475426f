//! Compares text with a pattern that may have wildcards, and collects the differences.

use std::path::Path;

use snapbox::filter::NormalizeToExpected;
use snapbox::report::{Palette, write_diff};
use snapbox::{Data, Redactions};

use crate::script::Outcome;

pub struct Expectations {
    redactions: Redactions,
    report: String,
}

impl Expectations {
    pub fn new(project: &Path) -> Self {
        let mut redactions = Redactions::new();
        redactions.insert("[ROOT]", project.to_owned()).unwrap();
        redactions.insert("[ROOT]", project.canonicalize().unwrap()).unwrap();
        Self { redactions, report: String::new() }
    }

    /// `actual`, with the wildcards of `pattern` wherever they match.
    ///
    /// snapbox's assertions are not used, because they rewrite backslashes and line ends.
    pub fn with_wildcards(&self, actual: &str, pattern: &str) -> String {
        let normalizer = NormalizeToExpected::new().redact_with(&self.redactions);
        normalizer.normalize(Data::text(actual), &Data::text(pattern)).render().unwrap()
    }

    /// Compares what a command did, and returns the expectation that it would meet.
    pub fn compare_outcome(&mut self, place: &str, actual: Outcome, expected: &Outcome) -> Outcome {
        let stream = |mut text: String, pattern| {
            if !text.is_empty() && !text.ends_with('\n') {
                text.push('\n');
            }
            self.with_wildcards(&text, pattern)
        };
        let actual = Outcome {
            status: actual.status,
            stdout: stream(actual.stdout, &expected.stdout),
            stderr: stream(actual.stderr, &expected.stderr),
        };
        self.compare(place, actual.to_string().as_bytes(), expected.to_string().as_bytes());
        actual
    }

    /// Records a difference unless the two are the same bytes.
    pub fn compare(&mut self, place: &str, actual: &[u8], expected: &[u8]) {
        if actual != expected {
            self.fail(place, "differs");
            let [expected, actual] = [expected, actual].map(|bytes| Data::text(visible(bytes)));
            write_diff(&mut self.report, &expected, &actual, None, None, Palette::plain()).unwrap();
        }
    }

    pub fn fail(&mut self, place: &str, reason: &str) {
        self.report += &format!("\n{place}: {reason}\n");
    }

    /// The differences, if there are any.
    pub fn into_report(self) -> Option<String> {
        Some(self.report).filter(|report| !report.is_empty())
    }
}

/// Spells out carriage returns and bytes that are not UTF-8, so that a diff shows them.
fn visible(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks
        .map(|it| format!("{}{}", it.valid().replace('\r', "␍"), it.invalid().escape_ascii()))
        .collect()
}
