//! Components that take a message, as babel-plugin-extract-text has them:
//! `<LocalizedString id="A cat" idPlural="Cats" />`, `<LocalizedString i18n={_('A cat')} />`, or
//! with the text as children.

use potkit_po_model::{Diagnostic, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::calls::{self, Calls, CallsDialect, Keyword};
use super::{
    Dialect, DialectName, Found, Placeholder, Setup, SourceFile, constant, names, non_literal,
};
use crate::Occurrence;
use crate::format_flag::{JAVASCRIPT_FORMAT, is_printf};
use crate::syntax::{Kind, Node, decode_jsx_entities};
use crate::trigger::Trigger;

/// The plugin's functions, whose context comes last.
const FUNCTIONS: [&str; 4] = ["_", "_n:1,2", "_c:1,2c", "_nc:1,2,4c"];

/// A component that takes a message. An empty name of a prop stands for none.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Component {
    /// Its name, such as `Message` or `I18n.Text`.
    pub name: String,
    /// The prop with the text.
    pub text: String,
    /// The prop with the plural.
    pub plural: String,
    /// The prop with the context.
    pub context: String,
    /// The prop with a comment for translators.
    pub comment: String,
    /// The prop that takes a call such as `_('Text')` in place of the others.
    pub short_form: String,
    /// Whether the children are the text, where there is no prop with it.
    pub children: bool,
    /// What the first `{…}` among the children looks like in the msgid: `{name}`, `{0}`, `%1`.
    #[schemars(with = "String")]
    pub placeholder: Placeholder,
}

impl Default for Component {
    fn default() -> Self {
        Self {
            name: "LocalizedString".into(),
            text: "id".into(),
            plural: "idPlural".into(),
            context: "context".into(),
            comment: "comment".into(),
            short_form: "i18n".into(),
            children: true,
            placeholder: Placeholder::named(),
        }
    }
}

pub(super) struct Components {
    components: Vec<Component>,
    /// The user's keywords, and those of the plugin's functions that they leave open.
    calls: Calls,
    calls_dialect: CallsDialect,
    /// Whether the plugin's functions count outside of the short form too.
    is_named: bool,
}

pub(super) fn build(setup: &Setup) -> Option<Components> {
    let mut keywords = setup.options.calls.keywords.clone();
    for function in FUNCTIONS.iter().filter_map(|spec| spec.parse::<Keyword>().ok()) {
        if keywords.iter().all(|keyword| keyword.name != function.name) {
            keywords.push(function);
        }
    }
    Some(Components {
        components: [&setup.options.components[..], &[Component::default()]].concat(),
        calls: Calls::new(calls::Options { keywords }),
        calls_dialect: calls::build(setup)?,
        is_named: setup.names(DialectName::Components),
    })
}

impl Components {
    fn add(&self, element: Node<'_>, component: &Component, found: &mut Found) {
        let Some(short_form) = element.property(&component.short_form) else {
            match component.read(element) {
                Ok(occurrence) => occurrence.into_iter().for_each(|it| found.add(it)),
                Err(error) => found.diagnostics.push(error),
            }
            return;
        };
        let known = found.occurrences.len();
        for arm in short_form.first_child().map(Node::alternatives).unwrap_or_default() {
            let site = arm.unwrapped().of_kind(Kind::Call).and_then(|call| self.calls.site(call));
            site.into_iter().for_each(|site| self.calls_dialect.add(site, found));
        }
        for occurrence in &mut found.occurrences[known..] {
            occurrence.comments.extend(component.comment_on(element));
        }
    }
}

