//! Puts translations into source code.

mod calls;
mod component;
mod descriptors;
mod expression;
mod file;
mod imports;
mod message;
mod translations;
mod ttag;
mod yesplan;

use potkit_compiler::{LocaleCatalog, Lookup};
use potkit_extractor::dialects::calls::Calls;
use potkit_extractor::dialects::formatjs::Formatjs;
use potkit_extractor::dialects::yesplan::Yesplan;
use potkit_extractor::dialects::{DialectName, Inlining};
use potkit_extractor::syntax::{Language, Node, Tree};
use potkit_extractor::{Extractor, Occurrence};
use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic};
use rustc_hash::FxHashSet;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::scan::Timing;
use crate::{Rewritten, Scanner};
use file::File;

/// What is said about a message without a usable translation. It gets its source text anyway.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Policy {
    /// Nothing.
    #[default]
    Skip,
    /// A warning.
    Warn,
    /// An error.
    Fail,
}

/// How an [`Inliner`] works.
#[derive(Debug, Clone, Default)]
pub struct InlineOptions {
    /// What counts as a message. These should be the options that made the catalog's template.
    pub extract: potkit_extractor::Options,
    /// The plural rule of the language of the sources.
    pub source_rule: PluralRule,
    /// The locale whose plural rule serves a catalog that names neither rule nor language.
    pub locale: Option<String>,
    /// What is said about missing and fuzzy translations.
    pub missing: Policy,
    /// Whether fuzzy translations are used.
    pub include_fuzzy: bool,
    /// Whether `addLocale`, `useLocale` and the like stay ttag's, instead of doing nothing.
    pub keep_runtime: bool,
}

/// Replaces messages with their text. One inliner serves any number of files and threads.
pub struct Inliner {
    options: InlineOptions,
    lookup: Option<Lookup>,
    extractor: Extractor,
    calls: Calls,
    formatjs: Formatjs,
    /// Tells whether a file may hold a message that only its library can translate.
    others: Extractor,
}

impl Inliner {
    /// Prepares to inline `catalog`, or without one the source text.
    ///
    /// This fails if the catalog's plural rule is invalid. The span points into the catalog.
    pub fn new(catalog: Option<&Catalog>, options: InlineOptions) -> Result<Self, Diagnostic> {
        let lookup = catalog.map(|catalog| {
            catalog.declared_plural_rule()?;
            let known = catalog.locale().and_then(|locale| locale.plural_rule());
            let locale = options.locale.as_deref().filter(|_| known.is_none()).unwrap_or_default();
            let include_fuzzy = options.include_fuzzy;
            let shipping = potkit_compiler::Options { include_fuzzy, ..Default::default() };
            Lookup::new(LocaleCatalog { locale, catalog }, &[], &shipping)
        });
        Ok(Self::with_lookup(lookup.transpose()?, options))
    }

    /// Prepares to inline what ships for a locale, fallbacks included, or else the source text.
    ///
    /// `lookup` has settled what the `locale` and `include_fuzzy` of `options` would.
    pub fn with_lookup(lookup: Option<Lookup>, options: InlineOptions) -> Self {
        Self::with_extractor(Extractor::new(options.extract.clone()), lookup, options)
    }

    /// Like [`with_lookup`](Self::with_lookup), but `extractor` says what a message is, in place
    /// of the `extract` of `options`.
    pub fn with_extractor(
        extractor: Extractor,
        lookup: Option<Lookup>,
        mut options: InlineOptions,
    ) -> Self {
        options.extract = extractor.options().clone();
        Self {
            lookup,
            calls: Calls::new(options.extract.calls.clone()),
            formatjs: Formatjs::configured(&options.extract),
            others: extractor.only(|dialect| dialect.inlining() == Inlining::None),
            extractor,
            options,
        }
    }

    /// Whether a file of this name is read as Vue, Svelte, Astro or HTML, and not as a script.
    pub fn is_markup(&self, path: &str) -> bool {
        self.extractor.is_markup(path)
    }

