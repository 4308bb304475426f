//! From a file of markup to its messages.

use potkit_po_model::LineIndex;

use super::document::Document;
use super::{AngularMarkup, HtmlOptions, Rule, astro, comments, html, rules, svelte, vue};
use crate::dialects::{DialectName, Found, Registered, Setup, angular_gettext};
use crate::search::{Search, limit};
use crate::syntax::Tree;
use crate::trigger::{Trigger, Triggers};
use crate::{FileMessages, Options};

/// A kind of file that holds markup.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Vue,
    Svelte,
    Astro,
    Html,
}

impl Format {
    /// Fills an empty `document`.
    pub(super) fn read(self, document: Document<'_>) -> Document<'_> {
        match self {
            Self::Vue => vue::read(document),
            Self::Svelte => svelte::read(document),
            Self::Astro => astro::read(document),
            Self::Html => html::read(document.source),
        }
    }
}

/// What reading markup takes, besides the dialects.
pub(crate) struct Reader {
    html: HtmlOptions,
    rules: Vec<(Rule, DialectName, Triggers)>,
    /// The keywords as Svelte reads them from a store: `$_`.
    stores: Option<Registered>,
    angular: Option<(AngularMarkup, Triggers)>,
    /// Whether a search of a folder picks up HTML files.
    pub searches_html: bool,
}

impl Reader {
    pub fn new(setup: &Setup) -> Self {
        let options = &setup.options;
        let html = options.html.clone().unwrap_or_default();
        let own = html.messages.iter().map(|rule| (rule.clone(), DialectName::Html));
        let rules = own.chain([(Rule::vue_gettext(), DialectName::VueGettext)]);
        let rules = rules.filter(|(_, dialect)| setup.allows(*dialect)).map(|(rule, dialect)| {
            let triggers = Triggers::new(rule.words().into_iter().map(Trigger::AnyCase).collect());
            (rule, dialect, triggers)
        });
        let mut of_stores = setup.clone();
        of_stores.options.calls.keywords.iter_mut().for_each(|keyword| keyword.name.insert(0, '$'));
        let stores = Registered::new(DialectName::Calls, &of_stores);
        let angular = angular_gettext::requested(setup).map(|options| {
            let markup = AngularMarkup::new(&options);
            let triggers = Triggers::new(markup.words().map(Trigger::AnyCase).collect());
            (markup, triggers)
        });
        let searches_html = options.html.is_some() || angular.is_some();
        Self { rules: rules.collect(), html, stores, angular, searches_html }
    }

    /// The format that the name of a file stands for.
    pub fn format(&self, path: &str) -> Option<Format> {
        let has = |extension: &str| {
            let extension = extension.trim_start_matches('.').as_bytes();
            let start = path.len().checked_sub(extension.len() + 1);
            start.is_some_and(|start| {
                matches!(&path.as_bytes()[start..], [b'.', end @ ..] if end.eq_ignore_ascii_case(extension))
            })
        };
        let components =
            [("vue", Format::Vue), ("svelte", Format::Svelte), ("astro", Format::Astro)];
        let pages = self.html.extensions.iter().map(|extension| (extension.as_str(), Format::Html));
        components.into_iter().chain(pages).find(|(end, _)| has(end)).map(|(_, format)| format)
    }

    pub fn extract<'e>(
        &'e self,
        format: Format,
        source: &str,
        mut search: Search<'e>,
        options: &Options,
    ) -> FileMessages {
        let stores = self.stores.iter().filter(|_| format == Format::Svelte);
        search.dialects.extend(stores.filter(|stores| stores.is_triggered_by(source)));
        let applies = |dialect| {
            format == Format::Vue || (format, dialect) == (Format::Html, DialectName::Html)
        };
        let rules = self.rules.iter().filter(|(_, dialect, _)| applies(*dialect));
        let rules: Vec<_> = rules.filter(|(.., triggers)| triggers.occur_in(source)).collect();
        let angular = self
            .angular
            .as_ref()
            .filter(|(_, triggers)| format == Format::Html && triggers.occur_in(source));
        if search.is_empty() && rules.is_empty() && angular.is_none() {
            return FileMessages::default();
        }
        let mut document = format.read(Document::new(source));
        let mut file = FileMessages { parsed: true, ..FileMessages::default() };
        if !search.is_empty() {
            if format == Format::Html {
                html::find_code(&mut document, &self.html);
            }
            let program = &document.program;
            let tree = Tree::parse_parts(&program.code.text, &program.parts, options.parser);
            file = search.run(&tree);
            program.code.trace(&mut file.occurrences, &mut file.diagnostics);
        }
        let mut found = Found::default();
        for (rule, dialect, _) in rules {
            file.incomplete |= !rules::apply(rule, *dialect, &document, &mut found);
        }
        if let Some((markup, _)) = angular {
            file.incomplete |= !markup.find(&document, &mut found) || found.incomplete;
        }
        file.occurrences.extend(found.occurrences);
        file.diagnostics.extend(found.diagnostics);
        finish(file, document, options)
    }
}

/// Puts what the code and the rules gave in order, and adds what the markup has to say.
fn finish(mut file: FileMessages, document: Document<'_>, options: &Options) -> FileMessages {
    file.incomplete |= !document.errors.is_empty();
    file.diagnostics.extend(document.errors);
    limit(&mut file.diagnostics);
    file.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    file.occurrences.sort_by_key(|occurrence| occurrence.span.start);
    // Two rules may select the same text.
    file.occurrences.dedup_by(|a, b| a.span == b.span && a.texts().eq(b.texts()));
    let lines = LineIndex::new(document.source);
    for occurrence in &mut file.occurrences {
        occurrence.position = lines.position(occurrence.span.start as usize);
    }
    comments::attach(&options.comments, document.source, &document.comments, &mut file.occurrences);
    file
}
