//! Groups the paths of catalogs that differ only in the locale.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use potkit_po_model::plural::Locale;

use crate::locales;

const SLOT: &str = "{locale}";
const SEPARATORS: [char; 4] = ['/', '-', '_', '.'];

/// Paths that one pattern describes.
#[derive(Debug)]
pub struct Family<'n> {
    pub pattern: String,
    /// Each locale with its path, in order.
    pub members: Vec<(&'n str, &'n str)>,
}

/// `declares` says whether the catalog at a path has a locale's language in its header.
pub fn group<'n>(names: &[&'n str], declares: &dyn Fn(&str, &str) -> bool) -> Vec<Family<'n>> {
    let is_certain = |locale: &str, name: &str| locales::is_known(locale) || declares(name, locale);
    // `shop-js-de.po` beside `shop-de.po` is another set's German, and not the locale `js-de`.
    let ends_in_locale = |locale: &str, name: &str| {
        let rest = locale.split_once(SEPARATORS).map_or("", |(_, rest)| rest);
        rest.starts_with(char::is_lowercase) && is_certain(rest, name) && !is_certain(locale, name)
    };
    let mut by_pattern: BTreeMap<String, Vec<(&str, &str)>> = BTreeMap::new();
    for &name in names {
        for (pattern, locale) in readings(name) {
            if !ends_in_locale(locale, name) {
                by_pattern.entry(pattern).or_default().push((locale, name));
            }
        }
    }
    let certain = |members: &[(&str, &str)]| {
        members.iter().filter(|(locale, name)| is_certain(locale, name)).count()
    };
    // `de/my-app.po` can be read in several ways. The reading that most files share is the true
    // one; after that, the one that the headers confirm, the longest locale, and the last.
    let mut families: Vec<_> = by_pattern.into_iter().collect();
    families.sort_by_cached_key(|(pattern, members)| {
        let confirmed = members.iter().filter(|(locale, name)| declares(name, locale)).count();
        let literal = pattern.replace(SLOT, "").len();
        let is_whole = pattern.split(['/', '.']).any(|part| part == SLOT);
        (Reverse((certain(members), confirmed, is_whole)), literal, Reverse(pattern.rfind(SLOT)))
    });
    let mut claimed = BTreeSet::new();
    let family = |(pattern, mut members): (String, Vec<(&'n str, &'n str)>)| {
        members.retain(|(_, name)| !claimed.contains(name));
        (certain(&members) > 0).then(|| {
            claimed.extend(members.iter().map(|&(_, name)| name));
            members.sort_unstable();
            Family { pattern, members }
        })
    };
    families.into_iter().filter_map(family).collect()
}

/// Each way to see a locale in a path: as a folder, or as any part of a name between separators.
fn readings(name: &str) -> BTreeSet<(String, &str)> {
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let cuts: Vec<usize> = stem.match_indices(SEPARATORS).map(|(at, _)| at).collect();
    let starts = std::iter::once(0).chain(cuts.iter().map(|at| at + 1));
    let ends = || cuts.iter().copied().chain([stem.len()]);
    let ranges = starts
        .flat_map(|start| ends().filter(move |&end| end > start).map(move |end| (start, end)));
    let reading = |(start, end): (usize, usize)| {
        let locale = &stem[start..end];
        Locale::parse(locale).filter(|_| !locale.contains(['/', '.']))?;
        // The locale may also name a folder above, as in `de/de.po`.
        let mut before: Vec<&str> = stem[..start].split('/').collect();
        let folders = before.len() - 1;
        before[..folders].iter_mut().filter(|it| **it == locale).for_each(|it| *it = SLOT);
        Some((format!("{}{SLOT}{}.{extension}", before.join("/"), &stem[end..]), locale))
    };
    ranges.filter_map(reading).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_locale_is_found_in_folders_and_file_names() {
        for (names, pattern, locales) in [
            (&["po/pt_BR.po", "po/de.po"][..], "po/{locale}.po", "de pt_BR"),
            (&["i18n/pt-BR.po"], "i18n/{locale}.po", "pt-BR"),
            (&["locale/de/LC_MESSAGES/app.po"], "locale/{locale}/LC_MESSAGES/app.po", "de"),
            (
                &["lang/my-shop-de_DE.po", "lang/my-shop-fr_FR.po"],
                "lang/my-shop-{locale}.po",
                "de_DE fr_FR",
            ),
            (&["my-shop-de.po"], "my-shop-{locale}.po", "de"),
            (&["de/my-shop.po"], "{locale}/my-shop.po", "de"),
            (
                &["src/uk/uk.po", "src/sr@latin/sr@latin.po"],
                "src/{locale}/{locale}.po",
                "sr@latin uk",
            ),
            (&["messages.ja.po"], "messages.{locale}.po", "ja"),
            (&["de-app.po", "pt_BR-app.po"], "{locale}-app.po", "de pt_BR"),
            (&["l10n/de.pot", "l10n/fr.pot"], "l10n/{locale}.pot", "de fr"),
        ] {
            let [family] = &group(names, &|_, _| false)[..] else {
                panic!("one family in {names:?}")
            };
            let found: Vec<_> = family.members.iter().map(|&(locale, _)| locale).collect();
            assert_eq!((family.pattern.as_str(), found.join(" ").as_str()), (pattern, locales));
        }
    }
}
