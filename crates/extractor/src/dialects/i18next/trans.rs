//! `<Trans>`, whose children react-i18next turns into a text with numbered tags.

use super::lookup::{Pattern, Scope};
use super::site::{self, Site};
use super::{Options, expression};
use crate::dialects::components::jsx_text;
use crate::dialects::constant;
use crate::syntax::{Kind, Node};

/// Elements that are nested more deeply are taken to be unknown.
const MAX_DEPTH: usize = 32;

pub(super) fn site(
    element: Node<'_>,
    scope: Scope,
    options: &Options,
    key_separator: &str,
) -> Site {
    let mut site = Site { scope, ..Site::default() };
    let object = |name| constant::object(expression(element.property(name)?));
    let mut writer = Writer { options, has_count: false };
    site.texts = vec![writer.children(element, 0)];
    let of_children = site.texts.clone();
    object("tOptions").into_iter().for_each(|options| site.read_options(options));
    site.read_options(element);
    site.has_count |=
        writer.has_count || object("values").is_some_and(|it| it.property("count").is_some());
    site.is_ordinal |=
        has_prop(element, |name| name == "ordinal") && element.property("ordinal").is_none();
    if let Some(defaults) = element.property("defaults") {
        site.texts = Pattern::of(defaults);
    }
    site.keys = match element.property("i18nKey") {
        Some(key) => site::keys(key, key_separator),
        None if of_children[0].text() == Some("") => site.texts.clone(),
        None => of_children,
    };
    site
}

fn has_prop(element: Node<'_>, test: impl Fn(&str) -> bool) -> bool {
    let mut props = element.first_child().into_iter().flat_map(Node::children).skip(1);
    props.any(|prop| test(prop.key().unwrap_or_default()))
}

/// The children that React passes on, which leaves out comments and the space between lines.
fn children_of(element: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    element.jsx_content().filter(|node| match node.kind() {
        Kind::JsxText => !jsx_text(node.text()).is_empty(),
        _ => node.first_child().is_some(),
    })
}

fn has_one_string(element: Node<'_>) -> bool {
    let mut children = children_of(element).map(expression);
    let is_string = |child: Node<'_>| !matches!(child.kind(), Kind::JsxElement | Kind::Object);
    children.next().is_some_and(is_string) && children.next().is_none()
}

struct Writer<'o> {
    options: &'o Options,
    has_count: bool,
}

impl Writer<'_> {
    fn children(&mut self, parent: Node<'_>, depth: usize) -> Pattern {
        let children = children_of(parent).enumerate();
        children.fold(Pattern::default(), |text, (index, child)| {
            text.then(
                &self.child(expression(child), index, depth).unwrap_or_else(Pattern::anything),
            )
        })
    }

    fn child(&mut self, child: Node<'_>, index: usize, depth: usize) -> Option<Pattern> {
        match child.kind() {
            Kind::JsxText => Some(Pattern::exact(jsx_text(child.text()))),
            Kind::JsxElement => (depth < MAX_DEPTH).then(|| self.element(child, index, depth)),
            Kind::Object => self.placeholder(child).map(Pattern::exact),
            _ => constant::string(child).map(Pattern::exact),
        }
    }

    fn element(&mut self, element: Node<'_>, index: usize, depth: usize) -> Pattern {
        let content = match has_prop(element, |name| name == "i18nIsDynamicList") {
            true => Pattern::default(),
            false => self.children(element, depth + 1),
        };
        let is_kept = |name: &&str| self.options.kept_elements.iter().any(|kept| kept == name);
        let kept = element.jsx_name().map(Node::text).filter(is_kept);
        let tag = match kept.filter(|_| !has_prop(element, |name| name != "key")) {
            Some(name) if content.text() == Some("") => {
                return Pattern::exact(format!("<{name}/>"));
            }
            Some(name) if self.options.keep_nested_elements || has_one_string(element) => {
                name.to_owned()
            }
            _ => index.to_string(),
        };
        Pattern::exact(format!("<{tag}>")).then(&content).then(&Pattern::exact(format!("</{tag}>")))
    }

    /// `{{name}}`, or `{{name, format: 'number'}}`.
    fn placeholder(&mut self, object: Node<'_>) -> Option<String> {
        let mut names = object.children().map(Node::key).filter(|name| *name != Some("format"));
        let name = names.next().unwrap_or(Some("format")).filter(|_| names.next().is_none())?;
        self.has_count |= name == "count";
        Some(match object.property("format").filter(|_| name != "format") {
            Some(format) => format!("{{{{{name}, {}}}}}", constant::string(format)?),
            None => format!("{{{{{name}}}}}"),
        })
    }
}
