//! `msgfmt`: the bytes of MO files, and the words and status of its checks.

use potkit_po_model::mo;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::harness::{Case, installs, proptest_config};

const HEADER: &str = r#"msgid ""
msgstr ""
"Project-Id-Version: shop 1\n"
"POT-Creation-Date: 2024-01-31 09:05+0100\n"
"PO-Revision-Date: 2024-02-01 09:05+0100\n"
"Last-Translator: Automatically generated\n"
"Language-Team: none\n"
"Language: de\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"#;
const SINGULAR: &str = "msgid \"Open\"\nmsgstr \"Auf\"\n";
const PLURAL: &str = "msgid \"egg\"\nmsgid_plural \"eggs\"\nmsgstr[0] \"Ei\"\nmsgstr[1] \"Eier\"\n";

fn catalog(rule: &str, entries: &str) -> String {
    format!("{HEADER}\"Plural-Forms: {rule}\\n\"\n\n{entries}")
}

fn checked(text: &str) -> Case {
    Case::with(&[("a.po", text)]).and_stderr()
}

fn entry() -> impl Strategy<Value = String> {
    let pieces = ["a", "Zü", "表", "%s", "%d", "%<PRIu64>", "%Id", "&x", "&&", " ", "\\n"];
    let text = || prop::collection::vec(select(pieces.to_vec()), 0..3).prop_map(|it| it.concat());
    let flags = subsequence(vec!["fuzzy", "c-format", "javascript-format", "range: 0..1"], 0..3);
    let forms = prop::collection::vec(text(), 1..4);
    (flags, any::<bool>(), text(), prop::option::of(text()), forms).prop_map(
        |(flags, has_context, id, plural, forms)| {
            let context = if has_context { "msgctxt \"c\"\n" } else { "" };
            let start = format!("#, {}\n{context}msgid \"{id}INDEX\"\n", flags.join(", "));
            let form = |(index, form)| format!("msgstr[{index}] \"{form}\"\n");
            match plural {
                None => format!("{start}msgstr \"{}\"\n", forms[0]),
                Some(plural) => {
                    let forms: String = forms.iter().enumerate().map(form).collect();
                    format!("{start}msgid_plural \"{plural}\"\n{forms}")
                }
            }
        },
    )
}

const OPTIONS: [&str; 13] = [
    "-c",
    "--check-format",
    "--check-header",
    "--check-accelerators",
    "-C",
    "-f",
    "--use-untranslated",
    "-a8",
    "--endianness=big",
    "--no-hash",
    "--statistics",
    "-v",
    "-oout",
];

proptest! {
    #![proptest_config(proptest_config(40))]

    #[test]
    fn random_catalogs_and_options_give_gnus_results(
        entries in prop::collection::vec(entry(), 0..12),
        rule in select(vec!["nplurals=2; plural=n != 1;", "nplurals=3; plural=n%10==1 ? 0 : n ? 1 : 2;"]),
        options in subsequence(OPTIONS.to_vec(), 0..5),
    ) {
        let numbered = |(index, entry): (usize, &String)| entry.replace("INDEX", &index.to_string());
        let entries: String = entries.iter().enumerate().map(numbered).collect();
        checked(&catalog(rule, &entries)).same(&format!("msgfmt a.po {}", options.join(" ")));
    }
}

#[test]
fn hash_tables_have_gnus_size() {
    for count in [0, 1, 2, 3, 4, 5, 6, 17, 18, 90, 1000] {
        let entries: String =
            (0..count).map(|n| format!("msgid \"{n}\"\nmsgstr \"x\"\n")).collect();
        checked(&entries).same("msgfmt a.po");
    }
}

#[test]
fn plural_rules_are_checked() {
    let rules = [
        "nplurals=2;",
        "plural=n;",
        "nplurals=INTEGER; plural=EXPRESSION;",
        "nplurals=2; plural=n n;",
        "nplurals=2; plural=n;",
        "nplurals=2; plural=1/n;",
        "nplurals=2; plural=0-1;",
        "nplurals=0; plural=0;",
        "nplurals=1; plural=0;",
        "nplurals=200; plural=0;",
    ];
    for rule in rules {
        checked(&catalog(rule, PLURAL)).same("msgfmt -c --statistics a.po");
    }
    for language in ["ru", "pt_BR", "de_AT"] {
        let header = HEADER.replace("Language: de", &format!("Language: {language}"));
        checked(&format!("{header}\n{PLURAL}")).same("msgfmt -c a.po");
    }
    let by_team = HEADER.replace("Language: de", "X: 1").replace("none", "Polish <pl@example.org>");
    checked(&format!("{by_team}\n{PLURAL}")).same("msgfmt -c a.po");
    checked(&format!("{HEADER}\ndomain \"d\"\n{PLURAL}")).same("msgfmt -c a.po");
}

#[test]
fn a_form_for_many_numbers_needs_every_argument() {
    let entry = |range: &str| {
        format!(
            "#, javascript-format{range}\nmsgid \"one\"\nmsgid_plural \"%d\"\n\
             msgstr[0] \"eins\"\nmsgstr[1] \"%d\"\n"
        )
    };
    for rule in ["nplurals=2; plural=n != 1;", "nplurals=2; plural=n%10 != 1;"] {
        for range in ["", ", range: 0..10", ", range: 0..11"] {
            checked(&catalog(rule, &entry(range))).same("msgfmt -c a.po");
        }
    }
}

