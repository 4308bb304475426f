//! vue3-gettext: the locale, then the msgid, then the context if the msgid has any.

use std::borrow::Cow;

use potkit_po_model::Diagnostic;
use potkit_po_model::plural::PluralRule;
use rustc_hash::FxHashSet;

use super::flat::write_value;
use super::spec::{NeedsLocale, Spec};
use crate::Selection;
use crate::json::Json;
use crate::plurals::Slots;
use crate::table::{Table, grouped};

const TYPE: &str =
    "Record<string, Record<string, string | string[] | Record<string, string | string[]>>>";

/// The runtime reads no rule from the file, but has these; all other languages get English's.
const BUILT_IN_RULES: &[(&str, usize, &str)] = &[
    ("ay bo cgg dz fa id ja jbo ka kk km ko ky lo ms my sah su th tt ug vi wo zh", 1, "0"),
    ("ach ak am arn br fil fr gun ln mfe mg mi oc pt_BR tg ti tr uz wa", 2, "n>1"),
    ("is", 2, "n%10!=1 || n%100==11"),
    ("jv", 2, "n!=0"),
    ("mk", 2, "n%10!=1"),
    (
        "be bs hr ru sr uk",
        3,
        "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && n%100/10!=1 ? 1 : 2",
    ),
    ("cs sk", 3, "n==1 ? 0 : n>=2 && n<=4 ? 1 : 2"),
    ("csb pl", 3, "n==1 ? 0 : n%10>=2 && n%10<=4 && n%100/10!=1 ? 1 : 2"),
    ("lt", 3, "n%100/10==1 || n%10==0 ? 2 : n%10!=1"),
    ("lv", 3, "n==0 ? 2 : n%10!=1 || n%100==11"),
    ("mnk", 3, "n<2 ? n : 2"),
    ("ro", 3, "n==1 ? 0 : n==0 || n%100>0 && n%100<20 ? 1 : 2"),
    ("cy", 4, "n==1 ? 0 : n==2 ? 1 : n==8 || n==11 ? 3 : 2"),
    ("gd", 4, "n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3"),
    ("kw", 4, "n>=1 && n<=3 ? n-1 : 3"),
    ("mt", 4, "n==1 ? 0 : n==0 || n%100>1 && n%100<11 ? 1 : n%100>10 && n%100<20 ? 2 : 3"),
    ("sl", 4, "n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3"),
    ("ga", 5, "n==1 ? 0 : n==2 ? 1 : n>2 && n<7 ? 2 : n>6 && n<11 ? 3 : 4"),
    ("ar", 6, "n<3 ? n : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5"),
];

pub(super) const SPEC: Spec = Spec {
    needs_locale: NeedsLocale::Always,
    ..Spec::json("vue-gettext", TYPE, |selection, warnings| Ok(write(selection, warnings)))
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    let slots = Slots::of_rule(selection, &built_in_rule(selection.own.locale), warnings);
    let mut table = Table::new(selection);
    for item in &selection.items {
        let context = item.entry.context.as_deref().unwrap_or_default();
        table.insert((runtime_id(&item.entry.id), context), item, slots.fill(item), warnings);
    }
    let messages = grouped(table.rows().map(|((id, context), row)| (&**id, (*context, row))));
    // A text that stands directly under its msgid would be shown for these contexts too.
    let untranslated = selection.omitted.iter().filter(|entry| entry.context.is_some());
    let has_more_contexts: FxHashSet<_> = untranslated.map(|it| runtime_id(&it.id)).collect();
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

fn runtime_id(id: &str) -> Cow<'_, str> {
    if id.contains('\r') { id.replace("\r\n", "\n").into() } else { id.into() }
}

fn built_in_rule(locale: &str) -> PluralRule {
    // A hyphen is no separator to the runtime: `pl-PL` counts as English does.
    let language =
        if locale == "pt_BR" { locale } else { locale.split('_').next().unwrap_or(locale) };
    let mut rules = BUILT_IN_RULES.iter();
    let found = rules.find(|(languages, ..)| languages.split(' ').any(|known| known == language));
    found.map_or_else(PluralRule::default, |&(_, count, formula)| {
        PluralRule::new(count, formula).expect("the built-in formulas are valid")
    })
}
