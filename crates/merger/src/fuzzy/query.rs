//! One msgid that needs a fuzzy match, and how much other msgids resemble it.

use std::cell::OnceCell;

use memchr::memmem;

use super::lcs::Pattern;

/// How many characters in a row a match must share with the query.
pub(super) const GRAM: usize = 4;

const CLASSES: usize = 64;

/// How often each class of bytes occurs in a text, up to 255.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Histogram([u8; CLASSES]);

impl Histogram {
    pub fn of(text: &str) -> Self {
        let mut counts = [0u8; CLASSES];
        for byte in text.bytes() {
            // Small letters, which are most of the text, each get a class to themselves.
            let class = usize::from(byte % 32 + if byte >= b'`' { 0 } else { 32 });
            counts[class] = counts[class].saturating_add(1);
        }
        Self(counts)
    }

    /// At least this many bytes of the two texts are in no common subsequence.
    #[inline]
    pub fn distance(&self, other: &Self) -> u32 {
        let mut distance = 0;
        for class in 0..CLASSES {
            distance += (i32::from(self.0[class]) - i32::from(other.0[class])).unsigned_abs();
        }
        distance
    }
}

/// Every run of [`GRAM`] characters in `text`.
pub(super) fn grams(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.char_indices().map(|(at, _)| at);
    let ends = starts.clone().chain([text.len()]).skip(GRAM);
    starts.zip(ends).map(|(start, end)| &text[start..end])
}

/// What is needed only for a search is worked out when one takes place.
pub(super) struct Query<'a> {
    pub text: &'a str,
    histogram: OnceCell<Histogram>,
    pattern: OnceCell<Pattern>,
}

impl<'a> Query<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, histogram: OnceCell::new(), pattern: OnceCell::new() }
    }

    pub fn histogram(&self) -> &Histogram {
        self.histogram.get_or_init(|| Histogram::of(self.text))
    }

    /// Whether the text is too short to hold a gram.
    pub fn is_short(&self) -> bool {
        grams(self.text).next().is_none()
    }

    /// The share of both texts' bytes that a longest common subsequence covers, if it is at least
    /// `floor`.
    pub fn similarity(&self, other: &str, floor: f64) -> Option<f64> {
        let total = self.text.len() + other.len();
        if total == 0 {
            return Some(1.0);
        }
        let pattern = self.pattern.get_or_init(|| Pattern::new(self.text.as_bytes()));
        let needed = (floor * total as f64 / 2.0) as usize;
        let common = pattern.common_length(other.as_bytes(), needed)?;
        Some((2 * common) as f64 / total as f64).filter(|&score| score >= floor)
    }

    /// Whether `other` may be a match at all.
    pub fn admits(&self, other: &str) -> bool {
        self.is_short() || self.shared_grams(other).next().is_some()
    }

    /// Of two equally similar texts, the one with the lower rank is the match.
    pub fn rank(&self, other: &str) -> usize {
        if self.is_short() { other.len() } else { usize::MAX - self.shared_grams(other).count() }
    }

    fn shared_grams(&self, other: &str) -> impl Iterator<Item = &str> {
        grams(self.text).filter(|gram| memmem::find(other.as_bytes(), gram.as_bytes()).is_some())
    }
}
