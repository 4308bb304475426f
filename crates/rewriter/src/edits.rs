//! Replacements of spans, which may move and nest other parts of the source.

use std::cmp::Reverse;

use potkit_extractor::syntax::{Kind, Node};
use potkit_po_model::Span;

use crate::origins::Origins;

#[derive(Debug)]
enum Part {
    Text(String),
    /// A part of the source, with the edits inside it applied.
    Source(Span),
}

/// New code: text, and parts of the source.
#[derive(Debug, Default)]
pub(crate) struct Code(Vec<Part>);

impl Code {
    pub fn text(&mut self, text: &str) -> &mut Self {
        match self.0.last_mut() {
            Some(Part::Text(last)) => last.push_str(text),
            _ => self.0.push(Part::Text(text.to_owned())),
        }
        self
    }

    /// Adds a part of the source that starts no earlier than the span that this code replaces.
    pub fn source(&mut self, span: Span) -> &mut Self {
        self.0.push(Part::Source(span));
        self
    }

    /// Adds an expression where a comma would end it.
    pub fn element(&mut self, expression: Node<'_>) -> &mut Self {
        match expression.kind() {
            Kind::Sequence => self.text("(").source(expression.span()).text(")"),
            _ => self.source(expression.span()),
        }
    }

    pub fn append(&mut self, other: Self) -> &mut Self {
        self.0.extend(other.0);
        self
    }

    pub fn between(self, before: &str, after: &str) -> Self {
        let mut code = Self::from(before);
        code.append(self).text(after);
        code
    }

    pub fn starts_with(&self, characters: &[char]) -> bool {
        matches!(self.0.first(), Some(Part::Text(text)) if text.starts_with(characters))
    }
}

impl From<&str> for Code {
    fn from(text: &str) -> Self {
        Self(vec![Part::Text(text.to_owned())])
    }
}

/// One stretch of the result.
enum Stretch<'e> {
    Copied(Span),
    /// New text, and where the span that it replaces starts.
    Written(&'e str, u32),
}

/// The edits of one file. Two of them are disjoint, or one lies inside the other.
#[derive(Debug, Default)]
pub(crate) struct Edits(Vec<(Span, Code)>);

impl Edits {
    pub fn replace(&mut self, span: Span, code: impl Into<Code>) {
        self.0.push((span, code.into()));
    }

    /// Insertions at one offset appear in the order in which they were made.
    pub fn insert(&mut self, offset: u32, code: impl Into<Code>) {
        self.replace(Span { start: offset, end: offset }, code);
    }

    pub fn remove(&mut self, span: Span) {
        self.replace(span, Code::default());
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Makes these the edits of another text, in which each span is at its `place`. `spell` gets
    /// each new text, and the offset of its edit there.
    pub fn relocate(&mut self, place: impl Fn(Span) -> Span, spell: impl Fn(&str, u32) -> String) {
        for (span, code) in &mut self.0 {
            *span = place(*span);
            for part in &mut code.0 {
                match part {
                    Part::Text(text) => *text = spell(text, span.start),
                    Part::Source(inner) => *inner = place(*inner),
                }
            }
        }
    }

    /// The parts of `source` that are still in the result.
    pub fn survivors(&mut self, source: &str) -> Survivors {
        let mut spans = Vec::new();
        self.walk(source, |stretch| {
            if let Stretch::Copied(span) = stretch {
                spans.push(span);
            }
        });
        spans.sort_unstable();
        Survivors(spans)
    }

    pub fn apply(mut self, source: &str) -> (String, Origins) {
        let (mut code, mut origins) = (String::with_capacity(source.len()), Origins::default());
        self.walk(source, |stretch| match stretch {
            Stretch::Copied(span) => {
                origins.copied(code.len(), span.start);
                code.push_str(&source[span.range()]);
            }
            Stretch::Written(text, origin) => {
                origins.written(code.len(), origin);
                code.push_str(text);
            }
        });
        (code, origins)
    }

    /// Goes through the result in order. Messages nest to any depth, so this does not recurse.
    fn walk<'e>(&'e mut self, source: &str, mut visit: impl FnMut(Stretch<'e>)) {
        enum Task<'e> {
            Write(&'e str, u32),
            /// A span, and the first edit that may apply to it.
            Copy(Span, usize),
        }
        self.0.sort_by_key(|(span, _)| (span.start, span.end > span.start, Reverse(span.end)));
        let edits = &self.0;
        let mut tasks = vec![Task::Copy(Span::new(0, source.len()), 0)];
        while let Some(task) = tasks.pop() {
            let (span, first) = match task {
                Task::Copy(span, first) => (span, first),
                Task::Write("", _) => continue,
                Task::Write(text, origin) => {
                    visit(Stretch::Written(text, origin));
                    continue;
                }
            };
            let first = first.max(edits.partition_point(|(edited, _)| edited.start < span.start));
            let next = (first..edits.len())
                .take_while(|&index| edits[index].0.start <= span.end)
                .find(|&index| edits[index].0.end <= span.end);
            let end = next.map_or(span.end, |index| edits[index].0.start);
            if span.start < end {
                visit(Stretch::Copied(Span { start: span.start, end }));
            }
            let Some(index) = next else { continue };
            let (edited, code) = &edits[index];
            tasks.push(Task::Copy(Span { start: edited.end, end: span.end }, index + 1));
            tasks.extend(code.0.iter().rev().map(|part| match part {
                Part::Text(text) => Task::Write(text, edited.start),
                Part::Source(inner) => Task::Copy(*inner, index + 1),
            }));
        }
    }
}

/// The spans of a source that its edits keep, in order.
pub(crate) struct Survivors(Vec<Span>);

impl Survivors {
    pub fn contains(&self, node: Node<'_>) -> bool {
        let start = node.span().start;
        let after = self.0.partition_point(|span| span.start <= start);
        self.0[..after].last().is_some_and(|span| start < span.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_apply_inside_the_parts_that_other_edits_move() {
        let mut swapped = Code::default();
        swapped.source(Span::new(4, 7)).text("+").source(Span::new(0, 3));
        let mut edits = Edits::default();
        edits.replace(Span::new(0, 1), "A");
        edits.replace(Span::new(0, 7), swapped);
        edits.replace(Span::new(4, 7), "D");
        edits.insert(0, "1");
        edits.insert(8, "2");
        assert_eq!(edits.apply("abc def;").0, "1D+Abc;2");
    }
}
