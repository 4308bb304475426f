//! What msgfmt reports.

use std::fmt::Display;

/// An error or warning about an entry. Entries may come from several files, so it has no span.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The index of the entry among those that were checked.
    pub entry: usize,
    /// Whether it is an error, and not a warning.
    pub is_error: bool,
    /// What is wrong.
    pub message: String,
    /// For an error about two entries, the other one and the first half of the sentence.
    pub first_half: Option<(usize, String)>,
    /// Further lines that say how to correct it.
    pub advice: Vec<String>,
}

impl Diagnostic {
    pub(super) fn error_in(entry: usize, message: impl Display) -> Self {
        let message = message.to_string();
        Self { entry, is_error: true, message, first_half: None, advice: Vec::new() }
    }

    pub(super) fn warning_in(entry: usize, message: impl Display) -> Self {
        Self { is_error: false, ..Self::error_in(entry, message) }
    }

    pub(super) fn continuing(self, entry: usize, first_half: impl Display) -> Self {
        let first_half = Some((entry, format!("{first_half}...")));
        Self { first_half, message: format!("...{}", self.message), ..self }
    }

    pub(super) fn with_advice(self, advice: &[String]) -> Self {
        Self { advice: advice.to_vec(), ..self }
    }
}
