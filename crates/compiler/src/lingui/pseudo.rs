//! Lingui's pseudo-locales, in which each letter is replaced by one that looks like it.

use potkit_po_model::lingui::{self, Token, TokenKind};
use potkit_po_model::placeholder;

const PLAIN: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ACCENTED: &str = "àƀćďēƒĝĥĩĴķĺḿńōƥǫŕśţũvŵxŷźÀßĆĎĒƑĜĤĨĵĶĹḾŃŌƤǪŔŚŢŨVŴXŶŹ";

/// `message` with accents on its prose. Arguments, selectors and tags stay as they are.
pub(super) fn pseudolocalized(message: &str) -> String {
    let mut is_prose = vec![false; message.len()];
    mark_texts(&lingui::parse(message).unwrap_or_default(), &mut is_prose);
    placeholder::tags(message).for_each(|tag| is_prose[tag.range()].fill(false));
    let accented = |letter| ACCENTED.chars().nth(PLAIN.find(letter)?);
    let characters = message.char_indices();
    characters.map(|(at, c)| accented(c).filter(|_| is_prose[at]).unwrap_or(c)).collect()
}

fn mark_texts(tokens: &[Token<'_>], is_prose: &mut [bool]) {
    for token in tokens {
        match &token.kind {
            TokenKind::Text(_) => is_prose[token.span.range()].fill(true),
            TokenKind::Choice { cases, .. } => {
                cases.iter().for_each(|case| mark_texts(&case.tokens, is_prose));
            }
            _ => {}
        }
    }
}
