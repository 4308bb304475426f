//! Diagnostics as one JSON object.

use potkit_project::{Located, Place};
use serde::Serialize;

use super::escape::to_json;
use super::severity_name;

#[derive(Serialize)]
struct Report<'a> {
    errors: usize,
    warnings: usize,
    findings: Vec<Item<'a>>,
}

#[derive(Serialize)]
struct Item<'a> {
    code: &'a str,
    severity: &'a str,
    message: &'a str,
    help: Option<&'a str>,
    file: Option<&'a str>,
    #[serde(flatten)]
    region: Region,
    related: Vec<Related<'a>>,
}

#[derive(Serialize)]
struct Related<'a> {
    message: &'a str,
    #[serde(flatten)]
    region: Region,
}

/// Every key is always there, so that a reader needs no tests for absence.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Region {
    line: Option<u32>,
    column: Option<u32>,
    end_line: Option<u32>,
    end_column: Option<u32>,
}

impl Region {
    fn of(place: Option<&Place>) -> Self {
        Self {
            line: place.map(|place| place.start.line),
            column: place.map(|place| place.start.column),
            end_line: place.map(|place| place.end.line),
            end_column: place.map(|place| place.end.column),
        }
    }
}

pub(super) fn render(diagnostics: &[Located]) -> String {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let warnings = diagnostics.len() - errors;
    to_json(&Report { errors, warnings, findings: diagnostics.iter().map(item).collect() })
}

fn item(diagnostic: &Located) -> Item<'_> {
    let related = diagnostic.related.iter();
    Item {
        code: diagnostic.code,
        severity: severity_name(diagnostic),
        message: &diagnostic.message,
        help: diagnostic.help.as_deref(),
        file: diagnostic.file.as_deref(),
        region: Region::of(diagnostic.place.as_ref()),
        related: related
            .map(|(place, message)| Related { message, region: Region::of(Some(place)) })
            .collect(),
    }
}
