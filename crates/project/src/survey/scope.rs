//! Chooses `include` and `exclude` from where the messages are.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use potkit_extractor::Extractor;
use rayon::prelude::*;

use super::aside::Aside;
use super::corpus::{self, SourceText};
use super::folders;
use super::inventory::Inventory;
use super::learning::Study;
use super::phrases::some_of;
use super::proposal::Proposal;
use crate::error::Result;
use crate::wording::counted;

/// Folders that hold other people's code, at any depth.
const BORROWED: &[&str] = &[
    "3rdparty",
    "bower_components",
    "third-party",
    "third_party",
    "thirdparty",
    "vendor",
    "vendors",
];

/// The files of a project, by whether they are part of the app.
pub struct Sources<'a> {
    /// The app's scripts, components and pages.
    pub own: Vec<&'a SourceText>,
    /// The names of its other files.
    pub other_files: Vec<&'a str>,
    /// `exclude` patterns for folders of built code.
    generated: &'a [String],
    /// Minified and bundled files elsewhere.
    built: Vec<&'a SourceText>,
    /// Tests and the like, by their `exclude` pattern.
    aside: BTreeMap<String, Vec<&'a SourceText>>,
}

impl<'a> Sources<'a> {
    pub fn sort(inventory: &'a Inventory<'a>, texts: &'a [SourceText]) -> Result<Self> {
        let rules = Aside::new(inventory.root, texts);
        let (own, mut aside) = rules.split(texts);
        let (built, mut own): (Vec<_>, Vec<_>) = own.into_par_iter().partition(|it| it.is_built());
        let names = inventory.names.iter().map(String::as_str);
        let mut other_files: Vec<_> = names.filter(|name| !inventory.is_source(name)).collect();

        // A project may be nothing but its examples or its documentation.
        let extractor = corpus::extractor(inventory.root, &Proposal::default())?;
        let has_message = |source: &&SourceText| !source.read(&extractor).occurrences.is_empty();
        let is_own_catalog =
            |name: &&str| name.ends_with(".po") && rules.pattern_for(name).is_none();
        let has_app = inventory.root.path("src").is_dir()
            || other_files.iter().any(is_own_catalog)
            || own.par_iter().any(has_message);
        aside.retain(|pattern, sources| {
            let is_app = !has_app && pattern.starts_with('/') && sources.iter().any(has_message);
            own.extend(sources.iter().filter(|it| is_app && !it.is_built()));
            !is_app
        });
        let is_aside = |pattern: String| has_app || aside.contains_key(&pattern);
        other_files.retain(|name| !rules.pattern_for(name).is_some_and(is_aside));
        Ok(Self { own, other_files, generated: &inventory.generated, built, aside })
    }
}

/// `own_folders` are the domain's, if it does not take everything but the `other_folders`.
pub fn propose(
    study: &mut Study<'_>,
    all: &Sources<'_>,
    own_folders: &[String],
    other_folders: &[String],
) -> Result<()> {
    let extractor = corpus::extractor(study.root, &study.proposal)?;
    let borrowed = borrowed(study);
    let is_own = |name: &&str| !folders::is_in_any(name, &borrowed);
    let with_messages: Vec<&str> = study.files_with_messages().filter(is_own).collect();
    let include = match own_folders {
        [] => vec![narrowest(study, &with_messages)],
        folders => folders.to_vec(),
    };
    let is_included = |name: &str| folders::is_in_any(name, &include);
    let matters = |source: &&SourceText| is_included(&source.name) && extractor.reads(&source.name);

    let mut generated = all.generated.to_vec();
    generated.retain(|pattern| pattern.strip_prefix('/').is_none_or(is_included));
    generated.extend(built(study, all.built.iter().copied().filter(matters), &extractor));
    let aside = all.aside.iter().filter(|(_, sources)| sources.iter().any(matters));
    let anchor = |paths: &[String]| -> Vec<String> {
        paths.iter().filter(|it| is_included(it)).map(|it| folders::anchored(it)).collect()
    };
    let reasons = [
        (generated, "built code"),
        (aside.map(|(pattern, _)| pattern.clone()).collect(), "tests, examples and docs"),
        (anchor(&borrowed), "other code, with messages that no catalog has"),
        (anchor(&unreadable(study, &borrowed)), "cannot be parsed, and no message is in sight"),
        (anchor(other_folders), "other catalogs serve it"),
    ];
    let evidence = match with_messages.len() {
        0 => "no file has a message yet".to_owned(),
        count => format!("{} with messages", counted(count, "file")),
    };
    let proposal = &mut study.proposal;
    proposal.explain("Sources", some_of(&include), evidence);
    proposal.set("extract.include", include.clone());
    for (patterns, reason) in reasons.into_iter().filter(|(patterns, _)| !patterns.is_empty()) {
        proposal.explain("Left out", some_of(&patterns), reason);
        patterns.into_iter().for_each(|pattern| proposal.push("extract.exclude", pattern));
    }
    Ok(())
}

