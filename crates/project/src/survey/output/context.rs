//! What each search for an output is given, and what it finds.

use serde_json::Value;

use potkit_compiler::Format;
use potkit_po_model::Catalog;

use super::code::Code;
use super::rivals::Rivals;
use crate::survey::evidence::Root;
use crate::survey::proposal::Proposal;

pub struct Context<'a> {
    pub root: Root<'a>,
    /// Every file of the project.
    pub names: &'a [String],
    pub code: &'a Code,
    pub template: &'a Catalog,
    pub proposal: &'a Proposal,
    pub rivals: Rivals<'a>,
    /// The locales that have a catalog.
    pub locales: Vec<String>,
    /// The format that the app's library takes, and what shows that.
    pub runtime: Option<(Format, String)>,
}

impl Context<'_> {
    pub fn catalog_pattern(&self) -> &str {
        self.proposal.text("merge.catalog").unwrap_or_default()
    }

    pub fn catalog(&self, locale: &str) -> Catalog {
        self.root.catalog(&self.catalog_pattern().replace("{locale}", locale))
    }

    pub fn format(&self) -> Option<Format> {
        self.runtime.as_ref().map(|(format, _)| *format)
    }

    /// Whether the file `name` is compiled from other catalogs than these.
    pub fn is_foreign(&self, name: &str, locale: &str) -> bool {
        self.rivals.claim(self.root, name, locale)
    }

    pub fn has(&self, name: &str) -> bool {
        self.root.path(name).exists()
    }
}

/// What the app loads.
#[derive(Debug, Default)]
pub struct Found {
    /// The `[[compile]]` tables. There are none if the app needs nothing from potkit.
    pub tables: Vec<Value>,
    pub evidence: String,
    /// Present if files of the tables exist: one that has the text of a fuzzy entry, if any does.
    pub existing: Option<Option<String>>,
    /// The locales of a project that has compiled files, but no catalogs yet.
    pub locales: Vec<String>,
    pub notes: Vec<String>,
}

impl Found {
    pub fn table(table: Value, evidence: impl ToString) -> Self {
        Self { tables: vec![table], ..Self::nothing(evidence) }
    }

    pub fn nothing(evidence: impl ToString) -> Self {
        Self { evidence: evidence.to_string(), ..Self::default() }
    }
}
