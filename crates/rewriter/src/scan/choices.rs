//! Turns a condition inside a sentence into a plural, or into a whole sentence for each arm.

use potkit_extractor::syntax::{Kind, Node};

use super::text::{Obstacle, Part, Place, Unmarked, Wording, push_part};
use super::{effects, strings, words};

/// How many conditions may lead to one message. More would multiply the work of translators.
const MAX_DECISIONS: usize = 2;

/// How deep conditions are looked into.
const MAX_NESTING: usize = 8;

const IRREGULAR_PLURALS: &[(&str, &str)] = &[
    ("is", "are"),
    ("has", "have"),
    ("was", "were"),
    ("this", "these"),
    ("it", "them"),
    ("child", "children"),
    ("person", "people"),
];

/// `test ? yes : no`, or `test && yes`, where an arm is written text.
#[derive(Clone, Copy)]
pub(super) struct Choice<'t> {
    test: Node<'t>,
    yes: Node<'t>,
    no: Option<Node<'t>>,
}

impl<'t> Choice<'t> {
    pub fn of(value: Node<'t>) -> Option<Self> {
        Self::within(value, MAX_NESTING)
    }

    fn within(value: Node<'t>, depth: usize) -> Option<Self> {
        let value = value.unwrapped();
        let (test, yes) = (value.first_child()?, value.child(1)?);
        let is_choice = value.kind() == Kind::Conditional || effects::operator(value) == "&&";
        let choice = Self { test, yes, no: value.child(2) };
        let is_written = |arm: Node<'t>| {
            let has_letter = |piece: &str| piece.contains(char::is_alphabetic);
            literal(arm).is_some_and(|text| text.texts().any(has_letter))
                || depth > 0 && Self::within(arm, depth - 1).is_some()
        };
        (is_choice && choice.arms().any(is_written)).then_some(choice)
    }

    fn arms(self) -> impl Iterator<Item = Node<'t>> {
        [self.yes].into_iter().chain(self.no)
    }
}

fn literal(arm: Node<'_>) -> Option<Unmarked<'_>> {
    strings::read(arm.unwrapped()).0
}

/// The parts of a text with a `placeholder` for each value and a `separator` between the arms of
/// each choice, and the nodes that it so takes in.
pub(super) fn spell_out<'t>(
    parts: &[Part<'t>],
    (placeholder, separator): (&str, &str),
) -> (String, Vec<Node<'t>>) {
    let (mut reading, mut taken) = (String::new(), Vec::new());
    let mut pending: Vec<_> = parts.iter().rev().cloned().collect();
    while let Some(part) = pending.pop() {
        let value = match part {
            Part::Text(text) => {
                reading.push_str(&text);
                continue;
            }
            Part::Value(value) => value,
        };
        let Some(choice) = Choice::of(value) else {
            reading.push_str(placeholder);
            continue;
        };
        taken.push(value.unwrapped());
        for (position, arm) in choice.arms().collect::<Vec<_>>().into_iter().rev().enumerate() {
            let (text, nodes) = strings::read(arm.unwrapped());
            taken.extend(nodes);
            pending.extend((position > 0).then(|| Part::Text(separator.to_owned())));
            pending
                .extend(text.map_or(vec![Part::Value(arm)], |text| text.parts).into_iter().rev());
        }
    }
    (reading, taken)
}

/// Whether `value` chooses between a singular and a plural.
pub(super) fn is_plural(value: Node<'_>) -> bool {
    value.first_child().and_then(counted).is_some() && Choice::of(value).is_some() && {
        let parts = [Part::Value(value)];
        matches!(decide(&parts, Place::Attribute, &mut Vec::new()), Ok(Wording::Plural { .. }))
    }
}

/// The messages that `text` becomes.
pub(super) fn word<'t>(text: &Unmarked<'t>) -> Result<Wording<'t>, Obstacle> {
    let has_choice = text.values().any(|value| Choice::of(value).is_some());
    // A test comes first in the new code, and may be written once for several uses.
    if has_choice && text.values().any(effects::may_change_state) {
        return Err(Obstacle::Conditions);
    }
    decide(&text.parts, text.place, &mut Vec::new())
}

