//! What the names of catalogs say, and the names that outputs get by default.

use std::path::Path;

use potkit_compiler::Format;
use potkit_po_model::Catalog;
use potkit_po_model::plural::Locale;

use crate::config::compile::CompileConfig;
use crate::locales::is_known_locale;

pub fn default_extension(table: &CompileConfig) -> &'static str {
    match (table.format, table.module) {
        (Format::Mo, _) => "mo",
        (_, Some(true)) => "js",
        _ => "json",
    }
}

/// The output for a table that names none, given the pattern of the catalogs' paths.
pub fn beside_catalog(catalog: &str, table: &CompileConfig) -> String {
    if table.format == Format::Wordpress {
        return catalog.rsplit_once('/').map_or(".", |(folder, _)| folder).to_owned();
    }
    let stem = catalog.strip_suffix(".po").unwrap_or(catalog);
    let part = if table.parts.is_empty() { "" } else { ".{part}" };
    format!("{stem}{part}.{}", default_extension(table))
}

/// `shop` for `shop-de_DE.po`, as WordPress names its catalogs.
pub fn domain_in_file_name<'p>(path: &'p Path, locale: &str) -> Option<&'p str> {
    path.file_stem()?
        .to_str()?
        .strip_suffix(locale)?
        .strip_suffix('-')
        .filter(|name| !name.is_empty())
}

/// The locale of a catalog outside a project, spelled as in its path if that names it.
pub fn locale_of<'a>(path: &'a Path, catalog: &'a Catalog) -> Option<&'a str> {
    let mut folders = path.ancestors().skip(1).map(|folder| folder.file_name()?.to_str());
    let folder = folders.next().flatten();
    if folder == Some("LC_MESSAGES")
        && let Some(locale) = folders.next().flatten()
    {
        return Some(locale);
    }
    let stem = path.file_stem().and_then(|stem| stem.to_str());
    let after_domain = stem.and_then(|stem| Some(stem.rsplit_once(['-', '.'])?.1));
    let declared = catalog.locale();
    let fits = |name: &&str| match &declared {
        Some(declared) => {
            Locale::parse(name).is_some_and(|it| it.language() == declared.language())
        }
        None => is_known_locale(name),
    };
    [stem, after_domain, folder].into_iter().flatten().find(fits).or(catalog.header().language())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_path_names_the_locale_unless_the_header_contradicts_it() {
        for (path, language, locale) in [
            ("zh-HK.po", "zh-hk", Some("zh-HK")),
            ("my-shop-de_DE.po", "de", Some("de_DE")),
            ("sr_Latn/LC_MESSAGES/app.po", "en", Some("sr_Latn")),
            ("uk/app.po", "", Some("uk")),
            ("in.po", "pl", Some("pl")),
            ("messages.po", "", None),
        ] {
            let (catalog, _) =
                Catalog::parse(&format!("msgid \"\"\nmsgstr \"Language: {language}\"\n"));
            assert_eq!(locale_of(Path::new(path), &catalog), locale, "{path}");
        }
    }
}
