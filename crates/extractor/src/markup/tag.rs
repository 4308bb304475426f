//! Start tags, and where their attributes stand.

use std::borrow::Cow;

use potkit_po_model::Span;

use super::{braces, entities};
use crate::syntax::Language;

const VOID_ELEMENTS: [&str; 14] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source",
    "track", "wbr",
];

#[derive(Debug)]
pub(super) struct Element<'s> {
    pub name: &'s str,
    pub attributes: Vec<Attribute<'s>>,
    /// The start tag, and the whole element once it is closed.
    pub span: Span,
    /// What stands between the tags.
    pub content: Span,
    pub is_self_closing: bool,
    /// What stands in each `{…}` of the start tag, and each template that is a value.
    pub expressions: Vec<Span>,
}

#[derive(Debug)]
pub(super) struct Attribute<'s> {
    pub name: &'s str,
    /// The value as it is written, without quotes.
    pub raw: &'s str,
    pub span: Span,
    /// Where `raw` is.
    pub value: Span,
}

/// Whether `{` starts code in a tag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Braces {
    Text,
    /// As in Svelte.
    Code,
    /// As in Astro, where a value may also be a template.
    CodeOutsideQuotes,
}

pub(super) fn is_void(name: &str) -> bool {
    VOID_ELEMENTS.contains(&name)
}

/// The name of the tag that starts at `start`, after its `<` or `</`.
pub(super) fn name_at(source: &str, start: usize) -> &str {
    let rest = &source[start..];
    &rest[..rest.bytes().position(ends_name).unwrap_or(rest.len())]
}

fn ends_name(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b'/' || byte == b'>'
}

/// Whether the end tag of `name` starts at `at`.
pub(super) fn is_end_tag(source: &str, at: usize, name: &str) -> bool {
    let rest = source.as_bytes()[at..].strip_prefix(b"</");
    rest.and_then(|rest| rest.split_at_checked(name.len())).is_some_and(|(found, after)| {
        found.eq_ignore_ascii_case(name.as_bytes()) && after.first().is_some_and(|&b| ends_name(b))
    })
}

impl<'s> Element<'s> {
    /// Reads the start tag whose `<` is at `start`. `None` if it does not end.
    pub fn read(source: &'s str, start: usize, braces: Braces) -> Option<Self> {
        let name = name_at(source, start + 1);
        let mut lexer =
            Lexer { source, at: start + 1 + name.len(), braces, expressions: Vec::new() };
        let (mut attributes, mut is_self_closing) = (Vec::new(), false);
        loop {
            match lexer.rest() {
                [] => return None,
                [b'>', ..] => break,
                [b'/', b'/', ..] if braces == Braces::Code => lexer.skip_past("\n")?,
                [b'/', b'*', ..] if braces == Braces::Code => lexer.skip_past("*/")?,
                [b'{', ..] if braces != Braces::Text => lexer.expression()?,
                [byte, rest @ ..] if ends_name(*byte) => {
                    is_self_closing = *byte == b'/' && rest.starts_with(b">");
                    lexer.at += 1;
                }
                _ => attributes.push(lexer.attribute()?),
            }
        }
        let end = lexer.at + 1;
        let (span, content) = (Span::new(start, end), Span::new(end, end));
        Some(Self {
            name,
            attributes,
            span,
            content,
            is_self_closing,
            expressions: lexer.expressions,
        })
    }

