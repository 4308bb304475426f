//! Diagnostics as the workflow commands that GitHub Actions shows as annotations.
use potkit_project::{Located, Place};
use rustc_hash::FxHashMap;

use super::checkout::Checkout;
use super::{for_terminal, message_with_help, severity_name};

/// GitHub shows this many errors of a step, and as many warnings. The rest are only in the log.
const SHOWN: usize = 10;

pub(super) fn render(diagnostics: &[Located]) -> String {
    let mut ordered = Vec::from_iter(diagnostics.iter().map(|diagnostic| (0, diagnostic)));
    if ordered.len() > SHOWN {
        // The codes take turns, so that many of one kind hide no other.
        let mut seen = FxHashMap::<&str, usize>::default();
        for (turn, diagnostic) in &mut ordered {
            *turn = *seen.entry(diagnostic.code).and_modify(|count| *count += 1).or_default();
        }
        ordered.sort_by_key(|&(turn, _)| turn.min(SHOWN));
    }
    let checkout = Checkout::find();
    ordered.into_iter().map(|(_, diagnostic)| annotation(diagnostic, &checkout)).collect()
}

fn annotation(diagnostic: &Located, checkout: &Checkout) -> String {
    let mut properties = String::new();
    if let Some(file) = &diagnostic.file {
        properties += &format!("file={},", escape_property(&for_terminal(&checkout.path_of(file))));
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
