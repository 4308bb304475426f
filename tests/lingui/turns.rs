//! `lingui extract` and `potkit sync` take turns on the same catalogs.

use crate::app::{App, IMPORTS, VERSIONS};

const SOURCE: &str = "
t`Delete all files`; t`Hi ${user.name}`; t`two\nlines`; t({id: 'nav.home', message: 'Home'});
t({message: 'Open', context: 'verb', comment: 'A button'});
t`A rather long text that goes on and on, \"quoted\", with averyveryveryveryveryverylongword in it`;
";

fn take_turns(version: u8, settings: &str) {
    let Some(app) = App::new(version, &format!("locales: ['en', 'de'], {settings}")) else {
        return;
    };
    app.files.write("src/my app.js", [IMPORTS, SOURCE].concat());
    app.files.write("src/Z.js", [IMPORTS, "t`Open`; t`Open`; t`Delete all files`"].concat());
    app.lingui("extract");
    app.translate("de", "Delete all files", "Alle Dateien löschen");
    app.translate("de", "Hi {0}", "Hallo {0}");
    app.replace("locales/de.po", "msgid \"Hi {0}\"", "#, fuzzy\nmsgid \"Hi {0}\"");
    // Lingui 5 completes its own header on a second run.
    app.lingui("extract");
    app.keeps(".po", || app.potkit("init"));

    app.replace(
        "src/my app.js",
        "t`Hi ${user.name}`;",
        "\nt`Added`; t({id: 'new', message: 'A'});",
    );
    app.replace("src/my app.js", "t({id: 'nav.home', message: 'Home'});", "");
    for file in ["src/my app.js", "src/Z.js"] {
        app.replace(file, "Delete all files", "Delete all the files");
    }
    app.potkit("sync");
    let german = app.files.read("locales/de.po");
    assert!(german.contains("# Suggestion: \"Alle Dateien löschen\" (for \"Delete all files\")"));
    assert!(german.contains("msgid \"Delete all the files\"\nmsgstr \"\"\n"), "{german}");
    assert!(german.contains("#~ msgstr \"Alle Dateien löschen\""), "{german}");
    app.keeps(".po", || app.lingui("extract"));

    app.replace("src/my app.js", "t`Added`", "t`Hi ${user.name}`; t`Later`");
    app.lingui("extract");
    app.keeps(".po", || app.potkit("sync"));
}

#[test]
fn neither_changes_what_the_other_wrote() {
    VERSIONS.iter().for_each(|&version| take_turns(version, ""));
}

#[test]
fn the_order_by_id_and_printed_ids_are_kept() {
    take_turns(
        5,
        "orderBy: 'messageId', format: formatter({lineNumbers: false, printLinguiId: true})",
    );
}

#[test]
fn the_order_by_origin_and_folded_lines_are_kept() {
    take_turns(
        6,
        "orderBy: 'origin', format: formatter({foldLength: 40, explicitIdAsDefault: true})",
    );
}
