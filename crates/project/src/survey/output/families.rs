//! Groups the files whose paths differ only in a locale.

use std::collections::BTreeMap;
use std::path::Path;

use potkit_po_model::plural::Locale;

use crate::locales;

const EXTENSIONS: [&str; 7] = ["json", "js", "mjs", "cjs", "ts", "mts", "mo"];

/// One file of a family.
#[derive(Debug, Clone)]
pub struct Member {
    pub name: String,
    /// The locale as the project names it.
    pub locale: String,
    /// The locale as the path spells it.
    pub spelling: String,
}

/// The families by their pattern, which has `{locale}`. With `known`, only files for those locales.
pub fn families<'n>(
    names: impl Iterator<Item = &'n str>,
    known: &[String],
) -> BTreeMap<String, Vec<Member>> {
    let mut families = BTreeMap::<_, Vec<Member>>::new();
    let could_be_output =
        |name: &&str| name.rsplit_once('.').is_some_and(|(_, end)| EXTENSIONS.contains(&end));
    for name in names.filter(could_be_output) {
        let first_piece =
            name.rsplit('/').next().and_then(|file| file.split(['-', '_', '.']).next());
        let mut spellings = locales::names_in(Path::new(name)).chain(first_piece);
        let found =
            spellings.find(|it| known.iter().any(|known| known == it) || locales::is_known(it));
        let Some((spelling, locale)) = found.and_then(|it| Some((it, locale_of(it, known)?)))
        else {
            continue;
        };
        let member = Member { name: name.to_owned(), locale, spelling: spelling.to_owned() };
        families.entry(with_slot(name, spelling, "{locale}")).or_default().push(member);
    }
    for members in families.values_mut() {
        // Of `pt.json` and `pt_PT.json`, the catalog `pt_PT.po` makes the second.
        members.sort_by_key(|member| {
            (member.locale.clone(), !Locale::is_same(&member.locale, &member.spelling))
        });
        members.dedup_by(|a, b| a.locale == b.locale);
    }
    families
}

/// The one of `known` that a path means: the same locale, or the only one of that language.
fn locale_of(spelling: &str, known: &[String]) -> Option<String> {
    if known.is_empty() {
        return Some(spelling.to_owned());
    }
    let parsed = Locale::parse(spelling)?;
    let is_relative = |name: &&String| {
        Locale::parse(name).is_some_and(|it| {
            it.language() == parsed.language() && it.region().is_some() != parsed.region().is_some()
        })
    };
    let mut relatives = known.iter().filter(is_relative);
    locales::find(known, spelling)
        .or_else(|| relatives.next().filter(|_| relatives.next().is_none()))
        .cloned()
}

/// `text` with `slot` wherever it has `word` between characters that are no letters or digits.
pub fn with_slot(text: &str, word: &str, slot: &str) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for (at, _) in text.match_indices(word) {
        let end = at + word.len();
        if !text[..at].ends_with(char::is_alphanumeric)
            && !text[end..].starts_with(char::is_alphanumeric)
        {
            result.extend([&text[copied..at], slot]);
            copied = end;
        }
    }
    result + &text[copied..]
}

/// The slot that spells most of `members` as their paths do, and the names of the others.
pub fn naming(members: &[Member]) -> (&'static str, BTreeMap<String, String>) {
    let others = |spell: fn(&str) -> String| -> BTreeMap<_, _> {
        let misspelt = members.iter().filter(|member| spell(&member.locale) != member.spelling);
        misspelt.map(|member| (member.locale.clone(), member.spelling.clone())).collect()
    };
    let (plain, bcp47) = (others(str::to_owned), others(locales::to_bcp47));
    if bcp47.len() < plain.len() { ("{bcp47}", bcp47) } else { ("{locale}", plain) }
}
