//! What all the commands share: option parsing, finding files, `--version`.

use std::time::UNIX_EPOCH;

use potkit_test_support::Sandbox;

use crate::harness::{Case, installs};

const ENTRY: &str = "msgid \"a\"\nmsgstr \"b\"\n";

#[test]
fn bad_command_lines_get_gnus_words() {
    let case = Case::with(&[("a.po", ENTRY)]).and_stderr();
    for arguments in [
        "--no",
        "--foo=3",
        "-Z",
        "-o",
        "--outp",
        "--stri=3",
        "--inde=3",
        "--help --foo",
        "-s -F a.po",
        "absent",
        ".",
        "-o absent/b.po a.po",
    ] {
        case.same(&format!("msgcat {arguments}"));
    }
}

#[test]
fn inputs_are_found_by_folder_and_suffix() {
    let case = Case::with(&[("po/a.po", ENTRY)]).stdin(ENTRY);
    for arguments in ["po/a", "-D x -D po a.po", "a --dir po --out=b.po", "-D x po/a.po", "- -o-"] {
        case.same(&format!("msgcat {arguments}"));
    }
}

#[test]
fn options_follow_getopt_long() {
    let case = Case::with(&[("a.po", ENTRY), ("-i", ENTRY)]);
    for arguments in [
        "a.po -iw 20",
        "-- -i",
        "-nfile a.po",
        "-w x a.po",
        "--color=x a.po",
        "--add-location=x a.po",
        "",
        "-o /dev/stdout a.po",
    ] {
        case.same(&format!("msgcat {arguments}"));
    }
    case.same("msguniq a.po a.po");
    case.env("POSIXLY_CORRECT", "1").same("msgcat a.po --use-first -i");
}

#[test]
fn the_version_reads_as_gnus_and_names_potkit() {
    for (version, release) in [("0.21", "0.21"), ("0.23", "0.23.1"), ("", "0.23.1")] {
        let banner =
            Case::default().potkit(version, &["msgcat", "--version"]).run.succeeds().stdout;
        let (first, rest) = banner.split_once('\n').unwrap();
        assert_eq!(first, format!("msgcat (GNU gettext-tools) {release}"));
        assert!(rest.contains("potkit"));
    }
    Case::default().potkit("0.19", &["msgcat", "-V"]).run.exits(1).says("POTKIT_GNU_VERSION");
}

#[test]
fn help_lists_every_long_option_that_gnus_does() {
    let long_options = |help: String| -> Vec<String> {
        let words = help.split(|c: char| !c.is_ascii_lowercase() && c != '-');
        words.filter(|word| word.len() > 2 && word.starts_with("--")).map(String::from).collect()
    };
    for gnu in installs() {
        for command in ["msgcat", "msguniq", "msgattrib"] {
            let line = [command, "--help"];
            let ours = long_options(Case::default().potkit(gnu.version, &line).run.stdout);
            let mut theirs = long_options(Case::default().gnu(gnu, &line).run.stdout);
            theirs.retain(|option| !ours.contains(option));
            assert_eq!(theirs, [""; 0], "{command}");
        }
    }
}

#[test]
fn what_only_gnu_does_is_refused_by_name() {
    let case = Case::with(&[("a.po", ENTRY)]);
    for (flags, named) in [("--color=html", "--color=html"), ("--color --style=a.css", "--style")] {
        let line: Vec<&str> = ["msgcat", "a.po"].into_iter().chain(flags.split(' ')).collect();
        let run = case.potkit("0.23", &line).run.exits(1).says(named).says("use GNU msgcat");
        assert_eq!(run.stdout, "");
    }
    case.same("msgcat --style=a.css a.po");
}

#[test]
fn colour_changes_nothing_but_the_colour() {
    let run = Case::with(&[("a.po", ENTRY)]).potkit("0.23", &["msgcat", "--color", "a.po"]).run;
    let mut pieces = run.stdout.split('\u{1B}');
    let mut plain = pieces.next().unwrap().to_owned();
    plain.extend(pieces.map(|piece| piece.split_once('m').unwrap().1));
    assert_ne!(run.stdout, ENTRY);
    assert_eq!(plain, ENTRY);
}

#[test]
fn an_unchanged_output_gets_a_new_time_for_make() {
    let sandbox = Sandbox::with(&[("a.po", ENTRY), ("b.po", ENTRY)]);
    let output = std::fs::File::options().write(true).open(sandbox.path("b.po")).unwrap();
    output.set_modified(UNIX_EPOCH).unwrap();
    sandbox.potkit(&["msgcat", "a.po", "-o", "b.po"]).succeeds();
    assert!(sandbox.path("b.po").metadata().unwrap().modified().unwrap() > UNIX_EPOCH);
}

#[test]
fn terminal_controls_in_a_message_are_made_visible() {
    let run = Case::default().potkit("0.23", &["msgcat", "a\u{1B}[2J.po"]).run.exits(1);
    assert!(!run.says("[2J.po").stderr.contains('\u{1B}'));
}
