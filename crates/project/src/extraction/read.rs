//! Reads one source, in whatever form it was saved, and extracts from it.

use std::borrow::Cow;

use potkit_extractor::{FileMessages, Occurrence};
use potkit_po_model::encoding::{Charset, Undecodable, decode_text};

use crate::diagnostic::Located;
use crate::files;
use crate::sources::Source;

/// Gives the messages in the text of one source.
type Extract<'a> = &'a dyn Fn(&str) -> FileMessages;

/// What one source gave.
#[derive(Debug, Default)]
pub struct FileResult {
    pub occurrences: Vec<Occurrence>,
    pub diagnostics: Vec<Located>,
    pub parsed: bool,
    /// Whether messages may be missing.
    pub incomplete: bool,
}

impl FileResult {
    pub fn read(source: &Source, extract: Extract<'_>, charset: Option<Charset>) -> Self {
        let bytes = match files::read_bytes(&source.path) {
            Ok(bytes) => bytes,
            Err(error) => {
                return Self { diagnostics: error.0, incomplete: true, ..Self::default() };
            }
        };
        match decode(&bytes, charset) {
            Ok(text) => Self::new(source, &text, extract(&text)),
            Err(error) => Self::damaged(source, extract, *error),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.occurrences.is_empty() && self.diagnostics.is_empty()
    }

    fn new(source: &Source, text: &str, file: FileMessages) -> Self {
        let diagnostics = Located::locate(&source.path, text, file.diagnostics);
        Self {
            occurrences: file.occurrences,
            diagnostics,
            parsed: file.parsed,
            incomplete: file.incomplete,
        }
    }

    /// Bytes that are not text do no harm outside messages, as in a licence comment.
    fn damaged(source: &Source, extract: Extract<'_>, error: Undecodable) -> Self {
        let Undecodable { lossy_text, diagnostic } = error;
        let mut file = extract(&lossy_text);
        let is_damaged = |text: &potkit_po_model::Text| text.contains(char::REPLACEMENT_CHARACTER);
        let found = file.occurrences.len();
        file.occurrences.retain(|occurrence| !occurrence.texts().any(is_damaged));
        let mut harmed = file.occurrences.len() < found || file.incomplete;
        for occurrence in &mut file.occurrences {
            harmed |= occurrence.comments.iter().any(is_damaged);
            occurrence.comments.retain(|comment| !is_damaged(comment));
        }
        if harmed {
            let help = "save the file as UTF-8, or name its charset with `--encoding` or `encoding` in [extract]";
            file.diagnostics.insert(0, diagnostic.with_help(help));
            file.incomplete = true;
        }
        Self::new(source, &lossy_text, file)
    }
}

/// Unicode if the bytes are that, or else `charset`.
pub fn decode(bytes: &[u8], charset: Option<Charset>) -> Result<Cow<'_, str>, Box<Undecodable>> {
    match decode_text(bytes) {
        Ok(decoded) => Ok(decoded.text),
        Err(error) => charset.and_then(|charset| charset.decode(bytes)).ok_or(error),
    }
}
