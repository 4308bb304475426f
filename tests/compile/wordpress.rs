//! A plugin with two blocks, whose translations the real WordPress loads.

use std::path::Path;

use potkit_test_support::{Sandbox, program, run, skip};
use serde_json::{Value, json};

use crate::{ENGLISH, catalog};

/// Where Debian's package puts it.
const WORDPRESS: &str = "/usr/share/wordpress";

const TEXTS: [(&str, &str); 5] = [
    ("Cart", "Warenkorb"),
    ("Remove", "Entfernen"),
    ("Pay", "Zahlen"),
    ("Price", "Preis"),
    ("Invoice", "Rechnung"),
];

/// The plugin before `potkit init`, with what wp-scripts builds from it. `references` gives the
/// `#:` line of each text.
fn plugin(locale: &str, references: fn(&str) -> &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("load.php", include_str!("wordpress.php"))]);
    let write = |name: &str, content: &str| sandbox.write(&format!("plugins/shop/{name}"), content);
    let script = |imports: &str, text: &str| {
        format!("import {{ __ }} from '@wordpress/i18n';\n{imports}\nshow(__('{text}', 'shop'));\n")
    };
    write("package.json", r#"{"scripts": {"build": "wp-scripts build"}}"#);
    write("shop.php", "<?php\n/*\n * Text Domain: shop\n */\necho __('Invoice', 'shop');\n");
    write("src/cart/index.js", "import './edit';\n");
    write("src/cart/edit.js", &script("import '../shared/price';", "Cart"));
    write("src/cart/view.js", &script("", "Remove"));
    write("src/checkout/index.js", &script("import '../shared/price';", "Pay"));
    write("src/shared/price.js", &script("", "Price"));
    for (block, view) in [("cart", Some("file:./view.js")), ("checkout", None)] {
        let mut metadata = json!({"name": format!("shop/{block}"), "textdomain": "shop", "editorScript": "file:./index.js"});
        metadata
            .as_object_mut()
            .unwrap()
            .extend(view.map(|path| ("viewScript".into(), path.into())));
        for folder in ["src", "build"] {
            write(&format!("{folder}/{block}/block.json"), &metadata.to_string());
        }
    }
    for bundle in ["cart/index", "cart/view", "checkout/index"] {
        write(&format!("build/{bundle}.js"), "");
        write(&format!("build/{bundle}.asset.php"), "<?php return ['dependencies' => []];");
    }
    let entry = |(id, text): (&str, &str)| {
        format!("\n{}msgid \"{id}\"\nmsgstr \"{text}\"\n", references(id))
    };
    write(
        &format!("languages/shop-{locale}.po"),
        &catalog("de", ENGLISH, &TEXTS.map(entry).concat()),
    );
    sandbox
}

fn potkit(sandbox: &Sandbox, command: &str) {
    let mut potkit = sandbox.command(potkit_test_support::potkit_path());
    run(potkit.arg(command).current_dir(sandbox.path("plugins/shop")), b"").succeeds();
}

#[track_caller]
fn wordpress_loads_each_script(sandbox: &Sandbox) {
    potkit(sandbox, "init");
    let Some(php) = program("php") else { return };
    if !Path::new(WORDPRESS).is_dir() {
        return skip("WordPress");
    }
    let loaded =
        run(sandbox.command(php).args(["load.php", WORDPRESS, "de_DE"]), b"").succeeds().json();
    let shown = |handle: &str| -> Vec<&Value> {
        TEXTS.iter().filter_map(|(id, _)| loaded[handle][id].get(0)).collect()
    };
    assert_eq!(shown("shop-cart-editor-script"), ["Warenkorb", "Entfernen", "Preis"]);
    assert_eq!(shown("shop-cart-view-script"), ["Warenkorb", "Entfernen"]);
    assert_eq!(shown("shop-checkout-editor-script"), ["Zahlen", "Preis"]);
    let files = std::fs::read_dir(sandbox.path("plugins/shop/languages")).unwrap().flatten();
    assert_eq!(files.filter(|it| it.path().extension() == Some("json".as_ref())).count(), 3);
}

#[test]
fn a_catalog_without_references_and_with_a_bare_language_reaches_each_script() {
    let sandbox = plugin("de", |_| "");
    wordpress_loads_each_script(&sandbox);
}

#[test]
fn a_catalog_with_references_to_built_files_reaches_each_script() {
    let sandbox = plugin("de_DE", |id| match id {
        "Cart" => "#: build/cart/index.js:1\n",
        "Remove" => "#: build/cart/view.js:1\n",
        "Pay" => "#: build/checkout/index.js:1\n",
        "Price" => "#: build/cart/index.js:1 build/checkout/index.js:1\n",
        _ => "#: shop.php:5 src/cart/render.php:2\n",
    });
    wordpress_loads_each_script(&sandbox);
}
