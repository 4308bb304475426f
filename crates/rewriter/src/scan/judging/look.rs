//! What a string looks like, wherever it stands.

use crate::scan::words;

/// Words that make a run of lower-case words prose, and not a list of classes.
const FUNCTION_WORDS: &str = "a an and are at be been by can for has have in is not of on or the this to was were will with you your";

/// What only code holds: markup, styles, functions, templates and date formats.
const CODE_MARKS: &[&str] = &[
    "</",
    "/>",
    "=>",
    "();",
    "{{",
    "px ",
    "px;",
    "rgb(",
    "rgba(",
    "var(--",
    "sans-serif",
    "monospace",
    "MMM",
    "YYYY",
    "yyyy",
    "HH:mm",
    "h:mm",
    "===",
    "&&",
    "::",
    "###",
];

/// The first words of queries and of credentials.
const CODE_OPENERS: &str = "SELECT INSERT UPDATE DELETE CREATE ALTER DROP WITH WHERE GET POST PUT PATCH Bearer Authorization";

const MODIFIER_KEYS: [&str; 7] = ["Alt+", "Cmd+", "Control+", "Ctrl+", "Meta+", "Mod+", "Shift+"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    /// `Cart emptied.`, `Saving…`
    Sentence,
    /// `Your orders`
    Phrase,
    /// `First Name`, but also `Ada Lovelace`
    Title,
    /// `Cancel`
    Word,
    /// `in progress`
    LowerPhrase,
    /// `small`
    LowerWord,
    /// `FAQ`, `GitHub`
    Name,
}

impl Look {
    /// None for code. A placeholder should be given as a digit.
    pub fn of(text: &str) -> Option<Self> {
        let text = text.trim();
        if !words::has_words(text) || is_code(text) {
            return None;
        }
        let cores =
            text.split_whitespace().map(|it| it.trim_matches(|c: char| !c.is_alphanumeric()));
        let tokens: Vec<_> = cores.filter(|core| !core.is_empty()).collect();
        let words: Vec<_> =
            tokens.iter().copied().filter(|it| it.contains(char::is_alphabetic)).collect();
        if words.iter().filter(|word| is_plain(word)).count() * 2 < words.len() {
            return None;
        }
        let is_lower = |word: &&str| word.starts_with(char::is_lowercase);
        let is_finished = text.ends_with(['.', '!', '?', '…', '。', '！', '？']);
        let first = words.first()?;
        if tokens.len() == 1 && !first.starts_with(char::is_alphabetic) {
            return None;
        }
        if is_lower(first) {
            let is_prose = words.iter().any(|word| FUNCTION_WORDS.split(' ').any(|it| it == *word));
            let follows_value = text.starts_with(|c: char| c.is_ascii_digit());
            let has_class =
                words.iter().any(|word| !word.chars().all(|c| c.is_alphabetic() || c == '\''));
            return Some(match tokens.len() {
                _ if has_class && !is_prose => return None,
                1 => Self::LowerWord,
                _ if follows_value && is_finished => Self::Sentence,
                _ if follows_value && is_prose => Self::Phrase,
                _ => Self::LowerPhrase,
            });
        }
        Some(match tokens.len() {
            _ if is_finished => Self::Sentence,
            1 if first.chars().skip(1).any(char::is_uppercase) => Self::Name,
            1 => Self::Word,
            _ if words.iter().any(is_lower) => Self::Phrase,
            _ => Self::Title,
        })
    }
}

fn is_plain(word: &str) -> bool {
    word.chars().all(|c| c.is_alphanumeric() || "'’-/()".contains(c) || !c.is_ascii())
}

fn is_code(text: &str) -> bool {
    let opens_code = |(first, _): (&str, _)| CODE_OPENERS.split(' ').any(|word| word == first);
    CODE_MARKS.iter().any(|mark| text.contains(mark))
        || text.split_once(char::is_whitespace).is_some_and(opens_code)
        || MODIFIER_KEYS.iter().any(|key| text.starts_with(key))
        || text.starts_with(['<', '{', '/', '^', '\\'])
        || text.ends_with([';', '{', '}'])
        || text.starts_with("X-")
        || text.starts_with("Content-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prose_is_told_from_classes_formats_and_queries() {
        assert_eq!(Look::of("0 liked a post."), Some(Look::Sentence));
        assert_eq!(Look::of("Passwords don't match"), Some(Look::Phrase));
        assert_eq!(Look::of("Page 0"), Some(Look::Title));
        assert_eq!(Look::of("ArrowLeft"), Some(Look::Name));
        for code in
            ["flex items-center", "MMM d, yyyy", "SELECT a FROM b", "Bearer 0", "Users.List"]
        {
            assert_eq!(Look::of(code), None, "{code}");
        }
    }
}
