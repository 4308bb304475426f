//! The ICU text that a macro stands for. This has the macros of JavaScript; `jsx` has the rest.

use potkit_po_model::Text;
use potkit_po_model::icu::ChoiceKind;
use rustc_hash::FxHashSet;

use super::fields::{ignored, in_braces};
use super::names::{Name, Names, bare};
use super::options::Options;
use crate::dialects::{Found, non_literal};
use crate::syntax::{Kind, Node, NodeId, stack};

/// Writes the text of one message.
pub(super) struct Writer<'w, 't> {
    pub names: &'w Names<'t>,
    pub options: &'w Options,
    pub found: &'w mut Found,
    /// The macros that make no message of their own, since this one holds or drops them.
    pub absorbed: &'w mut FxHashSet<NodeId>,
    /// The expression behind each numbered value so far.
    pub values: Vec<Text>,
    /// The number of numbered elements so far.
    pub elements: usize,
}

/// A plural or a select, while its parts are read.
pub(super) struct Choice {
    pub kind: ChoiceKind,
    pub value: String,
    pub offset: Option<String>,
    pub cases: Vec<(String, String)>,
}

impl Choice {
    pub fn add_case(&mut self, selector: String, text: String) {
        match self.cases.iter_mut().find(|(known, _)| *known == selector) {
            Some((_, earlier)) => *earlier = text,
            None => self.cases.push((selector, text)),
        }
    }

    pub fn into_text(mut self) -> String {
        // They have passed through an object, in which JavaScript puts such keys first.
        self.cases.sort_by_key(|(selector, _)| {
            let index = selector.parse::<u32>().ok().filter(|it| it.to_string() == *selector);
            index.unwrap_or(u32::MAX)
        });
        let offset = self.offset.map(|offset| format!("offset:{offset}"));
        let cases = self.cases.iter().map(|(selector, text)| format!("{selector} {{{text}}}"));
        let parts: Vec<_> = offset.into_iter().chain(cases).collect();
        format!("{{{}, {}, {}}}", self.value, self.kind.keyword(), parts.join(" "))
    }
}

impl<'t> Writer<'_, 't> {
    /// The text of a string, a template or a macro, as the `message` of a descriptor.
    pub fn message(&mut self, node: Node<'t>) -> Option<String> {
        match (node.kind(), self.names.used_by(node)) {
            (Kind::String, _) => node.cooked().map(String::from),
            (Kind::Template, _) => Some(self.template(node, Self::embedded)),
            (Kind::TaggedTemplate, Some(Name::T | Name::Msg)) => {
                self.absorbed.insert(node.id());
                Some(self.template(node.child(1)?, Self::embedded))
            }
            (Kind::Call, Some(Name::Choice(kind))) => self.choice(node, kind),
            _ => None,
        }
    }

    /// The text of a template, with each expression as `embed` writes it.
    pub fn template(
        &mut self,
        template: Node<'t>,
        embed: fn(&mut Self, Node<'t>) -> String,
    ) -> String {
        let mut text = String::new();
        for part in template.children() {
            match part.kind() {
                Kind::TemplateText => text += &part.cooked().unwrap_or(part.text().into()),
                _ => text += &stack::for_walking(|| embed(self, bare(part))),
            }
        }
        text
    }

    /// An expression inside a text: a macro that is inlined, or else a placeholder.
    fn embedded(&mut self, node: Node<'t>) -> String {
        let inlined = match (node.kind(), self.names.used_by(node)) {
            (Kind::TaggedTemplate, _) if !self.options.is_v5() => self.message(node),
            (Kind::Call, Some(Name::Choice(_))) => self.message(node),
            (Kind::Call, Some(Name::Arg)) => node.child(1).map(|value| match bare(value) {
                value if value.kind() == Kind::Identifier => value.text().to_owned(),
                value => self.number(value),
            }),
            _ => None,
        };
        inlined.unwrap_or_else(|| self.placeholder(node))
    }

    fn choice(&mut self, call: Node<'t>, kind: ChoiceKind) -> Option<String> {
        let object = bare(call.child(2)?).of_kind(Kind::Object)?;
        self.absorbed.insert(call.id());
        let value = self.name_of(call.child(1)?);
        let mut choice = Choice { kind, value, offset: None, cases: Vec::new() };
        for property in object.children() {
            let (Some(selector), Some(case)) = (selector(property), property.child(1).map(bare))
            else {
                self.found.diagnostics.push(non_literal("case", property));
                continue;
            };
            if selector == "offset" {
                choice.offset = self.offset(case);
                continue;
            }
            let text = stack::for_walking(|| match case.kind() {
                Kind::String | Kind::Template => self.message(case).unwrap_or_default(),
                _ => self.embedded(case),
            });
            choice.add_case(selector, text);
        }
        Some(choice.into_text())
    }

    pub fn offset(&mut self, value: Node<'t>) -> Option<String> {
        let offset = in_braces(value).and_then(|value| match value.kind() {
            Kind::String | Kind::JsxString => value.cooked().map(String::from),
            _ => value.number().map(|number| number.to_string()),
        });
        let warning = || ignored("an offset that is not a literal", value, "write a number");
        self.found.diagnostics.extend(offset.is_none().then(warning));
        offset
    }

    pub fn placeholder(&mut self, value: Node<'t>) -> String {
        format!("{{{}}}", self.name_of(value))
    }

    /// The name of a variable, the label of `ph({label: …})`, or else the next number.
    pub fn name_of(&mut self, value: Node<'t>) -> String {
        let value = self.without_casts(value);
        let labelled = match self.names.used_by(value) {
            Some(Name::Ph) => value.child(1).map(bare),
            _ => Some(value),
        };
        let label = labelled.and_then(|it| it.of_kind(Kind::Object)?.first_child()?.key());
        match label.or(value.of_kind(Kind::Identifier).map(Node::text)) {
            Some(name) => name.to_owned(),
            None => self.number(value),
        }
    }

    fn number(&mut self, value: Node<'t>) -> String {
        // Lingui has replaced a macro by the time it looks for its source, and shows the whole file.
        let is_replaced = match self.names.used_by(value) {
            Some(Name::HookT) => value.child(1).is_some_and(|argument| {
                value.kind() == Kind::TaggedTemplate || bare(argument).kind() == Kind::Object
            }),
            Some(Name::RuntimeTrans) | None => false,
            Some(_) => true,
        };
        self.values.push(if is_replaced { value.tree().source() } else { value.text() }.into());
        (self.values.len() - 1).to_string()
    }

    /// Lingui 5 sees through `as`, but not through `!` and `satisfies`.
    fn without_casts(&self, node: Node<'t>) -> Node<'t> {
        let mut node = bare(node);
        while let Some(inner) = node.of_kind(Kind::Cast).and_then(Node::first_child) {
            let after = &node.tree().source()[inner.span().end as usize..node.span().end as usize];
            if self.options.is_v5() && !after.trim_start().starts_with("as") {
                break;
            }
            node = bare(inner);
        }
        node
    }
}

/// The selector that the key of `property` stands for: `=0` for the number `0`.
fn selector(property: Node<'_>) -> Option<String> {
    let key = property.of_kind(Kind::Property)?.first_child()?;
    let key = if key.kind() == Kind::ComputedKey { key.first_child()? } else { key };
    match key.kind() {
        Kind::Number => key.number().map(|number| format!("={number}")),
        Kind::Name | Kind::Identifier => Some(key.text().to_owned()),
        _ => key.cooked().map(String::from),
    }
}
