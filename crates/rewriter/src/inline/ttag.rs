//! Inlines the messages of ttag and c-3po.

use potkit_extractor::dialects::ttag::{Form, Site, Ttag};
use potkit_extractor::syntax::{Kind, Node, NodeId, Tree};
use potkit_po_model::Diagnostic;
use rustc_hash::FxHashSet;

use super::expression::is_inert;
use super::file::File;
use super::message::{Message, Piece, Syntax};

/// The extractor's codes for a call that it cannot read.
const UNREADABLE_CALL_CODES: [&str; 4] =
    ["non-literal", "invalid-escape", "tag-called", "missing-argument"];

/// Replaces what it can and reports the rest. Returns ttag's calls, for other dialects to skip.
/// `is_left` tells those that another dialect has taken.
pub(super) fn inline(
    ttag: &Ttag,
    tree: &Tree<'_>,
    is_left: impl Fn(Node<'_>) -> bool,
    file: &mut File<'_>,
) -> FxHashSet<NodeId> {
    let found = ttag.find_except(tree, &is_left);
    let mut claimed: FxHashSet<_> = found.left_alone.iter().map(|node| node.id()).collect();
    let mut errors = found.diagnostics;
    errors.retain(|error| UNREADABLE_CALL_CODES.contains(&error.code));
    errors.sort_by_key(|error| error.span);
    for &call in &found.left_alone {
        leave(ttag, call, &errors, file);
    }
    let recognised: FxHashSet<_> = found.sites.iter().map(|site| site.node.id()).collect();
    for template in
        ttag.unbound_tags(tree).filter(|&it| !recognised.contains(&it.id()) && !is_left(it))
    {
        let help = "if it is, use `--dialect ttag`, `ttag-modules` or `discover`";
        file.leave(template, "its tag is not known to be ttag's", help);
    }
    for sites in found.sites.chunk_by(|a, b| a.node == b.node) {
        let call = sites[0].node;
        if !claimed.insert(call.id()) {
            continue;
        }
        match call.child(1).filter(|_| sites[0].is_alternative) {
            Some(_) if !call.arguments().skip(1).all(is_inert) => {
                file.leave(call, "it has more arguments than its text", "remove them");
                continue;
            }
            Some(choice) => file.keep_choice(call, choice),
            None => {}
        }
        sites.iter().for_each(|site| file.replace(&message(site)));
    }
    claimed
}

fn leave(ttag: &Ttag, call: Node<'_>, errors: &[Diagnostic], file: &mut File<'_>) {
    let span = call.span();
    let first = errors.partition_point(|error| error.span.is_none_or(|at| at.start < span.start));
    let error = errors.get(first).filter(|error| error.span.is_some_and(|at| at.end <= span.end));
    let only_shares_name =
        |callee: Node<'_>| callee.kind() == Kind::Identifier && ttag.function(callee).is_none();
    match error {
        _ if call.first_child().is_some_and(only_shares_name) => {}
        Some(error) => file.leave_unreadable(call, error),
        None => file.leave(call, "a comment disables ttag here", "remove the comment to inline it"),
    }
}

fn message<'t>(site: &Site<'t>) -> Message<'t> {
    let first = &site.texts[0];
    let node = if site.is_alternative { first.node } else { site.node };
    let mut message = Message::plain(node, first.msgid.clone(), first.pieces[0].clone());
    message.context = site.context.as_deref().map(str::to_owned);
    if site.form == Form::Gettext {
        message.values.extend(site.node.arguments().skip(1).filter(|&extra| !is_inert(extra)));
        return message;
    }
    message.syntax = if site.form == Form::Jt { Syntax::Array } else { Syntax::Template };
    if site.form == Form::Nt {
        message.count = site.count.map(|count| message.evaluate(count));
    }
    message.forms.clear();
    for text in &site.texts {
        let mut form = vec![Piece::Text(text.pieces[0].clone())];
        for (placeholder, after) in text.holes.iter().zip(&text.pieces[1..]) {
            let value = message.evaluate(placeholder.node);
            message.placeholders.push((placeholder.name.clone(), value));
            form.extend([Piece::Value(value), Piece::Text(after.clone())]);
        }
        message.forms.push(form);
    }
    if site.form == Form::Ngettext {
        message.count = site.count.map(|count| message.evaluate(count));
    }
    message
}
