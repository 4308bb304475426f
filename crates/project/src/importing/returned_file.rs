//! Tells what kind of file has come back from a translator, and reads it.

use std::path::Path;

use potkit_merger::exchange::{self, Returned};
use potkit_po_model::encoding::{Charset, decode_text};
use potkit_po_model::{Catalog, Diagnostic};

use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{CatalogFile, has_extension};

/// A file that is keyed by context and msgid, as `export` writes them.
pub(crate) struct ReturnedFile {
    pub returned: Returned,
    /// What the places in `returned` point into.
    pub text: String,
    /// Present if it is a PO file, whose msgids may turn out to be ids.
    pub catalog: Option<Catalog>,
    pub warnings: Vec<Located>,
}

/// What is known about the charset of a table that is not Unicode.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct CharsetHints<'a> {
    pub given: Option<Charset>,
    pub locale: Option<&'a str>,
}

impl ReturnedFile {
    /// None for JSON of another shape. The extension tells the format, or else the content.
    pub fn read(path: &Path, bytes: &[u8], hints: CharsetHints<'_>) -> Result<Option<Self>> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            let error = Diagnostic::error("invalid-import", "this is a workbook or an archive");
            return Err(Error::in_file(path, error.with_help("save the sheet as CSV in UTF-8")));
        }
        let (text, undecodable) = match decode_text(bytes) {
            Ok(decoded) => (decoded.text.into_owned(), None),
            Err(error) => (error.lossy_text, Some(error.diagnostic)),
        };
        let is = |extensions: &[&str]| extensions.iter().any(|it| has_extension(path, it));
        let start = text.trim_start();
        let is_named = is(&["csv", "tsv", "json", "xlf", "xliff"]);
        if is(&["po", "pot"]) || !is_named && text.lines().any(|line| line.starts_with("msgid \""))
        {
            return Self::from_po(CatalogFile::from_bytes(path, bytes.to_vec())).map(Some);
        }
        let is_xliff = is(&["xlf", "xliff"]) || !is_named && start.starts_with('<');
        let is_json =
            is(&["json"]) || !is_named && (start.starts_with(['{', '[', '`']) || start.is_empty());
        let mut warnings = Vec::new();
        let text = match undecodable {
            None => text,
            Some(error) => {
                let declared = exchange::declared_charset(bytes).filter(|_| is_xliff);
                let known = hints.given.or(declared).and_then(|charset| charset.decode(bytes));
                let guessed =
                    || guess_table(bytes, &text, hints.locale).filter(|_| !is_xliff && !is_json);
                match (known, guessed()) {
                    (Some(decoded), _) => decoded.into_owned(),
                    (None, Some((decoded, warning))) => {
                        warnings.push(Located::in_file(path, warning));
                        decoded
                    }
                    (None, None) => {
                        let help = "save it as UTF-8, or name its charset with `--encoding`";
                        return Err(Error::at(path, &text, error.with_help(help)));
                    }
                }
            }
        };
        let returned = match (is_xliff, is_json) {
            (true, _) => Returned::from_xliff(&text).map(Some),
            (_, true) => Returned::from_json(&text),
            _ => Returned::from_csv(&text).map(Some),
        };
        let returned = returned.map_err(|error| Error::at(path, &text, error))?;
        Ok(returned.map(|returned| Self { returned, text, catalog: None, warnings }))
    }

    fn from_po(file: CatalogFile) -> Result<Self> {
        if file.is_broken() {
            return Err(Error(file.diagnostics));
        }
        let (returned, text) =
            (Returned::from_catalog(&file.catalog), file.catalog.source().to_owned());
        Ok(Self { returned, text, catalog: Some(file.catalog), warnings: file.diagnostics })
    }
}

/// Excel's plain "CSV" is in the code page of the translator's Windows, and does not say so.
fn guess_table(
    bytes: &[u8],
    lossy_text: &str,
    locale: Option<&str>,
) -> Option<(String, Diagnostic)> {
    // A file that is marked as UTF-8 has been damaged, and is in no code page.
    if bytes.starts_with(b"\xEF\xBB\xBF") {
        return None;
    }
    let declared = Returned::from_csv(lossy_text).ok()?.locale;
    let charset = exchange::usual_charset(locale.or(declared.as_deref())?)?;
    let description = format!(
        "the table is not Unicode, and is read as {}, as is usual for its language",
        charset.name()
    );
    let help = "look at the accented letters; if they are wrong, import it again with `--encoding` and `--overwrite`";
    Some((
        charset.decode(bytes)?.into_owned(),
        Diagnostic::warning("guessed-charset", description).with_help(help),
    ))
}
