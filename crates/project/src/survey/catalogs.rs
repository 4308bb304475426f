//! Finds the sets of catalogs that a project has, each with its template.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use potkit_po_model::Catalog;
use potkit_po_model::plural::Locale;
use rayon::prelude::*;

use super::evidence::Root;
use super::families::{self, Family};
use super::known::{Known, is_translated};
use crate::locales;

/// The catalogs of one domain. There are none if the project only has a template.
#[derive(Debug)]
pub struct CatalogSet {
    pub pattern: String,
    /// By locale.
    pub catalogs: BTreeMap<String, Catalog>,
    /// The path of the template that the catalogs follow.
    pub template: Option<String>,
    pub known: Known,
}

/// What the `.po` and `.pot` files of a project are.
#[derive(Debug, Default)]
pub struct Found {
    pub sets: Vec<CatalogSet>,
    /// Files with translations whose path names no locale.
    pub strays: Vec<String>,
}

pub fn find(root: Root<'_>, names: &[&str]) -> Found {
    let names = names.par_iter().filter(|name| name.ends_with(".po") || name.ends_with(".pot"));
    let mut files: BTreeMap<&str, Catalog> =
        names.map(|&name| (name, root.catalog(name))).collect();
    let families = families(&files);
    let mut sets: Vec<_> = families.into_iter().map(|it| take_set(it, &mut files)).collect();
    let (strays, mut templates): (BTreeMap<_, _>, BTreeMap<_, _>) =
        files.into_iter().partition(|(_, catalog)| has_translations(catalog));

    sets.sort_by_key(|set| Reverse(set.catalogs.len()));
    for set in &mut sets {
        if let Some((name, template)) =
            template_of(set, &templates).and_then(|name| templates.remove_entry(name))
        {
            set.known = Known::of([&template].into_iter().chain(newest_first(&set.catalogs)));
            set.template = Some(name.to_owned());
        }
    }
    let alone = templates.into_iter().filter(|(name, _)| name.ends_with(".pot"));
    sets.extend(alone.map(|(name, template)| CatalogSet {
        pattern: name[..name.rfind('/').map_or(0, |at| at + 1)].to_owned() + "{locale}.po",
        catalogs: BTreeMap::new(),
        template: Some(name.to_owned()),
        known: Known::of([&template]),
    }));
    Found { sets, strays: strays.into_keys().map(str::to_owned).collect() }
}

/// The folder above the first part of `pattern` that depends on the locale.
pub fn folder_of(pattern: &str) -> &str {
    let fixed = pattern.split("{locale}").next().unwrap_or(pattern);
    fixed.rsplit_once('/').map_or(".", |(folder, _)| folder)
}

/// What the catalogs at `pattern` are called apart from the locale, which may be nothing.
pub fn name_in(pattern: &str) -> String {
    let stem = Path::new(pattern).file_stem().unwrap_or_default().to_string_lossy();
    stem.replace("{locale}", "").trim_matches(['-', '_', '.']).to_owned()
}

/// How many folders, from the top, two paths have in common.
pub fn closeness(a: &str, b: &str) -> usize {
    a.split('/').zip(b.split('/')).take_while(|(a, b)| a == b).count()
}

fn has_translations(catalog: &Catalog) -> bool {
    catalog.messages().any(is_translated)
}

fn families<'n>(files: &BTreeMap<&'n str, Catalog>) -> Vec<Family<'n>> {
    let declares = |name: &str, locale: &str| {
        let both = files[name].locale().zip(Locale::parse(locale));
        both.is_some_and(|(declared, named)| declared.language() == named.language())
    };
    let names: Vec<&str> = files.keys().copied().collect();
    let mut families = families::group(&names, &declares);
    families.retain_mut(|Family { pattern, members }| {
        // Almost any short name parses as a locale, so `app.pot` needs more than that.
        members.retain(|&(locale, name)| {
            locales::is_known(locale) || declares(name, locale) || has_translations(&files[name])
        });
        pattern.ends_with(".po") || members.iter().any(|(_, name)| has_translations(&files[name]))
    });
    families
}

fn take_set(family: Family<'_>, files: &mut BTreeMap<&str, Catalog>) -> CatalogSet {
    let take = |&(locale, name): &(&str, &str)| Some((locale.to_owned(), files.remove(name)?));
    let catalogs = family.members.iter().filter_map(take).collect();
    let known = Known::of(newest_first(&catalogs));
    CatalogSet { pattern: family.pattern, catalogs, template: None, known }
}

/// The newest catalog says best how the sources are read today.
fn newest_first(catalogs: &BTreeMap<String, Catalog>) -> Vec<&Catalog> {
    let mut sorted: Vec<_> = catalogs.values().collect();
    sorted.sort_by_key(|catalog| Reverse(catalog.header().get("POT-Creation-Date")));
    sorted
}

/// The template that has most in common with the catalogs, or one that is named like them.
fn template_of<'n>(set: &CatalogSet, templates: &BTreeMap<&'n str, Catalog>) -> Option<&'n str> {
    let own_name = name_in(&set.pattern);
    let rank = |(&name, template): (&&'n str, &Catalog)| {
        let size = template.messages().count();
        let shared =
            template.messages().filter(|it| set.known.position(it.key()).is_some()).count();
        let is_beside = Path::new(name).starts_with(folder_of(&set.pattern))
            || !name.contains('/') && folder_of(&set.pattern) == ".";
        let is_namesake = is_beside && name_in(name) == own_name;
        let is_alike = shared * 2 > size.min(set.known.entries.len());
        let is_blank = is_beside && (size == 0 || set.known.entries.is_empty());
        let rank = (is_namesake, is_beside, shared, Reverse(size), closeness(name, &set.pattern));
        (is_namesake || is_alike || is_blank && name.ends_with(".pot")).then_some((rank, name))
    };
    templates.iter().rev().filter_map(rank).max_by_key(|(rank, _)| *rank).map(|(_, name)| name)
}
