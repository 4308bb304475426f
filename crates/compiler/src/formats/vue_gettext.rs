//! vue3-gettext: the locale, then the msgid, then the context if the msgid has any.

use std::borrow::Cow;

use potkit_po_model::{Diagnostic, Entry};
use rustc_hash::FxHashSet;

use super::flat::write_value;
use super::spec::{NeedsLocale, Spec};
use super::{built_in_rules, vue_markup};
use crate::Selection;
use crate::json::Json;
use crate::plurals::Slots;
use crate::table::{Table, grouped};

pub(super) const TYPE: &str =
    "Record<string, Record<string, string | string[] | Record<string, string | string[]>>>";

pub(super) const SPEC: Spec = Spec {
    needs_locale: NeedsLocale::Always,
    is_keyed_by_locale: true,
    ..Spec::json("vue-gettext", TYPE, |selection, warnings| Ok(write(selection, warnings)))
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    let slots =
        Slots::of_rule(selection, &built_in_rules::of_vue_gettext(selection.own.locale), warnings);
    let mut table = Table::new(selection);
    for item in &selection.items {
        let context = item.entry.context.as_deref().unwrap_or_default();
        table.insert((runtime_id(&item.entry.id), context), item, slots.fill(item), warnings);
    }
    let own_keys =
        || selection.items.iter().map(|item| item.entry).chain(selection.omitted.iter().copied());
    let taken: FxHashSet<_> = own_keys().map(|entry| entry.id.as_str()).collect();
    for item in &selection.items {
        let context = item.entry.context.as_deref().unwrap_or_default();
        for key in other_keys(item.entry).into_iter().filter(|key| !taken.contains(&**key)) {
            // Whatever there is to say about this entry has been said.
            table.insert((key.into(), context), item, slots.fill(item), &mut Vec::new());
        }
    }
    let messages = grouped(table.rows().map(|((id, context), row)| (&**id, (*context, row))));
    // A text that stands directly under its msgid would be shown for these contexts too.
    let untranslated = selection.omitted.iter().filter(|entry| entry.context.is_some());
    let has_more_contexts: FxHashSet<_> = untranslated
        .flat_map(|it| other_keys(it).into_iter().map(Cow::from).chain([runtime_id(&it.id)]))
        .collect();
    let write_messages = |json: &mut Json| {
        for (id, contexts) in &messages {
            match contexts[..] {
                // The runtime copies by assignment, which takes only an object for `__proto__`.
                [("", row)] if *id != "__proto__" && !has_more_contexts.contains(*id) => {
                    write_value(json.key(id), row)
                }
                _ => json.key(id).object(|json| {
                    contexts.iter().for_each(|(context, row)| write_value(json.key(context), row));
                }),
            }
        }
    };
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| json.key(selection.own.locale).object(write_messages));
    })
}

/// The further keys of a message that may be the content of an element.
fn other_keys(entry: &Entry) -> Vec<String> {
    let mut files = entry.references.iter().map(|reference| &reference.file);
    let may_be_markup = entry.references.is_empty() || files.any(|file| file.ends_with(".vue"));
    if may_be_markup { vue_markup::other_keys(&entry.id) } else { Vec::new() }
}

fn runtime_id(id: &str) -> Cow<'_, str> {
    if id.contains('\r') { id.replace("\r\n", "\n").into() } else { id.into() }
}
