use potkit_po_model::{Catalog, Flags, Message, Previous, Reference, Text};
use proptest::collection::vec;
use proptest::option::of as maybe;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn text() -> impl Strategy<Value = Text> {
    "([a-z ]{0,30}|[\"\\\\\n\t\r#%é表😀\u{0}\u{7}]){0,8}".prop_map(Text::from)
}

fn comments() -> impl Strategy<Value = Vec<Text>> {
    vec("[ a-z#\"é~|]{0,12}".prop_map(Text::from), 0..3)
}

prop_compose! {
    fn message()(
        (context, id, plural) in (maybe(text()), text(), maybe(text())),
        mut translations in vec(text(), 1..4),
        (translator_comments, extracted_comments) in (comments(), comments()),
        references in vec(("[a-zé/][a-z /]{0,20}", maybe(1..999u32)), 0..6),
        flags in proptest::sample::subsequence(vec!["fuzzy", "c-format", "x:1", "no-wrap"], 0..3),
        previous in maybe((maybe(text()), text())),
        obsolete in any::<bool>(),
    ) -> Message {
        translations.truncate(if plural.is_some() { 3 } else { 1 });
        Message {
            context, id, plural, translations, translator_comments, extracted_comments, obsolete,
            references: references.into_iter().map(|(file, line)| Reference::new(file, line)).collect(),
            flags: Flags(flags.into_iter().map(Text::from).collect()),
            previous: previous.map(|(context, id)| Box::new(Previous { context, id: Some(id), plural: None })),
            domain: None,
        }
    }
}

/// Pieces of PO syntax in any order, so that most files are broken somewhere.
fn debris() -> impl Strategy<Value = Vec<u8>> {
    let pieces: Vec<&[u8]> = vec![
        b"msgid \"a\"\nmsgstr \"b\"\n",
        b"msgid ",
        b"msgstr ",
        b"msgstr[0] ",
        b"msgid_plural ",
        b"msgctxt ",
        b"domain ",
        b"\"x\"",
        b"\"",
        b"\\",
        b"\n",
        b"\r\n",
        b"#~ ",
        b"#| ",
        b"#, a",
        b"#: b:1",
        b"\xC3\xA9",
        b"<<<<<<<",
        b">>>>>>>",
        b" ",
    ];
    vec(proptest::sample::select(pieces), 0..30).prop_map(|pieces| pieces.concat())
}

fn messages_in(text: &str) -> Vec<Message> {
    crate::read(text).entries.into_iter().map(|entry| entry.into_message()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn written_messages_read_back_equal(messages in vec(message(), 0..4)) {
        let text = Catalog::from_messages(messages.clone()).to_text();
        prop_assert_eq!(messages_in(&text), messages);
    }

    #[test]
    fn an_edit_reads_back_as_it_was_made(old in message(), other in message(), taken in any::<[bool; 5]>(), crlf: bool) {
        let text = Catalog::from_messages([old.clone()]).to_text();
        let mut catalog = crate::read(&if crlf { text.replace('\n', "\r\n") } else { text });
        let pick = |index: usize| if taken[index] { other.clone() } else { old.clone() };
        let new = Message {
            plural: pick(0).plural,
            translations: pick(0).translations,
            references: pick(1).references,
            previous: pick(2).previous,
            flags: pick(3).flags,
            obsolete: pick(4).obsolete,
            ..old.clone()
        };
        catalog.entries[0].update(new.clone());
        prop_assert_eq!(messages_in(&catalog.to_text()), [new]);
    }

    #[test]
    fn any_file_comes_back_byte_for_byte(bytes in debris()) {
        prop_assert_eq!(Catalog::from_bytes(&bytes).0.to_bytes().bytes, bytes);
    }
}
