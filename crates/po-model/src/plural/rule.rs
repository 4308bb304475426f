//! The value of a `Plural-Forms` header field, parsed.

use std::fmt;

use super::expression::{Expression, Operator};
use super::{MAX_FORMS, PluralRuleError, parser, print};

/// How many forms a plural entry has, and which one a number takes.
///
/// It displays as the value of a `Plural-Forms` field. The default is the rule of English.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PluralRule {
    pub(super) count: usize,
    pub(super) formula: Expression,
}

impl PluralRule {
    /// The rule with `count` forms and `formula`, a C expression in `n`.
    pub fn new(count: usize, formula: &str) -> Result<Self, PluralRuleError> {
        if !(1..=MAX_FORMS).contains(&count) {
            return Err(PluralRuleError::InvalidCount);
        }
        let rule = Self { count, formula: parser::parse(formula)? };
        // Printing adds brackets and spaces, and what is written must be within the limits too.
        parser::parse(&rule.formula())?;
        Ok(rule)
    }

    /// Reads a `Plural-Forms` value as people write it: with any spacing and letter case, with or
    /// without semicolons, and with JavaScript's `===` and `!==`.
    ///
    /// The rule may still fail for some numbers: see [`validate`](Self::validate).
    pub fn parse(value: &str) -> Result<Self, PluralRuleError> {
        let value = value.to_ascii_lowercase().replace("===", "==").replace("!==", "!=");
        let after = |name: &str| {
            let mut rests = value.match_indices(name).map(|(at, _)| &value[at + name.len()..]);
            rests.find_map(|rest| rest.trim_start().strip_prefix('='))
        };
        // Some tools leave an escaped line end in the value.
        let formula = after("plural").map(|rest| rest.trim_end().trim_end_matches("\\n"));
        Self::from_fields(after("nplurals"), formula)
    }

    /// Reads a `Plural-Forms` value, or a whole header, in the one spelling that GNU gettext takes.
    pub fn parse_strict(text: &str) -> Result<Self, PluralRuleError> {
        let after = |name| text.split_once(name).map(|(_, rest)| rest);
        Self::from_fields(after("nplurals="), after("plural="))
    }

    fn from_fields(count: Option<&str>, formula: Option<&str>) -> Result<Self, PluralRuleError> {
        let count = count.ok_or(PluralRuleError::MissingCount)?.trim_start();
        let formula = formula.ok_or(PluralRuleError::MissingFormula)?;
        let digits = count.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        let count = digits.parse().map_err(|_| PluralRuleError::InvalidCount)?;
        Self::new(count, formula.split([';', '\n']).next().unwrap_or_default())
    }

    /// The number of forms.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The form for `n`, unless the formula divides by zero or picks one that does not exist.
    pub fn try_form(&self, n: u64) -> Result<usize, PluralRuleError> {
        match self.formula.evaluate(n) {
            None => Err(PluralRuleError::DivisionByZero { n }),
            Some(form) if form < self.count as u64 => Ok(form as usize),
            Some(form) => Err(PluralRuleError::OutOfRange { n, form, count: self.count }),
        }
    }

    /// The form for `n`; the first if the formula fails.
    pub fn form(&self, n: u64) -> usize {
        self.try_form(n).unwrap_or(0)
    }

    /// The numbers on which rules are tried and compared: 0 to 1,000, and some larger ones.
    pub fn sample_numbers() -> impl Iterator<Item = u64> + Clone {
        (0..=1000).chain([1001, 1002, 1005, 1011, 2000, 10_000, 100_000, 1_000_000, 2_000_000])
    }

    /// Checks that each of the [sample numbers](Self::sample_numbers) gets a form.
    pub fn validate(&self) -> Result<(), PluralRuleError> {
        Self::sample_numbers().try_for_each(|n| self.try_form(n).map(drop))
    }

    /// For each form, the [sample numbers](Self::sample_numbers) that take it, ascending.
    pub fn numbers_by_form(&self) -> Vec<Vec<u64>> {
        let mut numbers = vec![Vec::new(); self.count];
        Self::sample_numbers().for_each(|n| numbers[self.form(n)].push(n));
        numbers
    }

    /// The formula as C, in parentheses unless it is a single term.
    pub fn formula(&self) -> String {
        print::as_c(&self.formula)
    }

    /// A JavaScript expression in `n` whose value is the number that C gives for a whole `n >= 0`.
    /// It is in parentheses unless it is a single term, and holds no semicolon.
    pub fn to_javascript(&self) -> String {
        print::as_javascript(&self.formula)
    }
}

impl Default for PluralRule {
    fn default() -> Self {
        let operands = Box::new([Expression::N, Expression::Number(1)]);
        Self { count: 2, formula: Expression::Binary(Operator::NotEqual, operands) }
    }
}

impl fmt::Display for PluralRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "nplurals={}; plural={};", self.count, self.formula())
    }
}
