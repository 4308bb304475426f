//! Which names in a file are Lingui's. Macros count only by their import.

use potkit_po_model::icu::ChoiceKind::{self, Plural, Select, SelectOrdinal};

use super::options::Options;
use crate::syntax::{Kind, Node, Tree};

/// Up to Lingui 5 it has the macros of both packages.
const OLD_PACKAGE: &str = "@lingui/macro";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Name {
    T,
    /// The `t` that the macro `useLingui` returns.
    HookT,
    Msg,
    Choice(ChoiceKind),
    Ph,
    Arg,
    UseLingui,
    Trans,
    JsxChoice(ChoiceKind),
    /// The component of `@lingui/react`, which is no macro.
    RuntimeTrans,
}

/// The bindings that stand for something of Lingui's.
pub(super) struct Names<'t>(Vec<(Node<'t>, Name)>);

impl<'t> Names<'t> {
    pub fn of(tree: &'t Tree<'t>, options: &Options) -> Self {
        let imports = tree.nodes_of(Kind::ImportSpecifier).filter_map(|specifier| {
            let name = imported(specifier.parent()?.module_name()?, specifier.key()?, options)?;
            Some((specifier.child(1)?, name))
        });
        let mut names = Self(imports.collect());
        if names.0.iter().any(|&(_, name)| name == Name::UseLingui) {
            let hooks = tree.nodes_of(Kind::Declarator).filter_map(|it| names.t_of_hook(it));
            let hooks: Vec<_> = hooks.map(|binding| (binding, Name::HookT)).collect();
            names.0.extend(hooks);
        }
        names
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What the identifier `node` stands for.
    pub fn get(&self, node: Node<'t>) -> Option<Name> {
        let identifier = bare(node).of_kind(Kind::Identifier)?;
        self.0.iter().find(|(binding, _)| binding.text() == identifier.text())?;
        let declaration = identifier.tree().bindings().declaration(identifier)?;
        self.0.iter().find(|&&(binding, _)| binding == declaration).map(|&(_, name)| name)
    }

    /// What a call, a tagged template or an element uses. `t(i18n)` counts as `t`.
    pub fn used_by(&self, node: Node<'t>) -> Option<Name> {
        if node.kind() == Kind::JsxElement {
            return self.get(node.jsx_name()?);
        }
        let is_use =
            matches!(node.kind(), Kind::Call | Kind::TaggedTemplate) && !node.is_optional();
        let callee = bare(node.first_child().filter(|_| is_use)?);
        match callee.kind() {
            Kind::Call => self.get(callee.first_child()?).filter(|&name| name == Name::T),
            _ => self.get(callee),
        }
    }

    /// The binding in `const {t} = useLingui()`.
    fn t_of_hook(&self, declarator: Node<'t>) -> Option<Node<'t>> {
        let pattern = declarator.first_child()?.of_kind(Kind::ObjectPattern)?;
        self.used_by(bare(declarator.child(1)?)).filter(|&name| name == Name::UseLingui)?;
        pattern.property("t")?.of_kind(Kind::Binding)
    }
}

fn imported(module: &str, export: &str, options: &Options) -> Option<Name> {
    let is_among = |listed: &Option<Vec<String>>, default: &str| match listed {
        Some(packages) => packages.iter().any(|package| package == module),
        None => {
            module == default
                || module == OLD_PACKAGE && options.version.is_none_or(|_| options.is_v5())
        }
    };
    let is_core = || is_among(&options.core_packages, "@lingui/core/macro");
    let is_jsx = || is_among(&options.jsx_packages, "@lingui/react/macro");
    Some(match export {
        "t" if is_core() => Name::T,
        "msg" | "defineMessage" if is_core() => Name::Msg,
        "plural" if is_core() => Name::Choice(Plural),
        "select" if is_core() => Name::Choice(Select),
        "selectOrdinal" if is_core() => Name::Choice(SelectOrdinal),
        "ph" if is_core() => Name::Ph,
        "arg" if is_core() => Name::Arg,
        "useLingui" if is_jsx() => Name::UseLingui,
        "Trans" if is_jsx() => Name::Trans,
        "Plural" if is_jsx() => Name::JsxChoice(Plural),
        "Select" if is_jsx() => Name::JsxChoice(Select),
        "SelectOrdinal" if is_jsx() => Name::JsxChoice(SelectOrdinal),
        "Trans" if module == "@lingui/react" => Name::RuntimeTrans,
        _ => return None,
    })
}

/// `node` without parentheses, which Lingui does not see. It does see casts.
pub(super) fn bare(mut node: Node<'_>) -> Node<'_> {
    while let Some(inner) = node.of_kind(Kind::Parenthesized).and_then(Node::first_child) {
        node = inner;
    }
    node
}
