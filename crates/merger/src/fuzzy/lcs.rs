//! The length of the longest common subsequence, 64 bytes of one text at a time.
//!
//! One bit per byte of the pattern holds a row of the dynamic-programming table: a zero marks a
//! column where the length goes up by one.

/// How many bytes of the other text are read between two checks for an early exit.
const STRIDE: usize = 16;

/// A text prepared for comparison with many others.
pub(super) struct Pattern {
    length: usize,
    words: usize,
    /// For each byte value, `words` words with a bit at every place where it occurs.
    places: Vec<u64>,
}

impl Pattern {
    pub fn new(text: &[u8]) -> Self {
        let words = text.len().div_ceil(64).max(1);
        let mut places = vec![0; 256 * words];
        for (at, &byte) in text.iter().enumerate() {
            places[usize::from(byte) * words + at / 64] |= 1 << (at % 64);
        }
        Self { length: text.len(), words, places }
    }

    /// The length of the longest subsequence shared with `other`, unless it is below `needed`.
    pub fn common_length(&self, other: &[u8], needed: usize) -> Option<usize> {
        // A row of known size stays in registers.
        match self.words {
            1 => self.fill(&mut [!0; 1], other, needed),
            2 => self.fill(&mut [!0; 2], other, needed),
            3 => self.fill(&mut [!0; 3], other, needed),
            4 => self.fill(&mut [!0; 4], other, needed),
            words => self.fill(&mut vec![!0; words], other, needed),
        }
    }

    #[inline(always)]
    fn fill(&self, row: &mut [u64], other: &[u8], needed: usize) -> Option<usize> {
        let words = row.len();
        let places = &self.places[..256 * words];
        // Nothing can be ruled out until more bytes have been read than are allowed to mismatch.
        let mut stride = other.len().checked_sub(needed)? + STRIDE;
        let mut rest = other;
        loop {
            let (now, later) = rest.split_at(stride.min(rest.len()));
            for &byte in now {
                let places = &places[usize::from(byte) * words..][..words];
                let mut carry = false;
                // Without link-time optimisation, `zip` costs a call per byte here.
                #[allow(clippy::needless_range_loop)]
                for index in 0..words {
                    let (word, places) = (row[index], places[index]);
                    let sum;
                    (sum, carry) = word.carrying_add(word & places, carry);
                    row[index] = sum | (word & !places);
                }
            }
            // At best, all that is left of `other` matches the end of the pattern.
            let reachable = later.len().min(self.length);
            let at_most = zeros_below(row, self.length - reachable) + reachable;
            if at_most < needed {
                return None;
            }
            if later.is_empty() {
                return Some(at_most);
            }
            (rest, stride) = (later, STRIDE);
        }
    }
}

#[inline(always)]
fn zeros_below(row: &[u64], bits: usize) -> usize {
    let zeros = row.iter().enumerate().map(|(index, word)| {
        let wanted = bits.saturating_sub(index * 64).min(64) as u32;
        (!word).unbounded_shl(64 - wanted).count_ones() as usize
    });
    zeros.sum()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn by_table(a: &[u8], b: &[u8]) -> usize {
        let mut row = vec![0; b.len() + 1];
        for x in a {
            let above = row.clone();
            for (at, y) in b.iter().enumerate() {
                row[at + 1] = if x == y { above[at] + 1 } else { row[at].max(above[at + 1]) };
            }
        }
        row[b.len()]
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn agrees_with_the_plain_table(a in "[abc]{0,350}", b in "[abc]{0,350}") {
            let (pattern, other) = (Pattern::new(a.as_bytes()), b.as_bytes());
            let expected = by_table(a.as_bytes(), other);
            prop_assert_eq!(pattern.common_length(other, 0), Some(expected));
            prop_assert_eq!(pattern.common_length(other, expected), Some(expected));
            prop_assert_eq!(pattern.common_length(other, expected + 1), None);
        }
    }
}
