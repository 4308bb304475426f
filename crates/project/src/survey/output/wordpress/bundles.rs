//! Works out which sources go into each script that WordPress enqueues.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use potkit_compiler::wordpress_script;
use potkit_po_model::Catalog;
use rustc_hash::FxHashMap;

use super::entries::Build;
use super::imports::reached_from;
use super::plugin::Plugin;
use crate::survey::output::code::folder_of;
use crate::survey::output::context::Context;

/// The path of each bundle, with the folders and files of its sources.
pub type Parts = BTreeMap<String, BTreeSet<String>>;

/// `catalog` is any of the project's, for its references to built files.
pub fn parts(context: &Context<'_>, plugin: &Plugin, catalog: &Catalog) -> Parts {
    let build = Build::read(context);
    let referenced: BTreeSet<_> =
        files_of(catalog).filter(|file| is_bundle(context, file)).map(wordpress_script).collect();
    let mut entries = build.entries(context);
    let mut without_entry = Vec::new();
    let is_unknown = entries.is_empty() && referenced.is_empty() && plugin.bundles.is_empty();
    let in_php = if is_unknown { &plugin.enqueued } else { &plugin.bundles };
    for bundle in referenced.iter().chain(in_php) {
        match entries.get(bundle).cloned().or_else(|| build.entry_of(context, bundle)) {
            Some(entry) => _ = entries.insert(bundle.clone(), entry),
            None => without_entry.push(bundle),
        }
    }
    let marked: BTreeSet<&str> = files_of(context.template).collect();
    let folders: Vec<String> = entries.values().map(|entry| folder_of(entry).to_owned()).collect();
    let mut parts = Parts::new();
    for (bundle, entry) in entries {
        // Whole folders, so that a file that is added later is in the right bundle.
        let own = folder_of(&entry).to_owned();
        let widened = |file: String| {
            let folder = folder_of(&file);
            let holds_an_entry =
                folder.is_empty() || folders.iter().any(|it| Path::new(it).starts_with(folder));
            if holds_an_entry { file } else { folder.to_owned() }
        };
        let mut reached = reached_from(context.root, entry);
        reached.retain(|file| marked.contains(file.as_str()));
        let mut sources: BTreeSet<_> = reached.into_iter().map(widened).collect();
        sources.extend((!own.is_empty()).then_some(own));
        parts.insert(bundle, sources);
    }
    let by_messages: Vec<_> = without_entry
        .into_iter()
        .map(|it| (it, sources_by_messages(context, catalog, it)))
        .collect();
    let largest = by_messages.iter().map(|(_, sources)| sources.len()).max();
    let everything = match context.has(&build.source) {
        true => vec![build.source.clone()],
        false => context.proposal.list("extract.include"),
    };
    for (bundle, sources) in by_messages {
        let takes_all = sources.is_empty() || Some(sources.len()) == largest;
        parts.insert(
            bundle.clone(),
            if takes_all { everything.iter().cloned().collect() } else { sources },
        );
    }
    // An alias may lead to a file that no relative import does. A text too many does no harm.
    let is_unplaced =
        |file: &&str| Path::new(file).starts_with(&build.source) && !covers(&parts, file);
    let unplaced: Vec<&str> = marked.iter().copied().filter(is_unplaced).collect();
    for sources in parts.values_mut() {
        sources.extend(unplaced.iter().map(|&file| file.to_owned()));
        let all = sources.clone();
        sources.retain(|source| {
            !all.iter().any(|other| other != source && Path::new(source).starts_with(other))
        });
    }
    parts
}

/// Whether `file` is one of the bundles, or a source of one.
pub fn covers(parts: &Parts, file: &str) -> bool {
    let mut sources = parts.values().flatten();
    parts.contains_key(&wordpress_script(file))
        || sources.any(|it| it == "." || Path::new(file).starts_with(it))
}

pub fn files_of(catalog: &Catalog) -> impl Iterator<Item = &str> {
    catalog.messages().flat_map(|entry| &entry.references).map(|reference| reference.file.as_str())
}

/// A script in a folder of built files, and not in a copy of the whole plugin.
fn is_bundle(context: &Context<'_>, file: &str) -> bool {
    let above = ["build/", "dist/"].iter().find_map(|folder| Some(file.split_once(folder)?.0));
    file.ends_with(".js")
        && above.is_some_and(|above| above.is_empty() || above.ends_with('/') && context.has(above))
}

/// The sources whose messages, as far as `catalog` has them, all refer to `bundle`.
fn sources_by_messages(context: &Context<'_>, catalog: &Catalog, bundle: &str) -> BTreeSet<String> {
    let is_in_bundle: FxHashMap<_, _> = catalog
        .messages()
        .map(|entry| {
            (entry.key(), entry.references.iter().any(|it| wordpress_script(&it.file) == bundle))
        })
        .collect();
    let mut verdicts = BTreeMap::<&str, bool>::new();
    for message in context.template.messages() {
        let Some(is_in_bundle) = is_in_bundle.get(&message.key()) else { continue };
        for reference in &message.references {
            *verdicts.entry(&reference.file).or_insert(true) &= is_in_bundle;
        }
    }
    verdicts.into_iter().filter(|(_, all)| *all).map(|(file, _)| file.to_owned()).collect()
}
