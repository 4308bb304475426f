//! Locale names, and what CLDR says of their languages.

use potkit_po_model::plural::{Locale, PluralKind};

fn locale(name: &str) -> Locale {
    Locale::parse(name).unwrap()
}

#[test]
fn every_spelling_has_a_bcp47_form() {
    let names = [
        ("pt_BR", "pt-BR"),
        ("PT-br", "pt-BR"),
        ("de_DE.UTF-8@euro", "de-DE"),
        ("sr@latin", "sr-Latn"),
        ("sr_RS@latin", "sr-Latn-RS"),
        ("zh_hant_HK", "zh-Hant-HK"),
        ("ca@valencia", "ca-valencia"),
        ("de_DE_formal", "de-DE-formal"),
        ("es_419", "es-419"),
        ("iw_IL", "he-IL"),
    ];
    for (name, tag) in names {
        assert_eq!(locale(name).to_bcp47(), tag);
    }
    for name in ["", "C", "messages", "de_", "de/../x", "日本", "de-é"] {
        assert_eq!(Locale::parse(name), None, "{name}");
    }
}

#[test]
fn parents_drop_one_part_at_a_time() {
    assert_eq!(locale("sr_RS@latin").parents(), [locale("sr-Latn"), locale("sr")]);
    assert_eq!(locale("de").parents(), []);
}

#[test]
fn new_catalogs_get_the_forms_that_gettext_users_expect() {
    let formula = |name| locale(name).plural_rule().map(|rule| (rule.count(), rule.formula()));
    for name in ["en", "es", "it", "pt", "pt_PT", "he", "tr", "no"] {
        assert_eq!(formula(name), Some((2, "(n != 1)".into())), "{name}");
    }
    for name in ["fr", "fr_CA", "pt_BR", "pt-BR"] {
        assert_eq!(formula(name), Some((2, "(n > 1)".into())), "{name}");
    }
    for name in ["ja", "zh_CN", "zh-Hant", "vi"] {
        assert_eq!(formula(name), Some((1, "0".into())), "{name}");
    }
    assert_eq!(formula("sr@latin"), formula("uk"));
    assert_eq!(formula("xx"), None);
}

#[test]
fn each_category_has_a_sample_unless_only_fractions_take_it() {
    let samples = |name, kind| {
        let categories = locale(name).categories(kind).unwrap();
        categories.iter().map(|c| (c.category.name(), c.sample())).collect::<Vec<_>>()
    };
    assert_eq!(
        samples("pl", PluralKind::Cardinal),
        [("one", Some(1)), ("few", Some(2)), ("many", Some(5)), ("other", None)]
    );
    assert_eq!(
        samples("fr", PluralKind::Cardinal),
        [("one", Some(1)), ("many", Some(1_000_000)), ("other", Some(2))]
    );
    assert_eq!(
        samples("en", PluralKind::Ordinal),
        [("one", Some(1)), ("two", Some(2)), ("few", Some(3)), ("other", Some(4))]
    );
    assert_eq!(samples("ja", PluralKind::Cardinal), [("other", Some(1))]);
    assert_eq!(samples("ksh", PluralKind::Cardinal)[0], ("zero", Some(0)));
}
