//! The tables of `potkit.toml` for one of Lingui's catalogs.

use potkit_po_model::lingui::Conventions;
use potkit_po_model::{Catalog, Entry};
use serde_json::{Map, Value, json};

use super::app::{App, strings};
use super::catalogs::CatalogSet;
use super::paths::within;
use crate::lingui;
use crate::survey::evidence::Root;

fn if_true(condition: bool) -> Option<bool> {
    condition.then_some(true)
}

/// The members of `table` that are set; `None` if there is none.
fn if_any(table: Value) -> Option<Map<String, Value>> {
    let Value::Object(mut members) = table else { return None };
    members.retain(|_, value| !value.is_null());
    Some(members).filter(|members| !members.is_empty())
}

pub fn extract(root: Root<'_>, set: &CatalogSet<'_>, template: String) -> Value {
    let (app, macros) = (set.app, &set.app.config["macro"]);
    let location = match (app.format_option("origins"), app.format_option("lineNumbers")) {
        (Value::Bool(false), _) => Some("never"),
        (_, Value::Bool(false)) => Some("file"),
        _ => None,
    };
    let is_before_5 = lingui::major_version_at(&root.path(&app.folder)).is_some_and(|it| it < 5);
    let placeholder_comments = match app.format_option("printPlaceholdersInComments") {
        shown if shown == false || is_before_5 => Some(0),
        shown => shown["limit"].as_u64(),
    };
    let is_there = |path: &&String| path.contains(['*', '{']) || root.path(path).exists();
    json!({
        "include": Vec::from_iter(set.include.iter().filter(is_there)),
        "exclude": set.exclude,
        "template": template,
        "dialects": ["lingui"],
        "location": location,
        "reference-base": (app.folder != ".").then_some(&app.folder),
        "lingui": if_any(json!({
            "core-packages": strings(&macros["corePackage"]),
            "jsx-packages": strings(&macros["jsxPackage"]),
            "jsx-placeholder-attribute": macros["jsxPlaceholderAttribute"].as_str(),
            "jsx-placeholder-defaults": if_any(macros["jsxPlaceholderDefaults"].clone()),
            "id-prefix-leader": macros["idPrefixLeader"].as_str(),
            "placeholder-comments": placeholder_comments,
        })),
    })
}

/// `catalogs` are those of the set, and `source` is that of the source locale.
pub fn merge(
    root: Root<'_>,
    set: &CatalogSet<'_>,
    catalogs: &[Catalog],
    source: Option<&Catalog>,
) -> Value {
    let app = set.app;
    // A flag in the scripts is followed only where that takes nothing out of the catalogs now.
    let has_obsolete = catalogs.iter().flat_map(|it| &it.entries).any(|entry| entry.obsolete);
    let is_reworded = |it: &Entry| {
        it.has_translation() && it.translation() != it.id && !Conventions::default().is_explicit(it)
    };
    let has_own_wording = source.is_some_and(|source| source.messages().any(is_reworded));
    let order = match app.config["orderBy"].as_str() {
        Some("messageId") => Some("message-id"),
        order => order.filter(|order| *order == "origin"),
    };
    let is_on = |name| if_true(app.format_option(name) == true);
    json!({
        "catalog": format!("{}.po", set.stem),
        "retire": "own",
        "shared-template": Some(set.lingui_template()).filter(|path| root.path(path).is_file()),
        "purge-obsolete": if_true(app.always_extracts_with("--clean") && !has_obsolete),
        "fill-source": (app.config.is_object() && app.config.get("sourceLocale").is_none()).then_some(false),
        "lingui": {
            "order-by": order,
            "overwrite": if_true(app.always_extracts_with("--overwrite") && !has_own_wording),
            "explicit-id-as-default": is_on("explicitIdAsDefault"),
            "print-lingui-id": is_on("printLinguiId"),
            "fold-length": app.format_option("foldLength").as_u64().filter(|&width| width > 0),
            "compact-multiline": app.format_option("compactMultiline").as_bool(),
        },
    })
}

/// `None` if the app has no use for compiled files, since a plugin of its bundler reads the catalogs.
pub fn compile(root: Root<'_>, set: &CatalogSet<'_>) -> Option<Value> {
    let (app, runs) = (set.app, set.app.runs("compile"));
    let arguments = runs.first().map_or(&[][..], Vec::as_slice);
    let flagged = arguments.iter().skip_while(|word| **word != "--namespace").nth(1).copied();
    let flagged = arguments.contains(&"--typescript").then_some("ts").or(flagged);
    let namespace = flagged.or(app.config["compileNamespace"].as_str()).unwrap_or("cjs");
    let extension = match namespace {
        "es" => "mjs",
        "ts" | "json" => namespace,
        _ => "js",
    };
    let merged = app.config["catalogsMergePath"].as_str().filter(|path| !path.is_empty());
    let output =
        format!("{}.{extension}", merged.map_or(set.stem.clone(), |it| within(&app.folder, it)));
    let exists = |locale: &String| root.path(output.replace("{locale}", locale)).is_file();
    let is_used = !runs.is_empty() || set.locales.iter().any(exists) || !has_plugin(root, app);
    let pseudo = pseudo_locales(app).into_iter().filter(|locale| set.locales.contains(locale));
    is_used.then(|| {
        json!({
            "format": "lingui",
            "output": output,
            "wrapper": namespace.contains('.').then(|| format!("{namespace}={{json}};")),
            "include-fuzzy": true,
            "pseudolocalize": Vec::from_iter(pseudo),
            "fallback": if_any(set.locales.iter().map(|it| (it.clone(), fallbacks(set, it))).collect()),
        })
    })
}

fn has_plugin(root: Root<'_>, app: &App) -> bool {
    let manifests = [within(&app.folder, "package.json"), "package.json".to_owned()];
    let manifests = manifests.map(|name| root.text(&name)).concat();
    ["vite-plugin", "loader", "metro-transformer"]
        .iter()
        .any(|it| manifests.contains(&format!("@lingui/{it}")))
}

fn pseudo_locales(app: &App) -> Vec<String> {
    let setting = &app.config["pseudoLocale"];
    let items = setting.as_array().map_or(std::slice::from_ref(setting), Vec::as_slice);
    items.iter().filter_map(|it| it.as_str().or(it["locale"].as_str())).map(str::to_owned).collect()
}

/// The source locale is left out where it comes last, as it does anyway.
fn fallbacks(set: &CatalogSet<'_>, locale: &str) -> Value {
    let config = &set.app.config;
    let table = &config["fallbackLocales"];
    let default = table["default"].as_str();
    let parents = if table == false || default.is_some() { &[] } else { parents(locale) };
    let mut chain =
        strings(&table[locale]).unwrap_or_else(|| parents.iter().map(|&it| it.into()).collect());
    chain.extend(default.map(str::to_owned));
    chain.retain(|name| name != locale && set.locales.contains(name));
    while chain.pop_if(|last| config["sourceLocale"] == **last).is_some() {}
    if chain.is_empty() { Value::Null } else { chain.into() }
}

/// Without a default, Lingui gives parents to the regions of a few languages.
fn parents(locale: &str) -> &'static [&'static str] {
    match locale.split_once('-') {
        Some(("en", _)) => &["en"],
        Some(("es", region)) if region != "ES" => &["es-419", "es"],
        Some(("pt", region)) if region != "BR" => &["pt-PT", "pt"],
        Some(("sr", "Latn")) => &["sr"],
        _ => &[],
    }
}
