//! Random catalogs through random flags of msgcat, msguniq and msgattrib.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::catalogs::{Shape, catalog, header};
use crate::harness::{Case, installs, proptest_config};

const RICH: Shape = Shape { rich: true, duplicates: false };
const PAIRS: Shape = Shape { rich: false, duplicates: false };

const LAYOUT: &[&str] = &[
    "-w30",
    "--width=0",
    "--width=3",
    "--no-wrap",
    "-E",
    "-e",
    "-i",
    "--strict",
    "--force-po",
    "--no-location",
    "-n",
    "--add-location=file",
    "--add-location=never",
    "-s",
    "-F",
    "--color=never",
    "-oout.po",
];
const CONCAT: &[&str] =
    &["--use-first", "-u", "->1", "--less-than=3", "--lang=pt_BR", "-tutf-8", "--files-from=list"];
const UNIQUE: &[&str] = &["--use-first", "-u", "-d", "--to-code=UTF-8"];
const ATTRIBUTES: &[&str] = &[
    "--translated",
    "--untranslated",
    "--no-fuzzy",
    "--only-fuzzy",
    "--no-obsolete",
    "--only-obsolete",
    "--set-fuzzy",
    "--clear-fuzzy",
    "--set-obsolete",
    "--clear-obsolete",
    "--previous",
    "--set-fuzzy --previous",
    "--clear-previous",
    "--empty",
    "--clear-fuzzy --empty",
    "--only-file=b.po",
    "--ignore-file=b.po",
    "--fuzzy",
    "--obsolete",
];

fn some_of(flags: &'static [&'static str]) -> impl Strategy<Value = String> {
    subsequence(flags, 0..4).prop_shuffle().prop_map(|flags| flags.join(" "))
}

proptest! {
    #![proptest_config(proptest_config(40))]

    #[test]
    fn msgcat_matches(
        [a, b, c] in [catalog(RICH), catalog(RICH), catalog(RICH)],
        flags in some_of(CONCAT),
        layout in some_of(LAYOUT),
    ) {
        let files = [("a.po", &*a), ("po/b.po", &b), ("list", "# names\n\npo/b.po \n")];
        Case::with(&files).stdin(c).same(&format!("msgcat a.po po/b.po - {flags} {layout}"));
    }

    #[test]
    fn msguniq_matches(
        a in catalog(Shape { duplicates: true, ..RICH }),
        flags in some_of(UNIQUE),
        layout in some_of(LAYOUT),
    ) {
        Case::with(&[("a.po", &a)]).same(&format!("msguniq {flags} {layout} a.po"));
    }

    #[test]
    fn msgattrib_matches(
        [a, b] in [catalog(RICH), catalog(RICH)],
        flags in some_of(ATTRIBUTES),
        layout in some_of(LAYOUT),
    ) {
        // Once a header is emptied, GNU knows no charset and deletes all that is not ASCII.
        let spare = if flags.contains("--empty") { "--ignore-file=headers.po" } else { "" };
        let headers = ["messages", "extra", "other"]
            .map(|name| format!("domain \"{name}\"\n{}", header("UTF-8")));
        let case = Case::with(&[("b.po", &b), ("headers.po", &headers.concat())]);
        case.stdin(a).same(&format!("msgattrib {flags} {spare} {layout}"));
    }

    #[test]
    fn other_syntaxes_are_written_and_read_back(
        a in catalog(PAIRS),
        command in select(&["msgcat", "msgattrib"][..]),
        syntax in select(&["properties", "stringtable"][..]),
        layout in some_of(&LAYOUT[..LAYOUT.len() - 1]),
    ) {
        let (output, input) = (format!("--{syntax}-output"), format!("--{syntax}-input"));
        let mut writing = vec![command, &output, "-"];
        writing.extend(layout.split_whitespace());
        for gnu in installs() {
            let written = Case::default().stdin(&a).same_as(gnu, &writing).run.stdout_bytes;
            // GNU reads a string table without a byte-order mark as Latin-1, even its own.
            if syntax == "stringtable" && !written.is_ascii() && written[0] != 0xEF {
                continue;
            }
            Case::default().stdin(written).same_as(gnu, &[command, &input, "-"]);
        }
    }
}
