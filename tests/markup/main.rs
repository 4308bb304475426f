//! Vue, Svelte, Astro and HTML, against their compilers and gettext-extractor.

mod angular;
mod astro;
mod errors;
mod html;
mod rewriting;
mod svelte;
mod vue;

use potkit_test_support::{Run, Sandbox};
use serde_json::Value;

/// Runs `potkit extract` on one file, with these lines in `potkit.toml`.
fn extract(name: &str, source: &str, config: &str, flags: &[&str]) -> Run {
    let sandbox = Sandbox::with(&[(name, source), ("potkit.toml", config)]);
    sandbox.potkit(&[&["extract", name, "--format", "json"], flags].concat())
}

/// Each message as `lines|text|plural|context|comments`, without empty fields at the end.
fn rows(messages: &Value) -> Vec<String> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let list = |value: &Value| value.as_array().unwrap().iter().map(text).collect::<Vec<_>>();
    let row = |message: &Value| {
        let references = list(&message["references"]);
        let lines: Vec<_> = references.iter().map(|at| at.split_once(':').unwrap().1).collect();
        let [id, plural, context] =
            ["text", "textPlural", "context"].map(|key| text(&message[key]));
        let fields = [lines.join(","), id, plural, context, list(&message["comments"]).join("/")];
        fields.join("|").trim_end_matches('|').to_owned()
    };
    messages.as_array().unwrap().iter().map(row).collect()
}

/// The messages that [`extract`] finds without a warning.
#[track_caller]
fn messages(name: &str, source: &str, config: &str, flags: &[&str]) -> Vec<String> {
    rows(&extract(name, source, config, &[flags, &["--deny-warnings"]].concat()).succeeds().json())
}

/// Checks that the messages of a component are those in the JavaScript that `compile` prints for
/// it, and that each is on the line that its text ends with.
#[track_caller]
fn agrees_with_compiler(name: &str, source: &str, count: usize, compile: &str) {
    let texts = |rows: &[String]| {
        let mut texts: Vec<_> =
            rows.iter().map(|row| row.split('|').nth(1).unwrap().to_owned()).collect();
        texts.sort();
        texts
    };
    let found = messages(name, source, "", &[]);
    assert_eq!(found.len(), count, "{found:#?}");
    for (row, mut fields) in found.iter().map(|row| (row, row.split('|'))) {
        let (line, text) = (fields.next().unwrap(), fields.next().unwrap());
        assert!(text.ends_with(&format!(" {line}")), "{row}");
    }
    let Some(compiled) = Sandbox::with(&[(name, source)]).node(compile) else { return };
    let expected = messages("compiled.tsx", &compiled.succeeds().stdout, "", &[]);
    assert_eq!(texts(&found), texts(&expected));
}
