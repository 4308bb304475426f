//! Finds Lingui's configurations, and what the scripts beside them say.

use serde_json::Value;

use super::evaluate;
use super::paths::{folder_of, within};
use crate::survey::inventory::Inventory;

/// In the order in which Lingui looks for them.
const FILES: [&str; 12] = [
    "lingui.config.js",
    "lingui.config.cjs",
    "lingui.config.ts",
    "lingui.config.mjs",
    "lingui.config.mts",
    "lingui.config.cts",
    "package.json",
    ".linguirc",
    ".linguirc.json",
    ".linguirc.ts",
    ".linguirc.js",
    ".linguirc.cjs",
];

/// One folder that Lingui is set up in.
pub struct App {
    /// The file that has the configuration.
    pub file: String,
    /// What Lingui's paths start from.
    pub folder: String,
    pub config: Value,
    /// The commands in the scripts of `package.json`.
    commands: Vec<String>,
}

impl App {
    /// Those in the root and in any folder below it.
    pub fn all(inventory: &Inventory<'_>) -> Vec<Self> {
        let marks = inventory.names.iter().filter(|name| FILES.iter().any(|it| name.ends_with(it)));
        let mut folders: Vec<_> = marks.map(|name| folder_of(name)).chain([""]).collect();
        folders.sort_unstable();
        folders.dedup();
        folders.retain(|folder| !folder.split('/').any(is_aside));
        folders.into_iter().filter_map(|folder| Self::in_folder(inventory, folder)).collect()
    }

    fn in_folder(inventory: &Inventory<'_>, folder: &str) -> Option<Self> {
        let manifest = inventory.root.text(&within(folder, "package.json"));
        let manifest: Value = serde_json::from_str(&manifest).unwrap_or_default();
        let (file, config) = FILES.iter().find_map(|&name| {
            let file = within(folder, name);
            let config = match name {
                "package.json" => manifest.get("lingui").cloned(),
                _ => inventory
                    .root
                    .path(&file)
                    .is_file()
                    .then(|| evaluate::default_export(inventory, &file)),
            };
            Some((file, config?))
        })?;
        let scripts = manifest["scripts"].as_object().into_iter().flat_map(|it| it.values());
        let commands = scripts.filter_map(Value::as_str).flat_map(|it| it.split(['&', ';', '|']));
        let commands = commands.map(str::to_owned).collect();
        let folder = within(folder, config["rootDir"].as_str().unwrap_or("."));
        Some(Self { file, folder, config, commands })
    }

    /// The arguments of each `lingui COMMAND` in the scripts.
    pub fn runs(&self, command: &str) -> Vec<Vec<&str>> {
        let runs = self.commands.iter().filter_map(|line| {
            let mut words = line.split_whitespace().skip_while(|word| *word != "lingui").skip(1);
            (words.next()? == command).then(|| words.collect())
        });
        runs.collect()
    }

    /// Whether the scripts never run `lingui extract` without `flag`.
    pub fn always_extracts_with(&self, flag: &str) -> bool {
        let runs = self.runs("extract");
        !runs.is_empty() && runs.iter().all(|arguments| arguments.contains(&flag))
    }

    /// An option of the PO formatter.
    pub fn format_option(&self, name: &str) -> &Value {
        self.config["format"]["options"].get(name).unwrap_or(&self.config["formatOptions"][name])
    }

    /// The format of the catalogs, if it is another than PO with ICU messages.
    pub fn other_format(&self) -> Option<&str> {
        let format = &self.config["format"];
        let name = format.as_str().or(format["package"].as_str());
        name.filter(|name| !matches!(*name, "po" | "@lingui/format-po"))
    }
}

/// The example in a project says nothing about the project.
fn is_aside(folder: &str) -> bool {
    matches!(folder, "example" | "examples" | "fixtures" | "__fixtures__" | "test" | "tests")
}

/// A string, or the strings in a list. `None` unless all are known.
pub fn strings(value: &Value) -> Option<Vec<String>> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().map(|item| item.as_str().map(str::to_owned)).collect()
}
