//! Diagnostics as the workflow commands that GitHub Actions shows as annotations.
use potkit_project::{Located, Place};

use super::{for_terminal, message_with_help, path_in_checkout, severity_name};

pub(super) fn render(diagnostics: &[Located]) -> String {
    diagnostics.iter().map(annotation).collect()
}

fn annotation(diagnostic: &Located) -> String {
    let mut properties = String::new();
    if let Some(file) = &diagnostic.file {
        properties += &format!("file={},", escape_property(&for_terminal(&path_in_checkout(file))));
    }
    if let Some(Place { start, end, .. }) = &diagnostic.place {
        properties += &format!("line={},endLine={},", start.line, end.line);
        // GitHub refuses columns on an annotation of several lines.
        if start.line == end.line {
            properties += &format!("col={},endColumn={},", start.column, end.column);
        }
    }
    let message = escape_data(&message_with_help(diagnostic));
    format!("::{} {properties}title={}::{message}\n", severity_name(diagnostic), diagnostic.code)
}

fn escape_data(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_data(text).replace(':', "%3A").replace(',', "%2C")
}
