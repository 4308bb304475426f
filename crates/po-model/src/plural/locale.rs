//! Locale names in the spellings of gettext (`pt_BR`, `sr@latin`) and of the web (`zh-Hant`).

use std::fmt;

use super::{PluralRule, languages};

/// Withdrawn codes and three-letter spellings, with the codes that CLDR uses for them.
const LANGUAGE_ALIASES: &[(&str, &str)] = &[
    ("bel", "be"),
    ("cmn", "zh"),
    ("cnr", "sr"),
    ("dzo", "dz"),
    ("in", "id"),
    ("iw", "he"),
    ("ji", "yi"),
    ("jw", "jv"),
    ("kir", "ky"),
    ("kmr", "ku"),
    ("mo", "ro"),
    ("oci", "oc"),
    ("sh", "sr"),
    ("snd", "sd"),
    ("tah", "ty"),
    ("tl", "fil"),
];

/// The `@` modifiers that name a script.
const SCRIPT_MODIFIERS: &[(&str, &str)] = &[
    ("arabic", "Arab"),
    ("cyrillic", "Cyrl"),
    ("cyrl", "Cyrl"),
    ("devanagari", "Deva"),
    ("latin", "Latn"),
    ("latn", "Latn"),
    ("shaw", "Shaw"),
];

/// A locale name, taken apart. It displays as a BCP 47 tag.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Locale {
    language: String,
    script: Option<String>,
    region: Option<String>,
    variants: Vec<String>,
}

impl Locale {
    /// Reads `de`, `pt_BR`, `pt-br`, `zh-Hant-TW`, `sr_RS.UTF-8@latin`, `iw` and the like.
    /// The language need not be a known one, but it has two or three letters.
    pub fn parse(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let (name, modifier) = name.split_once('@').unwrap_or((&name, ""));
        let without_charset = name.split('.').next()?;
        let mut subtags = without_charset.split(['-', '_']).peekable();
        let letters = |tag: &str| tag.bytes().all(|byte| byte.is_ascii_lowercase());
        let digits = |tag: &str| tag.bytes().all(|byte| byte.is_ascii_digit());

        let language = subtags.next().filter(|tag| matches!(tag.len(), 2 | 3) && letters(tag))?;
        let script = subtags.next_if(|tag| tag.len() == 4 && letters(tag));
        let region =
            subtags.next_if(|tag| tag.len() == 2 && letters(tag) || tag.len() == 3 && digits(tag));
        let script_by_modifier = look_up(SCRIPT_MODIFIERS, modifier);
        let other_modifier =
            (script_by_modifier.is_none() && !modifier.is_empty()).then_some(modifier);
        let variants: Vec<String> = subtags.chain(other_modifier).map(str::to_owned).collect();
        let is_subtag =
            |tag: &String| !tag.is_empty() && tag.bytes().all(|byte| byte.is_ascii_alphanumeric());
        variants.iter().all(is_subtag).then(|| Self {
            language: look_up(LANGUAGE_ALIASES, language).unwrap_or(language).to_owned(),
            script: script
                .map(|script| script[..1].to_ascii_uppercase() + &script[1..])
                .or(script_by_modifier.map(str::to_owned)),
            region: region.map(str::to_ascii_uppercase),
            variants,
        })
    }

    /// Whether two names spell one locale, as `pt-BR` and `pt_BR` do.
    pub fn is_same(a: &str, b: &str) -> bool {
        a == b || Self::parse(a).is_some_and(|a| Some(a) == Self::parse(b))
    }

    /// The language, in lower case and by its current code: `he` for `iw_IL`.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// The script, such as `Latn`.
    pub fn script(&self) -> Option<&str> {
        self.script.as_deref()
    }

    /// The region, such as `BR` or `419`.
    pub fn region(&self) -> Option<&str> {
        self.region.as_deref()
    }

    /// The tag that JavaScript's `Intl` takes: `pt-BR`, `sr-Latn`, `ca-valencia`.
    /// A suffix that is no BCP 47 variant is left out.
    pub fn to_bcp47(&self) -> String {
        self.to_string()
    }

    /// The locales to fall back to, nearest first: `sr-Latn` and `sr` for `sr_RS@latin`.
    /// Compare them with parsed names, since a project may spell them either way.
    pub fn parents(&self) -> Vec<Self> {
        let parent = |locale: &Self| {
            let mut parent = locale.clone();
            let dropped = parent
                .variants
                .pop()
                .or_else(|| parent.region.take())
                .or_else(|| parent.script.take());
            dropped.map(|_| parent)
        };
        std::iter::successors(parent(self), parent).collect()
    }

    /// The rule for a new catalog; none for a language that CLDR has no rule for.
    ///
    /// It is CLDR's rule for whole numbers, except where gettext's catalogs have long had fewer
    /// forms: French and Spanish get none for millions.
    pub fn plural_rule(&self) -> Option<PluralRule> {
        languages::conventional_rule(self)
    }
}

fn look_up(table: &[(&str, &'static str)], key: &str) -> Option<&'static str> {
    table.iter().find(|(known, _)| *known == key).map(|(_, value)| *value)
}

impl fmt::Display for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variants = self.variants.iter().filter(|variant| matches!(variant.len(), 5..=8));
        f.write_str(&self.language)?;
        let mut subtags = self.script.iter().chain(&self.region).chain(variants);
        subtags.try_for_each(|subtag| write!(f, "-{subtag}"))
    }
}
