//! Finds the sentences among the children of a JSX element, and the attributes that people read.

use potkit_extractor::syntax::{Kind, Node, decode_jsx_entities};
use potkit_po_model::Span;

use super::edges::{self, Role, has_comment_beside};
use super::options::Rules;
use super::text::{Part, Place, Unmarked};

/// Elements whose content is code, or is a message of another library already.
const VERBATIM: &[&str] =
    &["code", "kbd", "math", "pre", "samp", "script", "style", "var", "Code", "Trans", "Translate"];

/// Classes of icon fonts, whose text is the name of a glyph, and the class that translators' tools
/// respect.
const VERBATIM_CLASSES: &[&str] = &["material-icons", "material-symbols", "notranslate"];

/// Elements that are a part of the sentence even at its start or end.
const PHRASES: &[&str] = &[
    "a", "abbr", "b", "bdi", "cite", "code", "del", "dfn", "em", "i", "ins", "kbd", "mark", "q",
    "s", "samp", "span", "strong", "sub", "sup", "time", "u", "var",
];

/// Elements that are a part of the sentence only with text on both sides, as components are.
const INSERTS: &[&str] = &["br", "button", "img", "input", "output", "select", "small", "wbr"];

fn name_of(element: Node<'_>) -> &str {
    element.jsx_name().map_or("", Node::text)
}

/// Whether nothing between the tags of `element` is to be translated.
pub(super) fn is_verbatim(element: Node<'_>) -> bool {
    let value = |attribute| element.property(attribute).and_then(Node::constant_string);
    let classes = value("className").or_else(|| value("class")).unwrap_or_default();
    VERBATIM.contains(&name_of(element))
        || value("translate").is_some_and(|value| value == "no")
        || VERBATIM_CLASSES.iter().any(|class| classes.contains(class))
}

/// Whether `attribute` is the caption of a button, as in `<input type="submit" value="Send">`.
pub(super) fn is_caption(attribute: Node<'_>) -> bool {
    let element = attribute.parent().and_then(Node::parent);
    let is_button = |element: Node<'_>| {
        let kind = element.property("type").and_then(Node::constant_string).unwrap_or_default();
        name_of(element) == "input" && matches!(&*kind, "submit" | "button" | "reset")
    };
    attribute.key() == Some("value") && element.is_some_and(is_button)
}

/// Whether `attribute` has the name of a text but is a setting, as in `<Image placeholder="blur">`.
pub(super) fn is_setting(attribute: Node<'_>) -> bool {
    let value = attribute.child(1).and_then(Node::constant_string).unwrap_or_default();
    attribute.key() == Some("placeholder")
        && matches!(&*value, "blur" | "empty" | "blurred" | "none")
}

