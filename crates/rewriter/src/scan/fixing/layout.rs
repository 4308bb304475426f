//! Keeps the indentation right where code is moved or gets a block around it.

use potkit_extractor::syntax::{Kind, Tree};
use potkit_po_model::Span;

use crate::edits::Edits;

pub(super) struct Layout<'t> {
    tree: &'t Tree<'t>,
    /// One level of the file's indentation.
    unit: &'t str,
    /// The parts whose lines move, outer ones first, each with how far.
    shifts: Vec<(Span, isize)>,
}

impl<'t> Layout<'t> {
    pub fn new(tree: &'t Tree<'t>) -> Self {
        let code = tree.source().lines().filter(|line| !line.trim_start().starts_with('*'));
        let mut indents = code.filter(|line| !line.trim().is_empty()).map(indentation);
        Self { tree, unit: indents.find(|it| !it.is_empty()).unwrap_or("  "), shifts: Vec::new() }
    }

    /// The line that holds `offset`, up to there.
    pub fn line_before(&self, offset: u32) -> &'t str {
        let before = &self.tree.source()[..offset as usize];
        &before[before.rfind('\n').map_or(0, |line_feed| line_feed + 1)..]
    }

    /// The new indentation of the line that holds `offset`, `levels` deeper.
    pub fn indent(&self, offset: u32, levels: usize) -> String {
        let width = indentation(self.line_before(offset)).len();
        let width = width.saturating_add_signed(self.shift_at(offset)) + levels * self.unit.len();
        self.unit[..1].repeat(width)
    }

    /// Notes that `span` now starts on a line with this `indent`. Outer spans must come first.
    pub fn move_to(&mut self, span: Span, indent: &str) {
        let old = indentation(self.line_before(span.start)).len();
        self.shifts.push((span, indent.len() as isize - old as isize));
    }

    fn shift_at(&self, offset: u32) -> isize {
        let holds = |(span, _): &&(Span, isize)| (span.start..span.end).contains(&offset);
        self.shifts.iter().rfind(holds).map_or(0, |&(_, shift)| shift)
    }

    /// Indents the later lines of what has moved, except those inside a literal.
    pub fn write(&self, edits: &mut Edits) {
        let source = self.tree.source();
        let starts = self.shifts.iter().flat_map(|(span, _)| {
            source[span.range()].match_indices('\n').map(|(at, _)| span.start as usize + at + 1)
        });
        let mut starts: Vec<_> = starts.collect();
        starts.sort_unstable();
        starts.dedup();
        for start in starts {
            let old = Span::new(start, start + indentation(&source[start..]).len());
            let around = self.tree.node_around(Span::new(start, start)).kind();
            let is_literal = matches!(
                around,
                Kind::Template | Kind::TemplateText | Kind::String | Kind::JsxString
            );
            let shift = self.shift_at(old.start);
            if shift != 0 && !is_literal && !source[old.end as usize..].starts_with(['\r', '\n']) {
                edits.replace(
                    old,
                    &*self.unit[..1].repeat(old.range().len().saturating_add_signed(shift)),
                );
            }
        }
    }
}

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
