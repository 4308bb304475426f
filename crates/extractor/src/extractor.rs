//! From the text of one file to its messages.

use std::sync::Arc;

use potkit_po_model::Span;

use crate::dialects::ttag::Ttag;
use crate::dialects::{DialectName, Registered, Setup};
use crate::markup::{self, Component, Format};
use crate::modules::{Modules, has_tag_from_project};
use crate::search::Search;
use crate::syntax::{Language, Tree};
use crate::trigger::{Groups, Triggers};
use crate::{FileMessages, Options, Settings};

/// Finds the messages in source texts. One extractor serves any number of files and threads.
#[derive(Clone)]
pub struct Extractor {
    setup: Arc<Setup>,
    dialects: Vec<Arc<Registered>>,
    /// The dialects whose messages are reported instead of extracted.
    unlisted: Vec<Arc<Registered>>,
    /// A group for each of `dialects`, and then for each of `unlisted`.
    triggers: Arc<Triggers>,
    markup: Arc<markup::Reader>,
    modules: Option<Arc<dyn Modules>>,
}

impl Extractor {
    /// Prepares the dialects that `options` asks for.
    pub fn new(options: Options) -> Self {
        Self::with_settings(options, Settings::default())
    }

    /// Prepares the dialects that `options` and `settings` ask for.
    pub fn with_settings(options: Options, settings: Settings) -> Self {
        let setup = Setup { options, settings };
        let dialects: Vec<_> = Registered::all(&setup).map(Arc::new).collect();
        Self {
            triggers: triggers_of(&dialects, &[]),
            dialects,
            unlisted: Vec::new(),
            markup: Arc::new(markup::Reader::new(&setup)),
            modules: None,
            setup: Arc::new(setup),
        }
    }

    /// Follows imports through `modules`, so that a wrapper of ttag needs no configuration.
    pub fn following(self, modules: Arc<dyn Modules>) -> Self {
        Self { modules: Some(modules), ..self }
    }

    /// Warns, once in each file, of the messages that only `unrestricted` would find. Those are
    /// the options as they would be without a list of dialects.
    pub fn reporting_unlisted(self, unrestricted: Options) -> Self {
        let has_more_keywords = unrestricted.calls.keywords != self.options().calls.keywords;
        let setup = Setup { options: unrestricted, settings: self.settings().clone() };
        let unlisted = Registered::all(&setup).filter(|dialect| {
            self.dialects().all(|listed| listed != dialect.name)
                || dialect.name == DialectName::Calls && has_more_keywords
        });
        let unlisted: Vec<_> = unlisted.map(Arc::new).collect();
        Self { triggers: triggers_of(&self.dialects, &unlisted), unlisted, ..self }
    }

    /// This extractor with only the dialects that `keep` accepts.
    pub fn only(&self, keep: impl Fn(DialectName) -> bool) -> Self {
        let dialects: Vec<_> = self.dialects.iter().filter(|it| keep(it.name)).cloned().collect();
        Self {
            triggers: triggers_of(&dialects, &[]),
            dialects,
            unlisted: Vec::new(),
            ..self.clone()
        }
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

    /// The recogniser that finds ttag's messages in the file at `path`.
    pub fn ttag(&self, path: &str) -> Ttag {
        Ttag::from_setup(&self.setup).in_file(path, self.modules.as_ref())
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

    /// The code in `source`, if `path` names a Vue, Svelte or Astro file.
    pub fn component<'s>(&self, path: &str, source: &'s str) -> Option<Component<'s>> {
        let format = self.markup.format(path).filter(|&format| format != Format::Html)?;
        Some(Component::read(format, source))
    }

    /// Whether `source` holds a keyword of any dialect. If not, it need not be parsed.
    pub fn may_find_messages(&self, source: &str) -> bool {
        self.dialects.iter().any(|dialect| dialect.is_triggered_by(source))
    }

    /// Like [`may_find_messages`](Self::may_find_messages), but it also sees a tag of any name that
    /// the file at `path` imports from the project.
    pub fn may_find_messages_in(&self, path: &str, source: &str) -> bool {
        !self.search(path, source).dialects.is_empty()
    }

    /// The first keyword that seems to be called with a text, in a file that cannot be parsed.
    pub fn first_keyword_call(&self, text: &str) -> Option<Span> {
        self.dialects.iter().filter_map(|dialect| dialect.first_call_in(text)).min()
    }

    /// The messages in `source`. The extension of `path` gives the language, which is otherwise
    /// JavaScript. `path` is relative to the project and has `/` between its parts.
    pub fn extract(&self, path: &str, source: &str) -> FileMessages {
        let search = self.search(path, source);
        if let Some(format) = self.markup.format(path) {
            return self.markup.extract(format, source, search, self.options());
        }
        if search.is_empty() {
            return FileMessages::default();
        }
        let language = Language::from_path(path).unwrap_or_default();
        search.run(&Tree::parse(source, language, self.options().parser))
    }

    /// The messages in a script that is parsed already.
    pub fn extract_tree(&self, path: &str, tree: &Tree<'_>) -> FileMessages {
        self.search(path, tree.source()).run(tree)
    }

    fn search<'e>(&'e self, path: &'e str, source: &str) -> Search<'e> {
        let has_own_tag =
            || self.modules.as_deref().is_some_and(|it| has_tag_from_project(it, path, source));
        let found = self.triggers.groups_in(source, Groups::MAX << self.dialects.len());
        let is_found = |group: usize| found >> group & 1 == 1;
        let dialects = self.dialects.iter().zip(0..).filter(|&(dialect, group)| {
            is_found(group) || dialect.name == DialectName::Ttag && has_own_tag()
        });
        let unlisted = self.unlisted.iter().zip(self.dialects.len()..).filter(|it| is_found(it.1));
        Search {
            path,
            dialects: dialects.map(|(dialect, _)| &**dialect).collect(),
            unlisted: unlisted.map(|(dialect, _)| &**dialect).collect(),
            modules: self.modules.as_ref(),
            comments: &self.options().comments,
        }
    }
}

fn triggers_of(listed: &[Arc<Registered>], unlisted: &[Arc<Registered>]) -> Arc<Triggers> {
    const _: () = assert!(2 * DialectName::ALL.len() <= Groups::BITS as usize);
    Arc::new(Triggers::in_groups(listed.iter().chain(unlisted).map(|dialect| dialect.triggers())))
}