/// `decisions` are the tests whose results are known here.
fn decide<'t>(
    parts: &[Part<'t>],
    place: Place<'t>,
    decisions: &mut Vec<(&'t str, bool)>,
) -> Result<Wording<'t>, Obstacle> {
    let (mut message, mut pending) = (Vec::new(), parts.iter().rev().cloned().collect::<Vec<_>>());
    while let Some(part) = pending.pop() {
        let Some(choice) = part.value().and_then(Choice::of) else {
            if !matches!(&part, Part::Text(text) if text.is_empty()) {
                push_part(&mut message, part);
            }
            continue;
        };
        let test = choice.test.unwrapped();
        let Some(&(_, holds)) = decisions.iter().find(|(known, _)| *known == test.text()) else {
            return branch(parts, place, choice.test, decisions);
        };
        let is_content = matches!(place, Place::Content);
        let arm = match if holds { Some(choice.yes) } else { choice.no } {
            // JSX shows nothing for `false` and `null`, but it shows the 0 of a length.
            None if is_content && test.key() != Some("length") => continue,
            None => return Err(Obstacle::Conditions),
            Some(arm) if is_content && matches!(arm.text(), "null" | "undefined") => continue,
            Some(arm) => literal(arm).map_or(vec![Part::Value(arm.unwrapped())], |text| text.parts),
        };
        let is_ending =
            matches!(arm.first(), Some(Part::Text(text)) if text.starts_with(char::is_lowercase));
        if is_ending && matches!(message.last(), Some(Part::Value(_))) {
            return Err(Obstacle::Inflection);
        }
        pending.extend(arm.into_iter().rev());
    }
    check(&message).map(|()| Wording::Message(message))
}

fn branch<'t>(
    parts: &[Part<'t>],
    place: Place<'t>,
    test: Node<'t>,
    decisions: &mut Vec<(&'t str, bool)>,
) -> Result<Wording<'t>, Obstacle> {
    if decisions.len() == MAX_DECISIONS {
        return Err(Obstacle::Conditions);
    }
    let [yes, no] = [true, false].map(|holds| {
        decisions.push((test.unwrapped().text(), holds));
        let wording = decide(parts, place, decisions);
        decisions.pop();
        wording
    });
    let (yes, no) = (yes?, no?);
    if let (Some((count, is_one)), Wording::Message(yes), Wording::Message(no)) =
        (counted(test), &yes, &no)
    {
        let (one, many) = if is_one { (yes, no) } else { (no, yes) };
        if inflects(one, many) {
            let values = |form: &[Part<'t>]| {
                form.iter().filter_map(Part::value).map(Node::text).collect::<Vec<_>>()
            };
            // `ngettext` gives a string, and fills in only the placeholders of its first form.
            let is_number = |value: Node<'_>| {
                value.kind() != Kind::JsxElement && value.text().contains(count.text())
            };
            let is_string = !matches!(place, Place::Content)
                || many.iter().filter_map(Part::value).all(is_number);
            return match is_string && values(one) == values(many) {
                true => Ok(Wording::Plural { count, forms: [one.clone(), many.clone()] }),
                false => Err(Obstacle::Plural),
            };
        }
    }
    Ok(Wording::Choice { test, arms: Box::new([yes, no]) })
}

/// The number in a test such as `n > 1`, and whether the test holds for one.
fn counted(test: Node<'_>) -> Option<(Node<'_>, bool)> {
    let test = test.unwrapped().of_kind(Kind::Comparison)?;
    let is_one = match (effects::operator(test), test.child(1)?.text()) {
        ("===" | "==" | "<=", "1") | ("<", "2") => true,
        ("!==" | "!=" | ">", "1") | (">=", "2") => false,
        _ => return None,
    };
    // An optional chain may give no number, which `ngettext` refuses.
    test.first_child().filter(|count| !count.text().contains("?.")).map(|count| (count, is_one))
}

