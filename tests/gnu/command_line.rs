//! What all the commands share: option parsing, finding files, `--version`.

use crate::harness::Case;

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
