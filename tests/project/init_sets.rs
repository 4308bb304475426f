//! What `potkit init` gives each set of catalogs in a project that has several.

use potkit_test_support::Sandbox;

fn catalog(words: &[&str]) -> String {
    let entries = words.iter().map(|word| format!("\nmsgid \"{word}\"\nmsgstr \"Das {word}\"\n"));
    format!("msgid \"\"\nmsgstr \"Language: de\\n\"\n{}", entries.collect::<String>())
}

fn script(words: &[&str]) -> String {
    let calls = words.iter().map(|word| format!("__('{word}', 'shop');\n"));
    format!("import {{__}} from '@wordpress/i18n';\n{}", calls.collect::<String>())
}

fn jed(words: &[&str]) -> String {
    let members: String = words.iter().map(|word| format!(r#","{word}":["Das {word}"]"#)).collect();
    format!(r#"{{"domain":"shop","locale_data":{{"shop":{{"":{{"lang":"de"}}{members}}}}}}}"#)
}

fn compile(sandbox: &Sandbox, stem: &str) -> Vec<u8> {
    let output = format!("{stem}.mo");
    sandbox.potkit(&["msgfmt", &format!("{stem}.po"), "-o", &output]).succeeds();
    sandbox.bytes(&output)
}

#[test]
fn mo_files_stay_as_they_are_and_with_their_own_catalogs() {
    let sandbox = Sandbox::with(&[
        ("src/a.js", "_('Cancel'); _('Delete'); _('Door'); _('Key');"),
        ("locale/de/app.po", &*catalog(&["Cancel", "Delete", "Door", "Key"])),
        ("admin/locale/de/app.po", &*catalog(&["Cancel", "Delete", "Yes"])),
    ]);
    let stems = ["locale/de/app", "admin/locale/de/app"];
    let before = stems.map(|stem| compile(&sandbox, stem));
    sandbox.potkit(&["init"]).succeeds().says("locale/{locale}/app.mo");
    assert!(!sandbox.read("potkit.toml").contains("admin/"));
    let after = stems.map(|stem| sandbox.bytes(&format!("{stem}.mo")));
    assert_eq!(after, before);
}

#[test]
fn each_package_of_a_plugin_keeps_its_own_sources_and_its_own_file() {
    let (cart, chat) = (["Close", "Pay", "Total"], ["Door", "Key", "Bell", "Send"]);
    let sandbox = Sandbox::with(&[
        ("shop.php", "<?php\nwp_set_script_translations($handle, 'shop', $folder);"),
        ("cart/package.json", "{}"),
        ("cart/src/a.js", &*script(&cart)),
        ("cart/languages/cart-de_DE.po", &*catalog(&cart)),
        ("cart/languages/shop-de_DE-cart.json", &*jed(&cart)),
        ("chat/package.json", "{}"),
        ("chat/src/a.js", &*script(&chat)),
        ("chat/src/dialog.js", &*script(&["Close"])),
        ("chat/languages/chat-de_DE.po", &*catalog(&chat)),
        ("chat/languages/shop-de_DE-chat.json", &*jed(&chat)),
    ]);
    sandbox.potkit(&["init"]).succeeds();
    let config = sandbox.read("potkit.toml");
    for package in ["cart", "chat"] {
        let output = format!("\"{package}/languages/{{domain}}-{{locale}}-{package}.json\"");
        assert!(config.contains(&output), "{config}");
    }
    assert_eq!(config.matches("[[domain.compile]]").count(), 2, "{config}");
    assert!(sandbox.read("chat/languages/chat-de_DE.po").contains("msgid \"Close\""));
}

#[test]
fn a_word_before_the_locale_names_another_set() {
    let sandbox = Sandbox::with(&[
        ("src/a.js", "_('Door'); _('Key');"),
        ("po/shop-de.po", &*catalog(&["Invoice"])),
        ("po/shop-js-de.po", &*catalog(&["Door", "Key"])),
    ]);
    sandbox.potkit(&["init"]).succeeds().says("po/shop-js-{locale}.po");
    assert_eq!(sandbox.read("po/shop-de.po"), catalog(&["Invoice"]));
}
