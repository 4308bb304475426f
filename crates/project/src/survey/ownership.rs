//! Decides which set of catalogs serves which sources.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::Path;

use rayon::prelude::*;

use super::catalogs::{CatalogSet, closeness};
use super::corpus::SourceText;
use super::folders;
use super::inventory::Inventory;
use super::known::is_from_other_code;
use crate::mentions::is_page;

/// Sources that are spread over more places than this are no domain of their own.
const MAX_FOLDERS: usize = 8;

/// A set of catalogs with sources of its own.
pub struct Share<'a> {
    pub set: &'a CatalogSet,
    /// Where its sources are. The first share has none, and takes what the others leave.
    pub folders: Vec<String>,
}

/// For each source, the entries of one set whose texts stand in it.
type Uses = Vec<BTreeSet<usize>>;

/// The sets that become domains, the largest first.
pub fn divide<'a>(
    inventory: &Inventory<'_>,
    sets: &'a [CatalogSet],
    sources: &[&SourceText],
) -> Vec<Share<'a>> {
    if let [set] = sets
        && !set.catalogs.is_empty()
    {
        return vec![Share { set, folders: Vec::new() }];
    }
    let mut ranked: Vec<_> = sets.iter().map(|set| (set, uses(inventory, set, sources))).collect();
    ranked.retain(|(set, uses)| {
        !set.catalogs.is_empty() || set.known.entries.is_empty() || count(uses) > 0
    });
    // A template without catalogs counts only if no catalog has anything to do with the sources.
    ranked.sort_by_cached_key(|(set, uses)| {
        let (used, locales) = (count(uses), set.catalogs.len());
        (
            Reverse((used > 0 && locales > 0, used, locales)),
            set.known.entries.len(),
            set.pattern.len(),
        )
    });
    let Some((first, _)) = ranked.first() else { return Vec::new() };
    let packages: Vec<_> =
        ranked.iter().map(|(set, _)| package_of(inventory, &set.pattern)).collect();
    let owner_of = |file: usize| {
        let name = &sources[file].name;
        let package = package_of(inventory, name);
        // A package with catalogs of its own is built with them, whichever others know its texts.
        let has_catalogs = package.is_some() && packages.contains(&package);
        owner(&ranked, name, file, |set| !has_catalogs || packages[set] == package)
    };
    let owners: Vec<_> = (0..sources.len()).map(owner_of).collect();
    let mut shares = vec![Share { set: first, folders: Vec::new() }];
    for (index, (set, uses)) in ranked.iter().enumerate().skip(1) {
        let files: Vec<_> = (0..sources.len()).filter(|&it| owners[it] == Some(index)).collect();
        let is_its_own =
            |&entry: &usize| first.known.position(set.known.entries[entry].key()).is_none();
        let own: BTreeSet<_> =
            files.iter().flat_map(|&it| &uses[it]).copied().filter(is_its_own).collect();
        let names: Vec<&str> = files.iter().map(|&it| sources[it].name.as_str()).collect();
        let is_nearer =
            |name: &&str| closeness(name, &set.pattern) > closeness(name, &first.pattern);
        // A few common words, such as "Save", are in the catalogs of any code.
        let is_serious = own.len() * 10 >= set.known.entries.len().min(100);
        let needed = if names.iter().all(is_nearer) { 1 } else { 3 };
        if set.catalogs.is_empty() || !is_serious || own.len() < needed {
            continue;
        }
        let home = folders::common_folder(names.iter().copied().chain([set.pattern.as_str()]));
        let others = sources.iter().zip(&owners).filter(|(source, owner)| {
            owner.is_some_and(|it| it != index) || !Path::new(&source.name).starts_with(home)
        });
        let folders = folders::cover(&names, others.map(|(source, _)| source.name.as_str()));
        if folders.len() <= MAX_FOLDERS {
            shares.push(Share { set, folders });
        }
    }
    shares
}

fn uses(inventory: &Inventory<'_>, set: &CatalogSet, sources: &[&SourceText]) -> Uses {
    let texts = set.known.texts();
    let can_read = |name: &str| inventory.is_source(name) || is_page(name);
    let in_source = |source: &&SourceText| {
        // Pages are mostly the templates of a server, which has catalogs of its own.
        let mentions = if is_page(&source.name) { Vec::new() } else { source.mentions(&texts) };
        let entries = mentions.into_iter().map(|mention| mention.text);
        entries.filter(|&it| !is_from_other_code(&set.known.entries[it], &can_read)).collect()
    };
    sources.par_iter().map(in_source).collect()
}

fn count(uses: &Uses) -> usize {
    uses.iter().flatten().collect::<BTreeSet<_>>().len()
}

/// The folder of the innermost package that holds `name`, unless that is the whole project.
fn package_of<'n>(inventory: &Inventory<'_>, name: &'n str) -> Option<&'n str> {
    let has_manifest = |folder: &&str| inventory.root.path(folder).join("package.json").exists();
    folders::above(name).filter(has_manifest).last()
}

/// The nearest of the sets that know a good part of a file's texts; then the one that knows most,
/// and then the one that has least else.
fn owner(
    ranked: &[(&CatalogSet, Uses)],
    name: &str,
    file: usize,
    may_own: impl Fn(usize) -> bool,
) -> Option<usize> {
    let candidates = || {
        ranked
            .iter()
            .enumerate()
            .filter(|(index, (set, _))| !set.catalogs.is_empty() && may_own(*index))
    };
    let most = candidates().map(|(_, (_, uses))| uses[file].len()).max().filter(|&it| it > 0)?;
    let able = candidates().filter(|(_, (_, uses))| uses[file].len() * 2 >= most);
    let best = able.min_by_key(|(index, (set, uses))| {
        // The first set takes a tie, since it needs no folders of its own.
        let size = if *index == 0 { 0 } else { set.known.entries.len() };
        (Reverse((closeness(name, &set.pattern), uses[file].len())), size)
    });
    best.map(|(index, _)| index)
}
