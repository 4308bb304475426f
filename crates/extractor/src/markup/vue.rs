//! Reads a single-file component of Vue 2 or 3.

use potkit_po_model::Span;

use super::braces::TopLevel;
use super::document::{Document, Reading, unclosed};
use super::program::Program;
use super::tag::{Braces, Element};

pub(super) fn read(document: Document<'_>) -> Document<'_> {
    let mut reader = Reader { document, verbatim_below: None };
    let reading = reader.read();
    reader.document.finish(reading)
}

struct Reader<'s> {
    document: Document<'s>,
    /// The depth of the open element that has `v-pre`.
    verbatim_below: Option<usize>,
}

impl<'s> Reader<'s> {
    fn read(&mut self) -> Reading {
        let (bytes, mut at) = (self.document.source.as_bytes(), 0);
        while let Some(offset) = memchr::memchr2(b'<', b'{', &bytes[at..]) {
            let start = at + offset;
            at = match bytes[start] {
                b'{' => self.interpolation(start)?,
                _ => match self.document.read_other_than_start_tag(start)? {
                    Some(end) => end,
                    None => self.element(start)?,
                },
            };
            self.verbatim_below.take_if(|depth| self.document.depth() <= *depth);
        }
        match self.document.innermost() {
            Some(open) => Err(unclosed(&format!("<{}", open.name), open.span.start as usize)),
            None => Ok(()),
        }
    }

    fn interpolation(&mut self, start: usize) -> Reading<usize> {
        let is_template = self.document.depth() > 0 && self.verbatim_below.is_none();
        let rest = self.document.source[start..].strip_prefix("{{").filter(|_| is_template);
        let Some(rest) = rest else { return Ok(start + 1) };
        let end = start + 2 + rest.find("}}").ok_or_else(|| unclosed("{{", start))?;
        self.document.program.expression(Span::new(start + 2, end));
        Ok(end + 2)
    }

    fn element(&mut self, start: usize) -> Reading<usize> {
        let document = &mut self.document;
        let mut element = document.read_start_tag(start, Braces::Text)?;
        let is_block = document.depth() == 0;
        if matches!(element.name, "script" | "style") || is_block && element.name != "template" {
            return document.read_raw(element);
        }
        let language = element.value("lang").filter(|name| !["", "html"].contains(&&**name));
        if let Some(language) = language.filter(|_| is_block) {
            document.unsupported("template", &language, element.span);
            return document.read_raw(element);
        }
        let scopes = document.program.scopes();
        if self.verbatim_below.is_none() && element.attribute("v-pre").is_some() {
            self.verbatim_below = Some(document.depth());
        }
        match self.verbatim_below {
            // Vue runs no directive here, `v-translate` included.
            Some(_) => element.attributes.retain(|attribute| !attribute.name.starts_with("v-")),
            None => directives(&element, document.source, &mut document.program),
        }
        document.start(element, scopes)
    }
}

/// The kinds of directive, in the order in which Vue evaluates them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Directive {
    Condition,
    Loop,
    Expression,
    Handler,
    Slot,
}

impl Directive {
    fn of(name: &str, element: &Element<'_>) -> Option<Self> {
        Some(match name.split([':', '.']).next()? {
            "v-if" | "v-else-if" => Self::Condition,
            "v-for" => Self::Loop,
            "v-on" if name.contains(':') => Self::Handler,
            "v-slot" | "slot-scope" => Self::Slot,
            "scope" if element.name == "template" => Self::Slot,
            _ if name.starts_with('#') => Self::Slot,
            _ if name.starts_with('@') => Self::Handler,
            _ if name.starts_with([':', '.']) || name.starts_with("v-") => Self::Expression,
            _ => return None,
        })
    }
}

fn directives(element: &Element<'_>, source: &str, program: &mut Program<'_>) {
    let attributes = element.attributes.iter();
    let mut directives: Vec<_> = attributes
        .filter_map(|attribute| Some((Directive::of(attribute.name, element)?, attribute)))
        .collect();
    directives.sort_by_key(|&(directive, _)| directive);
    // One of each is all that Vue takes, and more would nest scopes without limit.
    directives.dedup_by(|a, b| a.0 == b.0 && matches!(a.0, Directive::Loop | Directive::Slot));
    for (directive, attribute) in directives {
        // The argument in `:[name]="value"`.
        if let (Some(open), Some(close)) = (attribute.name.find('['), attribute.name.rfind(']')) {
            let start = attribute.span.start as usize;
            program.expression(Span::new(start + open + 1, start + close.max(open + 1)));
        }
        match directive {
            Directive::Condition | Directive::Expression => program.expression(attribute.value),
            Directive::Handler => program.handler(attribute.value),
            Directive::Loop => enter_loop(attribute.value, source, program),
            Directive::Slot if attribute.raw.is_empty() => {}
            Directive::Slot => program.enter(attribute.value),
        }
    }
}

/// `(item, index) in list`
fn enter_loop(value: Span, source: &str, program: &mut Program<'_>) {
    let (start, end) = (value.start as usize, value.end as usize);
    let separator = TopLevel::new(&source[..end], start)
        .find(|&(at, word)| matches!(word, "in" | "of") && at > start);
    let Some((at, word)) = separator else { return program.expression(value) };
    program.expression(Span::new(at + word.len(), end));
    let names = source[start..at].trim_end();
    let bare = names.trim_start().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let end = start + names.len() - usize::from(bare.is_some());
    // Vue lets a name be left out, as in `(, index)`.
    let names = bare.unwrap_or(names).trim_start_matches([' ', ',']);
    program.enter(Span::new(end - names.len(), end));
}
