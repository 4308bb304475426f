//! Diagnostics as a SARIF 2.1.0 log.

use std::collections::BTreeSet;
use std::fmt::Write;

use potkit_checker::Rule;
use potkit_project::{Located, Place};
use serde_json::{Value, json};

use super::escape::to_json;
use super::{message_with_help, path_in_checkout, severity_name};

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";

pub(super) fn render(diagnostics: &[Located]) -> String {
    let codes: BTreeSet<&str> = diagnostics.iter().map(|diagnostic| diagnostic.code).collect();
    let rules: Vec<Value> = codes.into_iter().map(rule).collect();
    let driver = json!({ "name": "potkit", "version": env!("CARGO_PKG_VERSION"), "rules": rules });
    let mut log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{ "tool": { "driver": driver }, "columnKind": "unicodeCodePoints" }],
    });
    log["runs"][0]["results"] = diagnostics.iter().map(result).collect();
    to_json(&log)
}

fn rule(code: &str) -> Value {
    match Rule::from_code(code) {
        Some(rule) => json!({ "id": code, "shortDescription": { "text": rule.summary() } }),
        None => json!({ "id": code }),
    }
}

fn result(diagnostic: &Located) -> Value {
    let mut result = json!({
        "ruleId": diagnostic.code,
        "level": severity_name(diagnostic),
        "message": message(&message_with_help(diagnostic)),
    });
    let Some(file) = &diagnostic.file else { return result };
    let uri = uri(&path_in_checkout(file));
    result["locations"] = json!([location(&uri, diagnostic.place.as_ref())]);
    if !diagnostic.related.is_empty() {
        let related = diagnostic.related.iter().enumerate().map(|(id, (place, label))| {
            let mut related = location(&uri, Some(place));
            related["id"] = id.into();
            related["message"] = message(label);
            related
        });
        result["relatedLocations"] = related.collect();
    }
    result
}

fn location(uri: &str, place: Option<&Place>) -> Value {
    let mut physical = json!({ "artifactLocation": { "uri": uri } });
    if let Some(Place { start, end, .. }) = place {
        physical["region"] = json!({
            "startLine": start.line,
            "startColumn": start.column,
            "endLine": end.line,
            "endColumn": end.column,
        });
    }
    json!({ "physicalLocation": physical })
}

/// Even plain text has syntax in SARIF: `{0}` is an argument and `[text](target)` is a link.
fn message(text: &str) -> Value {
    let mut text = text.replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    json!({ "text": text })
}

fn uri(path: &str) -> String {
    let mut uri = String::from(if path.starts_with('/') { "file://" } else { "" });
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~@".contains(&byte) {
            uri.push(byte.into());
        } else {
            let _ = write!(uri, "%{byte:02X}");
        }
    }
    uri
}
