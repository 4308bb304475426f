//! Which flags an entry takes from the template, and which it keeps.

use std::ops::RangeInclusive;

use potkit_po_model::directive::{Format, FormatFlag, check_message, formats_of};
use potkit_po_model::gnu::{FormUsage, GnuVersion, range_of};
use potkit_po_model::{Flags, Message, Text};
use rustc_hash::FxHashSet;

/// The flag that extraction gives any text with what looks like a `%s`.
pub(crate) const GUESSED: &str = "javascript-format";

/// The template's flags that belong in a catalog. `fuzzy` is about a translation.
pub(crate) fn of_template(new: &Flags) -> Flags {
    Flags(
        new.0
            .iter()
            .filter(|flag| *flag != Flags::FUZZY && *flag != Flags::ALSO_SINGULAR)
            .cloned()
            .collect(),
    )
}

/// The template's flags, then those of `old` that a translator may have set.
pub(crate) fn combine(old: &Flags, new: &Flags) -> Flags {
    let mut flags = of_template(new);
    if old == new {
        return flags;
    }
    let subjects: FxHashSet<_> = new.iter().map(subject).collect();
    let is_overruled = |flag: &str| subjects.contains(subject(flag));
    let is_kept = |flag: &&Text| *flag != Flags::FUZZY && !is_derived(flag) && !is_overruled(flag);
    flags.0.extend(old.0.iter().filter(is_kept).cloned());
    flags
}

/// The flags of `old` without those that the template has lost since `earlier`, and with its others
/// where `old` says nothing else.
pub(crate) fn three_way(old: &Flags, earlier: Option<&Flags>, new: &Flags) -> Flags {
    let has_left = |flag: &str| earlier.is_some_and(|it| it.contains(flag)) && !new.contains(flag);
    let mut flags = of_template(old);
    flags.0.retain(|flag| !has_left(flag));
    for flag in &new.0 {
        let is_overruled =
            |other: &str| subject(other) == subject(flag) || *flag == GUESSED && is_derived(other);
        if !flags.iter().any(is_overruled) {
            flags.0.push(flag.clone());
        }
    }
    flags
}

/// Whether the two differ in order at most.
pub(crate) fn are_same(a: &Flags, b: &Flags) -> bool {
    a == b || FxHashSet::from_iter(a.iter()) == FxHashSet::from_iter(b.iter())
}

/// Whether an extractor works the flag out from the sources, so that the old value is dropped.
fn is_derived(flag: &str) -> bool {
    let format = FormatFlag::parse(flag, GnuVersion::default());
    format.is_some_and(|flag| flag.verdict.is_positive()) || flag.starts_with("range:")
}

/// What a flag is about: `wrap` for `no-wrap`, `max-length` for `max-length:20`.
fn subject(flag: &str) -> &str {
    let name = flag.split_once(':').map_or(flag, |(name, _)| name);
    let verdicts = ["no-", "possible-", "impossible-"];
    verdicts.iter().find_map(|verdict| name.strip_prefix(verdict)).unwrap_or(name)
}

/// Whether `merged` has a new format flag that its translation fails, or a wider `range:` than
/// `old`. Either calls for a review. Only GNU takes a guessed flag for a reason.
pub(crate) fn require_review(
    old: &Flags,
    merged: &Message,
    usage: &FormUsage,
    gnu: Option<GnuVersion>,
) -> bool {
    if *old == merged.flags {
        return false;
    }
    let version = gnu.unwrap_or_default();
    let is_new = |format: &Format| {
        (gnu.is_some() || *format != Format::JavaScript)
            && formats_of(old, version).all(|known| known != *format)
    };
    let fails = |format| {
        check_message(merged, format, version, |form| usage.serves_many_numbers(merged, form))
            .is_some_and(|errors| !errors.is_empty())
    };
    let outgrows = |old: RangeInclusive<u32>| {
        range_of(&merged.flags).is_none_or(|new| new.start() < old.start() || new.end() > old.end())
    };
    formats_of(&merged.flags, version).filter(is_new).any(fails)
        || range_of(old).is_some_and(outgrows)
}
