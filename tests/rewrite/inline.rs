//! The files that `potkit inline` reads and writes.

use potkit_test_support::{Run, Sandbox, potkit_path, run};

use crate::GERMAN;

const SOURCE: &str = "import {t} from 'ttag';\nf(t`Open`);\n";
const INLINED: &str = "\nf(\"Öffnen →\");\n";

fn project() -> Sandbox {
    Sandbox::with(&[("src/ui/a.js", SOURCE), ("de.po", GERMAN)])
}

fn inline(sandbox: &Sandbox, arguments: &[&str]) -> Run {
    sandbox
        .potkit(&[&["inline", "--catalog", "de.po", "--source-maps", "none"], arguments].concat())
}

#[test]
fn the_folder_mirrors_each_path() {
    let sandbox = project();
    let copied = [("b.js", "f( 1 )"), ("c.css", "a {}"), ("made.js", SOURCE), ("d.d.ts", "")];
    copied.iter().for_each(|(name, text)| sandbox.write(&format!("src/{name}"), text));
    sandbox.write("src/.gitignore", "made.js");
    sandbox.write("lib/e.js", SOURCE);
    inline(&sandbox, &["src", "lib/e.js", "--out-dir", "out"])
        .succeeds()
        .says("out: 2 files rewritten, 4 copied; 2 messages translated");
    assert_eq!([sandbox.read("out/ui/a.js"), sandbox.read("out/e.js")], [INLINED; 2]);
    copied.iter().for_each(|(name, text)| assert_eq!(sandbox.read(&format!("out/{name}")), *text));
    assert!(!sandbox.path("out/e.js.map").exists());
}

#[test]
fn a_project_gives_the_sources_the_catalog_and_the_policy() {
    let config = "locales = ['de']\n[extract]\ninclude = ['src']\n[inline]\nmissing = 'fail'\nsource-maps = 'hidden'";
    let sandbox =
        Sandbox::with(&[("potkit.toml", config), ("locales/de.po", GERMAN), ("src/a.js", SOURCE)]);
    sandbox.potkit(&["inline", "--locale", "de", "--out-dir", "out"]).succeeds();
    assert_eq!(sandbox.read("out/src/a.js"), INLINED);
    assert!(sandbox.path("out/src/a.js.map").exists());
    sandbox
        .potkit(&["inline", "--locale", "fr", "--out-dir", "out"])
        .exits(2)
        .says("no locale `fr`");

    sandbox.write("src/b.js", "_('New')");
    let arguments = ["inline", "--locale", "de", "--out-dir", "second"];
    sandbox.potkit(&arguments).exits(1).says("src/b.js:1:1").says("Nothing was written");
    assert!(!sandbox.path("second").exists());
    sandbox
        .potkit(&[&arguments[..], &["--missing", "warn"]].concat())
        .succeeds()
        .says("untranslated");
}

#[test]
fn a_call_that_loses_its_catalog_is_reported() {
    let sandbox = project();
    sandbox.write("src/start.js", "import {useLocale} from 'ttag'; useLocale('de')");
    sandbox.write("src/b.js", "import {gettext} from 'ttag'; gettext(label)");
    inline(&sandbox, &["src", "--out-dir", "out"])
        .succeeds()
        .says("src/b.js:1:31")
        .says("runtime-removed");
    let kept = inline(&sandbox, &["src", "--out-dir", "out", "--keep-runtime"]).succeeds();
    assert!(!kept.stderr.contains("runtime-removed"));
    assert_eq!(sandbox.read("out/start.js"), sandbox.read("src/start.js"));
}

#[test]
fn standard_input_goes_to_standard_output() {
    let sandbox = project();
    let mut command = sandbox.command(potkit_path());
    let run = run(command.args(["inline", "-", "--catalog", "de.po"]), SOURCE.as_bytes());
    assert_eq!(run.succeeds().stdout, INLINED);
}

#[test]
fn files_keep_their_encoding_and_line_ends() {
    let sandbox = project();
    let wide = |text: &str| -> Vec<u8> {
        format!("\u{feff}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    sandbox.write("src/wide.js", wide(SOURCE));
    sandbox.write("src/old.js", b"_('Open') // \xe9");
    inline(&sandbox, &["src", "--out-dir", "out"]).exits(2).says("invalid-encoding");
    inline(&sandbox, &["src", "--out-dir", "out", "--encoding", "latin1"]).succeeds();
    assert_eq!(sandbox.bytes("out/wide.js"), wide(INLINED));
    assert_eq!(sandbox.bytes("out/old.js"), b";(\"\xd6ffnen \\u2192\") // \xe9");
}

#[test]
fn a_broken_catalog_stops_the_run() {
    let sandbox = project();
    for broken in ["msgid \"a", "msgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural=f();\\n\""] {
        sandbox.write("de.po", broken);
        inline(&sandbox, &["src", "--out-dir", "out"]).exits(2).says("de.po:");
    }
    assert!(!sandbox.path("out").exists());
}

#[test]
fn inputs_are_never_written_over() {
    let sandbox = project();
    sandbox.write("src/a.js", SOURCE);
    for arguments in
        [["src", "src"], ["src", "."], ["src", "src/ui"], ["src/a.js", "src"], ["src", "x/../src"]]
    {
        inline(&sandbox, &[arguments[0], "--out-dir", arguments[1]]).exits(2).says("unsafe-output");
    }
    inline(&sandbox, &["src/a.js", "src/ui", "--out-dir", "out"])
        .exits(2)
        .says("both src/a.js and");
    assert_eq!([sandbox.read("src/a.js"), sandbox.read("src/ui/a.js")], [SOURCE; 2]);
}

#[test]
fn an_output_folder_among_the_inputs_is_not_read_again() {
    let sandbox = project();
    for folder in ["out/de", "out/de", "out/uk"] {
        inline(&sandbox, &[".", "--out-dir", folder]).succeeds().says("1 file rewritten, 1 copied");
    }
}

#[cfg(unix)]
#[test]
fn links_do_not_lead_writes_elsewhere() {
    use std::os::unix::fs::symlink;
    let sandbox = project();
    symlink("src", sandbox.path("alias")).unwrap();
    inline(&sandbox, &["src", "--out-dir", "alias"]).exits(2).says("unsafe-output");
    sandbox.write("out/keep", "");
    symlink("../src/ui", sandbox.path("out/ui")).unwrap();
    inline(&sandbox, &["src", "--out-dir", "out"]).exits(2).says("unsafe-output");
    assert_eq!(sandbox.read("src/ui/a.js"), SOURCE);
}
