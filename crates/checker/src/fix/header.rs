//! Replaces the values that a header has kept from its template, where the right ones are known.

use potkit_po_model::Catalog;
use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::header::placeholder;
use potkit_po_model::plural::Locale;

pub(super) fn fill_in(catalog: &mut Catalog, locale: Option<&str>, notes: &mut Vec<String>) {
    if catalog.header().charset() == Some(placeholder::CHARSET)
        && catalog.encoding.charset == Charset::UTF_8
    {
        catalog.set_header(catalog.header().with_charset("UTF-8"));
        notes.push("set the charset to UTF-8".to_owned());
    }
    let has_no_language =
        catalog.header().get("Language").is_some_and(|it| it.is_empty() || it == "LANGUAGE");
    if let Some(locale) = locale.filter(|_| has_no_language) {
        catalog.set_header_field("Language", locale);
        notes.push(format!("set `Language` to {locale}"));
    }
    let has_no_rule =
        catalog.header().get("Plural-Forms").is_some_and(|it| it.contains("=INTEGER"));
    let usual =
        locale.and_then(Locale::parse).or_else(|| catalog.locale()).and_then(|it| it.plural_rule());
    // With another number of forms, the translator had another rule in mind.
    let mut plurals =
        catalog.messages().filter(|entry| entry.plural.is_some() && entry.has_translation());
    if let Some(rule) =
        usual.filter(|rule| has_no_rule && plurals.all(|it| it.translations.len() == rule.count()))
    {
        drop(plurals);
        catalog.set_header_field("Plural-Forms", &rule.to_string());
        notes.push(format!("set `Plural-Forms` to `{rule}`"));
    }
}
