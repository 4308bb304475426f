//! The report formats, and what they do with hostile text.

use potkit_test_support::{potkit_path, run};

use super::*;

/// A terminal control, a workflow command on a line of its own, a bidi override and a link.
const HOSTILE: &str = "msgid \"\u{1b}[2J\u{9b}\\n::error::x 100% \u{202e}[a](b) {0}\"\nmsgstr \"\u{1b}[2J\u{9b}\u{202e} {1}\"\n\n";

const DUPLICATE: &str = "msgid \"a\"\nmsgstr \"b\"\n\nmsgid \"a\"\nmsgstr \"c\"\n\n";

#[test]
fn a_clean_catalog_gets_an_empty_report() {
    let sandbox = project("", HEADER);
    let report = |format| sandbox.potkit(&["check", "--quiet", "--report", format]).succeeds();
    for run in ["human", "short", "github"].map(report) {
        assert_eq!((run.stdout, run.stderr), (String::new(), String::new()));
    }
    assert_eq!(
        report("json").json(),
        serde_json::json!({ "errors": 0, "warnings": 0, "findings": [] })
    );
    assert_eq!(report("sarif").json()["runs"][0]["results"], serde_json::json!([]));
}

#[test]
fn no_report_passes_a_control_character_on() {
    let sandbox = project("", &catalog(HOSTILE));
    for format in ["human", "short", "json", "github", "sarif"] {
        let mut command = sandbox.command(potkit_path());
        // With colour on, nothing strips escape sequences on the way out.
        command.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1");
        let run = run(command.args(["check", "--report", format]), b"").exits(1);
        let output = run.stdout + &run.stderr;
        assert!(output.contains("[2J") && !output.contains("\u{1b}[2J"), "{format}: {output}");
        assert!(!output.contains(['\u{9b}', '\u{202e}']), "{format}: {output}");
        assert!(!output.contains("\n::error::x"), "{format}: {output}");
    }
}

#[test]
fn annotations_have_paths_from_the_root_of_the_checkout() {
    let sandbox = Sandbox::with(&[("web/a,b.po", &catalog("msgid \"Hi\"\nmsgstr \"Hallo %s\"\n"))]);
    let mut command = sandbox.command(potkit_path());
    command.env("GITHUB_WORKSPACE", sandbox.root().canonicalize().unwrap());
    let run = run(command.args(["-C", "web", "check", "--report=github", "a,b.po"]), b"").exits(1);
    assert_eq!(
        run.stdout,
        "::error file=web/a%2Cb.po,line=5,endLine=5,col=15,endColumn=17,title=unknown-placeholder::\
         the translation of \"Hi\" has `%25s`, which its source text lacks%0A\
         help: remove it; the source text has no placeholders\n"
    );
}

#[test]
fn a_checkout_in_a_folder_of_the_workspace_is_the_root_but_a_submodule_is_not() {
    let po = catalog("msgid \"Hi\"\nmsgstr \"Hallo %s\"\n");
    let sandbox =
        Sandbox::with(&[("app/.git/HEAD", ""), ("app/web/.git", ""), ("app/web/de.po", &po)]);
    let mut command = sandbox.command(potkit_path());
    command.env("GITHUB_WORKSPACE", sandbox.root().canonicalize().unwrap());
    let run =
        run(command.args(["-C", "app/web", "check", "--report=github", "de.po"]), b"").exits(1);
    assert!(run.stdout.starts_with("::error file=web/de.po,"), "{}", run.stdout);
}

/// Entries with a warning each, and then one with an error.
fn warnings_then_an_error(count: usize) -> Sandbox {
    let entries: String = (0..count).map(|n| format!("msgid \"{n}\"\nmsgstr \"{n} \"\n")).collect();
    project("", &catalog(&format!("{entries}{MISSPELT}")))
}

#[test]
fn many_annotations_of_one_kind_hide_no_other() {
    let report = warnings_then_an_error(20).potkit(&["check", "--report=github"]).exits(1).stdout;
    assert!(report.lines().take(3).any(|line| line.starts_with("::error")), "{report}");
    assert_eq!(report.matches("title=edge-whitespace").count(), 20);
}

#[test]
fn sarif_stays_within_what_code_scanning_takes_and_keeps_the_errors() {
    let log = warnings_then_an_error(25_010).potkit(&["check", "--report=sarif"]).exits(1).json();
    let results = log["runs"][0]["results"].as_array().unwrap();
    assert_eq!((results.len(), &results[24_999]["level"]), (25_000, &"error".into()));
    let notice =
        &log["runs"][0]["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"];
    assert!(notice.as_str().unwrap().ends_with("more results are left out"), "{notice}");
}

