//! The entries that wp-scripts builds: the scripts of each `block.json`, or those of its command.

use std::collections::BTreeMap;

use serde_json::Value;

use super::imports::script_at;
use crate::survey::evidence::pattern;
use crate::survey::output::code::{folder_of, joined};
use crate::survey::output::context::Context;

/// The fields of a `block.json` that name classic scripts. Script modules have no translations.
const SCRIPT_FIELDS: [&str; 3] = ["editorScript", "script", "viewScript"];

/// Where wp-scripts reads and writes.
pub struct Build {
    pub source: String,
    output: String,
    /// The arguments of each `wp-scripts build`.
    commands: Vec<String>,
}

impl Build {
    pub fn read(context: &Context<'_>) -> Self {
        let manifest = context.root.text("package.json");
        let command = pattern(r#"wp-scripts build\b([^"&;|]*)"#);
        let commands: Vec<String> =
            command.captures_iter(&manifest).map(|found| found[1].to_owned()).collect();
        let option = |names: &str, default: &str| {
            let option = pattern(&format!(r"--(?:{names})[= ](\S+)"));
            let given =
                commands.iter().find_map(|command| joined("", &option.captures(command)?[1]));
            given.unwrap_or_else(|| default.to_owned())
        };
        Self {
            source: option("webpack-src-dir|source-path", "src"),
            output: option("output-path", "build"),
            commands,
        }
    }

    /// The source file that the name of `bundle` suggests.
    pub fn entry_of(&self, context: &Context<'_>, bundle: &str) -> Option<String> {
        let (_, inside) =
            bundle.split_once(&format!("{}/", self.output)).or(bundle.split_once("dist/"))?;
        script_at(context.root, &joined(&self.source, &potkit_compiler::wordpress_script(inside))?)
    }

    /// The path of each bundle, with its entry.
    pub fn entries(&self, context: &Context<'_>) -> BTreeMap<String, String> {
        let mut entries = self.of_blocks(context);
        let arguments = self.commands.iter().flat_map(|command| command.split_whitespace());
        for argument in
            arguments.filter(|argument| !argument.starts_with('-') && argument.contains('.'))
        {
            let (name, path) = argument.split_once('=').unzip();
            let path = path.unwrap_or(argument);
            let in_folder = |folder| script_at(context.root, &joined(folder, path)?);
            let Some(entry) = in_folder(&self.source)
                .or_else(|| in_folder(""))
                .filter(|it| !it.contains("config"))
            else {
                continue;
            };
            let stem = path.rsplit('/').next().and_then(|file| file.split('.').next());
            entries
                .insert(format!("{}/{}.js", self.output, name.or(stem).unwrap_or_default()), entry);
        }
        let uses_wp_scripts = context.root.text("package.json").contains("wp-scripts");
        if entries.is_empty() && uses_wp_scripts {
            let index = format!("{}/index.js", self.output);
            entries.extend(self.entry_of(context, &index).map(|entry| (index, entry)));
        }
        entries
    }

    fn of_blocks(&self, context: &Context<'_>) -> BTreeMap<String, String> {
        let mut entries = BTreeMap::new();
        for (name, block) in blocks(context) {
            let fields = SCRIPT_FIELDS.iter().map(|field| &block[field]);
            let scripts = fields.flat_map(|field| {
                field.as_array().map_or(std::slice::from_ref(field), Vec::as_slice)
            });
            for path in scripts.filter_map(|script| {
                joined(folder_of(name), script.as_str()?.strip_prefix("file:")?)
            }) {
                // A block in the source folder is copied to the output; any other names its bundle.
                let bundle = match path.strip_prefix(&format!("{}/", self.source)) {
                    Some(inside) => format!(
                        "{}/{}.js",
                        self.output,
                        inside.rsplit_once('.').map_or(inside, |(stem, _)| stem)
                    ),
                    None => path,
                };
                entries.extend(self.entry_of(context, &bundle).map(|entry| (bundle, entry)));
            }
        }
        entries
    }
}

/// The name and the content of each `block.json`.
pub fn blocks<'a>(context: &'a Context<'_>) -> impl Iterator<Item = (&'a str, Value)> {
    let names = context.names.iter().filter(|name| name.rsplit('/').next() == Some("block.json"));
    names.filter_map(|name| {
        Some((name.as_str(), serde_json::from_str(&context.root.text(name)).ok()?))
    })
}
