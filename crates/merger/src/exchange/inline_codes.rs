//! Finds the parts of a text that a translator must not change: placeholders and tags.

use std::ops::Range;

use potkit_po_model::placeholder::{self, Syntax};

/// Their places, in order and without overlaps.
pub(super) fn codes(text: &str) -> Vec<Range<usize>> {
    let has_branches =
        ["plural,", "select,", "selectordinal,"].iter().any(|kind| text.contains(kind));
    let (mut depth, mut counted) = (0_isize, 0);
    // In `{n, plural, other {items}}`, the braces one level in hold text, and the next a placeholder.
    let mut is_branch = |start: usize| {
        let between = &text[std::mem::replace(&mut counted, start)..start];
        depth += between.matches('{').count() as isize - between.matches('}').count() as isize;
        has_branches && depth % 2 == 1
    };
    let placeholders =
        placeholder::scan(text).filter(|it| it.syntax != Syntax::Brace || !is_branch(it.start));
    let mut found: Vec<_> = placeholders.map(|it| it.range()).collect();
    found.extend(placeholder::tags(text).map(|tag| tag.range()));
    found.sort_by_key(|range| range.start);
    found.dedup_by(|inner, outer| inner.start < outer.end);
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_of_a_branch_is_not_protected() {
        let text = "<a href=\"%s\">{who}</a> has {n, plural, one {item} other {{n} items}}";
        let found: Vec<_> = codes(text).into_iter().map(|range| &text[range]).collect();
        assert_eq!(found, ["<a href=\"%s\">", "{who}", "</a>", "{n}"]);
    }
}
