//! Picks the parser for each snippet, and decides what to say when one fails.

use potkit_po_model::Diagnostic;

use super::builder::Builder;
use super::flow::{self, Patch};
use super::parse_oxc::{self, Leniency, Verdict};
use super::{Language, Parser, Snippet, Tree, babel, parse_tree_sitter, pieces};

impl<'s> Tree<'s> {
    /// Parses a script. Errors become [`diagnostics`](Self::diagnostics).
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
    let Outcome { error, is_incomplete } = add(builder, snippet, parser);
    builder.patches.clear();
    builder.tree.diagnostics.extend(error);
    builder.tree.complete &= !is_incomplete;
}

#[derive(Default)]
struct Outcome {
    error: Option<Diagnostic>,
    /// Whether some of the code may be missing from the tree.
    is_incomplete: bool,
}

impl Outcome {
    fn incomplete(error: Diagnostic, help: &str) -> Self {
        Self { error: Some(error.with_help(help)), is_incomplete: true }
    }
}

const NOTHING_READ: &str = "no message is taken from this code until it is mended";
const PARTLY_READ: &str = "messages near the error may be missed until it is mended";
const PAST_LIMIT: &str = "split the code up, or exclude the file";

fn add(builder: &mut Builder<'_>, snippet: Snippet, parser: Parser) -> Outcome {
    if parser == Parser::TreeSitter {
        return with_tree_sitter(builder, snippet, None);
    }
    let snippet = pieces::add_leading(builder, snippet);
    match with_oxc(builder, snippet) {
        Err(refusal) => Outcome::incomplete(refusal, PAST_LIMIT),
        Ok(Verdict::Valid) => Outcome::default(),
        Ok(Verdict::Readable(error)) => Outcome { error: Some(error), is_incomplete: false },
        Ok(Verdict::Recovered(error)) => Outcome::incomplete(error, PARTLY_READ),
        Ok(Verdict::Rejected(error)) if parser == Parser::Oxc => {
            Outcome::incomplete(error, NOTHING_READ)
        }
        Ok(Verdict::Rejected(error)) => with_tree_sitter(builder, snippet, Some(error)),
    }
}

fn with_oxc(builder: &mut Builder<'_>, snippet: Snippet) -> Result<Verdict, Diagnostic> {
    if snippet.language != Language::JavaScript {
        return parse_oxc::add(builder, snippet, Leniency::Recover);
    }
    match parse_oxc::add(builder, snippet, Leniency::Reject)? {
        Verdict::Rejected(plain) => with_patches(builder, snippet, plain),
        verdict => Ok(verdict),
    }
}

/// Most of what Flow and Babel add to JavaScript is valid TSX, or nearly, and oxc is many times
/// faster than tree-sitter. `plain` is the error that the code has as JavaScript.
fn with_patches(
    builder: &mut Builder<'_>,
    snippet: Snippet,
    plain: Diagnostic,
) -> Result<Verdict, Diagnostic> {
    /// Each patch costs another parse, so a large file gets few.
    const MAX_BYTES_PARSED: usize = 8 << 20;
    const MAX_PATCHES: usize = 400;
    let (source, range) = (builder.tree.source, snippet.span.range());
    let mut error = plain.clone();
    for _ in 0..(MAX_BYTES_PARSED / (range.len() + 1)).clamp(1, MAX_PATCHES) {
        match parse_oxc::add(
            builder,
            Snippet { language: Language::Tsx, ..snippet },
            Leniency::Flow,
        )? {
            Verdict::Rejected(typed) if typed.span > plain.span => error = typed,
            // Code that gets no further as TSX is not Flow.
            Verdict::Rejected(_) if builder.patches.is_empty() => {}
            Verdict::Rejected(_) => break,
            verdict => return Ok(verdict),
        }
        let is_usable = |patch: &Patch| {
            range.start <= patch.range.start
                && patch.range.end <= range.end
                && !builder.patches.contains(patch)
        };
        let of_flow = || flow::patches_for(source, error.span.filter(|_| error.span > plain.span)?);
        let patches = babel::patches_for(source, &error).or_else(of_flow);
        let Some(patches) = patches.filter(|patches| patches.iter().all(is_usable)) else { break };
        builder.patches.extend(patches);
    }
    Ok(Verdict::Rejected(error))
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
        Err(refusal) if refusal.code == "nesting-too-deep" => {
            return Outcome::incomplete(refusal, PAST_LIMIT);
        }
        Err(refusal) => return Outcome::incomplete(exact.unwrap_or(refusal), NOTHING_READ),
    };
    let own = reading
        .error
        .map(|span| Diagnostic::warning("syntax-error", "this code cannot be parsed").at(span));
    let error = if reading.is_flow { own } else { exact.or(own) };
    error.map_or_else(Outcome::default, |error| Outcome::incomplete(error, PARTLY_READ))
}
