//! `{"Door": "Tür", "verb\u0004Open": "Öffnen", "cat": ["Katze", "Katzen"]}`.

use std::borrow::Cow;

use potkit_po_model::Diagnostic;

use super::spec::Spec;
use crate::Selection;
use crate::json::Json;
use crate::plurals::Slots;
use crate::table::{Row, Table};

const TYPE: &str = "Record<string, string | string[]>";

pub(super) const SPEC: Spec =
    Spec::json("flat", TYPE, |selection, warnings| Ok(write(selection, warnings)));

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    // The file names no rule, so its reader can only go by that of the locale's catalog.
    let slots = Slots::of_rule(selection, &selection.rules[0].rule, warnings);
    let table = table(selection, &slots, warnings);
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| table.rows().for_each(|(key, row)| write_value(json.key(key), row)));
    })
}

/// The messages under gettext's keys: the context, U+0004 and the msgid.
pub(super) fn table<'s, 'a>(
    selection: &'s Selection<'a>,
    slots: &Slots,
    warnings: &mut Vec<Diagnostic>,
) -> Table<'s, 'a, Cow<'a, str>, &'a str> {
    let mut table = Table::new(selection);
    for item in &selection.items {
        let key = match item.entry.context.as_deref() {
            // The empty key is the header's.
            Some("") if item.entry.id.is_empty() => continue,
            Some("") | None => Cow::Borrowed(item.entry.id.as_str()),
            Some(context) => Cow::Owned([context, "\u{4}", &item.entry.id].concat()),
        };
        table.insert(key, item, slots.fill(item), warnings);
    }
    table
}

/// A string for a singular message, an array for a plural one.
pub(super) fn write_value(json: &mut Json, row: &Row<'_, '_, &str>) {
    if row.item.is_plural() { json.strings(&row.texts) } else { json.string(row.texts[0]) }
}
