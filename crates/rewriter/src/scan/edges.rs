//! Decides where a sentence starts and ends among the children of an element.

use potkit_extractor::syntax::{Kind, Node};

use super::choices::Choice;
use super::words;

/// Words with which no sentence ends, so that what follows them belongs to it.
const OPEN_ENDS: &str = "a an and are as at by for from in into is of on or our since than the to until via with your \
    created edited updated posted joined last expires";

/// After these even a picture belongs to the sentence, as in `Built by <Logo />`.
const BEFORE_LOGOS: &str = "by from of via with";

/// What one child is to the sentence around it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Text,
    /// White space, which counts only between other parts.
    Space,
    Phrase,
    Insert,
    /// The end of the sentence.
    Break,
}

/// Corrects the role that each child has by itself, in the light of the words around it.
pub(super) fn refine(children: &mut [(Node<'_>, Role)]) {
    for (child, role) in children.iter_mut() {
        let Some(value) = child.of_kind(Kind::JsxExpression).and_then(Node::first_child) else {
            continue;
        };
        let has_comment = || has_comment_beside(value, *child);
        if child.text().starts_with("{...") || has_comment() {
            continue;
        }
        if Choice::of(value).is_some()
            || value.kind() == Kind::Template && value.constant_string().is_some()
        {
            *role = Role::Text;
        } else if *role == Role::Break && !value.kind().is_function() {
            *role = Role::Insert;
        }
    }
    let solid: Vec<_> = (0..children.len()).filter(|&at| children[at].1 != Role::Space).collect();
    for (position, &at) in solid.iter().enumerate() {
        let text_at = |position: Option<usize>| {
            let &(child, role) = &children[*solid.get(position?)?];
            (role == Role::Text).then(|| written(child))
        };
        let (before, after) = (text_at(position.checked_sub(1)), text_at(Some(position + 1)));
        let (child, role) = children[at];
        let is_last = after.is_none_or(|text| !words::has_words(text));
        let ends_sentence = before.is_some_and(|text| text.ends_with(['.', '!', '?', '…']));
        let continues = after.is_some_and(|text| text.starts_with(char::is_lowercase));
        children[at].1 = match role {
            Role::Insert if ends_sentence && !continues => Role::Break,
            Role::Insert
                if name_of(child) == "br" && before.is_some_and(|it| it.ends_with(':')) =>
            {
                Role::Break
            }
            Role::Phrase if ends_sentence && is_last && child.kind() == Kind::JsxElement => {
                Role::Break
            }
            Role::Phrase if is_last && is_for_screen_readers(child) => Role::Break,
            Role::Phrase | Role::Insert if before.is_some_and(|it| ends_in(it, BEFORE_LOGOS)) => {
                Role::Phrase
            }
            Role::Phrase if child.kind() == Kind::JsxElement && is_icon(child) => Role::Insert,
            Role::Insert
                if !is_icon(child)
                    && (before.is_some_and(|it| ends_in(it, OPEN_ENDS)) || continues) =>
            {
                Role::Phrase
            }
            _ => role,
        };
    }
}

/// Whether the text of `element` goes on in the next one: `<span>Saved </span><b>{when}</b>`.
pub(super) fn runs_into_next(element: Node<'_>) -> bool {
    let last = element.jsx_content().last().and_then(|last| last.of_kind(Kind::JsxText));
    let is_open =
        |text: &str| text.strip_suffix(' ').is_some_and(|it| it.ends_with(char::is_alphabetic));
    let is_solid = |node: &Node<'_>| !node.text().trim().is_empty();
    let next = std::iter::successors(element.next_sibling(), |it| it.next_sibling()).find(is_solid);
    name_of(element) == "span"
        && last.is_some_and(|last| is_open(last.text()))
        && next.is_some_and(|next| next.kind() == Kind::JsxElement && !is_icon(next))
}

/// The text of a child as it is written, without the quotes and braces of `{'text'}`.
fn written(child: Node<'_>) -> &str {
    child.text().trim_matches(|c: char| c.is_whitespace() || "{}'\"`".contains(c))
}

fn ends_in(text: &str, words: &str) -> bool {
    let last = text.rsplit(char::is_whitespace).next().unwrap_or(text);
    words.split_whitespace().any(|word| word.eq_ignore_ascii_case(last))
}

fn name_of(child: Node<'_>) -> &str {
    child.jsx_name().map_or("", Node::text)
}

fn is_for_screen_readers(child: Node<'_>) -> bool {
    child.property("className").and_then(Node::constant_string).is_some_and(|it| it == "sr-only")
}

/// Whether `child` shows no words: at most a sign, such as the star of a required field.
fn is_icon(child: Node<'_>) -> bool {
    const LOOKS: [&str; 8] =
        ["class", "className", "color", "height", "icon", "size", "style", "width"];
    let shows_words = |element: Node<'_>| {
        let mut props = element.first_child().into_iter().flat_map(Node::children).skip(1);
        let is_written = |it: Node<'_>| {
            it.kind() != Kind::JsxElement && it.text().contains(char::is_alphanumeric)
        };
        let is_data = |prop: Node<'_>| {
            prop.child(1).is_some_and(|value| value.kind() == Kind::JsxExpression)
                && !prop.key().is_some_and(|key| LOOKS.contains(&key))
        };
        !name_of(element).contains("Icon")
            && (element.jsx_content().any(is_written) || props.any(is_data))
    };
    let nodes = std::iter::once(child).chain(child.descendants());
    !nodes.filter(|node| node.kind() == Kind::JsxElement).any(shows_words)
}

pub(super) fn has_comment_beside(value: Node<'_>, braces: Node<'_>) -> bool {
    let (source, inner, outer) = (value.tree().source(), value.span(), braces.span());
    let around = [outer.start..inner.start, inner.end..outer.end];
    around.iter().any(|side| source[side.start as usize..side.end as usize].contains('/'))
}
