//! The tree of a plural formula, and its value. The parser bounds the height of the tree.

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Expression {
    N,
    Number(u64),
    Not(Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    Conditional(Box<[Self; 3]>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    LessOrEqual,
    GreaterOrEqual,
    Less,
    Greater,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    /// No symbol comes after one that it starts with.
    pub const ALL: [Self; 13] = [
        Self::Or,
        Self::And,
        Self::Equal,
        Self::NotEqual,
        Self::LessOrEqual,
        Self::GreaterOrEqual,
        Self::Less,
        Self::Greater,
        Self::Add,
        Self::Subtract,
        Self::Multiply,
        Self::Divide,
        Self::Remainder,
    ];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Or => "||",
            Self::And => "&&",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::LessOrEqual => "<=",
            Self::GreaterOrEqual => ">=",
            Self::Less => "<",
            Self::Greater => ">",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
        }
    }

    /// The same in C and JavaScript. A conditional has 0.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Or => 1,
            Self::And => 2,
            Self::Equal | Self::NotEqual => 3,
            Self::LessOrEqual | Self::GreaterOrEqual | Self::Less | Self::Greater => 4,
            Self::Add | Self::Subtract => 5,
            Self::Multiply | Self::Divide | Self::Remainder => 6,
        }
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Self::Or | Self::And)
    }

    pub fn is_arithmetic(self) -> bool {
        self.precedence() >= Self::Add.precedence()
    }
}

impl Expression {
    /// The value in unsigned 64-bit arithmetic; none after a division by zero.
    pub fn evaluate(&self, n: u64) -> Option<u64> {
        match self {
            Self::N => Some(n),
            Self::Number(value) => Some(*value),
            Self::Not(operand) => Some((operand.evaluate(n)? == 0).into()),
            Self::Conditional(parts) => {
                let [test, then, otherwise] = &**parts;
                if test.evaluate(n)? != 0 { then } else { otherwise }.evaluate(n)
            }
            Self::Binary(operator, operands) => {
                let left = operands[0].evaluate(n)?;
                let right = || operands[1].evaluate(n);
                Some(match operator {
                    Operator::Or => (left != 0 || right()? != 0).into(),
                    Operator::And => (left != 0 && right()? != 0).into(),
                    Operator::Equal => (left == right()?).into(),
                    Operator::NotEqual => (left != right()?).into(),
                    Operator::LessOrEqual => (left <= right()?).into(),
                    Operator::GreaterOrEqual => (left >= right()?).into(),
                    Operator::Less => (left < right()?).into(),
                    Operator::Greater => (left > right()?).into(),
                    Operator::Add => left.wrapping_add(right()?),
                    Operator::Subtract => left.wrapping_sub(right()?),
                    Operator::Multiply => left.wrapping_mul(right()?),
                    Operator::Divide => left.checked_div(right()?)?,
                    Operator::Remainder => left.checked_rem(right()?)?,
                })
            }
        }
    }

    /// Whether this node or one below it passes `test`.
    pub fn any(&self, test: fn(&Self) -> bool) -> bool {
        let children = match self {
            Self::N | Self::Number(_) => &[],
            Self::Not(operand) => std::slice::from_ref(&**operand),
            Self::Binary(_, operands) => &operands[..],
            Self::Conditional(parts) => &parts[..],
        };
        test(self) || children.iter().any(|child| child.any(test))
    }
}
