//! The header of a merged catalog, and of a new one.

use potkit_merger::new_catalog;

use crate::{entry, file, merge, parse, plural};

const OLD_HEADER: &str = r#"# Mine.
msgid ""
msgstr "X-Tool: mine\n"
"language:de\n"
"POT-Creation-Date: 2020-01-01 00:00+0000\n"
"#;

const TEMPLATE_HEADER: &str = r#"#, fuzzy
msgid ""
msgstr ""
"Project-Id-Version: shop 1\n"
"POT-Creation-Date: 2024-01-01 00:00+0000\n"
"PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\n"
"Last-Translator: FULL NAME <EMAIL@ADDRESS>\n"
"Language: \n"
"Content-Type: text/plain; charset=CHARSET\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\n"
"#;

#[test]
fn a_new_date_alone_changes_nothing() {
    let old = file([OLD_HEADER, &entry("a", "1")]);
    assert_eq!(merge(&old, &file([TEMPLATE_HEADER, &entry("a", "")])), old);
}

#[test]
fn the_date_changes_with_the_entries_and_the_layout_stays() {
    let merged = merge(OLD_HEADER, &file([TEMPLATE_HEADER, &entry("a", "")]));
    assert_eq!(merged, file([&OLD_HEADER.replace("2020", "2024"), &entry("a", "")]));
}

#[test]
fn a_new_catalog_has_the_language_and_its_plural_rule() {
    let template = parse(&file([TEMPLATE_HEADER, &plural("egg", "eggs", &["", ""])]));
    let (catalog, warning) = new_catalog(&template, "sr@latin");
    assert_eq!(warning, None);
    let header = catalog.header();
    assert_eq!((header.language(), header.charset()), (Some("sr@latin"), Some("UTF-8")));
    assert_eq!(header.get("Project-Id-Version"), Some("shop 1"));
    assert_eq!(header.get("Last-Translator"), Some(""));
    assert_eq!(catalog.declared_plural_rule().unwrap().unwrap().count(), 3);
    assert!(!catalog.entries[0].is_fuzzy());
    assert_eq!(catalog.entries[1].translations, [""; 3]);
}

#[test]
fn an_unknown_locale_gets_the_english_rule_and_a_warning() {
    let (catalog, warning) = new_catalog(&parse(&entry("a", "")), "elvish");
    assert_eq!(warning.unwrap().code, "unknown-locale");
    assert_eq!(catalog.header().get("Plural-Forms"), Some("nplurals=2; plural=(n != 1);"));
}
