//! The survey of an app that uses i18next: its options, and the JSON files that it loads.

mod file_sets;
mod resources;
mod setup;

use std::collections::BTreeSet;

use potkit_extractor::dialects::i18next::Options;
use potkit_po_model::{Catalog, i18next};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::evidence::pattern;
use super::inventory::Inventory;
use super::phrases::some_of;
use super::proposal::Proposal;
use super::{folders, record, scope};
use crate::error::Result;
use crate::i18next::import_all;
use crate::wording::counted;
use resources::Resources;
use setup::Setup;

/// i18next's options that have a key of the same meaning in `[extract.i18next]`.
const SEPARATORS: [(&str, &str); 4] = [
    ("keySeparator", "key-separator"),
    ("nsSeparator", "namespace-separator"),
    ("contextSeparator", "context-separator"),
    ("pluralSeparator", "plural-separator"),
];

/// The first version of i18next that reads JSON v4.
const FIRST_WITH_V4: u32 = 21;
/// The first version of react-i18next that keeps the name of `<p>` around other elements.
const FIRST_TO_KEEP_NESTED: u32 = 17;

pub fn survey(inventory: &Inventory<'_>) -> Result<Option<Proposal>> {
    let Some(setup) = Setup::find(inventory) else { return Ok(None) };
    let mut proposal = Proposal::default();
    proposal.set("locales", Vec::<String>::new());
    proposal.set("extract.dialects", vec!["i18next"]);
    for (option, key) in SEPARATORS {
        proposal.set(&format!("extract.i18next.{key}"), setup.text(option));
    }
    scope::propose_alone(inventory, &mut proposal)?;
    let in_code = inventory.extract(&proposal)?;
    let layout = Options::default().layout();
    let keys: FxHashSet<&str> = in_code.messages().map(|it| layout.name_of(it).key).collect();
    if has_catalogs_of(inventory, &keys) {
        return Ok(None);
    }
    let uses = format!(
        "imported in {}; {} in the code",
        counted(setup.importers, "file"),
        counted(keys.len(), "key")
    );
    proposal.explain("Library", "i18next", uses);

    let fallback = setup.text("fallbackLng").into_iter().chain(setup.text("defaultLocale"));
    let mut preferred = inventory.source_locale.map(str::to_owned).into_iter().chain(fallback);
    let preferred = preferred.find(|name| file_sets::is_language(name));
    let found = resources::choose(inventory.root, &inventory.names, &keys, preferred.as_deref())?;
    let has_keys = found.as_ref().is_some_and(|it| !it.keys.is_empty());
    let unread = (!has_keys).then(|| unread_resources(inventory)).flatten();
    // JSON without any of the keys then serves other code.
    let found = found.filter(|_| unread.is_none());
    if let Some(name) = unread {
        let note = format!(
            "potkit reads only JSON. If {name} has the app's texts, convert such files and run `init` again."
        );
        proposal.notes.push(note);
    }
    let resources = found.unwrap_or_else(|| first_resources(inventory, preferred));
    propose_options(&setup, &resources, &mut proposal);
    leave_out_other_apps(inventory, &in_code, &resources, &mut proposal);
    propose_files(inventory, resources, &mut proposal);
    Ok(Some(proposal))
}

/// Whether the app has PO files already, with its keys for msgids. Those are kept as they are.
fn has_catalogs_of(inventory: &Inventory<'_>, keys: &FxHashSet<&str>) -> bool {
    let names = inventory.names.iter().filter(|name| name.ends_with(".po"));
    names.take(3).map(|name| inventory.root.catalog(name)).any(|catalog| {
        let by_msgid =
            catalog.messages().filter(|it| !i18next::is_keyed(it) && keys.contains(it.id.as_str()));
        by_msgid.count() * 2 > keys.len()
    })
}

/// A script or a YAML file that seems to hold the texts of one locale.
fn unread_resources<'i>(inventory: &'i Inventory<'_>) -> Option<&'i String> {
    let place = pattern(
        r"(?:locale|lang|i18n|translation)[^/]*/en(?:[-_]\w+)?(?:/[^/]+)?\.(?:[cm]?[jt]s|ya?ml)$",
    );
    inventory.names.iter().find(|name| place.is_match(name))
}

/// Excludes the sources whose keys are in other sets of files, and the packages of those sets.
fn leave_out_other_apps(
    inventory: &Inventory<'_>,
    in_code: &Catalog,
    resources: &Resources,
    proposal: &mut Proposal,
) {
    let layout = Options::default().layout();
    let users_of = |keys: &FxHashSet<String>| -> BTreeSet<&str> {
        let messages = in_code.messages().filter(|it| keys.contains(layout.name_of(it).key));
        messages.flat_map(|it| &it.references).map(|reference| reference.file.as_str()).collect()
    };
    let packages =
        resources.others.iter().filter_map(|it| package_of(inventory, it, &resources.pattern));
    let mut paths = Vec::from_iter(BTreeSet::from_iter(packages).into_iter().map(str::to_owned));
    let own = users_of(&resources.keys);
    let mut others = Vec::from_iter(users_of(&resources.other_keys).difference(&own).copied());
    others.retain(|name| !folders::is_in_any(name, &paths));
    paths.extend(folders::cover(&others, own.into_iter()));
    let patterns = Vec::from_iter(paths.iter().map(|path| folders::anchored(path)));
    if !patterns.is_empty() {
        proposal.explain("Left out", some_of(&patterns), "other JSON files have their keys");
        patterns.into_iter().for_each(|pattern| proposal.push("extract.exclude", pattern));
    }
}

