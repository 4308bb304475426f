//! A quick test that spares most entries the rules for placeholders, ICU and markup.

use potkit_po_model::{ByteSet, Entry, placeholder};

/// Whether each form has the placeholders and tags of a source text, letter for letter and in the
/// same order, and no other character that a runtime might read as syntax.
pub(crate) fn has_code_of_source(entry: &Entry) -> bool {
    let sources = || [&entry.id].into_iter().chain(&entry.plural);
    entry.translations.iter().all(|form| {
        let signs = count_signs(form);
        sources().any(|source| {
            signs == count_signs(source) && (signs == 0 || is_alike(source, form, signs))
        })
    })
}

fn is_alike(source: &str, form: &str, signs: usize) -> bool {
    let mut signs_in_code = 0;
    code(form).inspect(|piece| signs_in_code += count_signs(piece)).eq(code(source))
        && signs_in_code == signs
}

/// The placeholders of `text`, then its tags.
fn code(text: &str) -> impl Iterator<Item = &str> {
    let markup = if ByteSet::of(b"<").occurs_in(text) { text } else { "" };
    let tags = placeholder::tags(markup).map(|tag| &text[tag.range()]);
    placeholder::scan(text).map(|found| found.text).chain(tags)
}

fn count_signs(text: &str) -> usize {
    ByteSet::of(b"%{}<").count(text)
}
