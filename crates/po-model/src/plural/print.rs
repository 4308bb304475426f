//! Prints a plural formula as C, for a header, and as JavaScript.

use super::expression::{Expression, Operator};

const CONDITIONAL: u8 = 0;
const UNARY: u8 = 7;
const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;

/// Source text, and the precedence of its outermost operator.
struct Code(String, u8);

impl Code {
    fn atom(text: impl Into<String>) -> Self {
        Self(text.into(), UNARY)
    }

    fn not(operand: Self) -> Self {
        Self::atom(format!("!{}", operand.within(UNARY)))
    }

    fn binary(operator: Operator, left: Self, right: Self, space: &str) -> Self {
        let level = operator.precedence();
        let (left, right) = (left.within(level), right.within(level + 1));
        Self(format!("{left}{space}{}{space}{right}", operator.symbol()), level)
    }

    fn conditional(test: Self, then: Self, otherwise: Self) -> Self {
        let (test, then) = (test.within(CONDITIONAL + 1), then.within(CONDITIONAL + 1));
        Self(format!("{test} ? {then} : {}", otherwise.0), CONDITIONAL)
    }

    /// The text for a place that needs at least the precedence `level`.
    fn within(self, level: u8) -> String {
        if self.1 < level { format!("({})", self.0) } else { self.0 }
    }
}

/// Spaced as gettext's formulas usually are: `(n != 1)`, but `(n==1 ? 0 : n==2 ? 1 : 2)`.
pub(super) fn as_c(expression: &Expression) -> String {
    match expression {
        Expression::Binary(operator, operands) => {
            Code::binary(*operator, c_code(&operands[0]), c_code(&operands[1]), " ")
        }
        _ => c_code(expression),
    }
    .within(UNARY)
}

fn c_code(expression: &Expression) -> Code {
    match expression {
        Expression::N => Code::atom("n"),
        Expression::Number(value) => Code::atom(value.to_string()),
        Expression::Not(operand) => Code::not(c_code(operand)),
        Expression::Binary(operator, operands) => {
            let space = if operator.is_logical() { " " } else { "" };
            Code::binary(*operator, c_code(&operands[0]), c_code(&operands[1]), space)
        }
        Expression::Conditional(parts) => {
            Code::conditional(c_code(&parts[0]), c_code(&parts[1]), c_code(&parts[2]))
        }
    }
}

pub(super) fn as_javascript(expression: &Expression) -> String {
    let needs_64_bits = expression.any(|node| match node {
        Expression::Number(value) => *value > MAX_SAFE_INTEGER,
        Expression::Binary(operator, _) => {
            matches!(operator, Operator::Subtract | Operator::Multiply)
        }
        _ => false,
    });
    let code = JavaScript { big_integers: needs_64_bits }.number(expression);
    if needs_64_bits { format!("Number({})", code.0) } else { code.within(UNARY) }
}

/// C has no booleans, truncates a quotient and wraps below zero; JavaScript has to be told to.
#[derive(Clone, Copy)]
struct JavaScript {
    big_integers: bool,
}

impl JavaScript {
    fn literal(self, value: u64) -> Code {
        Code::atom(if self.big_integers { format!("{value}n") } else { value.to_string() })
    }

    fn number(self, expression: &Expression) -> Code {
        match expression {
            Expression::N if self.big_integers => Code::atom("BigInt(Math.trunc(n))"),
            Expression::N => Code::atom("n"),
            Expression::Number(value) => self.literal(*value),
            Expression::Conditional(parts) => {
                let [test, then, otherwise] = &**parts;
                Code::conditional(self.boolean(test), self.number(then), self.number(otherwise))
            }
            Expression::Binary(operator, operands) if operator.is_arithmetic() => {
                let code = self.on_numbers(*operator, operands);
                match (operator, self.big_integers) {
                    (Operator::Divide, false) => Code::atom(format!("Math.trunc({})", code.0)),
                    (Operator::Divide | Operator::Remainder, _) | (_, false) => code,
                    (_, true) => Code::atom(format!("BigInt.asUintN(64, {})", code.0)),
                }
            }
            _ => Code::conditional(self.boolean(expression), self.literal(1), self.literal(0)),
        }
    }

    fn boolean(self, expression: &Expression) -> Code {
        match expression {
            Expression::Not(operand) => Code::not(self.boolean(operand)),
            Expression::Binary(operator, operands) if operator.is_logical() => {
                Code::binary(*operator, self.boolean(&operands[0]), self.boolean(&operands[1]), " ")
            }
            Expression::Binary(operator, operands) if !operator.is_arithmetic() => {
                self.on_numbers(*operator, operands)
            }
            _ => Code::binary(Operator::NotEqual, self.number(expression), self.literal(0), " "),
        }
    }

    fn on_numbers(self, operator: Operator, [left, right]: &[Expression; 2]) -> Code {
        Code::binary(operator, self.number(left), self.number(right), " ")
    }
}
