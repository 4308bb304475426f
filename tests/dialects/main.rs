//! The dialects of JavaScript, against the tools that define them, and `potkit import`.

mod components;
mod formatjs;
mod formatjs_peer;
mod i18next;
mod per_source;
mod react_intl_auto;
mod react_intl_universal;
mod tags;

use potkit_po_model::Catalog;
use potkit_test_support::{Run, Sandbox};

/// Runs `potkit extract` on one JSX file, with these lines in `potkit.toml`.
fn extract(source: &str, config: &str, flags: &[&str]) -> Run {
    let sandbox = Sandbox::with(&[("a.jsx", source), ("potkit.toml", config)]);
    sandbox.potkit(&[&["extract", "a.jsx"], flags].concat())
}

/// Each message of a template as `context|msgid|plural|comments`, without empty fields at the end.
fn rows(template: &str) -> Vec<String> {
    let (catalog, errors) = Catalog::parse(template);
    assert_eq!(errors, []);
    let rows = catalog.messages().map(|message| {
        let context = message.context.as_deref().unwrap_or_default();
        let plural = message.plural.as_deref().unwrap_or_default();
        let comments = message.extracted_comments.join("/");
        [context, &message.id, plural, &comments].join("|").trim_end_matches('|').to_owned()
    });
    rows.collect()
}

/// The messages that [`extract`] finds without a warning.
#[track_caller]
fn messages(source: &str, config: &str, flags: &[&str]) -> Vec<String> {
    rows(&extract(source, config, &[flags, &["--deny-warnings"]].concat()).succeeds().stdout)
}
