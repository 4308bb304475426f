//! Puts translations into source code.

mod calls;
mod descriptors;
mod expression;
mod file;
mod imports;
mod message;
mod translations;
mod ttag;
mod yesplan;

use potkit_compiler::{LocaleCatalog, Lookup};
use potkit_extractor::Extractor;
use potkit_extractor::dialects::calls::Calls;
use potkit_extractor::dialects::formatjs::Formatjs;
use potkit_extractor::dialects::yesplan::Yesplan;
use potkit_extractor::dialects::{DialectName, Inlining};
use potkit_extractor::syntax::{Language, Node, Tree};
use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic, Span};
use rustc_hash::FxHashSet;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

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

    /// Inlines the messages in `source`. The extension of `path` gives the language, which is
    /// otherwise JavaScript. `path` is relative to the project and has `/` between its parts.
    pub fn inline<'s>(&self, path: &str, source: &'s str) -> Rewritten<'s> {
        if self.extractor.is_markup(path) {
            return self.leave_markup(path, source);
        }
        if !self.extractor.may_find_messages_in(path, source) {
            return Rewritten::unchanged(source);
        }
        let language = Language::from_path(path).unwrap_or_default();
        let tree = Tree::parse(source, language, self.options.extract.parser);
        let mut file = File::new(self);
        let left = self.leave_to_libraries(path, &tree, &mut file);
        let is_left = |node: Node<'_>| left.contains(&node.span());
        let mut claimed = FxHashSet::default();
        for dialect in self.extractor.dialects() {
            match dialect {
                DialectName::Ttag => {
                    claimed.extend(ttag::inline(
                        &self.extractor.ttag(path),
                        &tree,
                        is_left,
                        &mut file,
                    ));
                }
                // Named together, these two are one pass over the file.
                DialectName::Formatjs | DialectName::ReactIntlAuto
                    if claimed.insert(tree.root().id()) =>
                {
                    for site in self.formatjs.find(path, &tree).sites {
                        claimed.insert(site.node.id());
                        descriptors::fill_in(&site, &mut file);
                    }
                }
                DialectName::Yesplan => {
                    let options = self.options.extract.yesplan.clone().unwrap_or_default();
                    let sites = Yesplan::new(options.clone()).find(&tree);
                    claimed.extend(sites.iter().map(|site| site.node.id()));
                    yesplan::rewrite(&sites, &options, path, &mut file);
                }
                DialectName::Calls => {
                    let domain = self.extractor.settings().text_domain.as_deref();
                    let sites = self.calls.sites(&tree).filter(|site| {
                        !claimed.contains(&site.call.id())
                            && !is_left(site.call)
                            && !site.is_outside(domain)
                    });
                    sites.for_each(|site| {
                        calls::inline(&site, &self.options.extract.content, &mut file)
                    });
                }
                _ => {}
            }
        }
        // The part that could not be read may need any import.
        if tree.is_complete() {
            imports::clean(&tree, language, &mut file);
        }
        file.diagnostics.extend_from_slice(tree.diagnostics());
        Rewritten::new(source, file.edits, file.diagnostics, file.counts)
    }

    /// Wraps the unmarked text in `source`, then inlines every message. The source map and the
    /// diagnostics lead back to `source`.
    pub fn wrap_and_inline<'s>(
        &self,
        scanner: &Scanner,
        path: &str,
        source: &'s str,
    ) -> Rewritten<'s> {
        let mut wrapped = scanner.wrap(path, source);
        // Inlined text is right whenever it is evaluated.
        wrapped.diagnostics.retain(|diagnostic| diagnostic.code != crate::scan::TRANSLATED_AT_LOAD);
        wrapped.then(|code| self.inline(path, code))
    }

    /// Reports each message of a Vue, Svelte or HTML file, and changes nothing.
    fn leave_markup<'s>(&self, path: &str, source: &'s str) -> Rewritten<'s> {
        let (mut file, found) = (File::new(self), self.extractor.extract(path, source));
        for message in &found.occurrences {
            let help = "inline the compiled JavaScript, or load a catalog at run time";
            file.leave_at(message.span, "Vue, Svelte and HTML files are not rewritten", help);
        }
        file.diagnostics.extend(found.diagnostics);
        Rewritten::new(source, file.edits, file.diagnostics, file.counts)
    }

    /// Reports the messages that only their library can translate, and gives their places.
    fn leave_to_libraries(
        &self,
        path: &str,
        tree: &Tree<'_>,
        file: &mut File<'_>,
    ) -> FxHashSet<Span> {
        if !self.others.may_find_messages(tree.source()) {
            return FxHashSet::default();
        }
        let mut messages = self.extractor.extract_tree(path, tree).occurrences;
        messages.retain(|message| message.dialect.inlining() == Inlining::None);
        for message in &messages {
            let because = format!("the dialect `{}` cannot be inlined", message.dialect.as_str());
            file.leave_at(message.span, &because, "load a compiled catalog for its library");
        }
        messages.iter().map(|message| message.span).collect()
    }
}
