//! The result of rewriting one file.

use std::borrow::Cow;

use potkit_po_model::{Diagnostic, Span};

use crate::edits::Edits;
use crate::origins::Origins;
use crate::{literal, source_map};

/// What was done to the messages of one file.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Texts that were wrapped in `t` or `jt`.
    pub wrapped: usize,
    /// Messages that became their translation.
    pub translated: usize,
    /// Messages that became their source text.
    pub untranslated: usize,
    /// ICU messages that got an id, or became a `formatMessage` call.
    pub described: usize,
    /// Calls that were left as they are.
    pub left_alone: usize,
    /// Imports of `addLocale`, `useLocale` and the like that became empty functions.
    pub stubs: usize,
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.wrapped += other.wrapped;
        self.translated += other.translated;
        self.untranslated += other.untranslated;
        self.described += other.described;
        self.left_alone += other.left_alone;
        self.stubs += other.stubs;
    }
}

/// The new code for one source.
#[derive(Debug, Clone)]
pub struct Rewritten<'s> {
    /// Warnings and errors in source order. Their spans point into the source, not into the code.
    pub diagnostics: Vec<Diagnostic>,
    /// What was done.
    pub counts: Counts,
    source: &'s str,
    code: Cow<'s, str>,
    /// One for each step, the first step first.
    origins: Vec<Origins>,
}

impl<'s> Rewritten<'s> {
    pub(crate) fn unchanged(source: &'s str) -> Self {
        Self::new(source, Edits::default(), Vec::new(), Counts::default())
    }

    pub(crate) fn new(
        source: &'s str,
        edits: Edits,
        mut diagnostics: Vec<Diagnostic>,
        counts: Counts,
    ) -> Self {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        if edits.is_empty() {
            return Self { diagnostics, counts, source, code: source.into(), origins: Vec::new() };
        }
        let (code, origins) = edits.apply(source);
        Self { diagnostics, counts, source, code: code.into(), origins: vec![origins] }
    }

    /// The code.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Whether the code differs from the source.
    pub fn is_changed(&self) -> bool {
        !self.origins.is_empty()
    }

    /// A source map (version 3, as JSON) that calls the source `name` and includes its text.
    pub fn source_map(&self, name: &str) -> String {
        source_map::to_json(name, self.source, &self.code, |offset| self.origin(offset))
    }

    /// Spells as escapes the characters that `fits` rejects, for a file whose charset lacks them.
    /// It must accept every character of the source: all others stand in literals.
    #[must_use]
    pub fn escape_unless(self, fits: impl Fn(char) -> bool) -> Self {
        self.then(|code| {
            let mut edits = Edits::default();
            for (offset, character) in
                code.char_indices().filter(|&(_, c)| !c.is_ascii() && !fits(c))
            {
                let span = Span::new(offset, offset + character.len_utf8());
                edits.replace(span, &*literal::unicode_escape(character));
            }
            Rewritten::new(code, edits, Vec::new(), Counts::default())
        })
    }

    /// The offset in the source for one in the code.
    pub(crate) fn origin(&self, offset: u32) -> u32 {
        self.origins.iter().rfold(offset, |offset, step| step.of(offset))
    }

    /// The span in the source for one in the code. New code has a start there, but no length.
    pub(crate) fn origin_of_span(&self, span: Span) -> Span {
        let start = self.origin(span.start) as usize;
        let last = self.origin(span.end.saturating_sub(1).max(span.start)) as usize;
        Span::new(start, self.source.ceil_char_boundary(last + 1).max(start))
    }

    /// Points a diagnostic about the code at the source.
    pub(crate) fn trace(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let related = diagnostic.related.iter_mut().map(|(span, _)| span);
        for span in diagnostic.span.iter_mut().chain(related) {
            *span = self.origin_of_span(*span);
        }
        diagnostic
    }

    /// Rewrites the code again, and keeps the way back to the first source.
    pub(crate) fn then(mut self, step: impl FnOnce(&str) -> Rewritten<'_>) -> Self {
        let next = step(&self.code);
        let is_changed = next.is_changed();
        let Rewritten { diagnostics, counts, code, origins, .. } = next;
        let code = is_changed.then(|| code.into_owned());
        let traced: Vec<_> = diagnostics.into_iter().map(|error| self.trace(error)).collect();
        self.diagnostics.extend(traced);
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        self.diagnostics.dedup();
        self.counts += counts;
        self.origins.extend(origins);
        Self { code: code.map_or(self.code, Cow::Owned), ..self }
    }
}
