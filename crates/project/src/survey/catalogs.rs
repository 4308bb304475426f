//! Finds the catalogs that a project already has, and the pattern of their paths.

use std::collections::BTreeMap;
use std::path::Path;

use potkit_po_model::{Catalog, Entry, ttag};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::evidence::Root;
use super::proposal::Proposal;
use crate::locales;

/// Catalogs whose paths differ only in the locale.
struct Family<'n> {
    pattern: String,
    locales: Vec<&'n str>,
    /// The largest of them.
    sample: Catalog,
}

/// Adopts the family of catalogs among `names` that has most in common with `template`.
pub fn propose(
    root: Root<'_>,
    names: &[&str],
    template: &Catalog,
    is_source: &dyn Fn(&str) -> bool,
    proposal: &mut Proposal,
) {
    let texts = template.messages().flat_map(|message| message.context.iter().chain([&message.id]));
    let texts: FxHashSet<_> = texts.map(|text| ttag::runtime_key(text)).collect();
    let shared = |catalog: &Catalog| {
        catalog.messages().filter(|entry| texts.contains(&ttag::runtime_key(&entry.id))).count()
    };
    let families = families(root, names);
    let rank = |family: &&Family<'_>| (shared(&family.sample), family.locales.len());
    let Some(family) = families.iter().rev().max_by_key(rank) else {
        return adopt_template(root, names, &shared, is_source, proposal);
    };
    proposal.set("locales", family.locales.clone());
    if is_numbered(&family.sample) {
        proposal.set("extract.numbered", true);
    }
    if families.len() > 1 {
        let others = families.len() - 1;
        proposal.notes.push(format!(
            "Left {others} other set(s) of catalogs alone; a `[[domain]]` can take each."
        ));
    }
    if serves_other_code(&family.sample, is_source) {
        // Merging into them would make the other code's translations obsolete.
        proposal.notes.push(format!(
            "{} mostly serves code that potkit does not read, so it is only a source of translations.",
            family.pattern
        ));
        let folder = folder_of(&family.pattern);
        proposal.set("extract.template", format!("{folder}/js/messages.pot"));
        proposal.set("merge.catalog", format!("{folder}/js/{{locale}}.po"));
        proposal.push("merge.compendia", family.pattern.clone());
        return;
    }
    proposal.explain(
        "Catalogs",
        &family.pattern,
        crate::wording::counted(family.locales.len(), "file"),
    );
    let foreign = foreign_messages(&family.sample, is_source);
    if foreign > 0 {
        proposal.notes.push(format!(
            "{} from files that potkit does not read will be kept as obsolete entries.",
            crate::wording::counted(foreign, "message")
        ));
    }
    proposal.set("merge.catalog", family.pattern.clone());
    proposal.set("extract.template", template_for(&family.pattern));
    adopt_template(root, names, &shared, is_source, proposal);
}

/// The folder above the first part of `pattern` that depends on the locale.
pub fn folder_of(pattern: &str) -> &str {
    let fixed = pattern.split("{locale}").next().unwrap_or(pattern);
    fixed.rsplit_once('/').map_or(".", |(folder, _)| folder)
}

/// A template beside the catalogs, named as they are apart from the locale.
fn template_for(pattern: &str) -> String {
    let stem = Path::new(pattern).file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.trim_end_matches("{locale}").trim_end_matches(['-', '_', '.']);
    format!("{}/{}.pot", folder_of(pattern), if name.is_empty() { "messages" } else { name })
}

/// Takes over the template that has most of our messages, and never one that serves other code or
/// holds translations.
fn adopt_template(
    root: Root<'_>,
    names: &[&str],
    shared: &dyn Fn(&Catalog) -> usize,
    is_source: &dyn Fn(&str) -> bool,
    proposal: &mut Proposal,
) {
    let folder = folder_of(proposal.text("merge.catalog").unwrap_or_default()).to_owned();
    let templates =
        names.iter().filter(|name| name.ends_with(".pot")).map(|&name| (name, root.catalog(name)));
    let (foreign, ours): (Vec<_>, Vec<_>) = templates.partition(|(_, catalog)| {
        serves_other_code(catalog, is_source) || catalog.messages().any(is_translated)
    });
    let ranked = ours
        .iter()
        .map(|(name, catalog)| ((shared(catalog), Path::new(name).starts_with(&folder)), *name));
    if let Some((_, name)) =
        ranked.filter(|(rank, _)| *rank > (0, false)).rev().max_by_key(|(rank, _)| *rank)
    {
        proposal.set("extract.template", name.to_owned());
    } else if let Some(taken) = proposal.text("extract.template")
        && foreign.iter().any(|(name, _)| *name == taken.trim_start_matches("./"))
    {
        proposal.set("extract.template", taken.replace(".pot", "-js.pot"));
    }
}

