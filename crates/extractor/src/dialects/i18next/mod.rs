//! i18next and react-i18next: `t('key', 'Default', {count})` and `<Trans>`.
//!
//! The code gives keys, and the JSON files of the source locale give most of their texts. So the
//! entries are made once all files are read, by [`Template::resolve_keys`](crate::Template::resolve_keys).

mod hints;
mod lookup;
mod options;
mod scope;
mod site;
mod trans;

use potkit_po_model::Span;

pub(crate) use lookup::{Lookup, Pattern};
pub use options::{JsonVersion, NAMESPACE_MARKER, Options};
use scope::Scopes;
use site::Site;

use super::{Dialect, DialectName, Found, Setup, SourceFile, names};
use crate::Occurrence;
use crate::syntax::{Kind, Node};
use crate::trigger::Trigger;

pub(super) struct I18next {
    options: Options,
    key_separator: String,
}

/// It is off unless it is asked for, since `t` is a common name, and may be a keyword.
pub(super) fn build(setup: &Setup) -> Option<I18next> {
    let if_named = || setup.names(DialectName::I18next).then(Options::default);
    let options = setup.settings.i18next.clone().or_else(if_named)?;
    Some(I18next { key_separator: options.layout().key_separator, options })
}

impl I18next {
    fn call(&self, call: Node<'_>, scopes: &Scopes<'_>) -> Option<Site> {
        call.child(1)?;
        Site::of_call(call, scopes.of_function(call.first_child()?)?, &self.key_separator)
    }

    fn element(&self, element: Node<'_>, scopes: &Scopes<'_>) -> Option<Site> {
        let name = element.jsx_name().filter(|name| name.kind() != Kind::Name)?;
        let mut components = self.options.components.iter().map(String::as_str).chain(["Trans"]);
        components.find(|component| names::is_called(name, component))?;
        if element.tree().bindings().origin(name).module().is_some_and(scope::is_foreign) {
            return None;
        }
        let scope = element.property("t").and_then(|t| scopes.of_function(expression(t)));
        Some(trans::site(element, scope.unwrap_or_default(), &self.options, &self.key_separator))
    }
}

impl Dialect for I18next {
    fn triggers(&self) -> Vec<Trigger> {
        let calls = ["t(", "t (", "t<", "t?.(", "$t("].map(|it| Trigger::Start(it.to_owned()));
        let texts =
            ["Trans", "i18n", "getFixedT", "TFunction"].map(|it| Trigger::Text(it.to_owned()));
        let Options { functions, hooks, components, .. } = &self.options;
        let listed = functions.iter().chain(hooks).chain(components);
        let listed = listed.map(|name| Trigger::Word(names::last_part(name).to_owned()));
        calls.into_iter().chain(texts).chain(listed).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        let scopes = Scopes::new(&self.options, file.tree);
        for node in file.tree.nodes() {
            let site = match node.kind() {
                Kind::Call => self.call(node, &scopes),
                Kind::JsxElement => self.element(node, &scopes),
                _ => None,
            };
            if let Some(site) = site.filter(|_| found.claim(node)) {
                add(node.span(), &site, found);
            }
        }
        for (span, site) in hints::sites(file.tree, &self.key_separator) {
            add(span, &site, found);
        }
    }
}

fn add(span: Span, site: &Site, found: &mut Found) {
    for lookup in site.lookups() {
        let key = lookup.key.shown();
        let text = lookup.default_text("").filter(|text| *text != key);
        let mut occurrence = Occurrence::new(DialectName::I18next, span, text.unwrap_or(&key));
        occurrence.context = text.map(|_| key.as_str().into());
        occurrence.lookup = Some(Box::new(lookup));
        found.add(occurrence);
    }
}

/// The expression inside JSX braces, parentheses and casts.
fn expression(node: Node<'_>) -> Node<'_> {
    node.of_kind(Kind::JsxExpression).and_then(Node::first_child).unwrap_or(node).unwrapped()
}
