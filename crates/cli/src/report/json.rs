//! Findings as one JSON object.

use serde::Serialize;

use super::escape::to_json;
use super::severity_name;
use crate::finding::{Finding, Place};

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

pub(super) fn render(findings: &[Finding]) -> String {
    let errors = findings.iter().filter(|finding| finding.is_error()).count();
    let warnings = findings.len() - errors;
    to_json(&Report { errors, warnings, findings: findings.iter().map(item).collect() })
}

fn item(finding: &Finding) -> Item<'_> {
    let related = finding.related.iter();
    Item {
        code: finding.code,
        severity: severity_name(finding),
        message: &finding.message,
        help: finding.help.as_deref(),
        file: finding.file.as_deref(),
        region: Region::of(finding.place.as_ref()),
        related: related
            .map(|(place, message)| Related { message, region: Region::of(Some(place)) })
            .collect(),
    }
}
