//! Writes a whole catalog as GNU does.

use std::borrow::Cow;
use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::charset::{self, declared_charset};
use super::{
    GnuVersion, Locations, Order, Syntax, WriteOptions, flags, order, properties, string_table,
};
use crate::encoding::{Charset, LineEnd, UnicodeForm};
use crate::po::{ReferenceLines, Style, render_comments, render_domain, render_fields};
use crate::wrap::Page;
use crate::{Catalog, Diagnostic, Entry, Flags, Header, Message, Text};

/// The entries of each domain: the default one first if it has any, the rest as they first appear.
pub fn domains(catalog: &Catalog) -> Vec<(&str, Vec<&Entry>)> {
    let mut domains = group(catalog, &[]);
    domains.retain(|(_, entries)| !entries.is_empty());
    domains
}

/// The default domain, then those `named`, then the rest.
fn group<'a>(catalog: &'a Catalog, named: &'a [Text]) -> Vec<(&'a str, Vec<&'a Entry>)> {
    let (mut domains, mut indices) = (Vec::new(), FxHashMap::default());
    let named = [Catalog::DEFAULT_DOMAIN].into_iter().chain(named.iter().map(Text::as_str));
    let entries = catalog.entries.iter().map(|entry| (entry.domain.as_deref(), Some(entry)));
    for (name, entry) in named.map(|name| (Some(name), None)).chain(entries) {
        let index = name.map_or(0, |name| {
            *indices.entry(name).or_insert_with(|| {
                domains.push((name, Vec::new()));
                domains.len() - 1
            })
        });
        domains[index].1.extend(entry);
    }
    domains
}

/// Whether no domain has more than a header, in which case GNU writes no file unless forced.
pub fn has_no_messages(catalog: &Catalog) -> bool {
    catalog.entries.iter().all(|entry| entry.id.is_empty() && entry.context.is_none())
}

/// The catalog as GNU writes it, each domain in the charset that its header declares, or else in
/// UTF-8.
///
/// # Errors
///
/// If the charset or the syntax cannot hold the catalog.
pub fn write(catalog: &Catalog, options: &WriteOptions) -> Result<Vec<u8>, Diagnostic> {
    write_with_domains(catalog, &[], options)
}

/// Like [`write()`], with a `domain` line for each of `named`, even if no entry is left in it.
///
/// # Errors
///
/// If the charset or the syntax cannot hold the catalog.
pub fn write_with_domains(
    catalog: &Catalog,
    named: &[Text],
    options: &WriteOptions,
) -> Result<Vec<u8>, Diagnostic> {
    let domains = group(catalog, named);
    if options.syntax != Syntax::Po {
        return write_pairs(&domains, options);
    }
    let style = Style { width: options.width, wrap: options.wrap, version: options.version };
    let mut bytes = Vec::new();
    for (index, (name, entries)) in domains.iter().enumerate() {
        let header = entries.iter().find(|entry| entry.is_header());
        let header = header.map_or(catalog.header(), |header| Header(header.translation()));
        let charset = header.charset().and_then(Charset::from_name);
        let charset = charset.filter(|&charset| charset != Charset::ASCII).unwrap_or_default();
        let page = Page {
            style: &style,
            indent: options.indent.then_some(0),
            octal: options.escape.then_some(charset),
            measure: charset::measure(header.0, charset),
        };
        let mut writer = Writer { out: String::new(), is_first: bytes.is_empty(), options, page };
        if index > 0 {
            writer.separate();
            render_domain(&mut writer.out, name);
        }
        let mut sorted = Vec::new();
        let messages: Vec<&Message> = if options.order == Order::AsGiven {
            entries.iter().map(|&entry| &**entry).collect()
        } else {
            sorted.extend(entries.iter().map(|&entry| Cow::Borrowed(&**entry)));
            order::sort(&mut sorted, options.order, charset);
            sorted.iter().map(|message| &**message).collect()
        };
        let live = messages.iter().filter(|message| !message.obsolete);
        let obsolete = messages.iter().filter(|it| it.obsolete && !it.translation().is_empty());
        writer.messages(&Vec::from_iter(live.chain(obsolete).copied()));
        let encoded = encode(writer.out, catalog, charset)?;
        if bytes.is_empty() { bytes = encoded } else { bytes.extend(encoded) }
    }
    Ok(bytes)
}

fn encode(text: String, catalog: &Catalog, charset: Charset) -> Result<Vec<u8>, Diagnostic> {
    // The catalog's own encoding gives back the invalid bytes that its comments had.
    let mut encoding = catalog.encoding.clone();
    if encoding.charset != charset {
        encoding = encoding.converted_to(charset);
    }
    (encoding.form, encoding.line_end) = (UnicodeForm::default(), LineEnd::Lf);
    encoding.encode(text).ok_or_else(|| {
        let fits = |entry: &Entry| {
            let files = entry.references.iter().map(|reference| reference.file.as_str());
            charset::texts(entry).chain(files).all(|text| charset.encode(text).is_some())
        };
        match catalog.entries.iter().find(|entry| !fits(entry)) {
            Some(misfit) => charset::does_not_fit(misfit, charset.name()),
            None => Diagnostic::error("charset-too-small", "a file name with blanks needs UTF-8"),
        }
    })
}

