//! Tells words for people from other text.

/// What looks like a word but is the same in most languages.
const SYMBOLS: &[&str] = &[
    "px", "pt", "em", "rem", "vh", "vw", "dpi", "ms", "kb", "mb", "gb", "tb", "kib", "mib", "gib",
    "utc", "gmt",
];

/// Whether `text` holds a word. A placeholder should be given as a digit, so that `${n}px` holds none.
pub(super) fn has_words(text: &str) -> bool {
    text.split_whitespace().any(is_word)
}

/// Whether all of `text` is a name such as `close-icon`, which `e-mail` is not.
pub(super) fn is_slug(text: &str) -> bool {
    let is_part = |part: &str| part.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit());
    text.find('-').is_some_and(|dash| dash > 1) && text.split('-').all(is_part)
}

fn is_word(token: &str) -> bool {
    if token.chars().any(is_unspaced_script) {
        return true;
    }
    let core = token.trim_matches(|c: char| !c.is_alphanumeric() && c != '_');
    let has_two_letters = pairs(core).any(|(a, b)| a.is_alphabetic() && b.is_alphabetic());
    let is_symbol = SYMBOLS.iter().any(|symbol| symbol.eq_ignore_ascii_case(core));
    has_two_letters && !is_symbol && !is_code(token, core)
}

/// Whether `token`, which is `core` between signs, is an address, a path, a name or a measure.
fn is_code(token: &str, core: &str) -> bool {
    let is_camel_case = core.starts_with(|c: char| c.is_ascii_lowercase())
        && core.contains(|c: char| c.is_ascii_uppercase());
    let has_inner_dot = pairs(core).any(|(a, b)| a == '.' && b.is_ascii_lowercase());
    let is_measure = core.starts_with(|c: char| c.is_ascii_digit())
        && core.chars().filter(|c| c.is_alphabetic()).count() < 4;
    is_camel_case
        || has_inner_dot
        || is_measure
        || core.contains(['_', '@', '=', '\\', '{'])
        || core.contains("://")
        || token.starts_with(['/', '#', '@', '&', '$'])
        || token.starts_with("--")
}

/// Chinese, Japanese and Korean, in which one character can be a word.
fn is_unspaced_script(character: char) -> bool {
    character.is_alphabetic()
        && matches!(character, '\u{3040}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}')
}

fn pairs(text: &str) -> impl Iterator<Item = (char, char)> {
    text.chars().zip(text.chars().skip(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_told_from_code() {
        for text in ["OK", "Save…", "(optional)", "0 of 0", "Да", "次", "E-mail:", "and/or"] {
            assert!(has_words(text), "{text}");
        }
        let code =
            ["", "x", "×", "0px", "0 KB", "a@b.org", "https://x.org/a", "plone.org", "/a/bc"];
        for text in code.into_iter().chain(["userName", "MAX_SIZE", "#fff", "1.5%", "--force"]) {
            assert!(!has_words(text), "{text}");
        }
        assert!(is_slug("row-0") && !is_slug("e-mail") && !is_slug("Add-ons") && !is_slug("add"));
    }
}
