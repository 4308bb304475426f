//! Findings as the workflow commands that GitHub Actions shows as annotations.

use super::{for_terminal, message_with_help, path_in_checkout, severity_name};
use crate::finding::{Finding, Place};

pub(super) fn render(findings: &[Finding]) -> String {
    findings.iter().map(annotation).collect()
}

fn annotation(finding: &Finding) -> String {
    let mut properties = String::new();
    if let Some(file) = &finding.file {
        properties += &format!("file={},", escape_property(&for_terminal(&path_in_checkout(file))));
    }
    if let Some(Place { start, end, .. }) = &finding.place {
        properties += &format!("line={},endLine={},", start.line, end.line);
        // GitHub refuses columns on an annotation of several lines.
        if start.line == end.line {
            properties += &format!("col={},endColumn={},", start.column, end.column);
        }
    }
    let message = escape_data(&message_with_help(finding));
    format!("::{} {properties}title={}::{message}\n", severity_name(finding), finding.code)
}

fn escape_data(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_data(text).replace(':', "%3A").replace(',', "%2C")
}
