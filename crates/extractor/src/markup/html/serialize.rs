//! Writes the content of an element in one form, whichever way it was typed.

use rustc_hash::FxHashSet;

use super::tree;
use crate::markup::entities;
use crate::markup::tag::{self, Element};

/// What becomes of character references.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::markup) enum Entities {
    /// All but `&nbsp;` are decoded, as by gettext-extractor.
    #[default]
    Decoded,
    /// They stay, as in angular-gettext-tools, which also adds no start tag and no `=""`.
    AsWritten,
}

/// The content of `element`, with its tags written as in a browser's `innerHTML`.
pub(in crate::markup) fn inner_html(
    source: &str,
    element: &Element<'_>,
    entities: Entities,
) -> String {
    let mut output = Serializer { entities, ..Serializer::default() };
    // The start tag says how the content is read, as in `<textarea>`.
    let (name, content) = (element.name, &source[element.content.range()]);
    tree::build(&format!("<{name}>{content}</{name}>"), Some(&mut output));
    output.text
}

/// Writes what is inside the first element that it is told of.
#[derive(Default)]
pub(super) struct Serializer {
    text: String,
    entities: Entities,
    /// The names of the open elements. That of one which is not written is empty.
    open: Vec<String>,
    /// Whether a line break is dropped here, as it is after `<pre>`.
    drops_line_break: bool,
}

impl Serializer {
    /// The names in SVG and MathML, which are foreign, keep their letter case.
    pub fn start(&mut self, element: &Element<'_>, is_foreign: bool) {
        let cased = |name: &str| if is_foreign { name.into() } else { name.to_ascii_lowercase() };
        let is_left_out = self.entities == Entities::AsWritten && element.span.range().is_empty();
        let name: String = if is_left_out { String::new() } else { cased(element.name) };
        if !self.open.is_empty() && !is_left_out {
            self.text.extend(["<", &name]);
            let mut seen = FxHashSet::default();
            for attribute in element.attributes.iter().filter(|a| seen.insert(cased(a.name))) {
                let value = match self.entities {
                    Entities::Decoded => {
                        escape(&entities::decode(attribute.raw)).replace('"', "&quot;")
                    }
                    Entities::AsWritten => attribute.raw.to_owned(),
                };
                self.text.extend([" ", &cased(attribute.name)]);
                if self.entities == Entities::Decoded || !value.is_empty() {
                    self.text.extend(["=\"", &value, "\""]);
                }
            }
            self.text.push('>');
        }
        self.drops_line_break = name == "pre" || name == "textarea";
        self.open.push(name);
    }

    pub fn end(&mut self) {
        let name = self
            .open
            .pop()
            .filter(|name| !self.open.is_empty() && !name.is_empty() && !tag::is_void(name));
        self.text.extend(name.map(|name| format!("</{name}>")));
        self.drops_line_break = false;
    }

    /// `text` is what `raw` stands for.
    pub fn text(&mut self, text: &[u8], raw: &str) {
        if self.entities == Entities::AsWritten {
            return self.text.push_str(raw);
        }
        let drops_line_break = std::mem::take(&mut self.drops_line_break);
        let text = text.strip_prefix(b"\n").filter(|_| drops_line_break).unwrap_or(text);
        self.text += &escape(&String::from_utf8_lossy(text));
    }

    pub fn comment(&mut self, body: &[u8]) {
        self.text.extend(["<!--", &String::from_utf8_lossy(body), "-->"]);
    }
}

fn escape(text: &str) -> String {
    text.replace('\u{A0}', "&nbsp;")
}
