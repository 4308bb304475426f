//! The keys by which vue3-gettext 2 and 3 ask for the content of `<translate>` and `v-translate`.
//!
//! They ask for its `innerHTML`. Unlike the msgid, that has `&`, `<` and `>` escaped, no comments
//! in a production build, and none of the white space that Vue's compiler drops.

const VOID_ELEMENTS: [&str; 6] = ["area", "br", "hr", "img", "input", "wbr"];

/// Vue drops a line break between two elements and keeps a space, but a msgid has a space for
/// both. Up to this many such gaps, each combination gets a key; beyond, all are taken to be alike.
const MAX_GAPS: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Text,
    Start,
    End,
    Void,
    Comment,
}

/// What the runtime may ask for in place of `msgid`.
pub(super) fn other_keys(msgid: &str) -> Vec<String> {
    if !msgid.contains(['&', '<', '>']) {
        return Vec::new();
    }
    let mut keys = Vec::new();
    for keeps_comments in [false, true] {
        let parts = between_gaps(&nodes(msgid, keeps_comments));
        let gaps = parts.len() - 1;
        let choices = if gaps <= MAX_GAPS { (0..1 << gaps).collect() } else { vec![0, u32::MAX] };
        for spaces in choices {
            let mut key = parts[0].clone();
            for (gap, part) in parts[1..].iter().enumerate() {
                key.extend([if spaces >> (gap % 32) & 1 == 1 { " " } else { "" }, part]);
            }
            let key = key.trim().to_owned();
            if key != msgid && !keys.contains(&key) {
                keys.push(key);
            }
        }
    }
    keys
}

/// The tags, comments and texts of `markup`, as a browser writes them.
fn nodes(mut markup: &str, keeps_comments: bool) -> Vec<(Kind, String)> {
    let mut nodes: Vec<(Kind, String)> = Vec::new();
    while !markup.is_empty() {
        let (kind, length) = first_node(markup);
        let (node, rest) = markup.split_at(length);
        let escaped = || node.replace('&', "&amp;").replace("&amp;nbsp;", "&nbsp;");
        let text = || escaped().replace('<', "&lt;").replace('>', "&gt;");
        match (kind, nodes.last_mut()) {
            (Kind::Comment, _) => nodes.extend(keeps_comments.then(|| (kind, node.to_owned()))),
            (Kind::Text, Some((Kind::Text, earlier))) => *earlier += &text(),
            (Kind::Text, _) => nodes.push((kind, text())),
            _ => nodes.push((kind, escaped().replace("&amp;quot;", "&quot;"))),
        }
        markup = rest;
    }
    nodes
}

fn first_node(markup: &str) -> (Kind, usize) {
    let through = |kind, end: &str| Some((kind, markup.find(end)? + end.len()));
    let tag = match markup.as_bytes() {
        [b'<', b'!', b'-', b'-', ..] => through(Kind::Comment, "-->"),
        [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => through(Kind::End, ">"),
        [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
            let name = markup[1..].split([' ', '>']).next().unwrap_or_default();
            through(if VOID_ELEMENTS.contains(&name) { Kind::Void } else { Kind::Start }, ">")
        }
        _ => None,
    };
    let next_tag = || markup.bytes().skip(1).position(|byte| byte == b'<');
    tag.unwrap_or_else(|| (Kind::Text, next_tag().map_or(markup.len(), |at| at + 1)))
}

/// The markup with white space condensed as by Vue, split at each gap between two elements.
fn between_gaps(nodes: &[(Kind, String)]) -> Vec<String> {
    let (mut parts, mut part) = (Vec::new(), String::new());
    for (index, (kind, text)) in nodes.iter().enumerate() {
        let is_space = |c: char| c.is_ascii_whitespace();
        let before = index.checked_sub(1).map_or(Kind::Start, |index| nodes[index].0);
        let after = nodes.get(index + 1).map_or(Kind::End, |node| node.0);
        match (kind, before, after) {
            (Kind::Text, ..) if !text.chars().all(is_space) => {
                for c in text.chars().map(|c| if is_space(c) { ' ' } else { c }) {
                    part.extend(Some(c).filter(|&c| c != ' ' || !part.ends_with(' ')));
                }
            }
            (Kind::Text, Kind::Start | Kind::Comment, _)
            | (Kind::Text, _, Kind::End | Kind::Comment) => {}
            (Kind::Text, ..) => parts.push(std::mem::take(&mut part)),
            _ => part += text,
        }
    }
    parts.push(part);
    parts
}
