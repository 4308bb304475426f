//! Reads a component of Astro: its frontmatter, and markup with code in braces.
//!
//! That code may hold markup again. Such markup becomes an array of the code inside it, which so
//! keeps its scope: `list.map(a => <b>{f(a)}</b>)` is read as `list.map(a => [[f(a)],])`.

use potkit_po_model::Span;

use super::braces::{TopLevel, starts_markup};
use super::comments::MarkupComment;
use super::document::{Document, Reading, too_deep, unclosed};
use super::program::Segment;
use super::tag::Braces;
use crate::syntax::Language;

const FENCE: &str = "---";

/// How deep code and markup may alternate. Each level is one of recursion.
const MAX_ALTERNATIONS: usize = 64;

pub(super) fn read(mut document: Document<'_>) -> Document<'_> {
    document.program.has_entities = false;
    document.default_script = Language::TypeScript;
    let mut reader = Reader { document, code: Vec::new(), alternations: 0 };
    let reading = reader.frontmatter().and_then(|start| reader.markup(start, None));
    reader.document.finish(reading.map(drop))
}

struct Reader<'s> {
    document: Document<'s>,
    /// The outermost code in braces, as far as it has been read.
    code: Vec<Segment>,
    /// How many pairs of braces are open.
    alternations: usize,
}

/// Each method gives the offset at which to go on.
impl Reader<'_> {
    fn frontmatter(&mut self) -> Reading<usize> {
        let source = self.document.source;
        let mut rest = source.trim_start_matches('\u{FEFF}').trim_start();
        while let Some((_, after)) = rest.strip_prefix("<!--").and_then(|it| it.split_once("-->")) {
            rest = after.trim_start();
        }
        if !rest.starts_with(FENCE) {
            return Ok(0);
        }
        let start = source.len() - rest.len() + FENCE.len();
        let fence = TopLevel::new(source, start).until_line_that_starts_with(FENCE);
        let end = fence.ok_or_else(|| unclosed(FENCE, start - FENCE.len()))?;
        self.document.program.script(Span::new(start, end), Language::TypeScript);
        Ok(end + FENCE.len())
    }

    /// Reads to the end of the file or, inside code, until only `outer` elements are open.
    fn markup(&mut self, mut at: usize, outer: Option<usize>) -> Reading<usize> {
        let (source, first, mut fragments) = (self.document.source, at, 0_usize);
        while let Some(offset) = memchr::memchr2(b'<', b'{', &source.as_bytes()[at..]) {
            let start = at + offset;
            at = match &source.as_bytes()[start..] {
                [b'{', ..] => self.braces(start)?,
                [b'<', b'>', ..] => {
                    fragments += 1;
                    start + 2
                }
                [b'<', b'/', b'>', ..] => {
                    fragments = fragments.saturating_sub(1);
                    start + 3
                }
                _ => match self.document.read_other_than_start_tag(start)? {
                    Some(end) => end,
                    None => self.element(start)?,
                },
            };
            // Code may hold several elements side by side.
            let is_done =
                fragments == 0 && outer.is_some_and(|outer| self.document.depth() <= outer);
            if is_done && !starts_markup(source[at..].trim_start()) {
                return Ok(at);
            }
        }
        outer.map_or(Ok(source.len()), |_| Err(unclosed("<", first)))
    }

    fn element(&mut self, start: usize) -> Reading<usize> {
        let element = self.document.read_start_tag(start, Braces::CodeOutsideQuotes)?;
        for expression in &element.expressions {
            let start = expression.start as usize;
            if self.document.source[..start].ends_with('{') {
                self.braces(start - 1)?;
            } else {
                self.in_array(*expression, |reader| {
                    reader.code.push(Segment::Copy(*expression));
                    Ok(expression.end as usize)
                })?;
            }
        }
        if matches!(element.name, "script" | "style") || element.attribute("is:raw").is_some() {
            return self.document.read_raw(element);
        }
        self.document.start(element, 0)
    }

    /// Reads the code in the braces that open at `open`.
    fn braces(&mut self, open: usize) -> Reading<usize> {
        let end = self.in_array(Span::new(open, open + 1), |reader| reader.code(open))?;
        let inside = self.document.source[open + 1..end].trim();
        if inside.starts_with("/*") && inside.find("*/") == Some(inside.len() - 2) {
            self.document.comments.push(MarkupComment::new(Span::new(open, end + 1)));
        }
        Ok(end + 1)
    }

    /// An array takes a spread, and nothing but a comment, as well as an expression.
    fn in_array(
        &mut self,
        opener: Span,
        read: impl FnOnce(&mut Self) -> Reading<usize>,
    ) -> Reading<usize> {
        if self.alternations == MAX_ALTERNATIONS {
            return Err(too_deep(opener, MAX_ALTERNATIONS));
        }
        self.code.push(Segment::Text("[", opener.start));
        self.alternations += 1;
        let end = read(self)?;
        self.alternations -= 1;
        let is_outermost = self.alternations == 0;
        self.code.push(Segment::Text(if is_outermost { "\n];\n" } else { "\n]," }, end as u32));
        if is_outermost {
            self.document.program.composed(&std::mem::take(&mut self.code));
        }
        Ok(end)
    }

    /// Gives the offset of the `}` that closes `open`.
    fn code(&mut self, open: usize) -> Reading<usize> {
        let mut tokens = TopLevel::new(self.document.source, open + 1).with_markup();
        let mut copied = open + 1;
        loop {
            let stop = tokens.find(|&(_, token)| token == "}" || token == "<");
            let (at, token) = stop.ok_or_else(|| unclosed("{", open))?;
            self.code.push(Segment::Copy(Span::new(copied, at)));
            if token == "}" {
                return Ok(at);
            }
            self.code.push(Segment::Text(" [", at as u32));
            copied = self.markup(at, Some(self.document.depth()))?;
            self.code.push(Segment::Text("]", copied as u32));
            tokens.resume_after_value(copied);
        }
    }
}
