//! The tags that HTML lets authors leave out. Names are in lower case.

use crate::markup::document::Document;

const HEADINGS: &[&str] = &["h1", "h2", "h3", "h4", "h5", "h6"];

/// Besides headings, the elements that cannot stand in a paragraph.
const BLOCKS: &[&str] = &[
    "address",
    "article",
    "aside",
    "blockquote",
    "center",
    "dd",
    "details",
    "dialog",
    "dir",
    "div",
    "dl",
    "dt",
    "fieldset",
    "figcaption",
    "figure",
    "footer",
    "form",
    "header",
    "hgroup",
    "hr",
    "li",
    "main",
    "menu",
    "nav",
    "ol",
    "p",
    "pre",
    "search",
    "section",
    "summary",
    "table",
    "ul",
];

/// The elements whose content does not close what is around them.
const WALLS: &[&str] = &["button", "caption", "object", "table", "td", "template", "th"];

fn is_block(name: &str) -> bool {
    BLOCKS.contains(&name) || HEADINGS.contains(&name)
}

/// How many of the open elements the start tag of `name` closes.
pub(super) fn closed_by_start(name: &str, document: &Document<'_>) -> usize {
    let never = |_: &str| false;
    let always = |_: &str| true;
    let table = |open: &str| matches!(open, "table" | "template");
    let wall = |open: &str| WALLS.contains(&open);
    let list =
        |open: &str| wall(open) || is_block(open) && !matches!(open, "address" | "div" | "p");
    let up_to = |names: &[&str], stops: &dyn Fn(&str) -> bool| distance(document, names, stops);
    let cell = || up_to(&["td", "th", "caption", "colgroup"], &table);
    let row = || up_to(&["tr"], &table).max(cell());
    let own = match name {
        "li" => up_to(&["li"], &list),
        "dd" | "dt" => up_to(&["dd", "dt"], &list),
        "td" | "th" => cell(),
        "tr" => row(),
        "tbody" | "thead" | "tfoot" => up_to(&["tbody", "thead", "tfoot"], &table).max(row()),
        "option" => up_to(&["option"], &always),
        "optgroup" => {
            up_to(&["optgroup"], &|open| open != "option").max(up_to(&["option"], &always))
        }
        "rp" | "rt" => up_to(&["rp", "rt"], &always),
        "a" | "button" => up_to(&[name], &wall),
        "body" => up_to(&["head"], &never),
        _ if HEADINGS.contains(&name) => up_to(HEADINGS, &always),
        _ => 0,
    };
    own.max(if is_block(name) { up_to(&["p"], &wall) } else { 0 })
}

/// The elements whose start tags are left out before that of `name`.
pub(super) fn opened_by_start(name: &str, document: &Document<'_>) -> &'static [&'static str] {
    match (document.open_names().next(), name) {
        (Some("table"), "col") => &["colgroup"],
        (Some("table"), "tr") => &["tbody"],
        (Some("table"), "td" | "th") => &["tbody", "tr"],
        (Some("tbody" | "thead" | "tfoot"), "td" | "th") => &["tr"],
        _ => &[],
    }
}

/// How many of the open elements the end tag of `name` closes.
pub(super) fn closed_by_end(name: &str, document: &Document<'_>) -> usize {
    match name {
        _ if HEADINGS.contains(&name) => {
            distance(document, HEADINGS, &|open| WALLS.contains(&open))
        }
        "template" | "table" | "body" | "html" => distance(document, &[name], &|_| false),
        _ => distance(document, &[name], &|open| matches!(open, "table" | "template")),
    }
}

/// How many elements are open from the innermost to one of `names`; 0 if the search `stops` first.
fn distance(document: &Document<'_>, names: &[&str], stops: &dyn Fn(&str) -> bool) -> usize {
    if !names.iter().any(|name| document.is_open(name)) {
        return 0;
    }
    let mut open = document.open_names().zip(1..);
    let found = open.find(|(open, _)| names.contains(open) || stops(open));
    found.filter(|(open, _)| names.contains(open)).map_or(0, |(_, distance)| distance)
}
