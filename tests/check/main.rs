//! `potkit check` and `potkit stats`, run as a user would.

mod codes;
mod documented;
mod limits;
mod peers;
mod project;
mod reports;
mod stats;

use potkit_test_support::{Run, Sandbox};

const HEADER: &str =
    "msgid \"\"\nmsgstr \"Language: de\\nPlural-Forms: nplurals=2; plural=(n != 1);\\n\"\n\n";
const MISSPELT: &str = "msgid \"Bye ${ who }\"\nmsgstr \"Tschüss ${ woh }\"\n\n";

/// A German catalog of `entries`.
fn catalog(entries: &str) -> String {
    format!("{HEADER}{entries}")
}

/// A project with one locale, whose `potkit.toml` goes on with `settings`.
fn project(settings: &str, catalog: &str) -> Sandbox {
    let config = format!("locales = [\"de\"]\n{settings}");
    Sandbox::with(&[("potkit.toml", &config), ("locales/de.po", catalog)])
}

fn check(sandbox: &Sandbox, arguments: &[&str]) -> Run {
    sandbox.potkit(&[&["check", "--report", "json"], arguments].concat())
}

/// The field `name` of each diagnostic in a JSON report.
fn fields(run: &Run, name: &str) -> Vec<String> {
    let report = run.json();
    let diagnostics = report["findings"].as_array().unwrap().iter();
    diagnostics.map(|diagnostic| diagnostic[name].as_str().unwrap().to_owned()).collect()
}