/// Writes one of the syntaxes that hold only keys and values.
fn write_pairs(
    domains: &[(&str, Vec<&Entry>)],
    options: &WriteOptions,
) -> Result<Vec<u8>, Diagnostic> {
    let refuse = |what: &str| {
        let description =
            format!("message catalog has {what}, but the output format does not support them");
        Err(Diagnostic::error("unsupported-by-syntax", description).with_help("write a PO file"))
    };
    let [(_, entries)] = domains else { return refuse("several domains") };
    if let Some(entry) = entries.iter().find(|entry| entry.context.is_some()) {
        return refuse(&format!("context dependent translations, such as {}", entry.key()));
    }
    if let Some(entry) = entries.iter().find(|entry| entry.plural.is_some()) {
        return refuse(&format!("plural form translations, such as {}", entry.key()));
    }
    let header = entries.iter().find(|entry| entry.is_header());
    let charset = header.and_then(|it| Charset::from_name(declared_charset(it.translation())?));
    let mut entries: Vec<Entry> = entries.iter().copied().cloned().collect();
    charset::convert(&mut entries, "UTF-8")?;
    let mut messages: Vec<_> = entries.iter().map(|entry| Cow::Borrowed(&**entry)).collect();
    order::sort(&mut messages, options.order, charset.unwrap_or_default());
    let text = match options.syntax {
        Syntax::Properties => properties::write(&messages, options),
        _ => string_table::write(&messages, options),
    };
    Ok(text.into_bytes())
}

struct Writer<'a> {
    out: String,
    /// Whether nothing has been written to the file yet.
    is_first: bool,
    options: &'a WriteOptions,
    page: Page<'a>,
}

impl Writer<'_> {
    fn separate(&mut self) {
        if !std::mem::take(&mut self.is_first) {
            self.out.push_str(if self.options.strict { "#\n" } else { "\n" });
        }
    }

    /// Wrapping takes a while, so the halves of a large catalog are laid out at the same time.
    fn messages(&mut self, messages: &[&Message]) {
        const FEW_MESSAGES: usize = 1000;
        const USUAL_BYTES: usize = 256;
        self.out.reserve(messages.len() * USUAL_BYTES);
        let write =
            |writer: &mut Self, all: &[&Message]| all.iter().for_each(|it| writer.message(it));
        if messages.len() <= FEW_MESSAGES {
            return write(self, messages);
        }
        let (first, second) = messages.split_at(messages.len() / 2);
        let out = String::with_capacity(second.len() * USUAL_BYTES);
        let mut other = Self { out, is_first: false, ..*self };
        rayon::join(|| write(self, first), || write(&mut other, second));
        self.out.push_str(&other.out);
    }

    fn message(&mut self, message: &Message) {
        // In the strict style, an empty first comment looks like the separator and serves as it.
        let comment = message.translator_comments.first();
        if self.options.strict && !message.obsolete && comment.is_some_and(|it| it.is_empty()) {
            self.is_first = true;
        }
        self.separate();
        render_comments(&mut self.out, "#", &message.translator_comments);
        render_comments(&mut self.out, "#.", &message.extracted_comments);
        write_references(&mut self.out, message, self.options);
        write_flags(&mut self.out, message, self.options);
        render_fields(&mut self.out, message, &self.page);
    }
}

pub(super) fn write_references(out: &mut String, message: &Message, options: &WriteOptions) {
    let mut seen = FxHashSet::default();
    let references = message.references.iter().filter_map(|it| match options.locations {
        Locations::Full => Some((without_leading_dots(&it.file), it.line)),
        Locations::File => seen.insert(&it.file).then(|| (without_leading_dots(&it.file), None)),
        Locations::Never => None,
    });
    if options.strict {
        for (file, line) in references {
            let file = file.replace('\n', " ");
            let _ = writeln!(out, "# File: {file}, line: {}", line.map_or(-1, i64::from));
        }
    } else {
        let mut lines =
            ReferenceLines::new(out, options.width, options.version > GnuVersion::V0_21);
        references.for_each(|(file, line)| lines.push(file, line.into_iter()));
        lines.finish();
    }
}

pub(super) fn without_leading_dots(file: &str) -> &str {
    file.trim_start_matches("./")
}

pub(super) fn write_flags(out: &mut String, message: &Message, options: &WriteOptions) {
    if message.flags.is_empty() {
        return;
    }
    let fuzzy = (message.is_fuzzy() && !message.translation().is_empty()).then_some(Flags::FUZZY);
    let mut flags =
        fuzzy.into_iter().chain(flags::written(&message.flags, !message.obsolete, options));
    if let Some(first) = flags.next() {
        out.extend(["#, ", first]);
        flags.for_each(|flag| out.extend([", ", flag]));
        out.push('\n');
    }
}
