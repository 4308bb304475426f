use potkit_test_support::{Sandbox, potkit_path, repository, run};
use serde_json::json;

use crate::{CONFIG, GERMAN, SOURCE, catalog, json, project, snapshot, synced_project};

#[test]
fn one_command_goes_from_sources_to_json() {
    let project = project();
    let sync = project.potkit(&["sync"]).succeeds().says("2 messages from 1 file");
    assert!(
        sync.stderr.lines().any(|line| line.split_whitespace().eq(["de", "1", "0", "1", "50%"]))
    );
    assert_eq!(sync.stdout, "");
    assert_eq!(catalog(&project, "locales/messages.pot").messages().count(), 2);
    assert_eq!(json(&project, "out/de.json"), json!({"Door": "Tür"}));
}

#[test]
fn a_second_sync_touches_no_file_whatever_the_clock_says() {
    let project = synced_project();
    let before = snapshot(project.root());
    let mut later = project.command(potkit_path());
    run(later.arg("sync").env("SOURCE_DATE_EPOCH", "99999999"), b"").succeeds().says("up to date");
    assert_eq!(snapshot(project.root()), before);
}

#[test]
fn sync_writes_what_the_three_commands_write() {
    let stepwise = project();
    for command in ["extract", "merge", "compile"] {
        stepwise.potkit(&[command]).succeeds();
    }
    stepwise.potkit(&["sync", "--check"]).succeeds();
}

#[test]
fn the_folder_and_the_thread_count_make_no_difference() {
    let project = project();
    (0..30).for_each(|n| {
        project.write(&format!("src/{n}/b.js"), format!("_('shared'); _('own {n}')"))
    });
    let mut single = project.command(potkit_path());
    run(single.args(["-C", "src/3", "sync"]).env("RAYON_NUM_THREADS", "1"), b"").succeeds();
    let mut many = project.command(potkit_path());
    run(many.args(["sync", "--check"]).env("RAYON_NUM_THREADS", "7"), b"").succeeds();
}

#[test]
fn check_names_the_messages_and_writes_nothing() {
    let project = synced_project();
    project.write("src/a.js", "import { t } from 'ttag';\nt`Window`;\nt`Door`;\n");
    let before = snapshot(project.root());
    let check = project.potkit(&["sync", "--check", "--report", "json"]).exits(1);
    let reason = "locales/de.po is out of date; new: \\\"Window\\\"; no longer used: \\\"Größe\\\"; moved: \\\"Door\\\"";
    assert!(check.stdout.contains(reason), "{}", check.stdout);
    assert_eq!(snapshot(project.root()), before);
}

#[test]
fn check_can_leave_compiled_files_out() {
    let project = synced_project();
    std::fs::remove_file(project.path("out/de.json")).unwrap();
    project.potkit(&["sync", "--check"]).exits(1).says("out/de.json is out of date");
    project.potkit(&["sync", "--check", "--no-compile"]).succeeds();
}

#[test]
fn a_translation_comes_back_with_its_message() {
    let project = synced_project();
    project.write("src/a.js", "_('Something else')");
    project.potkit(&["sync"]).succeeds();
    assert!(project.read("locales/de.po").contains("#~ msgstr \"Tür\""));
    assert_eq!(json(&project, "out/de.json"), json!({}));
    project.write("src/a.js", SOURCE);
    project.potkit(&["sync"]).succeeds();
    assert_eq!(json(&project, "out/de.json"), json!({"Door": "Tür"}));
}

#[test]
fn obsolete_entries_are_purged_on_request() {
    let project = synced_project();
    project.write("src/a.js", "_('Something else')");
    project.potkit(&["sync", "--purge-obsolete"]).succeeds();
    assert!(!project.read("locales/de.po").contains("Tür"));
}

#[test]
fn an_incomplete_extraction_makes_nothing_obsolete() {
    let damages: [(&[u8], i32); 3] =
        [(b"// no message", 0), (b"_('Gr\xF6\xDFe')", 2), (b"_('Other'); _('Do", 0)];
    for (source, status) in damages {
        let project = synced_project();
        project.write("src/a.js", source);
        project.potkit(&["sync", "--purge-obsolete"]).exits(status);
        project.potkit(&["merge"]).succeeds();
        assert_eq!(
            catalog(&project, "locales/de.po").find(None, "Door").unwrap().translation(),
            "Tür"
        );
        assert_eq!(json(&project, "out/de.json"), json!({"Door": "Tür"}));
    }
}

#[test]
fn a_broken_catalog_is_left_alone_while_the_others_go_on() {
    let project = project();
    let broken = format!("{GERMAN}msgstr \"Tor\"\n");
    project.write("locales/de.po", &broken);
    project.write("potkit.toml", CONFIG.replace("\"de\"", "\"de\", \"uk\""));
    project.potkit(&["sync"]).exits(2).says("locales/de.po:9:1").says("second msgstr");
    assert_eq!(project.read("locales/de.po"), broken);
    assert!(project.path("out/uk.json").exists() && !project.path("out/de.json").exists());
}

#[test]
fn warnings_fail_a_run_only_on_request() {
    let project = project();
    project.write("src/b.js", "gettext(row.label)");
    project.potkit(&["sync"]).succeeds().says("src/b.js:1:9");
    project.potkit(&["sync", "--deny-warnings"]).exits(1);
}

#[test]
fn fallbacks_and_pseudo_locales_are_compiled() {
    let project = project();
    let tables = "parent-fallback = true\n[pseudo]\nlocales = { en_XA = \"accented\" }\n";
    project.write("potkit.toml", CONFIG.replace("\"de\"", "\"de_AT\", \"de\"") + tables);
    project.potkit(&["sync"]).succeeds();
    assert_eq!(json(&project, "out/de_AT.json"), json!({"Door": "Tür"}));
    let accented = json(&project, "out/en_XA.json");
    assert!(!accented["Door"].as_str().unwrap().is_ascii());
}

#[test]
fn a_bad_configuration_is_located_and_explained() {
    let project = project();
    project.write("potkit.toml", CONFIG.replace("include", "inclde"));
    project.potkit(&["sync"]).exits(2).says("potkit.toml:4:1").says("did you mean `include`?");
    Sandbox::with(&[]).potkit(&["sync"]).exits(2).says("potkit init");
}

#[test]
fn the_example_is_in_sync_and_passes_the_checks() {
    let example = repository().join("examples/bookshop");
    for command in [&["sync", "--check"][..], &["check", "--min-translated", "100"]] {
        let arguments = [&["-C", example.to_str().unwrap(), "--deny-warnings"], command].concat();
        Sandbox::with(&[]).potkit(&arguments).succeeds();
    }
}
