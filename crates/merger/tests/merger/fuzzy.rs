//! Which translation is proposed for a new message.

use potkit_merger::{MAX_FUZZY_BYTES, MergeOptions, Merger, Target};
use potkit_po_model::{Catalog, Message};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::properties::config;
use crate::{entry, file, merge, parse};

fn proposal(old: &str, new: &str) -> String {
    parse(&merge(old, new)).entries[0].translation().to_owned()
}

fn in_context(context: &str, id: &str, translation: &str) -> String {
    format!("msgctxt \"{context}\"\n{}", entry(id, translation))
}

#[test]
fn a_renamed_placeholder_finds_its_translation() {
    let old =
        file([&entry("Bye ${ who }", "Tschüss ${ who }"), &entry("Hi ${ who }", "Hallo ${ who }")]);
    assert_eq!(proposal(&old, &entry("Hi ${ name }", "")), "Hallo ${ name }");
}

#[test]
fn a_new_generated_id_finds_the_same_text_and_a_kept_id_breaks_the_tie() {
    let old =
        file([&in_context("n4uXlx", "Open door", "Tür"), &in_context("gate", "Open door", "Tor")]);
    assert_eq!(proposal(&old, &in_context("Zq81aa", "Open door", "")), "Tür");
    assert_eq!(proposal(&old, &in_context("gate", "Open doors", "")), "Tor");
}

#[test]
fn a_match_needs_four_characters_in_a_row() {
    assert_eq!(proposal(&entry("abcde", "x"), &entry("abXde", "")), "");
    assert_eq!(proposal(&entry("abcde", "x"), &entry("abcdX", "")), "x");
}

#[test]
fn a_fuzzy_source_passes_on_the_text_that_it_was_translated_from() {
    let old = format!("#, fuzzy\n#| msgid \"first\"\n{}", entry("second try", "x"));
    let merged = merge(&old, &entry("second tries", ""));
    let retired = "\n#, fuzzy\n#~| msgid \"first\"\n#~ msgid \"second try\"\n#~ msgstr \"x\"\n";
    assert_eq!(merged, old.replace("try", "tries") + retired);
}

#[test]
fn a_message_past_the_limit_gets_no_proposal() {
    let long = "long ".repeat(MAX_FUZZY_BYTES / 5);
    assert_eq!(proposal(&entry(&long, "x"), &entry(&format!("{long}!"), "")), "x");
    assert_eq!(proposal(&entry(&long, "x"), &entry(&format!("{long} more"), "")), "");
}

#[test]
fn among_many_equally_similar_texts_shared_runs_and_then_the_order_decide() {
    let texts = |name: &'static str| {
        (100..400).rev().map(move |number| name.replace('#', &number.to_string()))
    };
    let old = texts("Größe #x von").chain(texts("Größe x# von")).map(|id| entry(&id, &id));
    let old = Vec::from_iter(old).join("\n");
    assert_eq!(proposal(&old, &entry("Größe abcd von", "")), "Größe 399x von");
    assert_eq!(proposal(&old, &entry("Größe xabc von", "")), "Größe x399 von");
}

/// The rule, without any shortcut, for ASCII messages that have no context.
fn by_the_rule<'a>(wanted: &str, old: &'a Catalog) -> &'a str {
    let common_length = |other: &str| {
        let mut row = vec![0; other.len() + 1];
        for byte in wanted.bytes() {
            let mut diagonal = 0;
            for (at, other) in other.bytes().enumerate() {
                let length = if byte == other { diagonal + 1 } else { row[at].max(row[at + 1]) };
                diagonal = std::mem::replace(&mut row[at + 1], length);
            }
        }
        row[other.len()]
    };
    let scored = old.messages().filter(|entry| entry.has_translation()).filter_map(|entry| {
        let shared =
            (4..=wanted.len()).filter(|&end| entry.id.contains(&wanted[end - 4..end])).count();
        let order = if wanted.len() < 4 { usize::MAX - entry.id.len() } else { shared };
        let score = 2_000_000 * common_length(&entry.id) / (wanted.len() + entry.id.len());
        (order > 0 && score >= 600_000).then_some(((score, order), entry.translation()))
    });
    scored.min_by_key(|&(merit, _)| std::cmp::Reverse(merit)).map_or("", |(_, text)| text)
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..config(1) })]

    /// Large enough for bit slicing, and with catalogs that translate different messages, so that
    /// each can reuse some of the others' searches, but not all.
    #[test]
    fn shared_searches_follow_the_rule(
        ids in vec("[abc]{1,12}|(save|open|the|file|all|now){2,7}", 400),
        shares in vec(vec(0..10, 400), 3),
    ) {
        let ids = std::collections::BTreeSet::from_iter(ids);
        let new = ids.iter().step_by(3).map(Message::new);
        let template = Catalog::from_messages(new);
        let merger = Merger::new(&template, MergeOptions::default());
        for (round, dice) in (0..).zip(&shares) {
            let old = ids.iter().zip(dice).enumerate().filter(|(at, (_, die))| at % 3 > 0 && **die != round);
            let old = Catalog::from_messages(old.map(|(_, (id, die))| Message {
                translations: vec![if *die > 3 * round { id.as_str() } else { "" }.into()],
                ..Message::new(id)
            }));
            for entry in merger.merge(&old, Target::default()).unwrap().catalog.messages() {
                prop_assert_eq!(entry.translation(), by_the_rule(&entry.id, &old), "{}", entry.id);
            }
        }
    }

    /// Large enough for envelopes. Some messages are reworded in place, which gives a hint.
    #[test]
    fn searches_among_numbered_messages_follow_the_rule(
        ids in vec("(Item|Line) [0-4]{2,6}( of)?", 1800),
        edits in vec("|s|[0-5]{1,4}|[a-z ]{1,7}", 30),
    ) {
        let ids = Vec::from_iter(std::collections::BTreeSet::from_iter(ids));
        let old = Catalog::from_messages(ids.iter().enumerate().map(|(at, id)| Message {
            translations: vec![if at % 7 > 0 { id.as_str() } else { "" }.into()],
            ..Message::new(id)
        }));
        let mut new = ids.clone();
        for (at, (id, edit)) in new.iter_mut().step_by(31).zip(&edits).enumerate() {
            let start = at % id.len();
            id.replace_range(start..id.len().min(start + at % 4), edit);
        }
        let new = indexmap::IndexSet::<_>::from_iter(&new);
        let template = Catalog::from_messages(new.into_iter().map(Message::new));
        let merged = Merger::new(&template, MergeOptions::default()).merge(&old, Target::default());
        let merged = merged.unwrap();
        prop_assert!(!merged.added.is_empty());
        for entry in merged.added.iter().map(|added| &merged.catalog.entries[added.index]) {
            prop_assert_eq!(entry.translation(), by_the_rule(&entry.id, &old), "{}", entry.id);
        }
    }
}
