//! Why a plural rule cannot be used.

use super::{MAX_FORMS, MAX_FORMULA_BYTES, MAX_FORMULA_DEPTH};

/// Why a plural rule cannot be used.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PluralRuleError {
    /// There is no `nplurals=`.
    #[error("`nplurals=` is missing")]
    MissingCount,
    /// There is no `plural=`.
    #[error("`plural=` is missing")]
    MissingFormula,
    /// `nplurals` is no number, is zero, or is above [`MAX_FORMS`].
    #[error("`nplurals` must be a number from 1 to {MAX_FORMS}")]
    InvalidCount,
    /// The formula is no C expression in `n`.
    #[error("the formula has {found} where it needs {expected}")]
    Syntax {
        /// What stands there, in words.
        found: String,
        /// What could stand there, in words.
        expected: &'static str,
    },
    /// The formula is longer than [`MAX_FORMULA_BYTES`].
    #[error("the formula is longer than the limit of {MAX_FORMULA_BYTES} bytes")]
    TooLong,
    /// The formula nests deeper than [`MAX_FORMULA_DEPTH`].
    #[error("the formula nests deeper than the limit of {MAX_FORMULA_DEPTH} levels")]
    TooDeep,
    /// The formula divides by zero.
    #[error("the formula divides by zero for n = {n}")]
    DivisionByZero {
        /// The first number for which it does.
        n: u64,
    },
    /// The formula picks a form that does not exist.
    #[error("the formula picks form {form} for n = {n}, but `nplurals` is {count}")]
    OutOfRange {
        /// The first number for which it does.
        n: u64,
        /// The value of the formula.
        form: u64,
        /// The number of forms.
        count: usize,
    },
}