    /// Inlines the messages in `source`, a script or a Vue, Svelte or Astro component. The
    /// extension of `path` gives the language, which is otherwise JavaScript. `path` is relative
    /// to the project and has `/` between its parts.
    pub fn inline<'s>(&self, path: &str, source: &'s str) -> Rewritten<'s> {
        if self.is_markup(path) {
            return self.inline_markup(path, source);
        }
        if !self.extractor.may_find_messages_in(path, source) {
            return Rewritten::unchanged(source);
        }
        let language = Language::from_path(path).unwrap_or_default();
        let tree = Tree::parse(source, language, self.options.extract.parser);
        let mut messages = match self.others.may_find_messages(source) {
            true => self.extractor.extract_tree(path, &tree).occurrences,
            false => Vec::new(),
        };
        messages.retain(needs_library);
        let mut file = File::new(self, None);
        messages.iter().for_each(|message| leave_to_library(message, &mut file));
        self.inline_code(path, &tree, &messages, &mut file);
        Rewritten::new(source, file.edits, file.diagnostics, file.counts)
    }

    fn inline_markup<'s>(&self, path: &str, source: &'s str) -> Rewritten<'s> {
        let found = self.extractor.extract(path, source);
        let component = found.parsed.then(|| self.extractor.component(path, source)).flatten();
        let mut file = File::new(self, component.as_ref());
        let mut left = found.occurrences;
        if let Some(component) = &component {
            let tree = component.parse(self.options.extract.parser);
            // Svelte's `$_` is a keyword only to the extractor: a store formats its text.
            let calls = self.calls.sites(&tree).map(|site| file.place_of(site.call));
            let calls: FxHashSet<_> = calls.collect();
            let is_store =
                |it: &Occurrence| it.dialect == DialectName::Calls && !calls.contains(&it.span);
            left.retain(|message| needs_library(message) || is_store(message));
            self.inline_code(path, &tree, &left, &mut file);
            file.finish();
            file.diagnostics.extend_from_slice(component.diagnostics());
        } else {
            file.diagnostics.extend(found.diagnostics);
        }
        for message in &left {
            match (needs_library(message), &component) {
                (true, _) => leave_to_library(message, &mut file),
                (false, Some(_)) => file.leave_at(message.span, "it comes from a store", LOAD_IT),
                (false, None) => file.leave_at(message.span, "HTML is not rewritten", LOAD_IT),
            }
        }
        Rewritten::new(source, file.edits, file.diagnostics, file.counts)
    }

    /// Inlines the messages of `tree`, except those that are `left`.
    fn inline_code(&self, path: &str, tree: &Tree<'_>, left: &[Occurrence], file: &mut File<'_>) {
        let (left, component): (FxHashSet<_>, _) =
            (left.iter().map(|it| it.span).collect(), file.component);
        let is_left = |node: Node<'_>| {
            left.contains(&component.map_or(node.span(), |it| it.origin(node.span())))
        };
        let mut claimed = FxHashSet::default();
        for dialect in self.extractor.dialects() {
            match dialect {
                DialectName::Ttag => {
                    claimed.extend(ttag::inline(&self.extractor.ttag(path), tree, is_left, file));
                }
                // Named together, these two are one pass over the file.
                DialectName::Formatjs | DialectName::ReactIntlAuto
                    if claimed.insert(tree.root().id()) =>
                {
                    for site in self.formatjs.find(path, tree).sites {
                        claimed.insert(site.node.id());
                        descriptors::fill_in(&site, file);
                    }
                }
                DialectName::Yesplan => {
                    let options = self.options.extract.yesplan.clone().unwrap_or_default();
                    let sites = Yesplan::new(options.clone()).find(tree);
                    claimed.extend(sites.iter().map(|site| site.node.id()));
                    yesplan::rewrite(&sites, &options, path, file);
                }
                DialectName::Calls => {
                    let domain = self.extractor.settings().text_domain.as_deref();
                    let sites = self.calls.sites(tree).filter(|site| {
                        !claimed.contains(&site.call.id())
                            && !is_left(site.call)
                            && !site.is_outside(domain)
                    });
                    sites
                        .for_each(|site| calls::inline(&site, &self.options.extract.content, file));
                }
                _ => {}
            }
        }
        // The part that could not be read may need any import.
        if tree.is_complete() && component.is_none_or(|it| it.diagnostics().is_empty()) {
            imports::clean(tree, Language::from_path(path).unwrap_or_default(), file);
        }
        file.diagnostics.extend_from_slice(tree.diagnostics());
    }

    /// Wraps the unmarked text in `source`, then inlines every message. The source map and the
    /// diagnostics lead back to `source`.
    pub fn wrap_and_inline<'s>(
        &self,
        scanner: &Scanner,
        path: &str,
        source: &'s str,
    ) -> Rewritten<'s> {
        scanner.wrap_for(Timing::Inlined, path, source).then(|code| self.inline(path, code))
    }
}

const LOAD_IT: &str = "load a compiled catalog for its library";

/// Whether the library of `message` formats it while it looks it up.
fn needs_library(message: &Occurrence) -> bool {
    message.dialect.inlining() == Inlining::None
}

fn leave_to_library(message: &Occurrence, file: &mut File<'_>) {
    let because = format!("the dialect `{}` cannot be inlined", message.dialect.as_str());
    file.leave_at(message.span, &because, LOAD_IT);
}
