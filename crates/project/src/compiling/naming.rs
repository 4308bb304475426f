//! What the names of catalogs say, and the names that outputs get by default.

use std::path::Path;

use crate::config::compile::CompileConfig;

pub fn default_extension(table: &CompileConfig) -> &'static str {
    if (table.module == Some(true) || table.wrapper.is_some()) && table.format.can_be_module() {
        "js"
    } else {
        table.format.extension()
    }
}

/// The output for a table that names none, given the pattern of the catalogs' paths.
pub fn beside_catalog(catalog: &str, table: &CompileConfig) -> String {
    if table.format.script_files().is_some() {
        return catalog.rsplit_once('/').map_or(".", |(folder, _)| folder).to_owned();
    }
    if table.all_locales {
        let folder = catalog.split("{locale}").next().and_then(|fixed| fixed.rsplit_once('/'));
        return format!(
            "{}/{{domain}}.{}",
            folder.map_or(".", |(folder, _)| folder),
            default_extension(table)
        );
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
