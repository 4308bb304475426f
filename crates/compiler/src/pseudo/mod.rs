//! Pseudo-locales: made-up translations that show untranslated, cut-off and unmirrored text.

mod prose;

use potkit_po_model::directive::{self, Format};
use potkit_po_model::gnu::GnuVersion;
use potkit_po_model::{Catalog, Header, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::rule::Rule;

const ACCENTED_LOWER: [char; 26] = [
    'á', 'ƀ', 'ç', 'ð', 'é', 'ƒ', 'ĝ', 'ĥ', 'î', 'ĵ', 'ķ', 'ļ', 'ɱ', 'ñ', 'ö', 'þ', 'ǫ', 'ŕ', 'š',
    'ţ', 'û', 'ṽ', 'ŵ', 'ẋ', 'ý', 'ž',
];
const ACCENTED_UPPER: [char; 26] = [
    'Å', 'Ɓ', 'Ç', 'Ð', 'É', 'Ƒ', 'Ĝ', 'Ĥ', 'Î', 'Ĵ', 'Ķ', 'Ļ', 'Ṁ', 'Ñ', 'Ö', 'Þ', 'Ǫ', 'Ŕ', 'Š',
    'Ţ', 'Û', 'Ṽ', 'Ŵ', 'Ẋ', 'Ý', 'Ž',
];

/// The mark gives the paragraph its direction, and the override turns the letters around.
const BEGIN_RIGHT_TO_LEFT: &str = "\u{200f}\u{202e}";
const END_RIGHT_TO_LEFT: &str = "\u{202c}\u{200f}";

/// How a pseudo-locale changes text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum PseudoStyle {
    /// Accented letters in brackets, to find text that is not translated.
    #[default]
    Accented,
    /// Accented and lengthened, to find text that does not fit.
    Long,
    /// Each word runs from right to left, to find layout that is not mirrored.
    Rtl,
}

/// Settings of a pseudo-locale.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PseudoOptions {
    /// How text is changed.
    pub style: PseudoStyle,
    /// By how many percent [`PseudoStyle::Long`] lengthens text.
    pub expansion: u8,
    /// The language of the msgids, whose plural rule the pseudo-locale takes.
    pub source_locale: String,
}

impl Default for PseudoOptions {
    fn default() -> Self {
        Self { style: PseudoStyle::default(), expansion: 40, source_locale: "en".to_owned() }
    }
}

/// `template` with every message translated into the pseudo-locale called `locale`.
///
/// Its entries keep their places, so diagnostics about them point into the template.
pub fn pseudo_catalog(template: &Catalog, locale: &str, options: &PseudoOptions) -> Catalog {
    let rule = Rule::of_source_text(&options.source_locale);
    let mut entries: Vec<_> = template.entries.iter().filter(|e| !e.obsolete).cloned().collect();
    for entry in &mut entries {
        if !entry.is_header() {
            let formats: Vec<_> =
                directive::formats_of(&entry.flags, GnuVersion::default()).collect();
            let forms = rule.source_forms(entry).into_iter();
            let forms: Vec<Text> =
                forms.map(|form| pseudo_translate(form, &formats, options).into()).collect();
            entry.translations = forms;
        }
        entry.set_fuzzy(false);
        entry.previous = None;
    }
    let mut catalog = template.with_entries(entries);
    catalog.encoding = catalog.encoding.converted_to(Default::default());
    let header = catalog.header().with_charset("UTF-8");
    catalog.set_header(Header(&header).with("Language", locale));
    catalog.set_header_field("Plural-Forms", &rule.rule.to_string());
    catalog
}

/// The pseudo-translation of `text`. Placeholders, ICU syntax, markup and links stay as they are,
/// and so does white space at either end.
///
/// ```
/// use potkit_compiler::{PseudoOptions, pseudo_text};
///
/// let text = pseudo_text("Hello <b>${ name }</b>\n", &PseudoOptions::default());
/// assert_eq!(text, "[Ĥéļļö <b>${ name }</b>]\n");
/// ```
pub fn pseudo_text(text: &str, options: &PseudoOptions) -> String {
    pseudo_translate(text, &[], options)
}

/// Whether `text` has the marks that [`pseudo_text`] leaves, in any style.
pub fn is_pseudo_text(text: &str) -> bool {
    let text = text.trim();
    text.starts_with('[') && text.ends_with(']') || text.contains(BEGIN_RIGHT_TO_LEFT)
}

/// The directives of `formats`, which the entry's flags name, stay as they are too.
fn pseudo_translate(text: &str, formats: &[Format], options: &PseudoOptions) -> String {
    let (before, rest) = text.split_at(text.len() - text.trim_start().len());
    let (core, after) = rest.split_at(rest.trim_end().len());
    if core.is_empty() {
        return text.to_owned();
    }
    let is_prose = prose::mask(core, formats);
    let characters = core.char_indices().map(|(at, character)| (character, is_prose[at]));
    let changed = match options.style {
        PseudoStyle::Accented => accented(characters, 0),
        PseudoStyle::Long => accented(characters, options.expansion.into()),
        PseudoStyle::Rtl => right_to_left(characters),
    };
    [before, &changed, after].concat()
}

/// Length is added by repeating vowels, so that the text still wraps and reads like words.
fn accented(characters: impl Iterator<Item = (char, bool)>, expansion: usize) -> String {
    let mut text = String::from("[");
    let mut owed_percent = 0;
    for (character, is_prose) in characters {
        if !is_prose {
            text.push(character);
            continue;
        }
        owed_percent += expansion;
        let can_repeat = "aeiouyAEIOUY".contains(character)
            || !character.is_ascii() && character.is_alphabetic();
        let repeats = if can_repeat { owed_percent / 100 } else { 0 };
        owed_percent -= 100 * repeats;
        text.extend(std::iter::repeat_n(accent(character), 1 + repeats));
    }
    text.extend(std::iter::repeat_n('~', owed_percent.div_ceil(100)));
    text + "]"
}

fn accent(character: char) -> char {
    match character {
        'a'..='z' => ACCENTED_LOWER[character as usize - 'a' as usize],
        'A'..='Z' => ACCENTED_UPPER[character as usize - 'A' as usize],
        _ => character,
    }
}

fn right_to_left(characters: impl Iterator<Item = (char, bool)>) -> String {
    let (mut text, mut in_word) = (String::new(), false);
    for (character, is_prose) in characters {
        let is_letter = is_prose && character.is_alphabetic();
        if is_letter != in_word {
            text.push_str(if is_letter { BEGIN_RIGHT_TO_LEFT } else { END_RIGHT_TO_LEFT });
            in_word = is_letter;
        }
        text.push(character);
    }
    text + if in_word { END_RIGHT_TO_LEFT } else { "" }
}
