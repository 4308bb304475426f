//! What is known of one file of markup: its elements, comments, code and errors.

use std::ops::Range;

use potkit_po_model::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::comments::MarkupComment;
use super::program::Program;
use super::tag::{self, Braces, Element, Script};
use crate::syntax::Language;

/// How deep elements may nest, and Svelte's blocks. Browsers stop nesting at this depth too.
pub(super) const MAX_DEPTH: usize = 512;

/// The error after which the rest of a file cannot be read.
pub(super) type Reading<T = ()> = Result<T, Box<Diagnostic>>;

pub(crate) struct Document<'s> {
    pub source: &'s str,
    /// In the order of their start tags.
    pub(super) elements: Vec<Element<'s>>,
    pub(super) comments: Vec<MarkupComment>,
    pub(super) program: Program<'s>,
    /// Each of these may hide a message.
    pub errors: Vec<Diagnostic>,
    /// The language of a `<script>` that names none.
    pub default_script: Language,
    open: Vec<Open>,
    /// How many elements of each name are open, so that a stray end tag costs no search.
    open_names: FxHashMap<String, usize>,
    /// The first of the comments that no tag has followed yet.
    waiting: usize,
}

struct Open {
    element: usize,
    /// In lower case.
    name: String,
    /// The comments that stand before it.
    comments: Range<usize>,
    /// How many scopes are open around it.
    scopes: usize,
}

pub(super) fn broken(description: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::warning("broken-markup", description)
        .at(span)
        .with_help("messages from here on may be missed until it is mended")
}

/// The error for the `opener`, such as `<!--`, that stands at `start`.
pub(super) fn unclosed(opener: &str, start: usize) -> Box<Diagnostic> {
    broken(format!("this `{opener}` is never closed"), Span::new(start, start + opener.len()))
        .into()
}

pub(super) fn too_deep(span: Span, limit: usize) -> Box<Diagnostic> {
    let description = format!("this markup nests deeper than the limit of {limit} levels");
    let help = "the rest of it is not read: close the tags, or exclude the file";
    Diagnostic::warning("nesting-too-deep", description).at(span).with_help(help).into()
}

