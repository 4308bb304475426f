//! gettext's binary format, always in UTF-8.

use potkit_po_model::mo::{self, WriteOptions};
use potkit_po_model::{Diagnostic, Header, Message};

use super::spec::Spec;
use crate::Selection;
use crate::plurals::Slots;
use crate::table::Table;

pub(super) const SPEC: Spec =
    Spec { extension: "mo", module_type: None, ..Spec::json("mo", "", write) };

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Vec<u8>, Diagnostic> {
    let rule = &selection.common_rule;
    let slots = Slots::of_rule(selection, rule, warnings);
    let mut table = Table::new(selection);
    for item in &selection.items {
        table.insert(item.entry.key(), item, slots.fill(item), warnings);
    }
    let header = selection.own.catalog.header().with_charset("UTF-8");
    let header = Header(&header).with("Plural-Forms", &rule.to_string());
    let header = Message { translations: vec![header.into()], ..Message::default() };
    let rows = || table.rows().map(|(_, row)| row);
    let changed: Vec<_> = rows().map(|row| with_texts(row.item.entry, &row.texts)).collect();
    let messages =
        rows().zip(&changed).map(|(row, changed)| changed.as_deref().unwrap_or(row.item.entry));
    mo::write([&header].into_iter().chain(messages), &WriteOptions::default())
}

/// A copy of `message` with `texts`, unless it has those.
fn with_texts(message: &Message, texts: &[&str]) -> Option<Box<Message>> {
    if message.translations.iter().map(|text| text.as_str()).eq(texts.iter().copied()) {
        return None;
    }
    let translations = texts.iter().map(|&text| text.into()).collect();
    Some(Box::new(Message { translations, ..message.clone() }))
}
