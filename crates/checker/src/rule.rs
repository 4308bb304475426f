//! The table of rules. `docs/reference/rules.md` has an example of each, which the tests run.

use potkit_po_model::{Diagnostic, codes};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::Level;

macro_rules! rules {
    ($($variant:ident $code:literal $level:ident,)*) => {
        /// One thing that is checked. [`summary`](Self::summary) describes each.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
        #[non_exhaustive]
        pub enum Rule {
            $(
                #[doc = concat!("`", $code, "`.")]
                #[serde(rename = $code)]
                #[schemars(description = Rule::$variant.summary())]
                $variant,
            )*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The stable name that diagnostics, settings and silencing comments use.
            pub fn code(self) -> &'static str {
                match self { $(Self::$variant => $code,)* }
            }

            /// Its level unless another is set.
            pub fn default_level(self) -> Level {
                match self { $(Self::$variant => Level::$level,)* }
            }
        }
    };
}

rules! {
    PoSyntax "po-syntax" Error,
    InvalidEscape "invalid-escape" Error,
    ConflictMarker "conflict-marker" Error,
    DuplicateEntry "duplicate-entry" Error,
    InvalidEncoding "invalid-encoding" Error,
    UnknownCharset "unknown-charset" Error,
    CharsetMismatch "charset-mismatch" Error,
    GarbledText "garbled-text" Error,

    UnknownPlaceholder "unknown-placeholder" Error,
    MalformedPlaceholder "malformed-placeholder" Error,
    PlaceholderMismatch "placeholder-mismatch" Error,
    DroppedPlaceholder "dropped-placeholder" Warning,
    UnfillablePlaceholder "unfillable-placeholder" Warning,
    RepeatedPlaceholder "repeated-placeholder" Warning,
    KeyCollision "key-collision" Error,

    PluralCount "plural-count" Error,
    MissingPluralRule "missing-plural-rule" Error,
    InvalidPluralRule "invalid-plural-rule" Error,
    UnusualPluralRule "unusual-plural-rule" Warning,
    IncompletePlural "incomplete-plural" Warning,

    BrokenMarkup "broken-markup" Error,
    ChangedMarkup "changed-markup" Warning,
    EdgeWhitespace "edge-whitespace" Warning,

    InvalidIcu "invalid-icu" Error,
    MissingPluralCategory "missing-plural-category" Warning,
    UnusedPluralCategory "unused-plural-category" Warning,
    ChangedSelect "changed-select" Warning,

    MissingCatalog "missing-catalog" Error,
    StaleCatalog "stale-catalog" Warning,
    LanguageMismatch "language-mismatch" Warning,
    GnuIncompatible "gnu-incompatible" Warning,
    TooFewTranslated "too-few-translated" Error,
    TooManyMissing "too-many-missing" Error,
    TooManyFuzzy "too-many-fuzzy" Error,

    IcuMultiplePlurals "icu-multiple-plurals" Off,
    IcuOffset "icu-offset" Off,
    IcuSelectordinal "icu-selectordinal" Off,
    IcuChoice "icu-choice" Off,
    IcuNesting "icu-nesting" Off,
    IcuCombinations "icu-combinations" Off,
    IcuKeywordName "icu-keyword-name" Off,
    MissingDescription "missing-description" Off,

    // A new row goes last, so that the released variants keep their discriminants.
    UnescapedQuote "unescaped-quote" Error,
    DisputedPluralRule "disputed-plural-rule" Warning,
}

impl Rule {
    /// What it finds, in one sentence.
    pub fn summary(self) -> &'static str {
        codes::summary(self.code()).expect("the code of every rule is in the table of codes")
    }

    /// The rule with this code.
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.code() == code)
    }

    /// A diagnostic of this rule. It starts as an error, and is lowered to the configured level later.
    pub(crate) fn diagnostic(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.code(), message)
    }
}
