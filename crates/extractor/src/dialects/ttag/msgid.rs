//! Makes the msgid of a template, exactly as ttag's plugin does.

use std::borrow::Cow;
use std::fmt::Write;

use potkit_po_model::Diagnostic;

use super::DedentRule;
use crate::dialects::non_literal;
use crate::syntax::{Kind, Node};

/// How much of an expression is shown in a comment.
const SUMMARY_CHARACTERS: usize = 80;

/// The most parts that the name of a placeholder may have.
const MAX_NAME_PARTS: usize = 256;

/// The options that decide how a msgid is spelled.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    pub numbered: bool,
    pub dedent: Option<DedentRule>,
}

/// One text of a message: a template or a string.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SourceText<'t> {
    /// The template, without its tag, or the expression that gives the string.
    pub node: Node<'t>,
    /// The cooked text around the placeholders, not dedented: one piece more than there are of those.
    pub pieces: Vec<Cow<'t, str>>,
    /// The placeholders, in source order.
    pub holes: Vec<Hole<'t>>,
    /// The text as a catalog has it.
    pub msgid: String,
}

/// One `${…}` of a template.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Hole<'t> {
    /// The expression.
    pub node: Node<'t>,
    /// What stands between the braces in the msgid.
    pub name: String,
    /// Whether ttag has no name for such an expression, so that its position stands in.
    pub is_unnamed: bool,
}

impl Hole<'_> {
    /// The expression on one line, cut short if it is long.
    pub(super) fn summary(&self) -> String {
        let text = self.node.text();
        let start = &text[..text.floor_char_boundary(SUMMARY_CHARACTERS * 16)];
        let words = start.split_whitespace().flat_map(|word| " ".chars().chain(word.chars()));
        let mut characters = words.skip(1);
        let mut summary: String = characters.by_ref().take(SUMMARY_CHARACTERS).collect();
        summary.extend(characters.next().map(|_| '…'));
        summary
    }
}

impl<'t> SourceText<'t> {
    /// Reads a template, or a constant string, which is `what` (the text, the plural).
    pub(super) fn read(node: Node<'t>, what: &str, spelling: Spelling) -> Result<Self, Diagnostic> {
        let Some(template) = node.unwrapped().of_kind(Kind::Template) else {
            return Self::read_string(node, what, spelling);
        };
        let texts = template.children().filter(|child| child.kind() == Kind::TemplateText);
        let pieces = texts.map(|text| {
            text.cooked().ok_or_else(|| {
                Diagnostic::warning(
                    "invalid-escape",
                    "this text has an invalid escape, so it cannot be extracted",
                )
                .at(text.span())
                .with_help("write a backslash as `\\\\`")
            })
        });
        let placeholders = template.holes().enumerate().map(|(position, node)| {
            let name = if spelling.numbered { None } else { name_of(node) };
            let is_unnamed = name.is_none() && !spelling.numbered;
            Hole { node, name: name.unwrap_or_else(|| position.to_string()), is_unnamed }
        });
        Ok(Self::new(template, pieces.collect::<Result<_, _>>()?, placeholders.collect(), spelling))
    }

    pub(super) fn read_string(
        node: Node<'t>,
        what: &str,
        spelling: Spelling,
    ) -> Result<Self, Diagnostic> {
        let text = node.constant_string().ok_or_else(|| non_literal(what, node))?;
        Ok(Self::new(node, vec![text], Vec::new(), spelling))
    }

    fn new(
        node: Node<'t>,
        pieces: Vec<Cow<'t, str>>,
        placeholders: Vec<Hole<'t>>,
        spelling: Spelling,
    ) -> Self {
        let mut msgid = String::new();
        for (position, piece) in pieces.iter().enumerate() {
            msgid.push_str(piece);
            if let Some(placeholder) = placeholders.get(position) {
                msgid.extend(["${ ", &placeholder.name, " }"]);
            }
        }
        if let Some(rule) = spelling.dedent.filter(|_| msgid.contains('\n')) {
            msgid = rule.apply(&msgid).into_owned();
        }
        Self { node, pieces, holes: placeholders, msgid }
    }
}

/// The expression as ttag prints it. It prints names, literals and member paths only; we also look
/// through TypeScript's casts, which are gone by the time that the plugin sees compiled code.
fn name_of(expression: Node<'_>) -> Option<String> {
    let mut name = String::new();
    let is_short = expression.descendants().nth(MAX_NAME_PARTS).is_none();
    (is_short && print(expression, &mut name).is_some()).then_some(name)
}

fn print(node: Node<'_>, name: &mut String) -> Option<()> {
    let node = node.unwrapped();
    match node.kind() {
        Kind::Identifier | Kind::This | Kind::Name | Kind::String => name.push_str(node.text()),
        Kind::Number => write!(name, "{}", JsNumber(node.number()?)).ok()?,
        Kind::Member | Kind::Index if !node.is_optional() => {
            let (open, close) = if node.kind() == Kind::Member { (".", "") } else { ("[", "]") };
            print(node.first_child()?, name)?;
            name.push_str(open);
            print(node.child(1)?, name)?;
            name.push_str(close);
        }
        _ => return None,
    }
    Some(())
}

/// Shows a number that is not negative as JavaScript does.
struct JsNumber(f64);

impl std::fmt::Display for JsNumber {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 {
            f64::INFINITY => f.write_str("Infinity"),
            large @ 1e21.. => f.write_str(&format!("{large:e}").replace('e', "e+")),
            small if small > 0.0 && small < 1e-6 => write!(f, "{small:e}"),
            number => write!(f, "{number}"),
        }
    }
}
