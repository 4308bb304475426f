//! Finds text that nobody marked, and wraps it.

mod at_load;
mod choices;
mod directives;
mod edges;
mod effects;
mod find;
mod fixing;
mod import;
mod jsx;
mod judging;
mod names;
mod obstacles;
mod options;
mod report;
mod strings;
mod style;
mod text;
mod words;
mod wrap;

use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::syntax::{Language, Tree};
use potkit_extractor::{Extractor, FileMessages, Occurrence};
use potkit_po_model::{Diagnostic, LineIndex};
use regex::Regex;
use rustc_hash::FxHashSet;

use crate::edits::Edits;
use crate::{Counts, Rewritten};
use directives::Directives;
use find::Criteria;
pub(crate) use find::Timing;
pub use options::{Rules, ScanOptions};
pub use report::{ScanReport, ScanSurvey};
use text::{Obstacle, Unmarked};

/// Finds and wraps unmarked text. One scanner serves any number of files and threads.
///
/// The extension of a `path` gives the language, which is otherwise JavaScript.
pub struct Scanner {
    options: ScanOptions,
    extractor: Extractor,
    rules: Rules,
    keys: FxHashSet<String>,
}

impl Scanner {
    /// A scanner with these options and the [basic rules](Rules::Basic).
    pub fn new(options: ScanOptions) -> Self {
        Self::with_extractor(Extractor::new(options.extract.clone()), options)
    }

    /// A scanner for which `extractor` says what is a message already, in place of `extract`.
    pub fn with_extractor(extractor: Extractor, mut options: ScanOptions) -> Self {
        options.extract = extractor.options().clone();
        Self { extractor, options, rules: Rules::Basic, keys: FxHashSet::default() }
    }

    /// This scanner with other rules.
    #[must_use]
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    /// Keeps the full rules from wrapping the [`keys`](ScanSurvey::keys) of other files.
    pub fn add_keys(&mut self, keys: impl IntoIterator<Item = String>) {
        self.keys.extend(keys);
    }

    /// What `source` says about how the other files of its project may be wrapped.
    pub fn survey(&self, path: &str, source: &str) -> ScanSurvey {
        let Some(tree) = self.parse(path, source) else { return ScanSurvey::default() };
        let messages = self.extractor.extract_tree(path, &tree).occurrences;
        let mut dialects: Vec<_> = messages.iter().map(|message| message.dialect).collect();
        dialects.dedup();
        ScanSurvey { keys: judging::keys_in(&tree), dialects }
    }

    /// An `unmarked-text` warning for each text, and any syntax errors, in source order. The full
    /// rules also warn of each message that is translated while its module loads.
    pub fn scan(&self, path: &str, source: &str) -> Vec<Diagnostic> {
        self.report(path, source).diagnostics
    }

    /// What [`scan`](Self::scan) gives, and what it leaves out.
    pub fn report(&self, path: &str, source: &str) -> ScanReport {
        if self.extractor.is_markup(path) {
            return ScanReport {
                diagnostics: vec![report::markup_not_scanned()],
                doubtful: Vec::new(),
            };
        }
        let Some(tree) = self.parse(path, source) else { return ScanReport::default() };
        let mut report =
            ScanReport { diagnostics: tree.diagnostics().to_vec(), doubtful: Vec::new() };
        let messages = self.extractor.extract_tree(path, &tree).occurrences;
        for text in self.find(Timing::AtRunTime, path, &tree, || messages.clone()) {
            let is_doubtful = text.obstacle == Some(Obstacle::Doubtful);
            let list = if is_doubtful { &mut report.doubtful } else { &mut report.diagnostics };
            list.push(report::unmarked(&text, tree.is_complete()));
        }
        if self.rules == Rules::Full {
            let (mut early, mut directives) =
                (at_load::report(&tree, &messages), Directives::new(&tree));
            early.retain(|warning| {
                warning.span.is_some_and(|it| !directives.at(it.start).is_ignored)
            });
            report.diagnostics.extend(early);
        }
        report.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        report
    }

