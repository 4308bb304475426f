//! Puts the proposal together, and says what it rests on.

use potkit_po_model::{Catalog, Diagnostic};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::app::App;
use super::catalogs::CatalogSet;
use super::paths::within;
use super::tables;
use crate::error::{Error, Result};
use crate::lingui;
use crate::survey::evidence::Root;
use crate::survey::inventory::Inventory;
use crate::survey::proposal::Proposal;
use crate::wording::counted;

/// `None` if Lingui is not set up here.
pub fn survey(inventory: &Inventory<'_>) -> Result<Option<Proposal>> {
    let (root, apps) = (inventory.root, App::all(inventory));
    if let Some((app, format)) = apps.iter().find_map(|app| Some((app, app.other_format()?))) {
        let description = format!("Lingui keeps its catalogs in the format `{format}` here");
        let help = "potkit reads Lingui's default format, `po`: convert the catalogs first";
        let error = Diagnostic::error("invalid-config", description).with_help(help);
        return Err(Error::in_file(&root.path(&app.file), error));
    }
    let sets: Vec<_> = apps.iter().flat_map(|app| CatalogSet::all(inventory, app)).collect();
    let Some(first) = sets.first() else { return Ok(None) };
    let mut proposal = Proposal::default();
    let source_locale = source_locale(root, first);
    proposal.set("source-locale", source_locale.as_deref());
    apps.iter().for_each(|app| explain_app(root, app, &mut proposal));

    let mut names: Vec<String> = Vec::new();
    for set in &sets {
        let numbered = (2..).map(|number| format!("{}-{number}", set.name()));
        let name =
            [set.name().to_owned()].into_iter().chain(numbered).find(|it| !names.contains(it));
        names.extend(name);
    }
    // Lingui would merge the compiled files of several catalogs, which potkit does not.
    let is_merged = |set: &CatalogSet<'_>| {
        set.app.config["catalogsMergePath"].is_string()
            && sets.iter().filter(|other| other.app.file == set.app.file).count() > 1
    };
    for (set, name) in sets.iter().zip(names) {
        let file = if sets.len() == 1 { "potkit.pot".into() } else { format!("potkit-{name}.pot") };
        let mut domain = domain(root, set, within(set.folder(), &file), source_locale.as_deref());
        domain["compile"] =
            Vec::from_iter(tables::compile(root, set).filter(|_| !is_merged(set))).into();
        explain_domain(root, set, &domain, &mut proposal);
        if sets.len() == 1 {
            ["locales", "extract", "merge", "compile"]
                .iter()
                .for_each(|&key| proposal.set(key, domain[key].take()));
        } else {
            domain["name"] = name.into();
            proposal.push("domain", domain);
        }
    }
    Ok(Some(proposal))
}

fn domain(root: Root<'_>, set: &CatalogSet<'_>, template: String, source: Option<&str>) -> Value {
    let catalogs: Vec<Catalog> =
        set.locales.par_iter().map(|it| root.catalog(&set.path(it))).collect();
    let source =
        set.locales.iter().position(|it| Some(it.as_str()) == source).map(|at| &catalogs[at]);
    json!({
        "locales": set.locales,
        "extract": tables::extract(root, set, template),
        "merge": tables::merge(root, set, &catalogs, source),
    })
}

/// Where the configuration does not show it, it is the locale that translates most texts to themselves.
fn source_locale(root: Root<'_>, set: &CatalogSet<'_>) -> Option<String> {
    let copies = |locale: &String| {
        root.catalog(&set.path(locale)).messages().filter(|it| it.translation() == it.id).count()
    };
    match &set.app.config["sourceLocale"] {
        Value::String(locale) => Some(locale.clone()).filter(|locale| !locale.is_empty()),
        _ => {
            let counted = set.locales.iter().map(|locale| (copies(locale), locale));
            counted.filter(|(copies, _)| *copies > 0).max().map(|(_, locale)| locale.clone())
        }
    }
}

fn explain_app(root: Root<'_>, app: &App, proposal: &mut Proposal) {
    let major = lingui::major_version_at(&root.path(&app.folder));
    let library = major.map_or("Lingui".to_owned(), |major| format!("Lingui {major}"));
    proposal.explain("Library", &library, &app.file);
    match major {
        None => proposal.notes.push(
            "Lingui's version is not known, so 6 is assumed. For 5, set `version = 5` in `[extract.lingui]`.".into(),
        ),
        Some(..5) => proposal.notes.push(format!(
            "potkit extracts as Lingui 5 does. A few texts with odd white space differ in {library}; their entries stay."
        )),
        Some(_) => {}
    }
    let keys = ["catalogs", "orderBy", "format", "fallbackLocales", "compileNamespace", "macro"];
    for key in keys.into_iter().filter(|key| {
        !app.config.is_object() && *key == "catalogs" || app.config.get(key) == Some(&Value::Null)
    }) {
        let file = &app.file;
        proposal.notes.push(format!(
            "`{key}` in {file} is only known when it runs: check what potkit.toml says."
        ));
    }
}

fn explain_domain(root: Root<'_>, set: &CatalogSet<'_>, domain: &Value, proposal: &mut Proposal) {
    let existing = set.locales.iter().filter(|locale| root.path(set.path(locale)).is_file());
    proposal.explain("Sources", set.include.join(", "), &set.app.file);
    proposal.explain("Catalogs", set.path("{locale}"), counted(existing.count(), "file"));
    match domain["compile"][0]["output"].as_str() {
        Some(output) => proposal.explain("Output", output, "where `lingui compile` writes"),
        None => proposal.explain("Output", "none", "Lingui goes on compiling the catalogs"),
    }
    if domain["merge"]["purge-obsolete"] == true {
        proposal.explain("Obsolete", "deleted", "the scripts run `lingui extract --clean`");
    }
}
