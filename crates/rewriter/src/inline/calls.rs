//! Inlines calls such as `_('a')` and `i18n.ngettext('a', 'b', n)`.

use potkit_extractor::ContentOptions;
use potkit_extractor::dialects::calls::{Site, Variant};
use potkit_extractor::syntax::{Kind, Node};

use super::expression::is_inert;
use super::file::File;
use super::message::{Message, Piece};

/// The functions of WordPress, whose last argument is a text domain.
const TAKE_A_DOMAIN: [&str; 4] = ["__", "_x", "_n", "_nx"];

pub(super) fn inline(site: &Site<'_>, content: &ContentOptions, file: &mut File<'_>) {
    if let Some(error) = &site.fault {
        return file.leave_unreadable(site.call, error);
    }
    if let Some((because, help)) = obstacle(site) {
        return file.leave(site.call, because, help);
    }
    if let [only] = &site.variants[..] {
        return file.replace(&message(site, only, site.call, content));
    }
    if let Some(choice) = site.call.arguments().nth(site.keyword.id) {
        file.keep_choice(site.call, choice);
        for variant in &site.variants {
            file.replace(&message(site, variant, variant.id_node, content));
        }
    }
}

/// Why the call may do more than look its text up, and what to do about that.
fn obstacle(site: &Site<'_>) -> Option<(&'static str, &'static str)> {
    let keyword = site.keyword;
    let callee = site.call.first_child()?;
    let is_choice = |position: usize| {
        let argument = site.call.arguments().nth(position);
        argument.is_some_and(|argument| argument.alternatives().len() > 1)
    };
    if keyword.name.ends_with("N_") || keyword.name.to_ascii_lowercase().ends_with("noop") {
        Some(("it only marks its text", "the text is translated where it is looked up"))
    } else if keyword.plural.is_some() && site.count().is_none_or(|n| n.kind() == Kind::Spread) {
        Some(("no number follows its plural", "pass the number after the plural"))
    } else if site.variants.len() > 1
        && (keyword.plural.is_some() || keyword.context.is_some_and(is_choice))
    {
        Some(("its plural or context depends on a condition", "make a call for each case"))
    } else if !is_path(callee) {
        Some(("finding its function runs code", "put the function or its object in a variable"))
    } else if !can_drop_other_arguments(site) {
        Some(("its other arguments may change its text", "format the result of the call"))
    } else {
        None
    }
}

fn is_path(callee: Node<'_>) -> bool {
    use Kind::*;
    let runs_code = |node: Node<'_>| {
        matches!(node.kind(), Call | New | Await | Assignment | Unary | TaggedTemplate | Other)
            && node.module_name().is_none()
    };
    !runs_code(callee) && !callee.descendants().any(runs_code)
}

/// Whether the arguments that are no part of the message can be dropped, as a domain can.
fn can_drop_other_arguments(site: &Site<'_>) -> bool {
    let keyword = site.keyword;
    let count = keyword.plural.map(|plural| plural + 1);
    let known = [Some(keyword.id), keyword.plural, keyword.context, count];
    let mut texts = site.variants.iter().flat_map(|v| [Some(&v.id), v.plural.as_ref()]).flatten();
    let has_directives = texts.any(|text| text.contains(['%', '{', '$']));
    let takes_domain = TAKE_A_DOMAIN.contains(&keyword.name.as_str());
    site.call.arguments().enumerate().all(|(position, argument)| {
        let is_domain = position < keyword.id || takes_domain && argument.kind() == Kind::String;
        // Another text may be the real message, as in Cockpit's `_(context, text)`.
        let is_unused = !has_directives && argument.kind() != Kind::String;
        known.contains(&Some(position)) || is_inert(argument) && (is_domain || is_unused)
    })
}

fn message<'t>(
    site: &Site<'t>,
    variant: &Variant<'t>,
    node: Node<'t>,
    content: &ContentOptions,
) -> Message<'t> {
    let mut message = Message::plain(node, content.apply(&variant.id).into(), variant.id.clone());
    message.context = variant.context.as_deref().map(|context| content.apply(context).into());
    message.forms.extend(variant.plural.clone().map(|plural| vec![Piece::Text(plural)]));
    message.count = site.count().map(|count| message.evaluate(count));
    message
}
