//! Prints the diagnostics of msgfmt's checks.

use potkit_checker::msgfmt::{self, Diagnostic};
use potkit_po_model::gnu::Syntax;

use super::collect::Located;
use crate::call::{Call, say};
use crate::input::{self, Input};

pub struct Reporter<'a> {
    call: &'a Call,
    /// Includes the errors that were not printed.
    pub error_count: usize,
    last_place: String,
}

impl<'a> Reporter<'a> {
    pub fn new(call: &'a Call) -> Self {
        Self { call, error_count: 0, last_place: String::new() }
    }

    /// Prints a diagnostic about one of `entries`.
    pub fn report(&mut self, diagnostic: &Diagnostic, entries: &[Located<'_>]) {
        let Diagnostic { message, advice, .. } = diagnostic;
        let place = entries[diagnostic.entry].place();
        if !diagnostic.is_error {
            return self.call.warn(place, message);
        }
        self.error_count += 1;
        if let Some((entry, first_half)) = &diagnostic.first_half {
            self.error_once_per_line(entries[*entry].place(), first_half);
        }
        if advice.is_empty() {
            return self.error_once_per_line(place, message);
        }
        self.call.error(&place, message);
        let indent = place.chars().count();
        advice.iter().for_each(|line| say(format_args!("{:indent$}  {line}", "")));
    }

    /// Of consecutive errors on one line, GNU prints only the first.
    fn error_once_per_line(&mut self, place: String, message: &str) {
        if place != self.last_place {
            self.call.error(&place, message);
            self.last_place = place;
        }
    }
}

pub fn warn_about_charset(call: &Call, input: &Input) {
    let is_po = input::syntax(call) == Syntax::Po;
    let Some(header) = input.catalog.header_entry().filter(|_| is_po) else { return };
    let is_template = input.name.ends_with(".pot");
    if let Some([warning, consequence]) = msgfmt::check_charset(header.translation(), is_template) {
        call.warn(&input.name, warning);
        let indent = input.name.chars().count() + ": warning: ".len();
        say(format_args!("{:indent$}{consequence}", ""));
    }
}
