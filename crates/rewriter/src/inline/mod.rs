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
use potkit_extractor::dialects::DialectName;
use potkit_extractor::dialects::calls::Calls;
use potkit_extractor::dialects::formatjs::Formatjs;
use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::dialects::yesplan::Yesplan;
use potkit_extractor::syntax::{Language, Tree};
use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Rewritten, Scanner};
use file::File;

/// The dialects whose libraries format a message while they look it up.
const RUN_TIME_DIALECTS: [DialectName; 5] = [
    DialectName::Tags,
    DialectName::Components,
    DialectName::ReactIntlUniversal,
    DialectName::VueGettext,
    DialectName::Html,
];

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
    ttag: Ttag,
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
        Self {
            lookup,
            extractor: Extractor::new(options.extract.clone()),
            ttag: Ttag::configured(&options.extract),
            calls: Calls::new(options.extract.calls.clone()),
            formatjs: Formatjs::configured(&options.extract),
            others: Extractor::new(potkit_extractor::Options {
                dialects: RUN_TIME_DIALECTS.to_vec(),
                ..options.extract.clone()
            }),
            options,
        }
    }

    /// Inlines the messages in `source`. The extension of `path` gives the language, which is
    /// otherwise JavaScript. `path` is relative to the project and has `/` between its parts.
    pub fn inline<'s>(&self, path: &str, source: &'s str) -> Rewritten<'s> {
        if self.extractor.is_markup(path) {
            return self.leave_markup(path, source);
        }
        if !self.extractor.may_find_messages(source) {
            return Rewritten::unchanged(source);
        }
        let language = Language::from_path(path).unwrap_or_default();
        let tree = Tree::parse(source, language, self.options.extract.parser);
        let mut file = File::new(self);
        let mut claimed = Default::default();
        if self.uses(DialectName::Ttag) {
            claimed = ttag::inline(&self.ttag, &tree, &mut file);
        }
        if self.uses(DialectName::Formatjs) || self.uses(DialectName::ReactIntlAuto) {
            for site in self.formatjs.find(path, &tree).sites {
                claimed.insert(site.node.id());
                descriptors::fill_in(&site, &mut file);
            }
        }
        if let Some(options) = self.yesplan_options() {
            let sites = Yesplan::new(options.clone()).find(&tree);
            claimed.extend(sites.iter().map(|site| site.node.id()));
            yesplan::rewrite(&sites, &options, path, &mut file);
        }
        if self.uses(DialectName::Calls) {
            for site in self.calls.sites(&tree).filter(|site| !claimed.contains(&site.call.id())) {
                calls::inline(&site, &self.options.extract.content, &mut file);
            }
        }
        self.report_other_dialects(path, source, &mut file);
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

    fn report_other_dialects(&self, path: &str, source: &str, file: &mut File<'_>) {
        if !self.others.may_find_messages(source) {
            return;
        }
        let messages = self.extractor.extract(path, source).occurrences;
        for message in messages.iter().filter(|found| RUN_TIME_DIALECTS.contains(&found.dialect)) {
            let because = format!("the dialect `{}` cannot be inlined", message.dialect.as_str());
            file.leave_at(message.span, &because, "load a compiled catalog for its library");
        }
    }

    fn yesplan_options(&self) -> Option<potkit_extractor::dialects::yesplan::Options> {
        let extract = &self.options.extract;
        let is_named = extract.dialects.contains(&DialectName::Yesplan);
        let options = extract.yesplan.clone().or_else(|| is_named.then(Default::default));
        options.filter(|_| self.uses(DialectName::Yesplan))
    }

    fn uses(&self, dialect: DialectName) -> bool {
        let dialects = &self.options.extract.dialects;
        dialects.is_empty() || dialects.contains(&dialect)
    }
}
