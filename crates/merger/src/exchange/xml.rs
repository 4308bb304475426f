//! Reads XML into a small tree, within limits, and escapes text for it.

use potkit_po_model::encoding::Charset;
use potkit_po_model::{Diagnostic, Span};
use quick_xml::Reader;
use quick_xml::escape::{escape, unescape};
use quick_xml::events::{BytesStart, Event};

use super::row::unreadable;

/// The largest XLIFF file that is read. 100,000 messages take about a quarter of it.
pub const MAX_XML_BYTES: usize = 256 << 20;
/// How deep its elements may be nested.
pub const MAX_XML_DEPTH: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Element {
    /// Without a namespace prefix.
    pub name: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Node>,
    /// The start tag.
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum Node {
    Element(Element),
    Text(String),
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter_map(|child| match child {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.elements().find(|element| element.name == name)
    }

    /// The outermost elements called `name` at any depth, in order.
    pub fn descendants(&self, name: &str) -> Vec<&Self> {
        let below = |child| {
            if Self::is(child, name) { vec![child] } else { Self::descendants(child, name) }
        };
        self.elements().flat_map(below).collect()
    }

    fn is(&self, name: &str) -> bool {
        self.name == name
    }

    fn add_text(&mut self, text: &str) {
        match self.children.last_mut() {
            Some(Node::Text(before)) => before.push_str(text),
            _ => self.children.push(Node::Text(text.to_owned())),
        }
    }
}

/// The root element. No entity is ever defined, so nothing expands and nothing else is read.
pub(super) fn parse(text: &str) -> Result<Element, Diagnostic> {
    if text.len() > MAX_XML_BYTES {
        let description =
            format!("the file is larger than the limit of {} MiB", MAX_XML_BYTES >> 20);
        return Err(unreadable(description, None, "split it into several files"));
    }
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut open = vec![Element::default()];
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let span = Span::new(start, reader.buffer_position() as usize);
        let invalid = |reason: &dyn std::fmt::Display| {
            unreadable(
                format!("this is not valid XML: {reason}"),
                span,
                "save it again from the translation tool",
            )
        };
        let depth = open.len();
        let current = open.last_mut().expect("the document stays open");
        match event.map_err(|error| invalid(&error))? {
            Event::Start(_) if depth > MAX_XML_DEPTH => {
                let description =
                    format!("elements are nested deeper than the limit of {MAX_XML_DEPTH}");
                return Err(unreadable(description, span, "take out the groups"));
            }
            Event::Start(tag) => open.push(element(&tag, span).map_err(|reason| invalid(&reason))?),
            Event::End(_) => {
                let closed =
                    open.pop().filter(|_| depth > 1).ok_or_else(|| invalid(&"nothing is open"))?;
                open[depth - 2].children.push(Node::Element(closed));
            }
            Event::Text(content) => current.add_text(&content.xml10_content()),
            Event::CData(content) => current.add_text(&content.xml10_content()),
            Event::GeneralRef(name) => {
                current.add_text(&unescape(&format!("&{};", &*name)).map_err(|it| invalid(&it))?)
            }
            Event::DocType(content) if content.contains("<!ENTITY") => {
                return Err(unreadable(
                    "the file defines entities, which are not read",
                    span,
                    "remove the DOCTYPE",
                ));
            }
            Event::Eof if depth > 1 => {
                return Err(invalid(&format_args!("it ends inside <{}>", current.name)));
            }
            Event::Eof => break,
            _ => {}
        }
    }
    let roots = open.remove(0).children.into_iter();
    let mut roots =
        roots.filter_map(|node| if let Node::Element(root) = node { Some(root) } else { None });
    match (roots.next(), roots.next()) {
        (Some(root), None) => Ok(root),
        (_, second) => Err(unreadable(
            "an XML file has exactly one root",
            second.map(|it| it.span),
            "import each file by itself",
        )),
    }
}

fn element(tag: &BytesStart<'_>, span: Span) -> Result<Element, String> {
    let mut attributes = Vec::new();
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(|error| error.to_string())?;
        let value = unescape(&attribute.value).map_err(|error| error.to_string())?;
        attributes.push((attribute.key.as_ref().to_owned(), value.into_owned()));
    }
    Ok(Element {
        name: tag.local_name().as_ref().to_owned(),
        attributes,
        children: Vec::new(),
        span,
    })
}

/// The charset that the declaration at the start of an XML file names.
pub fn declared_charset(bytes: &[u8]) -> Option<Charset> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let Ok(Event::Decl(declaration)) = Reader::from_str(&start).read_event() else { return None };
    Charset::from_name(&declaration.encoding()?.ok()?)
}

/// Whether XML can hold `character` at all.
pub(super) fn is_allowed(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// `text` as content or as the value of an attribute. What XML cannot hold becomes U+FFFD.
pub(super) fn escaped(text: &str) -> String {
    let allowed = text.replace(|character| !is_allowed(character), "\u{fffd}");
    escape(allowed).replace('\r', "&#13;")
}

/// The first of Unicode's pictures of the control characters, such as `␛`.
const PICTURES: u32 = 0x2400;

/// `text` with a picture for each control character that XML cannot hold.
pub(super) fn with_pictures(text: &str) -> String {
    let picture = |it: char| char::from_u32(PICTURES + u32::from(it)).filter(|_| is_control(it));
    text.chars().map(|it| picture(it).unwrap_or(it)).collect()
}

/// Undoes [`with_pictures`].
pub(super) fn without_pictures(text: &str) -> String {
    let control = |it: char| char::from_u32(u32::from(it).checked_sub(PICTURES)?);
    text.chars().map(|it| control(it).filter(|&it| is_control(it)).unwrap_or(it)).collect()
}

fn is_control(character: char) -> bool {
    character < ' ' && !is_allowed(character)
}
