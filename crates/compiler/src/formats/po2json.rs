//! po2json's `raw` format: `{"": {…}, "Door": [null, "Tür"], "cat": ["cats", "Katze", "Katzen"]}`.

use potkit_po_model::Diagnostic;

use super::gettext_js;
use super::spec::Spec;
use crate::Selection;

const TYPE: &str =
    "Record<string, (string | null)[] | { language: string; \"plural-forms\": string }>";

pub(super) const SPEC: Spec =
    Spec::json("po2json", TYPE, |selection, warnings| Ok(write(selection, warnings)));

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    gettext_js::write_with(selection, warnings, |json, row| {
        let forms = row.texts.iter().copied().map(Some);
        json.array([row.item.entry.plural.as_deref()].into_iter().chain(forms), |json, text| {
            match text {
                Some(text) => json.string(text),
                None => json.literal("null"),
            }
        });
    })
}
