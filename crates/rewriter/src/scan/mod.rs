//! Finds text that nobody marked, and wraps it.

mod directives;
mod find;
mod import;
mod jsx;
mod names;
mod strings;
mod style;
mod text;
mod words;
mod wrap;

use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::syntax::{Language, Tree};
use potkit_extractor::{Extractor, FileMessages};
use potkit_po_model::{Diagnostic, Key, LineIndex};
use regex::Regex;

use crate::edits::Edits;
use crate::{Counts, Rewritten};
use text::{Place, Unmarked};

pub(crate) const TRANSLATED_AT_LOAD: &str = "translated-at-load";

/// What a [`Scanner`] takes for text, and how it wraps it.
#[derive(Debug, Clone)]
pub struct ScanOptions {
    /// What counts as a message already.
    pub extract: potkit_extractor::Options,
    /// The JSX attributes that people read.
    pub attributes: Vec<String>,
    /// Strings, templates and concatenations anywhere in the code are text if this matches a piece
    /// of them.
    pub pattern: Option<Regex>,
    /// The module from which `t`, `jt` and `c` are imported.
    pub module: String,
}

impl ScanOptions {
    /// The default [`attributes`](Self::attributes).
    pub const ATTRIBUTES: &[&str] = &[
        "alt",
        "aria-description",
        "aria-label",
        "aria-placeholder",
        "aria-roledescription",
        "aria-valuetext",
        "label",
        "placeholder",
        "title",
    ];

    /// The default [`pattern`](Self::pattern): a word in Cyrillic letters.
    pub const PATTERN: &str = r"\p{Cyrillic}{2}";
}

impl Default for ScanOptions {
    fn default() -> Self {
        Self {
            extract: potkit_extractor::Options::default(),
            attributes: Self::ATTRIBUTES.iter().map(|&name| name.to_owned()).collect(),
            pattern: Some(Regex::new(Self::PATTERN).expect("the default pattern is valid")),
            module: "ttag".to_owned(),
        }
    }
}

/// Finds and wraps unmarked text. One scanner serves any number of files and threads.
///
/// The extension of a `path` gives the language, which is otherwise JavaScript.
pub struct Scanner {
    options: ScanOptions,
    extractor: Extractor,
    ttag: Ttag,
}

impl Scanner {
    /// A scanner with these options.
    pub fn new(options: ScanOptions) -> Self {
        Self::with_extractor(Extractor::new(options.extract.clone()), options)
    }

    /// A scanner for which `extractor` says what is a message already, in place of `extract`.
    pub fn with_extractor(extractor: Extractor, mut options: ScanOptions) -> Self {
        options.extract = extractor.options().clone();
        Self { ttag: Ttag::new(options.extract.ttag.clone()), extractor, options }
    }

    /// An `unmarked-text` warning for each text, and any syntax errors, in source order.
    pub fn scan(&self, path: &str, source: &str) -> Vec<Diagnostic> {
        if self.extractor.is_markup(path) {
            return vec![markup_not_scanned()];
        }
        let Some(tree) = self.parse(path, source) else { return Vec::new() };
        let help = match tree.is_complete() {
            true => {
                "wrap it with `potkit scan --fix`, or put `potkit-ignore` in a comment before it"
            }
            false => UNPARSED_HELP,
        };
        let mut diagnostics = tree.diagnostics().to_vec();
        diagnostics.extend(self.find(path, &tree).iter().map(|text| unmarked(text, help)));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        diagnostics
    }

