//! The text of `<Trans>`, `<Plural>` and their kin. No macro of JavaScript is inlined in them.

use potkit_po_model::icu::ChoiceKind;
use potkit_po_model::plural::Category;

use super::fields::{ignored, in_braces, literal};
use super::names::Name;
use super::text::{Choice, Writer};
use crate::syntax::{Kind, Node, stack};

impl<'t> Writer<'_, 't> {
    /// The text of a macro, or of an element inside one.
    pub fn element(&mut self, element: Node<'t>) -> Option<String> {
        match self.names.used_by(element) {
            Some(Name::Trans) => self.content(element),
            Some(Name::JsxChoice(kind)) => Some(self.jsx_choice(element, kind)),
            _ => {
                let name = self.tag_name(element);
                Some(match self.content(element) {
                    Some(content) => format!("<{name}>{content}</{name}>"),
                    None => format!("<{name}/>"),
                })
            }
        }
    }

    /// `None` differs from an empty text: it makes `<0/>`, and not `<0></0>`.
    fn content(&mut self, element: Node<'t>) -> Option<String> {
        let parts = element.jsx_content().filter_map(|child| match child.kind() {
            Kind::JsxText => child.cooked().map(|text| as_react_shows(&text)),
            Kind::JsxElement if child.jsx_name().is_none() => {
                self.discard(child);
                let help = "remove the fragment, or the user will not see its content";
                self.found.diagnostics.push(ignored("a fragment in a message", child, help));
                None
            }
            _ => self.jsx_value(child),
        });
        parts.reduce(|text, part| text + &part)
    }

    /// A child, or the value of a prop.
    fn jsx_value(&mut self, node: Node<'t>) -> Option<String> {
        let value = in_braces(node)?;
        match value.kind() {
            Kind::JsxString if self.options.is_v5() => Some(as_written(value.text()).to_owned()),
            Kind::String | Kind::JsxString => value.cooked().map(String::from),
            Kind::Template => Some(self.template(value, Self::placeholder)),
            Kind::JsxElement if value.jsx_name().is_some() => {
                self.absorbed.insert(value.id());
                stack::for_walking(|| self.element(value))
            }
            _ => Some(self.placeholder(value)),
        }
    }

    fn jsx_choice(&mut self, element: Node<'t>, kind: ChoiceKind) -> String {
        let mut choice = Choice { kind, value: "null".to_owned(), offset: None, cases: Vec::new() };
        for prop in element.first_child().into_iter().flat_map(Node::children) {
            let (Some(name), Some(value)) = (prop.key(), prop.child(1)) else { continue };
            match (name, selector(name)) {
                ("value", _) => choice.value = self.name_of(in_braces(value).unwrap_or(value)),
                ("offset", _) => choice.offset = self.offset(value),
                (_, Some(selector)) => {
                    let text = self.jsx_value(value).unwrap_or_default();
                    choice.add_case(selector, text);
                }
                ("id" | "context" | "comment" | "render" | "component" | "i18n" | "key", _) => {}
                _ => {
                    let help = "start the name of a case with `_`, as in `_female`";
                    self.found.diagnostics.push(ignored("this prop as a case", prop, help));
                }
            }
        }
        element.jsx_content().for_each(|child| self.discard(child));
        choice.into_text()
    }

    fn tag_name(&mut self, element: Node<'t>) -> String {
        let options = self.options;
        let own = || literal(element.property(options.jsx_placeholder_attribute.as_ref()?)?);
        let by_tag = || {
            let tag = element.jsx_name().filter(|tag| tag.kind() != Kind::Member)?;
            options.jsx_placeholder_defaults.get(tag.text()).cloned()
        };
        own().or_else(by_tag).filter(|_| !options.is_v5()).unwrap_or_else(|| {
            self.elements += 1;
            (self.elements - 1).to_string()
        })
    }

    fn discard(&mut self, node: Node<'t>) {
        self.absorbed.extend([node].into_iter().chain(node.descendants()).map(Node::id));
    }
}

/// The selector that a prop stands for: `=0` for `_0`, `male` for `_male`.
fn selector(prop: &str) -> Option<String> {
    let is_word = |name: &&str| name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
    match prop.strip_prefix('_').filter(|name| !name.is_empty()).filter(is_word) {
        Some(name) if name.starts_with(|c: char| c.is_ascii_digit()) => Some(format!("={name}")),
        Some(name) => Some(name.to_owned()),
        None => Category::from_name(prop).map(|_| prop.to_owned()),
    }
}

/// Lingui 5 decodes no entities in a case, and leaves the quotes around one of several lines.
fn as_written(quoted: &str) -> &str {
    if quoted.contains('\n') { quoted } else { quoted.get(1..quoted.len() - 1).unwrap_or_default() }
}

/// White space next to a line break goes, and the lines that are left are joined by spaces.
fn as_react_shows(text: &str) -> String {
    let text = text.replace('\t', " ");
    let lines: Vec<_> = text.split(['\n', '\r']).collect();
    let trimmed = lines.iter().enumerate().map(|(index, line)| {
        let line = if index > 0 { line.trim_start_matches(' ') } else { line };
        if index + 1 < lines.len() { line.trim_end_matches(' ') } else { line }
    });
    trimmed.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}
