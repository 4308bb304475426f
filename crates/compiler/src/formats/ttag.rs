//! The two shapes that ttag's `addLocale` takes.
//!
//! Keys and translations are written with numbered placeholders, since the runtime cannot number
//! every name itself. There is no `Language` header, which would override the plural rule.

use std::borrow::Cow;

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{ByteSet, Diagnostic, Entry, Part, ttag};

use super::spec::{MessageSyntax, Spec};
use super::{built_in_rules, ttag_placeholders};
use crate::json::Json;
use crate::plurals::Slots;
use crate::table::{Row, Table, grouped};
use crate::{Format, Selection};

const TYPE: &str = "{ charset: string; headers: Record<string, string> } & (
  | { translations: Record<string, Record<string, { msgid: string; msgid_plural?: string; msgstr: string[] }>> }
  | { contexts: Record<string, Record<string, string[]>> }
)";

/// The runtime calls this method on each object of the file, so no key may hide it.
const METHOD_IN_USE: &str = "hasOwnProperty";

/// In the compact shape, the runtime takes a message with one of these names for a duplicate.
const INHERITED_NAMES: [&str; 12] = [
    "__defineGetter__",
    "__defineSetter__",
    "__lookupGetter__",
    "__lookupSetter__",
    "__proto__",
    "constructor",
    METHOD_IN_USE,
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
];

type Messages<'s, 'a> = Table<'s, 'a, (&'a str, Cow<'a, str>), Cow<'a, str>>;

pub(super) const VERBOSE: Spec = Spec {
    accepts: |entry, forms, _, warnings| runtime_accepts(entry, forms, warnings),
    syntax: MessageSyntax::Ttag,
    rival_rule: built_in_rules::of_ttag,
    ..Spec::json("ttag", TYPE, |selection, warnings| Ok(write(selection, warnings)))
};

pub(super) const COMPACT: Spec = Spec { name: "ttag-compact", ..VERBOSE };

/// For text that is put into the sources, where the limits of the runtime do not apply.
pub(crate) const INLINED: Spec = Spec {
    accepts: |entry, forms, _, warnings| ttag_placeholders::can_be_inlined(entry, forms, warnings),
    ..VERBOSE
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    let rule = &selection.common_rule;
    let mut table = table(selection, &Slots::of_rule(selection, rule, warnings), warnings);
    pad_shared_keys(&mut table, selection, rule.count());
    let mut contexts = grouped(table.rows().map(|((context, key), row)| (*context, (&**key, row))));
    contexts.entry("").or_default();
    // For a context that it does not know, the runtime shows the translation that has no context.
    for entry in &selection.omitted {
        let context = entry.context.as_deref().filter(|&context| context != METHOD_IN_USE);
        if let Some(context) = context
            && table.contains(&("", ttag::runtime_key(&entry.id)))
        {
            contexts.entry(context).or_default();
        }
    }
    let is_compact = selection.options.format == Format::TtagCompact
        && !table.rows().any(|((_, key), _)| INHERITED_NAMES.contains(&&**key));
    let write_message = if is_compact { write_compact } else { write_verbose };
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| {
            json.key("charset").string("utf-8");
            json.key("headers").object(|json| json.key("plural-forms").string(&plural_forms(rule)));
            json.key(if is_compact { "contexts" } else { "translations" }).object(|json| {
                for (context, messages) in &contexts {
                    json.key(context).object(|json| {
                        messages.iter().for_each(|(key, row)| write_message(json, key, row));
                    });
                }
            });
        });
    })
}

