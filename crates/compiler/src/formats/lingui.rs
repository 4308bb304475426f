//! Lingui: `{"messages": {"Kxwgoy": ["Hallo ", ["name"]]}}`, as `lingui compile` writes it.

use std::collections::BTreeMap;

use potkit_po_model::lingui::{self, Case, Conventions, Token, TokenKind};
use potkit_po_model::{Diagnostic, Entry, Part};

use super::spec::{MessageSyntax, Spec};
use crate::json::Json;
use crate::{Options, Selection};

const TYPE: &str = "{ messages: Record<string, any[]> }";

pub(super) const SPEC: Spec = Spec {
    accepts,
    needs_source_text: |_| true,
    has_every_id: true,
    syntax: MessageSyntax::Lingui,
    ..Spec::json("lingui", TYPE, |selection, _| Ok(write(selection)))
};

fn accepts(entry: &Entry, forms: &[&str], _: &Options, warnings: &mut Vec<Diagnostic>) -> bool {
    let Some(Err(error)) = forms.first().map(|text| lingui::parse(text)) else { return true };
    let part = if entry.translation() == forms[0] { Part::Translation(0) } else { Part::Id };
    let description = format!("{} is left out: {error}", entry.key());
    let warning = Diagnostic::warning("invalid-icu", description).at(entry.span_of(part));
    warnings.push(warning.with_help(error.help));
    false
}

fn write(selection: &Selection<'_>) -> Vec<u8> {
    let items = selection.items.iter();
    let texts = items.map(|item| (Conventions::default().runtime_id(item.entry), item.forms[0]));
    let texts: BTreeMap<_, _> = texts.collect();
    let mut ids: Vec<_> = texts.keys().collect();
    ids.sort_by_key(|id| place_in_object(id));
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| {
            json.key("messages").object(|json| {
                for id in ids {
                    // What does not parse has been left out, with a warning, by `accepts`.
                    write_tokens(json.key(id), &lingui::parse(texts[id]).unwrap_or_default());
                }
            });
        });
    })
}

/// JavaScript puts the keys that are whole numbers first.
fn place_in_object(key: &str) -> u32 {
    key.parse().ok().filter(|index: &u32| index.to_string() == key).unwrap_or(u32::MAX)
}

fn write_tokens(json: &mut Json, tokens: &[Token<'_>]) {
    json.array(tokens, |json, token| match &token.kind {
        TokenKind::Text(text) => json.string(text),
        TokenKind::Pound => json.string("#"),
        TokenKind::Argument(name) => json.strings([name]),
        TokenKind::Formatted { name, format, style } => {
            json.strings([*name, *format].into_iter().chain(style.as_deref()));
        }
        TokenKind::Date { name, options } => write_with_object(json, [name, "date"], |json| {
            options.iter().for_each(|(option, value)| json.key(option).string(value));
        }),
        TokenKind::Choice { name, kind, offset, cases } => {
            write_with_object(json, [name, kind.keyword()], |json| {
                write_cases(json, *offset, cases)
            });
        }
    });
}

/// `["name", "type", {…}]`.
fn write_with_object(json: &mut Json, words: [&str; 2], members: impl Fn(&mut Json)) {
    json.array(words.map(Some).into_iter().chain([None]), |json, word| match word {
        Some(word) => json.string(word),
        None => json.object(&members),
    });
}

fn write_cases(json: &mut Json, offset: Option<u32>, cases: &[Case<'_>]) {
    // Of two cases with one selector, the later counts.
    let mut members = indexmap::IndexMap::new();
    members.extend(offset.map(|offset| ("offset", Err(offset))));
    members.extend(cases.iter().map(|it| (it.selector.trim_start_matches('='), Ok(&it.tokens))));
    members.sort_by_cached_key(|key, _| place_in_object(key));
    for (key, value) in members {
        match value {
            Ok(tokens) => write_tokens(json.key(key), tokens),
            Err(offset) => json.key(key).literal(offset),
        }
    }
}
