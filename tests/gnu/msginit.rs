//! `msginit`.

use potkit_po_model::Catalog;
use potkit_test_support::Sandbox;

use crate::harness::Case;

const TEMPLATE: &str = r#"# SOME DESCRIPTIVE TITLE.
# Copyright (C) YEAR THE PACKAGE'S COPYRIGHT HOLDER
# FIRST AUTHOR <EMAIL@ADDRESS>, YEAR.
#
#, fuzzy
msgid ""
msgstr ""
"Project-Id-Version: web shop 1.2\n"
"POT-Creation-Date: 2024-01-31 09:05+0100\n"
"PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\n"
"Last-Translator: FULL NAME <EMAIL@ADDRESS>\n"
"Language-Team: LANGUAGE <LL@li.org>\n"
"Language: \n"
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\n"

#: a.js:1
#, javascript-format
msgid "A sentence that is long enough to be broken at a narrow width, %s"
msgstr ""

msgid "done"
msgstr "fertig"

msgid "egg"
msgid_plural "eggs"
msgstr[0] ""
msgstr[1] ""

#~ msgid "old"
#~ msgstr "alt"
"#;

/// GNU takes the year from the clock.
fn case(template: &str) -> Case {
    Case::with(&[("a.pot", template)]).env("SOURCE_DATE_EPOCH", "")
}

fn started(case: &Case, arguments: &[&str]) -> Catalog {
    let run = case.potkit("0.23", &[&["msginit", "-o-"], arguments].concat()).run.succeeds();
    Catalog::parse(&run.stdout).0
}

#[test]
fn locales_get_gnus_names_and_rules() {
    let locales =
        "de_DE.UTF-8 de_AT en en_GB fr ja pt_BR pt_PT sr_RS@latin cs ga lt lv pl ro sl uk xx";
    for locale in locales.split(' ') {
        let case = case(TEMPLATE).and_stderr();
        case.same(&format!("msginit --no-translator -l {locale}"));
    }
}

#[test]
fn options_shape_the_output() {
    for options in ["-w 30", "--no-wrap", "-o -", "-i a.pot -o a.pot", "-i missing", "extra"] {
        case(TEMPLATE).same(&format!("msginit --no-translator -l nl {options}"));
    }
    let singular = &TEMPLATE[..TEMPLATE.find("msgid \"egg\"").unwrap()];
    case(singular).same("msginit --no-translator -l nl -p");
}

#[test]
fn an_ascii_template_gets_the_charset_of_the_locale() {
    for locale in ["fo_DK", "C.UTF-8"] {
        let case = case(&TEMPLATE.replace("UTF-8", "CHARSET"));
        case.same(&format!("msginit --no-translator -l {locale}"));
    }
}

#[test]
fn other_text_is_never_lost() {
    let template = TEMPLATE.replace("UTF-8", "CHARSET").replace("done", "café");
    let catalog = started(&case(&template), &["-l", "de"]);
    assert_eq!(catalog.header().charset(), Some("UTF-8"));
    assert!(catalog.find(None, "café").is_some());
}

#[test]
fn nothing_is_overwritten_or_guessed() {
    let line = "msginit --no-translator -l de";
    case(TEMPLATE).file("de.po", "mine").same(line);
    case(TEMPLATE).file("b.pot", TEMPLATE).same(line);
    Case::default().same(line);
    case(TEMPLATE).env("LC_ALL", "C").same("msginit --no-translator");
}

#[test]
fn the_locale_comes_from_the_environment() {
    let catalog = started(&case(TEMPLATE).env("LC_ALL", "uk_UA.UTF-8"), &[]);
    assert_eq!(catalog.header().language(), Some("uk"));
}

#[test]
fn languages_that_gnu_lacks_get_cldrs_rule() {
    for (locale, forms) in [("ar", 6), ("zh_CN", 1), ("cy", 6), ("pt-BR", 2)] {
        let catalog = started(&case(TEMPLATE), &["-l", locale]);
        assert_eq!(catalog.find(None, "egg").unwrap().translations.len(), forms, "{locale}");
        let rule = catalog.header().get("Plural-Forms").unwrap();
        assert!(rule.starts_with(&format!("nplurals={forms};")), "{locale}: {rule}");
    }
}

#[test]
fn it_never_asks_for_the_translator() {
    let catalog = started(&case(TEMPLATE).env("SOURCE_DATE_EPOCH", "0"), &["-l", "de"]);
    assert_eq!(catalog.header().get("Last-Translator"), Some("FULL NAME <EMAIL@ADDRESS>"));
    assert_eq!(catalog.header().get("PO-Revision-Date"), Some("1970-01-01 00:00+0000"));
}

#[test]
fn a_missing_project_name_is_guessed() {
    let template = TEMPLATE.replace("web shop 1.2", "PACKAGE VERSION");
    let sandbox = Sandbox::with(&[("shop-2.0/po/a.pot", &template)]);
    let project = || {
        let mut command = sandbox.command(potkit_test_support::potkit_path());
        command.current_dir(sandbox.path("shop-2.0/po")).args(["msginit", "-lde", "-o-"]);
        let catalog = Catalog::parse(&potkit_test_support::run(&mut command, b"").stdout).0;
        catalog.header().get("Project-Id-Version").map(str::to_owned)
    };
    assert_eq!(project().as_deref(), Some("shop 2.0"));
    sandbox.write("shop-2.0/configure", "PACKAGE_NAME='Web Shop'\nPACKAGE_VERSION='3'\n");
    assert_eq!(project().as_deref(), Some("Web Shop 3"));
}

#[test]
fn a_template_without_messages_still_gives_a_catalog() {
    let case = case(TEMPLATE.split("\n#: ").next().unwrap());
    assert_eq!(started(&case, &["-l", "de"]).header().language(), Some("de"));
    case.same("msginit --no-translator -l de");
}