impl<'s> Document<'s> {
    pub(super) fn new(source: &'s str) -> Self {
        Self {
            source,
            elements: Vec::new(),
            comments: Vec::new(),
            program: Program::new(source),
            errors: Vec::new(),
            default_script: Language::JavaScript,
            open: Vec::new(),
            open_names: FxHashMap::default(),
            waiting: 0,
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// The names of the open elements, in lower case, from the inside out.
    pub(super) fn open_names(&self) -> impl Iterator<Item = &str> {
        self.open.iter().rev().map(|open| open.name.as_str())
    }

    pub(super) fn innermost(&self) -> Option<&Element<'s>> {
        self.open.last().map(|open| &self.elements[open.element])
    }

    /// Whether an element of this name, which is in lower case, is open.
    pub(super) fn is_open(&self, name: &str) -> bool {
        self.open_names.get(name).is_some_and(|&count| count > 0)
    }

    /// Opens an element. When it is closed, `scopes` scopes are left open.
    pub(super) fn open(&mut self, element: Element<'s>, scopes: usize) -> Reading {
        if self.depth() == MAX_DEPTH {
            return Err(too_deep(element.span, MAX_DEPTH));
        }
        let (name, comments) =
            (element.name.to_ascii_lowercase(), self.waiting..self.comments.len());
        *self.open_names.entry(name.clone()).or_default() += 1;
        self.waiting = comments.end;
        self.open.push(Open { element: self.elements.len(), name, comments, scopes });
        self.elements.push(element);
        Ok(())
    }

    /// Closes the innermost element. `end_tag` is empty if it has none.
    pub(super) fn close(&mut self, end_tag: Span) {
        let waiting = std::mem::replace(&mut self.waiting, self.comments.len());
        self.comments[waiting..].iter_mut().for_each(|comment| comment.reach = end_tag.start);
        let Some(open) = self.open.pop() else { return };
        self.open_names.entry(open.name).and_modify(|count| *count -= 1);
        self.comments[open.comments].iter_mut().for_each(|comment| comment.reach = end_tag.end);
        self.program.leave_to(open.scopes);
        let element = &mut self.elements[open.element];
        element.content.end = end_tag.start.max(element.content.start);
        element.span.end = end_tag.end.max(element.content.end);
    }

    /// Closes what is still open, and notes why the reading stopped early, if it did.
    pub(super) fn finish(mut self, reading: Reading) -> Self {
        // The content of an element that an error has cut short is not known.
        let cut_short = self.open.iter().filter(|_| reading.is_err());
        let cut_short: Vec<_> = cut_short.map(|open| open.element).collect();
        self.errors.extend(reading.err().map(|error| *error));
        let end = Span::new(self.source.len(), self.source.len());
        (0..=self.depth()).for_each(|_| self.close(end));
        self.program.leave_to(0);
        for index in cut_short {
            let content = &mut self.elements[index].content;
            content.end = content.start;
        }
        self
    }

    /// Adds the code of a `<script>`.
    pub(super) fn script(&mut self, kind: Script, start_tag: Span, content: Span) {
        match kind {
            Script::Code(language) => self.program.script(content, language),
            Script::Foreign(name) => self.unsupported("script", &name, start_tag),
            Script::Data => {}
        }
    }

    pub(super) fn unsupported(&mut self, what: &str, language: &str, start_tag: Span) {
        let description = format!("this {what} is written in `{language}`, so it is not read");
        let help = "compile the file first and extract from the result, or exclude it";
        self.errors.push(
            Diagnostic::warning("unsupported-language", description).at(start_tag).with_help(help),
        );
    }

    pub(super) fn report_stray_quote(&mut self, element: &Element<'_>) {
        let description = "a quote or a `>` is missing in this tag, or before it";
        self.errors.extend(element.stray_quote().map(|span| broken(description, span)));
    }
}

/// The steps that the readers of components share. Each gives the offset at which to go on.
impl<'s> Document<'s> {
    /// Reads the comment or the end tag at `start`, or passes over a `<` that is text. `None` if a
    /// start tag stands there.
    pub(super) fn read_other_than_start_tag(&mut self, start: usize) -> Reading<Option<usize>> {
        let source = self.source;
        let past = |opener: &str, closer: &str| match source[start + 2..].find(closer) {
            Some(offset) => Ok(start + 2 + offset + closer.len()),
            None => Err(unclosed(opener, start)),
        };
        let in_text = self.innermost().is_some_and(|element| element.name == "textarea")
            && !tag::is_end_tag(source, start, "textarea");
        Ok(Some(match &source.as_bytes()[start + 1..] {
            _ if in_text => start + 1,
            [b'!', b'-', b'-', ..] => {
                let end = past("<!--", "-->")?;
                self.comments.push(MarkupComment::new(Span::new(start, end)));
                end
            }
            [b'/', letter, ..] if letter.is_ascii_alphabetic() => {
                let end = past("</", ">")?;
                self.close_named(tag::name_at(source, start + 2), Span::new(start, end));
                end
            }
            [letter, ..] if letter.is_ascii_alphabetic() => return Ok(None),
            _ => start + 1,
        }))
    }

    pub(super) fn read_start_tag(&mut self, start: usize, braces: Braces) -> Reading<Element<'s>> {
        let element =
            Element::read(self.source, start, braces).ok_or_else(|| unclosed("<", start))?;
        self.report_stray_quote(&element);
        Ok(element)
    }

    /// Opens an element, and closes it again if it can have no content.
    pub(super) fn start(&mut self, element: Element<'s>, scopes: usize) -> Reading<usize> {
        let (end, is_empty) =
            (element.span.end, element.is_self_closing || tag::is_void(element.name));
        self.open(element, scopes)?;
        if is_empty {
            self.close(Span { start: end, end });
        }
        Ok(end as usize)
    }

    /// Passes over an element whose content is no markup, and keeps the code of a `<script>`.
    pub(super) fn read_raw(&mut self, element: Element<'s>) -> Reading<usize> {
        let (source, start) = (self.source, element.span.end as usize);
        if element.is_self_closing {
            return Ok(start);
        }
        let mut candidates = source[start..].match_indices("</").map(|(offset, _)| start + offset);
        let end = candidates.find(|&at| tag::is_end_tag(source, at, element.name));
        let opener = format!("<{}", element.name);
        let end = end.ok_or_else(|| unclosed(&opener, element.span.start as usize))?;
        if element.name == "script" {
            self.script(element.script(self.default_script), element.span, Span::new(start, end));
        }
        self.open(element, self.program.scopes())?;
        Ok(end)
    }

    fn close_named(&mut self, name: &str, end_tag: Span) {
        let name = name.to_ascii_lowercase();
        if self.is_open(&name) {
            while self.open_names().next() != Some(&name) {
                self.close(Span { end: end_tag.start, ..end_tag });
            }
            self.close(end_tag);
        }
    }
}
