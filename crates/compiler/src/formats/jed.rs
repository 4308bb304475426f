//! Jed 1.x: `{"domain": "m", "locale_data": {"m": {"": {…}, "Door": ["Tür"]}}}`.

use potkit_po_model::Diagnostic;

use super::flat;
use super::spec::Spec;
use crate::Selection;
use crate::json::Json;

const TYPE: &str = "{
  domain: string;
  locale_data: Record<string, Record<string, string[] | { domain: string; lang: string; plural_forms: string }>>;
}";

pub(super) const SPEC: Spec =
    Spec::json("jed", TYPE, |selection, warnings| Ok(write(selection, warnings)));

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| {
            write_members(json, selection, &selection.options.domain, "plural_forms", warnings);
        });
    })
}

/// Writes `domain` and `locale_data`, with the plural rule under `rule_key`.
pub(super) fn write_members(
    json: &mut Json,
    selection: &Selection<'_>,
    domain: &str,
    rule_key: &str,
    warnings: &mut Vec<Diagnostic>,
) {
    let (plural_forms, slots) = selection.portable_plurals(warnings);
    let table = flat::table(selection, &slots, warnings);
    json.key("domain").string(domain);
    json.key("locale_data").object(|json| {
        json.key(domain).object(|json| {
            json.key("").object(|json| {
                json.key("domain").string(domain);
                json.key("lang").string(selection.own.locale);
                json.key(rule_key).string(&plural_forms);
            });
            table.rows().for_each(|(key, row)| json.key(key).strings(&row.texts));
        });
    });
}
