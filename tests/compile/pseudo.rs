//! Pseudo-locales.

use potkit_po_model::Catalog;
use potkit_test_support::Sandbox;

use crate::assert_in_node;

fn pseudo(text: &str, flags: &[&str]) -> String {
    let template = format!("msgid {}\nmsgstr \"\"\n", serde_json::json!(text));
    let run =
        Sandbox::with(&[("a.pot", &template)]).potkit(&[&["pseudo", "a.pot"], flags].concat());
    let (catalog, errors) = Catalog::parse(&run.succeeds().stdout);
    assert_eq!(errors, []);
    catalog.find(None, text).unwrap().translation().to_owned()
}

#[test]
fn only_prose_is_changed() {
    for (text, expected) in [
        ("a ${ b['}c'] } `d`", "[á ${ b['}c'] } `ð`]"),
        ("a %s %1$d %(who)s %Y 5% off", "[á %s %1$d %(who)s %Y 5% öƒƒ]"),
        ("a {b} {{ c }} %{d} $t(e)", "[á {b} {{ c }} %{d} $t(e)]"),
        ("<a href=\"{url}\" title='b'>c</a>&nbsp;d", "[<a href=\"{url}\" title='b'>ç</a>&nbsp;ð]"),
        ("{n, plural, one {cat} other {# '{'b}}", "[{n, plural, one {çáţ} other {# '{'ƀ}}]"),
        (
            "{d, date, ::yMMM} at https://example.org/a b",
            "[{d, date, ::yMMM} áţ https://example.org/a ƀ]",
        ),
        ("\n a\n", "\n [á]\n"),
    ] {
        assert_eq!(pseudo(text, &[]), expected);
    }
}

#[test]
fn text_is_lengthened_in_any_script() {
    assert_eq!(pseudo("Open doors", &["--style", "long"]), "[Öþééñ ðööööŕš~]");
    assert_eq!(pseudo("Дверь %s", &["--expansion", "100"]), "[ДДввееррьь %s~]");
}

#[test]
fn each_word_runs_from_right_to_left() {
    assert_eq!(pseudo("Hi {x}", &["--style", "rtl"]), "\u{200f}\u{202e}Hi\u{202c}\u{200f} {x}");
}

const TEMPLATE: &str = r#"#, fuzzy
msgid ""
msgstr "Content-Type: text/plain; charset=CHARSET\nPlural-Forms: nplurals=INTEGER; plural=EXPRESSION;\n"

msgid "${ n } cat"
msgid_plural "${ n } cats"
msgstr[0] ""
msgstr[1] ""
"#;

#[test]
fn a_pseudo_locale_is_compiled_from_the_template() {
    let config = "pseudo.locales = { en_XA = 'accented' }\n[[compile]]\noutput = '{locale}.json'";
    let sandbox = Sandbox::with(&[("potkit.toml", config), ("locales/messages.pot", TEMPLATE)]);
    sandbox.potkit(&["compile"]).succeeds();
    assert_in_node(
        &sandbox,
        "import * as ttag from 'ttag';
        ttag.addLocale('x', load('en_XA.json'));
        ttag.useLocale('x');
        is([1, 2].map(n => ttag.ngettext(ttag.msgid`${n} cat`, '', n)), ['[1 çáţ]', '[2 çáţš]']);",
    );
    sandbox.potkit(&["pseudo", "-o", "en_XA.po"]).succeeds();
    assert_eq!(sandbox.potkit(&["compile", "en_XA.po"]).stdout, sandbox.read("en_XA.json"));
    sandbox.potkit(&["pseudo", "-o", "locales/messages.pot"]).exits(2).says("output-collision");
    sandbox.write("potkit.toml", format!("locales = ['en_XA']\n{config}"));
    sandbox.potkit(&["compile"]).exits(2).says("en_XA is a pseudo-locale");
}

#[test]
fn the_directives_of_a_flagged_format_stay() {
    for (format, text, expected) in [
        ("sh", "a $name", "[á $name]"),
        ("c", "a %hhd %<PRIu64>", "[á %hhd %<PRIu64>]"),
        ("python-brace", "a {b:{c}} d", "[á {b:{c}} ð]"),
    ] {
        let template = format!("#, {format}-format\nmsgid \"{text}\"\nmsgstr \"\"\n");
        let run = Sandbox::with(&[("a.pot", &template)]).potkit(&["pseudo", "a.pot"]).succeeds();
        assert_eq!(Catalog::parse(&run.stdout).0.find(None, text).unwrap().translation(), expected);
    }
}