#[test]
fn every_sarif_result_has_a_location_and_every_rule_help() {
    let sandbox = project("", HEADER);
    let mut command = sandbox.command(potkit_path());
    command.env_remove("GITHUB_WORKSPACE").args([
        "-C",
        "locales",
        "sync",
        "--report=sarif",
        "--domain=absent",
    ]);
    let log = run(&mut command, b"").exits(2).json();
    let location = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(location["artifactLocation"]["uri"], "../potkit.toml");
    let rule = &log["runs"][0]["tool"]["driver"]["rules"][0];
    assert!(
        ["shortDescription", "fullDescription", "help"]
            .iter()
            .all(|key| rule[key]["text"].is_string())
    );
}

#[test]
fn a_short_report_has_a_line_for_every_diagnostic() {
    let entries: String = (0..600).map(|n| format!("msgid \"{n}\"\nmsgstr \"{n} \"\n")).collect();
    let sandbox = project("", &catalog(&entries));
    sandbox
        .potkit(&["check"])
        .says("100 more diagnostics not shown")
        .says("0 errors, 600 warnings");
    let short = sandbox.potkit(&["check", "--report=short"]).stdout;
    assert_eq!(short.lines().count(), 600);
    assert!(short.starts_with("locales/de.po:5:10: warning[edge-whitespace]: "), "{short:.99}");
}

#[test]
fn sarif_is_valid_by_its_schema() {
    let name = "ü b#.po";
    let sandbox = Sandbox::with(&[(
        name,
        &catalog(&format!("{HOSTILE}{DUPLICATE}msgid \"x\"\nmsgstr \"\"")),
    )]);
    let mut command = sandbox.command(potkit_path());
    command.env_remove("GITHUB_WORKSPACE").args(["check", "--report=sarif", "--max-missing=0"]);
    let report = run(command.args([name, "absent.po"]), b"").exits(2);
    let results = &report.json()["runs"][0]["results"];
    assert_eq!(results.as_array().unwrap().len(), 4);
    let location = &results[1]["locations"][0]["physicalLocation"];
    assert_eq!(location["artifactLocation"]["uri"], "%C3%BC%20b%23.po");
    assert!(results[1]["message"]["text"].as_str().unwrap().contains(r"\[a\](b) {{0}}"));
    assert_eq!(results[2]["relatedLocations"][0]["message"]["text"], "first defined here");

    sandbox.write("log.sarif", &report.stdout);
    let Some(validation) = sandbox.node(
        r#"
        import { readFileSync } from "node:fs";
        import Ajv from "ajv-draft-04";
        import addFormats from "ajv-formats";
        const read = (path) => JSON.parse(readFileSync(path, "utf8"));
        const schema = read("node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
        const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
        const log = read("log.sarif");
        console.log(validate(log), validate.errors);
        log.runs[0].results[0].level = "fatal";
        console.log(validate(log));
        "#,
    ) else {
        return;
    };
    assert_eq!(validation.succeeds().stdout, "true null\nfalse\n");
}

/// A bundler shows what both find, and drops a diagnostic whose code and place it has shown.
#[test]
fn check_and_compile_give_one_error_one_code_and_place() {
    let plural = |plural: &str, forms: &[&str]| {
        let forms = forms.iter().enumerate().map(|(n, form)| format!("msgstr[{n}] \"{form}\"\n"));
        format!("msgid \"a\"\nmsgid_plural \"{plural}\"\n{}", forms.collect::<String>())
    };
    for entries in [
        MISSPELT.to_owned(),
        "msgid \"a ${ b }\"\nmsgstr \"${ b } ${ b }\"\n".to_owned(),
        "msgid \"a\"\nmsgstr \"b\"\n\nmsgid \"a\"\nmsgstr \"c\"\n".to_owned(),
        plural("${ n } b", &["c", "${ n } d"]),
        plural("b", &["c"]),
        plural("b", &["c", "d", "e"]),
    ] {
        let sandbox = Sandbox::with(&[("de.po", &catalog(&entries))]);
        let report = check(&sandbox, &["de.po"]).json();
        let found = &report["findings"][0];
        sandbox
            .potkit(&["compile", "de.po"])
            .says(&format!("[{}]", found["code"].as_str().unwrap()))
            .says(&format!("--> de.po:{}:{}\n", found["line"], found["column"]));
    }
}
