//! Code that comes in parts with scopes between them, as that of a template does.

use super::builder::Builder;
use super::{Kind, Parser, Snippet, Tree, parse};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Part {
    Code(Snippet),
    /// An arrow function, whose parameters hold for the parts up to the matching `Leave`.
    Enter(Snippet),
    /// Ends the innermost scope at this offset.
    Leave(u32),
}

impl<'s> Tree<'s> {
    /// Parses each part alone, so that an error in one spares the others.
    pub(crate) fn parse_parts(source: &'s str, parts: &[Part], parser: Parser) -> Self {
        let mut builder = Builder::new(source);
        // For each open scope, whether its function could be parsed.
        let mut scopes = Vec::new();
        for &part in parts {
            match part {
                Part::Code(snippet) => parse::append(&mut builder, snippet, parser),
                Part::Enter(snippet) => {
                    let statement = builder.tree.nodes.len();
                    parse::append(&mut builder, snippet, parser);
                    let added = &builder.tree.nodes[statement..];
                    let is_function = added.get(1).is_some_and(|node| {
                        node.kind == Kind::Function && node.end as usize == statement + added.len()
                    });
                    if is_function {
                        builder.reopen(statement as u32 + 1);
                    }
                    scopes.push(is_function);
                }
                Part::Leave(end) => {
                    if scopes.pop() == Some(true) {
                        // The function, and the statement that it is.
                        builder.close_at(end);
                        builder.close_at(end);
                    }
                }
            }
        }
        builder.finish()
    }
}
