//! Writes the expression that gives the text of a message.
//!
//! Values stand in the text itself where nobody could tell the difference. Otherwise they are the
//! arguments of an arrow function, `` ((_0, _1) => `${_1} ${_0}`)(a(), await b()) ``, and so are
//! evaluated once and in source order. Its body holds no code of the user's, so its parameters
//! cannot hide a name that is needed.

use potkit_extractor::syntax::{Kind, Node};
use potkit_po_model::plural::PluralRule;
use rustc_hash::FxHashMap;

use super::message::{Form, Message, Piece, Syntax};
use crate::edits::Code;
use crate::literal::Quoting;

/// The largest whole number that JavaScript holds exactly.
const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

/// The expression for `message`, with `forms` as its texts and `rule` to choose among them.
pub(super) fn write(
    message: &Message<'_>,
    forms: &[Form<'_>],
    rule: &PluralRule,
    quoting: Quoting,
) -> Code {
    let form = |index: usize| &forms[index.min(forms.len() - 1)];
    let known_form = match message.count.map(|count| message.values[count]) {
        Some(count) if forms.len() > 1 && rule.count() > 1 => {
            whole_number(count).map(|number| rule.form(number))
        }
        _ => Some(0),
    };
    if let Some(index) = known_form
        && can_stand_in_place(message, form(index))
    {
        return text(message.syntax, form(index), quoting, |code, value| {
            code.element(message.values[value]);
        });
    }

    let count = message.count.filter(|_| known_form.is_none());
    let (arguments, parameters) = parameters(message, count);
    let body = |form| {
        text(message.syntax, form, quoting, |code, value| {
            code.text(&parameters[value]);
        })
    };
    let names: Vec<_> = arguments.iter().map(|&value| parameters[value].as_str()).collect();
    let mut code = Code::from(&*format!("(({}) => ", names.join(", ")));
    if let Some(index) = known_form {
        code.append(body(form(index)));
    } else {
        for index in 0..rule.count() {
            code.text(if index == 0 { "[" } else { ", " }).append(body(form(index)));
        }
        code.text("][").text(&rule.to_javascript()).text("]");
    }
    code.text(")(");
    for (position, &value) in arguments.iter().enumerate() {
        code.text(if position == 0 { "" } else { ", " }).element(message.values[value]);
    }
    code.text(")");
    code
}

/// Whether evaluating `expression` has no effect, and always gives the same value unless
/// something else is evaluated in between. A property is not inert: it may have a getter.
pub(super) fn is_inert(expression: Node<'_>) -> bool {
    use Kind::*;
    matches!(expression.unwrapped().kind(), Identifier | This | String | Number | Boolean | Null)
}

fn whole_number(expression: Node<'_>) -> Option<u64> {
    let number = expression.unwrapped().number()?;
    (number.fract() == 0.0 && number <= MAX_SAFE_INTEGER).then_some(number as u64)
}

fn can_stand_in_place(message: &Message<'_>, form: &Form<'_>) -> bool {
    let used = form.iter().filter_map(|piece| match piece {
        Piece::Value(value) => Some(*value),
        Piece::Text(_) => None,
    });
    used.eq(0..message.values.len()) || message.values.iter().copied().all(is_inert)
}

/// The values that are passed, and the parameter that stands for each value. A plural formula
/// calls the count `n`; a leading `_` tells type checkers that a parameter may go unused.
fn parameters(message: &Message<'_>, count: Option<usize>) -> (Vec<usize>, Vec<String>) {
    let values = &message.values;
    let can_share = values.iter().copied().all(is_inert);
    let mut firsts = FxHashMap::default();
    let first_of: Vec<usize> = (0..values.len())
        .map(|value| match can_share {
            true => *firsts.entry(values[value].text()).or_insert(value),
            false => value,
        })
        .collect();
    let count = count.map(|count| first_of[count]);
    let name = |&first: &usize| if Some(first) == count { "n".into() } else { format!("_{first}") };
    let passed = (0..values.len()).filter(|&value| first_of[value] == value);
    (passed.collect(), first_of.iter().map(name).collect())
}

/// One form as a string, a template or an array.
fn text(
    syntax: Syntax,
    form: &Form<'_>,
    quoting: Quoting,
    value: impl Fn(&mut Code, usize),
) -> Code {
    if syntax == Syntax::Array {
        let mut code = Code::from("[");
        let pieces = form.iter().filter(|piece| **piece != Piece::Text("".into()));
        for (position, piece) in pieces.enumerate() {
            code.text(if position == 0 { "" } else { ", " });
            match piece {
                Piece::Text(text) => _ = code.text(&quoting.string(text)),
                Piece::Value(index) => value(&mut code, *index),
            }
        }
        code.text("]");
        return code;
    }
    if let [Piece::Text(text)] = &form[..] {
        return Code::from(&*quoting.string(text));
    }
    let mut code = Code::from("`");
    for piece in form {
        match piece {
            Piece::Text(text) => code.text(&quoting.escape(text, '`')),
            Piece::Value(index) => {
                value(code.text("${"), *index);
                code.text("}")
            }
        };
    }
    code.text("`");
    code
}
