//! Picks the parser for each snippet, and decides what to say when one fails.

use potkit_po_model::{Diagnostic, Span};

use super::builder::Builder;
use super::flow::{self, Patch};
use super::nesting::{self, MAX_NESTING};
use super::parse_oxc::{self, Leniency, Verdict};
use super::{Language, Parser, Snippet, Tree, babel, parse_tree_sitter, stack};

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
        snippets.iter().for_each(|&snippet| append(&mut builder, snippet, parser));
        builder.finish()
    }
}

/// Adds `snippet` to the tree, or else the reason why not all of it is there.
pub(super) fn append(builder: &mut Builder<'_>, snippet: Snippet, parser: Parser) {
    let Outcome { fault, lost } = add(builder, snippet, parser);
    builder.patches.clear();
    builder.tree.diagnostics.extend(fault);
    builder.tree.complete &= !lost;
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
    if snippet.language != Language::JavaScript {
        return run_oxc(builder, snippet, Leniency::Recover);
    }
    Ok(match run_oxc(builder, snippet, Leniency::Reject)? {
        Verdict::Rejected(plain) => with_patches(builder, snippet, plain),
        verdict => verdict,
    })
}

/// Most of what Flow and Babel add to JavaScript is valid TSX, or nearly, and oxc is many times
/// faster than tree-sitter. `plain` is the error that the code has as JavaScript.
fn with_patches(builder: &mut Builder<'_>, snippet: Snippet, plain: Diagnostic) -> Verdict {
    /// Each patch costs another parse, so a large file gets few.
    const MAX_BYTES_PARSED: usize = 8 << 20;
    const MAX_PATCHES: usize = 400;
    let (source, range) = (builder.tree.source, snippet.span.range());
    let mut fault = plain.clone();
    for _ in 0..(MAX_BYTES_PARSED / (range.len() + 1)).clamp(1, MAX_PATCHES) {
        match run_oxc(builder, Snippet { language: Language::Tsx, ..snippet }, Leniency::Flow) {
            Ok(Verdict::Rejected(typed)) if typed.span > plain.span => fault = typed,
            // Code that gets no further as TSX is not Flow.
            Ok(Verdict::Rejected(_)) if builder.patches.is_empty() => {}
            Ok(Verdict::Rejected(_)) | Err(_) => break,
            Ok(verdict) => return verdict,
        }
        let is_usable = |patch: &Patch| {
            range.start <= patch.range.start
                && patch.range.end <= range.end
                && !builder.patches.contains(patch)
        };
        let of_flow = || flow::patches_for(source, fault.span.filter(|_| fault.span > plain.span)?);
        let patches = babel::patches_for(source, &fault).or_else(of_flow);
        let Some(patches) = patches.filter(|patches| patches.iter().all(is_usable)) else { break };
        builder.patches.extend(patches);
    }
    Verdict::Rejected(fault)
}

fn run_oxc(
    builder: &mut Builder<'_>,
    snippet: Snippet,
    leniency: Leniency,
) -> Result<Verdict, Diagnostic> {
    let nesting = measure(builder, snippet)?;
    let parse = || parse_oxc::add(builder, snippet, leniency);
    stack::for_parsing(&nesting, snippet.span.range().len(), parse).ok_or_else(|| {
        too_deep("there is not enough memory for the nesting of this code".to_owned(), snippet.span)
    })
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
