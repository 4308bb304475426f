//! Which flags an entry takes from the template, and which it keeps.

use std::ops::RangeInclusive;

use potkit_po_model::directive::{FormatFlag, check_message, formats_of};
use potkit_po_model::gnu::{FormUsage, GnuVersion, range_of};
use potkit_po_model::{Flags, Message, Text};
use rustc_hash::FxHashSet;

/// The template's flags without `fuzzy`, which is about a translation.
pub(crate) fn of_template(new: &Flags) -> Flags {
    Flags(new.0.iter().filter(|flag| *flag != Flags::FUZZY).cloned().collect())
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
/// `old`. Either calls for a review.
pub(crate) fn require_review(
    old: &Flags,
    merged: &Message,
    usage: &FormUsage,
    version: GnuVersion,
) -> bool {
    if *old == merged.flags {
        return false;
    }
    let is_new = |format: &_| formats_of(old, version).all(|known| known != *format);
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
