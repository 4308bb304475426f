//! `potkit compile` and `potkit pseudo`, checked in the runtimes that load their output.

mod fallback;
mod formatjs;
mod pseudo;
mod runtimes;
mod splitting;
mod ttag;
mod wordpress;

use potkit_test_support::{Run, Sandbox};

const ENGLISH: &str = "nplurals=2; plural=(n != 1);";
const JAPANESE: &str = "nplurals=1; plural=0;";
const POLISH: &str =
    "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);";
const UKRAINIAN: &str = "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);";

/// A catalog with `entries`, which begin on line 4.
fn catalog(language: &str, rule: &str, entries: &str) -> String {
    format!("msgid \"\"\nmsgstr \"Language: {language}\\nPlural-Forms: {rule}\\n\"\n{entries}")
}

/// Compiles a German catalog of `entries` to standard output.
fn compile(entries: &str, flags: &[&str]) -> Run {
    let sandbox = Sandbox::with(&[("de.po", &catalog("de", ENGLISH, entries))]);
    sandbox.potkit(&[&["compile", "de.po"], flags].concat())
}

/// Runs `script`, which has `is(actual, expected)` and `load(path)` for JSON.
#[track_caller]
fn assert_in_node(sandbox: &Sandbox, script: &str) {
    let prelude = "import {deepStrictEqual as is} from 'node:assert';
        import {readFileSync} from 'node:fs';
        const load = path => JSON.parse(readFileSync(path, 'utf8'));";
    sandbox.node(&format!("{prelude}\n{script}")).map(Run::succeeds);
}
