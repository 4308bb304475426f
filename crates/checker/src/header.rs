//! The header: the plural rule, and whether it and `Language` fit the locale.

use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Diagnostic, Entry, Part};

use crate::subject::{Subject, quoted};
use crate::{Options, Rule, gnu, text};

/// Rules other than the one for new catalogs that translators have long used, with good reason.
const ALSO_IN_USE: &[(&str, usize, &str)] = &[
    // In these languages a noun stays singular after a numeral, so one form is enough.
    ("az fa hu hy ka kk ky mn ne tk tr ug uz", 1, "0"),
    // Translators and platforms disagree on whether zero is singular.
    ("az fil mn mr pt tk tr uz", 2, "n > 1"),
    ("am as bn fa ff gu hi hy kab kn kok pa pt si tg zu", 2, "n != 1"),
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
        Ok(None) => found.extend(missing_rule(catalog, options)),
    }
    if found.len() == before_rule {
        found.extend(gnu::check_header(catalog));
    }
    found.extend(disputed_rule(catalog, options));
    found.extend(locale.and_then(|locale| language_mismatch(catalog, locale, options.locale?)));
    if let Some(header) = catalog.header_entry() {
        text::check_conflict(&Subject::new(catalog, header), found);
    }
}

/// The part of [`check`] that says whether plural forms may ship for the wrong numbers.
pub(crate) fn check_shipped(
    catalog: &Catalog,
    locale: Option<&Locale>,
    options: &Options<'_>,
    found: &mut Vec<Diagnostic>,
) {
    if matches!(catalog.declared_plural_rule(), Ok(None)) {
        found.extend(missing_rule(catalog, options).map(|mut guess| {
            guess.message += ", so their order is guessed";
            guess
        }));
    }
    found.extend(disputed_rule(catalog, options));
    if catalog.messages().any(|entry| entry.has_translation()) {
        found.extend(locale.and_then(|locale| language_mismatch(catalog, locale, options.locale?)));
    }
}

fn translated_plurals(catalog: &Catalog) -> impl Iterator<Item = &Entry> {
    catalog.messages().filter(|entry| entry.plural.is_some() && entry.has_translation())
}

fn missing_rule(catalog: &Catalog, options: &Options<'_>) -> Option<Diagnostic> {
    let entry = translated_plurals(catalog).next()?;
    let rule = catalog.plural_rule_for(options.locale.unwrap_or_default()).ok()?;
    let (lack, help) = match catalog.header().get("Plural-Forms") {
        Some(_) => ("Plural-Forms is not filled in", format!("make it `{rule}`")),
        None => ("there is no rule", format!("add \"Plural-Forms: {rule}\\n\" to the header")),
    };
    let description = format!("{} has plural forms, but {lack}", entry.key());
    let place = catalog.plural_rule_span().or_else(|| entry.span_of(Part::Plural));
    Some(Rule::MissingPluralRule.diagnostic(description).at(place).with_help(help))
}

/// Forms that were tried with a runtime's own tools may follow its rule, whatever the header says.
fn disputed_rule(catalog: &Catalog, options: &Options<'_>) -> Option<Diagnostic> {
    let language = catalog.header().language()?;
    let mut formats = options.outputs.iter().map(|output| output.format);
    let (format, rival) = formats.find_map(|it| Some((it, it.rival_rule(language)?)))?;
    let rule = catalog.plural_rule_for(options.locale.unwrap_or_default()).ok()?;
    // With another number of forms, the entries themselves show which rule they follow.
    if rule.count() != rival.count() {
        return None;
    }
    let mut disputes: Vec<_> = (0..=1000).map(|n| (rule.form(n), rival.form(n), n)).collect();
    disputes.retain(|(ours, theirs, _)| ours != theirs);
    disputes.sort_unstable();
    disputes.dedup_by_key(|&mut (ours, theirs, _)| (ours, theirs));
    disputes.sort_unstable_by_key(|&(.., n)| n);
    let (entry, &(ours, theirs, n)) = translated_plurals(catalog).find_map(|entry| {
        let text = |form: &usize| entry.translations.get(*form);
        Some((entry, disputes.iter().find(|(ours, theirs, _)| text(ours) != text(theirs))?))
    })?;
    let description = format!(
        "for n = {n}, {} ships form {ours}, but the tools of `{format}` go by {} and show form {theirs}",
        entry.key(),
        quoted(format_args!("Language: {language}"))
    );
    let help = format!(
        "to keep their order, set Plural-Forms to `{rival}`; if the header is right, put \
         `# potkit-ignore: disputed-plural-rule` above it"
    );
    Some(
        Rule::DisputedPluralRule
            .diagnostic(description)
            .at(catalog.plural_rule_span())
            .with_help(help),
    )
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
