//! The checks of GNU msgfmt, with its wording and in its order.
//!
//! ```
//! use potkit_checker::msgfmt::Checker;
//! use potkit_po_model::{Catalog, Message};
//!
//! let (catalog, _) = Catalog::parse("msgid \"Done\\n\"\nmsgstr \"Fertig\"\n");
//! let messages: Vec<&Message> = catalog.entries.iter().map(|entry| &**entry).collect();
//! let found = Checker::default().check(&messages);
//! assert_eq!(found[0].message, "'msgid' and 'msgstr' entries do not both end with '\\n'");
//! ```

mod diagnostic;
mod entry;
mod header;
mod plurals;
mod selection;

use potkit_po_model::Message;
use potkit_po_model::directive::{Format, check_message, formats_of};
use potkit_po_model::gnu::{FormUsage, GnuVersion};

pub use diagnostic::Diagnostic;
pub use header::check_charset;
pub use selection::{Omission, Selection, Statistics};

/// Checks the entries that go into MO files. Line feeds at the ends of a text are always checked.
#[derive(Debug, Clone, Default)]
pub struct Checker {
    /// The release to match.
    pub version: GnuVersion,
    /// `--check-header`: the header's fields, the plural rule and the number of forms.
    pub header: bool,
    /// `--check-format`: the directives of format strings.
    pub formats: bool,
    /// `--check-compatibility`: no plural entries.
    pub compatibility: bool,
    /// `--check-accelerators`: the mark of keyboard accelerators.
    pub accelerator: Option<char>,
    /// The formats that potkit cannot check and has warned about, so that it does so only once.
    unchecked_formats: Vec<Format>,
}

impl Checker {
    /// Checks the `messages` of one MO file, the header included.
    pub fn check(&mut self, messages: &[&Message]) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        let usage =
            self.header.then(|| plurals::check(messages, self.version, &mut found)).flatten();
        for (index, message) in messages.iter().enumerate() {
            if self.header && message.is_header() {
                let warnings = header::check_fields(message.translation());
                found.extend(warnings.map(|text| Diagnostic::warning_in(index, text)));
            }
            if message.id.is_empty() {
                continue;
            }
            let error = |text| Diagnostic::error_in(index, text);
            entry::check_line_feeds(message, |text| found.push(error(text)));
            if self.compatibility && message.plural.is_some() {
                found.push(error("plural handling is a GNU gettext extension".to_owned()));
            }
            if self.formats {
                self.check_formats(index, message, usage.as_ref(), &mut found);
            }
            let accelerator = self.accelerator.and_then(|it| entry::check_accelerator(message, it));
            found.extend(accelerator.map(error));
        }
        found
    }

    fn check_formats(
        &mut self,
        index: usize,
        message: &Message,
        usage: Option<&FormUsage>,
        found: &mut Vec<Diagnostic>,
    ) {
        let needs_all = |form| usage.is_some_and(|usage| usage.serves_many_numbers(message, form));
        for format in formats_of(&message.flags, self.version) {
            if let Some(errors) = check_message(message, format, self.version, needs_all) {
                found.extend(errors.iter().map(|error| Diagnostic::error_in(index, &error.reason)));
            } else if !self.unchecked_formats.contains(&format) {
                self.unchecked_formats.push(format);
                let name = format.name();
                let text = format!("potkit cannot check {name}-format; use GNU msgfmt for it");
                found.push(Diagnostic::warning_in(index, text));
            }
        }
    }
}
