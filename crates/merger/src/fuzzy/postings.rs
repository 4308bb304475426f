//! Finds the texts that may hold a given run of bytes.

use super::query::GRAM;

/// For each hash of [`GRAM`] bytes, the ascending numbers of the texts that hold such a run.
pub(super) struct Postings {
    hash_bits: u32,
    /// Where each hash's list starts in `texts`; one more marks the end.
    starts: Vec<u32>,
    texts: Vec<u32>,
}

impl Postings {
    pub fn new<'a>(all: impl DoubleEndedIterator<Item = (usize, &'a str)> + Clone) -> Self {
        let bytes: usize = all.clone().map(|(_, text)| text.len()).sum();
        let hash_bits = bytes.max(1).ilog2().clamp(10, 20) - 1;
        let hashes =
            |text: &'a str| text.as_bytes().array_windows().map(|&run| hash(run, hash_bits));
        let mut starts = vec![0; (1 << hash_bits) + 1];
        all.clone().flat_map(|(_, text)| hashes(text)).for_each(|hash| starts[hash] += 1);
        let mut end = 0;
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        // Filling each list from its end leaves `starts` at the beginnings.
        let mut texts = vec![0; end as usize];
        for (number, text) in all.rev() {
            for hash in hashes(text) {
                starts[hash] -= 1;
                texts[starts[hash] as usize] = number as u32;
            }
        }
        Self { hash_bits, starts, texts }
    }

    /// Every text that holds `run`, some more than once, and a few that do not.
    pub fn of(&self, run: [u8; GRAM]) -> &[u32] {
        let hash = hash(run, self.hash_bits);
        &self.texts[self.starts[hash] as usize..self.starts[hash + 1] as usize]
    }
}

fn hash(run: [u8; GRAM], bits: u32) -> usize {
    (u32::from_le_bytes(run).wrapping_mul(0x9E37_79B1) >> (32 - bits)) as usize
}
