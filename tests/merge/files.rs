//! Merging named files, without a project.

use std::fs;

use potkit_test_support::{Run, Sandbox, potkit_path, run};

use crate::entry;

fn merge(sandbox: &Sandbox, arguments: &[&str]) -> Run {
    sandbox.potkit(&[&["merge", "--template", "new.pot"], arguments].concat())
}

/// The catalog `old` after a merge with `template`.
fn merged(old: &str, template: &str, flags: &[&str]) -> String {
    let sandbox = Sandbox::with(&[("de.po", old), ("new.pot", template)]);
    merge(&sandbox, &[flags, &["de.po"]].concat()).succeeds();
    sandbox.read("de.po")
}

#[test]
fn a_similar_message_is_proposed_as_fuzzy_unless_that_is_turned_off() {
    let (old, template) = (entry("Select all", "Alle wählen"), entry("Delete all", ""));
    let guess = entry("Delete all", "Alle wählen");
    assert_eq!(merged(&old, &template, &[]), format!("#, fuzzy\n#| msgid \"Select all\"\n{guess}"));
    assert_eq!(merged(&old, &template, &["--no-previous"]), format!("#, fuzzy\n{guess}"));
    let retired = "#~ msgid \"Select all\"\n#~ msgstr \"Alle wählen\"\n";
    assert_eq!(merged(&old, &template, &["-N"]), format!("{template}\n{retired}"));
    assert_eq!(merged(&old, &template, &["-N", "--purge-obsolete"]), template);
}

#[test]
fn new_text_follows_the_layout_flags() {
    let template = entry(&"word ".repeat(20), "");
    assert_eq!(merged("", &template, &["--no-wrap"]), template);
    assert_eq!(merged("", &template, &["--width=0"]), template);
    assert_eq!(merged("", &template, &["--width=30"]).lines().map(str::len).max(), Some(27));
}

#[test]
fn an_obsolete_duplicate_is_revived_with_a_warning() {
    let old = "msgid \"Save\"\nmsgstr \"\"\n\n#~ msgid \"Save\"\n#~ msgstr \"Sichern\"\n";
    let sandbox = Sandbox::with(&[("de.po", old), ("new.pot", &entry("Save", ""))]);
    merge(&sandbox, &["de.po"]).succeeds().says("obsolete-duplicate").says("de.po:4");
    assert_eq!(sandbox.read("de.po"), entry("Save", "Sichern"));
}

#[test]
fn a_broken_catalog_is_reported_whole_and_the_others_go_on() {
    let broken = "msgid \"a\"\nmsgstr \"1\"\nmsgstr \"2\"\n\nmsgid \"b\"\nmsgstr \"open\n\n\
                  msgid \"c\"\nmsgstr \"\"\n\nmsgid \"c\"\nmsgstr \"\"\n";
    let sandbox = Sandbox::with(&[("de.po", broken), ("fr.po", ""), ("new.pot", &entry("a", ""))]);
    let run = merge(&sandbox, &["de.po", "absent.po", "fr.po"]).exits(2);
    run.says("de.po:3").says("de.po:6").says("de.po:11").says("absent.po");
    assert_eq!((&*sandbox.read("de.po"), sandbox.read("fr.po")), (broken, entry("a", "")));
}

#[test]
fn a_errory_or_empty_template_changes_nothing() {
    let old = entry("a", "1");
    for (template, status, code) in [
        ("msgid \"b\"\n".to_owned(), 2, "po-syntax"),
        (entry("b", "").repeat(2), 2, "duplicate-entry"),
        (String::new(), 0, "empty-template"),
    ] {
        let sandbox = Sandbox::with(&[("de.po", &old), ("new.pot", &template)]);
        merge(&sandbox, &["--purge-obsolete", "de.po"]).exits(status).says(code);
        assert_eq!(sandbox.read("de.po"), old);
    }
}

#[test]
fn a_new_date_alone_touches_no_file() {
    let header = |year: &str| entry("", &format!("POT-Creation-Date: {year}-01-01 00:00+0000\\n"));
    let old = header("2020") + "\n#~| msgid \"x\"\n#~ msgid \"y\"\n#~ msgstr \"z\"\n";
    let old = old.replace("\n\n", &format!("\n\n{}\n", entry("a", "1")));
    let sandbox =
        Sandbox::with(&[("de.po", &old), ("new.pot", &(header("2024") + &entry("a", "")))]);
    let file = fs::File::options().write(true).open(sandbox.path("de.po")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    merge(&sandbox, &["de.po"]).succeeds().says("1 unchanged");
    assert_eq!(
        fs::metadata(sandbox.path("de.po")).unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn the_charset_and_line_ends_stay_while_the_text_fits() {
    let latin1 =
        |text: &str| text.replace('\n', "\r\n").chars().map(|c| c as u8).collect::<Vec<_>>();
    let header = entry("", "Content-Type: text/plain; charset=ISO-8859-1\\n");
    let old = format!("{header}\n{}", entry("a", "ä"));
    let template = format!("{}\n{}", entry("a", ""), entry("é", ""));
    let sandbox = Sandbox::with(&[("new.pot", &template)]);
    sandbox.write("de.po", latin1(&old));
    merge(&sandbox, &["de.po"]).succeeds();
    assert_eq!(sandbox.bytes("de.po"), latin1(&format!("{old}\n{}", entry("é", ""))));

    sandbox.write("new.pot", template.replace('é', "→"));
    merge(&sandbox, &["de.po"]).succeeds().says("converted-to-utf8");
    let expected = format!("{}\n{}", old.replace("ISO-8859-1", "UTF-8"), entry("→", ""));
    assert_eq!(sandbox.read("de.po"), expected.replace('\n', "\r\n"));
}

#[test]
fn standard_input_is_filtered_whether_it_changes_or_not() {
    let sandbox = Sandbox::with(&[("new.pot", &entry("a", ""))]);
    for (input, output) in [(String::new(), entry("a", "")), (entry("a", "1"), entry("a", "1"))] {
        let mut command = sandbox.command(potkit_path());
        let run = run(command.args(["merge", "-t", "new.pot", "-"]), input.as_bytes());
        assert_eq!(run.succeeds().stdout, output);
    }
    sandbox.potkit(&["merge", "-t", "-", "-"]).exits(2).says("standard input");
}

#[test]
fn a_compendium_and_the_source_text_fill_empty_entries() {
    let template = format!("{}\n{}", entry("a", ""), entry("b", ""));
    let sandbox =
        Sandbox::with(&[("en.po", ""), ("all.po", &entry("a", "1")), ("new.pot", &template)]);
    merge(&sandbox, &["--compendium", "all.po", "--fill-source", "en.po"]).succeeds();
    assert_eq!(sandbox.read("en.po"), format!("{}\n{}", entry("a", "1"), entry("b", "b")));
}

#[test]
fn a_message_with_very_many_references_is_merged() {
    let used = |shift: usize| {
        let lines: String = (0..50_000).map(|line| format!("#: a.js:{}\n", line + shift)).collect();
        lines + &entry("a", if shift == 1 { "1" } else { "" })
    };
    let text = merged(&used(1), &used(2), &[]);
    assert_eq!(text.matches("a.js:").count(), 50_000);
    assert!(text.ends_with(&format!("a.js:50001\n{}", entry("a", "1"))));
}
