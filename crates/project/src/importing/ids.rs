//! Names some of many ids in a warning.

use potkit_po_model::Diagnostic;

use crate::wording::counted;

/// How many ids a warning names.
const IDS_SHOWN: usize = 5;

/// A warning that ends with the number of `ids` and the first few, unless there are none.
pub(super) fn about_ids(
    code: &'static str,
    start: &str,
    ids: &[impl AsRef<str>],
) -> Option<Diagnostic> {
    let shown: Vec<_> =
        ids.iter().take(IDS_SHOWN).map(|id| format!("\"{}\"", id.as_ref())).collect();
    let more = if ids.len() > IDS_SHOWN { ", …" } else { "" };
    let description = format!("{start} {}: {}{more}", counted(ids.len(), "id"), shown.join(", "));
    (!ids.is_empty()).then(|| Diagnostic::warning(code, description))
}
