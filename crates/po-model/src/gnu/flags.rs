//! The flags that GNU knows, in the order in which it writes them.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::GnuVersion;
use crate::directive::{Format, FormatFlag, Verdict};
use crate::{Flags, Text};

const RANGE: &str = "range:";

/// What a flag is about. Of the flags about one thing, the last counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    Fuzzy,
    Format(Format),
    Range,
    Wrap,
}

fn subject(flag: &str, version: GnuVersion) -> Option<Subject> {
    match flag {
        Flags::FUZZY => Some(Subject::Fuzzy),
        "wrap" | "no-wrap" => Some(Subject::Wrap),
        _ if flag.starts_with(RANGE) => parse_range(flag).map(|_| Subject::Range),
        _ => FormatFlag::parse(flag, version).map(|flag| Subject::Format(flag.format)),
    }
}

fn known(flags: &Flags, version: GnuVersion) -> impl Iterator<Item = (Subject, &Text)> {
    let mut known = SmallVec::<[(Subject, &Text); 4]>::new();
    for flag in &flags.0 {
        let Some(subject) = subject(flag, version) else { continue };
        match known.binary_search_by_key(&subject, |(subject, _)| *subject) {
            Ok(index) => known[index].1 = flag,
            Err(index) => known.insert(index, (subject, flag)),
        }
    }
    known.into_iter().filter(|(_, flag)| *flag != "wrap")
}

/// What GNU keeps of `flags`, in its order: `fuzzy`, formats, a range and `no-wrap`.
pub fn tidy_flags(flags: &Flags, version: GnuVersion) -> Flags {
    Flags(known(flags, version).map(|(_, flag)| flag.clone()).collect())
}

/// The numbers that the last valid `range: A..B` flag names.
pub fn range_of(flags: &Flags) -> Option<RangeInclusive<u32>> {
    flags.0.iter().rev().find_map(|flag| parse_range(flag))
}

fn parse_range(flag: &str) -> Option<RangeInclusive<u32>> {
    const LARGEST: u32 = i32::MAX as u32;
    let number = |text: &str| {
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        (digits > 0).then(|| (text[..digits].parse().unwrap_or(LARGEST).min(LARGEST), digits))
    };
    let (low, high) = flag.strip_prefix(RANGE)?.trim_ascii_start().split_once("..")?;
    let (low, _) = number(low).filter(|&(_, digits)| digits == low.len())?;
    Some(low..=number(high)?.0).filter(|range| !range.is_empty())
}

/// Reads the words of a flag line, giving `keep` those that are slices of it.
pub(super) fn read(line: &str, keep: impl Fn(&str) -> Text, version: GnuVersion) -> Flags {
    let is_separator = |c: char| matches!(c, ',' | ' ' | '\t'..='\r');
    let mut words = line.split(is_separator).filter(|word| !word.is_empty());
    let mut flags = Flags::default();
    while let Some(word) = words.next() {
        if word == RANGE {
            let range = words.next().and_then(|range| parse_range(&format!("{RANGE}{range}")));
            flags.0.extend(range.map(|it| format!("{RANGE} {}..{}", it.start(), it.end()).into()));
        } else if !word.starts_with(RANGE) && subject(word, version).is_some() {
            flags.0.push(keep(word));
        }
    }
    if flags.0.len() > 1 || flags.contains("wrap") { tidy_flags(&flags, version) } else { flags }
}

/// The flags other than `fuzzy` as GNU writes them. It drops a range from an obsolete entry.
pub(super) fn written<'a>(
    flags: &'a Flags,
    with_range: bool,
    options: &super::WriteOptions,
) -> impl Iterator<Item = &'a str> + use<'a> {
    let (version, possible_formats) = (options.version, options.possible_formats);
    known(flags, version).filter_map(move |(subject, flag)| match subject {
        Subject::Fuzzy => None,
        Subject::Range if !with_range => None,
        Subject::Format(_) => match FormatFlag::parse(flag, version)?.verdict {
            Verdict::Impossible => None,
            Verdict::Possible if !possible_formats => flag.strip_prefix("possible-"),
            _ => Some(flag.as_str()),
        },
        _ => Some(flag.as_str()),
    })
}
