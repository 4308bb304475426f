//! Merging the catalogs that `potkit.toml` names.

use potkit_test_support::Sandbox;

use crate::entry;

const EGGS: &str = "msgid \"egg\"\nmsgid_plural \"eggs\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"\n";

fn project(config: &str) -> Sandbox {
    Sandbox::with(&[("potkit.toml", config), ("locales/messages.pot", EGGS)])
}

#[test]
fn missing_and_blank_catalogs_are_created_once() {
    let sandbox = project("locales = ['uk', 'ja', 'en']");
    sandbox.write("locales/ja.po", "\n");
    sandbox.potkit(&["merge"]).succeeds();
    let [uk, ja, en] =
        ["uk", "ja", "en"].map(|locale| sandbox.read(&format!("locales/{locale}.po")));
    assert!(uk.contains("\"Language: uk\\n\"") && uk.ends_with("msgstr[2] \"\"\n"), "{uk}");
    assert!(ja.contains("nplurals=1") && ja.ends_with("msgstr[0] \"\"\n"), "{ja}");
    assert!(en.ends_with("msgstr[0] \"egg\"\nmsgstr[1] \"eggs\"\n"), "{en}");
    sandbox.potkit(&["-C", "locales", "merge"]).succeeds().says("0 catalogs updated, 3 unchanged");
}

#[test]
fn a_flag_overrides_its_key() {
    let sandbox = project("locales = ['en']\n[merge]\npurge-obsolete = true\nfill-source = false");
    sandbox.write("locales/en.po", entry("Gone", "Away"));
    sandbox.potkit(&["merge", "--keep-obsolete"]).succeeds();
    assert!(sandbox.read("locales/en.po").contains("#~ msgstr \"Away\""));
    sandbox.potkit(&["merge"]).succeeds();
    assert_eq!(sandbox.read("locales/en.po"), EGGS);
}

#[test]
fn a_named_catalog_follows_the_template_of_its_domain() {
    let sandbox =
        Sandbox::with(&[("shop.pot", &entry("Buy", "")), ("blog.pot", &entry("Post", ""))]);
    sandbox.write(
        "potkit.toml",
        "locales = ['de']\nextract.template = '{domain}.pot'\nmerge.catalog = '{domain}/{locale}.po'\n\
         [[domain]]\nname = 'shop'\n[[domain]]\nname = 'blog'\n",
    );
    sandbox.potkit(&["merge", "./blog/de.po"]).succeeds();
    assert!(sandbox.read("blog/de.po").ends_with(&entry("Post", "")));
    assert!(!sandbox.path("shop").exists());
    sandbox.potkit(&["merge", "other.po"]).exits(2).says("belongs to no domain");
}

#[test]
fn each_locale_has_its_own_compendium_or_none() {
    let sandbox = project("locales = ['de', 'fr']\nmerge.compendia = ['memory/{locale}.po']");
    sandbox.write("memory/de.po", EGGS.replace("\"\"", "\"Ei\""));
    sandbox.potkit(&["merge"]).succeeds();
    assert!(sandbox.read("locales/de.po").ends_with("msgstr[1] \"Ei\"\n"));
    assert!(sandbox.read("locales/fr.po").ends_with(EGGS));
}

#[test]
fn what_is_missing_is_named_with_the_way_out() {
    Sandbox::with(&[]).potkit(&["merge"]).exits(2).says("--template");
    project("").potkit(&["merge"]).exits(2).says("no-locales");
    let without_template = Sandbox::with(&[("potkit.toml", "locales = ['de']")]);
    without_template.potkit(&["merge"]).exits(2).says("messages.pot").says("potkit extract");
}