fn table<'s, 'a>(
    selection: &'s Selection<'a>,
    slots: &Slots,
    warnings: &mut Vec<Diagnostic>,
) -> Messages<'s, 'a> {
    let mut table = Table::new(selection);
    let items = selection.items.iter().map(|item| {
        (item.entry.context.as_deref().unwrap_or_default(), item.entry.id.as_str(), item)
    });
    let items = items.filter(|(context, ..)| *context != METHOD_IN_USE);
    let mut aliases = Vec::new();
    for (context, id, item) in items {
        let key = ttag::runtime_key(id);
        let texts = || slots.fill(item).into_iter().map(|text| ttag::renumbered(id, text));
        // The runtime turns `\n` into a line feed if the template had one, even one that was trimmed away.
        if ByteSet::of(b"\\").occurs_in(id) && key.contains("\\n") {
            aliases.push(((context, key.replace("\\n", "\n").into()), item, texts().collect()));
        }
        // `gettext` looks up its argument as it is.
        if key != id && !ttag::placeholders(id).any(|found| found.is_known_to_runtime()) {
            let as_written: Vec<_> = slots.fill(item).into_iter().map(Cow::Borrowed).collect();
            aliases.push(((context, id.into()), item, as_written));
        }
        table.insert((context, key), item, texts(), warnings);
    }
    for (key, item, texts) in aliases {
        if !table.contains(&key) {
            table.insert(key, item, texts, warnings);
        }
    }
    table
}

/// Repeats a singular's translation for each form if a plural has the same key, which would otherwise
/// show nothing for most numbers.
fn pad_shared_keys<'a>(table: &mut Messages<'_, 'a>, selection: &Selection<'a>, forms: usize) {
    for entry in selection.plurals_without_own_text() {
        let key = (entry.context.as_deref().unwrap_or_default(), ttag::runtime_key(&entry.id));
        if let Some(row) = table.get_mut(&key).filter(|row| !row.item.is_plural()) {
            row.texts.resize(forms, row.texts[0].clone());
        }
    }
}

fn write_compact(json: &mut Json, key: &str, row: &Row<'_, '_, Cow<'_, str>>) {
    json.key(key).strings(&row.texts);
}

fn write_verbose(json: &mut Json, key: &str, row: &Row<'_, '_, Cow<'_, str>>) {
    // The runtime goes by `msgid`; the key around it only has to be unique.
    json.key(if key == METHOD_IN_USE { "\u{4}hasOwnProperty" } else { key }).object(|json| {
        json.field("msgid").string(key);
        if let Some(plural) = &row.item.entry.plural {
            json.field("msgid_plural").string(&ttag::numbered(plural));
        }
        json.field("msgstr").strings(&row.texts);
    });
}

/// The runtime runs the formula as JavaScript.
fn plural_forms(rule: &PluralRule) -> String {
    let formula = rule.portable().map_or_else(|| rule.to_javascript(), |rule| rule.formula());
    format!("nplurals={}; plural={formula};", rule.count())
}

fn runtime_accepts(entry: &Entry, forms: &[&str], warnings: &mut Vec<Diagnostic>) -> bool {
    if let Some(warning) = unreachable(entry) {
        warnings.push(warning);
        return false;
    }
    ttag_placeholders::can_be_filled(entry, forms, warnings)
}

fn has_empty_placeholder(mut text: &str) -> bool {
    while let Some(brace) = ByteSet::of(b"}").find(text) {
        if text[..brace].trim_end_matches(ttag::is_space).ends_with("${") {
            return true;
        }
        text = &text[brace + 1..];
    }
    false
}

/// A warning if no file could make the runtime find `entry`.
fn unreachable(entry: &Entry) -> Option<Diagnostic> {
    let (part, cause) = if entry.context.as_deref() == Some(METHOD_IN_USE) {
        (Part::Context, "ttag cannot load a context of this name")
    } else if has_empty_placeholder(&entry.id) {
        (Part::Id, "ttag takes `${}` for a placeholder, and would never find it")
    } else {
        return None;
    };
    let description = format!("{} is left out: {cause}", entry.key());
    let warning = Diagnostic::warning("unreachable-message", description).at(entry.span_of(part));
    Some(warning.with_help("change the text in the source"))
}
