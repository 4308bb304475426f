//! Which flags an entry takes from the template, and which it keeps.

use std::ops::RangeInclusive;

use potkit_po_model::directive::{FormatFlag, check_message, formats_of};
use potkit_po_model::gnu::{GnuVersion, range_of};
use potkit_po_model::plural::PluralRule;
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

/// Whether an extractor works the flag out from the sources, so that only the template's counts.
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

/// Whether the flags of `merged` ask more of its translation than the `old` ones did, and it
/// cannot be seen to comply.
pub(crate) fn cast_doubt(
    old: &Flags,
    merged: &Message,
    rule: &PluralRule,
    version: GnuVersion,
) -> bool {
    if *old == merged.flags {
        return false;
    }
    let is_new = |format: &_| formats_of(old, version).all(|known| known != *format);
    let fails = |format| {
        check_message(merged, format, version, |form| needs_every_argument(merged, form, rule))
            .is_some_and(|faults| !faults.is_empty())
    };
    let outgrows = |old: RangeInclusive<u32>| {
        range_of(&merged.flags).is_none_or(|new| new.start() < old.start() || new.end() > old.end())
    };
    formats_of(&merged.flags, version).filter(is_new).any(fails)
        || range_of(old).is_some_and(outgrows)
}

/// A form that stands for few numbers, such as "one file", may leave the count out.
fn needs_every_argument(message: &Message, form: usize, rule: &PluralRule) -> bool {
    const LARGEST_TRIED: u32 = 1000;
    let serves_at_least = |count: usize, numbers: RangeInclusive<u32>| {
        let tried = numbers.take(LARGEST_TRIED as usize + 1);
        tried.filter(|&number| rule.form(number.into()) == form).nth(count - 1).is_some()
    };
    serves_at_least(5, 0..=LARGEST_TRIED)
        && range_of(&message.flags).is_none_or(|range| serves_at_least(2, range))
}