/// The value of a quoted attribute. A line break and the indentation after it are one space.
pub(super) fn attribute_text(value: Node<'_>) -> Option<Unmarked<'_>> {
    let mut text = Unmarked::new(value.span(), Place::Attribute);
    for (position, line) in value.cooked()?.split('\n').enumerate() {
        let trimmed = line.trim_start();
        if position == 0 {
            text.push_text(line);
        } else if !line.is_empty() {
            text.push_text(if trimmed.len() < line.len() { " " } else { "\n" });
            text.push_text(trimmed);
        }
    }
    Some(text)
}

/// The runs of children that read as one text, without the white space around them.
pub(super) fn sentences(element: Node<'_>, rules: Rules) -> Vec<Unmarked<'_>> {
    let mut children: Vec<_> = element.jsx_content().map(|child| (child, role(child))).collect();
    if rules == Rules::Full {
        edges::refine(&mut children);
    }
    let runs = children.split(|&(_, role)| role == Role::Break);
    runs.filter_map(sentence).collect()
}

fn role(child: Node<'_>) -> Role {
    let role_of_text = |text: &str| if text.trim().is_empty() { Role::Space } else { Role::Text };
    match child.kind() {
        Kind::JsxText => role_of_text(child.text()),
        Kind::JsxElement => role_of_element(child),
        _ => match child.first_child().filter(|_| !child.text().starts_with("{...")) {
            // A comment would be lost, and may be a directive.
            Some(value) if has_comment_beside(value, child) => Role::Break,
            Some(value) if value.kind() == Kind::String => {
                role_of_text(&value.cooked().unwrap_or_default())
            }
            Some(value) => role_of_value(value.unwrapped()),
            None => Role::Break,
        },
    }
}

fn role_of_element(element: Node<'_>) -> Role {
    let name = name_of(element);
    let is_component = element.jsx_name().is_some_and(|name| name.kind() != Kind::Name);
    let is_phrase = PHRASES.contains(&name) || is_component && name.ends_with("Link");
    if is_phrase && element.jsx_content().next().is_some() {
        Role::Phrase
    } else if is_phrase || is_component || INSERTS.contains(&name) {
        Role::Insert
    } else {
        Role::Break
    }
}

fn role_of_value(value: Node<'_>) -> Role {
    let is_markup = |node: Node<'_>| node.kind() == Kind::JsxElement || node.kind().is_function();
    let name = value.key().unwrap_or(value.text());
    if value.kind() == Kind::JsxElement
        || matches!(name, "children" | "icon")
        || name.ends_with("Icon")
    {
        Role::Insert
    } else if is_markup(value) || value.descendants().any(is_markup) {
        Role::Break
    } else {
        Role::Phrase
    }
}

fn sentence<'t>(run: &[(Node<'t>, Role)]) -> Option<Unmarked<'t>> {
    // Outwards from the text, a sentence takes in phrases, up to the first insert.
    let is_text = |&(_, role): &(Node<'_>, Role)| role == Role::Text;
    let is_insert = |&(_, role): &(Node<'_>, Role)| role == Role::Insert;
    let (first, last) = (run.iter().position(is_text)?, run.iter().rposition(is_text)?);
    let start = run[..first].iter().rposition(is_insert).map_or(0, |insert| insert + 1);
    let end = run[last..].iter().position(is_insert).map_or(run.len(), |insert| last + insert);
    let run = &run[start..end];
    let is_solid = |&(_, role): &(Node<'_>, Role)| role != Role::Space;
    let run = &run[run.iter().position(is_solid)?..=run.iter().rposition(is_solid)?];

    let (first, last) = (run.first()?.0, run.last()?.0);
    let span = Span {
        start: first.span().end - first.text().trim_start_matches(is_jsx_space).len() as u32,
        end: last.span().start + last.text().trim_end_matches(is_jsx_space).len() as u32,
    };
    let mut text = Unmarked::new(span, Place::Content);
    for &(child, role) in run {
        match (child.kind(), role) {
            (Kind::JsxText, _) => {
                let inside = child.span().start.max(span.start)..child.span().end.min(span.end);
                let raw = &child.tree().source()[inside.start as usize..inside.end as usize];
                text.push_text(&decode_jsx_entities(&join_lines(raw)));
            }
            (Kind::JsxElement, _) => text.parts.push(Part::Value(child)),
            (_, Role::Text | Role::Space) if child.constant_string().is_some() => {
                text.push_text(&child.constant_string()?)
            }
            _ => text.parts.push(Part::Value(child.first_child()?)),
        }
    }
    Some(text)
}

fn is_jsx_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\n')
}

/// JSX drops the white space around each line break, and joins the lines that remain with a space.
fn join_lines(raw: &str) -> String {
    let last = raw.matches(['\n', '\r']).count();
    let lines = raw.split(['\n', '\r']).enumerate().map(|(number, mut line)| {
        if number > 0 {
            line = line.trim_start_matches(is_jsx_space);
        }
        if number < last { line.trim_end_matches(is_jsx_space) } else { line }
    });
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_space_around_line_breaks_goes() {
        assert_eq!(join_lines(" a  b \r\n\n\t c "), " a  b c ");
        assert_eq!(join_lines("\n  a\n  "), "a");
        assert_eq!((join_lines(" \n "), join_lines("  ")), (String::new(), "  ".to_owned()));
    }
}
