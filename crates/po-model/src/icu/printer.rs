//! Writes nodes as a message that reads back as the same nodes.

use super::characters::continues_tag;
use super::{Choice, ChoiceKind, Kind, Node, Style};

/// The message for `nodes`, laid out as FormatJS prints it.
pub fn print(nodes: &[Node<'_>]) -> String {
    let mut message = String::new();
    print_nodes(nodes, false, &mut message);
    message
}

/// Like [`print()`], for nodes that are to stand in a branch of a plural.
pub fn print_branch(nodes: &[Node<'_>]) -> String {
    let mut message = String::new();
    print_nodes(nodes, true, &mut message);
    message
}

fn print_nodes(nodes: &[Node<'_>], in_plural: bool, out: &mut String) {
    // Neighbouring texts are quoted as one, or their quotes would run into each other.
    let mut text = String::new();
    for node in nodes {
        if let Kind::Text(more) = &node.kind {
            text.push_str(more);
            continue;
        }
        print_text(&std::mem::take(&mut text), in_plural, out);
        match &node.kind {
            Kind::Text(_) => {}
            Kind::Pound => out.push('#'),
            Kind::Argument(name) => out.extend(["{", name, "}"]),
            Kind::EmptyTag(name) => out.extend(["<", name, "/>"]),
            Kind::Choice(choice) => print_choice(choice, out),
            Kind::Formatted { name, format, style } => {
                out.extend(["{", name, ", ", format.keyword()]);
                match style {
                    Some(Style::Named(style)) => out.extend([", ", style]),
                    Some(Style::Skeleton(skeleton)) => out.extend([", ::", skeleton.pattern]),
                    None => {}
                }
                out.push('}');
            }
            Kind::Tag { name, children } => {
                out.extend(["<", name, ">"]);
                print_nodes(children, in_plural, out);
                out.extend(["</", name, ">"]);
            }
        }
    }
    print_text(&text, in_plural, out);
}

fn print_choice(choice: &Choice<'_>, out: &mut String) {
    out.extend(["{", choice.name, ",", choice.kind.keyword(), ","]);
    // A first branch called `offset` would be taken for the keyword.
    let is_needed = choice.branches.first().is_some_and(|first| first.selector == "offset");
    if choice.kind != ChoiceKind::Select && (choice.offset != 0 || is_needed) {
        out.push_str(&format!("offset:{} ", choice.offset));
    }
    for (index, branch) in choice.branches.iter().enumerate() {
        out.extend([if index == 0 { "" } else { " " }, branch.selector, "{"]);
        print_nodes(&branch.nodes, choice.kind != ChoiceKind::Select, out);
        out.push('}');
    }
    out.push('}');
}

fn print_text(text: &str, in_plural: bool, out: &mut String) {
    let mut quoted = false;
    for (at, character) in text.char_indices() {
        let rest = &text[at + character.len_utf8()..];
        if character == '\'' {
            let could_quote = rest.is_empty() || rest.starts_with(['\'', '{', '}', '<', '>', '#']);
            out.push_str(if quoted || could_quote { "''" } else { "'" });
            continue;
        }
        let is_syntax = match character {
            '{' | '}' => true,
            '#' => in_plural,
            '<' => continues_tag(rest),
            _ => false,
        };
        if is_syntax != quoted {
            out.push('\'');
            quoted = is_syntax;
        }
        out.push(character);
    }
    if quoted {
        out.push('\'');
    }
}
