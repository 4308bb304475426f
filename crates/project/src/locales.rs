//! The names of locales, and the locale that a path names.

use std::path::Path;

use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic};

use crate::files;

/// BCP 47's name for a language that is not known.
pub(crate) const UNDETERMINED: &str = "und";

const SCRIPTS: [&str; 6] = ["arab", "cyrl", "deva", "hans", "hant", "latn"];
const VARIANTS: [&str; 3] = ["formal", "informal", "valencia"];

/// Accepts the name of a locale that a flag or a key gives.
pub fn validate(name: &str) -> Result<Locale, Diagnostic> {
    files::path_component("locale", name)?;
    Locale::parse(name).ok_or_else(|| {
        Diagnostic::error("invalid-config", format!("`{name}` is not a locale"))
            .with_help("write its code, such as de, pt_BR or sr@latin")
    })
}

/// The one of `known` that is the locale `name`: in this spelling, or else in another.
pub(crate) fn find<'k>(known: &'k [String], name: &str) -> Option<&'k String> {
    let exact = known.iter().find(|locale| *locale == name);
    exact.or_else(|| known.iter().find(|locale| Locale::is_same(locale, name)))
}

/// `pt-BR` for `pt_BR`. A name that is no locale stays as it is.
pub(crate) fn to_bcp47(name: &str) -> String {
    Locale::parse(name).map_or_else(|| name.to_owned(), |locale| locale.to_bcp47())
}

/// The usual ways to write a locale with a region or a script, other than `name`.
pub(crate) fn other_spellings(name: &str) -> impl Iterator<Item = String> {
    let subtags = || name.split(['-', '_']);
    let cased = |(index, tag): (usize, &str)| match (index, tag.len()) {
        (1.., 2) => tag.to_uppercase(),
        _ => tag.to_owned(),
    };
    let usual: Vec<_> = subtags().enumerate().map(cased).collect();
    let lower: Vec<_> = subtags().map(str::to_lowercase).collect();
    let all = [usual.join("_"), usual.join("-"), lower.join("_"), lower.join("-")];
    all.into_iter().filter(move |other| other != name)
}

/// Whether a part of a path is a usual spelling of a known language. Almost any name parses as a
/// locale: `src`, `app` and `my-shop` all do.
pub(crate) fn is_known(name: &str) -> bool {
    let is_among = |list: &[&str], tag: &str| list.iter().any(|it| it.eq_ignore_ascii_case(tag));
    let mut subtags = name.split('@').next().unwrap_or(name).split(['-', '_']).peekable();
    let is_lower_case =
        subtags.next().is_some_and(|tag| tag.bytes().all(|b| b.is_ascii_lowercase()));
    subtags.next_if(|tag| is_among(&SCRIPTS, tag));
    subtags.next_if(|tag| tag.len() == 2 || tag.len() == 3 && tag.parse::<u16>().is_ok());
    subtags.next_if(|tag| is_among(&VARIANTS, tag));
    is_lower_case
        && subtags.next().is_none()
        && Locale::parse(name).is_some_and(|locale| locale.plural_rule().is_some())
}

/// The parts of `path` that have the shape of a locale, the likeliest first: the folder above
/// `LC_MESSAGES`, the file's stem, the ends and pieces of that stem, and the folders from the inside.
pub(crate) fn names_in(path: &Path) -> impl Iterator<Item = &str> {
    let stem = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default();
    let endings = stem.match_indices(['-', '_', '.']).map(|(at, _)| &stem[at + 1..]);
    let folders = path.ancestors().skip(1).filter_map(|folder| folder.file_name()?.to_str());
    let names = above_lc_messages(path).into_iter().chain([stem]).chain(endings);
    let names = names.chain(stem.rsplit('.').skip(1)).chain(folders);
    names.filter(|name| !name.contains('.') && Locale::parse(name).is_some())
}

/// The locale of a file that no project places. The path names it, unless the header of `catalog`
/// names another language. English does not count there: it is left over from the template.
pub(crate) fn of_file<'a>(path: &'a Path, catalog: Option<&'a Catalog>) -> Option<&'a str> {
    let declared = catalog.and_then(Catalog::locale);
    let fits = |name: &&str| match &declared {
        Some(declared) => has_language(name, declared),
        None => is_known(name),
    };
    let is_english = declared.as_ref().is_some_and(|declared| declared.language() == "en");
    (above_lc_messages(path).or_else(|| names_near(path).find(fits)))
        .or_else(|| against_header(path, catalog.filter(|_| is_english)?))
        .or_else(|| catalog?.header().language())
}

/// The locale that `path` clearly names, if the header of `catalog` names another language.
pub(crate) fn against_header<'a>(path: &'a Path, catalog: &Catalog) -> Option<&'a str> {
    let declared = catalog.locale()?;
    if names_near(path).any(|name| has_language(name, &declared)) {
        return None;
    }
    // A three-letter or withdrawn code, as in `in.po`, is more likely an ordinary word.
    let is_clear = |name: &&str| {
        Locale::parse(name)
            .is_some_and(|it| it.language().len() == 2 && name.starts_with(it.language()))
    };
    names_near(path).filter(|name| is_known(name)).find(is_clear)
}

fn has_language(name: &str, locale: &Locale) -> bool {
    Locale::parse(name).is_some_and(|named| named.language() == locale.language())
}

/// The folders further up say where the project is, as in `/home/de/shop`.
fn names_near(path: &Path) -> impl Iterator<Item = &str> {
    let depth = path.components().count().saturating_sub(3);
    let mut near = path.components();
    near.by_ref().take(depth).for_each(drop);
    names_in(near.as_path())
}

fn above_lc_messages(path: &Path) -> Option<&str> {
    let folder = path.parent().filter(|folder| folder.ends_with("LC_MESSAGES"))?;
    folder.parent()?.file_name()?.to_str()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_path_names_the_locale_unless_the_header_contradicts_it() {
        for (path, language, locale) in [
            ("zh-HK.po", "zh-hk", Some("zh-HK")),
            ("my-shop-de_DE.po", "de", Some("de_DE")),
            ("my-shop-de_DE.po", "", Some("de_DE")),
            ("messages_pt_BR.po", "", Some("pt_BR")),
            ("lang/app.de.json", "", Some("de")),
            ("sr_Latn/LC_MESSAGES/app.po", "en", Some("sr_Latn")),
            ("uk/app.po", "", Some("uk")),
            ("in.po", "pl", Some("pl")),
            ("my.po", "pl", Some("pl")),
            ("pl.po", "en", Some("pl")),
            ("messages.po", "", None),
            ("/home/de/shop/texts/messages.po", "", None),
        ] {
            let (catalog, _) =
                Catalog::parse(&format!("msgid \"\"\nmsgstr \"Language: {language}\"\n"));
            assert_eq!(of_file(Path::new(path), Some(&catalog)), locale, "{path}");
        }
    }
}
