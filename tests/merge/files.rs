//! What a case cannot show about merging named files: file times, and very large input.

use std::fs;

use potkit_test_support::{Run, Sandbox};

use crate::entry;

fn merge(sandbox: &Sandbox) -> Run {
    sandbox.potkit(&["merge", "--template", "new.pot", "de.po"])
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
    merge(&sandbox).succeeds().says("1 unchanged");
    assert_eq!(
        fs::metadata(sandbox.path("de.po")).unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn a_message_with_very_many_references_is_merged() {
    let used = |shift: usize| {
        let lines: String = (0..50_000).map(|line| format!("#: a.js:{}\n", line + shift)).collect();
        lines + &entry("a", if shift == 1 { "1" } else { "" })
    };
    let sandbox = Sandbox::with(&[("de.po", &used(1)), ("new.pot", &used(2))]);
    merge(&sandbox).succeeds();
    let text = sandbox.read("de.po");
    assert_eq!(text.matches("a.js:").count(), 50_000);
    assert!(text.ends_with(&format!("a.js:50001\n{}", entry("a", "1"))));
}
