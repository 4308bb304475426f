//! Makes messages of the elements and attributes that rules select.

use std::borrow::Cow;

use potkit_po_model::{Diagnostic, Text};

use super::document::Document;
use super::html::{self, Entities};
use super::tag::Element;
use super::{Rule, entities, props};
use crate::Occurrence;
use crate::dialects::{DialectName, Found};
use crate::format_flag::{JAVASCRIPT_FORMAT, is_printf};

/// How many messages of one rule may stand inside each other. Each repeats the text of the next.
const MAX_NESTED: usize = 16;

/// Adds the messages that `rule` selects. False if some are left out.
pub(super) fn apply(
    rule: &Rule,
    dialect: DialectName,
    document: &Document<'_>,
    found: &mut Found,
) -> bool {
    let (for_text, for_others) = (rule.content_options(true), rule.content_options(false));
    let mut nested = Nested::default();
    for element in document.elements.iter().filter(|element| rule.selector.matches(element)) {
        let (text, span) = match rule.attribute.as_ref().map(|name| element.attribute(name)) {
            Some(Some(attribute)) => (entities::decode(attribute.raw), attribute.span),
            Some(None) => continue,
            None => {
                if let Err(error) = nested.enter(element) {
                    found.diagnostics.push(*error);
                    return false;
                }
                (html::inner_html(document.source, element, Entities::Decoded).into(), element.span)
            }
        };
        let text = for_text.apply(&text);
        if text.trim().is_empty() {
            continue;
        }
        let value = |name: &Option<String>| {
            let value = name.as_ref().map_or(Ok(None), |name| props::value(element, name));
            let tidy = |value: Cow<'_, str>| Text::from(&*for_others.apply(&value));
            value.map(|value| value.map(tidy).filter(|value| !value.is_empty()))
        };
        let mut message = Occurrence::new(dialect, span, &*text);
        (message.plural, message.context) = match (value(&rule.plural), value(&rule.context)) {
            (Ok(plural), Ok(context)) => (plural, context),
            (Err(error), _) | (_, Err(error)) => {
                found.diagnostics.push(*error);
                continue;
            }
        };
        message.comments.extend(value(&rule.comment).ok().flatten());
        if is_printf([&message.id].into_iter().chain(&message.plural).map(Text::as_str)) {
            message.flags.push(JAVASCRIPT_FORMAT.into());
        }
        found.add(message);
    }
    true
}

/// The ends of the messages that the current element stands in.
#[derive(Default)]
pub(super) struct Nested(Vec<u32>);

impl Nested {
    /// Notes that the content of `element` is a message. Elements must come in source order.
    pub fn enter(&mut self, element: &Element<'_>) -> Result<(), Box<Diagnostic>> {
        self.0.retain(|&end| end > element.span.start);
        self.0.push(element.span.end);
        if self.0.len() <= MAX_NESTED {
            return Ok(());
        }
        let description = format!("more than {MAX_NESTED} messages stand inside each other here");
        let help = "no more are taken from this file: close the tags, or narrow the selector";
        Err(Diagnostic::warning("nesting-too-deep", description)
            .at(element.span)
            .with_help(help)
            .into())
    }
}
