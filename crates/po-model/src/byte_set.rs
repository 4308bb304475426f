//! Finds bytes in texts that are about as long as a message.
//!
//! The `memchr` crate is quicker on long texts, but it picks its instructions at run time, and on a
//! few dozen bytes that takes longer than the search.

use wide::u8x16;

const LANES: usize = 16;

/// A few bytes to look for, sixteen places at a time.
///
/// ```
/// use potkit_po_model::ByteSet;
///
/// const ESCAPED: ByteSet<2> = ByteSet::of(b"\"\\").and_below(b' ');
/// assert_eq!(ESCAPED.find("Tab\t\"a\""), Some(3));
/// assert_eq!(ESCAPED.count("Tab\t\"a\""), 3);
/// ```
#[derive(Debug, Clone, Copy)]
pub struct ByteSet<const N: usize> {
    listed: [u8; N],
    below: u8,
}

impl<const N: usize> ByteSet<N> {
    /// The set of these bytes.
    pub const fn of(listed: &[u8; N]) -> Self {
        Self { listed: *listed, below: 0 }
    }

    /// This set, and every byte that is less than `limit`.
    #[must_use]
    pub const fn and_below(self, limit: u8) -> Self {
        Self { below: limit, ..self }
    }

    /// The offset of the first byte of `text` that is in the set.
    #[inline(always)]
    pub fn find(self, text: &(impl AsRef<[u8]> + ?Sized)) -> Option<usize> {
        let bytes = text.as_ref();
        let mut at = 0;
        while let Some(chunk) = bytes[at..].first_chunk() {
            let found = self.mask(*chunk);
            if found != 0 {
                return Some(at + found.trailing_zeros() as usize);
            }
            at += LANES;
        }
        let found = self.mask_of_end(bytes);
        (found != 0).then(|| at + found.trailing_zeros() as usize)
    }

    /// Whether any byte of `text` is in the set.
    #[inline(always)]
    pub fn occurs_in(self, text: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        self.find(text).is_some()
    }

    /// The offsets of all such bytes. Where they are many, as line ends are, this beats `memchr` on
    /// a text of any length.
    #[inline]
    pub fn find_all(self, bytes: &[u8]) -> impl Iterator<Item = usize> {
        // Four chunks at a time, since each change of chunk is a branch that is hard to predict.
        const BLOCK: usize = 4 * LANES;
        let (mut found, mut next) = (0_u64, 0);
        std::iter::from_fn(move || {
            while found == 0 {
                let rest = bytes.get(next..).filter(|rest| !rest.is_empty())?;
                found = match rest.first_chunk::<BLOCK>() {
                    Some(block) => self.mask_of_chunks(block),
                    None => {
                        let end = u64::from(self.mask_of_end(rest)) << (rest.len() / LANES * LANES);
                        self.mask_of_chunks(rest) | end
                    }
                };
                next += BLOCK;
            }
            let at = next - BLOCK + found.trailing_zeros() as usize;
            found &= found - 1;
            Some(at)
        })
    }

    /// How many bytes of `text` are in the set.
    #[inline]
    pub fn count(self, text: &(impl AsRef<[u8]> + ?Sized)) -> usize {
        let bytes = text.as_ref();
        let masks = bytes.as_chunks().0.iter().map(|&chunk| self.mask(chunk));
        masks.chain([self.mask_of_end(bytes)]).map(|mask| mask.count_ones() as usize).sum()
    }

    /// A bit for each byte of `chunk`.
    #[inline(always)]
    fn mask(self, chunk: [u8; LANES]) -> u32 {
        let chunk = u8x16::from_array(chunk);
        let mut found = chunk.simd_lt(u8x16::splat(self.below));
        for byte in self.listed {
            found |= chunk.simd_eq(u8x16::splat(byte));
        }
        found.to_bitmask()
    }

    /// A bit for each byte of the whole chunks, of which there are at most four.
    #[inline(always)]
    fn mask_of_chunks(self, bytes: &[u8]) -> u64 {
        let chunks = bytes.as_chunks().0.iter();
        chunks.rfold(0, |mask, &chunk| mask << LANES | u64::from(self.mask(chunk)))
    }

    /// A bit for each of the bytes that fill no whole chunk. Loads that overlap spare a loop.
    #[inline(always)]
    fn mask_of_end(self, bytes: &[u8]) -> u32 {
        const HALF: usize = LANES / 2;
        let rest = bytes.len() % LANES;
        if let Some(last) = bytes.last_chunk() {
            return self.mask(*last) >> (LANES - rest);
        }
        if let (Some(first), Some(last)) = (bytes.first_chunk::<HALF>(), bytes.last_chunk()) {
            let [first, last] = [first, last].map(|half| u128::from(u64::from_le_bytes(*half)));
            let halves = self.mask((first | last << 64).to_le_bytes());
            return halves & 0xFF | (halves >> HALF) << (rest - HALF);
        }
        #[expect(
            clippy::manual_contains,
            reason = "that calls memchr, which costs more than a few comparisons"
        )]
        let is_in_set = |byte: u8| byte < self.below || self.listed.iter().any(|&it| it == byte);
        bytes.iter().rfold(0, |mask, &byte| mask << 1 | u32::from(is_in_set(byte)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_are_found_at_every_place_of_every_length() {
        let set = ByteSet::of(b"$\xe2").and_below(b' ');
        for length in 0..140 {
            assert_eq!(set.find(&vec![0xff; length]), None);
            for (first, last) in (0..length).flat_map(|a| (a..length).map(move |b| (a, b))) {
                let mut text = vec![b' '; length];
                (text[first], text[last]) = ([b'$', 0xe2, 0x1f][first % 3], 0);
                assert_eq!(set.find(&text), Some(first));
                let all =
                    Vec::from_iter([first].into_iter().chain((first != last).then_some(last)));
                assert_eq!(set.count(&text), all.len());
                assert_eq!(Vec::from_iter(set.find_all(&text)), all);
            }
        }
    }
}
