//! After `init`, developers go on editing the code and the source locale's JSON.

use potkit_test_support::Sandbox;
use serde_json::json;

use super::{adopted, catalog, json, replace};

const ENGLISH: &str = "{\n\t\"cart\": {\n\t\t\"title\": \"Cart\"\n\t},\n\t\"pay\": \"Pay\"\n}\n";

fn shop(code: &str) -> Sandbox {
    let german =
        json!({"cart": {"title": "Korb"}, "pay": "Zahlen", "old": "Alt", "state": {"on": "An"}});
    let german = &format!("{german:#}\n");
    adopted(&[("src/app.js", code), ("lang/en.json", ENGLISH), ("lang/de.json", german)], &[])
}

#[track_caller]
fn sync(sandbox: &Sandbox) -> String {
    let run = sandbox.potkit(&["sync"]).succeeds();
    sandbox.potkit(&["sync", "--check"]).succeeds();
    run.stderr
}

#[test]
fn an_edit_of_the_json_stays_and_its_translation_follows_for_review() {
    let sandbox = shop("t('cart.title', 'Cart'); t('pay');");
    let edited = ENGLISH
        .replace("\"Cart\"", "\"Your basket\", \"old\": \"New\"")
        .replace("\"pay\"", "\"old\": \"Old\", \"pay\"");
    sandbox.write("lang/en.json", &edited);
    assert!(sync(&sandbox).contains("overruled-default"));
    assert_eq!(sandbox.read("lang/en.json"), edited);
    let german = catalog(&sandbox, "de");
    let reworded = german.find(Some("cart.title"), "Your basket").unwrap();
    assert_eq!((reworded.translation(), reworded.is_fuzzy()), ("Korb", true));
    assert!(german.find(Some("cart.old"), "New").is_some());
    assert_eq!(json(&sandbox, "lang/de.json")["old"], "Alt");
}

#[test]
fn a_default_text_that_is_new_or_edited_goes_into_the_json() {
    let sandbox = shop("t('cart.title', 'Cart'); t('pay');");
    replace(&sandbox, "src/app.js", "'Cart');", "'Basket'); t('cart.total', 'Total');");
    sandbox.potkit(&["sync", "--check"]).exits(1).says("en.json");
    sandbox.potkit(&["extract"]).succeeds();
    sync(&sandbox);
    assert_eq!(
        sandbox.read("lang/en.json"),
        ENGLISH.replace("\"Cart\"", "\"Basket\",\n\t\t\"total\": \"Total\"")
    );
}

#[test]
fn a_default_text_that_always_differed_leaves_the_json_alone() {
    let sandbox = shop("t('cart.title', 'Trolley');");
    sync(&sandbox);
    assert_eq!(sandbox.read("lang/en.json"), ENGLISH);
}

