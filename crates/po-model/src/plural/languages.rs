//! The plural rule of each CLDR language, as a gettext formula.
//!
//! ICU4X's built-in data leaves out the smaller languages, and cannot tell a language with one form
//! from an unknown one, so the list is kept here. The tests compare it with ICU4X.

use super::Category::{self, Few, Many, One, Other, Two, Zero};
use super::{Locale, PluralRule};

/// Languages that share a rule for whole numbers.
pub(super) struct Family {
    languages: &'static str,
    /// The category of each form.
    pub categories: &'static [Category],
    formula: &'static str,
    /// The count and formula that gettext's catalogs use instead.
    conventional: Option<(usize, &'static str)>,
}

const fn family(
    languages: &'static str,
    categories: &'static [Category],
    formula: &'static str,
) -> Family {
    Family { languages, categories, formula, conventional: None }
}

impl Family {
    const fn by_convention(mut self, count: usize, formula: &'static str) -> Self {
        self.conventional = Some((count, formula));
        self
    }

    pub fn of(locale: &Locale) -> Option<&'static Self> {
        let language = cldr_name(locale);
        FAMILIES.iter().find(|family| family.languages.split(' ').any(|known| known == language))
    }

    pub fn cldr_rule(&self) -> Option<PluralRule> {
        PluralRule::new(self.categories.len(), self.formula).ok()
    }
}

/// Portuguese is the one language whose rule depends on the region.
pub(super) fn cldr_name(locale: &Locale) -> &str {
    match (locale.language(), locale.region()) {
        ("pt", Some(region)) if region != "BR" => "pt-PT",
        (language, _) => language,
    }
}

pub(super) fn conventional_rule(locale: &Locale) -> Option<PluralRule> {
    // Plain `pt` is Portugal's language for gettext, and Brazil's for CLDR.
    if (locale.language(), locale.region()) == ("pt", None) {
        return Some(PluralRule::default());
    }
    let family = Family::of(locale)?;
    let (count, formula) = family.conventional.unwrap_or((family.categories.len(), family.formula));
    PluralRule::new(count, formula).ok()
}

const ALL_SIX: &[Category] = &[Zero, One, Two, Few, Many, Other];

