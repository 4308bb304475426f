//! Random catalogs, templates and compendia, made of so few words that many messages are similar.

use std::collections::HashSet;
use std::fmt::Write;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::harness::{Case, proptest_config};

const WORDS: &[&str] =
    &["a", "b", "ab", "file", "files", "open", "opened", "é", "日本", "%s", "%d", " "];
const FLAGS: &[&str] = &[
    "c-format",
    "no-c-format",
    "python-format",
    "possible-javascript-format",
    "range: 1..5",
    "range: 2..3",
    "no-wrap",
    "my-flag",
];
const OPTIONS: &[&str] =
    &["-N", "--previous", "--lang=de", "-s", "--no-location", "-w30", "-i", "-Cone.po", "-Ctwo.po"];

#[derive(Debug, Clone)]
struct Entry {
    context: Option<&'static str>,
    id: String,
    plural: Option<&'static str>,
    forms: Vec<&'static str>,
    flags: Vec<&'static str>,
    comments: Vec<&'static str>,
    is_fuzzy: bool,
    has_previous: bool,
    is_obsolete: bool,
}

/// `translated` is the chance that an entry has a translation.
fn entry(translated: f64) -> impl Strategy<Value = Entry> {
    let rarely = || prop::bool::weighted(0.15);
    let id = vec(select(WORDS), 1..6).prop_map(|words| words.concat());
    let context = prop::option::weighted(0.25, select(&["", "menu", "door"][..]));
    let plural = prop::option::weighted(0.3, select(&["%d things", "things"][..]));
    let forms =
        (prop::bool::weighted(translated), vec(select(&["", "x", "y", "%d z", "%s"][..]), 1..4));
    let comments = subsequence(&["# note", "#. hint", "#: a.js:1", "#: b.js:2"][..], 0..3);
    let marks = (rarely(), rarely(), prop::bool::weighted(translated / 6.0));
    (context, id, plural, forms, subsequence(FLAGS, 0..3), comments, marks).prop_map(
        |(context, id, plural, (has_text, mut forms), flags, comments, marks)| {
            if !has_text {
                forms.fill("");
            }
            let (is_fuzzy, has_previous, is_obsolete) = marks;
            Entry {
                context,
                id,
                plural,
                forms,
                flags,
                comments,
                is_fuzzy,
                has_previous,
                is_obsolete,
            }
        },
    )
}

/// Each translation ends in `name` and its place, so the output shows which entry was chosen.
fn to_text(name: &str, plural_forms: &str, entries: &[Entry]) -> String {
    let mut text = format!(
        "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n{plural_forms}\"\n"
    );
    let mut keys = HashSet::new();
    for (place, entry) in entries.iter().filter(|e| keys.insert((e.context, &e.id))).enumerate() {
        text.push('\n');
        entry.comments.iter().for_each(|comment| text.extend([comment, "\n"]));
        let flags: Vec<_> =
            entry.is_fuzzy.then_some("fuzzy").into_iter().chain(entry.flags.clone()).collect();
        if !flags.is_empty() {
            writeln!(text, "#, {}", flags.join(", ")).unwrap();
        }
        let (mark, previous_mark) = if entry.is_obsolete { ("#~ ", "#~|") } else { ("", "#|") };
        if entry.has_previous {
            writeln!(text, "{previous_mark} msgid \"earlier\"").unwrap();
        }
        let mut line =
            |keyword: &str, value: &str| writeln!(text, "{mark}{keyword} \"{value}\"").unwrap();
        let signed = |form: &str| {
            if form.is_empty() { String::new() } else { format!("{form} {name}{place}") }
        };
        entry.context.inspect(|context| line("msgctxt", context));
        line("msgid", &entry.id);
        let Some(plural) = entry.plural else {
            line("msgstr", &signed(entry.forms[0]));
            continue;
        };
        line("msgid_plural", plural);
        for (index, form) in entry.forms.iter().enumerate() {
            line(&format!("msgstr[{index}]"), &signed(form));
        }
    }
    text
}

proptest! {
    #![proptest_config(proptest_config(40))]

    #[test]
    fn a_random_merge_gives_gnus_bytes(
        old in prop_oneof![3 => vec(entry(0.9), 0..30), 1 => vec(entry(0.9), 150..250)],
        template in prop_oneof![3 => vec(entry(0.1), 0..30), 1 => vec(entry(0.1), 150..250)],
        compendia in [vec(entry(0.9), 0..150), vec(entry(0.9), 0..20)],
        plural_forms in select(&["", "Plural-Forms: nplurals=1; plural=0;", "Plural-Forms: nplurals=3; plural=n%3;"][..]),
        options in subsequence(OPTIONS, 0..4),
        mode in select(&["-oout.po", "-oout.po", "-U", "--for-msgfmt"][..]),
    ) {
        Case::default()
            .file("de.po", to_text("de", plural_forms, &old))
            .file("new.pot", to_text("new", "", &template))
            .file("one.po", to_text("one", "", &compendia[0]))
            .file("two.po", to_text("two", "", &compendia[1]))
            .same(&format!("msgmerge -q {mode} {} de.po new.pot", options.join(" ")));
    }
}
