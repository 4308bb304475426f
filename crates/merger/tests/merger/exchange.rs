//! Any catalog goes out and comes back whole, in each format.

use potkit_merger::ImportOptions;
use potkit_merger::exchange::{Format, Handout, Returned, take_back};
use potkit_po_model::{Catalog, Entry, Message, Text};
use proptest::prelude::*;

use crate::properties::config;

const FORMATS: [Format; 5] =
    [Format::Po, Format::Xliff1, Format::Xliff2, Format::Csv, Format::Json];

/// What means something to XML, CSV, a spreadsheet, JSON or a runtime.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "door", "Tür", "باب", "😀", " ", "  ", "\n", "\r\n", "\ra", "\t", "\u{1b}", "\u{a0}", "\u{2028}",
    "\u{feff}", "\"", "'", "\\", ",", ";", "=", "-", "@", "1", "007", "1/2", "TRUE", "&", "&amp;", "<",
    "<b>", "</b>", "<0/>", "]]>", "```", "%s", "%1$d", "%(name)s", "${ n }", "{n}", "{{n}}", "{", "}",
    "{n, plural, one {# door} other {# doors}}", "source", "translation",
];

fn text() -> impl Strategy<Value = Text> {
    prop::collection::vec(prop::sample::select(PIECES), 1..4).prop_map(|it| it.concat().into())
}

/// A catalog and its locale.
fn catalog() -> impl Strategy<Value = (Catalog, &'static str)> {
    let context = prop::option::of(prop_oneof![Just(Text::new()), text()]);
    let form = prop_oneof![1 => Just(Text::new()), 6 => text()];
    let plural = prop::option::weighted(0.3, text());
    let entry = (context, text(), plural, prop::collection::vec(form, 6), any::<bool>());
    let locale = prop::sample::select(vec![("de", 2), ("ja", 1), ("pl", 3), ("ar", 6)]);
    (locale, prop::collection::vec(entry, 1..8)).prop_map(|((locale, forms), entries)| {
        let mut messages: Vec<Message> = Vec::new();
        for (context, id, plural, mut translations, is_fuzzy) in entries {
            translations.truncate(if plural.is_some() { forms } else { 1 });
            let mut message = Message { context, plural, translations, ..Message::new(id) };
            message.set_fuzzy(is_fuzzy && message.has_translation());
            if messages.iter().all(|other| other.key() != message.key()) {
                messages.push(message);
            }
        }
        (Catalog::from_messages(messages), locale)
    })
}

fn read(bytes: &[u8], format: Format) -> Returned {
    let text = str::from_utf8(bytes).unwrap().trim_start_matches('\u{feff}');
    match format {
        Format::Po => Returned::from_catalog(&Catalog::parse(text).0),
        Format::Csv => Returned::from_csv(text).unwrap(),
        Format::Json => Returned::from_json(text).unwrap().unwrap(),
        _ => Returned::from_xliff(text).unwrap(),
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn nothing_is_lost_on_the_way_out_and_back((catalog, locale) in catalog()) {
        let mut emptied = catalog.clone();
        for entry in &mut emptied.entries {
            entry.translations.fill(Text::new());
            entry.set_fuzzy(false);
        }
        for format in FORMATS {
            // Spreadsheets change line breaks, so in a table CR LF counts as LF.
            let line_break = if format == Format::Csv { "\n" } else { "\r\n" };
            let state = |catalog: &Catalog| {
                let form = |text: &Text| text.replace("\r\n", line_break);
                let of = |it: &Entry| (it.id.clone(), Vec::from_iter(it.translations.iter().map(form)), it.is_fuzzy());
                Vec::from_iter(catalog.messages().map(of))
            };
            // The order of the file must not matter.
            let entries = Vec::from_iter(catalog.messages()).into_iter().rev().collect();
            let bytes = Handout::new(&catalog, locale, "en", entries).unwrap().write(format);
            let (returned, shown) = (read(&bytes, format), String::from_utf8_lossy(&bytes));
            prop_assert_eq!(&returned.errors, &[], "{}", shown);

            let filled = take_back(&emptied, locale, &returned, ImportOptions::default()).unwrap();
            prop_assert_eq!(state(&filled.catalog), state(&catalog), "{}", shown);
            let again = take_back(&catalog, locale, &returned, ImportOptions::default()).unwrap();
            prop_assert!(again.changes.is_empty() && again.kept.is_empty() && again.unknown.is_empty(), "{}", shown);
        }
    }
}
