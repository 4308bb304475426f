//! angular-gettext: the locale, then the msgid, then the context if the msgid has any.

use std::borrow::Cow;

use potkit_po_model::{Diagnostic, Entry, Part};

use super::flat::write_value;
use super::spec::{NeedsLocale, Spec};
use super::{built_in_rules, vue_gettext};
use crate::Selection;
use crate::json::Json;
use crate::plurals::Slots;
use crate::table::{Table, grouped};

const NO_CONTEXT: &str = "$$noContext";

/// The runtime looks an element up by its `innerHTML`, in which these are characters.
const ENTITIES: &[(&str, &str)] = &[
    ("&hellip;", "…"),
    ("&cent;", "¢"),
    ("&pound;", "£"),
    ("&euro;", "€"),
    ("&laquo;", "«"),
    ("&raquo;", "»"),
    ("&rsaquo;", "›"),
    ("&lsaquo;", "‹"),
    ("&copy;", "©"),
    ("&reg;", "®"),
    ("&trade;", "™"),
    ("&sect;", "§"),
    ("&deg;", "°"),
    ("&plusmn;", "±"),
    ("&para;", "¶"),
    ("&middot;", "·"),
    ("&ndash;", "–"),
    ("&mdash;", "—"),
    ("&lsquo;", "‘"),
    ("&rsquo;", "’"),
    ("&sbquo;", "‚"),
    ("&ldquo;", "“"),
    ("&rdquo;", "”"),
    ("&bdquo;", "„"),
    ("&dagger;", "†"),
    ("&Dagger;", "‡"),
    ("&bull;", "•"),
    ("&prime;", "′"),
    ("&Prime;", "″"),
    ("&asymp;", "≈"),
    ("&ne;", "≠"),
    ("&le;", "≤"),
    ("&ge;", "≥"),
    ("&sup2;", "²"),
    ("&sup3;", "³"),
    ("&frac12;", "½"),
    ("&frac14;", "¼"),
    ("&frac13;", "⅓"),
    ("&frac34;", "¾"),
];

pub(super) const SPEC: Spec = Spec {
    accepts: |entry, _, _, warnings| is_loadable(entry, warnings),
    needs_locale: NeedsLocale::Always,
    is_keyed_by_locale: true,
    ..Spec::json("angular-gettext", vue_gettext::TYPE, |selection, warnings| {
        Ok(write(selection, warnings))
    })
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    let locale = selection.own.locale;
    let slots = Slots::of_rule(selection, &built_in_rules::of_angular_gettext(locale), warnings);
    let mut table = Table::new(selection);
    for item in &selection.items {
        let context =
            item.entry.context.as_deref().filter(|it| !it.is_empty()).unwrap_or(NO_CONTEXT);
        table.insert((runtime_id(&item.entry.id), context), item, slots.fill(item), warnings);
    }
    let messages = grouped(table.rows().map(|((id, context), row)| (&**id, (*context, row))));
    let write_messages = |json: &mut Json| {
        for (id, contexts) in &messages {
            match contexts[..] {
                [(NO_CONTEXT, row)] => write_value(json.key(id), row),
                _ => json.key(id).object(|json| {
                    contexts.iter().for_each(|(context, row)| write_value(json.key(context), row));
                }),
            }
        }
    };
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| json.key(locale).object(write_messages));
    })
}

/// The runtime would store this one on `Object.prototype`, and show it for every missing message.
fn is_loadable(entry: &Entry, warnings: &mut Vec<Diagnostic>) -> bool {
    let is_loadable = entry.id != "__proto__";
    if !is_loadable {
        let description = format!("{} is left out: angular-gettext cannot load it", entry.key());
        let warning = Diagnostic::warning("unreachable-message", description);
        warnings
            .push(warning.at(entry.span_of(Part::Id)).with_help("change the text in the source"));
    }
    is_loadable
}

fn runtime_id(id: &str) -> Cow<'_, str> {
    let found = ENTITIES.iter().filter(|(entity, _)| id.contains('&') && id.contains(entity));
    found.fold(id.into(), |id, (entity, character)| id.replace(entity, character).into())
}
