//! Picks the parser for each snippet, and decides what to say when one fails.

use potkit_po_model::{Diagnostic, Span};

use super::builder::Builder;
use super::nesting::{self, MAX_NESTING};
use super::parse_oxc::{self, Leniency, Verdict};
use super::{Language, Parser, Snippet, Tree, parse_tree_sitter, stack};

impl<'s> Tree<'s> {
    /// Parses a script. Faults become [`diagnostics`](Self::diagnostics).
    pub fn parse(source: &'s str, language: Language, parser: Parser) -> Self {
        Self::parse_snippets(source, &[Snippet::whole(source, language)], parser)
    }

    /// Parses parts of `source`, given in source order, into one tree.
    ///
    /// The parts share the top-level scope, so a template expression sees a script's imports.
    pub fn parse_snippets(source: &'s str, snippets: &[Snippet], parser: Parser) -> Self {
        let mut builder = Builder::new(source);
        for &snippet in snippets {
            let Outcome { fault, lost } = add(&mut builder, snippet, parser);
            builder.tree.diagnostics.extend(fault);
            builder.tree.complete &= !lost;
        }
        builder.finish()
    }
}

#[derive(Default)]
struct Outcome {
    fault: Option<Diagnostic>,
    /// Whether some of the code is not in the tree.
    lost: bool,
}

impl Outcome {
    fn lost(fault: Diagnostic, help: &str) -> Self {
        Self { fault: Some(fault.with_help(help)), lost: true }
    }
}

const NOTHING_READ: &str = "no message is taken from this code until it is mended";

fn add(builder: &mut Builder<'_>, snippet: Snippet, parser: Parser) -> Outcome {
    let first = match parser {
        Parser::TreeSitter => measure(builder, snippet).map(|_| None),
        Parser::Auto | Parser::Oxc => with_oxc(builder, snippet).map(Some),
    };
    match first {
        Err(refusal) => Outcome::lost(refusal, "split the code up, or exclude the file"),
        Ok(Some(Verdict::Valid)) => Outcome::default(),
        Ok(Some(Verdict::Recovered(fault))) => Outcome { fault: Some(fault), lost: false },
        Ok(Some(Verdict::Rejected(fault))) if parser == Parser::Oxc => {
            Outcome::lost(fault, NOTHING_READ)
        }
        Ok(Some(Verdict::Rejected(fault))) => with_tree_sitter(builder, snippet, Some(fault)),
        Ok(None) => with_tree_sitter(builder, snippet, None),
    }
}

fn measure(builder: &Builder<'_>, snippet: Snippet) -> Result<nesting::Nesting, Diagnostic> {
    nesting::measure(&builder.tree.source[snippet.span.range()], snippet.language).map_err(|offset| {
        let at = snippet.span.start as usize + offset;
        too_deep(format!("this code nests deeper than the limit of {MAX_NESTING} levels, so it is not read"), Span::new(at, at))
    })
}

fn too_deep(problem: String, span: Span) -> Diagnostic {
    Diagnostic::warning("nesting-too-deep", problem).at(span)
}

fn with_oxc(builder: &mut Builder<'_>, snippet: Snippet) -> Result<Verdict, Diagnostic> {
    let mut attempt = |language, leniency| {
        let snippet = Snippet { language, ..snippet };
        let nesting = measure(builder, snippet)?;
        let parse = || parse_oxc::add(builder, snippet, leniency);
        stack::for_parsing(&nesting, snippet.span.range().len(), parse).ok_or_else(|| {
            too_deep(
                "there is not enough memory for the nesting of this code".to_owned(),
                snippet.span,
            )
        })
    };
    if snippet.language != Language::JavaScript {
        return attempt(snippet.language, Leniency::Recover);
    }
    match attempt(Language::JavaScript, Leniency::Reject)? {
        // Most Flow is valid TSX too, and oxc is many times faster than tree-sitter.
        Verdict::Rejected(plain) => Ok(match attempt(Language::Tsx, Leniency::Flow) {
            Ok(Verdict::Rejected(typed)) if typed.span <= plain.span => Verdict::Rejected(plain),
            Ok(verdict) => verdict,
            Err(_) => Verdict::Rejected(plain),
        }),
        verdict => Ok(verdict),
    }
}

/// `exact` is the error that oxc found, which is better placed than tree-sitter's, but which is
/// no error if the code is Flow.
fn with_tree_sitter(
    builder: &mut Builder<'_>,
    snippet: Snippet,
    exact: Option<Diagnostic>,
) -> Outcome {
    let reading = match parse_tree_sitter::add(builder, snippet) {
        Ok(reading) => reading,
        Err(refusal) => return Outcome::lost(exact.unwrap_or(refusal), NOTHING_READ),
    };
    let own = reading
        .error
        .map(|span| Diagnostic::warning("syntax-error", "this code cannot be parsed").at(span));
    let lost = own.is_some();
    match if reading.is_flow { own } else { exact.or(own) } {
        Some(fault) if lost => {
            Outcome::lost(fault, "messages near the error may be missed until it is mended")
        }
        fault => Outcome { fault, lost },
    }
}