    /// Wraps each text in `t` or `jt`, and imports those. A file with syntax errors is left as it
    /// is, and its texts are reported.
    pub fn wrap<'s>(&self, path: &str, source: &'s str) -> Rewritten<'s> {
        if self.extractor.is_markup(path) {
            let diagnostics = vec![markup_not_scanned()];
            return Rewritten::new(source, Edits::default(), diagnostics, Counts::default());
        }
        let Some(tree) = self.parse(path, source) else { return Rewritten::unchanged(source) };
        let texts = self.find(path, &tree);
        let mut diagnostics = tree.diagnostics().to_vec();
        if texts.is_empty() || !tree.is_complete() {
            diagnostics.extend(texts.iter().map(|text| unmarked(text, UNPARSED_HELP)));
            return Rewritten::new(source, Edits::default(), diagnostics, Counts::default());
        }
        diagnostics.extend(texts.iter().filter(|text| text.at_load).map(translated_at_load));
        let counts = Counts { wrapped: texts.len(), ..Counts::default() };
        Rewritten::new(source, wrap::wrap(self, path, &tree, &texts), diagnostics, counts)
    }

    /// The messages that `source` has once it is wrapped, at their places in `source`. This makes
    /// the template of a project that wraps its text at build time.
    pub fn extract(&self, path: &str, source: &str) -> FileMessages {
        if self.extractor.is_markup(path) {
            return self.extractor.extract(path, source);
        }
        let wrapped = self.wrap(path, source);
        let mut file = self.extractor.extract(path, wrapped.code());
        if wrapped.is_changed() {
            let lines = LineIndex::new(source);
            for occurrence in &mut file.occurrences {
                occurrence.span = wrapped.origin_of_span(occurrence.span);
                occurrence.position = lines.position(occurrence.span.start as usize);
            }
            file.occurrences.sort_by_key(|occurrence| occurrence.span.start);
            file.diagnostics = file.diagnostics.into_iter().map(|d| wrapped.trace(d)).collect();
        } else if !file.parsed && !wrapped.diagnostics.is_empty() {
            (file.diagnostics, file.incomplete) = (wrapped.diagnostics, true);
        }
        file
    }

    /// The tree, unless the file can hold neither JSX nor a match of the pattern.
    fn parse<'s>(&self, path: &str, source: &'s str) -> Option<Tree<'s>> {
        let language = Language::from_path(path).unwrap_or_default();
        let may_have_jsx =
            language != Language::TypeScript && (source.contains("</") || source.contains("/>"));
        (may_have_jsx || self.pattern_for(source).is_some())
            .then(|| Tree::parse(source, language, self.options.extract.parser))
    }

    /// The pattern, unless no string in `source` can match it. That is known for the default only:
    /// another pattern may be anchored to the ends of a string.
    fn pattern_for(&self, source: &str) -> Option<&Regex> {
        self.options.pattern.as_ref().filter(|pattern| {
            pattern.as_str() != ScanOptions::PATTERN
                || pattern.is_match(source)
                || source.contains("\\u")
        })
    }

    /// The texts, without the strings that are a part of a message in any dialect.
    fn find<'t>(&self, path: &str, tree: &'t Tree<'t>) -> Vec<Unmarked<'t>> {
        let mut texts = find::find(self, tree);
        if texts.iter().any(|text| text.may_be_marked) {
            let messages = self.extractor.extract(path, tree.source()).occurrences;
            let mut spans = messages.iter().map(|message| message.span).peekable();
            let mut marked_until = 0;
            texts.retain(|text| {
                while let Some(span) = spans.next_if(|span| span.start < text.span.start) {
                    marked_until = span.end.max(marked_until);
                }
                !text.may_be_marked || marked_until < text.span.end
            });
        }
        texts
    }
}

const UNPARSED_HELP: &str = "mend the syntax error, so that `potkit scan --fix` can wrap the text";

fn markup_not_scanned() -> Diagnostic {
    Diagnostic::warning("markup-not-scanned", "Vue, Svelte and HTML files are not scanned")
        .with_help("mark the text in them by hand; `potkit extract` reads them")
}

fn quoted(text: &Unmarked<'_>) -> String {
    Key { context: None, id: &text.outline("{…}") }.to_string()
}

fn unmarked(text: &Unmarked<'_>, help: &str) -> Diagnostic {
    let what = match text.place {
        Place::Content => "text",
        Place::Attribute => "attribute",
        Place::Expression(_) => "string",
    };
    let description = format!("the {what} {} is not marked for translation", quoted(text));
    Diagnostic::warning("unmarked-text", description).at(text.span).with_help(help)
}

fn translated_at_load(text: &Unmarked<'_>) -> Diagnostic {
    let description = format!("{} is now translated once, when its module loads", quoted(text));
    Diagnostic::warning(TRANSLATED_AT_LOAD, description).at(text.span).with_help(
        "choose the locale before the module is imported, or move the text into a function",
    )
}