/// The package that the files at `other` belong to, unless those at `own` are in it too.
fn package_of<'p>(inventory: &Inventory<'_>, other: &'p str, own: &str) -> Option<&'p str> {
    let folders = other.match_indices('/').map(|(at, _)| &other[..at]);
    let mut folders = folders.filter(|folder| !own.starts_with(&format!("{folder}/")));
    folders.find(|folder| inventory.root.path(folder).join("package.json").is_file())
}

/// The files for an app that has none yet, where i18next's HTTP backend looks for them.
fn first_resources(inventory: &Inventory<'_>, source_locale: Option<String>) -> Resources {
    let has = |folder| inventory.root.path(folder).is_dir();
    let folder = if has("public") {
        "public/locales"
    } else if has("src") {
        "src/locales"
    } else {
        "locales"
    };
    let source_locale = source_locale.unwrap_or_else(|| "en".to_owned());
    Resources {
        pattern: format!("{folder}/{{locale}}/{{ns}}.json"),
        source: format!("{folder}/{source_locale}/{{ns}}.json"),
        source_locale,
        ..Resources::default()
    }
}

fn propose_options(setup: &Setup, resources: &Resources, proposal: &mut Proposal) {
    let usual = Options::default();
    let mut set = |key: &str, value: Value, usual: Value| {
        proposal
            .set(&format!("extract.i18next.{key}"), Some(value).filter(|value| *value != usual));
    };
    set("source", json!(resources.source), Value::Null);
    let separators = [
        &usual.key_separator,
        &usual.namespace_separator,
        &usual.context_separator,
        &usual.plural_separator,
    ];
    for ((option, key), usual) in SEPARATORS.into_iter().zip(separators) {
        set(key, json!(setup.text(option)), json!(usual));
    }
    let key_separator = setup.text("keySeparator").unwrap_or(usual.key_separator);
    set(
        "nested",
        json!(key_separator.is_empty() || resources.are_nested(&key_separator)),
        json!(true),
    );

    set("icu", json!(setup.depends_on("i18next-icu")), json!(false));

    let is_v3 = match setup.text("compatibilityJSON") {
        Some(version) => version != "v4",
        None => match setup.version_of("i18next") {
            Some(version) => version < FIRST_WITH_V4,
            None => resources.count_ending_in("_plural") > resources.count_ending_in("_other"),
        },
    };
    set("json", json!(if is_v3 { "v3" } else { "v4" }), json!("v4"));

    let has_file =
        |name: &String| resources.namespaces.is_empty() || resources.namespaces.contains(name);
    let listed = setup
        .list("ns")
        .unwrap_or_default()
        .into_iter()
        .filter(|_| !resources.namespaces.is_empty());
    // next-i18next has `common`.
    let likely = setup.text("defaultNS").into_iter().chain([usual.default_namespace.clone()]);
    let mut likely =
        likely.chain(listed).chain(["common".to_owned()]).chain(resources.namespaces.clone());
    let default = likely.find(|name| !name.is_empty() && has_file(name));
    set("default-namespace", json!(default), json!(usual.default_namespace));
    set("fallback-namespaces", json!(setup.list("fallbackNS")), json!([]));
    let keeps_nested =
        setup.version_of("react-i18next").is_some_and(|it| it >= FIRST_TO_KEEP_NESTED);
    set("keep-nested-elements", json!(keeps_nested), json!(false));
    set(
        "kept-elements",
        json!(setup.list("transKeepBasicHtmlNodesFor")),
        json!(usual.kept_elements),
    );
}

fn propose_files(inventory: &Inventory<'_>, resources: Resources, proposal: &mut Proposal) {
    let Resources { pattern, source, source_locale, locales, files, others, .. } = resources;
    // An app may take each name in the folder of its JSON files for a locale.
    let is_free = |folder: &&str| {
        !inventory.root.path(folder).exists()
            && !pattern.starts_with(*folder)
            && !inventory.ignores(&format!("{folder}/de.po"))
    };
    let folder = ["locales", "po", "translations"].into_iter().find(is_free).unwrap_or("potkit");
    proposal.set("locales", locales);
    proposal.set("source-locale", Some(source_locale).filter(|name| name != "en"));
    record::propose(inventory, Some(format!("{folder}/messages.pot")), proposal);
    proposal.set("merge.catalog", format!("{folder}/{{locale}}.po"));
    proposal.set("merge.retire", "own");
    proposal.push(
        "compile",
        json!({"format": "i18next", "output": pattern, "pretty": true, "keep-layout": true}),
    );
    proposal.explain(
        "Source texts",
        &source,
        "stays yours to edit; new default texts are added to it",
    );
    proposal.explain(
        "Catalogs",
        format!("{folder}/{{locale}}.po"),
        "new; translations are edited here from now on",
    );
    match files {
        0 => proposal.explain("Output", &pattern, "new; found no JSON files with the app's keys"),
        _ => proposal.explain(
            "Output",
            &pattern,
            format!("{} that the app has", counted(files, "file")),
        ),
    }
    let note = |other| {
        format!(
            "Left alone: {other}. A `[[domain]]` of its own can take it in; \
             see docs/guides/i18next.md."
        )
    };
    proposal.notes.extend(others.into_iter().map(note));
    if files > 0 {
        let description = format!("import the translations in {pattern}");
        proposal.prepare(description, move |project, guard, diagnostics| {
            import_all(project, &pattern, guard, diagnostics)
        });
    }
}
