//! The open brackets at one place in a text, and the chains that are unfinished in each.

/// A parser tries `a < b` as type arguments first and then reads it again, so each open `<`
/// multiplies the work. This weight keeps them to a number that real types stay well under.
const ANGLE_WEIGHT: u32 = 16;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Bracket {
    #[default]
    None,
    Round,
    /// The `(…)` of `if` or of a loop.
    Condition,
    Square,
    Curly,
    /// A `<` that may start type arguments.
    Angle,
    Template,
    JsxTag,
    JsxContent,
    /// What follows `<T>(`: the content of an element, or the parameters of a generic type.
    JsxOrGeneric,
}

#[derive(Debug, Clone, Copy, Default)]
struct Frame {
    bracket: Bracket,
    /// The depth just inside the bracket.
    base: u32,
    /// `if`, `while` and the like, whose body is not finished.
    statements: u32,
    /// The count of `statements` at the last `if`, to which `else` returns.
    last_if: u32,
    /// `=`, `=>`, `?` and the like, whose right side is not finished.
    expressions: u32,
    /// The `?`s that await their `:`.
    conditionals: u32,
    /// `!`, `typeof` and the like, whose operand is not finished.
    prefixes: u32,
}

#[derive(Debug, Default)]
pub struct Frames {
    top: Frame,
    outer: Vec<Frame>,
}

impl Frames {
    pub fn bracket(&self) -> Bracket {
        self.top.bracket
    }

    pub fn depth(&self) -> u32 {
        self.top.base + self.top.statements + self.top.expressions + self.top.prefixes
    }

    pub fn open(&mut self, bracket: Bracket) {
        let base = self.depth() + if bracket == Bracket::Angle { ANGLE_WEIGHT } else { 1 };
        self.outer
            .push(std::mem::replace(&mut self.top, Frame { bracket, base, ..Frame::default() }));
    }

    pub fn close(&mut self) {
        self.top = self.outer.pop().unwrap_or_default();
    }

    /// Closes the open bracket, and says which it was, if `closer` fits it.
    pub fn close_with(&mut self, closer: u8) -> Option<Bracket> {
        self.close_angles();
        let bracket = self.bracket();
        let fits = matches!(
            (bracket, closer),
            (Bracket::Round | Bracket::Condition, b')')
                | (Bracket::Square, b']')
                | (Bracket::Curly, b'}')
        );
        fits.then(|| {
            self.close();
            bracket
        })
    }

    /// The `<` may have been a comparison, so the chains that began after it go on.
    pub fn close_angle(&mut self) {
        let inner = self.top;
        self.close();
        self.top.expressions += inner.expressions;
        self.top.conditionals += inner.conditionals;
    }

    fn close_angles(&mut self) {
        while self.bracket() == Bracket::Angle {
            self.close_angle();
        }
    }

    pub fn abandon_jsx(&mut self) {
        let mut elements = 0;
        while self.bracket() == Bracket::JsxOrGeneric {
            self.close();
            elements += 1;
        }
        self.open(Bracket::Angle);
        self.top.expressions = elements;
    }

    pub fn nest_statement(&mut self) {
        self.top.statements += 1;
    }

    pub fn enter_if(&mut self) {
        self.nest_statement();
        self.top.last_if = self.top.statements;
    }

    pub fn enter_else(&mut self) {
        self.top.statements = self.top.statements.max(self.top.last_if);
    }

    pub fn nest_expression(&mut self) {
        self.top.expressions += 1;
        self.end_prefixes();
    }

    pub fn enter_conditional(&mut self) {
        self.nest_expression();
        self.top.conditionals += 1;
    }

    /// The second half of a conditional; or else a label, which nests.
    pub fn colon(&mut self) {
        match self.top.conditionals.checked_sub(1) {
            Some(left) => self.top.conditionals = left,
            None => self.nest_expression(),
        }
    }

    pub fn nest_prefix(&mut self) {
        self.top.prefixes += 1;
    }

    /// Whether a prefix operator or a decorator awaits the end of its operand.
    pub fn has_prefix(&self) -> bool {
        self.top.prefixes > 0
    }

    pub fn end_prefixes(&mut self) {
        self.top.prefixes = 0;
    }

    /// At an operator that no type has.
    pub fn end_operand(&mut self) {
        self.close_angles();
        self.end_prefixes();
    }

    pub fn end_expression(&mut self) {
        (self.top.expressions, self.top.conditionals, self.top.prefixes) = (0, 0, 0);
    }

    pub fn end_statement(&mut self) {
        self.close_angles();
        self.end_expression();
        self.top.statements = 0;
    }
}
