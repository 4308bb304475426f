//! Which key each plural form of a catalog gets.

use crate::plural::{Category, FormMap, Locale, PluralKind, PluralRule};

/// The version of i18next's JSON, which decides how plural forms are named.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Version {
    /// `key` and `key_plural`, or `key_0`, `key_1` and so on.
    V3,
    /// `key_one`, `key_other` and the rest of CLDR's categories.
    #[default]
    V4,
}

/// One of the keys that a plural has in a locale.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suffix {
    /// `few`, `2` or `plural`; empty for the singular of JSON v3.
    pub name: String,
    /// The form of the catalog that has its text.
    pub form: usize,
    /// Whether it only borrows the form of another suffix, as French `many` does that of `other`.
    pub is_borrowed: bool,
    /// Whether no whole number takes it, as with Polish `other`.
    pub is_for_fractions: bool,
}

/// The keys of a plural in `locale`, for a catalog whose forms follow `rule`.
pub fn suffixes(locale: Option<&Locale>, rule: &PluralRule, version: Version) -> Vec<Suffix> {
    let (names, groups): (Vec<String>, Vec<Vec<u64>>) = match version {
        Version::V3 => numbered_groups(locale).into_iter().unzip(),
        Version::V4 => category_groups(locale).into_iter().unzip(),
    };
    let forms = FormMap::onto_groups(rule, &groups).apply(&Vec::from_iter(0..rule.count()));
    let owner =
        |form| (0..forms.len()).filter(|&at| forms[at] == form).max_by_key(|&at| groups[at].len());
    let suffix = |(at, name)| Suffix {
        name,
        form: forms[at],
        is_borrowed: owner(forms[at]) != Some(at),
        is_for_fractions: groups[at].is_empty(),
    };
    let mut suffixes: Vec<_> = names.into_iter().enumerate().map(suffix).collect();
    // i18next tries `_zero` in every language, so a rule may set 0 apart where CLDR does not.
    let of_zero = groups.iter().position(|numbers| numbers.contains(&0)).unwrap_or(0);
    let zero = Category::Zero.name();
    if version == Version::V4 && suffixes[of_zero].name != zero && forms[of_zero] != rule.form(0) {
        let is_borrowed = forms.contains(&rule.form(0));
        suffixes.insert(
            0,
            Suffix {
                name: zero.to_owned(),
                form: rule.form(0),
                is_borrowed,
                is_for_fractions: false,
            },
        );
    }
    suffixes
}

impl Version {
    /// A rule with a form for each key that a plural has in `locale`.
    pub fn full_rule(self, locale: Option<&Locale>) -> PluralRule {
        match self {
            Self::V3 => v3_rule(locale),
            Self::V4 => locale.and_then(Locale::rule_of_categories).unwrap_or_default(),
        }
    }
}

fn category_groups(locale: Option<&Locale>) -> Vec<(String, Vec<u64>)> {
    let of = |locale: &Locale| locale.categories(PluralKind::Cardinal);
    let samples = locale.and_then(of).or_else(|| of(&Locale::parse("en")?)).unwrap_or_default();
    samples.into_iter().map(|sample| (sample.category.name().to_owned(), sample.numbers)).collect()
}

fn numbered_groups(locale: Option<&Locale>) -> Vec<(String, Vec<u64>)> {
    let rule = v3_rule(locale);
    let is_numbered =
        rule.count() != 2 || locale.is_some_and(|it| matches!(it.language(), "jv" | "or"));
    let name =
        |form: usize| if is_numbered { form.to_string() } else { ["", "plural"][form].to_owned() };
    rule.numbers_by_form()
        .into_iter()
        .enumerate()
        .map(|(form, group)| (name(form), group))
        .collect()
}

/// The languages for which JSON v3 numbers its forms by another rule than a new catalog has.
const V3_RULES: &[(&str, usize, &str)] = &[
    ("ay cgg fa ht ka ky tt ug", 1, "0"),
    ("bn gu hi hy kn nso or pa si yo", 2, "n != 1"),
    ("ach arn br fil gun mfe mi oc tr uz", 2, "n > 1"),
    ("jv", 2, "n != 0"),
    ("dz", 3, "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2"),
    ("se", 2, "n != 1"),
    ("csb", 3, "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2"),
    ("cy", 4, "n==1 ? 0 : n==2 ? 1 : n!=8 && n!=11 ? 2 : 3"),
    ("he", 4, "n==1 ? 0 : n==2 ? 1 : n>10 && n%10==0 ? 2 : 3"),
    ("kw", 4, "n==1 ? 0 : n==2 ? 1 : n==3 ? 2 : 3"),
    ("lv", 3, "n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2"),
    ("mnk", 3, "n==0 ? 0 : n==1 ? 1 : 2"),
    ("mt", 4, "n==1 ? 0 : n==0 || n%100>1 && n%100<11 ? 1 : n%100>10 && n%100<20 ? 2 : 3"),
    ("sl", 4, "n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0"),
    ("ga", 5, "n==1 ? 0 : n==2 ? 1 : n<7 ? 2 : n<11 ? 3 : 4"),
];

fn v3_rule(locale: Option<&Locale>) -> PluralRule {
    let rule = locale.and_then(|locale| {
        let has = |languages: &str| languages.split(' ').any(|it| it == locale.language());
        match V3_RULES.iter().find(|(languages, ..)| has(languages)) {
            Some(&(_, count, formula)) => PluralRule::new(count, formula).ok(),
            None if locale.language() == "pt" && locale.region() != Some("PT") => {
                PluralRule::new(2, "n > 1").ok()
            }
            None => locale.plural_rule(),
        }
    });
    rule.unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn listed(locale: &str, rule: impl Fn(&Locale) -> PluralRule, version: Version) -> String {
        let locale = Locale::parse(locale).unwrap();
        let shown = |it: Suffix| {
            format!("{}{}{}", it.name, if it.is_borrowed { "~" } else { "=" }, it.form)
        };
        let all = suffixes(Some(&locale), &rule(&locale), version);
        all.into_iter().map(shown).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_category_without_a_form_borrows_one() {
        let usual = |locale: &Locale| locale.plural_rule().unwrap();
        assert_eq!(listed("fr", usual, Version::V4), "one=0 many~1 other=1");
        assert_eq!(listed("pl", usual, Version::V4), "one=0 few=1 many=2 other~2");
        assert_eq!(listed("pt", usual, Version::V4), "zero~1 one=0 many~1 other=1");
        assert_eq!(listed("sl", usual, Version::V3), "0=3 1=0 2=1 3=2");
    }

    #[test]
    fn the_full_rule_has_a_form_for_each_key() {
        let full = |locale: &Locale| Version::V4.full_rule(Some(locale));
        assert_eq!(listed("fr", full, Version::V4), "one=0 many=1 other=2");
        assert_eq!(listed("cs", full, Version::V4), "one=0 few=1 many=3 other=2");
    }
}
