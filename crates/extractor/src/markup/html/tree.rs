//! Nests the tokens of an HTML text.

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Error, Tokenizer};
use potkit_po_model::Span;

use super::implied;
use super::serialize::Serializer;
use crate::markup::comments::MarkupComment;
use crate::markup::document::{Document, Reading, broken, unclosed};
use crate::markup::tag::{self, Braces, Element};

/// Reads `source`, and tells `output` of each node.
pub(super) fn build<'s>(source: &'s str, output: Option<&mut Serializer>) -> Document<'s> {
    let document = Document::new(source);
    let mut builder = Builder { document, output, tag_start: 0, restart: Some(0) };
    let reading = builder.read();
    builder.document.finish(reading)
}

struct Builder<'s, 'o> {
    document: Document<'s>,
    output: Option<&'o mut Serializer>,
    /// Where the latest start tag starts.
    tag_start: usize,
    /// Where a new tokenizer has to take over. The old one knows nothing of SVG, and would take all
    /// that follows `<title/>` for its text.
    restart: Option<usize>,
}

impl<'s> Builder<'s, '_> {
    fn read(&mut self) -> Reading {
        while let Some(start) = self.restart.take() {
            let rest = &self.document.source[start..];
            let mut emitter =
                CallbackEmitter::new(|event: CallbackEvent<'_>, span: html5gum::Span<usize>| {
                    let reading = self.take(event, Span::new(start + span.start, start + span.end));
                    (reading.is_err() || self.restart.is_some()).then_some(reading)
                });
            emitter.naively_switch_states(true);
            let stop = Tokenizer::new_with_emitter(rest, emitter).next();
            stop.map_or(Ok(()), |Ok(reading)| reading)?;
        }
        self.end()
    }

    fn take(&mut self, event: CallbackEvent<'_>, span: Span) -> Reading {
        let source = self.document.source;
        match event {
            CallbackEvent::OpenStartTag { .. } => self.tag_start = span.start as usize,
            CallbackEvent::CloseStartTag { .. } => {
                // The tokens do not tell where a value with entities stands, so it is looked up.
                let element = Element::read(source, self.tag_start, Braces::Text);
                self.start(element.ok_or_else(|| unclosed("<", self.tag_start))?)?;
            }
            CallbackEvent::EndTag { name } => {
                let name = String::from_utf8_lossy(name);
                let count = implied::closed_by_end(&name, &self.document);
                if count > 0 {
                    self.close_implied(count - 1, span.start);
                    self.close(span);
                }
            }
            CallbackEvent::String { value } => self
                .write(|output| output.text(value, source.get(span.range()).unwrap_or_default())),
            CallbackEvent::Comment { value } => {
                self.write(|output| output.comment(value));
                self.document.comments.push(MarkupComment::new(span));
            }
            CallbackEvent::Error(Error::EofInComment) => {
                let from = source.rfind("-->").unwrap_or(0);
                let start = source[from..].find("<!--").map_or(0, |offset| from + offset);
                return Err(unclosed("<!--", start));
            }
            CallbackEvent::Error(Error::EofInTag) => {
                // A tag is announced only once its name has ended.
                let is_announced = source[self.tag_start..].starts_with('<')
                    && Element::read(source, self.tag_start, Braces::Text).is_none();
                let last = source.rfind('<').unwrap_or(0);
                return Err(unclosed("<", if is_announced { self.tag_start } else { last }));
            }
            _ => {}
        }
        Ok(())
    }

    fn write(&mut self, write: impl FnMut(&mut Serializer)) {
        self.output.as_deref_mut().into_iter().for_each(write);
    }

    fn in_foreign_content(&self) -> bool {
        let is_open = |name| self.document.is_open(name);
        (is_open("svg") || is_open("math")) && !is_open("foreignobject")
    }

    fn start(&mut self, element: Element<'s>) -> Reading {
        // The tags of server-side templates have quotes anywhere, and hide nothing by that.
        if element.attributes.iter().any(|attribute| attribute.raw.contains("</")) {
            self.document.report_stray_quote(&element);
        }
        let (name, Span { start, end }) = (element.name.to_ascii_lowercase(), element.span);
        self.close_implied(implied::closed_by_start(&name, &self.document), start);
        for &parent in implied::opened_by_start(&name, &self.document) {
            self.open(Element::implied(parent, start), false)?;
        }
        let is_foreign = self.in_foreign_content() || name == "svg" || name == "math";
        let is_empty = tag::is_void(&name) || is_foreign && element.is_self_closing;
        self.open(element, is_foreign)?;
        self.close_implied(is_empty.into(), end);
        if is_empty && html5gum::naive_next_state(name.as_bytes()).is_some() {
            self.restart = Some(end as usize);
        }
        Ok(())
    }

    fn open(&mut self, element: Element<'s>, is_foreign: bool) -> Reading {
        self.write(|output| output.start(&element, is_foreign));
        self.document.open(element, 0)
    }

    fn close(&mut self, end_tag: Span) {
        self.write(Serializer::end);
        self.document.close(end_tag);
    }

    fn close_implied(&mut self, count: usize, at: u32) {
        (0..count).for_each(|_| self.close(Span { start: at, end: at }));
    }

    fn end(&mut self) -> Reading {
        let name = self.document.open_names().next().unwrap_or_default();
        if html5gum::naive_next_state(name.as_bytes()).is_some()
            && let Some(element) = self.document.innermost()
        {
            let description =
                format!("this `<{name}>` is never closed, so all that follows is its text");
            return Err(broken(description, element.span).into());
        }
        self.close_implied(self.document.depth(), self.document.source.len() as u32);
        Ok(())
    }
}
