//! From the text of one file to its messages.

use potkit_po_model::{Diagnostic, LineIndex};

use crate::dialects::ttag::Ttag;
use crate::dialects::{DialectName, Found, Registered, Setup, SourceFile};
use crate::markup::{self, Format};
use crate::syntax::{Language, Snippet, Tree};
use crate::{CommentOptions, Occurrence, Options, Settings, comments};

/// Finds the messages in source texts. One extractor serves any number of files and threads.
pub struct Extractor {
    setup: Setup,
    dialects: Vec<Registered>,
    markup: markup::Reader,
}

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

impl Extractor {
    /// Prepares the dialects that `options` asks for.
    pub fn new(options: Options) -> Self {
        Self::with_settings(options, Settings::default())
    }

    /// Prepares the dialects that `options` and `settings` ask for.
    pub fn with_settings(options: Options, settings: Settings) -> Self {
        let setup = Setup { options, settings };
        let dialects = DialectName::ALL.iter().filter_map(|&name| Registered::new(name, &setup));
        Self { dialects: dialects.collect(), markup: markup::Reader::new(&setup), setup }
    }

    /// The options that this extractor was made with.
    pub fn options(&self) -> &Options {
        &self.setup.options
    }

    /// The settings that this extractor was made with.
    pub fn settings(&self) -> &Settings {
        &self.setup.settings
    }

    /// The dialects in use, in the order in which they get to claim a call.
    pub fn dialects(&self) -> impl Iterator<Item = DialectName> {
        self.dialects.iter().map(|dialect| dialect.name)
    }

    /// The recogniser that finds ttag's messages for this extractor.
    pub fn ttag(&self) -> Ttag {
        Ttag::from_setup(&self.setup)
    }

    /// Whether a file of this name is a source that a search of a folder should pick up.
    pub fn reads(&self, path: &str) -> bool {
        let declares_types = [".d.ts", ".d.mts", ".d.cts"].iter().any(|end| path.ends_with(end));
        match self.markup.format(path) {
            Some(format) => format != Format::Html || self.markup.searches_html,
            None => Language::from_path(path).is_some() && !declares_types,
        }
    }

    /// Whether a file of this name is read as Vue, Svelte, Astro or HTML, and not as a script.
    pub fn is_markup(&self, path: &str) -> bool {
        self.markup.format(path).is_some()
    }

    /// Whether `source` holds a keyword of any dialect. If not, it need not be parsed.
    pub fn may_find_messages(&self, source: &str) -> bool {
        self.dialects.iter().any(|dialect| dialect.is_triggered_by(source))
    }

    /// The messages in `source`. The extension of `path` gives the language, which is otherwise
    /// JavaScript. `path` is relative to the project and has `/` between its parts.
    pub fn extract(&self, path: &str, source: &str) -> FileMessages {
        if let Some(format) = self.markup.format(path) {
            return self.markup.extract(format, (path, source), &self.dialects, self.options());
        }
        let triggered: Vec<_> =
            self.dialects.iter().filter(|dialect| dialect.is_triggered_by(source)).collect();
        if triggered.is_empty() {
            return FileMessages::default();
        }
        let whole = Snippet::whole(source, Language::from_path(path).unwrap_or_default());
        let tree = Tree::parse_snippets(source, &[whole], self.options().parser);
        search(path, &tree, &triggered, &self.options().comments)
    }
}

/// What `dialects` find in `tree`.
pub(crate) fn search(
    path: &str,
    tree: &Tree<'_>,
    dialects: &[&Registered],
    comments: &CommentOptions,
) -> FileMessages {
    let file = SourceFile { path, tree };
    let mut found = Found::default();
    dialects.iter().for_each(|dialect| dialect.extract(&file, &mut found));

    let Found { mut occurrences, mut diagnostics, incomplete, .. } = found;
    occurrences.sort_by_key(|occurrence| occurrence.span.start);
    if !occurrences.is_empty() {
        let lines = LineIndex::new(tree.source());
        for occurrence in &mut occurrences {
            occurrence.position = lines.position(occurrence.span.start as usize);
        }
        comments::attach(comments, tree, &lines, &mut occurrences);
    }
    limit(&mut diagnostics);
    diagnostics.extend_from_slice(tree.diagnostics());
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    FileMessages {
        occurrences,
        diagnostics,
        parsed: true,
        incomplete: incomplete || !tree.is_complete(),
    }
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
