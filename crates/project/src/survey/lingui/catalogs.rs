//! The catalogs of one of Lingui's configurations: their files, locales and sources.

use regex::Regex;
use serde_json::{Value, json};

use super::app::{App, strings};
use super::paths::{folder_of, within};
use crate::locales;
use crate::survey::inventory::Inventory;

/// One item of Lingui's `catalogs`. Paths start at the root of the project.
pub struct CatalogSet<'a> {
    pub app: &'a App,
    /// The path of a catalog without its extension, with `{locale}`.
    pub stem: String,
    pub include: Vec<String>,
    pub exclude: Vec<String>,
    pub locales: Vec<String>,
}

impl<'a> CatalogSet<'a> {
    pub fn all(inventory: &Inventory<'_>, app: &'a App) -> Vec<Self> {
        let items = match app.config.get("catalogs") {
            None if app.config.is_object() => vec![json!({ "path": "locale/{locale}/messages" })],
            Some(Value::Array(items)) if items.iter().all(|it| it["path"].is_string()) => {
                items.clone()
            }
            _ => found_on_disk(inventory, app),
        };
        let items = items.iter().flat_map(|item| with_each_name(inventory, app, item));
        let set = |item: Value| {
            let from_root =
                |paths: Vec<String>| paths.iter().map(|it| within(&app.folder, it)).collect();
            let stem = within(&app.folder, item["path"].as_str().unwrap_or_default());
            let stem = stem.strip_suffix(".po").unwrap_or(&stem).to_owned();
            let include = from_root(strings(&item["include"]).unwrap_or_else(|| vec![".".into()]));
            let exclude: Vec<String> = from_root(strings(&item["exclude"]).unwrap_or_default());
            let exclude = exclude.iter().filter(|it| !it.contains("node_modules"));
            // With a slash in front, a pattern holds only from the root, as Lingui's do.
            let exclude =
                exclude.map(|it| format!("{}{it}", if it.starts_with("**") { "" } else { "/" }));
            let locales = locales_of(inventory, app, &stem);
            Self { app, stem, include, exclude: exclude.collect(), locales }
        };
        items.map(set).collect()
    }

    pub fn path(&self, locale: &str) -> String {
        format!("{}.po", self.stem.replace("{locale}", locale))
    }

    /// The folder that holds the catalogs of all locales.
    pub fn folder(&self) -> &str {
        folder_of(self.stem.split("{locale}").next().unwrap_or_default())
    }

    /// Where `lingui extract-template` writes.
    pub fn lingui_template(&self) -> String {
        let stem = self.stem.replace("{locale}/", "");
        let stem = stem.strip_suffix("{locale}").map_or(stem.clone(), |it| format!("{it}messages"));
        format!("{stem}.pot")
    }

    /// What tells it from other sets: the name of its files, or of the folder that they are in.
    pub fn name(&self) -> &str {
        let usual = ["messages", "locale", "locales", "i18n", "src", "generated", "translations"];
        let mut parts = self.stem.rsplit('/');
        parts.find(|part| !part.contains('{') && !usual.contains(part)).unwrap_or("messages")
    }
}

/// The configuration decides, since it may leave out catalogs that exist.
fn locales_of(inventory: &Inventory<'_>, app: &App, stem: &str) -> Vec<String> {
    strings(&app.config["locales"]).filter(|listed| !listed.is_empty()).unwrap_or_else(|| {
        let pattern = regex::escape(stem).replace(r"\{locale\}", r"([\w@-]+)");
        let Ok(pattern) = Regex::new(&format!(r"^{pattern}\.po$")) else { return Vec::new() };
        let found = inventory.names.iter().filter_map(|name| pattern.captures(name)?.get(1));
        found.map(|locale| locale.as_str().to_owned()).collect()
    })
}

/// With `{name}`, an item stands for a catalog in each folder that its `include` matches.
fn with_each_name(inventory: &Inventory<'_>, app: &App, item: &Value) -> Vec<Value> {
    let include = strings(&item["include"]).unwrap_or_default();
    let parents = include.iter().filter_map(|path| Some(path.split_once("{name}")?.0));
    let mut names: Vec<String> = Vec::new();
    for parent in parents {
        let parent = within(&app.folder, &format!("{parent}*"));
        let below =
            inventory.names.iter().filter_map(|it| it.strip_prefix(parent.trim_end_matches('*')));
        names.extend(below.filter_map(|rest| Some(rest.split_once('/')?.0.to_owned())));
    }
    names.sort_unstable();
    names.dedup();
    if !item["path"].as_str().is_some_and(|path| path.contains("{name}")) {
        return vec![item.clone()];
    }
    let named = |name: &String| {
        let fill = |key| {
            strings(&item[key])
                .map(|all| Vec::from_iter(all.iter().map(|it| it.replace("{name}", name))))
        };
        json!({ "path": fill("path").unwrap_or_default().concat(), "include": fill("include"), "exclude": fill("exclude") })
    };
    names.iter().map(named).collect()
}

/// For a configuration whose paths are only known when it runs.
fn found_on_disk(inventory: &Inventory<'_>, app: &App) -> Vec<Value> {
    let start = within(&app.folder, "*");
    let below =
        inventory.names.iter().filter_map(|it| it.strip_prefix(start.trim_end_matches('*')));
    let pattern = |stem: &str| {
        let parts =
            stem.split('/').map(|part| if locales::is_known(part) { "{locale}" } else { part });
        parts.collect::<Vec<_>>().join("/")
    };
    let mut paths: Vec<_> =
        below.filter_map(|name| name.strip_suffix(".po")).map(pattern).collect();
    paths.retain(|path| path.contains("{locale}"));
    paths.sort_unstable();
    paths.dedup();
    paths.into_iter().map(|path| json!({ "path": path })).collect()
}
