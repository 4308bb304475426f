//! `xgettext`: GNU's bytes where GNU scans correctly, and the messages that it loses elsewhere.

use potkit_po_model::Catalog;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::harness::{Case, installs, proptest_config};

fn case(files: &[(&str, &str)]) -> Case {
    Case::with(files).masking("POT-Creation-Date")
}

/// Each message that potkit finds in one file, as `line:id`.
fn found(name: &str, source: &str, options: &[&str]) -> Vec<String> {
    let arguments = [&["xgettext", "-o-", name], options].concat();
    let run = case(&[(name, source)]).potkit("0.23", &arguments).run.succeeds();
    let catalog = Catalog::parse(&run.stdout).0;
    let show =
        |it: &potkit_po_model::Entry| format!("{}:{}", it.references[0].line.unwrap(), it.id);
    catalog.messages().map(show).collect()
}

fn gap() -> impl Strategy<Value = &'static str> {
    let gaps = vec![
        " ",
        "\n",
        "\n\n",
        "// T: a\n",
        "// b\r\n",
        "/* T: c */",
        "/* d\n * T: e\n * f\n */",
        "// xgettext: no-javascript-format\n",
        "/* xgettext:javascript-format */",
        "// xgettext: range: 1..3, no-wrap\n",
    ];
    prop_oneof![3 => Just(""), 1 => select(gaps)]
}

fn expression() -> impl Strategy<Value = String> {
    let texts = select(vec!["a", "b", "c%s", "d%y", "e\\n", "%%f", "g|h", "\\x41\\101\\q"]);
    let string =
        (select(vec!["'", "\"", "`"]), texts).prop_map(|(q, text)| format!("{q}{text}{q}"));
    let leaf = prop_oneof![3 => string, 1 => select(vec!["x", "1", "t`r`"]).prop_map(String::from)];
    let callees = ["_", "_", "ngettext", "pgettext", "f", "g", "h", "o._", "k", "n", "new _"];
    let shapes = [
        "@+@",
        "(@)",
        "[@]",
        "x[@]",
        "y({p:@,q:@})",
        "x?@:@",
        "`p${@}q`",
        "t`p\n${@}q`",
        "(@).z()",
        "(@)+/\"/",
        "(@)/2",
        "function(){return 'i',@}",
    ];
    leaf.prop_recursive(3, 12, 3, move |inner| {
        let spaced = (gap(), inner, gap()).prop_map(|(a, it, b)| format!("{a}{it}{b}")).boxed();
        let call = (select(callees.to_vec()), gap(), prop::collection::vec(spaced.clone(), 1..4))
            .prop_map(|(callee, gap, arguments)| format!("{callee}{gap}({})", arguments.join(",")));
        let other = (select(shapes.to_vec()), spaced.clone(), spaced)
            .prop_map(|(shape, a, b)| shape.replacen('@', &a, 1).replacen('@', &b, 1));
        prop_oneof![3 => call, 2 => other]
    })
}

const OPTIONS: [&str; 12] = [
    "-c",
    "-cT:",
    "-a",
    "--debug",
    "-kk:1g",
    "-kn:1,2t,\"note\"",
    "-kn:1c,2",
    "--flag=f:1:javascript-format",
    "--flag=g:1:no-javascript-format",
    "--flag=h:2:pass-javascript-format",
    "-mX",
    "-F",
];

proptest! {
    #![proptest_config(proptest_config(40))]

    #[test]
    fn random_scripts_give_gnus_template(
        statements in prop::collection::vec((gap(), expression()), 1..12),
        options in subsequence(OPTIONS.to_vec(), 3..10),
    ) {
        let source: String = statements.iter().map(|(gap, it)| format!("{gap}z={it};")).collect();
        for gnu in installs() {
            let tag = (gnu.version != "0.21").then_some("--tag=t:javascript-gnome-format");
            let arguments = [&["xgettext", "a.js"], &options[..], tag.as_slice()].concat();
            case(&[("a.js", &source)]).same_as(gnu, &arguments);
        }
    }
}

#[test]
fn header_options_give_gnus_header() {
    let case =
        case(&[("a.js", "_('a'); ngettext('b', 'bs', n)"), ("e.js", "_('é')"), ("n.js", "")]);
    for options in [
        "a.js",
        "a.js --package-name=shop --package-version=1 --msgid-bugs-address=a@example.org",
        "a.js --package-version=1 --copyright-holder=Shop",
        "a.js --foreign-user",
        "a.js --copyright-holder=",
        "a.js --omit-header -M!",
        "e.js --from-code=UTF-8",
        "n.js",
        "n.js --force-po",
    ] {
        case.same(&format!("xgettext {options}"));
    }
}

#[test]
fn files_are_found_and_named_as_by_gnu() {
    let files =
        [("a.js", "_('a')"), ("src/b.js.in", "_('b')"), ("list", "# c\n\nb.js.in\n./a.js\n")];
    let case = case(&files).file("c d.js", "_('c')").stdin("_('in')");
    for options in ["-D. -Dsrc -f list", "a.js -d x -p src", "a.js -d -", "-LJavaScript -", "no.js"]
    {
        case.same(&format!("xgettext {options}"));
    }
    case.same_args(&["xgettext", "c d.js", "a.js", "a.js"]);
}

#[test]
fn sources_in_other_charsets_are_converted() {
    let case = case(&[]).file("a.js", b"// \xE9\n_('caf\xE9')");
    case.same("xgettext -c --from-code=ISO-8859-1 a.js");
    case.potkit("0.23", &["xgettext", "a.js"]).run.exits(1).says("a.js:1:").says("--from-code");
}