#[test]
fn a_key_stays_while_the_json_or_a_key_built_at_run_time_may_need_it() {
    let sandbox = shop("t('pay'); t('cart.title'); t('state.on', 'On');");
    sandbox.write("src/app.js", "t(`state.${state}`);");
    sync(&sandbox);
    let all =
        json!({"cart": {"title": "Korb"}, "pay": "Zahlen", "old": "Alt", "state": {"on": "An"}});
    assert_eq!(json(&sandbox, "lang/de.json"), all);

    sandbox.write("src/app.js", "t('pay');");
    sandbox.write("lang/en.json", r#"{"pay": "Pay"}"#);
    sync(&sandbox);
    assert_eq!(json(&sandbox, "lang/de.json"), json!({"pay": "Zahlen", "old": "Alt"}));
}

#[test]
fn passing_a_count_or_ceasing_to_changes_no_output() {
    let sandbox = shop("t('pay');");
    let before = sandbox.read("lang/de.json");
    for (code, forms) in [("t('pay', {count});", 2), ("t(name);", 2), ("t('pay');", 1)] {
        sandbox.write("src/app.js", code);
        sync(&sandbox);
        assert_eq!(
            catalog(&sandbox, "de").find(Some("pay"), "Pay").unwrap().translations,
            vec!["Zahlen"; forms]
        );
        assert_eq!(sandbox.read("lang/de.json"), before, "{code}");
    }
}

#[test]
fn undoing_an_edit_of_the_json_brings_the_translation_back() {
    let sandbox = shop("t('pay');");
    replace(&sandbox, "lang/en.json", "\"Pay\"", "\"Check out\"");
    sync(&sandbox);
    assert!(json(&sandbox, "lang/de.json").get("pay").is_none());
    sandbox.write("lang/en.json", ENGLISH);
    sync(&sandbox);
    assert_eq!(json(&sandbox, "lang/de.json")["pay"], "Zahlen");
}

#[test]
fn a_source_file_that_is_broken_or_gone_retires_nothing() {
    let sandbox = shop("t('pay');");
    let before = sandbox.read("locales/de.po");
    sandbox.write("lang/en.json", "{\"pay\": ");
    assert!(sandbox.potkit(&["sync"]).stderr.contains("invalid-json"));
    std::fs::remove_file(sandbox.path("lang/en.json")).unwrap();
    assert!(sandbox.potkit(&["sync"]).stderr.contains("there is no lang/en.json"));
    assert_eq!(sandbox.read("locales/de.po"), before);
}

#[test]
fn the_source_locale_among_the_locales_does_not_replace_its_json() {
    let sandbox = shop("t('pay'); t('extra', 'Extra');");
    sandbox.potkit(&["init", "--locale", "en"]).succeeds();
    assert_eq!(sandbox.read("lang/en.json"), ENGLISH);
}

#[test]
fn a_key_added_to_an_output_by_hand_is_kept_and_can_be_imported() {
    let sandbox = shop("t('pay');");
    replace(
        &sandbox,
        "lang/de.json",
        "\"pay\"",
        "\"n_one\": \"Eins\", \"n_other\": \"Viele\", \"pay\"",
    );
    replace(
        &sandbox,
        "lang/en.json",
        "\"pay\"",
        "\"n_one\": \"One\", \"n_other\": \"Many\", \"pay\"",
    );
    let edited = sandbox.read("lang/de.json");
    sandbox.potkit(&["sync"]).says("output-would-lose");
    sandbox.potkit(&["import", "lang/de.json"]).succeeds();
    sync(&sandbox);
    assert_eq!(sandbox.read("lang/de.json"), edited);
    assert_eq!(
        catalog(&sandbox, "de").find(Some("n"), "One").unwrap().translations,
        ["Eins", "Viele"]
    );
}

/// Lets the file system's clock move on, so that the next edit is seen to be a later one.
fn wait_for_clock() {
    std::thread::sleep(std::time::Duration::from_millis(30));
}

#[test]
fn a_text_changed_in_an_output_by_hand_stays_until_it_is_imported() {
    let sandbox = shop("t('pay');");
    wait_for_clock();
    replace(&sandbox, "lang/de.json", "Zahlen", "Bezahlen");
    sandbox.write("src/app.js", "t('pay'); t('new', 'New');");
    for _ in 0..2 {
        sandbox.potkit(&["sync"]).says("error[output-edited]");
        assert_eq!(json(&sandbox, "lang/de.json")["pay"], "Bezahlen");
    }
    sandbox.potkit(&["import", "--overwrite", "lang/de.json"]).succeeds();
    sync(&sandbox);
    assert_eq!(json(&sandbox, "lang/de.json")["pay"], "Bezahlen");
    assert!(catalog(&sandbox, "de").find(Some("new"), "New").is_some());

    wait_for_clock();
    replace(&sandbox, "locales/de.po", "Bezahlen", "Kaufen");
    sync(&sandbox);
    assert_eq!(json(&sandbox, "lang/de.json")["pay"], "Kaufen");
}

#[test]
fn among_committed_files_the_history_tells_which_was_changed_last() {
    let sandbox = shop("t('pay');");
    let git = |arguments: &str| {
        let mut git = sandbox.command("git");
        git.args(["-c", "user.name=a", "-c", "user.email=a@example.org"]);
        assert!(git.args(arguments.split(' ')).output().unwrap().status.success(), "{arguments}");
    };
    // A checkout may write either file last.
    let commit_then_touch = |name: &str| {
        git("add .");
        git("commit -m edit");
        wait_for_clock();
        sandbox.write(name, sandbox.read(name));
    };
    git("init");
    commit_then_touch("lang/de.json");
    replace(&sandbox, "locales/de.po", "Zahlen", "Kaufen");
    commit_then_touch("lang/de.json");
    sync(&sandbox);
    commit_then_touch("lang/de.json");
    replace(&sandbox, "lang/de.json", "Kaufen", "Bezahlen");
    commit_then_touch("locales/de.po");
    sandbox.potkit(&["sync"]).says("error[output-edited]");
}

#[test]
fn a_key_added_to_an_output_on_one_line_is_kept_too() {
    let files = [
        ("src/app.js", "t('pay');"),
        ("lang/en.json", ENGLISH),
        ("lang/de.json", r#"{"pay":"Zahlen"}"#),
    ];
    let sandbox = adopted(&files, &[]);
    wait_for_clock();
    replace(&sandbox, "lang/de.json", "}", r#","extra":"Mehr"}"#);
    sandbox.potkit(&["sync"]).says("error[output-would-lose]");
    assert_eq!(json(&sandbox, "lang/de.json")["extra"], "Mehr");
}

#[test]
fn a_namespace_cannot_lead_out_of_the_folder() {
    let sandbox = adopted(&[("src/app.js", "t('a', 'A');")], &["--locale", "de"]);
    sandbox.write("src/app.js", "t('b', 'B', {ns: '../../x'});");
    sandbox.potkit(&["sync"]).says("namespace");
    assert!(!sandbox.path("src/x.json").exists());
}

#[test]
fn one_sync_is_enough_for_a_key_that_goes_into_the_middle_of_a_sorted_file() {
    let english = "{\n  \"apple\": \"Apple\",\n  \"zebra\": \"Zebra\"\n}\n";
    let code = "t('apple'); t('zebra');";
    let files = [("src/app.js", code), ("lang/en.json", english), ("lang/de.json", english)];
    let sandbox = adopted(&files, &[]);
    sandbox.write("src/app.js", format!("{code} t('mango', 'Mango');"));
    sync(&sandbox);
    assert!(sandbox.read("lang/en.json").contains("\"Mango\",\n  \"zebra"));
}

#[test]
fn a_plural_form_may_be_named_outright() {
    let sandbox = adopted(
        &[
            ("src/app.js", "t('track', {count}); t('track_other', {count}); t('added');"),
            (
                "lang/en.json",
                r#"{"track_one": "track", "track_other": "tracks", "added": "Added", "list_one": "list", "list_other": "lists"}"#,
            ),
            (
                "lang/de.json",
                r#"{"track_one": "Lied", "track_other": "Lieder", "added": "In $t(list_other)"}"#,
            ),
        ],
        &[],
    );
    sandbox.potkit(&["sync", "--deny-warnings"]).succeeds();
    sandbox.potkit(&["check"]).succeeds();
    replace(&sandbox, "locales/de.po", "msgstr \"Lieder", "msgstr \"Titel");
    assert!(sync(&sandbox).contains("key-collision"));
}

#[test]
fn with_icu_a_count_makes_no_plural() {
    let sandbox = Sandbox::with(&[
        ("package.json", r#"{"dependencies": {"i18next": "^23.0.0", "i18next-icu": "^2.3.0"}}"#),
        ("src/app.js", "t('rate', {count});"),
        ("lang/en.json", r#"{"rate": "{count} requests"}"#),
        ("lang/pl.json", r#"{"rate": "{count, plural, other {{count} żądań}}"}"#),
    ]);
    sandbox.potkit(&["init"]).succeeds();
    assert!(catalog(&sandbox, "pl").messages().all(|entry| entry.plural.is_none()));
    sandbox.potkit(&["check"]).succeeds();
    sandbox.write("src/new.js", "t('cats', {count, defaultValue: '{count} cats'});");
    sync(&sandbox);
    let expected = json!({"rate": "{count} requests", "cats": "{count} cats"});
    assert_eq!(json(&sandbox, "lang/en.json"), expected);
}

#[test]
fn the_keys_of_another_app_stay_out() {
    let texts = r#"{"save": "Save", "open": "Open"}"#;
    let sandbox = adopted(
        &[
            ("apps/web/src/a.js", "t('save'); t('open');"),
            ("apps/web/lang/en/app.json", texts),
            ("apps/web/lang/de/app.json", texts),
            ("apps/site/package.json", "{}"),
            ("apps/site/src/a.js", "t('hero');"),
            ("apps/site/lang/en/app.json", r#"{"hero": "Welcome"}"#),
            ("apps/site/lang/de/app.json", r#"{"hero": "Willkommen"}"#),
        ],
        &[],
    );
    assert_eq!(catalog(&sandbox, "de").messages().count(), 2);
}

#[test]
fn resources_that_are_not_json_are_named() {
    let sandbox = Sandbox::with(&[
        super::MANIFEST,
        ("src/app.js", "t('save');"),
        ("src/locales/en.ts", "export default { save: 'Save' };"),
    ]);
    sandbox.potkit(&["init"]).succeeds().says("If src/locales/en.ts has the app's texts");
}

#[test]
fn sources_whose_keys_are_in_other_files_stay_out() {
    let (texts, of_server) = (r#"{"save": "Save", "open": "Open"}"#, r#"{"failed": "Failed"}"#);
    let sandbox = adopted(
        &[
            ("src/web/a.js", "t('save'); t('open');"),
            ("src/web/lang/en/app.json", texts),
            ("src/web/lang/de/app.json", texts),
            ("src/routes/a.js", "t('failed');"),
            ("texts/en/server.json", of_server),
            ("texts/de/server.json", of_server),
        ],
        &[],
    );
    assert!(sandbox.read("potkit.toml").contains(r#"exclude = ["/src/routes"]"#));
}

#[test]
fn a_new_message_is_found_in_any_folder_of_the_app() {
    let files = [("components/a.js", "t('Save');"), ("app/page.js", "export default 1;")];
    let sandbox = adopted(&files, &["--locale", "de"]);
    sandbox.write("app/page.js", "t('Open');");
    sync(&sandbox);
    assert!(sandbox.read("po/de.po").contains("msgid \"Open\""));
}

#[test]
fn a_key_with_a_new_text_counts_as_reworded() {
    let sandbox = shop("t('cart.title'); t('pay');");
    replace(&sandbox, "lang/en.json", "\"Pay\"", "\"Go to the till\"");
    assert!(sync(&sandbox).contains("0 added, 1 reworded, 0 retired"));
}
