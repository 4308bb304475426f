//! What a caller can choose about a merge, and what it gets back.

use potkit_po_model::gnu::GnuVersion;
use potkit_po_model::{Catalog, Diagnostic, Text};

/// How catalogs follow a template.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MergeOptions {
    /// Whether a new message gets the translation of a similar one, marked `fuzzy`.
    pub fuzzy_matching: bool,
    /// Whether a fuzzy entry has `#|` lines with the text that it was translated from.
    pub previous: bool,
    /// What becomes of entries that the template lacks.
    pub unused: Unused,
    /// Whether the template's default domain applies to each domain of a catalog. Without
    /// [`gnu`](Self::gnu), a template that has no other domain always does.
    pub multi_domain: bool,
    /// Merge as this release of GNU msgmerge does, even where that loses something.
    pub gnu: Option<GnuVersion>,
}

impl Default for MergeOptions {
    fn default() -> Self {
        let unused = Unused::default();
        Self { fuzzy_matching: true, previous: true, unused, multi_domain: false, gnu: None }
    }
}

/// What becomes of entries that the template lacks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Unused {
    /// They become obsolete, and come back if their message does.
    #[default]
    Obsolete,
    /// They are deleted, and so are the entries that were obsolete already.
    Purge,
    /// They stay as they are, and plurals stay plurals: for a template that may be incomplete.
    Keep,
}

/// What is known about one catalog apart from its content.
#[derive(Debug, Clone, Copy, Default)]
pub struct Target<'a> {
    /// Its locale, which decides the number of plural forms if the header does not. With
    /// [`MergeOptions::gnu`], it replaces the header's language instead.
    pub locale: Option<&'a str>,
    /// Whether it is in the language of the sources, so that messages translate to themselves.
    pub fill_from_source: bool,
    /// Catalogs to take translations from where it has none. Earlier ones go first.
    pub compendia: &'a [&'a Catalog],
}

/// The result of a merge.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Merged {
    /// The new catalog.
    pub catalog: Catalog,
    /// Whether it differs from the old one. A new date in the template is no difference.
    pub changed: bool,
    /// How many entries of the template, its header included, were found as they are.
    pub found: usize,
    /// How many of the catalog's entries served no message, obsolete ones included.
    pub unused: usize,
    /// How many entries stay live although the template lacks them.
    pub kept: usize,
    /// The messages that were not found as they are, in the template's order.
    pub added: Vec<Added>,
    /// Warnings, whose spans point into the old catalog's text.
    pub warnings: Vec<Diagnostic>,
}

/// A message that is new to a catalog.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Added {
    /// The index of its entry in the template.
    pub index: usize,
    /// The context and id of the entry whose translation was proposed for it.
    pub similar: Option<(Option<Text>, Text)>,
}
