//! Diagnostics as a SARIF 2.1.0 log.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;

use potkit_po_model::codes;
use potkit_project::{Located, Place, Project, config, files};
use serde_json::{Value, json};

use super::checkout::Checkout;
use super::escape::to_json;
use super::{message_with_help, severity_name};

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";

/// GitHub rejects a log with more results, and a result with more locations.
const MAX_RESULTS: usize = 25_000;
const MAX_RELATED: usize = 999;

pub(super) fn render(all: &[Located]) -> String {
    let diagnostics = most_severe(all);
    let codes: BTreeSet<&str> = diagnostics.iter().map(|diagnostic| diagnostic.code).collect();
    let rules: Vec<Value> = codes.into_iter().map(rule).collect();
    let driver = json!({ "name": "potkit", "version": env!("CARGO_PKG_VERSION"), "rules": rules });
    let mut run = json!({ "tool": { "driver": driver }, "columnKind": "unicodeCodePoints" });
    if diagnostics.len() < all.len() {
        let text = format!("{} more results are left out", all.len() - diagnostics.len());
        let notifications = json!([{ "level": "warning", "message": message(&text) }]);
        run["invocations"] =
            json!([{ "executionSuccessful": true, "toolExecutionNotifications": notifications }]);
    }
    let (checkout, whole_project) = (Checkout::find(), configuration());
    let result = |diagnostic: &Located| {
        let file = diagnostic.file.as_ref().unwrap_or(&whole_project);
        result(diagnostic, &uri(&checkout.path_of(file)))
    };
    run["results"] = diagnostics.into_iter().map(result).collect();
    let mut log = json!({ "$schema": SCHEMA, "version": "2.1.0" });
    log["runs"] = vec![run].into();
    to_json(&log)
}

/// As many as fit, in their order. Warnings give way to errors.
fn most_severe(diagnostics: &[Located]) -> Vec<&Located> {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let mut room_for_warnings = 0..MAX_RESULTS.saturating_sub(errors);
    let fits = |diagnostic: &&Located| diagnostic.is_error() || room_for_warnings.next().is_some();
    diagnostics.iter().filter(fits).take(MAX_RESULTS).collect()
}

/// GitHub rejects a result without a location, so one about no file is placed in potkit.toml.
fn configuration() -> String {
    let mut paths =
        Project::possible_roots(Path::new(".")).map(|root| root.join(config::FILE_NAME));
    paths
        .find(|path| path.exists())
        .map_or(config::FILE_NAME.to_owned(), |path| files::display(&path))
}

/// GitHub asks for all three texts.
fn rule(code: &str) -> Value {
    let summary = codes::summary(code).unwrap_or(code);
    let help = format!(
        "{summary} Each result says what to do; potkit's docs/reference/diagnostics.md lists `{code}`."
    );
    json!({
        "id": code,
        "shortDescription": message(summary),
        "fullDescription": message(summary),
        "help": message(&help),
    })
}

fn result(diagnostic: &Located, uri: &str) -> Value {
    let mut result = json!({
        "ruleId": diagnostic.code,
        "level": severity_name(diagnostic),
        "message": message(&message_with_help(diagnostic)),
        "locations": [location(uri, diagnostic.place.as_ref())],
    });
    if !diagnostic.related.is_empty() {
        let related = diagnostic.related.iter().take(MAX_RELATED).enumerate();
        let related = related.map(|(id, (place, label))| {
            let mut related = location(uri, Some(place));
            related["id"] = id.into();
            related["message"] = message(label);
            related
        });
        result["relatedLocations"] = related.collect();
    }
    result
}

fn location(uri: &str, place: Option<&Place>) -> Value {
    // Code scanning wants a region even for a whole file.
    let region = place.map_or(json!({ "startLine": 1 }), |Place { start, end, .. }| {
        json!({ "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column })
    });
    let physical = json!({ "artifactLocation": { "uri": uri }, "region": region });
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
    let (mut uri, path) = match path.split_at_checked(2) {
        Some((drive, rest)) if cfg!(windows) && drive.ends_with(':') => {
            (format!("file:///{drive}"), rest)
        }
        _ => (String::from(if path.starts_with('/') { "file://" } else { "" }), path),
    };
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~@".contains(&byte) {
            uri.push(byte.into());
        } else {
            let _ = write!(uri, "%{byte:02X}");
        }
    }
    uri
}
