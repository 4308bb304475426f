//! Lays a proposed configuration out as a person would write it.

use serde_json::{Map, Value};

type Table = Map<String, Value>;

/// The order in which a sync uses them, and the reference lists them.
const FIRST_KEYS: &[&str] =
    &["name", "locales", "source-locale", "include", "exclude", "extract", "merge", "compile"];
/// Tables that hold data, and read best on one line.
const INLINE: &[&str] = &["fallback", "parts"];

pub fn write(keys: &Table) -> String {
    let mut blocks = Vec::new();
    add_table(&mut blocks, "", "", keys);
    blocks.join("\n")
}

fn add_table(blocks: &mut Vec<String>, title: &str, path: &str, table: &Table) {
    let mut keys: Vec<_> = table.iter().filter(|(key, value)| is_set(key, value)).collect();
    keys.sort_by_key(|(key, _)| FIRST_KEYS.iter().position(|it| it == key).unwrap_or(usize::MAX));
    let (sections, plain): (Vec<_>, Vec<_>) =
        keys.into_iter().partition(|(key, value)| is_section(key, value));
    let lines: String = plain.iter().map(|(key, value)| pair(key, value) + "\n").collect();
    // A table with no keys at all can be a switch, as `[extract.html]` is.
    if !lines.is_empty() || title.starts_with("[[") || table.is_empty() {
        blocks.push(format!("{title}{lines}"));
    }
    for (key, value) in sections {
        let path = if path.is_empty() { name(key) } else { format!("{path}.{}", name(key)) };
        if let Value::Object(inner) = value {
            add_table(blocks, &format!("[{path}]\n"), &path, inner);
        }
        for inner in value.as_array().into_iter().flatten().filter_map(Value::as_object) {
            add_table(blocks, &format!("[[{path}]]\n"), &path, inner);
        }
    }
}

/// `locales` is written even if it is empty, to show where they go.
fn is_set(key: &str, value: &Value) -> bool {
    match value {
        Value::Null => false,
        Value::Array(items) => !items.is_empty() || key == "locales",
        _ => true,
    }
}

fn is_section(key: &str, value: &Value) -> bool {
    match value {
        Value::Object(table) => table.len() > 1 || !INLINE.contains(&key),
        Value::Array(items) => !items.is_empty() && items.iter().all(Value::is_object),
        _ => false,
    }
}

fn name(key: &str) -> String {
    toml_edit::Key::new(key).to_string()
}

fn pair(key: &str, value: &Value) -> String {
    format!("{} = {}", name(key), inline(value))
}

fn inline(value: &Value) -> String {
    match value {
        Value::String(text) => toml_edit::Value::from(text).to_string(),
        Value::Array(items) => array(items.iter().map(inline).collect()),
        Value::Object(table) => {
            let set = table.iter().filter(|(key, value)| is_set(key, value));
            let pairs: Vec<_> = set.map(|(key, value)| pair(key, value)).collect();
            format!("{{ {} }}", pairs.join(", "))
        }
        Value::Null | Value::Bool(_) | Value::Number(_) => value.to_string(),
    }
}

/// On one line if it fits, or else filled into lines.
fn array(items: Vec<String>) -> String {
    const WIDTH: usize = 80;
    let one_line = items.join(", ");
    if one_line.len() <= WIDTH {
        return format!("[{one_line}]");
    }
    let mut lines = vec![String::new()];
    for item in items {
        match lines.last_mut() {
            Some(line) if line.is_empty() || line.len() + item.len() < WIDTH => {
                *line += &format!(" {item},")
            }
            _ => lines.push(format!(" {item},")),
        }
    }
    format!("[\n {}\n]", lines.join("\n "))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn the_text_reads_back_as_the_same_keys() {
        let keys = json!({
            "domain": [{
                "compile": [{ "parts": { "build/a.js": ["src/a"] } }, { "pretty": true }],
                "extract": { "html": {}, "header": { "Report \"To\"": "a\nb" } },
                "name": "shop",
            }],
            "merge": { "width": 0 },
            "locales": [],
        });
        let text = write(keys.as_object().unwrap());
        assert_eq!(toml::from_str::<Value>(&text).unwrap(), keys, "{text}");
    }
}
