//! Reads a catalog, and finds the errors that GNU finds.

use super::charset::{self, declared_charset, portable_charset};
use super::{ReadOptions, Syntax, comments, properties, string_table};
use crate::encoding::{Charset, UnicodeForm};
use crate::po::Notes;
use crate::{Catalog, Diagnostic, Entry, Message, Part, Span, po};

/// Reads a file's bytes as GNU does. With an error among the diagnostics, GNU would stop.
///
/// The spans of the diagnostics point into the catalog's [`source`](Catalog::source).
pub fn read(bytes: &[u8], options: ReadOptions) -> (Catalog, Vec<Diagnostic>) {
    read_taking(bytes, options, Notes::Read)
}

/// Like [`read`], but quicker: entries may lack their references and extracted comments.
pub fn read_for_compiling(bytes: &[u8], options: ReadOptions) -> (Catalog, Vec<Diagnostic>) {
    read_taking(bytes, options, Notes::Skip)
}

fn read_taking(bytes: &[u8], options: ReadOptions, notes: Notes) -> (Catalog, Vec<Diagnostic>) {
    let Parsed { mut catalog, mut diagnostics, spans } = match options.syntax {
        Syntax::Po => read_po(bytes, options, notes),
        Syntax::Properties => properties::read(bytes, options.version),
        Syntax::StringTable => string_table::read(bytes, options.version),
    };
    for entry in catalog.entries.iter_mut().filter(|entry| entry.references.len() > 1) {
        comments::drop_repeats(&mut entry.references);
    }
    let span =
        |at: usize, part| spans.get(at).copied().or_else(|| catalog.entries[at].span_of(part));
    for (first, repeat) in catalog.duplicates() {
        let copies = [&catalog.entries[first], &catalog.entries[repeat]];
        if options.allow_duplicates && !copies[0].id.is_empty() {
            continue;
        }
        // In GNU's words, which people search for.
        let is_mixed = copies[0].obsolete != copies[1].obsolete;
        let note = if is_mixed { " (one copy is obsolete)" } else { "" };
        let error =
            Diagnostic::error("duplicate-entry", format!("duplicate message definition{note}..."));
        diagnostics.push(error.at(span(repeat, Part::Id)).with_related(
            span(first, Part::Translation(0)),
            "...this is the location of the first definition",
        ));
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    (catalog, diagnostics)
}

/// What a reader of one syntax gives.
#[derive(Debug, Default)]
pub(super) struct Parsed {
    pub catalog: Catalog,
    pub diagnostics: Vec<Diagnostic>,
    /// Where each entry is, unless the entries know that themselves.
    pub spans: Vec<Span>,
}

impl Parsed {
    /// No entries yet, of a file with this text.
    pub fn of(text: &str) -> Self {
        Self { catalog: Catalog { source: text.into(), ..Catalog::default() }, ..Self::default() }
    }

    /// Adds a singular entry. Like all of GNU's strings, these end at a NUL.
    pub fn push(&mut self, mut message: Message, id: &str, translation: &str, span: Span) {
        let until_nul = |text: &str| text.split('\0').next().unwrap_or_default().into();
        (message.id, message.translations) = (until_nul(id), vec![until_nul(translation)]);
        self.catalog.entries.push(message.into());
        self.spans.push(span);
    }

    pub fn error(&mut self, code: &'static str, message: impl Into<String>, at: usize) {
        self.diagnostics.push(Diagnostic::error(code, message).at(Span::new(at, at)));
    }
}

fn read_po(bytes: &[u8], options: ReadOptions, notes: Notes) -> Parsed {
    // For GNU, a NUL ends a string however it is written.
    if memchr::memchr(0, bytes).is_some() && !UnicodeForm::detect(bytes).is_wide() {
        let pieces: Vec<&[u8]> = bytes.split(|&byte| byte == 0).collect();
        return read_po(&pieces.join(&b"\\000"[..]), options, notes);
    }
    let (catalog, mut diagnostics) =
        Catalog::read(bytes, po::ReadOptions { gnu: Some(options.version) }, notes);
    let declared = declared_charset(catalog.header().0).and_then(portable_charset);
    if let Some(name) = declared.filter(|name| Charset::from_name(name).is_none())
        && !bytes.is_ascii()
    {
        diagnostics = vec![charset::lacking(name)];
    }
    if declared == Some("ASCII") && !catalog.source().is_ascii() {
        let entries = catalog.entries.iter().filter(|entry| !entry.is_header());
        diagnostics.extend(entries.filter_map(beyond_ascii));
    }
    // Looking at each string is worth its time only if the file could hold the byte at all.
    let escapes = memchr::memchr_iter(b'\\', bytes).filter_map(|at| bytes.get(at + 1));
    if memchr::memchr(4, bytes).is_some() || escapes.copied().any(|it| b"04x".contains(&it)) {
        diagnostics.extend(catalog.entries.iter().filter_map(context_separator));
    }
    Parsed { catalog, diagnostics, spans: Vec::new() }
}

fn beyond_ascii(entry: &Entry) -> Option<Diagnostic> {
    charset::strings(entry).any(|text| !text.is_ascii()).then(|| {
        Diagnostic::error("invalid-encoding", "invalid multibyte sequence")
            .at(entry.span_of(Part::Translation(0)))
            .with_help("the header says ASCII; write `charset=UTF-8`")
    })
}

/// A compiled catalog joins context and id with this byte.
fn context_separator(entry: &Entry) -> Option<Diagnostic> {
    charset::strings(entry).any(|text| text.contains('\u{4}')).then(|| {
        Diagnostic::error("po-syntax", "context separator <EOT> within string")
            .at(entry.span_of(Part::Id))
    })
}
