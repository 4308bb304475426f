//! The checks of `xgettext --check`, which want Unicode's punctuation in source texts.

/// One check of the text of a message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StyleCheck {
    /// `…`, not `...`, ends a sentence.
    EllipsisUnicode,
    /// No space precedes an ellipsis.
    SpaceEllipsis,
    /// Quotations have Unicode's marks.
    QuoteUnicode,
    /// Lists have `•`, not `*` or `-`.
    BulletUnicode,
}

impl StyleCheck {
    pub(super) const ALL: [Self; 4] =
        [Self::EllipsisUnicode, Self::SpaceEllipsis, Self::QuoteUnicode, Self::BulletUnicode];

    /// The check that `--check` calls `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        let names = ["ellipsis-unicode", "space-ellipsis", "quote-unicode", "bullet-unicode"];
        names.into_iter().zip(Self::ALL).find(|&(known, _)| known == name).map(|(_, check)| check)
    }

    pub(super) fn problems(self, text: &str, spaces: usize) -> Vec<String> {
        match self {
            Self::EllipsisUnicode => sentences(text, spaces)
                .filter(|sentence| sentence.strip_suffix('…').unwrap_or(sentence).ends_with("..."))
                .map(|_| "ASCII ellipsis ('...') instead of Unicode".into())
                .collect(),
            Self::SpaceEllipsis => sentences(text, spaces)
                .filter_map(|sentence| sentence.strip_suffix("...").or(sentence.strip_suffix('…')))
                .filter(|before| before.ends_with(is_breaking_space))
                .map(|_| "space before ellipsis found in user visible strings".into())
                .collect(),
            Self::QuoteUnicode => quotations(text.as_bytes())
                .map(|kind| format!("ASCII {kind} quote used instead of Unicode"))
                .collect(),
            Self::BulletUnicode => repeated_bullet(text)
                .map(|bullet| format!("ASCII bullet ('{bullet}') instead of Unicode"))
                .into_iter()
                .collect(),
        }
    }
}

fn is_breaking_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\u{A0}' | '\u{2007}' | '\u{202F}' | '\u{85}')
}

/// Each sentence up to its last mark, which is left out if it is `?` or `!`.
fn sentences(mut text: &str, spaces: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let ends_sentence = |&(at, mark): &(usize, &str)| {
            let after = text[at + mark.len()..].trim_start_matches([']', '"', '\'', ')', '}']);
            let gap = after.chars().take(spaces).take_while(|c| matches!(c, ' ' | '\u{A0}'));
            let (count, length) = gap.fold((0, 0), |(n, bytes), c| (n + 1, bytes + c.len_utf8()));
            count == spaces
                || after.starts_with('\t')
                || matches!(after.as_bytes().get(length), None | Some(b'\n'))
        };
        let (end, rest) = match text.match_indices(['.', '?', '!', '…']).find(ends_sentence) {
            Some((at, "?" | "!")) => (at, at + 1),
            Some((at, mark)) => (at + mark.len(), at + mark.len()),
            None => (text.len(), text.len()),
        };
        let sentence = &text[..end];
        text = &text[rest..];
        (rest > 0).then_some(sentence)
    })
}

/// Whether each quotation is "single" or "double". A pair of apostrophes needs spaces around it.
fn quotations(text: &[u8]) -> impl Iterator<Item = &'static str> {
    let mut opening: Option<usize> = None;
    text.iter().enumerate().filter_map(move |(at, &byte)| {
        let before = |start: usize| start.checked_sub(1).map(|before| text[before]);
        let is_set_apart = |start| match (before(start), text.get(at + 1)) {
            (Some(b' '), after) => matches!(after, None | Some(b' ' | b'\n')),
            (None | Some(b'\n'), after) => after == Some(&b' '),
            _ => false,
        };
        let kind = match (opening.map(|start| (text[start], start)), byte) {
            (Some((b'"', _)), b'"') => "double",
            (Some((b'`', _)), b'\'') => "single",
            (Some((b'\'', start)), b'\'') if is_set_apart(start) => "single",
            (Some(_), b'\'') => {
                opening = None;
                return None;
            }
            (None, b'\'') if !matches!(before(at), None | Some(b' ' | b'\n')) => return None,
            (None, b'"' | b'`' | b'\'') => {
                opening = Some(at);
                return None;
            }
            _ => return None,
        };
        opening.take().filter(|&start| at > start + 1 || kind == "single").map(|_| kind)
    })
}

/// The first bullet that starts two items on one level of a list.
fn repeated_bullet(text: &str) -> Option<char> {
    let mut lists: Vec<(usize, u8)> = Vec::new();
    for line in text.split('\n').filter(|line| !line.trim_ascii().is_empty()) {
        let item = line.trim_ascii_start();
        let depth = line.len() - item.len();
        let [bullet @ (b'*' | b'-'), b' ', ..] = *item.as_bytes() else {
            lists.clear();
            continue;
        };
        while lists.pop_if(|(outer, _)| *outer > depth).is_some() {}
        if lists.pop_if(|(outer, _)| *outer == depth) == Some((depth, bullet)) {
            return Some(bullet.into());
        }
        lists.push((depth, bullet));
    }
    None
}
