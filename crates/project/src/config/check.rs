//! The `[check]` table.

use std::collections::BTreeMap;
use std::str::FromStr;

use potkit_checker::Levels;
use schemars::JsonSchema;
use serde::Deserialize;

/// What `potkit check` reports, and how complete the catalogs have to be.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct CheckConfig {
    /// The least share of translated entries in each catalog, in percent.
    pub min_translated: Option<Percent>,
    /// The most entries without a translation in each catalog.
    pub max_missing: Option<usize>,
    /// The most fuzzy entries in each catalog.
    pub max_fuzzy: Option<usize>,
    /// Whether fuzzy translations are checked too. They are if an output includes them.
    pub include_fuzzy: bool,
    /// Whether the messages are ICU MessageFormat. By default their flags and syntax decide, and
    /// the formats that they are compiled to.
    pub icu: Option<bool>,
    /// `"off"`, `"warning"` or `"error"` for the code of any rule.
    pub rules: Levels,
    /// Other thresholds for single locales, as in `[check.locales.de]`.
    pub locales: BTreeMap<String, Limits>,
}

/// How complete the catalogs of one locale have to be.
#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Limits {
    /// The least share of translated entries in a catalog, in percent.
    pub min_translated: Option<Percent>,
    /// The most entries without a translation in a catalog.
    pub max_missing: Option<usize>,
    /// The most fuzzy entries in a catalog.
    pub max_fuzzy: Option<usize>,
}

impl CheckConfig {
    /// The limits for every locale that has none of its own.
    pub fn shared_limits(&self) -> Limits {
        let &Self { min_translated, max_missing, max_fuzzy, .. } = self;
        Limits { min_translated, max_missing, max_fuzzy }
    }
}

impl Limits {
    /// These limits, and where one is not set, that of `fallback`.
    pub fn or(self, fallback: Self) -> Self {
        Self {
            min_translated: self.min_translated.or(fallback.min_translated),
            max_missing: self.max_missing.or(fallback.max_missing),
            max_fuzzy: self.max_fuzzy.or(fallback.max_fuzzy),
        }
    }
}

/// A number from 0 to 100.
#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(try_from = "f64")]
pub struct Percent(pub f64);

const NO_PERCENTAGE: &str = "a percentage is a number from 0 to 100";

impl TryFrom<f64> for Percent {
    type Error = &'static str;

    fn try_from(number: f64) -> Result<Self, Self::Error> {
        (0.0..=100.0).contains(&number).then_some(Self(number)).ok_or(NO_PERCENTAGE)
    }
}

impl FromStr for Percent {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.trim_end_matches('%').parse::<f64>().map_err(|_| NO_PERCENTAGE)?.try_into()
    }
}
