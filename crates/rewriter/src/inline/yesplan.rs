//! Turns Yesplan's `i18n` into react-intl's `formatMessage`.

use potkit_extractor::dialects::yesplan::{Form, Options, Site};
use potkit_extractor::syntax::{Kind, Node, NodeId, Tree};
use rustc_hash::FxHashSet;

use super::file::File;
use crate::edits::Code;
use crate::{literal, placement};

pub(super) fn rewrite(sites: &[Site<'_>], options: &Options, path: &str, file: &mut File<'_>) {
    let Some(tree) = sites.first().map(|site| site.node.tree()) else { return };
    let receivers = [("intl", "intl"), ("props", "props.intl")]
        .map(|(name, receiver)| (scopes_declaring(tree, name), receiver));
    let description = match options.include_description {
        true => format!(", description: {}", literal::string(path, '"')),
        false => String::new(),
    };
    let descriptor = |text: &str| {
        let text = literal::string(text, '"');
        format!("{{ id: {text}, defaultMessage: {text}{description} }}")
    };
    for site in sites {
        // The argument of a call may be a descriptor that is known only at run time.
        let mut errors = site.faults.iter();
        if let Some(error) = errors.find(|error| site.form != Form::Call || error.is_error()) {
            file.leave_unreadable(site.node, error);
            continue;
        }
        file.counts.described += 1;
        if site.form == Form::Define {
            // A computed key is an own property, even if it is `__proto__`.
            let entry = |(text, _): &(String, _)| {
                format!("[{}]: {}", literal::string(text, '"'), descriptor(text))
            };
            let entries: Vec<_> = site.texts.iter().map(entry).collect();
            let code = Code::from(&*format!("({{ {} }})", entries.join(", ")));
            placement::replace_expression(&mut file.edits, site.node, code);
            continue;
        }

        let mut code = Code::default();
        match site.object {
            Some(object) => code.source(object.span()).text(".props.intl"),
            None => code.text(receiver(site.node, &receivers)),
        };
        code.text(".formatMessage");
        if let (Form::Tag, [(text, _)]) = (site.form, &site.texts[..]) {
            code.text("(").text(&descriptor(text));
            for (position, &value) in site.holes.iter().enumerate() {
                let number = position + usize::from(options.one_based);
                code.text(if position == 0 { ", { " } else { ", " });
                code.text(&format!("{number}: ")).element(value);
            }
            code.text(if site.holes.is_empty() { ")" } else { " })" });
            file.edits.replace(site.node.span(), code);
        } else if let Some(callee) = site.node.first_child() {
            file.edits.replace(callee.span(), code);
            for (text, expression) in &site.texts {
                file.edits.replace(expression.span(), &*descriptor(text));
            }
        }
    }
}

fn scopes_declaring(tree: &Tree<'_>, name: &str) -> FxHashSet<NodeId> {
    let bindings = tree.nodes_of(Kind::Binding).filter(|binding| binding.text() == name);
    bindings.map(|binding| tree.bindings().scope(binding).id()).collect()
}

/// The first of `receivers` whose variable is in scope at `call`, or else a class's `intl`.
fn receiver(call: Node<'_>, receivers: &[(FxHashSet<NodeId>, &'static str)]) -> &'static str {
    let scopes = || std::iter::successors(call.scope(), |scope| scope.scope());
    let mut visible =
        receivers.iter().filter(|(declaring, _)| scopes().any(|s| declaring.contains(&s.id())));
    visible.next().map_or("this.props.intl", |&(_, receiver)| receiver)
}
