//! ttag's names where no import of ttag explains them: globals, props, hooks and other modules.

use super::disable::Disabled;
use super::{Function, Ttag};
use crate::syntax::{Kind, Node, Root, Tree};

impl Ttag {
    /// The function that `callee` stands for in the call or tagged template `node`, by its name.
    pub(super) fn unbound(&self, node: Node<'_>, callee: Node<'_>) -> Option<Function> {
        if self.is_named && node.kind() == Kind::TaggedTemplate && is_tag_of_instance(callee) {
            return Function::from_name(callee.key()?);
        }
        let function = Function::from_name(callee.of_kind(Kind::Identifier)?.text())?;
        let first = node.child(1)?;
        let is_global = || node.tree().bindings().declaration(callee).is_none();
        let counts = match (function, node.kind()) {
            // No other library has this form.
            (Function::Ngettext, Kind::Call) => self.without_msgid_tag(first).is_some(),
            (Function::T | Function::Jt, Kind::TaggedTemplate) => self.is_named,
            // Other libraries take more arguments, and lodash's `_` takes no text.
            (Function::Gettext, Kind::Call) => {
                self.is_named
                    && node.child(2).is_none()
                    && (callee.text() != "_" || first.constant_string().is_some())
                    && is_global()
            }
            _ => false,
        };
        (counts && self.comes_from_outside(callee)).then_some(function)
    }

    /// The templates that would be messages if the dialect were named: their tag is a `t` or `jt`
    /// that is not known to be ttag's.
    pub fn unbound_tags<'t>(&self, tree: &'t Tree<'t>) -> impl Iterator<Item = Node<'t>> {
        let disabled = std::cell::LazyCell::new(|| Disabled::new(tree));
        let is_unbound = |tag: Node<'_>| {
            let is_bare = matches!(tag.text(), "t" | "jt");
            (is_bare && self.comes_from_outside(tag) || is_tag_of_instance(tag))
                && self.function(tag).is_none()
        };
        tree.nodes_of(Kind::TaggedTemplate).filter(move |&node| {
            node.first_child().is_some_and(is_unbound) && !disabled.covers(node)
        })
    }

    /// Whether the file neither defines `name` nor gets it as a plain parameter.
    fn comes_from_outside(&self, name: Node<'_>) -> bool {
        let origin = name.tree().bindings().origin(name);
        let is_defined_here = match origin.root {
            Root::Module(_) => false,
            // `const t = String.raw` is something else under ttag's name.
            _ => origin.name() != Some(name.text()),
        };
        let is_plain_local = matches!(origin.root, Root::Local(_)) && origin.path.is_empty();
        !is_defined_here && !is_plain_local && !self.hides_ttag(name)
    }
}

/// Whether `tag` is the `t` or `jt` of what may be a `TTag` that is passed around: `req.i18n.t`.
fn is_tag_of_instance(tag: Node<'_>) -> bool {
    const NAMES: [&str; 5] = ["i18n", "l10n", "locale", "transl", "ttag"];
    let is_tag = tag.kind() == Kind::Member && matches!(tag.key(), Some("t" | "jt"));
    tag.first_child().filter(|_| is_tag).is_some_and(|object| {
        let name = object.key().or(object.of_kind(Kind::Identifier).map(Node::text));
        let name = name.unwrap_or_default().to_ascii_lowercase();
        let is_literal = matches!(tag.tree().bindings().origin(object).root,
            Root::Expression(value) if value.kind() == Kind::Object);
        !is_literal && NAMES.iter().any(|known| name.contains(known))
    })
}

/// How to make `tag` count.
pub(super) fn help(tag: Node<'_>) -> String {
    let name = tag.text();
    if tag.kind() == Kind::Member {
        return format!("if it is ttag's, use `--dialect ttag`; if not, use `--tag {name}`");
    }
    let key = match tag.tree().bindings().origin(tag).module() {
        Some(_) => "name its module in `ttag-modules`".to_owned(),
        None => format!("add `{name}` to `discover`"),
    };
    format!("if it is ttag's, use `--dialect ttag` or {key}; if not, use `--tag {name}`")
}
