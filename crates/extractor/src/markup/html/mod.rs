//! Reads HTML: html5gum finds the tokens, and the standard's rules for left-out tags nest them.

mod implied;
mod serialize;
mod tree;

use potkit_po_model::Span;

use super::HtmlOptions;
use super::document::Document;
use super::tag::Script;
use crate::syntax::Language;
pub(super) use serialize::{Entities, inner_html};

/// The elements and comments of `source`.
pub(super) fn read(source: &str) -> Document<'_> {
    tree::build(source, None)
}

/// Adds the code in the scripts and attributes of `document` to its program.
pub(super) fn find_code(document: &mut Document<'_>, options: &HtmlOptions) {
    let elements = std::mem::take(&mut document.elements);
    let mut script_end = 0;
    for element in &elements {
        let handlers = element.attributes.iter().filter(|a| options.is_script_attribute(a.name));
        handlers.for_each(|attribute| document.program.handler(attribute.value));
        let script = match &options.scripts {
            Some(selector) if selector.matches(element) => {
                match element.script(Language::JavaScript) {
                    code @ Script::Code(_) => code,
                    _ => Script::Code(Language::JavaScript),
                }
            }
            None if element.is("script") => element.script(Language::JavaScript),
            _ => continue,
        };
        if element.span.start >= script_end {
            script_end = element.span.end;
            let start_tag = Span { end: element.content.start, ..element.span };
            document.script(script, start_tag, element.content);
        }
    }
    document.elements = elements;
}
