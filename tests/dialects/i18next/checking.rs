//! `check` reads a translation as i18next does.

use potkit_po_model::{Catalog, Message};
use potkit_test_support::Sandbox;

/// The codes that `check` gives for the German `translation` of `source`.
fn codes(source: &str, translation: &str) -> Vec<String> {
    let entry = |key: &str, text: &str, translation: &str| {
        let mut message = Message::new(text);
        (message.context, message.translations) = (Some(key.into()), vec![translation.into()]);
        message.flags.add("i18next-format");
        message
    };
    let mut catalog =
        Catalog::from_messages([entry("a.b", source, translation), entry("brand", "Acme", "Acme")]);
    catalog.set_header("Language: de\nContent-Type: text/plain; charset=UTF-8\n");
    let run = Sandbox::with(&[("de.po", &catalog.to_text())]).potkit(&["check", "de.po"]);
    let codes = run.stderr.lines().chain(run.stdout.lines()).filter_map(|line| {
        let rest = line.strip_prefix("error[").or(line.strip_prefix("warning["))?;
        Some(rest.split_once(']')?.0.to_owned())
    });
    codes.filter(|code| code != "gnu-incompatible").collect()
}

#[test]
fn what_i18next_would_show_wrongly_is_reported() {
    for (source, translation, code) in [
        ("Hi {{name}}", "Hallo {{Name}}", "unknown-placeholder"),
        ("Hi {{name}}", "Hallo {name}", "malformed-placeholder"),
        ("Hi {{name}}", "Hallo {{name}", "malformed-placeholder"),
        ("Hi {{name}}", "Hallo", "dropped-placeholder"),
        ("Hi {{name}}", "Hallo {{- name}}", "placeholder-mismatch"),
        ("By $t(brand)", "Von $t(Marke)", "unknown-placeholder"),
        ("By $t(brand)", "Von $t(brand", "malformed-placeholder"),
        ("See <0>this</0>", "Siehe <1>dies</1>", "unknown-placeholder"),
        ("See <0>this</0>", "Siehe <0>dies", "broken-markup"),
        ("See <Link>this</Link>", "Siehe <link>dies</link>", "broken-markup"),
    ] {
        assert_eq!(codes(source, translation), [code], "{translation}");
    }
}

#[test]
fn what_i18next_shows_rightly_is_not() {
    for (source, translation) in [
        ("Hi {{name}}", "Hallo {{ name }}"),
        ("Costs {{price, currency}}", "Kostet {{price, currency(EUR)}}"),
        ("By Acme", "Von $t(brand)"),
        ("By $t(brand)", "Von Acme"),
        ("Use %s or {x}", "Nimm %d oder {y}"),
        ("<0>A</0> <1>B</1>", "<1>B</1> <0>A</0>"),
    ] {
        assert_eq!(codes(source, translation), [""; 0], "{translation}");
    }
}
