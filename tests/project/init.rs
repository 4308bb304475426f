mod property;

use potkit_test_support::Sandbox;

use crate::{GERMAN, SOURCE, catalog, json, snapshot};

/// Runs `init`, checks that it leaves nothing for `sync` to do, and returns the configuration.
#[track_caller]
fn init(project: &Sandbox, arguments: &[&str]) -> String {
    project.potkit(&[&["init"], arguments].concat()).succeeds();
    project.potkit(&["sync", "--check"]).succeeds();
    project.read("potkit.toml")
}

#[track_caller]
fn assert_has(config: &str, lines: &[&str]) {
    for line in lines {
        assert!(config.lines().any(|found| found == *line), "{line} is not in:\n{config}");
    }
}

#[test]
fn a_new_project_gets_a_template_and_catalogs() {
    let project = Sandbox::with(&[
        ("src/a.js", SOURCE),
        ("dist/a.js", "_('Built')"),
        ("test/a.js", "_('Only in a test')"),
        ("node_modules/x/index.js", "_('Foreign')"),
    ]);
    let config = init(&project, &["--locale", "uk", "--locale", "pt-BR"]);
    assert_has(
        &config,
        &["include = [\"src\"]", "format = \"ttag\"", "output = \"src/i18n/{locale}.json\""],
    );
    let ukrainian = catalog(&project, "locales/uk.po");
    assert_eq!(ukrainian.messages().count(), 2);
    assert_eq!(ukrainian.plural_rule(None).unwrap().count(), 3);
    assert!(project.path("locales/pt-BR.po").exists());
}

#[test]
fn messages_in_several_folders_are_all_included() {
    let project = Sandbox::with(&[
        ("app/a.js", "_('One')"),
        ("lib/b.js", "_('Two')"),
        ("lib/b.min.js", "_('Minified')"),
        ("build/c.js", "_('Built')"),
    ]);
    assert_has(
        &init(&project, &[]),
        &["include = [\".\"]", "exclude = [\"/build\", \"*.min.js\"]"],
    );
    assert_eq!(catalog(&project, "locales/messages.pot").messages().count(), 2);
}

#[test]
fn catalogs_and_their_template_are_adopted() {
    let project = Sandbox::with(&[
        ("src/a.js", SOURCE),
        ("i18n/de/LC_MESSAGES/app.po", GERMAN),
        ("i18n/app.pot", "msgid \"Door\"\nmsgstr \"\"\n"),
    ]);
    let config = init(&project, &["--locale", "DE", "--locale", "fr"]);
    assert_has(&config, &["locales = [\"de\", \"fr\"]", "shared-template = \"i18n/app.pot\""]);
    assert!(project.path("i18n/fr/LC_MESSAGES/app.po").exists());
    assert_eq!(json(&project, "src/i18n/de.json")["translations"][""]["Door"]["msgstr"][0], "Tür");
}

#[test]
fn catalogs_that_never_served_the_sources_only_lend_their_translations() {
    let backend = GERMAN.replace("\nmsgid \"Door\"", "\n#: views.py:3\nmsgid \"Door\"");
    let more: String = (0..10).map(|number| format!("t`Text {number}`;")).collect();
    let source = format!("{SOURCE}{more}");
    let project = Sandbox::with(&[("src/a.js", &source), ("locale/de.po", &backend)]);
    init(&project, &[]);
    assert_eq!(project.read("locale/de.po"), backend);
    assert_eq!(
        catalog(&project, "locale/js/de.po").find(None, "Door").unwrap().translation(),
        "Tür"
    );
}

#[test]
fn json_that_is_already_there_is_not_overwritten() {
    let project = Sandbox::with(&[("src/a.js", SOURCE), ("src/i18n/de.json", "{\"mine\": 1}")]);
    assert_has(&init(&project, &["--locale", "de"]), &["output = \"locales/{locale}.json\""]);
    assert_eq!(project.read("src/i18n/de.json"), "{\"mine\": 1}");
}

#[test]
fn options_that_decide_the_msgids_are_carried_over() {
    let project = Sandbox::with(&[
        (
            ".babelrc",
            r#"{"plugins": [["ttag", {"discover": ["jt"], "numberedExpressions": true}]]}"#,
        ),
        ("src/lib/i18n.js", "export { t } from 'ttag';"),
        ("src/a.js", "import { t } from './lib/i18n'; t`Hi ${user.name()}`; jt`Global`"),
    ]);
    init(&project, &[]);
    let template = catalog(&project, "locales/messages.pot");
    assert!(template.messages().map(|entry| entry.id.as_str()).eq(["Hi ${ 0 }", "Global"]));
}

