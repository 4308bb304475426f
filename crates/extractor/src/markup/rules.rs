//! Makes messages of the elements and attributes that rules select.

use potkit_po_model::{Diagnostic, Text};

use super::document::Document;
use super::tag::Element;
use super::{Rule, entities, html};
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
    let mut ends_around = Vec::new();
    for element in document.elements.iter().filter(|element| rule.selector.matches(element)) {
        let (text, span) = match rule.attribute.as_ref().map(|name| element.attribute(name)) {
            Some(Some(attribute)) => (entities::decode(attribute.raw), attribute.span),
            Some(None) => continue,
            None => {
                ends_around.retain(|&end| end > element.span.start);
                ends_around.push(element.span.end);
                if ends_around.len() > MAX_NESTED {
                    found.diagnostics.push(too_nested(element));
                    return false;
                }
                (html::inner_html(document.source, element).into(), element.span)
            }
        };
        let text = for_text.apply(&text);
        if text.trim().is_empty() {
            continue;
        }
        let value = |name: &Option<String>| {
            let value = Text::from(&*for_others.apply(&element.value(name.as_ref()?)?));
            (!value.is_empty()).then_some(value)
        };
        let mut message = Occurrence::new(dialect, span, &*text);
        (message.plural, message.context) = (value(&rule.plural), value(&rule.context));
        message.comments.extend(value(&rule.comment));
        if is_printf([&message.id].into_iter().chain(&message.plural).map(Text::as_str)) {
            message.flags.push(JAVASCRIPT_FORMAT.into());
        }
        match bound_part(rule, element) {
            Some(error) => found.diagnostics.push(error),
            None => found.add(message),
        }
    }
    true
}

/// The warning for a plural or a context that Vue computes, as in `:translate-context="a"`.
fn bound_part(rule: &Rule, element: &Element<'_>) -> Option<Diagnostic> {
    let name = rule.plural.iter().chain(&rule.context).find_map(|name| {
        let bound = |prefix| element.attribute(&format!("{prefix}{name}"));
        Some((name, bound(":").or_else(|| bound("v-bind:"))?.span))
    });
    name.map(|(name, span)| {
        let description = format!("`{name}` is not a literal, so this message cannot be extracted");
        let help = format!("write it as a plain attribute: `{name}=\"…\"`");
        Diagnostic::warning("non-literal", description).at(span).with_help(help)
    })
}

fn too_nested(element: &Element<'_>) -> Diagnostic {
    let description = format!("more than {MAX_NESTED} messages stand inside each other here");
    Diagnostic::warning("nesting-too-deep", description)
        .at(element.span)
        .with_help("no more are taken from this file: close the tags, or narrow the selector")
}
