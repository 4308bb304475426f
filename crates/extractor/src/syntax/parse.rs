//! Picks the parser for each snippet.

use super::builder::Builder;
use super::{Language, Parser, Snippet, Tree, lower_oxc};

impl<'s> Tree<'s> {
    /// Parses a script. Faults become [`diagnostics`](Self::diagnostics).
    pub fn parse(source: &'s str, language: Language, parser: Parser) -> Self {
        Self::parse_snippets(source, &[Snippet::whole(source, language)], parser)
    }

    /// Parses parts of `source`, given in source order, into one tree.
    ///
    /// The parts share the top-level scope, so a template expression sees a script's imports.
    pub fn parse_snippets(source: &'s str, snippets: &[Snippet], _parser: Parser) -> Self {
        let mut builder = Builder::new(source);
        for &snippet in snippets {
            builder.offset = snippet.span.start;
            if let Err(fault) = lower_oxc::lower(&mut builder, snippet) {
                builder.tree.diagnostics.push(fault);
                builder.tree.complete = false;
            }
        }
        builder.finish()
    }
}
