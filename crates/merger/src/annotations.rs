//! The references, comments and flags of an entry in a catalog that others annotate too.
//!
//! Each is a three-way merge of the catalog's entry with the earlier and the current template.

use potkit_po_model::{Flags, Message, Reference, Text};
use rustc_hash::FxHashSet;

use crate::flags;
use crate::history::{FileRole, History};

/// Gives `merged`, which has the template's annotations, those of `old` that came from elsewhere.
pub(crate) fn keep_foreign(history: &History<'_>, old: &Message, merged: &mut Message) {
    let earlier = history.earlier(old.key());
    if old.references != merged.references {
        merged.references = references(history, &old.references, &merged.references);
    }
    if old.extracted_comments != merged.extracted_comments {
        let before = earlier.map_or(&[][..], |earlier| &earlier.extracted_comments);
        merged.extracted_comments =
            comments(&old.extracted_comments, before, &merged.extracted_comments);
    }
    if old.flags != merged.flags {
        merged.flags = flags::three_way(&old.flags, earlier.map(|it| &it.flags), &merged.flags);
    }
}

/// What is left of `old` when the extraction no longer has the message, and other code does.
pub(crate) fn without_own(history: &History<'_>, old: &Message) -> Message {
    let (references, extracted_comments) = Default::default();
    let mut rest =
        Message { references, extracted_comments, flags: Flags::default(), ..old.clone() };
    keep_foreign(history, old, &mut rest);
    // The other code may rely on the same flags.
    Message { flags: old.flags.clone(), ..rest }
}

/// The `new` references stand where the first of the extraction's did.
fn references(history: &History<'_>, old: &[Reference], new: &[Reference]) -> Vec<Reference> {
    let is_own = |reference: &&Reference| history.role_of(reference) == FileRole::Source;
    if FxHashSet::from_iter(old.iter().filter(is_own)) == FxHashSet::from_iter(new) {
        return old.to_vec();
    }
    let (before, after) = old.split_at(old.iter().position(|it| is_own(&it)).unwrap_or(old.len()));
    before.iter().chain(new).chain(after.iter().filter(|it| !is_own(it))).cloned().collect()
}

fn comments(old: &[Text], earlier: &[Text], new: &[Text]) -> Vec<Text> {
    let (in_old, in_earlier, in_new) = (words(old), words(earlier), words(new));
    let has_left = |line: &&Text| is_among(line, &in_earlier) && !is_among(line, &in_new);
    let is_fresh = |line: &&Text| !is_among(line, &in_old) && !old.contains(line);
    old.iter().filter(|line| !has_left(line)).chain(new.iter().filter(is_fresh)).cloned().collect()
}

/// Extractors differ in whether they keep the tag, and in where they break the lines.
fn is_among(line: &str, words_of_comments: &str) -> bool {
    let without_tag = line.split_once(':').filter(|(tag, _)| !tag.trim().contains(' '));
    let spellings = [Some(line), without_tag.map(|(_, rest)| rest)].into_iter().flatten();
    let mut spellings = spellings.map(|spelling| words(&[spelling]));
    spellings.any(|words| words != " " && words_of_comments.contains(&words))
}

/// The words of `lines` in lower case, with one space around each.
fn words(lines: &[impl AsRef<str>]) -> String {
    let words = lines.iter().flat_map(|line| line.as_ref().split(|c: char| !c.is_alphanumeric()));
    words
        .filter(|word| !word.is_empty())
        .fold(" ".to_owned(), |all, word| all + &word.to_lowercase() + " ")
}
