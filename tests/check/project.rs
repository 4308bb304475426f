//! Which files are checked, with which settings, and the exit status.

use potkit_test_support::{potkit_path, run};

use super::*;

const HALF_DONE: &str = "msgid \"a\"\nmsgstr \"A\"\n\nmsgid \"b\"\nmsgstr \"\"\n";

#[test]
fn warnings_fail_only_on_request() {
    let sandbox = Sandbox::with(&[("de.po", &catalog("msgid \"a\"\nmsgstr \"b\\n\"\n"))]);
    sandbox.potkit(&["check", "de.po"]).succeeds().says("warning[edge-whitespace]");
    sandbox.potkit(&["check", "de.po", "--deny-warnings"]).exits(1);
    sandbox.potkit(&["check", "de.po", "--rule", "edge-whitespace=error"]).exits(1);
}

#[test]
fn a_broken_catalog_is_a_diagnostic_and_its_other_entries_are_checked() {
    let sandbox = project("", &catalog(&format!("msgid \"a\nmsgstr \"b\"\n\n{MISSPELT}")));
    assert_eq!(
        fields(&check(&sandbox, &[]).exits(1), "code"),
        ["po-syntax", "unknown-placeholder"]
    );
}

#[test]
fn an_unreadable_file_fails_the_run_but_does_not_stop_it() {
    let sandbox = Sandbox::with(&[("de.po", &catalog(MISSPELT))]);
    let run = check(&sandbox, &["absent.po", "de.po"]).exits(2);
    assert_eq!(fields(&run, "code"), ["io", "unknown-placeholder"]);
}

#[test]
fn folders_are_searched_in_order_and_each_file_is_checked_once() {
    let bad = catalog(MISSPELT);
    let names = ["po/b/x.po", "po/a.po", "po/node_modules/c.po", "po/.cache/d.po", "other/e.txt"];
    let sandbox = Sandbox::with(&names.map(|name| (name, bad.as_str())));
    assert_eq!(fields(&check(&sandbox, &["po", "./po/a.po"]), "file"), ["po/a.po", "po/b/x.po"]);
    assert_eq!(fields(&check(&sandbox, &["other"]).exits(2), "code"), ["no-catalogs"]);
}

#[test]
fn standard_input_is_checked() {
    let sandbox = Sandbox::with(&[]);
    let input = catalog(MISSPELT);
    run(sandbox.command(potkit_path()).args(["check", "-"]), input.as_bytes())
        .exits(1)
        .says("<stdin>:5:17");
}

#[test]
fn every_domain_is_checked_against_its_own_template() {
    let sandbox = Sandbox::with(&[
        (
            "potkit.toml",
            "locales = [\"de\"]\n[[domain]]\nname = \"shop\"\n[[domain]]\nname = \"admin\"",
        ),
        ("locales/shop/messages.pot", HALF_DONE),
        ("locales/shop/de.po", &catalog(HALF_DONE)),
        ("locales/admin/messages.pot", "msgid \"Ban\"\nmsgstr \"\"\n"),
        ("locales/admin/de.po", HEADER),
    ]);
    let run = check(&sandbox, &[]).succeeds();
    assert_eq!(fields(&run, "file"), ["locales/admin/de.po"]);
    assert_eq!(fields(&run, "message"), ["the catalog is behind its template: it lacks \"Ban\""]);
    // As a pre-commit hook would call it.
    assert_eq!(
        fields(&check(&sandbox, &["-C", "locales/admin", "de.po"]), "code"),
        ["stale-catalog"]
    );
}

#[test]
fn an_error_in_a_source_text_is_reported_once_in_the_template() {
    let entry = "msgid \"{n, plural, one {a}}\"\nmsgstr \"\"\n";
    let sandbox = project("", &catalog(entry));
    sandbox.write("locales/messages.pot", entry);
    assert_eq!(fields(&check(&sandbox, &[]).exits(1), "file"), ["locales/messages.pot"]);
}

#[test]
fn a_flag_overrides_the_threshold_of_a_locale_and_that_the_shared_one() {
    let settings = "[check]\nmin-translated = 100\n[check.locales.de]\nmin-translated = 50";
    let sandbox = project(settings, &catalog(HALF_DONE));
    sandbox.potkit(&["check"]).succeeds();
    sandbox
        .potkit(&["check", "--min-translated", "51"])
        .exits(1)
        .says("50% is translated (1 of 2)");
}

#[test]
fn the_source_locale_needs_no_translations() {
    let sandbox = project("source-locale = \"de\"\n[check]\nmax-missing = 0", &catalog(HALF_DONE));
    sandbox.potkit(&["check"]).succeeds();
}

#[test]
fn what_the_project_ships_decides_what_is_checked() {
    let entries = format!("#, fuzzy\n{MISSPELT}msgid \"Open {{x}}\"\nmsgstr \"Auf geht'{{x}}\"\n");
    let codes = |settings| fields(&check(&project(settings, &catalog(&entries)), &[]), "code");
    assert_eq!(codes(""), [""; 0]);
    assert_eq!(codes("[[compile]]\ninclude-fuzzy = true"), ["unknown-placeholder"]);
    assert_eq!(codes("[[compile]]\nformat = \"formatjs\""), ["malformed-placeholder"]);
}

#[test]
fn a_misspelt_setting_is_refused_with_the_right_one() {
    let refused = |settings| project(settings, HEADER).potkit(&["check"]).exits(2);
    refused("[check.rules]\nedge-whitspace = \"off\"").says("did you mean `edge-whitespace`");
    refused("[check.rules]\nedge-whitespace = \"eror\"").says("did you mean `error`");
    refused("[check]\nmin-translated = 120").says("from 0 to 100").says("potkit.toml:3:18");
    refused("[check.locales.ed]\nmax-fuzzy = 0").says("`ed`, which is no locale of the project");
    let sandbox = project("", HEADER);
    sandbox.potkit(&["check", "--rule", "plural-cuont=off"]).exits(2).says("`plural-count`");
}

#[test]
fn silencing_survives_a_merge() {
    for silencer in ["# potkit-ignore: unknown-placeholder", "#, ignore-unknown-placeholder"] {
        let sandbox = project("", &catalog(&format!("{silencer}\n{MISSPELT}")));
        sandbox.write("locales/messages.pot", "#: a.js:1\nmsgid \"Bye ${ who }\"\nmsgstr \"\"\n");
        sandbox.potkit(&["merge"]).succeeds();
        assert!(sandbox.read("locales/de.po").contains("a.js:1"));
        sandbox.potkit(&["check", "--deny-warnings"]).succeeds();
    }
}

#[test]
fn a_broken_template_is_not_compared_with() {
    let sandbox = project("", &catalog(HALF_DONE));
    sandbox.write("locales/messages.pot", "msgid \"a\"\n");
    assert_eq!(fields(&check(&sandbox, &[]).exits(1), "code"), ["broken-template", "po-syntax"]);
    sandbox.potkit(&["stats"]).succeeds().says("warning[broken-template]");
}
