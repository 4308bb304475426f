//! Numbers the placeholders of a translation as ttag fills them in, and finds those it cannot fill.
//!
//! The runtime has one value for each placeholder of the msgid, and `t` puts each in only once.

use std::borrow::Cow;
use std::fmt::Write;

use potkit_po_model::ttag::{self, Placeholder};
use potkit_po_model::{Diagnostic, Entry, Part};
use rustc_hash::FxHashMap;

use super::ttag::METHOD_IN_USE;

/// The numbers that each name has in a msgid, and how often a translation has used it so far.
struct Numbers<'a>(FxHashMap<&'a str, (Vec<usize>, usize)>);

enum Number {
    Fresh(usize),
    /// The translation has used up every number of this name.
    Repeated(usize),
    Unknown,
}

impl<'a> Numbers<'a> {
    fn of(msgid: &'a str) -> Self {
        let mut numbers = FxHashMap::<_, (Vec<_>, _)>::default();
        for (number, placeholder) in ttag::placeholders(msgid).enumerate() {
            numbers.entry(placeholder.name).or_default().0.push(number);
        }
        Self(numbers)
    }

    fn take(&mut self, name: &str) -> Number {
        let Some((numbers, uses)) = self.0.get_mut(name) else { return Number::Unknown };
        *uses += 1;
        numbers.get(*uses - 1).map_or(Number::Repeated(numbers[0]), |&number| Number::Fresh(number))
    }
}

/// `translation` with the numbers that its placeholders have in `msgid`.
pub(super) fn renumbered<'a>(msgid: &str, translation: &'a str) -> Cow<'a, str> {
    if !translation.contains("${") {
        return Cow::Borrowed(translation);
    }
    let mut numbers = Numbers::of(msgid);
    let (mut text, mut copied) = (String::with_capacity(translation.len()), 0);
    for Placeholder { span, name } in ttag::placeholders(translation) {
        if let Number::Fresh(number) | Number::Repeated(number) = numbers.take(name) {
            let before = &translation[copied..span.range().start];
            write!(text, "{before}${{{number}}}").expect("writing to a string cannot fail");
            copied = span.range().end;
        }
    }
    Cow::Owned(text + &translation[copied..])
}

pub(super) fn accepts(entry: &Entry, forms: &[&str], warnings: &mut Vec<Diagnostic>) -> bool {
    if let Some(warning) = unreachable(entry) {
        warnings.push(warning);
        return false;
    }
    let mut errors: Vec<Fault> = Vec::new();
    for (index, form) in forms.iter().enumerate().filter(|(_, form)| form.contains("${")) {
        errors.extend(first_error(entry, index, form));
    }
    let worst = errors.into_iter().min_by_key(|error| error.can_ship);
    let can_ship = worst.as_ref().is_none_or(|error| error.can_ship);
    warnings.extend(worst.map(|error| error.warning));
    can_ship
}

struct Fault {
    can_ship: bool,
    warning: Diagnostic,
}

/// What is wrong with one form: the first error that keeps it from shipping, or else the first.
fn first_error(entry: &Entry, index: usize, form: &str) -> Option<Fault> {
    let mut numbers = Numbers::of(&entry.id);
    let in_plural = Numbers::of(entry.plural.as_deref().unwrap_or_default());
    let has_values = !numbers.0.is_empty();
    let errors = ttag::placeholders(form).filter_map(|placeholder| {
        let kind = match numbers.take(placeholder.name) {
            Number::Fresh(_) => return None,
            Number::Repeated(_) => Kind::Repeated,
            Number::Unknown if in_plural.0.contains_key(placeholder.name) => Kind::OnlyInPlural,
            Number::Unknown if has_values && placeholder.is_known_to_runtime() => Kind::Undefined,
            Number::Unknown => Kind::Literal,
        };
        Some((kind, &form[placeholder.span.range()]))
    });
    let (kind, written) = errors.min_by_key(|(kind, _)| kind.can_ship())?;
    // Only a change of the source can give the runtime a value that the msgid lacks.
    let part = if kind == Kind::OnlyInPlural { Part::Plural } else { Part::Translation(index) };
    let warning = kind.describe(entry, written).at(entry.span_of_text(part, written));
    Some(Fault { can_ship: kind.can_ship(), warning })
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// It would be shown as `${undefined}`.
    Undefined,
    /// The msgid_plural has it, but the runtime takes values from the msgid alone.
    OnlyInPlural,
    /// It is shown as it is written, which may be what the translator meant.
    Literal,
    Repeated,
}

impl Kind {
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

/// A warning if no file could make the runtime find `entry`.
fn unreachable(entry: &Entry) -> Option<Diagnostic> {
    let is_empty_hole = |rest: &str| rest.trim_start_matches(ttag::is_space).starts_with('}');
    let (part, cause) = if entry.context.as_deref() == Some(METHOD_IN_USE) {
        (Part::Context, "ttag cannot load a context of this name")
    } else if entry.id.contains('$') && entry.id.split("${").skip(1).any(is_empty_hole) {
        (Part::Id, "ttag takes `${}` for a placeholder, and would never find it")
    } else {
        return None;
    };
    let description = format!("{} is left out: {cause}", entry.key());
    let warning = Diagnostic::warning("unreachable-message", description).at(entry.span_of(part));
    Some(warning.with_help("change the text in the source"))
}
