//! Reads a very large script a few statements at a time. oxc's tree takes nearly twenty times as
//! much memory as minified code, and this way only that of one piece is held.
//!
//! Where to cut is a guess, which the parser then confirms: if a piece is a whole program, the cut
//! is between two statements of the top level.

use potkit_po_model::Span;

use super::builder::Builder;
use super::parse_oxc::{self, Leniency, Verdict};
use super::{Snippet, SnippetKind};

const PIECE_BYTES: usize = 512 << 10;
/// How much code is searched for the best cut.
const WINDOW_BYTES: usize = 128 << 10;
/// A bundle that is all one function has no cut, and should not be parsed many times to learn that.
const MAX_MISSES_IN_A_ROW: usize = 3;

/// None of these can continue the statement before it.
const DECLARATIONS: [&str; 6] = ["function ", "var ", "let ", "const ", "class ", "export "];

/// Adds pieces from the start of `script` as long as they are sound, and returns what is left.
pub(super) fn add_leading(builder: &mut Builder<'_>, mut script: Snippet) -> Snippet {
    let mut misses = 0;
    while script.kind == SnippetKind::Script && misses < MAX_MISSES_IN_A_ROW {
        let code = &builder.tree.source.as_bytes()[script.span.range()];
        let length = PIECE_BYTES + misses * WINDOW_BYTES;
        if code.len() < length + PIECE_BYTES {
            break;
        }
        let cut = best_cut(&code[length..length + WINDOW_BYTES]);
        let end = cut.map(|cut| script.span.start + (length + cut) as u32);
        let is_sound = |&end: &u32| {
            let piece = Snippet { span: Span { end, ..script.span }, ..script };
            matches!(parse_oxc::add(builder, piece, Leniency::Piece), Ok(Verdict::Valid))
        };
        match end.filter(is_sound) {
            Some(end) => (script.span.start, misses) = (end, 0),
            None => misses += 1,
        }
    }
    script
}

/// The end of a statement that a declaration follows, inside as few braces as can be found.
fn best_cut(code: &[u8]) -> Option<usize> {
    let mut depth = 0_isize;
    let cuts = memchr::memchr3_iter(b'{', b'}', b';', code).filter_map(|at| {
        depth += isize::from(code[at] == b'{') - isize::from(code[at] == b'}');
        let next = code[at + 1..].trim_ascii_start();
        let declares = DECLARATIONS.iter().any(|word| next.starts_with(word.as_bytes()));
        (declares && code[at] != b'{').then_some((depth, at + 1))
    });
    cuts.min().map(|(_, cut)| cut)
}

#[cfg(test)]
mod tests {
    use super::super::{Language, Parser, Tree};
    use super::*;

    /// How much of `source` is read in pieces. The tree must be the one that a single parse gives.
    fn bytes_in_pieces(source: &str) -> usize {
        let script = Snippet::whole(source, Language::JavaScript);
        let mut whole = Builder::new(source);
        assert!(matches!(parse_oxc::add(&mut whole, script, Leniency::Reject), Ok(Verdict::Valid)));
        let (whole, cut) = (whole.finish(), Tree::parse(source, script.language, Parser::Auto));
        let nodes = |tree: &Tree<'_>| -> Vec<_> {
            tree.nodes.iter().map(|it| (it.kind, it.span, it.parent, it.end, it.scope)).collect()
        };
        assert!(nodes(&whole) == nodes(&cut) && whole.comments == cut.comments && cut.complete);
        add_leading(&mut Builder::new(source), script).span.start as usize
    }

    fn filled_with(code: &str) -> String {
        code.repeat(5 * PIECE_BYTES / 2 / code.len())
    }

    #[test]
    fn a_flat_bundle_is_cut_between_its_statements() {
        let code = format!("function f(){{a();var b='{}'}}/* c */var d=f();", "text ".repeat(50));
        assert!(bytes_in_pieces(&filled_with(&code)) >= PIECE_BYTES);
    }

    #[test]
    fn what_only_looks_like_the_end_of_a_statement_is_no_cut() {
        let inside = filled_with(&format!("{};var b=1;", "a".repeat(200)));
        for (start, end) in [("(()=>{", "})()"), ("f();//", ""), ("/*", "*/"), ("`", "`")] {
            assert_eq!(bytes_in_pieces(&[start, &inside, end].concat()), 0, "{start}");
        }
    }
}
