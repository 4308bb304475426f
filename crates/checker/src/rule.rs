//! The table of rules. `docs/rules.md` has an example of each, which the tests run.

use potkit_po_model::Diagnostic;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::Level;

macro_rules! rules {
    ($($variant:ident $code:literal $level:ident $summary:literal,)*) => {
        /// One kind of error.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $summary] #[serde(rename = $code)] $variant,)*
        }

        impl Rule {
            /// Every rule, by family.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The stable name that diagnostics, settings and silencing comments use.
            pub fn code(self) -> &'static str {
                match self { $(Self::$variant => $code,)* }
            }

            /// Its level unless another is set.
            pub fn default_level(self) -> Level {
                match self { $(Self::$variant => Level::$level,)* }
            }

            /// What it finds, in one sentence.
            pub fn summary(self) -> &'static str {
                match self { $(Self::$variant => $summary,)* }
            }
        }
    };
}

rules! {
    PoSyntax "po-syntax" Error "An entry cannot be read.",
    InvalidEscape "invalid-escape" Error "A string has a backslash that starts no escape.",
    ConflictMarker "conflict-marker" Error "A merge conflict was never resolved.",
    DuplicateEntry "duplicate-entry" Error "Two entries have the same context and msgid.",
    InvalidEncoding "invalid-encoding" Error "Some bytes are not valid in the catalog's charset.",
    UnknownCharset "unknown-charset" Error "The header names a charset that cannot be read.",
    CharsetMismatch "charset-mismatch" Error "The file is UTF-8, but its header names another charset.",
    GarbledText "garbled-text" Error "A translation was damaged by a wrong conversion of its charset.",

    UnknownPlaceholder "unknown-placeholder" Error "A translation has a placeholder that its source text lacks.",
    MalformedPlaceholder "malformed-placeholder" Error "A placeholder is written so that the runtime will not fill it.",
    PlaceholderMismatch "placeholder-mismatch" Error "A translation uses a value in a way that does not fit it.",
    DroppedPlaceholder "dropped-placeholder" Warning "A translation leaves out a placeholder.",
    UnfillablePlaceholder "unfillable-placeholder" Warning "ttag's runtime cannot fill a placeholder that only the plural has.",
    RepeatedPlaceholder "repeated-placeholder" Warning "A translation uses a placeholder more often than ttag's runtime fills it.",
    KeyCollision "key-collision" Error "Entries that are one message to ttag's runtime have different translations.",

    PluralCount "plural-count" Error "A plural entry has more or fewer forms than the plural rule.",
    MissingPluralRule "missing-plural-rule" Error "A catalog has translated plurals, but no plural rule.",
    InvalidPluralRule "invalid-plural-rule" Error "The plural rule cannot be read, divides by zero or picks a form that does not exist.",
    UnusualPluralRule "unusual-plural-rule" Warning "The plural rule does not fit the language.",
    IncompletePlural "incomplete-plural" Warning "Some forms of a plural are translated and others are empty.",

    BrokenMarkup "broken-markup" Error "The tags of a translation are broken, and those of its source text are not.",
    ChangedMarkup "changed-markup" Warning "A translation drops an element of its source text, or adds one.",
    EdgeWhitespace "edge-whitespace" Warning "A translation and its source text differ in a space or line break at one end.",

    InvalidIcu "invalid-icu" Error "An ICU message has a syntax error.",
    MissingPluralCategory "missing-plural-category" Warning "An ICU plural lacks a category that the language needs.",
    UnusedPluralCategory "unused-plural-category" Warning "An ICU plural has a category that the language never picks.",
    ChangedSelect "changed-select" Warning "An ICU select has other branches than in the source text.",

    MissingCatalog "missing-catalog" Error "A locale of the project has no catalog.",
    StaleCatalog "stale-catalog" Warning "A catalog does not have the messages of its template.",
    LanguageMismatch "language-mismatch" Warning "The header names another language than the one that the catalog is used for.",
    GnuIncompatible "gnu-incompatible" Warning "Nothing breaks, but GNU's `msgfmt --check` refuses the catalog.",
    TooFewTranslated "too-few-translated" Error "The share of translated entries is below `min-translated`.",
    TooManyMissing "too-many-missing" Error "More entries lack a translation than `max-missing` allows.",
    TooManyFuzzy "too-many-fuzzy" Error "More entries are fuzzy than `max-fuzzy` allows.",

    IcuMultiplePlurals "icu-multiple-plurals" Off "A source text has more than one plural.",
    IcuOffset "icu-offset" Off "A plural in a source text has an offset.",
    IcuSelectordinal "icu-selectordinal" Off "A source text has a selectordinal.",
    IcuChoice "icu-choice" Off "A source text has a choice argument.",
    IcuNesting "icu-nesting" Off "A source text has a select or plural inside another.",
    IcuCombinations "icu-combinations" Off "The branches of a source text make more than 20 sentences.",
    IcuKeywordName "icu-keyword-name" Off "A placeholder in a source text is named like an ICU keyword.",
    MissingDescription "missing-description" Off "A message has no comment for translators.",
}

impl Rule {
    /// The rule with this code.
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.code() == code)
    }

    /// A diagnostic of this rule. Its severity is settled later, with the levels at hand.
    pub(crate) fn diagnostic(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.code(), message)
    }
}
