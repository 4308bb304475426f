//! Gives FormatJS's descriptors the ids that extraction made up for them.

use potkit_extractor::dialects::formatjs::Site;
use potkit_extractor::syntax::Kind;

use super::file::File;
use crate::edits::Code;
use crate::literal;

pub(super) fn fill_in(site: &Site<'_>, file: &mut File<'_>) {
    if !site.id_is_generated {
        return;
    }
    let descriptor = site.descriptor;
    let id = literal::string(&site.message.id, '"');
    let field = site.text_node.and_then(|text| text.parent());
    let (value, new_field) = match descriptor.kind() {
        Kind::Object => (id.clone(), format!("id: {id}, ")),
        // An attribute has entities and no escapes.
        Kind::JsxElement if id.is_ascii() && !id.contains(['\\', '&']) => {
            (id.clone(), format!("id={id} "))
        }
        Kind::JsxElement => (format!("{{{id}}}"), format!("id={{{id}}} ")),
        _ => {
            let mut code = Code::from(&*format!("{{ id: {id}, defaultMessage: "));
            let is_shorthand = field.is_some_and(|field| field.span() == descriptor.span());
            let key = if is_shorthand { format!("{}: ", descriptor.text()) } else { String::new() };
            code.element(descriptor).text(" }");
            file.edits.replace(descriptor.wrapped().span(), code.between(&key, ""));
            file.counts.described += 1;
            return;
        }
    };
    match (descriptor.property("id"), field) {
        (Some(empty), _) if empty.text() == "id" => {
            file.edits.replace(empty.span(), &*format!("id: {id}"))
        }
        (Some(empty), _) => file.edits.replace(empty.span(), &*value),
        (None, Some(field)) => file.edits.insert(field.span().start, &*new_field),
        (None, None) => return,
    }
    file.counts.described += 1;
}
