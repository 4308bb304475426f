//! Random catalogs, small enough that their entries often collide.

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

/// `text` as a quoted PO string.
pub fn quote(text: &str) -> String {
    let escapes = [("\\", "\\\\"), ("\"", "\\\""), ("\n", "\\n"), ("\t", "\\t"), ("\r", "\\r")];
    let escaped = escapes.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
    format!("\"{escaped}\"")
}

pub fn header(charset: &str) -> String {
    format!("msgid \"\"\nmsgstr \"Content-Type: text/plain; charset={charset}\\n\"\n")
}

const LONG: &str = "A long text with 100% of %s, {name} and a trailing line, which has to be \
                    wrapped: https://example.com/a/b.c\nmore";
const IDS: &[&str] = &["Open", "open", "Zoë", "a = b: #1!", " lead", "two\nlines\n", LONG];
const TRANSLATIONS: &[&str] = &["", "", "Auf", "Öffnen\n", " a\tb */ \\ \"c\"", LONG];
const COMMENTS: &[&str] = &[
    "#",
    "# note",
    "#tight ü",
    "#  indented */",
    "#.",
    "#. for translators",
    "#.\tcode ß",
    "#: a.js:1",
    "#: b.js:20 a.js:3 ./a.js:3 a.js:1",
    "#: c.js a.js: 7 b.js : 08 k:1:2",
    "#: some/very/long/path/to/a/source/file.js:100 another/long/path/to/a/source/file.js:2",
    "#: \u{2068}my file.js\u{2069}:4",
    "# File: old.js, line:5",
    "# File: old.js, line: 6",
    "#, fuzzy",
    "#, fuzzy",
    "#, fuzzy, c-format",
    "#, no-c-format, python-brace-format, home-made",
    "#, possible-c-format no-wrap",
    "#! impossible-php-format, c++-format, javascript-format",
    "#, range: 1..5",
    "#, wrap, range: 3..9, fuzzy",
];
const HEADERS: &[&str] = &[
    "Content-Type: text/plain; charset=UTF-8\n",
    "Project-Id-Version: Demo 1.0\nLanguage: de\nContent-Type: text/plain; charset=utf-8\nX: y",
    "Project-Id-Version: \nLast-Translator: Zoë\nMIME-Version: 1.0\nContent-Type: a; charset=UTF-8\n",
    "X-Odd: charset=UTF-8",
];

/// What the catalogs may hold.
#[derive(Debug, Clone, Copy)]
pub struct Shape {
    /// Contexts, plurals and domains, which only PO files can hold.
    pub rich: bool,
    pub duplicates: bool,
}

/// An entry's key, and its text.
fn entry(rich: bool) -> impl Strategy<Value = (String, String)> {
    let share = |share: f64| if rich { share } else { f64::MIN_POSITIVE };
    let context = weighted(share(0.2), select(&["", "menu"][..]));
    let plural = weighted(share(0.15), select(&["files", "Files"][..]));
    let previous = weighted(0.15, select(IDS));
    let forms = vec(select(TRANSLATIONS), 1..4);
    let comments = vec(select(COMMENTS), 0..4);
    (comments, previous, context, select(IDS), plural, forms, prop::bool::weighted(0.15)).prop_map(
        |(comments, previous, context, id, plural, forms, obsolete)| {
            let (mark, previous_mark) = if obsolete { ("#~ ", "#~|") } else { ("", "#|") };
            let field = |keyword: &str, text: &str| format!("{mark}{keyword} {}\n", quote(text));
            let mut text: String = comments.iter().map(|line| format!("{line}\n")).collect();
            text.extend(previous.map(|id| format!("{previous_mark} msgid {}\n", quote(id))));
            text.extend(context.map(|context| field("msgctxt", context)));
            text += &field("msgid", id);
            if let Some(plural) = plural {
                text += &field("msgid_plural", plural);
                text.extend(
                    forms.iter().enumerate().map(|(n, it)| field(&format!("msgstr[{n}]"), it)),
                );
            } else {
                text += &field("msgstr", forms[0]);
            }
            (format!("{context:?}{id}"), text)
        },
    )
}

fn domain(shape: Shape) -> impl Strategy<Value = String> {
    let comment = select(&["", "# Title\n#\n", "#, fuzzy\n"][..]);
    (comment, select(HEADERS), vec(entry(shape.rich), 0..8)).prop_map(
        move |(comment, header, entries)| {
            let mut seen = std::collections::HashSet::new();
            let entries =
                entries.into_iter().filter(|(key, _)| seen.insert(key.clone()) || shape.duplicates);
            let entries: String = entries.map(|(_, text)| format!("\n{text}")).collect();
            format!("{comment}msgid \"\"\nmsgstr {}\n{entries}", quote(header))
        },
    )
}

/// The text of a UTF-8 catalog.
pub fn catalog(shape: Shape) -> impl Strategy<Value = String> {
    let share = if shape.rich { 0.2 } else { f64::MIN_POSITIVE };
    let second = weighted(share, (select(&["extra", "other"][..]), domain(shape)));
    (domain(shape), second).prop_map(|(first, second)| match second {
        Some((name, second)) => format!("{first}\ndomain \"{name}\"\n{second}"),
        None => first,
    })
}
