//! The entry that is being checked: its source text, its forms, and where their characters are written.

use std::fmt;
use std::ops::Range;

use potkit_po_model::plural::MAX_FORMS;
use potkit_po_model::{Catalog, Entry, Part, Span};

/// The most diagnostics of one kind in one form. It keeps the work on a huge entry linear.
pub(crate) const MAX_PER_FORM: usize = 10;

pub(crate) struct Subject<'a> {
    pub entry: &'a Entry,
    /// The text that was translated; none if the msgid is only a key.
    pub source: Option<&'a str>,
    file: &'a str,
}

/// One `msgstr` that holds text.
#[derive(Clone, Copy)]
pub(crate) struct Form<'a> {
    pub index: usize,
    pub text: &'a str,
    subject: &'a Subject<'a>,
}

impl<'a> Subject<'a> {
    pub fn new(catalog: &'a Catalog, entry: &'a Entry) -> Self {
        let id = Some(entry.id.as_str()).filter(|id| entry.plural.is_some() || !is_key(id));
        Self { entry, source: default_text(entry).or(id), file: catalog.source() }
    }

    /// The source text, and then its plural.
    pub fn sources(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.source.into_iter().chain(self.entry.plural.as_deref())
    }

    pub fn forms(&self) -> impl Iterator<Item = Form<'_>> {
        let texts = self.entry.translations.iter().take(MAX_FORMS).enumerate();
        let forms = texts.map(|(index, text)| Form { index, text, subject: self });
        forms.filter(|form| !form.text.is_empty())
    }

    /// Where the bytes `range` of the source text are written, or else the msgid.
    pub fn source_span(&self, range: Range<usize>) -> Option<Span> {
        if self.source == Some(&self.entry.id) {
            self.span(Part::Id, range)
        } else {
            self.entry.span_of(Part::Id)
        }
    }

    /// Where the bytes `range` of the string `part` are written, through escapes and line breaks.
    pub fn span(&self, part: Part, range: Range<usize>) -> Option<Span> {
        let whole = self.entry.span_of(part)?;
        let mut bytes = written_bytes(self.file.get(whole.range())?).skip(range.start);
        let Some(first) = bytes.next() else { return Some(whole) };
        let end = bytes.take(range.len().saturating_sub(1)).last().map_or(first.end, |b| b.end);
        Some(Span::new(whole.start as usize + first.start, whole.start as usize + end))
    }
}

impl Form<'_> {
    pub fn span(&self, range: Range<usize>) -> Option<Span> {
        self.subject.span(Part::Translation(self.index), range)
    }

    pub fn whole_span(&self) -> Option<Span> {
        self.subject.entry.span_of(Part::Translation(self.index))
    }
}

impl fmt::Display for Form<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = self.subject.entry;
        match entry.plural {
            Some(_) => write!(f, "form {} of {}", self.index, entry.key()),
            None => write!(f, "the translation of {}", entry.key()),
        }
    }
}

/// `items` in backticks, for a message. A long list or item is cut short.
pub(crate) fn listed(items: impl IntoIterator<Item = impl fmt::Display>) -> String {
    let mut items = items.into_iter().map(quoted);
    let list = items.by_ref().take(MAX_PER_FORM).collect::<Vec<_>>().join(", ");
    if items.next().is_some() { list + ", …" } else { list }
}

/// `item` in backticks, for a message. A long one is cut short.
pub(crate) fn quoted(item: impl fmt::Display) -> String {
    const SHOWN_CHARACTERS: usize = 60;
    let text = item.to_string();
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// Plone's and Zope's catalogs have a key for a msgid, and the text in `#. Default: "…"`.
fn default_text(entry: &Entry) -> Option<&str> {
    let mut comments = entry.extracted_comments.iter();
    let text = comments.find_map(|comment| comment.trim().strip_prefix("Default: \""))?;
    text.strip_suffix('"').filter(|text| !text.is_empty())
}

/// `cart.title`, `cart_title` or `cartTitle`.
fn is_key(id: &str) -> bool {
    let is_joint = |pair: &[u8]| {
        matches!(pair, [b'.' | b'_', b'a'..=b'z' | b'A'..=b'Z'])
            || id.starts_with(char::is_lowercase) && matches!(pair, [b'a'..=b'z', b'A'..=b'Z'])
    };
    id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-:".contains(&byte))
        && id.as_bytes().windows(2).any(is_joint)
}

/// For each byte of the string that `written` spells, the bytes of `written` that stand for it.
fn written_bytes(written: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = written.as_bytes();
    let (mut at, mut is_in_quotes) = (0, false);
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, bytes.get(at + 1..)?);
            at += 1;
            match bytes[start] {
                b'"' => is_in_quotes = !is_in_quotes,
                _ if !is_in_quotes => {}
                b'\\' => {
                    at += escape_length(rest);
                    return Some(start..at);
                }
                _ => return Some(start..at),
            }
        }
    })
}

fn escape_length(after_backslash: &[u8]) -> usize {
    match after_backslash {
        [b'x', digits @ ..] => 1 + digits.iter().take_while(|d| d.is_ascii_hexdigit()).count(),
        digits => digits.iter().take(3).take_while(|d| (b'0'..=b'7').contains(d)).count().max(1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_leads_through_escapes_and_line_breaks() {
        let text = "msgid \"a\"\nmsgstr \"\"\n\"\\\"é\\101\\n%\"\n\"s!\"\n";
        let (catalog, _) = Catalog::parse(text);
        let subject = Subject::new(&catalog, &catalog.entries[0]);
        let form = subject.forms().next().unwrap();
        assert_eq!(&form.text[5..7], "%s");
        assert_eq!(&text[form.span(5..7).unwrap().range()], "%\"\n\"s");
    }

    #[test]
    fn words_are_no_keys() {
        assert!(["cart.title", "cart_title", "cartTitle"].into_iter().all(is_key));
        assert!(!["Hi", "Done.", "E-mail", "YouTube", "a b_c"].into_iter().any(is_key));
    }
}
