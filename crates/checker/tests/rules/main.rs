//! The edges of each family of rules. `tests/check` runs the plain case of every rule, from the docs.

mod catalogs;
mod icu;
mod markup;
mod placeholders;
mod plurals;
mod robustness;
mod runtimes;

use potkit_checker::{Options, check};
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic};

fn header(language: &str) -> String {
    let rule = Locale::parse(language).unwrap().plural_rule().unwrap();
    format!("msgid \"\"\nmsgstr \"Language: {language}\\nPlural-Forms: {rule}\\n\"\n\n")
}

fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

fn entry(source: &str, translation: &str) -> String {
    format!("msgid {}\nmsgstr {}\n\n", quote(source), quote(translation))
}

fn plural_entry(sources: [&str; 2], forms: &[&str]) -> String {
    let forms = forms.iter().enumerate().map(|(n, form)| format!("msgstr[{n}] {}\n", quote(form)));
    format!(
        "msgid {}\nmsgid_plural {}\n{}\n",
        quote(sources[0]),
        quote(sources[1]),
        forms.collect::<String>()
    )
}

fn diagnostics(text: &str, options: &Options<'_>) -> Vec<Diagnostic> {
    let (catalog, read_diagnostics) = Catalog::parse(text);
    check(&catalog, read_diagnostics, options)
}

/// The codes found in a catalog of `entries`, with spaces between them.
fn codes(language: &str, entries: &str) -> String {
    codes_with(&(header(language) + entries), &Options::default())
}

fn codes_with(text: &str, options: &Options<'_>) -> String {
    diagnostics(text, options)
        .iter()
        .map(|diagnostic| diagnostic.code)
        .collect::<Vec<_>>()
        .join(" ")
}

/// Asserts that each source text and translation, under the `comments`, gives just `expected`.
#[track_caller]
fn assert_each(expected: &str, comments: &str, pairs: &[(&str, &str)]) {
    let results =
        pairs.iter().map(|(a, b)| (a, b, codes("de", &format!("{comments}\n{}", entry(a, b)))));
    let wrong: Vec<_> = results.filter(|(.., found)| found != expected).collect();
    assert!(wrong.is_empty(), "expected {expected:?}: {wrong:#?}");
}
