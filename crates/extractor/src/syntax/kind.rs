//! The kinds of node, and the children that each has.

/// What a node is. Each variant lists its children in order; `?` marks one that may be absent.
///
/// In a file with syntax errors any child may be absent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// The root: directives and statements.
    Program,
    /// `{ … }`, as a statement or as the body of a function or namespace.
    Block,
    /// `'use strict';`, without children.
    Directive,
    /// An expression.
    ExpressionStatement,
    /// An expression?
    Return,
    /// An expression.
    Throw,
    /// The test, a statement, another statement?
    If,
    /// `for`, `while` and `do`: their parts in source order.
    Loop,
    /// The tested expression, then [`Case`](Self::Case)s.
    Switch,
    /// The test, unless this is `default`, then statements.
    Case,
    /// A pattern?, a block.
    Catch,
    /// Any other statement, such as `try`, `break` or a namespace.
    Statement,
    /// `type` or `interface`, without children.
    TypeDeclaration,
    /// A [`Binding`](Self::Binding), then the values of the members.
    Enum,
    /// `var`: [`Declarator`](Self::Declarator)s.
    Var,
    /// `let`, `const` or `using`: [`Declarator`](Self::Declarator)s.
    Let,
    /// A pattern, a value?
    Declarator,
    /// Specifiers, then the module's [`String`](Self::String).
    Import,
    /// `a as b`: the imported [`Name`](Self::Name) or string, a [`Binding`](Self::Binding).
    /// Without `as`, both have the same span.
    ImportSpecifier,
    /// A [`Binding`](Self::Binding).
    ImportDefault,
    /// `* as a`, or the `a` of `import a = require('m')`: a [`Binding`](Self::Binding).
    ImportNamespace,
    /// A declaration; or specifiers, then the module's [`String`](Self::String)?
    Export,
    /// A declaration or an expression.
    ExportDefault,
    /// The local [`Identifier`](Self::Identifier) (a [`Name`](Self::Name) if there is a `from`),
    /// the exported name.
    ExportSpecifier,
    /// A [`Binding`](Self::Binding)?, [`Parameters`](Self::Parameters), a block?
    FunctionDeclaration,
    /// A function expression, an arrow or the value of a method: a [`Binding`](Self::Binding)?,
    /// [`Parameters`](Self::Parameters), a block or an expression.
    Function,
    /// Patterns and decorators.
    Parameters,
    /// Decorators, a [`Binding`](Self::Binding)?, the base class?, members.
    ClassDeclaration,
    /// A class expression, with the children of a declaration.
    Class,
    /// Decorators, a key, a value?
    ClassMember,
    /// An expression.
    Decorator,
    /// A name where it is declared.
    Binding,
    /// [`Property`](Self::Property)s whose values are patterns, and a [`Spread`](Self::Spread)?
    ObjectPattern,
    /// Patterns, and a [`Spread`](Self::Spread)?
    ArrayPattern,
    /// `a = 1` in a pattern or a parameter: a pattern, an expression.
    DefaultValue,
    /// A name where it is used.
    Identifier,
    /// A name that refers to no variable: a property, an attribute, an HTML tag.
    Name,
    /// `this`.
    This,
    /// A quoted string.
    String,
    /// A number; a big integer is [`Other`](Self::Other).
    Number,
    /// `true` or `false`.
    Boolean,
    /// `null`.
    Null,
    /// [`TemplateText`](Self::TemplateText)s, possibly empty, with an expression between each two.
    Template,
    /// The text between the delimiters of a template.
    TemplateText,
    /// The tag, a [`Template`](Self::Template).
    TaggedTemplate,
    /// Elements; gaps are left out.
    Array,
    /// [`Property`](Self::Property)s and [`Spread`](Self::Spread)s.
    Object,
    /// A key, a value. In `{a}` both have the same span.
    Property,
    /// `[a]` as a key: an expression, whose span it shares.
    ComputedKey,
    /// `...a`, also among JSX attributes: an expression or a pattern.
    Spread,
    /// `a.b` or `a?.b`: the object, a [`Name`](Self::Name).
    Member,
    /// `a[b]` or `a?.[b]`: the object, an expression.
    Index,
    /// The callee, arguments.
    Call,
    /// The constructor, arguments.
    New,
    /// `import(…)`: arguments.
    ImportCall,
    /// An expression.
    Await,
    /// An expression.
    Parenthesized,
    /// `a as T`, `a satisfies T`, `a!`, `<T>a` or `a<T>`: an expression.
    Cast,
    /// `a + b`: two operands.
    Add,
    /// `==`, `<`, `in`, `instanceof` and the like: two operands.
    Comparison,
    /// `&&`, `||` or `??`: two operands.
    Logical,
    /// Any other operator with two operands.
    Binary,
    /// `!a`, `typeof a`, `a++` and the like: an operand.
    Unary,
    /// The test and two arms.
    Conditional,
    /// `=`, `+=` and the like: the target, the value. Names in the target are identifiers.
    Assignment,
    /// `a, b`: expressions.
    Sequence,
    /// An element or a fragment: [`JsxOpening`](Self::JsxOpening), content,
    /// [`JsxClosing`](Self::JsxClosing)?
    JsxElement,
    /// The name (a fragment has none), then attributes and spreads. `div` is a
    /// [`Name`](Self::Name), `A` an [`Identifier`](Self::Identifier), `a.b` a
    /// [`Member`](Self::Member).
    JsxOpening,
    /// `</a>`, without children.
    JsxClosing,
    /// A [`Name`](Self::Name), a value?
    JsxAttribute,
    /// The quoted value of an attribute, which has entities and no escapes.
    JsxString,
    /// All the text between two other children, white space included.
    JsxText,
    /// `{…}`: an expression?
    JsxExpression,
    /// Any other expression, such as a regular expression, `super` or `yield`.
    Other,
    /// Text that could not be parsed, with whatever was recognised in it.
    Error,
}

impl Kind {
    /// Whether this is a function of any sort.
    pub fn is_function(self) -> bool {
        matches!(self, Self::Function | Self::FunctionDeclaration)
    }

    pub(super) fn is_scope(self) -> bool {
        use Kind::*;
        self.is_function() || matches!(self, Program | Block | Loop | Switch | Catch | Class)
    }
}