    /// An element whose tags are left out, and which starts at `at`.
    pub fn implied(name: &'s str, at: u32) -> Self {
        let span = Span { start: at, end: at };
        let (attributes, expressions) = (Vec::new(), Vec::new());
        Self { name, attributes, span, content: span, is_self_closing: false, expressions }
    }

    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub fn attribute(&self, name: &str) -> Option<&Attribute<'s>> {
        self.attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name))
    }

    pub fn value(&self, name: &str) -> Option<Cow<'s, str>> {
        self.attribute(name).map(|attribute| entities::decode(attribute.raw))
    }

    /// An attribute with a quote in its name, which is what a missing quote or `>` leads to.
    pub fn stray_quote(&self) -> Option<Span> {
        let is_stray = |name: &str| name.contains(['"', '\'']) && !name.contains('[');
        self.attributes.iter().find(|attribute| is_stray(attribute.name)).map(|found| found.span)
    }

    /// What a `<script>` holds, by its `lang` or `type`.
    pub fn script(&self, default: Language) -> Script {
        let named = |name| self.value(name).map(|value| value.trim().to_ascii_lowercase());
        let (lang, kind) = (named("lang"), named("type"));
        let name = lang.as_deref().or(kind.as_deref()).unwrap_or_default();
        let name = name.split(';').next().and_then(|name| name.rsplit('/').next());
        match name.unwrap_or_default().trim_start_matches("x-") {
            "" => Script::Code(default),
            "js" | "jsx" | "javascript" | "ecmascript" | "module" | "babel" => {
                Script::Code(Language::JavaScript)
            }
            "ts" | "typescript" => Script::Code(Language::TypeScript),
            "tsx" => Script::Code(Language::Tsx),
            other if lang.is_some() || other == "coffeescript" => Script::Foreign(other.to_owned()),
            _ => Script::Data,
        }
    }
}

pub(super) enum Script {
    Code(Language),
    /// Code in a language of this name.
    Foreign(String),
    Data,
}

/// Each method gives `None` if the text ends too early.
struct Lexer<'s> {
    source: &'s str,
    at: usize,
    braces: Braces,
    expressions: Vec<Span>,
}

impl<'s> Lexer<'s> {
    fn rest(&self) -> &'s [u8] {
        &self.source.as_bytes()[self.at..]
    }

    fn skip_space(&mut self) {
        self.at = self.source.len() - self.rest().trim_ascii_start().len();
    }

    fn skip_past(&mut self, end: &str) -> Option<()> {
        self.at += self.source[self.at..].find(end)? + end.len();
        Some(())
    }

    fn expression(&mut self) -> Option<()> {
        let end = braces::closing_brace(self.source, self.at + 1)?;
        self.expressions.push(Span::new(self.at + 1, end));
        self.at = end + 1;
        Some(())
    }

    fn template(&mut self) -> Option<()> {
        let end = braces::end_of_template(self.source, self.at)?;
        self.expressions.push(Span::new(self.at, end));
        self.at = end;
        Some(())
    }

    fn attribute(&mut self) -> Option<Attribute<'s>> {
        let start = self.at;
        self.at += 1 + self.rest()[1..].iter().position(|&b| ends_name(b) || b == b'=')?;
        let name = &self.source[start..self.at];
        let (mut value, mut end) = (Span::new(self.at, self.at), self.at);
        self.skip_space();
        if self.rest().starts_with(b"=") {
            self.at += 1;
            self.skip_space();
            value = self.value()?;
            end = self.at;
        }
        let raw = &self.source[value.range()];
        Some(Attribute { name, raw, span: Span::new(start, end), value })
    }

    fn value(&mut self) -> Option<Span> {
        let quote = self.rest().first().copied().filter(|byte| b"\"'".contains(byte));
        self.at += usize::from(quote.is_some());
        let (start, is_bare) = (self.at, quote.is_none());
        let has_code = self.braces == Braces::Code || self.braces != Braces::Text && is_bare;
        loop {
            match (*self.rest().first()?, quote) {
                (b'{', _) if has_code => self.expression()?,
                (b'`', None) if self.braces == Braces::CodeOutsideQuotes => self.template()?,
                (byte, Some(quote)) if byte == quote => break,
                (byte, None) if byte == b'>' || byte.is_ascii_whitespace() => break,
                (_, None) if has_code && self.rest().starts_with(b"/>") => break,
                _ => self.at += 1,
            }
        }
        let value = Span::new(start, self.at);
        self.at += usize::from(quote.is_some());
        Some(value)
    }
}
