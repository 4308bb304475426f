//! gettext.js: the flat format, with a header under the empty key.

use potkit_po_model::Diagnostic;

use super::flat;
use super::spec::{NeedsLocale, Spec};
use crate::Selection;
use crate::json::Json;
use crate::table::Row;

const TYPE: &str =
    "Record<string, string | string[] | { language: string; \"plural-forms\": string }>";

pub(super) const SPEC: Spec = Spec {
    needs_locale: NeedsLocale::Always,
    ..Spec::json("gettext-js", TYPE, |selection, warnings| Ok(write(selection, warnings)))
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    write_with(selection, warnings, flat::write_value)
}

/// The header, and then each message as `write_value` writes it.
pub(super) fn write_with(
    selection: &Selection<'_>,
    warnings: &mut Vec<Diagnostic>,
    write_value: fn(&mut Json, &Row<'_, '_, &str>),
) -> Vec<u8> {
    let (plural_forms, slots) = selection.portable_plurals(warnings);
    let table = flat::table(selection, &slots, warnings);
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| {
            json.key("").object(|json| {
                json.key("language").string(selection.own.locale);
                json.key("plural-forms").string(&plural_forms);
            });
            table.rows().for_each(|(key, row)| write_value(json.key(key), row));
        });
    })
}
