//! The `[scan]` table.

use potkit_rewriter::{Rules, ScanOptions};
use schemars::JsonSchema;
use serde::Deserialize;

/// What counts as unmarked text, for `potkit scan` and for wrapping at build time.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct ScanConfig {
    /// Whether unmarked text counts as marked: it is extracted, and wrapped when it is inlined.
    pub wrap: bool,
    /// How text is found and wrapped. By default `full`, but `basic` with `wrap`, where other rules would change msgids that have translations.
    pub rules: Option<Rules>,
    /// Sources whose text no user sees, written as in `.gitignore`.
    pub skip: Vec<String>,
    /// The JSX attributes that people read.
    pub attributes: Vec<String>,
    /// A regular expression for the strings, anywhere in the code, that are text. Empty for none.
    pub pattern: String,
    /// The module from which `t`, `jt` and `c` are imported: `ttag`, or one of `ttag-modules`. Naming it lets `--fix` work in a project that uses another library.
    pub module: Option<String>,
}

impl ScanConfig {
    /// The rules that apply.
    pub fn rules(&self) -> Rules {
        self.rules.unwrap_or(if self.wrap { Rules::Basic } else { Rules::Full })
    }
}

impl Default for ScanConfig {
    fn default() -> Self {
        let skip = ["*.test.*", "*.spec.*", "*.stories.*", "*.cy.*", "__tests__", "__mocks__"];
        Self {
            wrap: false,
            rules: None,
            skip: skip.map(str::to_owned).into(),
            attributes: ScanOptions::ATTRIBUTES.iter().map(|&name| name.to_owned()).collect(),
            pattern: ScanOptions::PATTERN.to_owned(),
            module: None,
        }
    }
}
