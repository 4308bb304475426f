//! What a dialect is given, and what it gives back.

use std::sync::Arc;

use potkit_po_model::{Diagnostic, Span};
use rustc_hash::FxHashSet;

use super::{DialectName, Settings};
use crate::modules::Modules;
use crate::syntax::{Kind, Node, NodeId, Tree};
use crate::trigger::{Trigger, Triggers};
use crate::{Occurrence, Options};

/// One library's way of marking text.
pub(crate) trait Dialect: Send + Sync {
    /// A file with none of these holds no message of this dialect, and need not be parsed.
    fn triggers(&self) -> Vec<Trigger>;

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found);
}

/// All that a dialect is built from.
#[derive(Debug, Clone)]
pub(crate) struct Setup {
    pub options: Options,
    pub settings: Settings,
}

impl Setup {
    /// Whether the user has listed `dialect`, so that its names count without an import.
    pub fn names(&self, dialect: DialectName) -> bool {
        self.options.dialects.contains(&dialect)
    }

    /// Whether the list of dialects leaves `dialect` on. A table of options counts as a listing.
    pub fn allows(&self, dialect: DialectName) -> bool {
        let is_listed = self.options.dialects.is_empty() || self.names(dialect);
        (is_listed || self.settings.has_table(dialect))
            && !self.settings.ignored_dialects.contains(&dialect)
    }
}

pub(crate) struct SourceFile<'t> {
    /// Relative to the project, with `/`.
    pub path: &'t str,
    pub tree: &'t Tree<'t>,
    pub modules: Option<&'t Arc<dyn Modules>>,
}

/// What the dialects have found in one file so far.
#[derive(Debug, Default)]
pub(crate) struct Found {
    pub occurrences: Vec<Occurrence>,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether a dialect has met markup that it could not read.
    pub incomplete: bool,
    claimed: FxHashSet<NodeId>,
}

impl Found {
    /// Keeps later dialects away from `node`. False if an earlier one has claimed it.
    pub fn claim(&mut self, node: Node<'_>) -> bool {
        self.claimed.insert(node.id())
    }

    /// Whether an earlier dialect has claimed `node`.
    pub fn is_claimed(&self, node: Node<'_>) -> bool {
        self.claimed.contains(&node.id())
    }

    /// Warns that `templates`, whose tag looks like that of a message, are not extracted. One
    /// option mends them all, so only the first is shown.
    pub fn unknown_tags<'t>(
        &mut self,
        templates: impl Iterator<Item = Node<'t>>,
        help: impl FnOnce(Node<'t>) -> String,
    ) {
        let has_words = |tagged: &Node<'_>| {
            let mut parts = tagged.child(1).into_iter().flat_map(Node::children);
            parts.any(|p| p.kind() == Kind::TemplateText && p.text().contains(char::is_alphabetic))
        };
        let skipped: Vec<_> = templates.filter(has_words).filter(|&it| self.claim(it)).collect();
        let Some(tag) = skipped.first().and_then(|first| first.first_child()) else { return };
        let which = match skipped.len() - 1 {
            0 => "this text is".to_owned(),
            more => format!("this text and {more} more in the file are"),
        };
        let description =
            format!("`{}` is no known tag here, so {which} not extracted", tag.text());
        let warning = Diagnostic::warning("unknown-tag", description).at(skipped[0].span());
        self.diagnostics.push(warning.with_help(help(tag)));
    }

    /// Adds a message, unless no catalog can hold it.
    pub fn add(&mut self, occurrence: Occurrence) {
        if occurrence.texts().any(|text| text.contains(['\0', '\u{4}'])) {
            let description = "this text holds U+0000 or U+0004, which gettext keeps as separators";
            let error = Diagnostic::warning("reserved-character", description)
                .with_help("remove the character, or pass it through a placeholder");
            self.diagnostics.push(error.at(occurrence.span));
        } else if occurrence.id.is_empty() {
            let error = Diagnostic::warning("empty-message", "the text of this message is empty")
                .with_help(
                    "remove the call: gettext keeps the empty text for the catalog's header",
                );
            self.diagnostics.push(error.at(occurrence.span));
        } else {
            self.occurrences.push(occurrence);
        }
    }
}

/// The warning for an argument, which is `what` (the text, the context), that is not a literal.
pub(crate) fn non_literal(what: &str, argument: Node<'_>) -> Diagnostic {
    let description = format!("the {what} is not a literal, so this message cannot be extracted");
    Diagnostic::warning("non-literal", description)
        .at(argument.span())
        .with_help("write the text in the call, with placeholders for the parts that vary")
}

/// A dialect, ready to be tried on files.
pub(crate) struct Registered {
    pub name: DialectName,
    dialect: Box<dyn Dialect>,
    triggers: Triggers,
}

impl Registered {
    /// `None` if `setup` leaves the dialect off.
    pub fn new(name: DialectName, setup: &Setup) -> Option<Self> {
        let dialect = setup.allows(name).then(|| name.build(setup))??;
        Some(Self { name, triggers: Triggers::new(dialect.triggers()), dialect })
    }

    /// Those that `setup` leaves on, in the order in which they get to claim a call.
    pub fn all(setup: &Setup) -> impl Iterator<Item = Self> {
        DialectName::ALL.iter().filter_map(|&name| Self::new(name, setup))
    }

    pub fn triggers(&self) -> Vec<Trigger> {
        self.dialect.triggers()
    }

    /// The first trigger that seems to be called with a text.
    pub fn first_call_in(&self, source: &str) -> Option<Span> {
        self.triggers.first_call_in(source)
    }

    pub fn is_triggered_by(&self, source: &str) -> bool {
        self.triggers.occur_in(source)
    }

    pub fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        self.dialect.extract(file, found);
    }
}

/// Whether `imported` is the package `module` or a file in it, also as `npm:module@version`.
pub(crate) fn is_module(imported: &str, module: &str) -> bool {
    let rest = imported.strip_prefix("npm:").unwrap_or(imported).strip_prefix(module);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['/', '@']))
}
