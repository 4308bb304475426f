//! The keys and options of one call of `t`, or of one `<Trans>`.

use potkit_po_model::plural::PluralKind;

use super::expression;
use super::lookup::{Lookup, Pattern, Scope};
use super::scope::namespaces;
use crate::dialects::constant;
use crate::syntax::{Kind, Node};

const DEFAULT_VALUE: &str = "defaultValue";

#[derive(Default)]
pub(super) struct Site {
    pub keys: Vec<Pattern>,
    pub scope: Scope,
    pub contexts: Vec<Pattern>,
    pub has_count: bool,
    pub is_ordinal: bool,
    /// The default texts that a conditional chooses from, or the only one.
    pub texts: Vec<Pattern>,
    /// `defaultValue_other` and its kin, by their suffix.
    pub plural_texts: Vec<(String, String)>,
}

impl Site {
    /// `t(key)`, `t(key, options)`, `t(key, text)` or `t(key, text, options)`.
    pub fn of_call(call: Node<'_>, scope: Scope, key_separator: &str) -> Option<Self> {
        let mut site = Self { keys: keys(call.child(1)?, key_separator), scope, ..Self::default() };
        for (position, argument) in call.arguments().enumerate().take(3).skip(1) {
            match constant::object(argument) {
                Some(options) => site.read_options(options),
                None if position == 1 => site.texts = Pattern::of(argument),
                None => {}
            }
        }
        Some(site)
    }

    /// Reads an object of options, or the props of the same names.
    pub fn read_options(&mut self, options: Node<'_>) {
        self.has_count |= options.property("count").is_some();
        let ordinal = options.property("ordinal");
        self.is_ordinal |= ordinal.is_some_and(|value| expression(value).text() != "false");
        if let Some(context) = options.property("context") {
            self.contexts = Pattern::of(context);
        }
        if let Some(named) = options.property("ns").map(namespaces) {
            self.scope.is_known = named.is_some();
            self.scope.namespaces = named.unwrap_or_default();
        }
        for property in options.children().filter(|child| child.kind() == Kind::Property) {
            let suffix = property.key().and_then(|name| name.strip_prefix(DEFAULT_VALUE));
            let (Some(suffix), Some(value)) = (suffix, property.child(1)) else { continue };
            if suffix.is_empty() {
                self.texts = Pattern::of(value);
            } else if let Some(text) = constant::string(value).filter(|text| !text.is_empty()) {
                self.plural_texts.push((suffix.to_owned(), text.into()));
            }
        }
    }

    /// One for each key with each context.
    pub fn lookups(&self) -> Vec<Lookup> {
        let kind = if self.is_ordinal { PluralKind::Ordinal } else { PluralKind::Cardinal };
        let is_none = |context: &&Pattern| context.text() == Some("");
        let mut contexts: Vec<_> =
            self.contexts.iter().map(|it| Some(it).filter(|it| !is_none(it)).cloned()).collect();
        contexts.resize(contexts.len().max(1), None);
        let mut lookups = Vec::new();
        for (arm, key) in self.keys.iter().enumerate().filter(|(_, key)| !is_none(key)) {
            // Conditionals for the key and for the text are taken to have the same tests.
            let text = match self.texts.as_slice() {
                [only] => Some(only),
                texts => texts.get(arm).filter(|_| texts.len() == self.keys.len()),
            };
            let text = text.filter(|text| !is_none(text)).and_then(Pattern::text);
            let plain = text.map(|text| (String::new(), text.to_owned()));
            lookups.extend(contexts.iter().map(|context| Lookup {
                key: key.clone(),
                scope: self.scope.clone(),
                context: context.clone(),
                count: self.has_count.then_some(kind),
                defaults: plain.iter().chain(&self.plural_texts).cloned().collect(),
            }));
        }
        lookups
    }
}

/// The keys in a text, in an array of keys to try, or in a selector such as `($) => $.cart.title`.
pub(super) fn keys(argument: Node<'_>, separator: &str) -> Vec<Pattern> {
    let argument = expression(argument);
    match argument.kind() {
        Kind::Array => argument.children().flat_map(Pattern::of).collect(),
        Kind::Function => selected(argument, separator).into_iter().collect(),
        _ => Pattern::of(argument),
    }
}

fn selected(selector: Node<'_>, separator: &str) -> Option<Pattern> {
    let body = selector.children().last()?;
    let mut node = match body.kind() {
        Kind::Block => body.first_child()?.of_kind(Kind::Return)?.first_child()?,
        _ => body,
    }
    .unwrapped();
    let mut parts = Vec::new();
    while matches!(node.kind(), Kind::Member | Kind::Index) {
        parts.push(node.key().map_or_else(Pattern::anything, Pattern::exact));
        node = node.first_child()?.unwrapped();
    }
    let is_parameter = selector.first_child()?.first_child()?.text() == node.text();
    let separator = Pattern::exact(separator);
    parts
        .into_iter()
        .rev()
        .reduce(|key, part| key.then(&separator).then(&part))
        .filter(|_| is_parameter)
}