#[test]
fn a_wordpress_plugin_gets_wordpress_names() {
    let project = Sandbox::with(&[
        ("package.json", r#"{"scripts": {"build": "wp-scripts build"}}"#),
        ("src/index.js", "import { __ } from '@wordpress/i18n'; __( 'Door', 'my-shop' );"),
        ("languages/my-shop-de_DE.po", GERMAN),
    ]);
    assert_has(&init(&project, &[]), &["format = \"wordpress\"", "text-domain = \"my-shop\""]);
    let script = json(&project, "languages/my-shop-de_DE-dfbff627e6c248bcb3b61d7d06da9ca9.json");
    assert_eq!(script["locale_data"]["messages"]["Door"][0], "Tür");
}

#[test]
fn react_intl_catalogs_keyed_by_id_stay_translated() {
    let source = "import { defineMessage } from 'react-intl'; defineMessage({ id: 'Door', defaultMessage: 'Front door' })";
    let project = Sandbox::with(&[("src/a.js", source), ("locales/de.po", GERMAN)]);
    assert_has(&init(&project, &[]), &["dialects = [\"formatjs\"]", "format = \"formatjs\""]);
    assert_eq!(json(&project, "src/i18n/de.json"), serde_json::json!({"Door": "Tür"}));
}

#[test]
fn running_again_adds_locales_and_keeps_comments() {
    let config = "# ours\nlocales = [\n  \"de\",\n]\nextract.include = [\"src\"] # only this\n";
    let project = Sandbox::with(&[("src/a.js", SOURCE), ("potkit.toml", config)]);
    assert_eq!(init(&project, &["--locale", "de,ja"]), config.replace(",\n]", ",\n  \"ja\",\n]"));
    let before = snapshot(project.root());
    init(&project, &["--locale", "ja"]);
    assert_eq!(snapshot(project.root()), before);
}

#[test]
fn a_bad_locale_or_a_dry_run_writes_nothing() {
    let project = Sandbox::with(&[("src/a.js", SOURCE)]);
    project.potkit(&["init", "--locale", "../de"]).exits(2);
    project.potkit(&["init", "--locale", "German"]).exits(2).says("is not a locale");
    assert!(project.potkit(&["init", "--dry-run"]).succeeds().stdout.contains("[extract]"));
    assert_eq!(snapshot(project.root()).len(), 1);
}

#[test]
fn keywords_come_from_the_build_and_from_conventions() {
    let source = "const _ = cockpit.gettext; _('verb', 'Open'); _('Shut'); N_('Later'); tr('Own');";
    let makefile = "pot:\n\txgettext --keyword=tr --keyword=pgettext:1c,2 src/*.js\n";
    let project = Sandbox::with(&[("src/a.js", source), ("Makefile", makefile)]);
    assert!(!init(&project, &[]).contains("pgettext"));
    let template = catalog(&project, "locales/messages.pot");
    let ids: Vec<_> = template.messages().map(|entry| entry.id.as_str()).collect();
    assert_eq!(ids, ["Open", "Shut", "Later", "Own"]);
}

#[test]
fn the_catalogs_of_examples_and_tests_are_left_alone() {
    let project = Sandbox::with(&[("src/a.js", SOURCE), ("examples/app/de.po", GERMAN)]);
    assert_has(&init(&project, &[]), &["locales = []", "catalog = \"locales/{locale}.po\""]);
    assert_eq!(project.read("examples/app/de.po"), GERMAN);
}

#[test]
fn a_pot_file_with_translations_is_not_taken_for_the_template() {
    let project = Sandbox::with(&[("src/a.js", SOURCE), ("l10n/de.pot", GERMAN)]);
    assert_has(&init(&project, &[]), &["catalog = \"l10n/{locale}.pot\""]);
    assert_eq!(catalog(&project, "l10n/de.pot").find(None, "Door").unwrap().translation(), "Tür");
}

#[test]
fn descriptors_give_the_format_when_no_import_does() {
    let source = "import {useIntl} from 'umi'; useIntl().formatMessage({defaultMessage: 'Door'})";
    assert_has(&init(&Sandbox::with(&[("src/a.js", source)]), &[]), &["format = \"formatjs\""]);
}