const FAMILIES: &[Family] = &[
    family(
        "af an asa ast az bal bem bez bg brx ce cgg chr ckb da de dv ee el en eo et eu fi fo fur \
         fy gsw ha haw hu ia ie io jgo jmc ka kaj kcg kk kkj kl ks ksb ku ky lb lg lij mas mgo \
         ml mn mr nah nb nd ne nl nn nnh no nr ny nyn om or os pap ps rm rof rwk saq sc sd sdh seh \
         sn so sq ss ssy st sv sw syr ta te teo tig tk tn tr ts ug ur uz ve vo vun wae xh xog yi",
        &[One, Other],
        "n != 1",
    ),
    family(
        "bm bo dz hnj id ig ii ja jbo jv kde kea km ko lkt lo ms my nqo osa sah ses sg su th to \
         tpi wo yo yue zh",
        &[Other],
        "0",
    ),
    family(
        "ak am as bho bn csw doi fa ff gu guw hi hy kab kn kok ln mg nso pa pcm si tg ti wa zu",
        &[One, Other],
        "n > 1",
    ),
    family(
        "ca es gl it lld pt-PT scn vec",
        &[One, Many, Other],
        "n==1 ? 0 : n!=0 && n%1000000==0 ? 1 : 2",
    )
    .by_convention(2, "n != 1"),
    family("fr pt", &[One, Many, Other], "n<=1 ? 0 : n%1000000==0 ? 1 : 2")
        .by_convention(2, "n > 1"),
    family("vi", &[One, Other], "n > 1").by_convention(1, "0"),
    family("he", &[One, Two, Other], "n==1 ? 0 : n==2 ? 1 : 2").by_convention(2, "n != 1"),
    family("iu naq sat se sma smi smj smn sms", &[One, Two, Other], "n==1 ? 0 : n==2 ? 1 : 2"),
    family("be ru uk", &[One, Few, Many], EAST_AND_SOUTH_SLAVIC),
    family("bs hr sr", &[One, Few, Other], EAST_AND_SOUTH_SLAVIC),
    family("cs sk", &[One, Few, Other], "n==1 ? 0 : n>=2 && n<=4 ? 1 : 2"),
    family(
        "pl",
        &[One, Few, Many],
        "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2",
    ),
    family(
        "dsb hsb sl",
        &[One, Two, Few, Other],
        "n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3",
    ),
    family("is mk", &[One, Other], "n%10!=1 || n%100==11"),
    family(
        "lt",
        &[One, Few, Other],
        "n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2",
    ),
    family(
        "lv prg",
        &[Zero, One, Other],
        "n%10==0 || n%100>=11 && n%100<=19 ? 0 : n%10==1 ? 1 : 2",
    ),
    family(
        "sgs",
        &[One, Two, Few, Other],
        "n%10==1 && n%100!=11 ? 0 : n==2 ? 1 : n%10>=2 && (n%100<10 || n%100>=20) ? 2 : 3",
    ),
    family("ro", &[One, Few, Other], "n==1 ? 0 : n==0 || n%100>0 && n%100<20 ? 1 : 2"),
    family(
        "ar ars",
        ALL_SIX,
        "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5",
    ),
    family(
        "mt",
        &[One, Two, Few, Many, Other],
        "n==1 ? 0 : n==2 ? 1 : n==0 || n%100>=3 && n%100<=10 ? 2 : n%100>=11 && n%100<=19 ? 3 : 4",
    ),
    family("blo cv ksh lag", &[Zero, One, Other], "n==0 ? 0 : n==1 ? 1 : 2"),
    family("ceb fil", &[One, Other], "n%10==4 || n%10==6 || n%10==9"),
    family("shi", &[One, Few, Other], "n<=1 ? 0 : n<=10 ? 1 : 2"),
    family("tzm", &[One, Other], "n>=2 && (n<11 || n>99)"),
    family("cy", ALL_SIX, "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n==3 ? 3 : n==6 ? 4 : 5"),
    family(
        "ga",
        &[One, Two, Few, Many, Other],
        "n==1 ? 0 : n==2 ? 1 : n>=3 && n<=6 ? 2 : n>=7 && n<=10 ? 3 : 4",
    ),
    family(
        "gd",
        &[One, Two, Few, Other],
        "n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3",
    ),
    family("gv", &[One, Two, Few, Other], "n%10==1 ? 0 : n%10==2 ? 1 : n%20==0 ? 2 : 3"),
    family(
        "br",
        &[One, Two, Few, Many, Other],
        "n%10==1 && n%100!=11 && n%100!=71 && n%100!=91 ? 0 \
         : n%10==2 && n%100!=12 && n%100!=72 && n%100!=92 ? 1 \
         : (n%10==3 || n%10==4 || n%10==9) && (n%100<10 || n%100>19) \
         && (n%100<70 || n%100>79) && n%100<90 ? 2 \
         : n!=0 && n%1000000==0 ? 3 : 4",
    ),
    family(
        "kw",
        ALL_SIX,
        "n==0 ? 0 : n==1 ? 1 \
         : n%20==2 || n%1000==0 && (n%100000>=1000 && n%100000<=20000 || n%100000==40000 \
         || n%100000==60000 || n%100000==80000) || n%1000000==100000 ? 2 \
         : n%20==3 ? 3 : n%20==1 ? 4 : 5",
    ),
];

const EAST_AND_SOUTH_SLAVIC: &str =
    "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2";

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plural::PluralKind;
    use crate::plural::category::icu_rules;

    #[test]
    fn every_language_that_icu4x_knows_has_its_rule() {
        let letters = || ('a'..='z').map(String::from);
        let pairs = letters().flat_map(|a| letters().map(move |b| format!("{a}{b}")));
        let names =
            pairs.flat_map(|ab| letters().chain([String::new()]).map(move |c| format!("{ab}{c}")));
        let (mut compared, mut wrong) = (0, Vec::new());
        for name in names.chain(["pt-PT".to_owned()]) {
            let locale = Locale::parse(&name).unwrap();
            let Some(icu) = icu_rules(&locale, PluralKind::Cardinal) else { continue };
            let agrees = Family::of(&locale).is_some_and(|family| {
                let rule = family.cldr_rule().unwrap();
                PluralRule::sample_numbers().all(|n| {
                    family.categories[rule.form(n)] == Category::from_icu(icu.category_for(n))
                })
            });
            compared += 1;
            wrong.extend((!agrees).then_some(name));
        }
        assert_eq!(wrong, [""; 0]);
        assert!(compared > 100, "{compared}");
    }

    #[test]
    fn every_rule_is_valid_and_uses_all_its_forms() {
        for language in FAMILIES.iter().flat_map(|family| family.languages.split(' ')) {
            let rule = conventional_rule(&Locale::parse(language).unwrap()).unwrap();
            assert_eq!(rule.validate(), Ok(()), "{language}");
            assert!(rule.numbers_by_form().iter().all(|numbers| !numbers.is_empty()), "{language}");
        }
    }
}
