//! The part of `--check-header` that concerns `Plural-Forms`.

use potkit_po_model::Message;
use potkit_po_model::gnu::header::placeholder;
use potkit_po_model::gnu::{FormUsage, GnuVersion, language};
use potkit_po_model::plural::{MAX_FORMS, PluralRule, PluralRuleError};

use super::diagnostic::Diagnostic;

/// Checks the rule and the number of forms in each entry. Returns nothing after an error.
pub(super) fn check(
    messages: &[&Message],
    version: GnuVersion,
    found: &mut Vec<Diagnostic>,
) -> Option<FormUsage> {
    let plurals = || (0..messages.len()).filter(|&index| messages[index].plural.is_some());
    let first_plural = plurals().next();
    let Some(header) = messages.iter().position(|message| message.is_header()) else {
        let description = format!(
            "message catalog has plural form translations, but lacks a header entry with \
             \"Plural-Forms: {}\"",
            placeholder::PLURAL_FORMS
        );
        found.push(Diagnostic::error_in(first_plural?, description));
        return None;
    };
    let text = messages[header].translation();
    let advice = advice(text, version);
    let report = |error: Diagnostic| found.push(error.with_advice(&advice));
    let (count, rule) = read_rule(header, text, first_plural, report)?;
    try_rule(&rule, count).map_err(|why| found.push(Diagnostic::error_in(header, why))).ok()?;

    let forms = |&index: &usize| messages[index].translations.len() as u64;
    let fewest = plurals().min_by_key(forms).filter(|index| forms(index) < count);
    let most = || plurals().rev().max_by_key(forms).filter(|index| forms(index) > count);
    let Some(wrong) = fewest.or_else(most) else { return Some(FormUsage::new(rule)) };
    let only = if forms(&wrong) < count { "only " } else { "" };
    let amount = match forms(&wrong) {
        1 => "one plural form".to_owned(),
        forms => format!("{forms} plural forms"),
    };
    let error = Diagnostic::error_in(wrong, format_args!("but some messages have {only}{amount}"));
    found.push(error.continuing(header, format_args!("nplurals = {count}")));
    None
}

/// `nplurals`, and the formula as a rule with the most forms, so that it is read whatever
/// `nplurals` says. GNU reports the errors of both.
fn read_rule(
    header: usize,
    text: &str,
    first_plural: Option<usize>,
    mut report: impl FnMut(Diagnostic),
) -> Option<(u64, PluralRule)> {
    let after = |name| text.split_once(name).map(|(_, rest)| rest);
    let (count, formula) = (after("nplurals="), after("plural="));
    for (value, attribute) in [(formula, "plural=EXPRESSION"), (count, "nplurals=INTEGER")] {
        if let (None, Some(plural)) = (value, first_plural) {
            let description = format_args!("but header entry lacks a \"{attribute}\" attribute");
            let error = Diagnostic::error_in(header, description);
            report(error.continuing(plural, "message catalog has plural form translations"));
        }
    }
    let (count, formula) = count.zip(formula)?;
    let digits = count.trim_ascii_start().split(|c: char| !c.is_ascii_digit()).next();
    let count = digits.filter(|digits| !digits.is_empty()).map(|d| d.parse().unwrap_or(u64::MAX));
    if count.is_none() {
        report(Diagnostic::error_in(header, "invalid nplurals value"));
    }
    let rule = PluralRule::new(MAX_FORMS, formula.split([';', '\n']).next().unwrap_or_default());
    if rule.is_err() {
        report(Diagnostic::error_in(header, "invalid plural expression"));
    }
    count.zip(rule.ok())
}

/// Fails unless the formula picks one of `count` forms for every number that GNU tries.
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

/// Suggests the rule of the header's language, or else of the language in `Language-Team`.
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
