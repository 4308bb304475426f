//! One run of a GNU command, and its diagnostics in GNU's format.

use std::cell::Cell;
use std::fmt::Display;
use std::io::{self, Write};

use potkit_po_model::Diagnostic;
use potkit_po_model::gnu::GnuVersion;

use super::getopt::Arguments;

/// The result of a step that may end the run with status 1.
pub type Outcome<T = ()> = Result<T, Fatal>;

/// Why a run cannot go on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fatal {
    /// Shown after the program's name.
    Error(String),
    /// The same, followed by a pointer to `--help`.
    Usage(String),
}

impl Fatal {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Error(message.into())
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self::Usage(message.into())
    }

    /// `what` (a flag, a file) is something that only GNU's `program` handles.
    pub fn refusal(program: &str, what: impl Display) -> Self {
        Self::new(format!("potkit does not support {what}; use GNU {program} for it"))
    }

    /// Two options, given by their long names, cannot be used together.
    pub fn exclusive(first: &str, second: &str) -> Self {
        Self::new(format!("--{first} and --{second} are mutually exclusive"))
    }

    /// An I/O error during `action`.
    pub fn io(action: impl Display, error: &io::Error) -> Self {
        let reason = error.to_string();
        Self::new(format!("{action}: {}", reason.split(" (os error").next().unwrap_or_default()))
    }

    /// Ends a run whose `count` errors have been shown.
    pub fn found_errors(count: usize) -> Self {
        Self::new(format!("found {count} fatal error{}", if count == 1 { "" } else { "s" }))
    }

    pub(super) fn report(&self, program: &str) {
        let (Self::Error(message) | Self::Usage(message)) = self;
        say(format_args!("{program}: {message}"));
        if matches!(self, Self::Usage(_)) {
            say(format_args!("Try '{program} --help' for more information."));
        }
    }
}

impl From<Diagnostic> for Fatal {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::new(describe(&diagnostic))
    }
}

/// A parsed command line, and the errors that its run has met.
#[derive(Debug)]
pub struct Call {
    /// The command's name.
    pub program: &'static str,
    /// The release to match.
    pub version: GnuVersion,
    pub args: Arguments,
    errors: Cell<usize>,
}

impl Call {
    pub(super) fn new(program: &'static str, version: GnuVersion, args: Arguments) -> Self {
        Self { program, version, args, errors: Cell::new(0) }
    }

    /// Prints `place: warning: message`. The place is `file:line`, a file, or the program's name.
    pub fn warn(&self, place: impl Display, message: impl Display) {
        say(format_args!("{place}: warning: {message}"));
    }

    /// Prints `place: message`. The run goes on, and ends with status 1.
    pub fn error(&self, place: impl Display, message: impl Display) {
        self.errors.set(self.errors.get() + 1);
        say(format_args!("{place}: {message}"));
    }

    /// Prints `diagnostic` with [`warn`](Self::warn) or [`error`](Self::error).
    pub fn report(&self, place: impl Display, diagnostic: &Diagnostic) {
        match diagnostic.is_error() {
            true => self.error(place, describe(diagnostic)),
            false => self.warn(place, describe(diagnostic)),
        }
    }

    pub fn error_count(&self) -> usize {
        self.errors.get()
    }
}

fn describe(Diagnostic { message, help, .. }: &Diagnostic) -> String {
    help.as_ref().map_or_else(|| message.clone(), |help| format!("{message}; {help}"))
}

/// Prints a line on standard error, with control characters made visible.
pub fn say(text: impl Display) {
    let mut line = String::new();
    for character in text.to_string().chars() {
        match character.is_control() {
            true => line.extend(character.escape_default()),
            false => line.push(character),
        }
    }
    line.push('\n');
    // A failure to write to standard error cannot be reported.
    let _ = io::stderr().write_all(line.as_bytes());
}
