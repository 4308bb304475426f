//! The part of `--check-header` that concerns `Plural-Forms`.

use std::ops::RangeInclusive;

use potkit_po_model::Message;
use potkit_po_model::gnu::{GnuVersion, language, range_of};
use potkit_po_model::plural::{MAX_FORMS, PluralRule, PluralRuleError};

use super::collect::{Domain, Placed};
use super::faults::Faults;

/// GNU tries a formula on the numbers up to this one.
const LAST_SAMPLE: u64 = 1000;
/// A form that this many of the samples take cannot spell its number out.
const MANY: usize = 5;

/// Which numbers take each form.
pub struct FormUsage {
    rule: PluralRule,
    samples_by_form: Vec<usize>,
}

impl FormUsage {
    /// Whether `form` of `message` stands for so many numbers that it needs every argument.
    pub fn serves_many_numbers(&self, message: &Message, form: usize) -> bool {
        let is_narrowed = |range: RangeInclusive<u32>| {
            range
                .take(LAST_SAMPLE as usize + 1)
                .filter(|&n| self.rule.form(n.into()) == form)
                .count()
                <= 1
        };
        self.samples_by_form.get(form).is_some_and(|&samples| samples >= MANY)
            && !range_of(&message.flags).is_some_and(is_narrowed)
    }
}

/// Checks the rule and the number of forms in each entry. Only a sound rule gives a result.
pub fn check(domain: &Domain<'_>, faults: &mut Faults<'_>) -> Option<FormUsage> {
    let plurals = || domain.entries.iter().copied().filter(|placed| placed.entry.plural.is_some());
    let Some(header) = domain.header() else {
        faults.error(
            plurals().next()?,
            "message catalog has plural form translations, but lacks a header entry with \
             \"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\"",
        );
        return None;
    };
    let (count, rule) = read_rule(header, plurals().next(), faults)?;
    let samples_by_form = try_rule(&rule, count).map_err(|why| faults.error(header, why)).ok()?;

    let forms = |placed: &Placed<'_>| placed.entry.translations.len() as u64;
    let fewest = plurals().min_by_key(forms).filter(|placed| forms(placed) < count);
    let most = || plurals().rev().max_by_key(forms).filter(|placed| forms(placed) > count);
    let Some(odd) = fewest.or_else(most) else { return Some(FormUsage { rule, samples_by_form }) };
    let only = if forms(&odd) < count { "only " } else { "" };
    let amount = match forms(&odd) {
        1 => "one plural form".to_owned(),
        forms => format!("{forms} plural forms"),
    };
    faults.begin(header, format_args!("nplurals = {count}"));
    faults.error(odd, format_args!("...but some messages have {only}{amount}"));
    None
}

/// The number of forms and the formula. The formula comes as a rule with room for any form.
fn read_rule(
    header: Placed<'_>,
    first_plural: Option<Placed<'_>>,
    faults: &mut Faults<'_>,
) -> Option<(u64, PluralRule)> {
    let text = header.entry.translation();
    let advice = advice(text, faults.call.version);
    let after = |name| text.split_once(name).map(|(_, rest)| rest);
    let (count, formula) = (after("nplurals="), after("plural="));
    for (value, attribute) in [(formula, "plural=EXPRESSION"), (count, "nplurals=INTEGER")] {
        if let (None, Some(plural)) = (value, first_plural) {
            faults.begin(plural, "message catalog has plural form translations");
            let problem = format_args!("...but header entry lacks a \"{attribute}\" attribute");
            faults.error_with_advice(header, problem, &advice);
        }
    }
    let (count, formula) = count.zip(formula)?;
    let digits = count.trim_ascii_start().split(|c: char| !c.is_ascii_digit()).next();
    let count = digits.filter(|digits| !digits.is_empty()).map(|d| d.parse().unwrap_or(u64::MAX));
    if count.is_none() {
        faults.error_with_advice(header, "invalid nplurals value", &advice);
    }
    let rule = PluralRule::new(MAX_FORMS, formula.split([';', '\n']).next().unwrap_or_default());
    if rule.is_err() {
        faults.error_with_advice(header, "invalid plural expression", &advice);
    }
    count.zip(rule.ok())
}

/// How many of the samples take each form.
fn try_rule(rule: &PluralRule, count: u64) -> Result<Vec<usize>, String> {
    let mut samples_by_form = vec![0; rule.count()];
    for n in 0..=LAST_SAMPLE {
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
        } else if let Some(samples) = samples_by_form.get_mut(form as usize) {
            *samples += 1;
        }
    }
    Ok(samples_by_form)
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
