//! Plural rules and the locales that use them.
//!
//! A `Plural-Forms` value is parsed into a [`PluralRule`] and printed from that, so the text of a
//! header never reaches generated code.
//!
//! ```
//! use potkit_po_model::plural::{Locale, PluralRule};
//!
//! let rule = PluralRule::parse("nplurals = 2;plural = n>1").unwrap();
//! assert_eq!(rule.to_string(), "nplurals=2; plural=(n > 1);");
//! assert_eq!((rule.form(1), rule.form(2)), (0, 1));
//! assert_eq!(Locale::parse("pt-BR").unwrap().plural_rule(), Some(rule));
//! ```

mod cases;
mod category;
mod error;
mod expression;
mod form_map;
mod header;
mod languages;
mod locale;
mod parser;
mod print;
mod rule;

pub use category::{Category, CategorySample, PluralKind};
pub use error::PluralRuleError;
pub use form_map::FormMap;
pub use locale::Locale;
pub use rule::PluralRule;

/// The most forms that a rule may have. No language has more than six.
pub const MAX_FORMS: usize = 100;
/// The longest formula that is read. The longest in use has about 400 bytes.
pub const MAX_FORMULA_BYTES: usize = 4096;
/// How deeply the operators and parentheses of a formula may nest.
pub const MAX_FORMULA_DEPTH: usize = 100;