#[test]
fn headers_are_checked() {
    let unfilled = HEADER.replace("shop 1", "PACKAGE VERSION").replace(": de", ": ");
    let no_charset = HEADER.replace("; charset=UTF-8", "");
    for header in [unfilled, no_charset, HEADER.replace("UTF-8", "CHARSET")] {
        checked(&format!("{header}\n{SINGULAR}")).same("msgfmt -c a.po");
    }
    Case::with(&[("a.po", SINGULAR)]).same("msgfmt -c a.po");
}

#[test]
fn domains_and_files_are_combined() {
    let domains = format!("{HEADER}\n{SINGULAR}domain \"d\"\n{PLURAL}");
    let case = checked(&domains).file("b.po", PLURAL).file("sub/c.po", SINGULAR);
    for line in ["a.po", "a.po b.po -vv", "-oo a.po", "-oo a.po b.po", "--check-domain -oo a.po"] {
        case.same(&format!("msgfmt {line}"));
    }
    case.same("msgfmt --strict -o o -D sub c");
    case.stdin(SINGULAR).same("msgfmt -o - -");
}

#[test]
fn a_domain_cannot_name_another_folder() {
    checked(&format!("domain \"../x\"\n{SINGULAR}")).same("msgfmt a.po");
}

#[test]
fn only_the_newer_release_converts_to_utf8() {
    let header = HEADER.replace("UTF-8", "ISO-8859-1");
    let latin = [header.as_bytes(), b"\nmsgid \"Open\"\nmsgstr \"\xD6ffnen\"\n"].concat();
    let case = Case::default().file("a.po", latin);
    case.same("msgfmt a.po");
    case.same("msgfmt --no-convert a.po");
}

#[test]
fn text_without_a_charset_is_declared_as_utf8() {
    let header = HEADER.replace("; charset=UTF-8", "");
    let case = Case::with(&[("a.po", &format!("{header}\nmsgid \"Open\"\nmsgstr \"Öffnen\"\n"))]);
    let outcome = case.potkit("0.23", &["msgfmt", "a.po"]);
    outcome.run.succeeds().says("Charset missing");
    let compiled = mo::read(&outcome.files["messages.mo"]).unwrap();
    assert_eq!(compiled.header().charset(), Some("UTF-8"));
    assert_eq!(compiled.find(None, "Open").unwrap().translation(), "Öffnen");
}

#[test]
fn system_dependent_strings_are_written_and_read_back() {
    let entry = "#, c-format\nmsgid \"%<PRIu64> of %<PRIdPTR>\"\nmsgstr \"%<PRIu64>/%<PRIdPTR>\"\n";
    let case = checked(&format!("{HEADER}\n{entry}"));
    case.same("msgfmt a.po");
    Case::with(&[("a.po", entry)]).same("msgfmt --no-redundancy a.po");
    for gnu in installs() {
        let compiled = mo::read(&case.gnu(gnu, &["msgfmt", "a.po"]).files["messages.mo"]).unwrap();
        let message = compiled.find(None, "%<PRIu64> of %<PRIdPTR>").unwrap();
        assert_eq!(message.translation(), "%<PRIu64>/%<PRIdPTR>");
    }
}

#[test]
fn an_extra_placeholder_passes_without_a_format_flag() {
    checked("msgid \"Hi\"\nmsgstr \"Hallo %s\"\n").same("msgfmt --check-format a.po");
}

#[test]
fn a_line_feed_that_only_the_translation_has_is_an_error() {
    checked("msgid \"Hi\"\nmsgstr \"Hallo\\n\"\n").same("msgfmt a.po");
}

#[test]
fn an_obsolete_copy_of_a_live_entry_is_an_error() {
    let case =
        Case::with(&[("a.po", &format!("{SINGULAR}\n#~ msgid \"Open\"\n#~ msgstr \"x\"\n"))]);
    case.same("msgfmt a.po");
    case.potkit("0.23", &["msgfmt", "a.po"]).run.exits(1).says("one copy is obsolete");
}

#[test]
fn wrong_options_are_rejected_in_gnus_words() {
    for options in ["--endianness=x", "--check-accelerators=a", "-l de", "-r x", "-d x"] {
        checked(SINGULAR).same(&format!("msgfmt a.po {options}"));
    }
    checked("").same("msgfmt");
    checked(SINGULAR).potkit("0.23", &["msgfmt", "-a0", "a.po"]).run.exits(1).says("from 1 to");
}

#[test]
fn other_targets_are_left_to_gnu() {
    for flag in ["--java", "--csharp", "--tcl", "--qt", "--desktop", "--xml"] {
        let outcome = checked(SINGULAR).potkit("0.23", &["msgfmt", flag, "-d", "x", "a.po"]);
        outcome.run.exits(1).says(flag).says("use GNU msgfmt");
        assert_eq!(outcome.files.len(), 1);
    }
}
