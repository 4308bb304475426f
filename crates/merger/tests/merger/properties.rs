//! No merge loses what a translator wrote.

use potkit_merger::{
    Alignment, ChangeMerger, MergeOptions, Merger, Target, TemplateChanges, Unused, Versions,
    merge_three_way,
};
use potkit_po_model::{Catalog, Entry, Message};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngAlgorithm, RngSeed};

use crate::{merge_with, parse};

pub fn config(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |asked| asked.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        rng_algorithm: RngAlgorithm::XorShift,
        failure_persistence: None,
        max_shrink_iters: 100,
        ..Config::default()
    }
}

fn message() -> impl Strategy<Value = Message> {
    let id =
        select(&["a", "ab", "Open file", "Open files", "Opened file", "%d é", "%d éé", "Quit"][..]);
    let context = prop::option::weighted(0.2, Just("menu"));
    let plural = prop::option::weighted(0.4, select(&["many", "%d more"][..]));
    let flags = subsequence(&["fuzzy", "c-format", "no-wrap", "mine"][..], 0..3);
    let marks = (any::<bool>(), prop::bool::weighted(0.25));
    (context, id, plural, vec(any::<bool>(), 1..4), flags, marks).prop_map(
        |(context, id, plural, mut filled, flags, (has_comment, obsolete))| {
            filled.truncate(if plural.is_some() { 3 } else { 1 });
            let mut message = Message::new(id);
            message.context = context.map(Into::into);
            message.plural = plural.map(Into::into);
            message.translations =
                filled.iter().map(|&is| if is { "?" } else { "" }.into()).collect();
            message.translator_comments.extend(has_comment.then(|| "?".into()));
            message.flags.0.extend(flags.into_iter().map(Into::into));
            message.obsolete = obsolete;
            message
        },
    )
}

/// Gives each placeholder for a translator's text a word of its own, and returns those words.
fn sign(messages: &mut [Message], author: &str) -> Vec<String> {
    let texts = messages.iter_mut().flat_map(|message| {
        message.translations.iter_mut().chain(&mut message.translator_comments)
    });
    let signed = texts.filter(|text| *text == "?").enumerate().map(|(number, text)| {
        *text = format!("{author}{number}x").into();
        text.to_string()
    });
    signed.collect()
}

/// Messages of which no two live ones, or with `strictly` no two at all, have the same key.
fn distinct(strictly: bool) -> impl Strategy<Value = Vec<Message>> {
    vec(message(), 0..10).prop_map(move |messages| {
        let mut kept: Vec<Message> = Vec::new();
        for new in messages {
            if !kept
                .iter()
                .any(|old| old.key() == new.key() && (strictly || !old.obsolete && !new.obsolete))
            {
                kept.push(new);
            }
        }
        kept
    })
}

fn to_text(messages: Vec<Message>) -> String {
    Catalog::from_messages(messages).to_text()
}