#[test]
fn catalogs_are_joined_merged_and_excluded() {
    let old = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n\n\
               # mine\n#: old.js:1\n#, fuzzy\nmsgid \"a\"\nmsgstr \"A\"\n\n\
               msgid \"%s\"\nmsgstr \"\"\n\n#~ msgid \"gone\"\n#~ msgstr \"G\"\n";
    let case =
        case(&[("old.po", old), ("a.js", "// c\n_('a'); ngettext('%s', 'many', n); _('gone')")]);
    for options in [
        "-j -c -o old.po a.js",
        "-j --omit-header -o old.po a.js",
        "-j a.js",
        "old.po a.js",
        "a.js old.po",
        "-x old.po -c a.js",
    ] {
        case.same(&format!("xgettext {options}"));
    }
}

#[test]
fn style_checks_find_what_gnu_finds() {
    let texts = [
        "Open...",
        "a... b",
        "a...b",
        "Wait …",
        "say \\\"a\\\"",
        "it's 'a' b",
        "`a'",
        "* a\\n* b",
        "* a\\n  - b\\n* c",
        "* a\\nx\\n* b",
    ];
    let mut source: String = texts.iter().map(|text| format!("_(\"{text}\");\n")).collect();
    source.push_str("// xgettext: no-ellipsis-unicode-check\n_('fine...');\n");
    let case = case(&[("a.js", &source)]).and_stderr();
    for check in ["ellipsis-unicode", "space-ellipsis", "quote-unicode", "bullet-unicode"] {
        case.same(&format!("xgettext --from-code=UTF-8 --check={check} a.js"));
    }
    case.same(
        "xgettext --from-code=UTF-8 --check=ellipsis-unicode --sentence-end=double-space a.js",
    );
}

#[test]
fn wrong_options_are_rejected_in_gnus_words() {
    for options in ["", "-k a.js", "--flag=f a.js", "--check=x a.js", "--sentence-end=x a.js"] {
        case(&[("a.js", "")]).and_stderr().same(&format!("xgettext {options}"));
    }
}

#[test]
fn a_plain_percent_sign_gets_the_flag_of_these_releases() {
    case(&[("a.js", "_(\"{n}% of disk\");")]).same("xgettext a.js");
}

#[test]
fn templates_and_jsx_hide_nothing() {
    let jsx = "const v = <p>{`${n} left`}</p>;\n_(\"Next\");\n<a b=\"\\\">It's // {_('In')}</a>;";
    assert_eq!(found("a.jsx", jsx, &[]), ["2:Next", "3:In"]);
    let markup = "const u = `${a}/${b}`; const h = `<p>${_(\"In\")}</p>`;\n_(\"After\");";
    assert_eq!(found("a.mjs", markup, &[]), ["1:In", "2:After"]);
    assert_eq!(found("a.js", "i++ / 2; _('a'); if (a) /[/\"]/.test(_('b'))", &[]), ["1:a", "1:b"]);
}

#[test]
fn typescript_is_read() {
    assert_eq!(found("s.tsx", "_('Single');\n_(\"Double\");", &[]), ["1:Single", "2:Double"]);
    let source = "app.gettext(\"Log out\"); <T>_<A, B>('typed'); _?.('optional')";
    assert_eq!(found("a.ts", source, &["-LJavaScript"]), ["1:Log out", "1:typed", "1:optional"]);
}

#[test]
fn keywords_may_be_paths_or_hold_a_dollar_sign() {
    let source = "$t('a'); i18n.t('b'); other.t('no'); t('no')";
    assert_eq!(found("a.js", source, &["-k$t", "-ki18n.t"]), ["1:a", "1:b"]);
}

#[test]
fn text_is_utf8_and_never_deleted() {
    assert_eq!(found("a.js", "\u{FEFF}_('é \\u{1F600}')", &["--omit-header"]), ["1:é 😀"]);
}

#[test]
fn a_file_that_does_not_parse_is_still_read() {
    let source = "{% if x %}\n<p>It's</p> _('a')\n{% endif %} _('b'";
    assert_eq!(found("a.html", source, &["-LJavaScript"]), ["2:a", "3:b"]);
    let run = case(&[("a.js", source)]).potkit("0.23", &["xgettext", "a.js"]).run;
    run.succeeds().says("a.js:1: warning: syntax error");
}

#[test]
fn deep_nesting_is_read_without_recursion() {
    let source = format!("{}_('deep'){}", "f(".repeat(50_000), ")".repeat(50_000));
    assert_eq!(found("a.js", &source, &[]), ["1:deep"]);
}

#[test]
fn the_date_follows_source_date_epoch() {
    let case = case(&[("a.js", "_('a')")]).env("SOURCE_DATE_EPOCH", "0");
    let run = case.potkit("0.23", &["xgettext", "-o-", "a.js"]).run;
    assert!(run.stdout.contains("POT-Creation-Date: 1970-01-01 00:00+0000\\n"), "{}", run.stdout);
}

#[test]
fn other_languages_are_left_to_gnu() {
    let case = case(&[("a.js", "_('a')"), ("b.py", "_('b')")]);
    for (option, named) in [("b.py", "b.py"), ("-LPython", "Python"), ("--its=x", "--its")] {
        let outcome = case.potkit("0.23", &["xgettext", "a.js", option]);
        outcome.run.exits(1).says(named).says("use GNU xgettext");
        assert_eq!(outcome.files.len(), 2);
    }
}
