//! docs/reference/configuration.md, from the JSON schema.

use std::collections::BTreeSet;

use serde_json::Value;

use super::{GENERATED_NOTICE, cell};

pub fn render(schema: &Value) -> String {
    let mut page = format!(
        "# Configuration\n\n{GENERATED_NOTICE}\n\n\
         Every key of `potkit.toml` is optional, and an unknown one is an error. Paths are relative to \
         the file.\nFor completion in an editor, save the output of `potkit generate schema` and name it \
         in a first line such as\n`#:schema ./potkit.schema.json`.\n"
    );
    Page { root: schema, text: &mut page, described: BTreeSet::new() }.table(
        "Top level",
        "",
        schema,
    );
    page
}

struct Page<'a> {
    root: &'a Value,
    text: &'a mut String,
    /// Tables that have a section, by their description.
    described: BTreeSet<&'a str>,
}

impl<'a> Page<'a> {
    fn table(&mut self, title: &str, prefix: &str, table: &'a Value) {
        *self.text += &format!("\n## {title}\n\n");
        if !prefix.is_empty() {
            *self.text += &format!("{}\n\n", description(table));
        }
        *self.text += "| Key | Value | Default | Meaning |\n|---|---|---|---|\n";
        let mut nested = Vec::new();
        for (key, property) in table["properties"].as_object().into_iter().flatten() {
            let value = self.resolve(property);
            let (inner, title) = match value.get("items") {
                Some(items) => (self.resolve(items), format!("`[[{prefix}{key}]]`")),
                None => (value, format!("`[{prefix}{key}]`")),
            };
            if inner.get("properties").is_some() && self.described.insert(description(inner)) {
                nested.push((title, format!("{prefix}{key}."), inner));
            }
            let meaning = if property.get("description").is_some() { property } else { inner };
            let default = property.get("default").filter(|default| is_worth_showing(default));
            let default = default.map(|default| format!("`{default}`")).unwrap_or_default();
            let cells =
                [format!("`{key}`"), self.kind(value), default, description(meaning).to_owned()];
            *self.text += &format!("| {} |\n", cells.map(|text| cell(&text)).join(" | "));
        }
        for (title, prefix, inner) in nested {
            self.table(&title, &prefix, inner);
        }
    }

    /// Follows references, and looks through "or nothing".
    fn resolve(&self, schema: &'a Value) -> &'a Value {
        let referred = schema["$ref"].as_str().and_then(|path| self.root.pointer(&path[1..]));
        let optional = schema["anyOf"].get(0).filter(|_| schema["anyOf"][1]["type"] == "null");
        referred.or(schema["allOf"].get(0)).or(optional).map_or(schema, |inner| self.resolve(inner))
    }

    fn kind(&self, schema: &'a Value) -> String {
        let schema = self.resolve(schema);
        if let Some(choices) =
            ["oneOf", "anyOf", "enum"].iter().find_map(|key| schema[key].as_array())
        {
            return choices.iter().map(|choice| self.kind(choice)).collect::<Vec<_>>().join(", ");
        }
        if let Some(constant) = schema.get("const").unwrap_or(schema).as_str() {
            return format!("`{constant}`");
        }
        match schema["type"].get(0).unwrap_or(&schema["type"]).as_str().unwrap_or_default() {
            "array" => format!("list: {}", self.kind(&schema["items"])),
            "object" => "table".to_owned(),
            other => other.to_owned(),
        }
    }
}

fn description(schema: &Value) -> &str {
    schema["description"].as_str().unwrap_or_default()
}

fn is_worth_showing(default: &Value) -> bool {
    !(default.is_null()
        || default.is_object()
        || default == ""
        || default.as_array().is_some_and(Vec::is_empty))
}
