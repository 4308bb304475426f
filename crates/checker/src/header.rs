//! The header: the plural rule, and whether it and `Language` fit the locale.

use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Diagnostic, Part};

use crate::subject::{Subject, quoted};
use crate::{Options, Rule, gnu, text};

/// Rules other than the one for new catalogs that translators have long used, with good reason.
const ALSO_IN_USE: &[(&str, usize, &str)] = &[
    // A noun after a numeral stays singular.
    ("az fa hu hy ka kk ky mn ne tk tr ug uz", 1, "0"),
    // Usage differs on zero.
    ("az fil mn mr pt tk tr uz", 2, "n > 1"),
    ("am as bn fa ff gu hi hy kab kn kok pa si tg zu", 2, "n != 1"),
    // From before CLDR described these languages.
    ("br", 2, "n > 1"),
    ("ceb cv fil is", 2, "n != 1"),
    ("cy", 4, "n==1 ? 0 : n==2 ? 1 : n!=8 && n!=11 ? 2 : 3"),
    ("ga", 3, "n==1 ? 0 : n==2 ? 1 : 2"),
    ("ga", 5, "n==1 ? 0 : n==2 ? 1 : n<7 ? 2 : n<11 ? 3 : 4"),
    ("lv", 3, "n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2"),
    ("mk", 2, "n%10 != 1"),
    ("mt", 4, "n==1 ? 0 : n==0 || n%100>1 && n%100<11 ? 1 : n%100>10 && n%100<20 ? 2 : 3"),
    ("ro", 3, "n==1 ? 0 : n==0 || n%100>=2 && n%100<=19 ? 1 : 2"),
];

pub(crate) fn check(
    catalog: &Catalog,
    locale: Option<&Locale>,
    options: &Options<'_>,
    found: &mut Vec<Diagnostic>,
) {
    let before_rule = found.len();
    let mut plurals = catalog.messages().filter(|entry| entry.plural.is_some());
    match catalog.declared_plural_rule() {
        Err(invalid) => found.push(invalid),
        Ok(Some(rule)) if plurals.next().is_some() => {
            let unusual = locale.and_then(|locale| unusual_rule(&rule, locale));
            found.extend(unusual.map(|diagnostic| diagnostic.at(catalog.plural_rule_span())));
        }
        Ok(Some(_)) => {}
        Ok(None) => {
            let translated = plurals.find(|entry| entry.has_translation());
            found.extend(translated.map(|entry| {
                let rule = locale.and_then(Locale::plural_rule).unwrap_or_default();
                let (lack, help) = match catalog.header().get("Plural-Forms") {
                    Some(_) => ("Plural-Forms is not filled in", format!("make it `{rule}`")),
                    None => (
                        "there is no rule",
                        format!("add \"Plural-Forms: {rule}\\n\" to the header"),
                    ),
                };
                Rule::MissingPluralRule
                    .diagnostic(format!("{} has plural forms, but {lack}", entry.key()))
                    .at(catalog.plural_rule_span().or_else(|| entry.span_of(Part::Plural)))
                    .with_help(help)
            }));
        }
    }
    if found.len() == before_rule {
        found.extend(gnu::check_header(catalog));
    }
    found.extend(locale.and_then(|locale| language_mismatch(catalog, locale, options.locale?)));
    if let Some(header) = catalog.header_entry() {
        text::check_conflict(&Subject::new(catalog, header), found);
    }
}

fn unusual_rule(rule: &PluralRule, locale: &Locale) -> Option<Diagnostic> {
    let usual = locale.plural_rule()?;
    let (a, b) = numbers_confused(rule, &usual)?;
    let is_own = |languages: &str| languages.split(' ').any(|known| known == locale.language());
    let others = ALSO_IN_USE.iter().filter(|(languages, ..)| is_own(languages));
    let mut others = others.filter_map(|&(_, count, formula)| PluralRule::new(count, formula).ok());
    others.all(|other| numbers_confused(rule, &other).is_some()).then(|| {
        let description =
            format!("the rule gives {a} and {b} one form, but in `{locale}` they differ");
        Rule::UnusualPluralRule
            .diagnostic(description)
            .with_help(format!("the usual rule is `{usual}`"))
    })
}

/// Two numbers that share a form in `rule` but not in `right`. Extra forms, and their order, are free.
fn numbers_confused(rule: &PluralRule, right: &PluralRule) -> Option<(u64, u64)> {
    let mut first_of_form = vec![None; rule.count()];
    (0..=1000).find_map(|n| {
        let first = *first_of_form[rule.form(n)].get_or_insert(n);
        (right.form(first) != right.form(n)).then_some((first, n))
    })
}

fn language_mismatch(catalog: &Catalog, locale: &Locale, name: &str) -> Option<Diagnostic> {
    let norwegian = |locale: &Locale| matches!(locale.language(), "no" | "nb");
    let declared = catalog.locale()?;
    if declared.language() == locale.language() || norwegian(&declared) && norwegian(locale) {
        return None;
    }
    let written = catalog.header().language()?;
    let description =
        format!("the catalog of {} says that it is in {}", quoted(name), quoted(written));
    let place = catalog.header_entry()?.span_of_text(Part::Translation(0), "Language:");
    let help = format!("write \"Language: {name}\\n\"; runtimes pick plural forms by it");
    Some(Rule::LanguageMismatch.diagnostic(description).at(place).with_help(help))
}