/// A branch: a merge with a new template, then edits by a translator.
fn branch(base: &str, template: Vec<Message>, edits: &[u8], author: &str) -> (String, Vec<String>) {
    let merged = merge_with(base, &to_text(template), MergeOptions::default(), Target::default());
    let mut messages: Vec<_> =
        merged.catalog.entries.into_iter().map(Entry::into_message).collect();
    for (message, edit) in messages.iter_mut().zip(edits) {
        match edit {
            0 => message.translations.fill("?".into()),
            1 => *message.translations.last_mut().unwrap() = "?".into(),
            2 => message.translator_comments.push("?".into()),
            _ => continue,
        }
        message.set_fuzzy(message.is_fuzzy() && *edit > 0);
    }
    let words = sign(&mut messages, author);
    (to_text(messages), words)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn merging_only_the_changes_gives_what_a_whole_merge_gives(
        mut old in distinct(false),
        first in distinct(true),
        (added, kept, turn) in (distinct(true), any::<[bool; 10]>(), 0..3usize),
        [fuzzy_matching, previous, purge, fill_from_source] in any::<[bool; 4]>(),
    ) {
        let mut second: Vec<_> = first.iter().zip(kept).filter(|it| it.1).map(|it| it.0.clone()).collect();
        for new in added.into_iter().take(2) {
            second.retain(|message| message.key() != new.key());
            second.insert(turn.min(second.len()), new);
        }
        let [first, second] = [first, second].map(|messages| {
            let bare = |it: Message| Message { context: it.context, plural: it.plural, flags: it.flags, ..Message::new(it.id) };
            to_text(std::iter::once(Message::new("")).chain(messages.into_iter().map(bare)).collect())
        });
        let unused = if purge { Unused::Purge } else { Unused::Obsolete };
        let options = MergeOptions { fuzzy_matching, previous, unused, ..MergeOptions::default() };
        let target = Target { fill_from_source, ..Target::default() };
        sign(&mut old, "text");
        old.insert(0, Message::new(""));
        let merged = merge_with(&to_text(old), &first, options, target).catalog.to_text();
        let changes = TemplateChanges::between(&parse(&first), &parse(&second));
        prop_assume!(changes.is_some());
        let changes = changes.unwrap();
        let quickly = ChangeMerger::new(&changes, options).unwrap().merge(&mut parse(&merged), target);
        prop_assert_eq!(quickly.unwrap().to_text(), merge_with(&merged, &second, options, target).catalog.to_text());
    }

    #[test]
    fn an_alignment_and_moving_the_entries_change_no_result(
        mut old in distinct(false),
        template in distinct(true),
        (edited, edit) in (0..8usize, message()),
        [previous, fill_from_source] in any::<[bool; 2]>(),
    ) {
        let bare = |it: Message| Message { context: it.context, plural: it.plural, ..Message::new(it.id) };
        let template = to_text(std::iter::once(Message::new("")).chain(template.into_iter().map(bare)).collect());
        let options = MergeOptions { previous, ..MergeOptions::default() };
        let target = Target { fill_from_source, ..Target::default() };
        old.insert(0, Message::new(""));
        let mut catalog = merge_with(&to_text(old), &template, options, target).catalog;
        let template = parse(&template);
        prop_assume!(template.entries.len() > 1);
        let merger = Merger::new(&template, options);
        if let Some(entry) = catalog.entries.get_mut(1 + edited) {
            entry.update(Message { id: entry.id.clone(), ..edit });
        }
        let Ok(copied) = merger.merge(&catalog, target) else { return Ok(()) };
        prop_assert_eq!(copied.changed, copied.catalog.entries != catalog.entries);
        let alignment = Alignment::of(&template, &catalog);
        let moved = merger.draft(&catalog, target, alignment.as_ref()).unwrap().taking_from(&mut catalog);
        prop_assert_eq!(moved.catalog.to_text(), copied.catalog.to_text());
    }

    #[test]
    fn merging_with_templates_loses_no_translation(
        mut old in distinct(false),
        templates in vec((distinct(true), any::<[bool; 4]>()), 1..4),
    ) {
        let words = sign(&mut old, "text");
        let mut text = to_text(old);
        for (template, [fuzzy_matching, previous, is_partial, fill_from_source]) in templates {
            let unused = if is_partial { Unused::Keep } else { Unused::Obsolete };
            let options = MergeOptions { fuzzy_matching, previous, unused, ..MergeOptions::default() };
            let target = Target { fill_from_source, ..Target::default() };
            let merged = merge_with(&text, &to_text(template.clone()), options, target).catalog;
            for wanted in template.iter().filter(|message| !message.obsolete) {
                prop_assert!(merged.find(wanted.context.as_deref(), &wanted.id).is_some());
            }
            text = merged.to_text();
            for word in &words {
                prop_assert!(text.contains(word), "{word} is not in:\n{text}");
            }
        }
    }

    #[test]
    fn joining_branches_loses_nothing_that_either_wrote(
        mut base in distinct(true),
        templates in (distinct(true), distinct(true)),
        edits in [vec(0..6u8, 12), vec(0..6u8, 12)],
    ) {
        sign(&mut base, "base");
        let base = to_text(base);
        let (ours, our_words) = branch(&base, templates.0, &edits[0], "ours");
        let (theirs, their_words) = branch(&base, templates.1, &edits[1], "theirs");
        let [base, ours, theirs] = &[base, ours, theirs].map(|text| parse(&text));
        let joined = merge_three_way(Versions { base, ours, theirs }).unwrap().to_bytes(7);
        for word in our_words.iter().chain(&their_words) {
            prop_assert!(joined.text.contains(word), "{word} is not in:\n{}", joined.text);
        }
        let (read_back, errors) = Catalog::parse(&joined.text);
        prop_assert_eq!(errors.len(), joined.conflicts.len());
        prop_assert_eq!(read_back.duplicates(), []);
    }
}