/// Like [`propose`], for a project that has no catalogs to learn from.
pub fn propose_alone(inventory: &Inventory<'_>, proposal: &mut Proposal) -> Result<()> {
    let (texts, known) = (super::corpus::load(inventory), super::known::Known::default());
    let all = Sources::sort(inventory, &texts)?;
    let mut study = Study::new(inventory, &known, all.own.clone(), proposal.clone())?;
    propose(&mut study, &all, &[], &[])?;
    *proposal = study.proposal;
    Ok(())
}

/// The top folder that holds every message, or its `src`. A deeper one would miss the next message.
fn narrowest(study: &Study<'_>, files: &[&str]) -> String {
    let common = folders::common_folder(files.iter().copied());
    let mut parts = common.split('/');
    match (parts.next(), parts.next()) {
        _ if files.is_empty() && study.root.path("src").is_dir() => "src".to_owned(),
        (Some("") | None, _) => ".".to_owned(),
        (Some(top), Some("src")) => format!("{top}/src"),
        (Some(top), _) if is_part_of_app(study, top) => ".".to_owned(),
        (Some(top), _) => top.to_owned(),
    }
}

/// Whether `top` is one of several folders that an app without `src` is spread over, as Next.js's are.
fn is_part_of_app(study: &Study<'_>, top: &str) -> bool {
    const PARTS: [&str; 3] = ["app", "components", "pages"];
    let mut tops = study.sources.iter().filter_map(|it| Some(it.name.split_once('/')?.0));
    PARTS.contains(&top) && tops.any(|other| other != top && PARTS.contains(&other))
}

/// Patterns for those of the built `files` that would add messages or warnings.
fn built<'s>(
    study: &Study<'_>,
    files: impl Iterator<Item = &'s SourceText>,
    extractor: &Extractor,
) -> Vec<String> {
    let files: Vec<_> = files.collect();
    let noisy = files.par_iter().filter(|source| extractor.may_find_messages(&source.text));
    let names: Vec<&str> = noisy.map(|source| source.name.as_str()).collect();
    let paths = folders::cover(&names, study.sources.iter().map(|source| source.name.as_str()));
    paths.iter().map(|path| folders::anchored(path)).collect()
}

/// Libraries and packages inside the project that its catalogs have never served.
fn borrowed(study: &Study<'_>) -> Vec<String> {
    /// With fewer messages, a package may just be new.
    const MANY: usize = 5;
    if study.known.entries.is_empty() {
        return Vec::new();
    }
    let is_vendor = |folder: &str| BORROWED.iter().any(|name| Path::new(folder).ends_with(name));
    let candidates: BTreeSet<&str> = study.files_with_messages().flat_map(folders::above).collect();
    let mut borrowed: Vec<String> = Vec::new();
    for folder in candidates {
        let is_package = || study.root.path(folder).join("package.json").exists();
        if folders::is_in_any(folder, &borrowed) || !is_vendor(folder) && !is_package() {
            continue;
        }
        let (mut inside, mut outside, mut unknown) =
            (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for (source, occurrence) in study.occurrences() {
            match (Path::new(&source.name).starts_with(folder), study.known.find(occurrence)) {
                (true, Some(entry)) => inside.insert(entry),
                (false, Some(entry)) => outside.insert(entry),
                (true, None) => unknown.insert(&occurrence.id),
                (false, None) => false,
            };
        }
        let needed = if is_vendor(folder) { 1 } else { MANY.max(inside.len() * 4) };
        if !outside.is_empty() && inside.is_subset(&outside) && unknown.len() >= needed {
            borrowed.push(folder.to_owned());
        }
    }
    borrowed
}

/// While a source cannot be parsed, a sync retires nothing. Some never can, such as templates of
/// scripts that a server fills in.
fn unreadable(study: &Study<'_>, borrowed: &[String]) -> Vec<String> {
    if study.known.entries.is_empty() {
        return Vec::new();
    }
    let texts = study.known.texts();
    let broken = study.readings().filter(|(source, file)| {
        file.incomplete && file.occurrences.is_empty() && source.mentions(&texts).is_empty()
    });
    let names = broken.map(|(source, _)| source.name.clone());
    names.filter(|name| !folders::is_in_any(name, borrowed)).collect()
}
