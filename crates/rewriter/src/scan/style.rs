//! The habits of a file, which new lines in it follow.

use potkit_extractor::syntax::{Kind, Node, Tree};

pub(super) struct Style {
    pub quote: char,
    pub semicolon: &'static str,
    pub newline: &'static str,
}

impl Style {
    pub fn of(tree: &Tree<'_>) -> Self {
        let first_string = tree.nodes_of(Kind::String).next();
        let first_line = tree.source().split_inclusive('\n').next().unwrap_or_default();
        let may_end_in_semicolon =
            |node: &Node<'_>| matches!(node.kind(), Kind::Import | Kind::Let | Kind::Return);
        // Leaving it out is safe only where no line begins with what could continue a statement.
        let continues = |node: Node<'_>| {
            node.kind() == Kind::ExpressionStatement
                && node.text().starts_with(crate::placement::CONTINUATIONS)
        };
        let omits_semicolons =
            tree.nodes().find(may_end_in_semicolon).is_some_and(|node| !node.text().ends_with(';'))
                && !tree.root().children().any(continues);
        Self {
            quote: if first_string.is_some_and(|s| s.text().starts_with('\'')) {
                '\''
            } else {
                '"'
            },
            semicolon: if omits_semicolons { "" } else { ";" },
            newline: if first_line.ends_with("\r\n") { "\r\n" } else { "\n" },
        }
    }
}
