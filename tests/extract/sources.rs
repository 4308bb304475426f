//! Which files are read.

use potkit_test_support::Sandbox;

use crate::extract_in;

/// Each file holds its own name as a message.
fn project(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    names.iter().for_each(|name| sandbox.write(name, format!("_('{name}')")));
    sandbox
}

#[test]
fn ignored_hidden_and_installed_files_are_left_out() {
    let sandbox = project(&[
        "src/a.js",
        "src/a.gen.js",
        "src/b/keep.gen.js",
        "src/.cache/c.js",
        "node_modules/m/d.js",
        "dist/e.js",
        "f.txt",
    ]);
    sandbox.write(".gitignore", "dist/\r\n*.gen.js\r\n");
    sandbox.write("src/b/.gitignore", "!keep.gen.js");
    for path in [".", "src"] {
        extract_in(&sandbox, &[path]).is_quiet_with(&["src/a.js", "src/b/keep.gen.js"]);
    }
    assert_eq!(extract_in(&sandbox, &[".", "--no-gitignore"]).keys().len(), 4);
    let named = extract_in(&sandbox, &["dist", "node_modules/m", "f.txt"]);
    named.is_quiet_with(&["dist/e.js", "f.txt", "node_modules/m/d.js"]);
}

#[test]
fn globs_and_exclusions_select_files() {
    let sandbox = project(&["a/x.ts", "a/x.test.ts", "a/b/y.ts", "a/b/z.js", "[id].js"]);
    extract_in(&sandbox, &["a/**/*.ts", "--exclude", "*.test.ts"])
        .is_quiet_with(&["a/b/y.ts", "a/x.ts"]);
    extract_in(&sandbox, &["a/*.ts", "a/x.ts", "[id].js"]).is_quiet_with(&[
        "[id].js",
        "a/x.test.ts",
        "a/x.ts",
    ]);
    extract_in(&sandbox, &[".", "a/b/z.js", "--exclude", "./a"]).is_quiet_with(&["[id].js"]);
}

#[cfg(unix)]
#[test]
fn linked_folders_are_read_once() {
    let sandbox = project(&["src/a.js", "shared/b.js"]);
    for (target, link) in [("../shared", "src/lib"), ("../shared", "src/more"), ("..", "src/up")] {
        std::os::unix::fs::symlink(target, sandbox.path(link)).unwrap();
    }
    let found = extract_in(&sandbox, &["src"]);
    found.is_quiet_with(&["src/a.js", "shared/b.js"]);
    assert_eq!(found.message("shared/b.js").references.len(), 1);
}

#[test]
fn a_missing_path_fails_the_run_but_not_the_other_files() {
    let run =
        project(&["a.js"]).potkit(&["extract", "a.js", "gone"]).exits(2).says("cannot read gone");
    assert!(run.stdout.contains("msgid \"a.js\""));
}

#[test]
fn the_template_does_not_depend_on_the_number_of_threads() {
    let sandbox = Sandbox::with(&[]);
    (0..100).for_each(|n| sandbox.write(&format!("{}/{n}.js", n % 7), format!("_('m{}')", n % 13)));
    let with = |threads| {
        let mut command = sandbox.command(potkit_test_support::potkit_path());
        potkit_test_support::run(
            command.env("RAYON_NUM_THREADS", threads).args(["extract", "."]),
            b"",
        )
        .succeeds()
        .stdout
    };
    assert_eq!(with("1"), with("8"));
}

#[test]
fn a_glob_reads_the_extensions_that_it_spells_out() {
    let sandbox = project(&["a/b.es6", "a/c.js", "a/d.jsm", "a/e.txt", "a/f.d.ts"]);
    assert_eq!(extract_in(&sandbox, &["**/*.es6"]).keys(), ["a/b.es6"]);
    assert_eq!(extract_in(&sandbox, &["a/*.{js,jsm,ts}"]).keys(), ["a/c.js", "a/d.jsm"]);
    assert_eq!(extract_in(&sandbox, &["a/*.*"]).keys(), ["a/c.js"]);
}
