//! The placeholders of a translation that ttag cannot fill in.
//!
//! The runtime has one value for each placeholder of the msgid, and `t` puts each in only once.

use potkit_po_model::ttag::{Binding, Values, follows_order_of};
use potkit_po_model::{Diagnostic, Entry, Part};

/// Whether the runtime can show `forms`. The worst misuse, if any, adds to `warnings`.
pub(super) fn can_be_filled(entry: &Entry, forms: &[&str], warnings: &mut Vec<Diagnostic>) -> bool {
    judge(entry, forms, |_| true, warnings)
}

/// Like [`can_be_filled`] for inlined text, which has every value at hand any number of times.
pub(super) fn can_be_inlined(
    entry: &Entry,
    forms: &[&str],
    warnings: &mut Vec<Diagnostic>,
) -> bool {
    judge(entry, forms, |misuse| misuse == Misuse::Undefined, warnings)
}

fn judge(
    entry: &Entry,
    forms: &[&str],
    matters: impl Fn(Misuse) -> bool,
    warnings: &mut Vec<Diagnostic>,
) -> bool {
    if forms.iter().all(|form| follows_order_of(&entry.id, form)) {
        return true;
    }
    let values = &Values::of(entry);
    let misuses = forms.iter().enumerate().flat_map(|(index, form)| {
        misuses(values, form).map(move |(misuse, written)| (misuse, index, written))
    });
    let worst = misuses.filter(|(misuse, ..)| matters(*misuse)).min_by_key(|it| it.0.can_ship());
    let Some((misuse, index, written)) = worst else { return true };
    // Only a change of the source can give the runtime a value that the msgid lacks.
    let part = if misuse == Misuse::OnlyInPlural { Part::Plural } else { Part::Translation(index) };
    warnings.push(misuse.describe(entry, written).at(entry.span_of_text(part, written)));
    misuse.can_ship()
}

/// The placeholders of `form` that the runtime does not fill in, as they are written.
fn misuses<'t>(values: &Values<'_>, form: &'t str) -> impl Iterator<Item = (Misuse, &'t str)> {
    values.bind(form).filter_map(move |(placeholder, binding)| {
        let misuse = match binding {
            Binding::Value(_) => return None,
            Binding::Repeated(_) => Misuse::Repeated,
            Binding::OnlyInPlural(_) => Misuse::OnlyInPlural,
            _ if values.in_id() > 0 && placeholder.is_known_to_runtime() => Misuse::Undefined,
            _ => Misuse::Literal,
        };
        Some((misuse, &form[placeholder.span.range()]))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Misuse {
    /// It would be shown as `${undefined}`.
    Undefined,
    /// The msgid_plural has it, but the runtime takes values from the msgid alone.
    OnlyInPlural,
    /// It is shown as it is written, which may be what the translator meant.
    Literal,
    Repeated,
}

impl Misuse {
    fn can_ship(self) -> bool {
        matches!(self, Self::Literal | Self::Repeated)
    }

    fn describe(self, entry: &Entry, written: &str) -> Diagnostic {
        let key = entry.key();
        let (code, description, help) = match self {
            Self::Undefined => (
                "unknown-placeholder",
                format!("{key} is left out: its source text has no `{written}`"),
                "spell the placeholder as the msgid does",
            ),
            Self::OnlyInPlural => (
                "unfillable-placeholder",
                format!("{key} is left out: ttag cannot fill `{written}`, which the msgid lacks"),
                "use the value in the first form of `ngettext` too, or translate with `potkit inline`",
            ),
            Self::Literal => (
                "unknown-placeholder",
                format!("{key} has no `{written}`, so ttag shows it as text"),
                "spell the placeholder as the msgid does",
            ),
            Self::Repeated => (
                "repeated-placeholder",
                format!(
                    "the translation uses `{written}` more often than {key}; only `jt` fills the rest"
                ),
                "use the placeholder no more often than the msgid does",
            ),
        };
        Diagnostic::warning(code, description).with_help(help)
    }
}
