//! What a scan says about a file.

use potkit_extractor::dialects::DialectName;
use potkit_po_model::{Diagnostic, Key};

use super::text::{Place, Unmarked};
use super::{at_load, choices, words};

/// The diagnostics for one file, and what they leave out.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ScanReport {
    /// Warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// A warning for each string that reads like text, though nothing shows that users see it.
    pub doubtful: Vec<Diagnostic>,
}

/// What one file says about how the others of its project may be wrapped.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ScanSurvey {
    /// The strings that it compares with, looks up or has as types.
    pub keys: Vec<String>,
    /// The dialects of its messages.
    pub dialects: Vec<DialectName>,
}

pub(super) fn markup_not_scanned() -> Diagnostic {
    Diagnostic::warning("markup-not-scanned", "Vue, Svelte and HTML files are not scanned")
        .with_help("mark the text in them by hand; `potkit extract` reads them")
}

fn quoted(text: &Unmarked<'_>) -> String {
    let shown = match words::has_words(&text.outline("0")) {
        true => text.outline("{…}"),
        false => choices::spell_out(&text.parts, ("{…}", "/")).0,
    };
    Key { context: None, id: &shown }.to_string()
}

/// `is_fixable` is false in a file with a syntax error.
pub(super) fn unmarked(text: &Unmarked<'_>, is_fixable: bool) -> Diagnostic {
    let what = match text.place {
        Place::Content => "text",
        Place::Attribute => "attribute",
        Place::Expression(_) => "string",
    };
    let help = match text.obstacle {
        Some(obstacle) => obstacle.help(),
        None if is_fixable => {
            "wrap it with `potkit scan --fix`, or put `potkit-ignore` in a comment before it"
        }
        None => "mend the syntax error, so that `potkit scan --fix` can wrap the text",
    };
    let description = format!("the {what} {} is not marked for translation", quoted(text));
    Diagnostic::warning("unmarked-text", description).at(text.span).with_help(help)
}

pub(super) fn now_translated_at_load(text: &Unmarked<'_>) -> Diagnostic {
    let description = format!("{} is now translated once, when its module loads", quoted(text));
    at_load::warning(description, text.span)
}
