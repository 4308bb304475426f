//! Prints and counts the diagnostics of msgfmt's checks.

use std::fmt::Display;

use potkit_po_model::directive::Format;

use super::collect::Placed;
use crate::call::{Call, say};

pub struct Errors<'a> {
    pub call: &'a Call,
    count: usize,
    /// Like GNU, show one plain error to a line, though all are counted.
    last_place: String,
    unchecked_formats: Vec<Format>,
}

impl<'a> Errors<'a> {
    pub fn new(call: &'a Call) -> Self {
        Self { call, count: 0, last_place: String::new(), unchecked_formats: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn error(&mut self, at: Placed<'_>, description: impl Display) {
        self.error_with_advice(at, description, &[]);
    }

    /// An error with further lines, which are aligned with its first.
    pub fn error_with_advice(
        &mut self,
        at: Placed<'_>,
        description: impl Display,
        advice: &[String],
    ) {
        self.count += 1;
        let place = at.place();
        if !advice.is_empty() || self.is_new(&place) {
            self.call.error(&place, description);
        }
        let indent = place.chars().count();
        advice.iter().for_each(|line| say(format_args!("{:indent$}  {line}", "")));
    }

    /// The first half of an error that concerns two entries.
    pub fn begin(&mut self, at: Placed<'_>, description: impl Display) {
        let place = at.place();
        if self.is_new(&place) {
            self.call.error(place, format_args!("{description}..."));
        }
    }

    /// Warns, once for each format, that potkit cannot check it.
    pub fn unchecked(&mut self, at: Placed<'_>, format: Format) {
        if !self.unchecked_formats.contains(&format) {
            self.unchecked_formats.push(format);
            let name = format.name();
            let description =
                format_args!("potkit cannot check {name}-format; use GNU msgfmt for it");
            self.call.warn(at.place(), description);
        }
    }

    fn is_new(&mut self, place: &str) -> bool {
        std::mem::replace(&mut self.last_place, place.to_owned()) != place
    }
}
