//! Keeps text from being taken for a formula, a number or a date, and knows how spreadsheets save.

use std::borrow::Cow;

use potkit_po_model::encoding::Charset;
use potkit_po_model::plural::Locale;

/// Spreadsheets keep this in front of a cell that they read from CSV, and so take it for text.
const TEXT_MARK: char = '\'';

const TRUTH_VALUES: [&str; 12] = [
    "true",
    "false",
    "wahr",
    "falsch",
    "vrai",
    "faux",
    "verdadero",
    "falso",
    "vero",
    "waar",
    "onwaar",
    "verdadeiro",
];

/// `text` as a cell that comes back as it is.
pub(super) fn protected(text: &str) -> Cow<'_, str> {
    if is_at_risk(text) { format!("{TEXT_MARK}{text}").into() } else { text.into() }
}

/// The text of a cell that [`protected`] may have marked. Other apostrophes are text.
pub(super) fn unprotected(cell: &str) -> &str {
    cell.strip_prefix(TEXT_MARK).filter(|text| is_at_risk(text)).unwrap_or(cell)
}

fn is_at_risk(text: &str) -> bool {
    // A text that looks marked already needs a mark too, or it would lose its own.
    let text = text.trim_start_matches(TEXT_MARK);
    let core = text.trim();
    text.starts_with(['\t', '\r'])
        || core.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || core.starts_with('#') && core.ends_with(['!', '?', 'A'])
        || TRUTH_VALUES.iter().any(|value| value.eq_ignore_ascii_case(core))
        || may_be_a_value(core)
        // These would be taken for damage when they come back.
        || core.is_empty() && !text.is_empty()
        || is_error_value(text)
        || has_lost_letters(text, "")
}

/// Numbers, times and dates have a digit, and in any language at most a month and `AM` beside it.
fn may_be_a_value(text: &str) -> bool {
    let words =
        text.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty());
    let longer = words.clone().filter(|word| word.chars().count() > 2).count();
    text.contains(char::is_numeric)
        && !text.contains(['{', '<', '\n'])
        && longer <= 1
        && words.count() <= 3
        && !text.contains("$s")
        && !text.contains("$d")
}

/// Whether `cell` is what a spreadsheet shows for a formula that fails, in any language: `#NAME?`,
/// `#WERT!`, `#N/A` or `Err:502`.
pub(super) fn is_error_value(cell: &str) -> bool {
    let is_excels = |name: &str| {
        let is_shouted = name.chars().any(char::is_uppercase)
            && name.chars().all(|it| it.is_uppercase() || "/0!?¡¿".contains(it));
        is_shouted && (name.ends_with(['!', '?']) || name.contains('/') || name == "NV")
    };
    let is_calcs = |number: &str| number.len() == 3 && number.parse::<u16>().is_ok();
    cell.strip_prefix('#').is_some_and(is_excels) || cell.strip_prefix("Err:").is_some_and(is_calcs)
}

/// Whether `text` has `?` where a code page lacked its letters: at the start of a word, or inside one.
pub(super) fn has_lost_letters(text: &str, source: &str) -> bool {
    let has_stray_mark = |text: &str| {
        text.split_whitespace().any(|word| {
            let before_letter = |(at, _)| word[at + 1..].starts_with(char::is_lowercase);
            word.starts_with("??")
                || !word.contains('=') && word.match_indices('?').any(before_letter)
        })
    };
    let is_western = text.chars().all(|it| it <= '\u{ff}' || !it.is_alphabetic());
    is_western && has_stray_mark(text) && !has_stray_mark(source)
}

/// The code page that Excel on Windows saves plain CSV in, for somebody who writes `locale`.
pub fn usual_charset(locale: &str) -> Option<Charset> {
    let locale = Locale::parse(locale)?;
    let is_traditional =
        locale.script() == Some("Hant") || matches!(locale.region(), Some("TW" | "HK" | "MO"));
    Charset::from_name(match locale.language() {
        "af" | "ca" | "da" | "de" | "en" | "es" | "eu" | "fi" | "fr" | "ga" | "gl" | "id"
        | "is" | "it" | "ms" | "nb" | "nl" | "nn" | "no" | "pt" | "sv" => "windows-1252",
        "bs" | "cs" | "hr" | "hu" | "pl" | "ro" | "sk" | "sl" | "sq" => "windows-1250",
        "be" | "bg" | "mk" | "ru" | "uk" => "windows-1251",
        "el" => "windows-1253",
        "tr" => "windows-1254",
        "he" => "windows-1255",
        "ar" | "fa" | "ur" => "windows-1256",
        "et" | "lt" | "lv" => "windows-1257",
        "th" => "windows-874",
        "ja" => "Shift_JIS",
        "ko" => "EUC-KR",
        "zh" if is_traditional => "Big5",
        "zh" => "GBK",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damage_is_told_from_text() {
        for cell in ["#N/A", "#NAME?", "#DIV/0!", "#¿NOMBRE?", "#ЗНАЧ!", "#NV", "Err:502"] {
            assert!(is_error_value(cell), "{cell}");
        }
        for cell in ["#1!", "#Treffer!", "#TODO", "Err: none", "'#N/A"] {
            assert!(!is_error_value(cell), "{cell}");
        }
        for text in ["??????? ?????", "Otw?rz", "?ywno??"] {
            assert!(has_lost_letters(text, "Open"), "{text}");
        }
        for text in ["Wirklich??", "Ouvrir ?", "Siehe /hilfe?lang=de", "Открыть?да"] {
            assert!(!has_lost_letters(text, "Open"), "{text}");
        }
        assert!(!has_lost_letters("Nimm a?b", "Use a?b"));
    }

    #[test]
    fn only_what_a_spreadsheet_would_change_is_marked() {
        for text in [
            "=1+1", " +49", "-", "@me", "007", "1/2", "3 May", "12:30 PM", "50%", "1e5", "TRUE",
            "'=x",
        ] {
            assert_eq!(protected(text), format!("'{text}"));
            assert_eq!(unprotected(&protected(text)), text);
        }
        for text in
            ["Door", "'tis the season", "Step 2 of the setup", "%d files", "%1$s left", "{0} items"]
        {
            assert_eq!(protected(text), text);
            assert_eq!(unprotected(text), text);
        }
    }
}
