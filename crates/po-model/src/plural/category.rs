//! CLDR's plural categories, which ICU messages and i18next use in place of numbered forms.

use std::fmt;

use icu_plurals::{PluralCategory, PluralRules};

use super::languages::{Family, cldr_name};
use super::{Locale, PluralRule};

/// A CLDR plural category.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Category {
    /// `zero`.
    Zero,
    /// `one`.
    One,
    /// `two`.
    Two,
    /// `few`.
    Few,
    /// `many`.
    Many,
    /// `other`, which every language has.
    Other,
}

impl Category {
    /// Every category, in CLDR's order.
    pub const ALL: [Self; 6] =
        [Self::Zero, Self::One, Self::Two, Self::Few, Self::Many, Self::Other];

    /// CLDR's keyword.
    pub fn name(self) -> &'static str {
        ["zero", "one", "two", "few", "many", "other"][self as usize]
    }

    /// The category with this keyword.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|category| category.name() == name)
    }

    pub(super) fn from_icu(category: PluralCategory) -> Self {
        match category {
            PluralCategory::Zero => Self::Zero,
            PluralCategory::One => Self::One,
            PluralCategory::Two => Self::Two,
            PluralCategory::Few => Self::Few,
            PluralCategory::Many => Self::Many,
            PluralCategory::Other => Self::Other,
        }
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What a number says.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PluralKind {
    /// How many: 1 file, 2 files.
    Cardinal,
    /// Which: 1st, 2nd.
    Ordinal,
}

/// A category that a language has, with the whole numbers that fall in it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CategorySample {
    /// The category.
    pub category: Category,
    /// Those of [`PluralRule::sample_numbers`] that fall in it, ascending.
    pub numbers: Vec<u64>,
}

impl CategorySample {
    /// A typical number: the least above zero, if there is one. None for a category that only
    /// fractions take, such as `other` in Polish.
    pub fn sample(&self) -> Option<u64> {
        self.numbers.iter().find(|&&n| n > 0).or(self.numbers.first()).copied()
    }
}

impl Locale {
    /// A rule with a form for each cardinal category. One that only fractions take comes last.
    pub(crate) fn rule_of_categories(&self) -> Option<PluralRule> {
        let count = self.categories(PluralKind::Cardinal)?.len();
        PluralRule::new(count, &Family::of(self)?.cldr_rule()?.formula()).ok()
    }

    /// The categories of the language in CLDR's order; none for a language that CLDR lacks.
    pub fn categories(&self, kind: PluralKind) -> Option<Vec<CategorySample>> {
        let family = Family::of(self)?;
        let sample = |category, numbers| CategorySample { category, numbers };
        if let Some(rules) = icu_rules(self, kind) {
            let mut samples: Vec<_> =
                rules.categories().map(|icu| sample(Category::from_icu(icu), Vec::new())).collect();
            for n in PluralRule::sample_numbers() {
                let category = Category::from_icu(rules.category_for(n));
                samples.iter_mut().find(|known| known.category == category)?.numbers.push(n);
            }
            return Some(samples);
        }
        Some(match kind {
            PluralKind::Cardinal => {
                let forms = family.categories.iter().zip(family.cldr_rule()?.numbers_by_form());
                forms.map(|(&category, numbers)| sample(category, numbers)).collect()
            }
            PluralKind::Ordinal => {
                vec![sample(Category::Other, PluralRule::sample_numbers().collect())]
            }
        })
    }
}

/// ICU4X's rules, unless they are its fallback: `other` for every number.
pub(super) fn icu_rules(locale: &Locale, kind: PluralKind) -> Option<PluralRules> {
    let locale = icu_locale_core::Locale::try_from_str(cldr_name(locale)).ok()?;
    let rules = match kind {
        PluralKind::Cardinal => PluralRules::try_new_cardinal(locale.into()),
        PluralKind::Ordinal => PluralRules::try_new_ordinal(locale.into()),
    };
    rules.ok().filter(|rules| rules.categories().count() > 1)
}
