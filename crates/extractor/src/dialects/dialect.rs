//! What a dialect is given, and what it gives back.

use potkit_po_model::Diagnostic;
use rustc_hash::FxHashSet;

use super::DialectName;
use crate::syntax::{Node, NodeId, Tree};
use crate::trigger::{Trigger, Triggers};
use crate::{Occurrence, Options};

/// One library's way of marking text.
pub(crate) trait Dialect: Send + Sync {
    /// A file with none of these holds no message of this dialect, and need not be parsed.
    fn triggers(&self) -> Vec<Trigger>;

    /// The modules whose import switches this dialect on, where the user has named no dialects.
    /// `None` means that it is always on, and an empty list that it must be named.
    fn modules(&self) -> Option<Vec<String>> {
        None
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found);
}

pub(crate) struct SourceFile<'t> {
    /// Relative to the project, with `/`.
    pub path: &'t str,
    pub tree: &'t Tree<'t>,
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

    /// Adds a message, unless no catalog can hold it.
    pub fn add(&mut self, occurrence: Occurrence) {
        if occurrence.texts().any(|text| text.contains(['\0', '\u{4}'])) {
            let problem = "this text holds U+0000 or U+0004, which gettext keeps as separators";
            let fault = Diagnostic::warning("reserved-character", problem)
                .with_help("remove the character, or pass it through a placeholder");
            self.diagnostics.push(fault.at(occurrence.span));
        } else if occurrence.id.is_empty() {
            let fault = Diagnostic::warning("empty-message", "the text of this message is empty")
                .with_help(
                    "remove the call: gettext keeps the empty text for the catalog's header",
                );
            self.diagnostics.push(fault.at(occurrence.span));
        } else {
            self.occurrences.push(occurrence);
        }
    }
}

/// The warning for an argument, which is `what` (the text, the context), that is not a literal.
pub(crate) fn non_literal(what: &str, argument: Node<'_>) -> Diagnostic {
    let problem = format!("the {what} is not a literal, so this message cannot be extracted");
    Diagnostic::warning("non-literal", problem)
        .at(argument.span())
        .with_help("write the text in the call, with placeholders for the parts that vary")
}

/// A dialect, ready to be tried on files.
pub(crate) struct Registered {
    dialect: Box<dyn Dialect>,
    triggers: Triggers,
    /// If present, the dialect applies only to files that import one of these.
    modules: Option<Vec<String>>,
}

impl Registered {
    /// `None` if no file could switch the dialect on.
    pub fn new(name: DialectName, options: &Options) -> Option<Self> {
        let dialect = name.build(options)?;
        let modules = dialect.modules().filter(|_| !options.dialects.contains(&name));
        let triggers = Triggers::new(dialect.triggers());
        modules.as_ref().is_none_or(|modules| !modules.is_empty()).then_some(Self {
            dialect,
            triggers,
            modules,
        })
    }

    pub fn is_triggered_by(&self, source: &str) -> bool {
        let mentions = |modules: &Vec<String>| modules.iter().any(|module| source.contains(module));
        self.triggers.occur_in(source) && self.modules.as_ref().is_none_or(mentions)
    }

    pub fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        let imports_any = |modules: &Vec<String>| {
            let mut imported = file.tree.nodes().filter_map(Node::module_name);
            imported.any(|name| modules.iter().any(|module| is_module(name, module)))
        };
        if self.modules.as_ref().is_none_or(imports_any) {
            self.dialect.extract(file, found);
        }
    }
}

/// Whether `imported` is the package `module` or a file in it, also as `npm:module@version`.
pub(crate) fn is_module(imported: &str, module: &str) -> bool {
    let rest = imported.strip_prefix("npm:").unwrap_or(imported).strip_prefix(module);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['/', '@']))
}
