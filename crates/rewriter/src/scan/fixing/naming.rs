//! Names that tell a translator what a placeholder shows.

use potkit_extractor::syntax::{Kind, Node};

use crate::scan::judging::words_of;
use crate::scan::names::{describe_element, is_reserved};

/// How many words of an element's text go into its name.
const MAX_WORDS: usize = 3;

const ORDINALS: [&str; 5] = ["second", "third", "fourth", "fifth", "sixth"];

/// Properties that say little without their object.
const VAGUE: &[&str] =
    &["count", "id", "label", "length", "name", "size", "text", "title", "type", "value"];

/// Words that add nothing to a name.
const FILLERS: &[&str] =
    &["a", "an", "the", "get", "to", "use", "current", "props", "this", "render"];

/// The names for `value`, the best first. There is no end to them.
pub(super) fn candidates(value: Node<'_>) -> impl Iterator<Item = String> {
    let (subject, kind) = describe(value.unwrapped());
    let is_link = kind == ["link"] && subject.last() != kind.first();
    let full = [&subject[..], &kind[..]].concat();
    let best = if subject.is_empty() || is_link { full.clone() } else { subject.clone() };
    let with_prefix = |prefix: &str| [&[prefix.to_owned()], &best[..]].concat();
    let mut names = vec![camel_case(&best), camel_case(&full)];
    if value.kind() == Kind::Call {
        names.insert(1, camel_case(&with_prefix("formatted")));
    }
    names.extend(ORDINALS.map(|word| camel_case(&with_prefix(word))));
    let stem = camel_case(&full);
    let numbered = (2..).map(move |number| format!("{stem}{number}"));
    names.into_iter().filter(|name| name.len() > 1 && !is_reserved(name)).chain(numbered)
}

/// The words for what `value` is about, and for what kind of thing it is.
fn describe(value: Node<'_>) -> (Vec<String>, Vec<String>) {
    let element = elements(value).into_iter().next();
    let Some((element, tag)) = element.and_then(|it| Some((it, it.jsx_name()?))) else {
        let subject = subject_of(value, 0);
        let kind = if subject.is_empty() { "value" } else { "text" };
        return (subject, vec![kind.to_owned()]);
    };
    let kind = match tag.key().unwrap_or(tag.text()) {
        "span" => "text",
        "sup" => return (Vec::new(), vec!["footnote".to_owned()]),
        name => describe_element(name),
    };
    let shown = element.descendants().find_map(|node| {
        let is_content = node.parent().is_some_and(|parent| parent.kind() == Kind::JsxElement);
        let words = match node.kind() {
            Kind::JsxText => words(node.text()),
            Kind::JsxExpression if is_content => subject_of(node.first_child()?, 0),
            _ => return None,
        };
        (!words.is_empty()).then_some(words)
    });
    // `<b><TimeAgo date={post.createdAt} /></b>`
    let props = element.descendants().filter(|node| node.kind() == Kind::JsxAttribute);
    let shown = shown.or_else(|| {
        let is_data = |prop: &Node<'_>| {
            let tag = prop.parent().and_then(Node::first_child);
            tag.is_some_and(|tag| tag.kind() != Kind::Name)
                && !matches!(prop.key(), Some("className" | "style" | "key"))
        };
        let given = |prop: Node<'_>| {
            Some(subject_of(prop.child(1)?.of_kind(Kind::JsxExpression)?.first_child()?, 0))
        };
        props.filter(is_data).find_map(given)
    });
    let kind = words_of(kind).into_iter().filter(|word| word.is_ascii()).collect::<Vec<_>>();
    (shown.unwrap_or_default(), if kind.is_empty() { vec!["element".to_owned()] } else { kind })
}

/// The elements that `value` may be.
pub(super) fn elements(value: Node<'_>) -> Vec<Node<'_>> {
    let (mut found, mut pending) = (Vec::new(), vec![value]);
    while let Some(node) = pending.pop().map(Node::unwrapped) {
        match node.kind() {
            Kind::JsxElement => found.push(node),
            Kind::Conditional => pending.extend(node.child(2).into_iter().chain(node.child(1))),
            Kind::Logical => pending.extend(node.child(1).into_iter().chain(node.first_child())),
            _ => {}
        }
    }
    found
}

fn subject_of(value: Node<'_>, depth: usize) -> Vec<String> {
    use Kind::*;
    let value = value.unwrapped();
    let of = |node: Option<Node<'_>>| {
        node.filter(|_| depth < 8).map(|it| subject_of(it, depth + 1)).unwrap_or_default()
    };
    let first_of = |nodes: &mut dyn Iterator<Item = Node<'_>>| {
        nodes.map(|node| of(Some(node))).find(|words| !words.is_empty()).unwrap_or_default()
    };
    match (value.kind(), value.key()) {
        (Identifier, _) => words(value.text()),
        (Member | Index, Some(key)) if VAGUE.contains(&key) => {
            let key = if matches!(key, "length" | "size") { "count" } else { key };
            let owner = of(value.first_child()).pop().filter(|owner| owner != key);
            owner.into_iter().chain([key.to_owned()]).collect()
        }
        (Member, Some(key)) => words(key),
        (Index, _) => of(value.first_child()),
        // `format(price)`, `price.toFixed(2)` or `getTotal()`
        (Call | New, _) => {
            let callee = value.first_child();
            let object = callee.filter(|it| it.kind() == Member).and_then(Node::first_child);
            let is_global = |object: &Node<'_>| {
                object.kind() == Identifier && object.text().starts_with(char::is_uppercase)
            };
            let is_getter = callee
                .and_then(Node::key)
                .is_some_and(|name| name.starts_with("get") && name.len() > 3);
            let arguments =
                value.arguments().filter(|it| !it.kind().is_function() && it.kind() != String);
            let object = object.filter(|it| !is_global(it) && !is_getter);
            // `trim` and `format` say what is done to a value, and not what it is.
            let callee =
                callee.filter(|it| is_getter || it.kind() != Member && value.child(1).is_none());
            first_of(&mut object.into_iter().chain(arguments).chain(callee))
        }
        (Conditional, _) => first_of(&mut value.children().skip(1).chain(value.first_child())),
        (Logical | Await | Add | Binary | Unary | Template | Comparison, _) => {
            first_of(&mut value.children())
        }
        (String, _) => words(value.text()),
        (TaggedTemplate, _) => value.child(1).map(|it| words(it.text())).unwrap_or_default(),
        _ => Vec::new(),
    }
}

fn words(text: &str) -> Vec<String> {
    let mut words =
        words_of(&text.replace("&apos;", "").replace("&amp;", " ").replace(['\'', '’'], ""));
    words.retain(|word| word.is_ascii() && word.len() > 1 && !FILLERS.contains(&&**word));
    words.truncate(MAX_WORDS);
    words
}

fn camel_case(words: &[String]) -> String {
    let mut name = String::new();
    for word in words {
        let start = name.len();
        name.push_str(word);
        if start > 0 {
            name[start..=start].make_ascii_uppercase();
        }
    }
    name
}
