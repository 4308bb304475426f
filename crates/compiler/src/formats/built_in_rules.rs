//! The plural rules that runtimes have built in, by language.

use potkit_po_model::plural::PluralRule;

/// Languages with spaces between them, their number of forms, and their formula.
type Rules = &'static [(&'static str, usize, &'static str)];

/// Where the runtimes agree.
const COMMON: Rules = &[
    ("ay bo cgg dz fa id ja jbo ka km ko ky lo ms my sah su th tt ug vi wo zh", 1, "0"),
    ("ach ak am arn br fil fr gun ln mfe mg mi oc tg ti tr uz wa", 2, "n>1"),
    ("is", 2, "n%10!=1 || n%100==11"),
    ("jv", 2, "n!=0"),
    ("mk", 2, "n%10!=1"),
    (
        "be bs hr ru sr uk",
        3,
        "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2",
    ),
    ("cs sk", 3, "n==1 ? 0 : n>=2 && n<=4 ? 1 : 2"),
    ("csb pl", 3, "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2"),
    ("lt", 3, "n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2"),
    ("lv", 3, "n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2"),
    ("mnk", 3, "n==0 ? 0 : n==1 ? 1 : 2"),
    ("ro", 3, "n==1 ? 0 : n==0 || n%100>0 && n%100<20 ? 1 : 2"),
    ("cy", 4, "n==1 ? 0 : n==2 ? 1 : n==8 || n==11 ? 3 : 2"),
    ("gd", 4, "n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3"),
    ("kw", 4, "n==1 ? 0 : n==2 ? 1 : n==3 ? 2 : 3"),
    ("mt", 4, "n==1 ? 0 : n==0 || n%100>1 && n%100<11 ? 1 : n%100>10 && n%100<20 ? 2 : 3"),
    ("ar", 6, "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5"),
];

const VUE_GETTEXT: Rules = &[
    ("kk", 1, "0"),
    ("pt_BR", 2, "n>1"),
    ("sl", 4, "n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3"),
    ("ga", 5, "n==1 ? 0 : n==2 ? 1 : n>2 && n<7 ? 2 : n>6 && n<11 ? 3 : 4"),
];

const TTAG: Rules = &[
    (
        "af an ast az bg bn brx ca da de doi el en eo es et eu ff fi fo fur fy gl gu ha he hi hne hu \
         hy it kab kk kn ku lb mai ml mn mni mr nah nap nb ne nl nn no nso or pa pap pms ps pt rm rw \
         sat sco sd se si so son sq sv sw ta te tk ur yo",
        2,
        "n!=1",
    ),
    ("sl", 4, "n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0"),
    ("ga", 5, "n==1 ? 0 : n==2 ? 1 : n<7 ? 2 : n<11 ? 3 : 4"),
];

const ANGULAR_GETTEXT: Rules = &[
    ("kk", 1, "0"),
    ("csb", 2, "n!=1"),
    ("sl", 4, "n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0"),
    ("ga", 5, "n==1 ? 0 : n==2 ? 1 : n<7 ? 2 : n<11 ? 3 : 4"),
];

/// angular-gettext goes by the language alone, so `pt_BR` counts as English does.
pub(super) fn of_angular_gettext(locale: &str) -> PluralRule {
    find(ANGULAR_GETTEXT, locale.split(['_', '-']).next().unwrap_or(locale)).unwrap_or_default()
}

/// vue3-gettext reads no rule from a file. A language that it does not know gets English's.
pub(super) fn of_vue_gettext(locale: &str) -> PluralRule {
    // A hyphen is no separator to this runtime: `pl-PL` counts as English does.
    let language = || locale.split('_').next().unwrap_or(locale);
    find(VUE_GETTEXT, locale).or_else(|| find(VUE_GETTEXT, language())).unwrap_or_default()
}

/// ttag goes by this rule, and ignores `Plural-Forms`, if a file has a `Language` header.
pub(super) fn of_ttag(locale: &str) -> Option<PluralRule> {
    find(TTAG, locale.split(['_', '-']).next()?)
}

fn find(own: Rules, language: &str) -> Option<PluralRule> {
    let mut rules = own.iter().chain(COMMON);
    let &(_, count, formula) =
        rules.find(|(known, ..)| known.split(' ').any(|it| it == language))?;
    Some(PluralRule::new(count, formula).expect("the built-in formulas are valid"))
}