/// Some tools copy the source text into a template, which is no translation.
fn is_translated(entry: &Entry) -> bool {
    let is_copy = |form| form == &entry.id || entry.plural.as_ref() == Some(form);
    entry.translations.iter().any(|form| !form.is_empty() && !is_copy(form))
}

fn families<'n>(root: Root<'_>, names: &[&'n str]) -> Vec<Family<'n>> {
    let mut members: BTreeMap<String, Vec<(&str, &str)>> = BTreeMap::new();
    for &name in names.iter().filter(|name| name.ends_with(".po")) {
        for (pattern, locale) in readings(name) {
            members.entry(pattern).or_default().push((locale, name));
        }
    }
    // `de/app.po` can be read in two ways; the reading that more files share is the true one.
    let mut by_size: Vec<_> = members.into_iter().collect();
    let known = |members: &[(&str, &str)]| {
        members.iter().filter(|(locale, _)| locales::is_known(locale)).count()
    };
    by_size.sort_by_key(|(pattern, members)| (std::cmp::Reverse(known(members)), pattern.len()));
    let mut claimed = FxHashSet::default();
    by_size.retain_mut(|(_, members)| {
        let plausible = known(members) > 0;
        members.retain(|&(_, name)| plausible && claimed.insert(name));
        !members.is_empty()
    });
    let family = |(pattern, members): (String, Vec<(&'n str, &str)>)| {
        let size = |name: &&str| root.path(name).metadata().map_or(0, |found| found.len());
        let sample = members
            .iter()
            .map(|&(_, name)| name)
            .max_by_key(size)
            .map(|name| root.catalog(name))
            .unwrap_or_default();
        let mut locales: Vec<_> = members.iter().map(|&(locale, _)| locale).collect();
        locales.sort_unstable();
        Family { pattern, locales, sample }
    };
    by_size.into_par_iter().map(family).collect()
}

/// Each way to see a locale in a path: a folder, the file's stem, or the end of that stem.
fn readings(name: &str) -> Vec<(String, &str)> {
    let stem = name.strip_suffix(".po").unwrap_or(name);
    let (folders, file) = stem.rsplit_once('/').unwrap_or(("", stem));
    let readings = locales::names_in(Path::new(name)).map(|locale| {
        let in_file =
            file.strip_suffix(locale).filter(|start| !start.ends_with(char::is_alphanumeric));
        let file = in_file.map_or_else(|| file.to_owned(), |start| format!("{start}{{locale}}"));
        let folders = folders.split('/').filter(|folder| !folder.is_empty());
        let mut parts: Vec<&str> =
            folders.map(|folder| if folder == locale { "{locale}" } else { folder }).collect();
        parts.push(&file);
        (parts.join("/") + ".po", locale)
    });
    let mut readings: Vec<_> =
        readings.filter(|(pattern, _)| pattern.contains("{locale}")).collect();
    readings.sort_unstable();
    readings.dedup();
    readings
}

/// Whether most messages come from files such as `.php` or `.py`. Without references, the format
/// flags tell.
fn serves_other_code(catalog: &Catalog, is_source: &dyn Fn(&str) -> bool) -> bool {
    if catalog.messages().all(|entry| entry.references.is_empty()) {
        let has = |flag: &str| catalog.messages().any(|entry| entry.flags.contains(flag));
        return !has("javascript-format")
            && ["python-format", "php-format", "c-format"].into_iter().any(has);
    }
    foreign_messages(catalog, is_source) * 2 > catalog.messages().count()
}

/// How many messages come only from files that are no sources.
fn foreign_messages(catalog: &Catalog, is_source: &dyn Fn(&str) -> bool) -> usize {
    let is_other = |file: &str| Path::new(file).extension().is_some() && !is_source(file);
    let is_foreign = |entry: &&Entry| {
        !entry.references.is_empty()
            && entry.references.iter().all(|reference| is_other(&reference.file))
    };
    catalog.messages().filter(is_foreign).count()
}

/// Whether the placeholders are `${ 0 }` rather than `${ name }`.
fn is_numbered(catalog: &Catalog) -> bool {
    let with_placeholders = || catalog.messages().filter(|entry| entry.id.contains("${"));
    with_placeholders().filter(|entry| entry.id.contains("${ 0 }")).count() * 2
        > with_placeholders().count()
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
                &["languages/my-shop-de_DE.po", "languages/my-shop-fr_FR.po"],
                "languages/my-shop-{locale}.po",
                "de_DE fr_FR",
            ),
            (
                &["src/uk/uk.po", "src/sr@latin/sr@latin.po"],
                "src/{locale}/{locale}.po",
                "sr@latin uk",
            ),
            (&["messages.ja.po"], "messages.{locale}.po", "ja"),
        ] {
            let [family] = &families(Root(Path::new("")), names)[..] else {
                panic!("one family in {names:?}")
            };
            assert_eq!(
                (family.pattern.as_str(), family.locales.join(" ").as_str()),
                (pattern, locales)
            );
        }
    }
}
