//! `msgmerge --update`. Whether a backup appears shows whether the file was rewritten.

use super::{OLD, TEMPLATE, case};

/// [`OLD`] after a merge with [`TEMPLATE`].
fn up_to_date() -> String {
    case().potkit("0.23", &["msgmerge", "de.po", "new.pot"]).run.succeeds().stdout
}

#[test]
fn backups_are_named_as_gnu_names_them() {
    let with_numbered = case().file("de.po.~9~", "").file("de.po.~x~", "");
    for flag in ["", "--backup=off", "--backup=nu", "--backup=never", "--suffix=.old", "--backup=n"]
    {
        case().same(&format!("msgmerge -U {flag} de.po new.pot"));
        with_numbered.same(&format!("msgmerge -U {flag} de.po new.pot"));
    }
    for (name, value) in [("VERSION_CONTROL", "t"), ("SIMPLE_BACKUP_SUFFIX", ".bak")] {
        case().env(name, value).same("msgmerge -U de.po new.pot");
    }
    case().file("po/de.po", OLD).same("msgmerge -U --backup=t po/de.po new.pot");
}

#[test]
fn a_new_date_or_layout_alone_leaves_the_file_alone() {
    let old = up_to_date().replace("msgid \"Zoom\"", "msgid \"Zo\" \"om\"");
    let case = case().file("de.po", &old).file("new.pot", TEMPLATE.replace("2024", "2025"));
    let after = case.potkit("0.23", &["msgmerge", "-U", "de.po", "new.pot"]).files;
    assert_eq!((after.len(), &after["de.po"][..]), (2, old.as_bytes()));
    for flag in ["", "--no-location", "-w20", "-s", "-F", "--lang=de", "--lang=fr", "--previous"] {
        case.same(&format!("msgmerge -U {flag} de.po new.pot"));
    }
}

#[test]
fn any_other_difference_rewrites_the_file() {
    let old = up_to_date();
    for (from, to) in [
        ("z.js:9", "z.js:8"),
        ("A verb", "A noun"),
        ("javascript-format", "c-format"),
        ("javascript-format", "javascript-format, no-wrap"),
        ("javascript-format", "javascript-format, range: 1..2"),
        ("bugs@", "faults@"),
        ("CHARSET", "utf-8"),
    ] {
        let case = case().file("de.po", &old).file("new.pot", TEMPLATE.replace(from, to));
        case.same("msgmerge -U de.po new.pot");
    }
}

#[test]
fn a_catalog_in_another_charset_is_converted_only_with_a_change() {
    let old: Vec<u8> =
        up_to_date().replace("UTF-8", "ISO-8859-1").chars().map(|c| c as u8).collect();
    let template = TEMPLATE.replace("CHARSET", "UTF-8");
    for template in [template.replace("A verb", "A noun"), template] {
        case().file("de.po", &old).file("new.pot", template).same("msgmerge -U de.po new.pot");
    }
}
