//! Diagnostics as text for a terminal.

use std::collections::BTreeMap;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use potkit_po_model::Position;
use potkit_project::{Located, Place};

use super::escape::{for_terminal, steers_display};
use super::{counted, severity_name};

/// How many diagnostics are shown with their source lines. Errors come before warnings.
const MAX_SNIPPETS: usize = 100;
/// How many are shown at all; those after the snippets get a line each.
const MAX_SHOWN: usize = 500;

pub(super) fn render(diagnostics: &[Located]) -> String {
    let (mut snippets, mut lines) = (String::new(), String::new());
    let mut left_out = BTreeMap::new();
    let mut next_error_rank = 0;
    let mut next_warning_rank =
        diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    for diagnostic in diagnostics {
        let rank =
            if diagnostic.is_error() { &mut next_error_rank } else { &mut next_warning_rank };
        match *rank {
            ..MAX_SNIPPETS => snippets += &with_source_lines(diagnostic),
            MAX_SNIPPETS..MAX_SHOWN => lines += &one_line(diagnostic),
            _ => *left_out.entry((severity_name(diagnostic), diagnostic.code)).or_insert(0) += 1,
        }
        *rank += 1;
    }
    if !left_out.is_empty() {
        let rest = counted(diagnostics.len() - MAX_SHOWN, "more diagnostic");
        lines += &format!("\n{rest} not shown; `--report short` lists all:\n");
        for ((severity, code), count) in left_out {
            lines += &format!("{count:>8} {severity}[{code}]\n");
        }
    }
    snippets + &lines
}

/// The form that editors and `grep` know from compilers.
pub(super) fn one_line(diagnostic: &Located) -> String {
    let file = for_terminal(diagnostic.file.as_deref().unwrap_or("potkit"));
    let place =
        diagnostic.place.as_ref().map(|at| format!(":{}:{}", at.start.line, at.start.column));
    let (severity, message) = (severity_name(diagnostic), for_terminal(&diagnostic.message));
    format!("{file}{}: {severity}[{}]: {message}\n", place.unwrap_or_default(), diagnostic.code)
}

fn with_source_lines(diagnostic: &Located) -> String {
    let file = diagnostic.file.as_deref().map(for_terminal);
    let primary = diagnostic.place.iter().map(|at| (at, AnnotationKind::Primary, None));
    let related = diagnostic.related.iter();
    let related =
        related.map(|(at, label)| (at, AnnotationKind::Context, Some(for_terminal(label))));
    let places = primary.chain(related);
    let snippets = places.clone().map(|(place, kind, label)| {
        let (line, highlight) = printable_line(place);
        let snippet =
            Snippet::source(line).path(file.clone()).line_start(place.start.line as usize);
        snippet.annotation(kind.span(highlight).label(label))
    });
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let group = Group::with_title(
        level.primary_title(for_terminal(&diagnostic.message)).id(diagnostic.code),
    )
    .elements(file.clone().filter(|_| diagnostic.place.is_none()).map(Origin::path))
    .elements(snippets)
    .elements(diagnostic.help.as_deref().map(|help| Level::HELP.message(for_terminal(help))));
    let rendered = Renderer::styled().render(&[group]) + "\n\n";
    places.fold(rendered, |rendered, (place, ..)| with_true_column(rendered, place))
}

/// The renderer counts columns from the start of the excerpt, which may not be that of the line.
fn with_true_column(rendered: String, place: &Place) -> String {
    let Position { line, column } = place.start;
    let counted = place.excerpt[..place.highlight.start].chars().count() + 1;
    rendered.replacen(&format!(":{line}:{counted}\n"), &format!(":{line}:{column}\n"), 1)
}

/// The renderer replaces the ASCII controls, but not all of the others.
fn printable_line(place: &Place) -> (String, Range<usize>) {
    let printable =
        |text: &str| text.replace(|c: char| !c.is_ascii() && steers_display(c), "\u{fffd}");
    let Place { excerpt, highlight, .. } = place;
    let before = printable(&excerpt[..highlight.start]);
    let marked = printable(&excerpt[highlight.clone()]);
    let range = before.len()..before.len() + marked.len();
    // A CI runner obeys `##[error]` anywhere in a line, and an escape would shift the underline.
    let line = before + &marked + &printable(&excerpt[highlight.end..]);
    (line.replace("##[", "##("), range)
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use potkit_po_model::{Diagnostic, Span};

    use super::*;

    fn span(text: &str, needle: &str) -> Span {
        let start = text.find(needle).unwrap();
        Span::new(start, start + needle.len())
    }

    fn shown(text: &str, diagnostics: impl IntoIterator<Item = Diagnostic>) -> String {
        let diagnostics = Located::locate(Path::new("ko.po"), text, diagnostics);
        anstream::adapter::strip_str(&render(&diagnostics)).to_string()
    }

    #[test]
    fn carets_stand_under_wide_characters() {
        let text = "msgid \"a\"\nmsgstr \"한글🙂 %s\"\n";
        let error = Diagnostic::error("x", "wrong").at(span(text, "%s")).with_help("mend it");
        let expected = r#"error[x]: wrong
 --> ko.po:2:13
  |
2 | msgstr "한글🙂 %s"
  |                ^^
  |
 ::: ko.po:1:7
  |
1 | msgid "a"
  |       --- source
  |
  = help: mend it

"#;
        assert_eq!(shown(text, [error.with_related(span(text, "\"a\""), "source")]), expected);
    }

    #[test]
    fn the_column_is_true_on_a_line_that_was_cut() {
        let text = format!("{}!{}", "é".repeat(5000), "x".repeat(5000));
        let report = shown(&text, [Diagnostic::error("x", "wrong").at(span(&text, "!"))]);
        assert!(report.contains("ko.po:1:5001\n") && report.len() < 600, "{report}");
    }

    #[test]
    fn a_flood_is_cut_short_but_its_errors_are_shown() {
        let warnings = std::iter::repeat_n(Diagnostic::warning("many", "minor"), 1000);
        let report = shown("", warnings.chain([Diagnostic::error("one", "grave")]));
        assert!(report.contains("error[one]: grave\n"), "{report}");
        assert_eq!(report.matches("minor").count(), MAX_SHOWN - 1);
        assert!(report.ends_with("     501 warning[many]\n"), "{report}");
    }
}
