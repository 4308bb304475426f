//! Whatever the catalog and the sources, `init` takes no translation out of service.

use std::collections::BTreeSet;
use std::fmt::Write;

use potkit_po_model::{Catalog, Entry, Status, ttag};
use potkit_test_support::{Sandbox, proptest_config};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::catalog;

/// Few and alike, so that sources and catalogs meet in exact matches and in near ones. They are
/// written with the escapes that JavaScript and PO share.
const TEXTS: &[&str] = &[
    "Garden setting",
    "Garden settings",
    "Ticket",
    "Tickets",
    " Ticket",
    "%d pears left",
    "%s pears left",
    "Hello ${ guest }",
    "Hello ${ _guest }",
    "Hello ${ 0 }",
    "Hello {name}",
    "First\\n  Second",
    "First Second",
    "One<br>Two",
    "100% sure",
    "Größe",
];
const TRANSLATIONS: &[&str] = &["Karte", "Noch %s Birnen", "Hallo ${ guest }", "{n", "Eins\\n", ""];
const FLAGS: &[&str] = &["", "", "#, fuzzy\n", "#, javascript-format\n", "#, python-format\n"];
const REFERENCES: &[&str] = &["", "#: src/a.js:1\n", "#: ../src/a.js\n", "#: server.py:2\n"];
const IMPORTS: &[&str] = &[
    "",
    "import { t, c, ngettext, msgid } from 'ttag';",
    "import { __ } from '@wordpress/i18n';",
    "import { defineMessage } from 'react-intl';",
];
/// `A` and `B` stand for texts.
const USES: &[&str] = &[
    "_('A');",
    "__('A', 'shop');",
    "ngettext('A', 'B', n);",
    "pgettext('menu', 'A');",
    "t`A`;",
    "c('menu').t`A`;",
    "ngettext(msgid`A`, `B`, n);",
    "wrap('A');",
    "tr('app', 'A', 'B');",
    "defineMessage({ id: 'menu', defaultMessage: 'A' });",
    "x = { label: 'A' };",
    "_('A'",
];
const PATHS: &[&str] = &["po/de.po", "locales/de.po", "l10n/de.pot", "i18n/de/LC_MESSAGES/app.po"];

fn statement() -> impl Strategy<Value = String> {
    (select(USES), select(TEXTS), select(TEXTS))
        .prop_map(|(form, a, b)| form.replace('A', a).replace('B', b) + "\n")
}

/// The key of an entry, and its text.
fn entry() -> impl Strategy<Value = ((bool, &'static str), String)> {
    let forms = (select(TRANSLATIONS), prop::option::weighted(0.2, select(TEXTS)));
    let key = (prop::bool::weighted(0.2), select(TEXTS));
    (key, forms, select(FLAGS), select(REFERENCES)).prop_map(
        |(key @ (has_context, id), (translation, plural), flags, reference)| {
            let context = if has_context { "msgctxt \"menu\"\n" } else { "" };
            let mut text = format!("\n# A note\n{reference}{flags}{context}msgid \"{id}\"\n");
            match plural {
                Some(plural) => writeln!(
                    text,
                    "msgid_plural \"{plural}\"\nmsgstr[0] \"{translation}\"\nmsgstr[1] \"Viele\""
                ),
                None => writeln!(text, "msgstr \"{translation}\""),
            }
            .unwrap();
            (key, text)
        },
    )
}

fn entries() -> impl Strategy<Value = String> {
    vec(entry(), 1..12).prop_map(|entries| {
        let mut keys = BTreeSet::new();
        entries.into_iter().filter(|(key, _)| keys.insert(*key)).map(|(_, text)| text).collect()
    })
}

/// Each translation in service, with what a runtime looks it up by. To ttag, the names of
/// placeholders mean nothing.
fn live(catalog: &Catalog) -> BTreeSet<String> {
    let describe = |entry: &Entry| {
        let forms = entry.translations.iter().map(|form| ttag::renumbered(&entry.id, form));
        format!(
            "{:?} {:?} {:?}",
            entry.context,
            ttag::runtime_key(&entry.id),
            Vec::from_iter(forms)
        )
    };
    catalog.messages().filter(|entry| entry.status() == Status::Translated).map(describe).collect()
}

proptest! {
    #![proptest_config(proptest_config(24))]

    #[test]
    fn init_takes_no_translation_out_of_service(
        path in select(PATHS),
        entries in entries(),
        import in select(IMPORTS),
        statements in vec(statement(), 0..10),
        python in select(TEXTS),
        has_template in any::<bool>(),
    ) {
        let header = crate::GERMAN.split("\nmsgid \"Door\"").next().unwrap();
        let source = format!("{import}\n{}", statements.concat());
        let project = Sandbox::with(&[
            (path, &format!("{header}{entries}")),
            ("src/a.js", &source),
            ("server.py", &format!("_('{python}')")),
        ]);
        if has_template {
            project.write("po/app.pot", format!("msgid \"{python}\"\nmsgstr \"\"\n"));
        }
        let before = live(&catalog(&project, path));
        for command in ["init", "sync"] {
            let run = project.potkit(&[command]);
            prop_assert!(project.path("potkit.toml").exists(), "{}", run.stderr);
            let after = live(&catalog(&project, path));
            let lost: Vec<_> = before.difference(&after).collect();
            prop_assert!(lost.is_empty(), "{command} lost {lost:?}:\n{}", project.read(path));
        }
    }
}