/// Whether a word of `one` is in the plural in `many`.
fn inflects(one: &[Part<'_>], many: &[Part<'_>]) -> bool {
    let words = |form: &[Part<'_>]| -> Vec<String> {
        let text = Part::outline(form, " ").to_lowercase();
        text.split(|c: char| !c.is_alphabetic())
            .filter(|it| !it.is_empty())
            .map(str::to_owned)
            .collect()
    };
    let (one, many) = (words(one), words(many));
    let is_plural_of = |plural: &str, singular: &str| {
        matches!(plural.strip_prefix(singular), Some("s" | "es"))
            || singular
                .strip_suffix('y')
                .is_some_and(|stem| plural.strip_prefix(stem) == Some("ies"))
            || IRREGULAR_PLURALS.contains(&(singular, plural))
    };
    let mut new = many.iter().filter(|word| !one.contains(word));
    new.any(|plural| one.iter().any(|singular| is_plural_of(plural, singular)))
}

/// Refuses a message that a translator could not make right.
fn check(message: &[Part<'_>]) -> Result<(), Obstacle> {
    let outline = Part::outline(message, "0");
    let mut values = message.iter().filter_map(Part::value).peekable();
    if values.peek().is_some() && !words::has_words(&outline) {
        return Err(Obstacle::Conditions);
    }
    let ends_word = |pair: &[Part<'_>]| match pair {
        [Part::Text(text), Part::Value(value)] => {
            let letters = text.bytes().rev().take_while(u8::is_ascii_alphabetic).count();
            letters > 1 && value.kind() != Kind::JsxElement
        }
        _ => false,
    };
    // `pluralize('item', n)`, or an element that holds `{n > 1 ? 's' : ''}`.
    let pluralizes = |value: Node<'_>| {
        effects::evaluated(value_of(value)).any(|node| match node.kind() {
            Kind::Call => {
                strings::names_of(node.first_child().unwrap_or(node)).0.starts_with("plural")
            }
            Kind::Conditional => {
                node.children().any(|arm| arm.constant_string().is_some_and(|it| it == "s"))
            }
            _ => false,
        })
    };
    if values.clone().any(pluralizes) {
        Err(Obstacle::Plural)
    } else if message.windows(2).any(ends_word) || values.any(is_chosen_word) {
        Err(Obstacle::Inflection)
    } else if outline.contains('\n') && outline.lines().any(|line| line.starts_with([' ', '\t'])) {
        Err(Obstacle::Indented)
    } else {
        Ok(())
    }
}

/// What the variable `value` was declared with, or else `value`.
fn value_of(value: Node<'_>) -> Node<'_> {
    let binding =
        value.of_kind(Kind::Identifier).and_then(|name| name.tree().bindings().declaration(name));
    binding
        .and_then(|binding| binding.parent()?.of_kind(Kind::Declarator)?.child(1))
        .unwrap_or(value)
}

/// Whether `value` names a word that a condition chose: `const verb = open ? 'Close' : 'Open'`,
/// or a variable that is given one word and then another.
pub(super) fn is_chosen_word(value: Node<'_>) -> bool {
    let is_word =
        |arm: Node<'_>| arm.constant_string().is_some_and(|text| !text.trim().contains(' '));
    let gets_another_word = |binding: Node<'_>| {
        binding.tree().bindings().uses(binding).any(|used| {
            let assignment = used.parent().and_then(|it| it.of_kind(Kind::Assignment));
            assignment.and_then(|it| it.child(1)).is_some_and(is_plain_word)
        })
    };
    let first = value_of(value);
    let binding =
        first.parent().and_then(Node::first_child).and_then(|it| it.of_kind(Kind::Binding));
    Choice::of(first).is_some_and(|choice| choice.arms().all(is_word))
        || is_plain_word(first) && binding.is_some_and(gets_another_word)
}

fn is_plain_word(value: Node<'_>) -> bool {
    value.constant_string().is_some_and(|it| it.len() > 1 && it.chars().all(char::is_alphabetic))
}

/// Whether `text` is nothing but conditions whose arms are whole texts already.
pub(super) fn is_only_choices(text: &Unmarked<'_>) -> bool {
    let starts_text =
        |value| spell_out(&[Part::Value(value)], ("0", "")).0.starts_with(char::is_uppercase);
    matches!(text.parts[..], [Part::Value(_)])
        || text.texts().all(|it| it.trim().is_empty()) && text.values().all(starts_text)
}
