//! Changes `potkit.toml`, keeping its comments and layout.

use potkit_po_model::encoding::LineEnd;
use toml_edit::{Array, DocumentMut, Item, Value};

/// `text` with the locales that `additions` gives for each list that it already has.
pub fn with_locales(text: &str, additions: &dyn Fn(&[String]) -> Vec<String>) -> String {
    let Ok(mut document) = text.parse::<DocumentMut>() else { return text.to_owned() };
    let mut changed = false;
    let mut extend = |list: &mut Item| {
        let Some(list) = list.as_array_mut() else { return };
        let known: Vec<String> = list.iter().filter_map(Value::as_str).map(str::to_owned).collect();
        for locale in additions(&known) {
            push_in_style(list, locale);
            changed = true;
        }
    };
    extend(document.entry("locales").or_insert(toml_edit::value(Array::new())));
    let domains = document.get_mut("domain").and_then(Item::as_array_of_tables_mut);
    domains
        .into_iter()
        .flat_map(|tables| tables.iter_mut())
        .filter_map(|table| table.get_mut("locales"))
        .for_each(extend);
    match LineEnd::of(text) {
        _ if !changed => text.to_owned(),
        LineEnd::CrLf => document.to_string().replace("\r\n", "\n").replace('\n', "\r\n"),
        LineEnd::Lf | LineEnd::Cr => document.to_string(),
    }
}

/// In a list with an item on each line, the new item gets a line too.
fn push_in_style(list: &mut Array, item: String) {
    let before_last = list.iter().last().and_then(|last| last.decor().prefix()?.as_str());
    match before_last.and_then(|space| space.rsplit_once('\n')) {
        Some((_, indentation)) => {
            let space = format!("\n{indentation}");
            list.push_formatted(Value::from(item).decorated(space, ""));
        }
        None => list.push(item),
    }
}
