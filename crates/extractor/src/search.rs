//! Runs the dialects over the tree of one file.

use std::sync::Arc;

use potkit_po_model::{Diagnostic, LineIndex};

use crate::dialects::{Found, Registered, SourceFile};
use crate::modules::Modules;
use crate::syntax::Tree;
use crate::{CommentOptions, Occurrence, comments};

/// What one file holds.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileMessages {
    /// The messages, in source order.
    pub occurrences: Vec<Occurrence>,
    /// Warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the file was parsed. One that holds no keyword is not.
    pub parsed: bool,
    /// Whether a part of the file could not be parsed, so that messages may be missing.
    pub incomplete: bool,
}

/// The dialects that the text of one file has triggered, and what they need.
pub(crate) struct Search<'e> {
    pub path: &'e str,
    pub dialects: Vec<&'e Registered>,
    /// Those that the list of dialects leaves out. Their messages are only reported.
    pub unlisted: Vec<&'e Registered>,
    pub modules: Option<&'e Arc<dyn Modules>>,
    pub comments: &'e CommentOptions,
}

impl Search<'_> {
    /// Whether there is nothing to look for, so that the file need not be parsed.
    pub fn is_empty(&self) -> bool {
        self.dialects.is_empty() && self.unlisted.is_empty()
    }

    pub fn run(&self, tree: &Tree<'_>) -> FileMessages {
        let file = SourceFile { path: self.path, tree, modules: self.modules };
        let mut found = Found::default();
        self.dialects.iter().for_each(|dialect| dialect.extract(&file, &mut found));
        let mut occurrences = std::mem::take(&mut found.occurrences);
        let mut diagnostics = std::mem::take(&mut found.diagnostics);
        // A file that only an unlisted dialect wanted parsed has no message that an error could hide.
        let has_dialects = !self.dialects.is_empty();
        let incomplete = found.incomplete || has_dialects && !tree.is_complete();

        occurrences.sort_by_key(|occurrence| occurrence.span.start);
        if !occurrences.is_empty() {
            let lines = LineIndex::new(tree.source());
            for occurrence in &mut occurrences {
                occurrence.position = lines.position(occurrence.span.start as usize);
            }
            comments::attach(self.comments, tree, &lines, &mut occurrences);
        }
        limit(&mut diagnostics);
        for dialect in &self.unlisted {
            dialect.extract(&file, &mut found);
            diagnostics.extend(found.occurrences.drain(..).next().as_ref().map(unlisted));
        }
        diagnostics.extend(tree.diagnostics().iter().filter(|_| has_dialects).cloned());
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        FileMessages { occurrences, diagnostics, parsed: true, incomplete }
    }
}

fn unlisted(message: &Occurrence) -> Diagnostic {
    let name = message.dialect.as_str();
    let description = format!(
        "`dialects` leaves out `{name}`, so this message and any like it are not extracted"
    );
    let help = format!("add `{name}` to `dialects` in [extract], or to `ignored-dialects`");
    Diagnostic::warning("unlisted-dialect", description).at(message.span).with_help(help)
}

/// A bundle can have a warning on every call, and nobody reads that many.
pub(crate) fn limit(diagnostics: &mut Vec<Diagnostic>) {
    const MAX_WARNINGS: usize = 1000;
    if diagnostics.len() > MAX_WARNINGS {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        let rest = diagnostics.split_off(MAX_WARNINGS);
        let description = format!("{} more warnings from here on are not shown", rest.len());
        let summary = Diagnostic::warning("too-many-warnings", description).at(rest[0].span);
        diagnostics.push(summary.with_help("exclude the file if it is generated"));
    }
}
