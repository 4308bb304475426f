//! angular-gettext for AngularJS: `gettextCatalog.getString` and `getPlural`, and in HTML the
//! `translate` directive and filter. The msgids are those of angular-gettext-tools.

use potkit_po_model::{Diagnostic, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Dialect, DialectName, Found, Setup, SourceFile, names, non_literal};
use crate::Occurrence;
use crate::markup::{AngularMarkup, search_strings};
use crate::syntax::{Kind, Node};
use crate::trigger::Trigger;

/// The names by which angular-gettext's messages are recognised.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "AngularGettextOptions")]
#[non_exhaustive]
pub struct Options {
    /// The service that has `getString` and `getPlural`.
    pub service: String,
    /// The name of the filter.
    pub filter: String,
    /// More attributes whose value, or else whose element's content, is a message.
    pub attributes: Vec<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            service: "gettextCatalog".into(),
            filter: "translate".into(),
            attributes: Vec::new(),
        }
    }
}

/// The options, if the user has asked for the dialect. Only then does it read HTML, where other
/// libraries have a `translate` too, and take `gettext` for its own marker.
pub(crate) fn requested(setup: &Setup) -> Option<Options> {
    let is_named = setup.names(DialectName::AngularGettext);
    setup.settings.angular_gettext.clone().or_else(|| is_named.then(Options::default))
}

pub(super) struct AngularGettext {
    service: String,
    markup: Option<AngularMarkup>,
    comments: crate::CommentOptions,
}

pub(super) fn build(setup: &Setup) -> Option<AngularGettext> {
    let options = requested(setup);
    Some(AngularGettext {
        markup: options.as_ref().map(AngularMarkup::new),
        service: options.unwrap_or_default().service,
        comments: setup.options.comments.clone(),
    })
}

/// Where a function takes its texts. Positions count from 0.
struct Signature {
    id: usize,
    plural: Option<usize>,
    context: usize,
}

impl AngularGettext {
    fn signature(&self, callee: Node<'_>) -> Option<Signature> {
        let callee = callee.unwrapped();
        let is_on_service = || {
            let object = callee.first_child();
            object.is_some_and(|object| names::is_called(object, &self.service))
        };
        let singular = Signature { id: 0, plural: None, context: 2 };
        match callee.key().unwrap_or(callee.text()) {
            "getString" if is_on_service() => Some(singular),
            "getPlural" if is_on_service() => {
                Some(Signature { id: 1, plural: Some(2), context: 4 })
            }
            "gettext" if self.markup.is_some() => Some(singular),
            _ => None,
        }
    }
}

impl Dialect for AngularGettext {
    fn triggers(&self) -> Vec<Trigger> {
        let service = Trigger::Word(names::last_part(&self.service).to_owned());
        let Some(markup) = &self.markup else { return vec![service] };
        let words = markup.words().map(Trigger::AnyCase);
        words.chain([service, Trigger::Word("gettext".into())]).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        for call in file.tree.nodes_of(Kind::Call) {
            let Some(signature) = call.first_child().and_then(|callee| self.signature(callee))
            else {
                continue;
            };
            let Some(text) = call.arguments().nth(signature.id).filter(|_| found.claim(call))
            else {
                continue;
            };
            for arm in text.alternatives() {
                let text = arm.constant_string().or_else(|| {
                    let literals = joined_literals(arm)?;
                    found.diagnostics.push(never_looked_up(arm));
                    Some(literals.into())
                });
                let Some(text) = text else {
                    found.diagnostics.push(non_literal("text", arm));
                    continue;
                };
                match read(call, &text, &signature) {
                    Ok(occurrence) => found.add(occurrence),
                    Err(error) => found.diagnostics.push(error),
                }
            }
        }
        if let Some(markup) = &self.markup {
            let words: Vec<_> = markup.words().collect();
            search_strings(file.tree, &words, &self.comments, found, |document, found| {
                markup.find(document, found)
            });
        }
    }
}

/// What angular-gettext-tools makes of `'a ' + b + '.'`: its literals alone. Catalogs have it.
fn joined_literals(sum: Node<'_>) -> Option<String> {
    let (mut text, mut pending) = (String::new(), vec![sum]);
    while let Some(node) = pending.pop() {
        match node.kind() {
            Kind::Add => pending.extend(node.child(1).into_iter().chain(node.first_child())),
            Kind::String => text.extend(node.cooked()),
            _ => {}
        }
    }
    (!text.trim().is_empty()).then_some(text)
}

fn never_looked_up(text: Node<'_>) -> Diagnostic {
    let description = "a part of this text is computed, so its translation will not be found";
    Diagnostic::warning("non-literal", description)
        .at(text.span())
        .with_help("write `{{name}}` in the text, and pass the value")
}

fn read(call: Node<'_>, id: &str, signature: &Signature) -> Result<Occurrence, Diagnostic> {
    let literal = |node: Node<'_>, what| {
        node.constant_string().map(|text| Text::from(&*text)).ok_or_else(|| non_literal(what, node))
    };
    let optional = |position: Option<usize>, what| {
        let argument = position.and_then(|position| call.arguments().nth(position));
        let given = argument.filter(|argument| !matches!(argument.text(), "null" | "undefined"));
        let value = given.map(|argument| literal(argument, what)).transpose();
        value.map(|value| value.filter(|text| !text.is_empty()))
    };
    let mut occurrence = Occurrence::new(DialectName::AngularGettext, call.span(), id.trim());
    occurrence.plural = optional(signature.plural, "plural")?;
    occurrence.context = optional(Some(signature.context), "context")?;
    Ok(occurrence)
}
