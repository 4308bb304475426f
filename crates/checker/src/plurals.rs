//! Which numbers take each form of a plural entry.

use potkit_po_model::Catalog;
use potkit_po_model::gnu::FormUsage;
use potkit_po_model::plural::Locale;

/// What the plural rule of a catalog means for its entries.
pub(crate) struct Plurals {
    declared_count: Option<usize>,
    numbers_by_form: Vec<Vec<u64>>,
}

impl Plurals {
    pub fn of(catalog: &Catalog, locale: Option<&Locale>) -> Self {
        let declared = catalog.declared_plural_rule().ok().flatten();
        let declared_count = declared.as_ref().map(|rule| rule.count());
        let rule = declared.or_else(|| locale?.plural_rule()).unwrap_or_default();
        Self { declared_count, numbers_by_form: rule.numbers_by_form() }
    }

    /// Some of the numbers that take `form`, ascending.
    pub fn numbers(&self, form: usize) -> &[u64] {
        self.numbers_by_form.get(form).map_or(&[], |numbers| numbers)
    }

    /// Whether `form` would be unclear without the number.
    pub fn needs_count(&self, form: usize) -> bool {
        self.numbers(form).len() >= FormUsage::MANY_NUMBERS || self.numbers_by_form.len() == 1
    }

    /// Whether a whole number takes `form`. The others are for fractions, and may stay empty.
    pub fn is_needed(&self, form: usize) -> bool {
        !self.numbers(form).is_empty()
    }

    /// The number of forms in the header's rule.
    pub fn declared_count(&self) -> Option<usize> {
        self.declared_count
    }
}
