//! One msgid that needs a fuzzy match, and how much other msgids resemble it.

use std::cell::OnceCell;

use memchr::memmem;

use super::cutoff_to_beat;
use super::lcs::Pattern;

/// How many characters in a row a match must share with the query.
const GRAM: usize = 4;

const CLASSES: usize = 64;

/// How often each class of bytes occurs in a text, up to 255.
#[repr(align(64))]
pub(super) struct Histogram([u8; CLASSES]);

impl Histogram {
    pub fn of(text: &str) -> Self {
        let mut counts = [0u8; CLASSES];
        for byte in text.bytes() {
            // Lower-case letters, which are most of the text, each get a class to themselves.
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

/// The [rank](Query::rank) of a text that holds this many of a query's grams.
pub(super) fn rank_of(shared: usize) -> Option<usize> {
    (shared > 0).then_some(usize::MAX - shared)
}

/// The histogram and the pattern are built lazily, since a cached ranking makes them needless.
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

    /// The share of both texts' bytes that a subsequence of `common` bytes covers, if the other
    /// text has `length` bytes.
    #[inline]
    pub fn score(&self, length: usize, common: usize) -> f64 {
        match self.text.len() + length {
            0 => 1.0,
            total => (2 * common) as f64 / total as f64,
        }
    }

    /// With a shorter common subsequence, a text of `length` bytes or more scores below `cutoff`.
    #[inline]
    pub fn needed(&self, length: usize, cutoff: f64) -> usize {
        // Rounds up, but not so eagerly that a score which equals the cutoff is ruled out.
        (cutoff * f64::from((self.text.len() + length) as u32) / 2.0 + 0.999_999) as u32 as usize
    }

    /// The length of the longest subsequence shared with `other`, unless it is below `needed`.
    pub fn common_length(&self, other: &str, needed: usize) -> Option<usize> {
        let pattern = self.pattern.get_or_init(|| Pattern::new(self.text.as_bytes()));
        pattern.common_length(other.as_bytes(), needed)
    }

    /// The score of `other`, if it is at least `cutoff`.
    pub fn similarity(&self, other: &str, cutoff: f64) -> Option<f64> {
        let common = self.common_length(other, self.needed(other.len(), cutoff))?;
        Some(self.score(other.len(), common)).filter(|&score| score >= cutoff)
    }

    /// The higher cutoff that the candidate `other` justifies, if any.
    pub fn cutoff_raised_by(&self, other: &str, cutoff: f64) -> Option<f64> {
        let raised = cutoff_to_beat(self.similarity(other, cutoff)?);
        (raised > cutoff && self.admits(other)).then_some(raised)
    }

    /// Whether `other` shares a gram with the query, as a match must unless the query has none.
    pub fn admits(&self, other: &str) -> bool {
        self.is_short() || self.shared_grams(other).next().is_some()
    }

    /// Of two equally similar texts, the one with the lower rank is the match. One that is not
    /// [admitted](Self::admits) has none.
    pub fn rank(&self, other: &str) -> Option<usize> {
        if self.is_short() {
            return Some(other.len());
        }
        rank_of(self.shared_grams(other).count())
    }

    fn shared_grams(&self, other: &str) -> impl Iterator<Item = &str> {
        let other = other.as_bytes();
        let runs: Vec<_> = other.array_windows().map(|&run| u32::from_ne_bytes(run)).collect();
        grams(self.text).filter(move |gram| match gram.as_bytes().try_into() {
            Ok(run) => runs.contains(&u32::from_ne_bytes(run)),
            Err(_) => memmem::find(other, gram.as_bytes()).is_some(),
        })
    }
}
