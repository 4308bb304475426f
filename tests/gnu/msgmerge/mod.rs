//! `msgmerge`: each flag, and the rules that a random merge seldom meets.

mod random;
mod update;

use crate::harness::{Case, installs};

const OLD: &str = r#"# The German catalog.
msgid ""
msgstr ""
"Plural-Forms: nplurals=3; plural=n==1 ? 0 : n==2 ? 1 : 2;\n"
"content-type: text/plain; charset=UTF-8\n"
"POT-Creation-Date: 2020-01-01 00:00+0000\n"
"Language-Team: German <de@example.org>\n"

# Short, please.
#: old.js:1
#, my-flag
msgid "Select all"
msgstr "Alle wählen"

msgid "%d file"
msgstr "%d Datei"

msgid "Zoom"
msgstr "Ein langer Text, der bei der üblichen Breite umbrochen wird, weil er nicht passt"

msgid "Gone"
msgstr "Fort"

#~ msgid "Back"
#~ msgstr "Zurück"
"#;

const TEMPLATE: &str = r#"msgid ""
msgstr ""
"Report-Msgid-Bugs-To: bugs@example.org\n"
"POT-Creation-Date: 2024-01-01 00:00+0000\n"
"Content-Type: text/plain; charset=CHARSET\n"

#. A verb.
#: z.js:9 z.js:12
msgid "Zoom"
msgstr ""

#: b.js:2
msgid "Delete all"
msgstr ""

#: a.js:3
#, javascript-format
msgid "%d file"
msgid_plural "%d files"
msgstr[0] ""
msgstr[1] ""

msgid "Back"
msgstr ""

msgid "Unheard of"
msgstr ""
"#;

fn case() -> Case {
    Case::with(&[("de.po", OLD), ("new.pot", TEMPLATE)])
}

fn with_header(fields: &str, rest: &str) -> String {
    format!("msgid \"\"\nmsgstr \"{fields}\"\n\n{rest}")
}

#[test]
fn each_flag_gives_gnus_output() {
    let flags = "-q --previous -N --lang=pt_BR --for-msgfmt -m -oout.po -w30 -w0 --no-wrap -E -e -i \
                 --strict -s -F --no-location --add-location=file -nfile --force-po -p \
                 --stringtable-output --color=never -D.";
    for flag in flags.split_whitespace() {
        case().same(&format!("msgmerge de.po new.pot {flag}"));
    }
}

#[test]
fn progress_and_statistics_read_as_gnus() {
    for flags in ["", "-q", "--silent", "-v", "-qv", "-vv", "-vvN", "-s", "-v --for-msgfmt"] {
        // With more threads, the number of dots that GNU prints varies from run to run.
        let case = case().env("OMP_NUM_THREADS", "1");
        case.and_stderr().same(&format!("msgmerge de.po new.pot {flags}"));
    }
}

#[test]
fn bad_command_lines_get_gnus_words() {
    for arguments in [
        "",
        "de.po",
        "de.po new.pot extra",
        "de.po absent.pot",
        "-C absent.po de.po new.pot",
        "-U -o x.po de.po new.pot",
        "-U --for-msgfmt de.po new.pot",
        "-U --color=never de.po new.pot",
        "--backup=none de.po new.pot",
        "--suffix=.old de.po new.pot",
    ] {
        case().and_stderr().same(&format!("msgmerge {arguments}"));
    }
}

#[test]
fn either_input_can_be_standard_input() {
    case().stdin(OLD).same("msgmerge - new.pot");
    case().stdin(TEMPLATE).same("msgmerge de.po -");
}

#[test]
fn properties_files_are_merged() {
    let files = [
        ("de.properties", "Select\\ all=Alle\nGone=Fort\n"),
        ("new.properties", "!Delete\\ all=\n"),
    ];
    for flags in ["-P", "-P -p", "-P -U"] {
        Case::with(&files).same(&format!("msgmerge {flags} de.properties new.properties"));
    }
}

#[test]
fn the_language_comes_from_the_team() {
    for team in ["German", "German a@b", "Austrian  <at>", "Low Saxon http://x", "Elvish <a@b>"] {
        let old = with_header(&format!("Language-Team: {team}\\n"), "");
        case().file("de.po", old).same("msgmerge de.po new.pot");
    }
}

#[test]
fn a_missing_header_or_an_empty_file_is_merged() {
    let entry = "msgid \"Back\"\nmsgstr \"Retour\"\n";
    for (old, template) in [(entry, TEMPLATE), (OLD, entry), ("", TEMPLATE), (OLD, ""), ("", "")] {
        let case = case().file("de.po", old.replace(['ä', 'ü'], "")).file("new.pot", template);
        case.same("msgmerge --lang=fr de.po new.pot");
    }
}

#[test]
fn domains_are_merged_apart() {
    let header = with_header("Content-Type: text/plain; charset=UTF-8\\n", "");
    let domain = |name: &str, id: &str, text: &str| {
        format!("domain \"{name}\"\n{header}msgid \"{id}\"\nmsgstr \"{text}\"\n\n")
    };
    let named_only = domain("shop", "Back", "Retour") + &domain("blog", "Zoom in", "Zoomer");
    let templates = [TEMPLATE.to_owned(), domain("blog", "Zoom", "") + &domain("wiki", "Back", "")];
    for old in [format!("{OLD}\n{named_only}"), named_only] {
        for (template, flag) in
            templates.iter().flat_map(|template| [(template, ""), (template, "-m")])
        {
            let case = case().file("de.po", &old).file("new.pot", template).and_stderr();
            case.same(&format!("msgmerge -qv {flag} de.po new.pot"));
        }
    }
}

#[test]
fn the_charset_stays_unless_another_input_needs_utf8() {
    let catalog = |charset: &str, id: &str, text: &[u8]| {
        let fields = format!("Content-Type: text/plain; charset={charset}\\n");
        let start = with_header(&fields, &format!("msgid \"{id}\"\nmsgstr \""));
        [start.as_bytes(), text, b"\"\n"].concat()
    };
    let olds = [catalog("ISO-8859-1", "Gone", b"\xE9"), catalog("ascii", "Gone", b"e")];
    let compendia = [
        catalog("UTF-8", "Back", b"e"),
        catalog("UTF-8", "Back", "é".as_bytes()),
        catalog("UTF-8", "Unused", "ж".as_bytes()),
        catalog("ISO-8859-1", "Back", b"\xE8"),
        catalog("KOI8-R", "Back", b"\xD6"),
    ];
    for old in &olds {
        for charset in ["utf-8", "CHARSET", "ISO-8859-2", "klingon"] {
            let case =
                Case::default().file("de.po", old).file("new.pot", catalog(charset, "Back", b""));
            case.same("msgmerge de.po new.pot");
            for compendium in compendia.iter().filter(|_| charset == "CHARSET") {
                case.clone().file("all.po", compendium).same("msgmerge -C all.po de.po new.pot");
            }
        }
    }
}

#[test]
fn an_obsolete_copy_of_a_live_entry_is_an_error() {
    let old = "msgid \"Save\"\nmsgstr \"\"\n\n#~ msgid \"Save\"\n#~ msgstr \"Sichern\"\n";
    let case = case().file("de.po", old);
    for gnu in installs() {
        let ours = case.same_as(gnu, &["msgmerge", "de.po", "new.pot"]);
        ours.run.exits(1).says("de.po:4").says("de.po:2").says("obsolete");
    }
}
