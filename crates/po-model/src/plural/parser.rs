//! Reads a plural formula: a C expression in `n`.

use super::expression::{Expression, Operator};
use super::{MAX_FORMULA_BYTES, MAX_FORMULA_DEPTH, PluralRuleError};

/// An expression and the height of its tree. A long chain such as `n+n+n` is high without brackets.
struct Node(Expression, usize);

type Parsed = Result<Node, PluralRuleError>;

pub(super) fn parse(formula: &str) -> Result<Expression, PluralRuleError> {
    if formula.len() > MAX_FORMULA_BYTES {
        return Err(PluralRuleError::TooLong);
    }
    let mut parser = Parser { rest: formula.trim_ascii(), depth: 0 };
    let Node(expression, _) = parser.conditional()?;
    if parser.rest.is_empty() { Ok(expression) } else { Err(parser.unexpected("an operator")) }
}

fn parent(expression: Expression, tallest_child: usize) -> Parsed {
    if tallest_child >= MAX_FORMULA_DEPTH {
        return Err(PluralRuleError::TooDeep);
    }
    Ok(Node(expression, tallest_child + 1))
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    fn conditional(&mut self) -> Parsed {
        let test = self.binary(1)?;
        if !self.eat("?") {
            return Ok(test);
        }
        let then = self.nested(Self::conditional)?;
        self.expect(":", "`:`")?;
        let otherwise = self.nested(Self::conditional)?;
        let height = test.1.max(then.1).max(otherwise.1);
        parent(Expression::Conditional(Box::new([test.0, then.0, otherwise.0])), height)
    }

    fn binary(&mut self, lowest_precedence: u8) -> Parsed {
        let mut left = self.operand()?;
        while let Some(operator) = self.operator().filter(|o| o.precedence() >= lowest_precedence) {
            self.eat(operator.symbol());
            let right = self.binary(operator.precedence() + 1)?;
            let height = left.1.max(right.1);
            left = parent(Expression::Binary(operator, Box::new([left.0, right.0])), height)?;
        }
        Ok(left)
    }

    fn operator(&self) -> Option<Operator> {
        Operator::ALL.into_iter().find(|operator| self.rest.starts_with(operator.symbol()))
    }

    fn operand(&mut self) -> Parsed {
        if self.eat("!") {
            let Node(operand, height) = self.nested(Self::operand)?;
            return parent(Expression::Not(Box::new(operand)), height);
        }
        if self.eat("(") {
            let inner = self.nested(Self::conditional)?;
            self.expect(")", "`)`")?;
            return Ok(inner);
        }
        let word = first_word(self.rest);
        let leaf = match word.parse() {
            Ok(value) => Expression::Number(value),
            Err(_) if word == "n" => Expression::N,
            Err(_) => return Err(self.unexpected("`n` or a number")),
        };
        self.eat(word);
        Ok(Node(leaf, 0))
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth >= MAX_FORMULA_DEPTH {
            return Err(PluralRuleError::TooDeep);
        }
        self.depth += 1;
        let node = read(self);
        self.depth -= 1;
        node
    }

    fn eat(&mut self, token: &str) -> bool {
        let after = self.rest.strip_prefix(token);
        after.inspect(|after| self.rest = after.trim_ascii_start()).is_some()
    }

    fn expect(&mut self, token: &str, expected: &'static str) -> Result<(), PluralRuleError> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    fn unexpected(&self, expected: &'static str) -> PluralRuleError {
        let found = match (first_word(self.rest), self.rest.chars().next()) {
            (_, None) => "nothing".to_owned(),
            ("", Some(symbol)) => format!("`{symbol}`"),
            (word, _) => format!("`{word:.30}`"),
        };
        PluralRuleError::Syntax { found, expected }
    }
}

fn first_word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len())]
}
