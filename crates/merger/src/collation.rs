//! The order in which JavaScript's tools sort a catalog.

use std::cmp::Ordering;
use std::sync::LazyLock;

use icu_collator::{Collator, CollatorBorrowed};

/// English has no rules of its own, so Unicode's root order is also that of `en-US`.
static ROOT: LazyLock<CollatorBorrowed<'static>> = LazyLock::new(|| {
    Collator::try_new(Default::default(), Default::default())
        .expect("the root collation is compiled in")
});

/// Compares two texts as `a.localeCompare(b)` and `Intl.Collator("en-US")` do in JavaScript.
///
/// Different texts can be equal in this order, so sort with a stable sort.
pub fn locale_compare(a: &str, b: &str) -> Ordering {
    ROOT.compare(a, b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_as_intl_collator_does() {
        let sorted = [
            "",
            " space",
            "_under",
            "(paren)",
            "{brace}",
            "#hash",
            "<0>",
            "😀",
            "10 up",
            "2 up",
            "a b",
            "A very",
            "ab",
            "Äpfel",
            "apple",
            "Apple",
            "Zoo",
            "яблоко",
            "林檎",
        ];
        let mut texts = sorted;
        texts.reverse();
        texts.sort_by(|a, b| locale_compare(a, b));
        assert_eq!(texts, sorted);
    }
}
