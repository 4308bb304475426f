//! Moves the forms of a plural entry into a catalog that has another plural rule.

use potkit_po_model::plural::{FormMap, PluralRule};
use potkit_po_model::{Message, Text, placeholder};

/// French and Spanish catalogs may or may not have a form for millions, which few messages use.
const MILLION: u64 = 1_000_000;

/// Lists plural forms for a new rule, so that each number keeps its text.
///
/// ```
/// use potkit_merger::FormMover;
/// use potkit_po_model::Message;
/// use potkit_po_model::plural::PluralRule;
///
/// let mut message = Message { plural: Some("cats".into()), ..Message::new("cat") };
/// message.translations = vec!["Katzen".into(), "Katze".into()];
/// let plural_first = PluralRule::new(2, "n == 1").unwrap();
/// FormMover::new(&plural_first, &PluralRule::default()).apply(&mut message);
/// assert_eq!(message.translations, ["Katze", "Katzen"]);
/// assert!(!message.is_fuzzy());
/// ```
#[derive(Debug, Clone)]
pub struct FormMover {
    map: FormMap,
    source_count: usize,
    target_count: usize,
    /// Whether the new rule tells apart numbers that had one form, and so wants a new text.
    splits_a_form: bool,
    /// Whether the rules have the same categories, though perhaps with other bounds.
    keeps_categories: bool,
}

impl FormMover {
    /// For forms that were written for `source`, and go into a catalog that has `target`.
    pub fn new(source: &PluralRule, target: &PluralRule) -> Self {
        let map =
            FormMap::one_to_one(source, target).unwrap_or_else(|| FormMap::new(source, target));
        let origins = map.apply(&Vec::from_iter(0..source.count()));
        let everyday = origins.into_iter().zip(target.numbers_by_form());
        let everyday =
            everyday.filter(|(_, numbers)| numbers.first().is_some_and(|&n| n < MILLION));
        let mut uses = vec![0; source.count()];
        everyday.for_each(|(origin, _)| uses[origin] += 1);
        let keeps_categories = map.substitutions().all(|(was, _)| uses[was] > 0);
        Self {
            splits_a_form: uses.iter().any(|&uses| uses > 1),
            keeps_categories,
            map,
            source_count: source.count(),
            target_count: target.count(),
        }
    }

    /// Gives a plural `message` the forms of the new rule. It becomes fuzzy if a number may now
    /// have a text that does not fit it.
    pub fn apply(&self, message: &mut Message) {
        if message.plural.is_none() {
            return;
        }
        let forms = &message.translations;
        let fits_its_rule = forms.len() == self.source_count;
        let is_sure = fits_its_rule
            && !self.splits_a_form
            && self
                .map
                .substitutions()
                .all(|(was, now)| self.can_replace(&forms[was], &forms[now]));
        if !is_sure && message.has_translation() {
            message.set_fuzzy(true);
        }
        if fits_its_rule {
            message.translations = self.map.apply(&message.translations);
        } else {
            message.translations.resize(self.target_count, Text::new());
        }
    }

    /// Within one category, "%d files" serves any number, but "no files" only its own.
    fn can_replace(&self, was: &str, now: &str) -> bool {
        let count = |text| placeholder::scan(text).count();
        was == now || self.keeps_categories && count(was) == count(now)
    }
}
