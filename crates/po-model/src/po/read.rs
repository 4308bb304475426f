//! Reads a catalog from text or bytes.

use arcstr::ArcStr;

use super::parser::{Notes, Parser};
use crate::encoding::{Charset, DecodedCatalog, decode_catalog, sniff_charset};
use crate::gnu::GnuVersion;
use crate::{Catalog, Diagnostic, Part, Span};

/// The largest catalog that is read: over 200 times the size of a very large real one.
pub const MAX_CATALOG_BYTES: usize = 512 << 20;

/// How to read a catalog.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// Read as this release of GNU gettext does, even where that loses something.
    pub gnu: Option<GnuVersion>,
}

impl Catalog {
    /// Reads text that is already decoded; the header's charset plays no part.
    ///
    /// Broken entries are reported and left out of [`entries`](Self::entries), but their text is
    /// kept. Duplicates are not looked for: see [`duplicates`](Self::duplicates).
    pub fn parse(text: &str) -> (Self, Vec<Diagnostic>) {
        read_as(text.as_bytes(), Charset::UTF_8, ReadOptions::default(), Notes::Read)
    }

    /// Reads a file's bytes, in the charset that they mark or their header declares, else UTF-8.
    pub fn from_bytes(bytes: &[u8]) -> (Self, Vec<Diagnostic>) {
        Self::from_bytes_with(bytes, ReadOptions::default())
    }

    /// Like [`from_bytes`](Self::from_bytes), with options.
    pub fn from_bytes_with(bytes: &[u8], options: ReadOptions) -> (Self, Vec<Diagnostic>) {
        Self::read(bytes, options, Notes::Read)
    }

    pub(crate) fn read(
        bytes: &[u8],
        options: ReadOptions,
        notes: Notes,
    ) -> (Self, Vec<Diagnostic>) {
        let sniffed = sniff_charset(bytes);
        let guess = charset_for(sniffed.as_deref(), bytes);
        let (mut catalog, mut diagnostics) = read_as(bytes, guess, options, notes);
        if catalog.encoding.form.is_marked() {
            return (catalog, diagnostics);
        }
        // The quick search misses a header that is wrapped oddly, and may find `charset=` in a message.
        let declared = charset_for(catalog.header().charset(), bytes);
        let header_may_be_broken =
            catalog.header_entry().is_none() && diagnostics.iter().any(Diagnostic::is_error);
        if declared != guess && !header_may_be_broken {
            (catalog, diagnostics) = read_as(bytes, declared, options, notes);
        }
        if let Some(about_charset) = charset_diagnostic(&catalog, bytes, &diagnostics) {
            if about_charset.is_error() {
                diagnostics.retain(|diagnostic| diagnostic.code != "invalid-encoding");
            }
            diagnostics.insert(0, about_charset);
        }
        (catalog, diagnostics)
    }
}

/// ASCII is part of UTF-8, so a file that outgrew its `charset=ASCII` is not ambiguous.
fn charset_for(name: Option<&str>, bytes: &[u8]) -> Charset {
    let charset = name.and_then(Charset::from_name);
    charset.filter(|&charset| charset != Charset::ASCII || bytes.is_ascii()).unwrap_or_default()
}

fn read_as(
    bytes: &[u8],
    charset: Charset,
    options: ReadOptions,
    notes: Notes,
) -> (Catalog, Vec<Diagnostic>) {
    if let Some(refusal) = refuse(bytes) {
        return (Catalog::default(), vec![refusal]);
    }
    let DecodedCatalog { text, encoding, mut diagnostics } = decode_catalog(bytes, charset);
    let source = ArcStr::from(&*text);
    let mut parser = Parser::new(&source, 0..source.len(), encoding.charset, options);
    parser.notes = notes;
    let (entries, end) = parser.entries();
    diagnostics.append(&mut parser.diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    (Catalog { entries, encoding, trailer: source.substr(end..), source }, diagnostics)
}

fn refuse(bytes: &[u8]) -> Option<Diagnostic> {
    if bytes.len() > MAX_CATALOG_BYTES {
        let description = format!("the catalog is larger than {} MiB", MAX_CATALOG_BYTES >> 20);
        return Some(
            Diagnostic::error("file-too-large", description).with_help("split it into domains"),
        );
    }
    let compiled = matches!(bytes, [0xDE, 0x12, 0x04, 0x95, ..] | [0x95, 0x04, 0x12, 0xDE, ..]);
    compiled.then(|| {
        Diagnostic::error("po-syntax", "this is a compiled .mo file, not a .po file")
            .with_help("use the .po file that it was made from")
    })
}

/// A header that names a charset we lack, or that the bytes contradict.
fn charset_diagnostic(
    catalog: &Catalog,
    bytes: &[u8],
    errors: &[Diagnostic],
) -> Option<Diagnostic> {
    let name = catalog.header().charset()?;
    let place =
        || -> Option<Span> { catalog.header_entry()?.span_of_text(Part::Translation(0), name) };
    if catalog.encoding.charset == Charset::UTF_8 {
        let unreadable =
            errors.iter().any(|error| error.code == "invalid-encoding" && error.is_error());
        let unknown = name != "CHARSET" && Charset::from_name(name).is_none();
        return (unreadable && unknown).then(|| {
            Diagnostic::error("unknown-charset", format!("the charset `{name}` is not supported"))
                .at(place())
                .with_help("convert the file to UTF-8, and write `charset=UTF-8`")
        });
    }
    // Text in a legacy charset is almost never valid UTF-8 by chance, unless it is very short.
    let looks_like_utf8 = !bytes.is_ascii() && Charset::UTF_8.decode(bytes).is_some();
    looks_like_utf8.then(|| {
        let description = format!("the header says `{name}`, but the file looks like UTF-8");
        Diagnostic::warning("charset-mismatch", description)
            .at(place())
            .with_help(format!("it is read as {name}; if it is UTF-8, write `charset=UTF-8`"))
    })
}
