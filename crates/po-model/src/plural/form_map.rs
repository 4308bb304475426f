//! Moves plural forms between two rules by the numbers that they stand for, not by their index.

use std::cmp::Reverse;

use super::PluralRule;

/// For each form of a target rule, the forms of a source rule that serve the same numbers.
///
/// ```
/// use potkit_po_model::plural::{FormMap, PluralRule};
///
/// let one_first = PluralRule::new(3, "n == 1 ? 0 : n != 0 ? 1 : 2").unwrap();
/// let zero_first = PluralRule::new(3, "n < 2 ? n : 2").unwrap();
/// let map = FormMap::new(&one_first, &zero_first);
/// assert_eq!(map.apply(&["one", "other", "zero"]), ["zero", "one", "other"]);
/// assert!(map.is_exact_for(&["one", "other", "zero"]));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FormMap {
    /// For each target form, the source forms that its numbers take. The first is the one to use.
    sources: Vec<Vec<usize>>,
}

impl FormMap {
    /// The map for texts that were written for `source`, and are to be picked by `target`.
    ///
    /// Where a target form spans several source forms, it gets the one that most numbers take.
    pub fn new(source: &PluralRule, target: &PluralRule) -> Self {
        if source == target {
            return Self { sources: (0..target.count()).map(|form| vec![form]).collect() };
        }
        Self::onto_groups(source, &target.numbers_by_form())
    }

    /// Like [`new`](Self::new), with a target form for each group of numbers. An empty group stands
    /// for fractions, and gets a form that no whole number takes, or else the commonest.
    pub fn onto_groups(source: &PluralRule, groups: &[Vec<u64>]) -> Self {
        let for_fractions = || {
            let numbers = source.numbers_by_form();
            let commonest = (0..source.count()).max_by_key(|&form| numbers[form].len());
            numbers.iter().position(Vec::is_empty).or(commonest).into_iter().collect()
        };
        let sources = groups.iter().map(|numbers| match numbers.is_empty() {
            true => for_fractions(),
            false => forms_by_frequency(source, numbers),
        });
        Self { sources: sources.collect() }
    }

    /// The map between two rules that have the same categories with other bounds, as GNU's and
    /// CLDR's for Latvian do: each form goes where its least number goes. None if that would use
    /// a form twice or drop one.
    pub fn one_to_one(source: &PluralRule, target: &PluralRule) -> Option<Self> {
        let groups = target.numbers_by_form();
        let mut map = Self::onto_groups(source, &groups);
        let mut is_used = vec![false; source.count()];
        for (forms, numbers) in map.sources.iter_mut().zip(&groups) {
            let chosen = numbers.first().map_or(forms[0], |&least| source.form(least));
            forms.sort_by_key(|&form| form != chosen);
            if std::mem::replace(&mut is_used[chosen], true) {
                return None;
            }
        }
        is_used.iter().all(|&used| used).then_some(map)
    }

    /// The `forms` of the source rule, listed for the target. One that is lacking is the default.
    pub fn apply<T: Clone + Default>(&self, forms: &[T]) -> Vec<T> {
        self.sources.iter().map(|from| forms.get(from[0]).cloned().unwrap_or_default()).collect()
    }

    /// Whether every whole number has the same text before and after [`apply`](Self::apply).
    pub fn is_exact_for<T: PartialEq>(&self, forms: &[T]) -> bool {
        self.substitutions().all(|(was, now)| forms.get(was) == forms.get(now))
    }

    /// Each source form that some numbers lose, with the source form that they get in its place.
    pub fn substitutions(&self) -> impl Iterator<Item = (usize, usize)> {
        self.sources.iter().flat_map(|from| from[1..].iter().map(|&was| (was, from[0])))
    }
}

fn forms_by_frequency(rule: &PluralRule, numbers: &[u64]) -> Vec<usize> {
    let mut votes = vec![0; rule.count()];
    // In a group of just 0 and 1, as in French, the form for 1 has to win.
    numbers.iter().for_each(|&n| votes[rule.form(n)] += if n == 0 { 1 } else { 2 });
    let mut forms: Vec<usize> = (0..rule.count()).filter(|&form| votes[form] > 0).collect();
    forms.sort_by_key(|&form| Reverse(votes[form]));
    forms
}
