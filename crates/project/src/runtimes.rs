//! The runtimes that a domain's translations are for, as the compiler and the checker are told.

use potkit_checker::Levels;
use potkit_compiler::{LocaleCatalog, MessageSyntax, Options, Shipping};
use potkit_po_model::lingui::Conventions;
use potkit_po_model::{Catalog, Diagnostic};

use crate::config::compile::CompileConfig;
use crate::config::{Config, Domain};
use crate::lingui;

/// What decides which translations ship, and what is wrong with them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Runtimes {
    outputs: Vec<Options>,
    /// Present if translations are inlined instead, with whether fuzzy ones are.
    inlines_fuzzy: Option<bool>,
    levels: Levels,
    icu: Option<bool>,
    lingui: Option<Conventions>,
}

impl Runtimes {
    /// Those of the `[[compile]]` tables of `domain`. A domain without any is taken to be inlined,
    /// by potkit or by ttag's Babel plugin. Of a file outside any domain, nothing is known.
    pub fn of(config: &Config, domain: Option<&Domain>) -> Self {
        let implied = domain.filter(|it| it.compile.is_empty()).and_then(lingui::implied_table);
        let runtimes = match domain {
            _ if implied.is_some() => Self::of_tables(config, &implied),
            Some(domain) if domain.compile.is_empty() => {
                Self::inlined(config, config.inline.include_fuzzy)
            }
            Some(domain) => Self::of_tables(config, &domain.compile),
            None => Self::of_tables(config, []),
        };
        Self { lingui: domain.and_then(|it| Some(it.merge.lingui?.conventions())), ..runtimes }
    }

    pub fn of_tables<'t>(
        config: &Config,
        tables: impl IntoIterator<Item = &'t CompileConfig>,
    ) -> Self {
        Self {
            outputs: tables.into_iter().map(|table| table.options(&config.source_locale)).collect(),
            inlines_fuzzy: None,
            levels: config.check.rules.clone(),
            icu: config.check.icu,
            lingui: None,
        }
    }

    pub fn inlined(config: &Config, include_fuzzy: bool) -> Self {
        Self { inlines_fuzzy: Some(include_fuzzy), ..Self::of_tables(config, []) }
    }

    /// Which translations of `catalog` ship.
    pub fn shipping(&self, locale: Option<&str>, catalog: &Catalog) -> Shipping<'_> {
        let own = LocaleCatalog { locale: locale.unwrap_or_default(), catalog };
        self.check_options(None).shipping_for(own)
    }

    /// The options for checking the catalog of `locale`, without thresholds or a template.
    pub fn check_options<'a>(&'a self, locale: Option<&'a str>) -> potkit_checker::Options<'a> {
        let any = |test: fn(&Options) -> bool| self.outputs.iter().any(test);
        let mut options = potkit_checker::Options::default();
        options.locale = locale;
        options.outputs = &self.outputs;
        options.is_inlined = self.inlines_fuzzy.is_some();
        options.levels = self.levels.clone();
        options.include_fuzzy = self.inlines_fuzzy == Some(true) || any(|it| it.include_fuzzy);
        options.icu =
            self.icu.or(any(|it| it.format.syntax() == MessageSyntax::Icu).then_some(true));
        let is_lingui = any(|it| it.format.syntax() == MessageSyntax::Lingui);
        options.lingui = self.lingui.or(is_lingui.then(Conventions::default));
        options.ignore_tags = any(|it| it.ignore_tags);
        options
    }

    /// Warnings for what `check` would call an error among the translations that ship.
    pub fn warnings(&self, own: LocaleCatalog<'_>) -> Vec<Diagnostic> {
        potkit_checker::check_shipped(own.catalog, &self.check_options(Some(own.locale)))
    }
}
