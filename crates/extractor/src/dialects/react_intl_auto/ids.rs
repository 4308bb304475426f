//! Which descriptors the plugin gives an id, and what that id is.

use std::borrow::Cow;

use super::{ExportNames, Options, murmur, prefix};
use crate::dialects::constant;
use crate::dialects::formatjs::{Form, Place};
use crate::syntax::{Kind, Node, Tree};

/// Makes the ids of one file.
pub(in crate::dialects) struct FileIds<'a, 't> {
    options: &'a Options,
    prefix: String,
    /// What is imported by name from react-intl, and what the file calls it.
    imports: Vec<(&'t str, &'t str)>,
}

impl<'a, 't> FileIds<'a, 't> {
    pub fn new(options: &'a Options, path: &str, tree: &'t Tree<'t>) -> Self {
        let imports = tree.nodes_of(Kind::ImportSpecifier).filter_map(|specifier| {
            let module = specifier.parent()?.module_name()?;
            let names = (specifier.key()?, specifier.child(1)?.text());
            module.contains(&options.module_source_name).then_some(names)
        });
        let is_used = |(name, _): &(&str, &str)| {
            matches!(*name, "defineMessages" | "useIntl" | "injectIntl")
                || name.starts_with("Formatted")
        };
        let imports = imports.filter(is_used).collect();
        Self { options, prefix: prefix::prefix(options, path), imports }
    }

    /// Whether the plugin would look at this descriptor.
    pub fn handles(&self, place: Place<'_>) -> bool {
        let is_imported =
            |node: Node<'_>| self.imports.iter().any(|(_, name)| *name == node.text());
        let callee = place.node.first_child();
        match place.form {
            Form::Element => place.node.jsx_name().is_some_and(is_imported),
            Form::DefineMessages => callee.is_some_and(is_imported),
            Form::DefineMessage => false,
            Form::FormatMessage => {
                callee.and_then(Node::key) == Some("formatMessage")
                    && callee.and_then(Node::first_child).is_some_and(|on| on.text() == "intl")
                    && self
                        .imports
                        .iter()
                        .any(|(name, _)| matches!(*name, "useIntl" | "injectIntl"))
            }
        }
    }

    /// The id for a descriptor whose `defaultMessage` is `text`, if the plugin gives it one.
    pub fn id(&self, place: Place<'_>, text: Node<'_>) -> Option<String> {
        if !self.handles(place) {
            return None;
        }
        let Some(entry) = place.entry else {
            let key = place.descriptor.property("key").filter(|_| self.options.use_key);
            return Some(match key.and_then(constant::string).filter(|key| !key.is_empty()) {
                Some(key) => self.prefixed(&key),
                None => self.prefixed(&murmur::hash(&hashed_text(text)?).to_string()),
            });
        };
        // For a value such as `'a' + 'b'`, the plugin takes the text and not the key.
        let name = match place.descriptor.kind() {
            Kind::Object | Kind::String | Kind::Template => key_of(entry)?,
            _ => constant::string(text)?,
        };
        let export = self.export_name(place.node);
        let prefix = export.map_or_else(|| self.prefix.clone(), |name| self.prefixed(name));
        let parts = prefix.split('/').chain(name.split('/'));
        let parts: Vec<_> = parts.filter(|part| !matches!(*part, "" | ".")).collect();
        Some(parts.join(&self.options.separator))
    }

    /// The comments before a key of `defineMessages`.
    pub fn comment(&self, place: Place<'_>) -> Option<String> {
        let entry = place.entry.filter(|_| self.options.extract_comments && self.handles(place))?;
        let (tree, mut start) = (entry.tree(), entry.span().start);
        let earlier = &tree.comments()[..tree.comments().partition_point(|c| c.span.end <= start)];
        let adjacent = earlier.iter().rev().take_while(|comment| {
            let gap = &tree.source()[comment.span.end as usize..start as usize];
            start = comment.span.start;
            gap.chars().rev().all(|c| c.is_whitespace() || c == ',')
        });
        let mut lines: Vec<_> =
            adjacent.map(|comment| comment.body(tree.source()).trim()).collect();
        lines.reverse();
        Some(lines.join("\n")).filter(|text| !text.is_empty())
    }

    /// The plugin puts a dot here, whatever the separator.
    fn prefixed(&self, name: &str) -> String {
        if self.prefix.is_empty() { name.to_owned() } else { format!("{}.{name}", self.prefix) }
    }

    fn export_name<'n>(&self, call: Node<'n>) -> Option<&'n str> {
        let names = self.options.include_export_name;
        if names == ExportNames::Named(false) {
            return None;
        }
        call.ancestors().find_map(|node| match node.kind() {
            Kind::Export => {
                let declarator = node.first_child()?.first_child()?.of_kind(Kind::Declarator)?;
                declarator.first_child()?.of_kind(Kind::Binding).map(Node::text)
            }
            Kind::ExportDefault => matches!(names, ExportNames::All(_)).then_some("default"),
            _ => None,
        })
    }
}

/// The key as the plugin reads it, for which `[name]` is `name`.
fn key_of(entry: Node<'_>) -> Option<Cow<'_, str>> {
    let key = entry.first_child()?;
    let key = key.of_kind(Kind::ComputedKey).and_then(Node::first_child).unwrap_or(key);
    match key.kind() {
        Kind::Name | Kind::Identifier | Kind::Number => Some(key.text().into()),
        _ => key.cooked(),
    }
}

/// Babel leaves the CRLF in an attribute, so it is hashed too.
fn hashed_text(text: Node<'_>) -> Option<Cow<'_, str>> {
    let value = constant::string(text)?;
    let has_crlf = text.kind() == Kind::JsxString && text.text().contains("\r\n");
    Some(if has_crlf { value.replace('\n', "\r\n").into() } else { value })
}
