//! The two ways in which versions of ttag's plugin remove indentation.

use std::borrow::Cow;

use potkit_po_model::ttag;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How a text of several lines loses its indentation.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DedentRule {
    /// That of ttag's runtime, and of babel-plugin-ttag from 1.8.11.
    #[default]
    Current,
    /// That of babel-plugin-ttag up to 1.8.9: the first line and tabs do not count, and blank lines do.
    Legacy,
}

impl DedentRule {
    /// `text` without its indentation. A text of one line stays as it is.
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        if self == Self::Current || !text.contains('\n') {
            return ttag::dedent(text);
        }
        let lines = text.trim_matches(ttag::is_space).split('\n');
        let spaces = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let common = lines.clone().map(spaces).filter(|&count| count > 0).min().unwrap_or(0);
        let lines: Vec<_> = lines.map(|line| &line[spaces(line).min(common)..]).collect();
        lines.join("\n").into()
    }
}
