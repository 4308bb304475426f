//! What to check, and the level of each rule.

use std::collections::BTreeMap;

use potkit_compiler::{LocaleCatalog, MessageSyntax, Shipping};
use potkit_po_model::lingui::Conventions;
use potkit_po_model::{Catalog, Severity};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::Rule;

/// How one catalog is checked.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Which texts of the file are checked.
    pub role: Role,
    /// The rules whose severity is not their default.
    pub levels: Levels,
    /// How complete the catalog has to be.
    pub thresholds: Thresholds,
    /// The locale that the catalog is used for, whatever its header says.
    pub locale: Option<&'a str>,
    /// The template that the catalog should be up to date with.
    pub template: Option<&'a Catalog>,
    /// Whether the catalog may have entries that the template lacks, such as those of other code.
    pub is_shared: bool,
    /// Whether fuzzy translations are checked too, as they should be if they ship.
    pub include_fuzzy: bool,
    /// Whether the messages are ICU MessageFormat. By default their flags and syntax decide.
    pub icu: Option<bool>,
    /// Whether `<` is plain text in ICU messages, as with FormatJS's `ignoreTag`.
    pub ignore_tags: bool,
    /// What the catalog is compiled to, as far as that is known. The runtimes of these outputs
    /// decide what ships, and which limits apply.
    pub outputs: &'a [potkit_compiler::Options],
    /// Whether translations are put into the sources at build time. Without outputs, ttag's runtime
    /// then plays no part.
    pub is_inlined: bool,
    /// Present if the catalog is Lingui's, whose parser then judges every message.
    pub lingui: Option<Conventions>,
}

impl<'a> Options<'a> {
    pub(crate) fn shipping(&self, catalog: &Catalog) -> Shipping<'a> {
        self.shipping_for(LocaleCatalog { locale: self.locale.unwrap_or_default(), catalog })
    }

    /// Which translations of `own` ship to the runtimes that these options describe.
    pub fn shipping_for(&self, own: LocaleCatalog<'_>) -> Shipping<'a> {
        if self.outputs.is_empty() && self.is_inlined {
            let include_fuzzy = self.include_fuzzy;
            return Shipping::inlined(
                own,
                potkit_compiler::Options { include_fuzzy, ..Default::default() },
            );
        }
        Shipping::new(own, self.outputs)
    }

    /// Whether ttag's runtime may have to show the translations.
    pub(crate) fn uses_ttag_runtime(&self) -> bool {
        match self.outputs {
            [] => !self.is_inlined && self.lingui.is_none(),
            outputs => outputs.iter().any(|output| output.format.syntax() == MessageSyntax::Ttag),
        }
    }
}

/// Which texts of a file are checked.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Role {
    /// The source texts and their translations.
    #[default]
    Catalog,
    /// Only the translations, because the source texts are checked in the template.
    Translations,
    /// Only the source texts.
    Template,
}

/// What becomes of the diagnostics of a rule.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    /// They are not reported.
    Off,
    /// They are warnings.
    #[serde(alias = "warn")]
    Warning,
    /// They are errors.
    Error,
}

impl Level {
    /// The severity of a diagnostic at this level, if there is to be one.
    pub fn severity(self) -> Option<Severity> {
        match self {
            Self::Off => None,
            Self::Warning => Some(Severity::Warning),
            Self::Error => Some(Severity::Error),
        }
    }
}

/// Levels by rule.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct Levels(BTreeMap<Rule, Level>);

impl Levels {
    /// The level that was set for `rule`, or else its default.
    pub fn of(&self, rule: Rule) -> Level {
        self.0.get(&rule).copied().unwrap_or(rule.default_level())
    }

    /// Sets the level of `rule`.
    pub fn set(&mut self, rule: Rule, level: Level) {
        self.0.insert(rule, level);
    }
}

/// How complete a catalog has to be. By default, not at all.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Thresholds {
    /// The least share of translated entries, in percent.
    pub min_translated: Option<f64>,
    /// The most entries without a translation.
    pub max_missing: Option<usize>,
    /// The most fuzzy entries.
    pub max_fuzzy: Option<usize>,
}
