//! Format directives: random strings get GNU's verdicts and line breaks.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::sample::select;

use crate::harness::{Case, proptest_config};

/// Pieces that every relative of `printf` is tried with. A `_` stands for a space.
const PRINTF: &str = "% % % % % % %s %d %1$s %2$d %% _ 1$ 2$ 0$ 3$ * . 0 5 - + # é s d f x c";

/// Each format with the pieces that its strings are made of, and whether it takes [`PRINTF`] too.
const FORMATS: &[(&str, &str, bool)] = &[
    ("c", "u p n m S b I l h L j z ' w32 wf8 ll %ld <PRId64> <PRIu32> %<PRIuPTR> < PRI", true),
    ("objc", "@ %@ l", true),
    ("javascript", "j b I u %j", true),
    ("php", "u l ' E h G", true),
    ("python", "r l a ( ) (a) %(a)s %(b)d %(a).0s %.0s", true),
    ("awk", "u i e l", true),
    ("lua", "q a", true),
    ("tcl", "u h l", true),
    ("perl", "u p n D U O I L V h l q v b", true),
    ("ruby", "p B < > { } <a> {a} %<a>s %{b} %<b>d", true),
    ("elisp", "S i", true),
    ("librep", "S ^", true),
    ("java-printf", "S b h n t H Y < , ( e a", true),
    ("python-brace", "{ } } {a} {b} {0} {a: {a a 0 . [ ] : < d s _ {{ ! .2 # + % ,", false),
    ("perl-brace", "{ } {a} {b} a 1 _", false),
    ("sh", "$ $ ${ } a b 1 $a ${b} _ : - é #", false),
    ("qt", "% % 1 2 0 L %1 %2 _", false),
    ("qt-plural", "% n L %n _", false),
    ("kde", "% 1 0 %1 %2 %3 %4 %1%2 _", false),
    ("smalltalk", "% %1 %2 %% 0 1 a _ é", false),
    ("ycp", "% %1 %2 %% 0 a", false),
    ("csharp", "{ } {0} {1} {2} {0 0 1 , - : x _ {{ }} é", false),
    ("java", "{ } } {0} {1} {0 , ,date ,short {0,number, {0,number,0 {1,choice,1# ' '' x _", false),
];

/// Entries of every format, as a flag, an id, a translation and whether they are plural.
fn entries() -> impl Strategy<Value = Vec<Vec<(&'static str, String, String, bool)>>> {
    let of_format = |&(format, pieces, is_printf): &(&'static str, &'static str, bool)| {
        let shared = PRINTF.split(' ').filter(|_| is_printf);
        let pieces: Vec<_> = pieces.split(' ').chain(shared).collect();
        let text = |least| {
            prop::collection::vec(select(pieces.clone()), least..5)
                .prop_map(|pieces| pieces.concat().replace('_', " "))
        };
        prop::collection::vec((Just(format), text(0), text(1), any::<bool>()), 40)
    };
    FORMATS.iter().map(of_format).collect::<Vec<_>>()
}

proptest! {
    #![proptest_config(proptest_config(4))]

    #[test]
    fn random_strings_get_gnus_verdicts(entries in entries()) {
        let mut text = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n".to_owned();
        for (index, (format, id, translation, is_plural)) in entries.concat().into_iter().enumerate() {
            // GNU's message is cut short where a Python brace string ends in an open field.
            let end = if format == "python-brace" { " " } else { "" };
            let (id, translation) = (format!("\"a original {id}\""), format!("\"b translated{translation}{end}\""));
            write!(text, "#, {format}-format\nmsgctxt \"{index}\"\nmsgid {id}\n").unwrap();
            match is_plural {
                true => writeln!(text, "msgid_plural {id}\nmsgstr[0] {translation}\nmsgstr[1] {id}"),
                false => writeln!(text, "msgstr {translation}"),
            }
            .unwrap();
        }
        // GNU prints half a character after this, and potkit the whole one.
        let case = Case::with(&[("a.po", &text)]).and_stderr().masking("for the conversion 't'");
        case.same("msgfmt --check-format a.po");
        Case::with(&[("a.po", &text)]).same("msgcat -w20 a.po");
    }
}

#[test]
fn a_format_without_a_scanner_is_not_passed_in_silence() {
    let entry = |id| format!("#, lisp-format\nmsgid \"{id} ~A\"\nmsgstr \"b\"\n");
    let case = Case::with(&[("a.po", &(entry("x") + &entry("y")))]);
    let run = case.potkit("0.23", &["msgfmt", "--check-format", "a.po"]).run.succeeds();
    assert_eq!(
        run.stderr,
        "a.po:3: warning: potkit cannot check lisp-format; use GNU msgfmt for it\n"
    );
}

#[test]
fn kuit_markup_must_nest() {
    for translation in ["<b>%1</b> & <nl/>", "<b>%1", "%1</b>", "<a><b>%1</a></b>", "%1 < 2", "x"] {
        let text = format!("#, kde-kuit-format\nmsgid \"%1\"\nmsgstr \"{translation}\"\n");
        Case::with(&[("a.po", &text)]).same("msgfmt --check-format a.po");
    }
}
