//! i18next's JSON v4: the msgid, then `_` and the context, then `_` and the plural category.
//! Entries of the dialect `i18next` have keys of their own, and are left to [`crate::i18next`].

use std::borrow::Cow;

use potkit_po_model::Diagnostic;
use potkit_po_model::i18next::is_keyed;
use potkit_po_model::plural::Category;

use super::spec::{NeedsLocale, Spec};
use crate::Selection;
use crate::json::Json;
use crate::plurals::Categories;
use crate::table::Table;

pub(super) const SPEC: Spec = Spec {
    needs_source_text: |message| message.plural.is_some() || is_keyed(message),
    falls_back_to_no_context: true,
    needs_locale: NeedsLocale::ForPlurals,
    ..Spec::json("i18next", "Record<string, string>", |selection, warnings| {
        Ok(write(selection, warnings))
    })
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    if crate::i18next::applies_to(selection) {
        return crate::i18next::write(selection, warnings);
    }
    let categories = Categories::new(selection, warnings);
    let mut table = Table::new(selection);
    for item in &selection.items {
        let key = match item.entry.context.as_deref() {
            Some("") | None => Cow::Borrowed(item.entry.id.as_str()),
            Some(context) => Cow::Owned(format!("{}_{context}", item.entry.id)),
        };
        if !item.is_plural() {
            table.insert(key, item, [item.forms[0]], warnings);
            continue;
        }
        // i18next tries `_zero` for 0 in every language.
        let (zero, texts) = categories.fill(item);
        for (category, text) in zero.map(|text| (Category::Zero, text)).into_iter().chain(texts) {
            table.insert(format!("{key}_{category}").into(), item, [text], warnings);
        }
    }
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| table.rows().for_each(|(key, row)| json.key(key).string(row.texts[0])));
    })
}
