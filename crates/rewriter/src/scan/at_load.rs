//! Text that is evaluated while its module loads, which may be before a locale is chosen.

use potkit_extractor::Occurrence;
use potkit_extractor::dialects::DialectName;
use potkit_extractor::syntax::{Kind, Node, Tree};
use potkit_po_model::{Diagnostic, Key, Span};

use super::effects;
use super::strings::names_of;

/// Functions that look a message up, unlike those that only mark it, such as `msg` and `N_`.
const LOOKUPS: &[&str] = &["_", "gettext", "ngettext", "npgettext", "pgettext", "plural", "t"];

pub(super) fn warning(description: String, span: Span) -> Diagnostic {
    Diagnostic::warning("translated-at-load", description).at(span).with_help(
        "choose the locale before the module is imported, or move the text into a function",
    )
}

/// A warning for each of `messages` that is looked up at load, unless the file sets a locale first.
pub(super) fn report(tree: &Tree<'_>, messages: &[Occurrence]) -> Vec<Diagnostic> {
    let name =
        |call: Node<'_>| call.first_child().map(|it| names_of(it).0.to_owned()).unwrap_or_default();
    let sets_locale = |call: &Node<'_>| {
        ["useLocale", "useLocales", "activate", "loadAndActivate"].contains(&&*name(*call))
            && effects::runs_at_load(*call)
    };
    let until = tree.nodes_of(Kind::Call).find(sets_locale).map_or(u32::MAX, |it| it.span().start);
    let is_early = |message: &&Occurrence| {
        let outermost = tree.node_after(message.span.start);
        let mut starting_here = std::iter::successors(outermost, |node| node.first_child());
        let call = starting_here.find(|node| {
            node.span() == message.span && matches!(node.kind(), Kind::Call | Kind::TaggedTemplate)
        });
        call.is_some_and(|call| {
            (message.dialect == DialectName::Ttag || LOOKUPS.contains(&&*name(call)))
                && effects::runs_at_load(call)
        })
    };
    let early = messages.iter().take_while(|message| message.span.start < until).filter(is_early);
    let warn = |message: &Occurrence| {
        let key = Key { context: message.context.as_deref(), id: &message.id };
        warning(format!("{key} is translated once, when its module loads"), message.span)
    };
    early.map(warn).collect()
}

/// The property whose value `string` is, if it can become a getter, which translates when it is read.
pub(super) fn deferrable_property(string: Node<'_>) -> Option<Node<'_>> {
    use Kind::*;
    let property = string.parent()?.of_kind(Property)?;
    let is_data =
        |node: &Node<'_>| matches!(node.kind(), Property | Object | Array | Cast | Parenthesized);
    // A function that is given the object may read it at once.
    let holder = property.ancestors().find(|node| !is_data(node))?;
    if !matches!(holder.kind(), Declarator | ExportDefault | Assignment | ClassMember) {
        return None;
    }
    let is_const = |node: Node<'_>| node.kind() == Cast && node.text().ends_with("const");
    let gives_types = || {
        holder.parent().and_then(Node::parent).is_some_and(|it| it.kind() == Export)
            || holder
                .first_child()
                .is_some_and(|name| name.tree().bindings().is_used_in_types(name))
    };
    let assigns_it = |assignment: Node<'_>| {
        let target = assignment.first_child().map(names_of);
        target.is_some_and(|(key, object)| Some(key) == property.key() && object != "document")
    };
    let is_fixed = property.ancestors().take_while(is_data).any(is_const) && gives_types()
        || string.tree().nodes_of(Assignment).any(assigns_it);
    (!is_fixed && property.key().is_some()).then_some(property)
}
