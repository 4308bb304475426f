//! The part of `--check-header` that concerns `Plural-Forms`.

use potkit_po_model::gnu::{FormUsage, GnuVersion, language};
use potkit_po_model::plural::{MAX_FORMS, PluralRule, PluralRuleError};

use super::collect::{Domain, Placed};
use super::errors::Errors;

/// Checks the rule and the number of forms in each entry. Only a sound rule gives a result.
pub fn check(domain: &Domain<'_>, errors: &mut Errors<'_>) -> Option<FormUsage> {
    let plurals = || domain.entries.iter().copied().filter(|placed| placed.entry.plural.is_some());
    let Some(header) = domain.header() else {
        errors.error(
            plurals().next()?,
            "message catalog has plural form translations, but lacks a header entry with \
             \"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\"",
        );
        return None;
    };
    let (count, rule) = read_rule(header, plurals().next(), errors)?;
    try_rule(&rule, count).map_err(|why| errors.error(header, why)).ok()?;

    let forms = |placed: &Placed<'_>| placed.entry.translations.len() as u64;
    let fewest = plurals().min_by_key(forms).filter(|placed| forms(placed) < count);
    let most = || plurals().rev().max_by_key(forms).filter(|placed| forms(placed) > count);
    let Some(odd) = fewest.or_else(most) else { return Some(FormUsage::new(rule)) };
    let only = if forms(&odd) < count { "only " } else { "" };
    let amount = match forms(&odd) {
        1 => "one plural form".to_owned(),
        forms => format!("{forms} plural forms"),
    };
    errors.begin(header, format_args!("nplurals = {count}"));
    errors.error(odd, format_args!("...but some messages have {only}{amount}"));
    None
}

/// The number of forms and the formula. The formula comes as a rule with room for any form.
fn read_rule(
    header: Placed<'_>,
    first_plural: Option<Placed<'_>>,
    errors: &mut Errors<'_>,
) -> Option<(u64, PluralRule)> {
    let text = header.entry.translation();
    let advice = advice(text, errors.call.version);
    let after = |name| text.split_once(name).map(|(_, rest)| rest);
    let (count, formula) = (after("nplurals="), after("plural="));
    for (value, attribute) in [(formula, "plural=EXPRESSION"), (count, "nplurals=INTEGER")] {
        if let (None, Some(plural)) = (value, first_plural) {
            errors.begin(plural, "message catalog has plural form translations");
            let description = format_args!("...but header entry lacks a \"{attribute}\" attribute");
            errors.error_with_advice(header, description, &advice);
        }
    }
    let (count, formula) = count.zip(formula)?;
    let digits = count.trim_ascii_start().split(|c: char| !c.is_ascii_digit()).next();
    let count = digits.filter(|digits| !digits.is_empty()).map(|d| d.parse().unwrap_or(u64::MAX));
    if count.is_none() {
        errors.error_with_advice(header, "invalid nplurals value", &advice);
    }
    let rule = PluralRule::new(MAX_FORMS, formula.split([';', '\n']).next().unwrap_or_default());
    if rule.is_err() {
        errors.error_with_advice(header, "invalid plural expression", &advice);
    }
    count.zip(rule.ok())
}

/// Whether each of the samples gets a form.
fn try_rule(rule: &PluralRule, count: u64) -> Result<(), String> {
    for n in 0..=u64::from(FormUsage::LAST_SAMPLE) {
        let form = match rule.try_form(n) {
            Ok(form) => form as u64,
            Err(PluralRuleError::OutOfRange { form, .. }) => form,
            Err(_) => return Err("plural expression can produce division by zero".into()),
        };
        if form.cast_signed() < 0 {
            return Err("plural expression can produce negative values".into());
        } else if form >= count {
            return Err(format!(
                "nplurals = {count} but plural expression can produce values as large as {form}"
            ));
        }
    }
    Ok(())
}

/// Suggests the rule of the header's language, or else of its team's.
fn advice(header: &str, version: GnuVersion) -> Vec<String> {
    let after = |name| header.split_once(name).map(|(_, rest)| rest);
    let code = after("Language: ").and_then(|rest| rest.split([' ', '\t', '\n']).next());
    let team = after("Language-Team: ").unwrap_or_default();
    let known = language::english_names()
        .chain([("pt_BR", "Brazilian")])
        .filter_map(|(code, name)| Some((code, name, language::plural_forms(code, version)?)));
    let known: Vec<_> = known.collect();
    let by_code = known.iter().find(|&&(known, ..)| Some(known) == code);
    let by_team = || known.iter().rfind(|(_, name, _)| team.starts_with(name));
    by_code.or_else(by_team).map_or_else(Vec::new, |(_, name, rule)| {
        vec![
            format!("Try using the following, valid for {name}:"),
            format!("\"Plural-Forms: {rule}\\n\""),
        ]
    })
}
