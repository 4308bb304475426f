//! A file for each part of the sources, and for each WordPress script.

use potkit_test_support::Sandbox;
use serde_json::{Value, json};

use crate::{ENGLISH, catalog};

const ENTRIES: &str = r#"
#: src\cart.js:1
msgid "Pay"
msgstr "Zahlen"

#: src/admin/users.tsx:4 src/admin/users.tsx:9 ./src/cart.js:7
msgid "Save"
msgstr "Sichern"

#: js/app.js:1 js/app.min.js:1
msgid "App"
msgstr "Anwendung"

#: ../../outside.php:2 /etc/outside.php
msgid "Server"
msgstr "Dienst"

msgid "Nowhere"
msgstr "Nirgends"
"#;

fn project(table: &str) -> Sandbox {
    Sandbox::with(&[
        (
            "potkit.toml",
            &format!(
                "locales = ['de_DE']\nmerge.catalog = 'shop-{{locale}}.po'\n[[compile]]\n{table}"
            ),
        ),
        ("shop-de_DE.po", &catalog("de", ENGLISH, ENTRIES)),
    ])
}

fn read(sandbox: &Sandbox, path: &str) -> Value {
    serde_json::from_str(&sandbox.read(path)).unwrap()
}

fn listing(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let entries = std::fs::read_dir(sandbox.path(folder)).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn named_parts_take_their_messages_and_common_the_rest() {
    let sandbox = project(
        "format = 'flat'\noutput = 'out/{part}.{locale}.json'
        parts = { admin = ['src/admin/'], shop = ['src/*.js'], help = ['help'] }",
    );
    sandbox.potkit(&["compile"]).succeeds();
    let part = |name| read(&sandbox, &format!("out/{name}.de_DE.json"));
    assert_eq!(part("admin"), json!({"Save": "Sichern"}));
    assert_eq!(part("shop"), json!({"Pay": "Zahlen", "Save": "Sichern"}));
    assert_eq!(part("help"), json!({}));
    assert_eq!(
        part("common"),
        json!({"App": "Anwendung", "Server": "Dienst", "Nowhere": "Nirgends"})
    );
}

#[test]
fn each_source_file_is_a_part_but_none_leads_outside() {
    let sandbox = project("");
    let flags = ["compile", "shop-de_DE.po", "--format", "flat", "--split", "--out-dir", "a/b"];
    sandbox.potkit(&flags).succeeds().says("unsafe-name");
    assert_eq!(listing(&sandbox, "a"), ["b"]);
    assert_eq!(listing(&sandbox, "a/b/shop-de_DE"), ["common.json", "js", "src"]);
    assert_eq!(read(&sandbox, "a/b/shop-de_DE/src/admin/users.json"), json!({"Save": "Sichern"}));
    assert_eq!(read(&sandbox, "a/b/shop-de_DE/common.json")["Server"], "Dienst");
    project("output = '{part}.json'\nparts = { '../x' = ['src'] }")
        .potkit(&["compile"])
        .exits(2)
        .says("unsafe-name");
}

#[test]
fn wordpress_files_are_named_by_the_md5_of_their_script() {
    let sandbox = project("");
    let run =
        sandbox.potkit(&["compile", "shop-de_DE.po", "--format", "wordpress", "--out-dir", "out"]);
    run.succeeds().says("no-reference");
    assert_eq!(listing(&sandbox, "out").len(), 3);
    let cart = read(&sandbox, "out/shop-de_DE-0e5e066b4633b44ade2741394b5dd208.json");
    assert_eq!(cart["source"], "src/cart.js");
    let header = json!({"domain": "messages", "lang": "de_DE", "plural-forms": ENGLISH});
    assert_eq!(
        cart["locale_data"]["messages"],
        json!({"": header, "Pay": ["Zahlen"], "Save": ["Sichern"]})
    );
    assert_eq!(
        read(&sandbox, "out/shop-de_DE-41d794d24ff042b1f9ac211fc3f9f951.json")["source"],
        "js/app.js"
    );
}

#[test]
fn wordpress_sources_can_be_mapped_to_a_bundle() {
    let table =
        "format = 'wordpress'\noutput = 'out'\nparts = { 'build/index.js' = ['src', 'js'] }";
    for (key, domain) in
        [("", "shop-"), ("text-domain = 'store'", "store-"), ("text-domain = 'default'", "")]
    {
        let sandbox = project(&format!("{table}\n{key}"));
        sandbox.potkit(&["compile"]).succeeds();
        assert_eq!(
            listing(&sandbox, "out"),
            [format!("{domain}de_DE-dfbff627e6c248bcb3b61d7d06da9ca9.json")]
        );
    }
}
