//! What the rest of potkit needs to know about a format.

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Diagnostic, Entry, Message};

use crate::{Options, Selection};

type Write = fn(&Selection<'_>, &mut Vec<Diagnostic>) -> Result<Vec<u8>, Diagnostic>;

/// The facts of one format. Start from [`Spec::json`], and set those that differ.
pub(crate) struct Spec {
    /// The name in flags and configuration.
    pub name: &'static str,
    pub extension: &'static str,
    /// The TypeScript type of the content; none if it cannot be an ES module.
    pub module_type: Option<&'static str>,
    pub write: Write,
    /// Whether the runtime can show these forms for the entry. If it cannot, a warning says why.
    pub accepts: fn(&Entry, &[&str], &Options, &mut Vec<Diagnostic>) -> bool,
    /// Whether the runtime cannot show the source text of a message without being given it.
    pub needs_source_text: fn(&Message) -> bool,
    /// Whether the file has a member for each message, translated or not.
    pub has_every_id: bool,
    /// Whether the runtime, when it finds no text for a context, shows the text that has none.
    pub falls_back_to_no_context: bool,
    pub syntax: MessageSyntax,
    /// See [`Format::rival_rule`](super::Format::rival_rule).
    pub rival_rule: fn(&str) -> Option<PluralRule>,
    pub needs_locale: NeedsLocale,
    /// Whether the file is an object whose one key is the locale.
    pub is_keyed_by_locale: bool,
    pub script_files: Option<&'static ScriptFiles>,
}

impl Spec {
    /// A JSON format that carries its plural rule, and takes any text.
    pub const fn json(name: &'static str, module_type: &'static str, write: Write) -> Self {
        Self {
            name,
            extension: "json",
            module_type: Some(module_type),
            write,
            accepts: |_, _, _, _| true,
            needs_source_text: |_| false,
            has_every_id: false,
            falls_back_to_no_context: false,
            syntax: MessageSyntax::Plain,
            rival_rule: |_| None,
            needs_locale: NeedsLocale::WithoutRule,
            is_keyed_by_locale: false,
            script_files: None,
        }
    }
}

/// When a catalog cannot be compiled correctly without the name of its locale.
#[derive(Clone, Copy)]
pub(crate) enum NeedsLocale {
    /// If it has plurals and declares no rule.
    WithoutRule,
    /// If it has plurals, which the runtime picks by the locale.
    ForPlurals,
    /// The runtime finds the translations by their locale.
    Always,
}

/// How a runtime reads the text of a message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageSyntax {
    /// The format does not say; the text may have placeholders of any kind.
    Plain,
    /// With ttag's `${ name }`, which the runtime knows by position.
    Ttag,
    /// As ICU MessageFormat.
    Icu,
    /// As ICU MessageFormat, by the more lenient rules of Lingui.
    Lingui,
}

/// How a runtime that loads a file for each script names those files.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct ScriptFiles {
    /// What stands for the script in the path of an output.
    pub marker: &'static str,
    /// The name by which the runtime knows the script at a path.
    pub script: fn(&str) -> String,
    /// What replaces the marker for the script at a path.
    pub marker_value: fn(&str) -> String,
    /// The name by which the runtime knows a locale.
    pub locale: fn(&str) -> String,
    /// The header field in which a catalog may name its text domain.
    pub domain_field: &'static str,
    /// The text domain of a catalog that names none.
    pub default_domain: &'static str,
    /// The name of a text domain's files, with markers and without an extension.
    pub stem: fn(&str) -> &'static str,
}
