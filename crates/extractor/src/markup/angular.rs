//! angular-gettext in HTML: `<p translate>Hi</p>` and `{{ 'Hi' | translate }}`.

use potkit_po_model::{Diagnostic, Span, Text};

use super::document::Document;
use super::html::{self, Entities};
use super::rules::Nested;
use super::tag::Element;
use crate::Occurrence;
use crate::dialects::angular_gettext::Options;
use crate::dialects::{DialectName, Found};

const DIRECTIVE: &str = "translate";

/// How a quote may be written around a string in an expression.
const QUOTES: [&str; 4] = ["'", "\"", "&quot;", "&#39;"];

pub(crate) struct AngularMarkup {
    /// The directive, then the user's attributes.
    attributes: Vec<String>,
    filter: String,
}

impl AngularMarkup {
    pub fn new(options: &Options) -> Self {
        let attributes = [&[DIRECTIVE.to_owned()], &options.attributes[..]].concat();
        Self { attributes, filter: options.filter.clone() }
    }

    /// Words in lower case, without one of which a text holds no message.
    pub fn words(&self) -> impl Iterator<Item = String> {
        self.attributes.iter().chain([&self.filter]).map(|word| word.to_ascii_lowercase())
    }

    /// Adds the messages of `document`. False if some are left out.
    pub fn find(&self, document: &Document<'_>, found: &mut Found) -> bool {
        for (pipe, _) in document.source.match_indices('|') {
            match self.filtered(document.source, pipe) {
                Some(Ok(message)) => add(message, found),
                Some(Err(error)) => found.diagnostics.push(error),
                None => {}
            }
        }
        self.find_elements(document, 0, found)
    }

    /// `offset` is where the text of `document` starts in its file.
    fn find_elements(&self, document: &Document<'_>, offset: u32, found: &mut Found) -> bool {
        let mut nested = Nested::default();
        for element in &document.elements {
            if element.is("script") && element.value("type").as_deref() == Some("text/ng-template")
            {
                let template = html::read(&document.source[element.content.range()]);
                let offset = offset + element.content.start;
                found.incomplete |= !self.find_elements(&template, offset, found);
                found.incomplete |= !template.errors.is_empty();
                found.diagnostics.extend(template.errors.into_iter().map(|e| moved(e, offset)));
            }
            let marks = |name: &&String| {
                raw_value(element, name).is_some() || *name == DIRECTIVE && element.is(DIRECTIVE)
            };
            for name in self.attributes.iter().filter(marks) {
                if let Err(error) = nested.enter(element) {
                    found.diagnostics.push(moved(*error, offset));
                    return false;
                }
                let mut message = message(document.source, element, name);
                message.span =
                    Span { start: message.span.start + offset, end: message.span.end + offset };
                add(message, found);
            }
        }
        true
    }

    /// The message of the string before the `|` at `pipe`, if the filter follows it.
    fn filtered(&self, source: &str, pipe: usize) -> Option<Result<Occurrence, Diagnostic>> {
        let after = source[pipe + 1..].trim_start().strip_prefix(&self.filter)?;
        if after.starts_with(|c: char| c.is_alphanumeric() || c == '_') {
            return None;
        }
        let before = source[..pipe].trim_end();
        let (quote, inside) = QUOTES.iter().find_map(|&q| Some((q, before.strip_suffix(q)?)))?;
        let mut starts = inside.rmatch_indices(quote).map(|(start, _)| start);
        let start = starts.find(|&start| !inside[..start].ends_with('\\'))?;
        let span = Span::new(start, source.len() - after.len());
        if inside[..start].trim_end().ends_with('+') {
            return Some(Err(computed("text", span)));
        }
        let text = unescaped(&inside[start + quote.len()..]);
        let mut message = Occurrence::new(DialectName::AngularGettext, span, text.trim());
        if let Some(argument) = after.trim_start().strip_prefix(':') {
            let Some(context) = leading_string(argument.trim_start()) else {
                return Some(Err(computed("context", span)));
            };
            message.context = non_empty(&unescaped(context.trim_start()));
        }
        Some(Ok(message))
    }
}

/// The message of an element that the attribute `name` marks.
fn message(source: &str, element: &Element<'_>, name: &str) -> Occurrence {
    let content = || non_empty(html::inner_html(source, element, Entities::AsWritten).trim());
    let value = || non_empty(raw_value(element, name)?.trim());
    let text = if name == DIRECTIVE { content().or_else(value) } else { value().or_else(content) };
    let part = |suffix| non_empty(raw_value(element, &format!("{name}-{suffix}"))?);
    let mut message =
        Occurrence::new(DialectName::AngularGettext, element.span, text.unwrap_or_default());
    (message.plural, message.context) = (part("plural"), part("context"));
    message.comments.extend(part("comment"));
    message
}

/// An empty element is no message, and no mistake either: a script may fill it.
fn add(message: Occurrence, found: &mut Found) {
    if !message.id.is_empty() {
        found.add(message);
    }
}

/// AngularJS takes every attribute with `data-` before it too.
fn raw_value<'s>(element: &Element<'s>, name: &str) -> Option<&'s str> {
    let is_named =
        |written: &str| written.strip_prefix("data-").unwrap_or(written).eq_ignore_ascii_case(name);
    element.attributes.iter().find(|attribute| is_named(attribute.name)).map(|found| found.raw)
}

fn non_empty(text: &str) -> Option<Text> {
    (!text.is_empty()).then(|| text.replace("\r\n", "\n").into())
}

/// What stands between the quotes of the string that `code` starts with.
fn leading_string(code: &str) -> Option<&str> {
    let (quote, rest) =
        QUOTES.iter().find_map(|&quote| Some((quote, code.strip_prefix(quote)?)))?;
    let mut ends = rest.match_indices(quote).map(|(end, _)| &rest[..end]);
    ends.find(|inside| !inside.ends_with('\\'))
}

fn unescaped(string: &str) -> String {
    string.replace("\\'", "'").replace("\r\n", "\n")
}

fn computed(what: &str, span: Span) -> Diagnostic {
    let description = format!("the {what} is not a literal, so this message cannot be extracted");
    Diagnostic::warning("non-literal", description).at(span).with_help("give the filter one string")
}

fn moved(mut error: Diagnostic, offset: u32) -> Diagnostic {
    error.span = error.span.map(|span| Span { start: span.start + offset, end: span.end + offset });
    error
}