impl Dialect for Components {
    fn triggers(&self) -> Vec<Trigger> {
        let components = self.components.iter().map(|component| names::last_part(&component.name));
        let functions = self.calls.functions().filter(|_| self.is_named);
        components.chain(functions).map(|name| Trigger::Word(name.to_owned())).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        for element in file.tree.nodes_of(Kind::JsxElement) {
            let Some(name) = element.jsx_name() else { continue };
            let component = self.components.iter().find(|it| names::is_called(name, &it.name));
            if let Some(component) = component.filter(|_| found.claim(element)) {
                self.add(element, component, found);
            }
        }
        if self.is_named {
            self.calls.sites(file.tree).for_each(|site| self.calls_dialect.add(site, found));
        }
    }
}

impl Component {
    /// The message of `element`. One that only passes on props has none.
    fn read(&self, element: Node<'_>) -> Result<Option<Occurrence>, Diagnostic> {
        let prop = |name: &str, what: &str| {
            let read = |node| constant::string(node).ok_or_else(|| non_literal(what, node));
            element.property(name).map(|node| read(node).map(|text| Text::from(&*text))).transpose()
        };
        let text = match prop(&self.text, "text")? {
            Some(text) => text,
            None => match self.children_of(element)? {
                Some(text) => text.into(),
                None if has_spread(element) => return Ok(None),
                None => return Err(self.lacks_text(element)),
            },
        };
        let mut occurrence = Occurrence::new(DialectName::Components, element.span(), text);
        occurrence.plural = prop(&self.plural, "plural")?;
        occurrence.context = prop(&self.context, "context")?;
        occurrence.comments.extend(self.comment_on(element));
        if is_printf(std::iter::once(&occurrence.id).chain(&occurrence.plural).map(Text::as_str)) {
            occurrence.flags.push(JAVASCRIPT_FORMAT.into());
        }
        Ok(Some(occurrence))
    }

    fn comment_on(&self, element: Node<'_>) -> Option<Text> {
        constant::string(element.property(&self.comment)?).map(|text| Text::from(&*text))
    }

    /// The text that the component gets as its children, with placeholders for the expressions.
    fn children_of(&self, element: Node<'_>) -> Result<Option<String>, Diagnostic> {
        let (mut text, mut placeholder_for) = (String::new(), self.placeholder.in_turn());
        let (mut has_literal, mut last_value) = (false, None);
        for child in element.jsx_content().filter(|_| self.children) {
            let literal = match (child.kind(), child.first_child()) {
                (Kind::JsxText, _) => jsx_text(child.text()),
                (Kind::JsxExpression, None) => continue,
                (Kind::JsxExpression, Some(value)) => match value.constant_string() {
                    Some(literal) => literal.into_owned(),
                    None => {
                        text += &placeholder_for(value);
                        last_value = Some(value);
                        continue;
                    }
                },
                _ => return Err(non_literal("text", child)),
            };
            has_literal |= !literal.is_empty();
            text += &literal;
        }
        match last_value {
            Some(value) if !has_literal => Err(non_literal("text", value)),
            _ => Ok(has_literal.then_some(text)),
        }
    }

    fn lacks_text(&self, element: Node<'_>) -> Diagnostic {
        let description =
            format!("`{}` takes its text as `{}`, which is missing", self.name, self.text);
        Diagnostic::warning("missing-argument", description)
            .at(element.span())
            .with_help("add the prop, or describe the component in `[[extract.components]]`")
    }
}

fn has_spread(element: Node<'_>) -> bool {
    let mut attributes = element.first_child().into_iter().flat_map(Node::children);
    attributes.any(|attribute| attribute.kind() == Kind::Spread)
}

/// JSX text as React passes it on: white space around a line break goes, and the lines that are
/// left are joined by one space.
pub(super) fn jsx_text(raw: &str) -> String {
    let lines: Vec<_> = raw.split(['\n', '\r']).collect();
    let trimmed = lines.iter().enumerate().map(|(index, &line)| {
        let line = if index > 0 { line.trim_start_matches([' ', '\t']) } else { line };
        if index + 1 < lines.len() { line.trim_end_matches([' ', '\t']) } else { line }
    });
    let text = trimmed.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
    decode_jsx_entities(&text.replace('\t', " ")).into_owned()
}
