//! Moves plurals and selects outwards, as FormatJS's `--flatten` does.
//!
//! Ids are hashed from the result, so it is printed with FormatJS's quoting and order of branches,
//! which `icu::print` does not keep to.

use potkit_po_model::Diagnostic;
use potkit_po_model::icu::{self, Branch, Choice, ChoiceKind, FormatKind, Kind, Node, Style};

/// The longest result, in bytes. Each plural or select in a row multiplies the length.
const MAX_LENGTH: usize = 1 << 20;

const CATEGORIES: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];

#[derive(Clone, Copy)]
struct Piece<'n> {
    node: &'n Node<'n>,
    /// The argument to write for a `#` in it, which would take another number where it ends up.
    pound: Option<&'n str>,
}

pub(super) fn flatten(message: &str) -> Result<String, Diagnostic> {
    let refusal = |reason: &str, help: &str| {
        let description = format!("this message is not flattened, since {reason}");
        Diagnostic::warning("cannot-flatten", description).with_help(help)
    };
    let nodes = icu::parse(message).map_err(|error| {
        refusal(&format!("it is not valid ICU: {}", error.kind), error.kind.help())
    })?;
    let holds_choice = |node: &Node<'_>| match &node.kind {
        Kind::Tag { children, .. } => icu::descendants(children).any(|node| choice(node).is_some()),
        _ => false,
    };
    if icu::descendants(&nodes).any(holds_choice) {
        return Err(refusal("a tag holds a plural or select", "put the tag inside each branch"));
    }
    let mut flat = String::new();
    let is_shallow = icu::descendants(&nodes).filter_map(choice).count() <= icu::MAX_DEPTH;
    if is_shallow {
        hoist(&pieces(&nodes, None).collect::<Vec<_>>(), false, &mut flat);
    }
    match is_shallow && flat.len() <= MAX_LENGTH {
        true => Ok(flat),
        false => Err(refusal("it has too many combinations", "split it into several messages")),
    }
}

fn pieces<'n>(nodes: &'n [Node<'n>], pound: Option<&'n str>) -> impl Iterator<Item = Piece<'n>> {
    nodes.iter().map(move |node| Piece { node, pound })
}

fn choice<'n>(node: &'n Node<'n>) -> Option<&'n Choice<'n>> {
    if let Kind::Choice(choice) = &node.kind { Some(choice) } else { None }
}

fn hoist(row: &[Piece<'_>], in_plural: bool, out: &mut String) {
    let first = row.iter().enumerate().find_map(|(at, piece)| Some((at, choice(piece.node)?)));
    let Some((at, choice)) = first else { return print(row, in_plural, out) };
    let is_plural = choice.kind != ChoiceKind::Select;
    out.extend(["{", choice.name, ",", choice.kind.keyword(), ","]);
    if choice.offset != 0 {
        out.push_str(&format!("offset:{} ", choice.offset));
    }
    let (before, after) = (&row[..at], &row[at + 1..]);
    let is_followed = after.iter().any(|piece| self::choice(piece.node).is_some());
    let pound = row[at].pound.or((is_plural && is_followed).then_some(choice.name));
    for (index, branch) in sorted(choice).into_iter().enumerate() {
        if out.len() > MAX_LENGTH {
            return;
        }
        let inner = pieces(&branch.nodes, pound);
        let row: Vec<_> =
            before.iter().copied().chain(inner).chain(after.iter().copied()).collect();
        out.extend([if index == 0 { "" } else { " " }, branch.selector, "{"]);
        hoist(&row, is_plural, out);
        out.push('}');
    }
    out.push('}');
}

fn sorted<'n>(choice: &'n Choice<'n>) -> Vec<&'n Branch<'n>> {
    let mut branches: Vec<_> = choice.branches.iter().collect();
    match choice.kind {
        ChoiceKind::Select => branches.sort_by_key(|branch| branch.selector),
        _ => branches.sort_by_key(|Branch { selector, .. }| {
            let category = CATEGORIES.iter().position(|category| category == selector);
            let exact = selector.trim_start_matches('=').parse().unwrap_or(0_i64);
            (category.unwrap_or(CATEGORIES.len()), exact)
        }),
    }
    branches
}

/// Prints a row that holds no plural or select.
fn print(row: &[Piece<'_>], in_plural: bool, out: &mut String) {
    for (index, piece) in row.iter().enumerate() {
        let edges = (index > 0, index + 1 < row.len());
        match (&piece.node.kind, piece.pound) {
            (Kind::Text(text), _) => print_text(text, edges, in_plural, out),
            (Kind::EmptyTag(name), _) => print_text(&format!("<{name}/>"), edges, in_plural, out),
            (Kind::Pound, Some(name)) => {
                out.extend(["{", name, ", ", FormatKind::Number.keyword(), "}"]);
            }
            (Kind::Tag { name, children }, _) => {
                let children: Vec<_> =
                    children.iter().map(|node| Piece { node, ..*piece }).collect();
                out.extend(["<", name, ">"]);
                print(&children, in_plural, out);
                out.extend(["</", name, ">"]);
            }
            (Kind::Formatted { name, format, style: Some(Style::Skeleton(skeleton)) }, _) => {
                let tokens: Vec<_> = skeleton.pattern.split_whitespace().collect();
                out.extend(["{", name, ", ", format.keyword(), ", ::", &tokens.join(" "), "}"]);
            }
            _ => out.push_str(&icu::print(std::slice::from_ref(piece.node))),
        }
    }
}

/// `edges` says whether something stands before the text, and after it.
fn print_text(text: &str, edges: (bool, bool), in_plural: bool, out: &mut String) {
    let mut text = text.to_owned();
    if edges.0 && text.starts_with('\'') {
        text.insert(0, '\'');
    }
    if edges.1 && text.ends_with('\'') {
        text.push('\'');
    }
    let (mut rest, mut quoted) = (text.as_str(), false);
    while let Some(character) = rest.chars().next() {
        let syntax = syntax_length(rest, in_plural);
        if syntax.is_some() != quoted {
            let follows_apostrophe = !quoted && text[..text.len() - rest.len()].ends_with('\'');
            out.push_str(if follows_apostrophe { "''" } else { "'" });
            quoted = !quoted;
        }
        let (token, after) = rest.split_at(syntax.unwrap_or(character.len_utf8()));
        out.push_str(&if quoted { token.replace('\'', "''") } else { token.to_owned() });
        rest = after;
    }
    out.extend(quoted.then_some('\''));
}

/// The length of what would be read as syntax at the start of `text`.
fn syntax_length(text: &str, in_plural: bool) -> Option<usize> {
    let through = |end: char| text.find(end).map(|at| at + 1);
    match text.as_bytes() {
        [b'{', ..] => through('}').or(Some(1)),
        [b'}', ..] => Some(1),
        [b'#', ..] if in_plural => Some(1),
        [b'<', b'/' | b'a'..=b'z' | b'A'..=b'Z', ..] => through('>').or(Some(text.len())),
        _ => None,
    }
}
