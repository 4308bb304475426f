//! Which entries msgfmt compiles, and how it counts them.

use std::fmt;

use potkit_po_model::Message;

/// Which unfinished entries are compiled too.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Selection {
    /// `--use-fuzzy`.
    pub use_fuzzy: bool,
    /// `--use-untranslated`.
    pub use_untranslated: bool,
}

/// Why an entry is not compiled.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Omission {
    /// It is obsolete.
    Obsolete,
    /// Its first form is empty.
    Empty,
    /// It is fuzzy, and no header.
    Fuzzy,
}

impl Selection {
    /// Why `message` is left out, if it is.
    pub fn omission(self, message: &Message) -> Option<Omission> {
        let is_unusably_fuzzy = message.is_fuzzy() && !self.use_fuzzy && !message.is_header();
        if message.obsolete {
            Some(Omission::Obsolete)
        } else if message.translation().is_empty() {
            (!self.use_untranslated || is_unusably_fuzzy).then_some(Omission::Empty)
        } else {
            is_unusably_fuzzy.then_some(Omission::Fuzzy)
        }
    }
}

/// What `msgfmt --statistics` prints.
#[derive(Debug, Clone, Copy, Default)]
pub struct Statistics {
    translated: usize,
    fuzzy: usize,
    untranslated: usize,
}

impl Statistics {
    /// Counts `message`, for which a [`Selection`] gave `omission`.
    pub fn count(&mut self, message: &Message, omission: Option<Omission>) {
        match omission {
            Some(Omission::Obsolete) => {}
            Some(Omission::Empty) => self.untranslated += 1,
            _ if message.is_header() => {}
            _ if message.is_fuzzy() => self.fuzzy += 1,
            _ => self.translated += 1,
        }
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ending = |count| if count == 1 { "" } else { "s" };
        write!(f, "{} translated message{}", self.translated, ending(self.translated))?;
        let others =
            [(self.fuzzy, "fuzzy translation"), (self.untranslated, "untranslated message")];
        for (count, noun) in others.into_iter().filter(|&(count, _)| count > 0) {
            write!(f, ", {count} {noun}{}", ending(count))?;
        }
        f.write_str(".")
    }
}