    /// Wraps each text in `t`, `jt` or `ngettext`, and imports those. What is left is reported,
    /// which in a file with syntax errors is everything.
    pub fn wrap<'s>(&self, path: &str, source: &'s str) -> Rewritten<'s> {
        self.wrap_for(Timing::AtRunTime, path, source)
    }

    pub(crate) fn wrap_for<'s>(
        &self,
        timing: Timing,
        path: &str,
        source: &'s str,
    ) -> Rewritten<'s> {
        if self.extractor.is_markup(path) {
            let diagnostics = vec![report::markup_not_scanned()];
            return Rewritten::new(source, Edits::default(), diagnostics, Counts::default());
        }
        let Some(tree) = self.parse(path, source) else { return Rewritten::unchanged(source) };
        let mut texts =
            self.find(timing, path, &tree, || self.extractor.extract_tree(path, &tree).occurrences);
        texts.retain(|text| text.obstacle != Some(Obstacle::Doubtful));
        let mut diagnostics = tree.diagnostics().to_vec();
        let left = texts.extract_if(.., |text| text.obstacle.is_some() || !tree.is_complete());
        diagnostics.extend(left.map(|text| report::unmarked(&text, false)));
        let early = texts.iter().filter(|text| text.at_load && timing == Timing::AtRunTime);
        diagnostics.extend(early.map(report::now_translated_at_load));
        let setup = (&self.options, &self.ttag(path));
        let edits = match self.rules {
            _ if texts.is_empty() => Edits::default(),
            Rules::Basic => wrap::wrap(setup, path, &tree, &texts),
            Rules::Full => fixing::fix(setup, path, &tree, &texts),
        };
        Rewritten::new(
            source,
            edits,
            diagnostics,
            Counts { wrapped: texts.len(), ..Counts::default() },
        )
    }

    /// The messages that `source` has once it is wrapped, at their places in `source`. This makes
    /// the template of a project that wraps its text at build time.
    pub fn extract(&self, path: &str, source: &str) -> FileMessages {
        if self.extractor.is_markup(path) {
            return self.extractor.extract(path, source);
        }
        let wrapped = self.wrap_for(Timing::Inlined, path, source);
        let mut file = self.extractor.extract(path, wrapped.code());
        if wrapped.is_changed() {
            let lines = LineIndex::new(source);
            for occurrence in &mut file.occurrences {
                occurrence.span = wrapped.origin_of_span(occurrence.span);
                occurrence.position = lines.position(occurrence.span.start as usize);
            }
            file.occurrences.sort_by_key(|occurrence| occurrence.span.start);
            file.diagnostics = file.diagnostics.into_iter().map(|d| wrapped.trace(d)).collect();
        }
        let is_unmarked = |diagnostic: &Diagnostic| diagnostic.code == "unmarked-text";
        if !file.parsed && !wrapped.diagnostics.iter().all(is_unmarked) {
            (file.diagnostics, file.incomplete) = (wrapped.diagnostics, true);
        } else if self.rules == Rules::Full {
            file.diagnostics.extend(wrapped.diagnostics.into_iter().filter(is_unmarked));
            file.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        }
        file
    }

    fn ttag(&self, path: &str) -> Ttag {
        match self.rules {
            Rules::Basic => Ttag::new(self.options.extract.ttag.clone()),
            Rules::Full => self.extractor.ttag(path),
        }
    }

    /// The tree, unless the file can hold nothing that the rules look for.
    fn parse<'s>(&self, path: &str, source: &'s str) -> Option<Tree<'s>> {
        let language = Language::from_path(path).unwrap_or_default();
        let may_have_jsx =
            language != Language::TypeScript && (source.contains("</") || source.contains("/>"));
        (self.rules == Rules::Full || may_have_jsx || self.pattern_for(source).is_some())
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

    /// The texts, without the strings that are a part of one of `messages`.
    fn find<'t>(
        &self,
        timing: Timing,
        path: &str,
        tree: &'t Tree<'t>,
        messages: impl FnOnce() -> Vec<Occurrence>,
    ) -> Vec<Unmarked<'t>> {
        let criteria = Criteria {
            options: &self.options,
            rules: self.rules,
            timing,
            ttag: self.ttag(path),
            pattern: self.pattern_for(tree.source()),
            keys: &self.keys,
        };
        let mut texts = find::find(criteria, tree);
        if texts.iter().any(|text| text.may_be_marked) {
            let mut spans = messages().into_iter().map(|message| message.span).peekable();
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
