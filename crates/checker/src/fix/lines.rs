//! Mends what keeps the lines of a catalog from being read.

use potkit_po_model::po::invisible_name;

/// `text` without the invisible characters that stand outside its strings and comments.
pub(super) fn without_invisible(text: &str, notes: &mut Vec<String>) -> String {
    let mut mended = String::with_capacity(text.len());
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let (mut in_string, mut is_escaped, start) = (false, false, mended.len());
        for (at, character) in line.char_indices() {
            if !in_string
                && character == '#'
                && !line[at..].starts_with("#~")
                && !line[at..].starts_with("#|")
            {
                mended.push_str(&line[at..]);
                break;
            }
            match invisible_name(character).filter(|_| !in_string) {
                Some(name) => {
                    notes.push(format!("line {number}: took out {name}"));
                    mended
                        .extend((character.is_whitespace() && mended.len() > start).then_some(' '));
                }
                None => mended.push(character),
            }
            in_string ^= character == '"' && !is_escaped;
            is_escaped = character == '\\' && !is_escaped;
        }
    }
    mended
}

/// `text` with both sides' references in place of each merge conflict that has no other difference.
pub(super) fn without_reference_conflicts(text: &str, notes: &mut Vec<String>) -> String {
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    let (mut mended, mut at) = (String::with_capacity(text.len()), 0);
    while at < lines.len() {
        match lines[at].starts_with("<<<<<<<").then(|| resolved(&lines[at + 1..])).flatten() {
            Some((resolution, length)) => {
                notes.push(format!("line {}: resolved a conflict in references", at + 1));
                mended.extend(resolution);
                at += 1 + length;
            }
            None => {
                mended.push_str(lines[at]);
                at += 1;
            }
        }
    }
    mended
}

/// The lines for the conflict that `rest` starts inside of, and how many of `rest` it takes.
fn resolved<'t>(rest: &[&'t str]) -> Option<(Vec<&'t str>, usize)> {
    let marker = |sign: &str| {
        rest.iter().take_while(|it| !it.starts_with("<<<<<<<")).position(|it| it.starts_with(sign))
    };
    let (middle, end) = (marker("=======")?, marker(">>>>>>>")?);
    let base = marker("|||||||").filter(|&base| base < middle).unwrap_or(middle);
    let (mut ours, mut theirs) = (&rest[..base], rest.get(middle + 1..end)?);
    let mut lines = Vec::new();
    loop {
        let references = |side: &mut &[&'t str]| {
            let (references, after) =
                side.split_at(side.iter().take_while(|it| it.starts_with("#:")).count());
            *side = after;
            references.to_vec()
        };
        let (mine, other) = (references(&mut ours), references(&mut theirs));
        lines.extend(mine.iter().chain(other.iter().filter(|line| !mine.contains(line))));
        match (ours.split_off_first(), theirs.split_off_first()) {
            (None, None) => return Some((lines, end + 1)),
            (Some(mine), Some(other)) if mine == other => lines.push(mine),
            _ => return None,
        }
    }
}
