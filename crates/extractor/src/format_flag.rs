//! Guesses whether a message is a printf format.

use potkit_po_model::directive::{Format, Role};
use potkit_po_model::gnu::GnuVersion;

/// Tells translators' tools to check the placeholders.
pub(crate) const JAVASCRIPT_FORMAT: &str = "javascript-format";

/// Tells them that a `%` is only text.
pub(crate) const NO_JAVASCRIPT_FORMAT: &str = "no-javascript-format";

/// Whether all the texts are valid formats, and one of them has a directive.
///
/// A wrong guess makes tools reject good translations, so the `% o` of `50% off` rules it out.
pub(crate) fn is_printf<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let mut has_directive = false;
    for text in texts.filter(|text| text.contains('%')) {
        let scan = Format::JavaScript.scan(text, Role::Source, GnuVersion::default());
        let Some(scan) = scan.filter(|scan| scan.invalid.is_none()) else { return false };
        if scan.directives.iter().any(|directive| text[directive.clone()].contains(' ')) {
            return false;
        }
        has_directive |= !scan.directives.is_empty();
    }
    has_directive
}
