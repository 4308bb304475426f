//! Says what is wrong where an entry breaks the grammar, and finds the next entry.

use super::invisible::invisible_name;
use super::lexer::{Keyword, Kind, Lexer, Token};
use crate::{Diagnostic, Span};

/// What the grammar needed at the place of an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Expected {
    Id,
    Quoted,
    Translation,
    /// `msgstr[n]`.
    Form(usize),
    NextEntry,
}

/// Whether `token` can only be the start of another entry, given the tokens after it.
pub(super) fn starts_entry(mut token: Token, mut after: Lexer<'_>) -> bool {
    while token.kind == Kind::Comment {
        token = after.next();
    }
    matches!(
        token.kind,
        Kind::Keyword(Keyword::Context | Keyword::Id | Keyword::Domain) | Kind::End
    )
}

/// The error for meeting `found` after the keyword at `last_keyword`.
pub(super) fn describe(
    text: &str,
    expected: Expected,
    found: Token,
    found_next_entry: bool,
    last_keyword: Span,
) -> Diagnostic {
    use Keyword::Translation;
    let at_found = |message: String, help: &str| {
        Diagnostic::error("po-syntax", message).at(Span::from(found.range())).with_help(help)
    };
    let at_keyword = |message: String, help: &str| at_found(message, help).at(last_keyword);
    let invisible = text[found.range()].chars().find_map(invisible_name);
    if let Some(name) = invisible.filter(|_| !text[found.range()].starts_with(['"', '#'])) {
        return at_found(
            format!("there is {name} outside the quotes"),
            "delete it; it cannot be seen",
        );
    }
    let written: String = text[found.range()].chars().take(30).collect();
    match (expected, found.kind) {
        (_, Kind::Unknown) => at_found(
            format!("unexpected `{written}`"),
            "text belongs in double quotes, and a quote inside it is written `\\\"`",
        ),
        (Expected::Quoted, _) => at_keyword(
            format!("`{}` has no string", &text[last_keyword.range()]),
            "put the text after it in double quotes",
        ),
        (Expected::Id, _) if found_next_entry => {
            at_keyword("this entry has no msgid".into(), "add the msgid, or remove these lines")
        }
        (Expected::Translation | Expected::Form(_), _) if found_next_entry => at_keyword(
            "this entry has no msgstr".into(),
            "add `msgstr \"\"`, or `msgstr[0] \"\"` after a msgid_plural",
        ),
        (_, Kind::Comment) => {
            at_found("a comment stands inside an entry".into(), "move it above the msgid")
        }
        (Expected::NextEntry, Kind::Keyword(Translation(_))) => {
            at_found("this entry has a second msgstr".into(), "keep one of the two")
        }
        (Expected::Translation, Kind::Keyword(Translation(Some(_)))) => at_found(
            format!("`{written}` needs a msgid_plural"),
            "add the msgid_plural, or write plain `msgstr`",
        ),
        (Expected::Form(form), Kind::Keyword(Translation(_))) => at_found(
            format!("expected `msgstr[{form}]`, found `{written}`"),
            "the forms of a plural entry are numbered from 0, each once and in order",
        ),
        (_, Kind::Quoted { .. } | Kind::Unclosed) => at_found(
            "this string follows no keyword".into(),
            "put msgid or msgstr before it, or mark it like the line that it continues",
        ),
        _ => at_found(
            format!("`{written}` is out of place"),
            "an entry is msgctxt (optional), msgid, msgid_plural (optional), then msgstr",
        ),
    }
}
