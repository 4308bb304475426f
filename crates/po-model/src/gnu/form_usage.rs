//! Which plural forms GNU allows to leave an argument out.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::range_of;
use crate::Message;
use crate::plural::PluralRule;

/// How many numbers take each form of a plural rule.
#[derive(Debug, Clone, Default)]
pub struct FormUsage {
    rule: PluralRule,
    samples_by_form: OnceLock<Vec<usize>>,
}

impl FormUsage {
    /// GNU tries a formula on the numbers up to this one.
    pub const LAST_SAMPLE: u32 = 1000;

    /// A form that fewer numbers take can spell them out: "a file", "both files".
    pub const MANY_NUMBERS: usize = 5;

    /// The usage of the forms of `rule`. It is worked out when it is first needed.
    pub fn new(rule: PluralRule) -> Self {
        Self { rule, samples_by_form: OnceLock::new() }
    }

    /// Whether `form` of `message` stands for so many numbers that it needs every argument. One
    /// that stands for few, such as "one file", may leave the count out.
    pub fn serves_many_numbers(&self, message: &Message, form: usize) -> bool {
        let samples = self.samples_by_form.get_or_init(|| self.count(0..=Self::LAST_SAMPLE));
        samples.get(form).is_some_and(|&samples| samples >= Self::MANY_NUMBERS)
            && range_of(&message.flags).is_none_or(|range| self.count(range)[form] > 1)
    }

    /// How many of the first `numbers` take each form.
    fn count(&self, numbers: RangeInclusive<u32>) -> Vec<usize> {
        let mut counts = vec![0; self.rule.count()];
        let samples = numbers.take(Self::LAST_SAMPLE as usize + 1);
        samples.flat_map(|n| self.rule.try_form(n.into())).for_each(|form| counts[form] += 1);
        counts
    }
}
