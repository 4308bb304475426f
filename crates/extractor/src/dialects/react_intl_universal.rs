//! react-intl-universal: `intl.get('key').d('Default')`, with `getHTML` and `defaultMessage` too.

use potkit_po_model::Diagnostic;

use super::placeholder::name_of;
use super::{
    Dialect, DialectName, Found, Setup, SourceFile, constant, is_module, names, non_literal,
};
use crate::Descriptor;
use crate::syntax::{Kind, Node};
use crate::trigger::Trigger;

const MODULE: &str = "react-intl-universal";

pub(super) struct Universal {
    /// Whether the user says that `intl` is this library's, wherever it comes from.
    is_named: bool,
}

pub(super) fn build(setup: &Setup) -> Option<Universal> {
    Some(Universal { is_named: setup.names(DialectName::ReactIntlUniversal) })
}

impl Universal {
    /// The key in a call of `get` or `getHTML`, and the default message after it.
    fn arguments<'t>(&self, call: Node<'t>) -> Option<(Node<'t>, Option<Node<'t>>)> {
        let (callee, key) = (call.first_child()?, call.child(1)?);
        names::look_up(callee, |name| matches!(name, "get" | "getHTML").then_some(()))?;
        let default = default_message(call);
        let origin = call.tree().bindings().origin(callee);
        let is_imported = origin.module().is_some_and(|module| is_module(module, MODULE));
        let is_on_intl = callee.first_child().is_some_and(|on| names::is_called(on, "intl"));
        (is_imported || is_on_intl && (self.is_named || default.is_some()))
            .then_some((key, default))
    }
}

impl Dialect for Universal {
    fn triggers(&self) -> Vec<Trigger> {
        let texts = [MODULE, ".d(", ".defaultMessage("].map(|text| Trigger::Text(text.to_owned()));
        texts.into_iter().chain(self.is_named.then(|| Trigger::Word("intl".to_owned()))).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        for call in file.tree.nodes_of(Kind::Call) {
            let Some((key, default)) = self.arguments(call).filter(|_| found.claim(call)) else {
                continue;
            };
            let keys = key.alternatives();
            let defaults = default.map(Node::alternatives).unwrap_or_default();
            for (arm, &key) in keys.iter().enumerate() {
                let Some(id) = constant::string(key) else {
                    found.diagnostics.push(non_literal("key", key));
                    continue;
                };
                // Conditionals in both calls are taken to have the same tests.
                let default =
                    if defaults.len() == keys.len() { Some(defaults[arm]) } else { default };
                let text = default.and_then(|default| {
                    let text = text_of(default, call.child(2));
                    found.diagnostics.extend(text.is_none().then(|| unreadable(default)));
                    text.map(Into::into)
                });
                let descriptor = Descriptor { id: (&*id).into(), text, description: None };
                found.add(descriptor.into_occurrence(DialectName::ReactIntlUniversal, call.span()));
            }
        }
    }
}

/// The argument of the `.d(…)` or `.defaultMessage(…)` after `call`.
fn default_message(call: Node<'_>) -> Option<Node<'_>> {
    let method = call.wrapped().parent()?.of_kind(Kind::Member)?;
    let outer = method.parent()?.of_kind(Kind::Call)?;
    let is_default = matches!(method.key(), Some("d" | "defaultMessage"));
    outer.child(1).filter(|_| is_default && outer.first_child() == Some(method))
}

/// The text of a default message. A `${…}` of a template becomes the argument that `values` passes
/// the same expression as, or else the argument of its own name.
fn text_of(default: Node<'_>, values: Option<Node<'_>>) -> Option<String> {
    let Some(template) = default.unwrapped().of_kind(Kind::Template) else {
        return constant::string(default).map(Into::into);
    };
    let values = values.and_then(constant::object);
    let parts = template.children().map(|part| {
        if part.kind() == Kind::TemplateText {
            return part.cooked();
        }
        let passes = |field: &Node<'_>| field.child(1).is_some_and(|v| v.text() == part.text());
        let passed_as = values.and_then(|values| values.children().find(passes)?.key());
        let argument = |name| format!("{{{name}}}").into();
        passed_as.map(argument).or_else(|| constant::string(part)).or(name_of(part).map(argument))
    });
    parts.collect()
}

fn unreadable(default: Node<'_>) -> Diagnostic {
    let description = "the default message is not a literal, so translators will see only its key";
    Diagnostic::warning("non-literal", description)
        .at(default.span())
        .with_help("write it as a string, with `{name}` for the parts that vary")
}
