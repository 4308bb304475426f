//! The length of the longest common subsequence with many texts at once.
//!
//! The dynamic-programming table has a row for each byte of the query and a column for each byte of
//! a text. A cell differs from its neighbours by one at most, so it takes one bit, and [`Lanes`]
//! holds that bit for all the texts. Only a band around the diagonal through the last cell can lead
//! to a long subsequence, and the work stops when every text has too many mismatches on it.

use std::ops::ControlFlow;

use fearless_simd::{Level, Simd, dispatch};

use super::lanes::{Counters, Lanes, MAX_COUNT, Register, is_empty};

/// How many rows of the table are filled in one pass over the columns.
const ROWS: usize = 4;

/// Up to [`Lanes::COUNT`] texts of about the same length.
pub(super) struct SlicedTexts {
    lanes: Lanes,
    columns: usize,
    /// Where each byte value's row starts in `matches`. Those that no text has share an empty row.
    rows: [u32; 256],
    /// For each byte value and column, the texts that have it there.
    matches: Vec<Lanes>,
}

/// Takes a length and the lanes that have it, and says whether lower ones are still of interest.
pub(super) type Report<'a> = &'a mut dyn FnMut(usize, Lanes) -> ControlFlow<()>;

impl SlicedTexts {
    /// The longest text. A similar query is under three times as long, which [`Counters`] can count.
    pub const MAX_BYTES: usize = MAX_COUNT / 3;

    /// Each text comes with its lane. Texts that share a lane act as one that matches wherever any
    /// of them does, so its result is an upper bound of theirs.
    pub fn new<'a>(texts: impl Iterator<Item = (usize, &'a [u8])> + Clone) -> Self {
        let (mut lanes, mut columns, mut rows) = (Lanes::NONE, 0, [0; 256]);
        for (lane, text) in texts.clone() {
            lanes.insert(lane);
            columns = columns.max(text.len());
            text.iter().for_each(|&byte| rows[usize::from(byte)] = 1);
        }
        let mut end = columns;
        for row in rows.iter_mut().filter(|row| **row > 0) {
            *row = end as u32;
            end += columns;
        }
        let mut matches = vec![Lanes::NONE; end];
        for (lane, text) in texts {
            for (column, &byte) in text.iter().enumerate() {
                matches[rows[usize::from(byte)] as usize + column].insert(lane);
            }
        }
        Self { lanes, columns, rows, matches }
    }

    /// How many byte values a lane matches in a column, on average.
    pub fn bytes_per_column(&self) -> usize {
        let matches: usize = self.matches.iter().map(|lanes| lanes.len()).sum();
        matches / (self.lanes.len() * self.columns).max(1)
    }

    /// Reports the texts that share a subsequence of at least `needed` bytes with `query`, by its
    /// length and longest first. `scratch` only saves an allocation.
    pub fn common_lengths(
        &self,
        query: &[u8],
        needed: usize,
        scratch: &mut Vec<Lanes>,
        report: Report<'_>,
    ) {
        if needed <= query.len().min(self.columns) {
            scratch.resize(self.columns, Lanes::ALL);
            dispatch!(Level::new(), simd => fill_table(simd, self, query, needed, scratch, report));
        }
    }

    /// Divides `lanes` by how many of the `runs` of bytes their texts hold.
    pub fn count_runs(&self, lanes: Lanes, runs: &[&str]) -> Vec<(usize, Lanes)> {
        dispatch!(Level::new(), simd => count_runs(simd, self, lanes, runs))
    }

    #[inline(always)]
    fn row(&self, byte: u8) -> &[Lanes] {
        &self.matches[self.rows[usize::from(byte)] as usize..][..self.columns]
    }
}

#[inline(always)]
fn count_runs<S: Simd>(
    simd: S,
    sliced: &SlicedTexts,
    lanes: Lanes,
    runs: &[&str],
) -> Vec<(usize, Lanes)> {
    let none = Lanes::NONE.load(simd);
    let mut counters = Counters::new(simd, lanes, runs.len());
    for run in runs {
        let mut holders = none;
        for start in 0..(sliced.columns + 1).saturating_sub(run.len()) {
            let mut holding = !none;
            for (at, byte) in run.bytes().enumerate() {
                holding &= sliced.row(byte)[start + at].load(simd);
                if is_empty(holding) {
                    break;
                }
            }
            holders |= holding;
        }
        counters.add([holders, none, none, none]);
    }
    std::iter::from_fn(|| counters.take_lowest()).collect()
}

/// `level` has, for each column, the lanes whose value in the latest row equals the one to its left.
#[inline(always)]
fn fill_table<S: Simd>(
    simd: S,
    sliced: &SlicedTexts,
    query: &[u8],
    needed: usize,
    level: &mut [Lanes],
    report: Report<'_>,
) {
    let none = Lanes::NONE.load(simd);
    let columns = level.len();
    level.fill(Lanes::ALL);
    // Rows that match nothing go first, to make the passes come out even.
    let height = query.len().next_multiple_of(ROWS);
    let padding = height - query.len();
    let diagonal = height.min(columns);
    let mut misses = Counters::new(simd, sliced.lanes, diagonal - needed);
    for top in (0..height).step_by(ROWS) {
        let mut pass = Pass { simd, matches: [&[]; ROWS], rises: [none; ROWS] };
        for (row, matches) in pass.matches.iter_mut().enumerate() {
            let byte = (top + row).checked_sub(padding).map(|at| query[at]);
            let start = byte.map_or(0, |byte| sliced.rows[usize::from(byte)]);
            *matches = &sliced.matches[start as usize..][..columns];
        }
        // Further out, a subsequence would have skipped too much of the query or of the text.
        let mut column = (top + needed).saturating_sub(height);
        let end = columns.min(top + ROWS - padding + columns - needed);
        while column < end.min((top + columns).saturating_sub(height)) {
            pass.fill(column, &mut level[column]);
            column += 1;
        }
        let mut missed = [none; ROWS];
        for (row, missed) in missed.iter_mut().enumerate() {
            if top + row + columns >= height {
                *missed = pass.fill(column, &mut level[column])[row];
                column += 1;
            }
        }
        if !misses.add(missed) {
            return;
        }
        while column < end {
            pass.fill(column, &mut level[column]);
            column += 1;
        }
    }
    while let Some((count, lanes)) = misses.take_lowest()
        && report(diagonal - count, lanes).is_continue()
    {}
}

/// [`ROWS`] rows of the table, which are filled together from left to right.
struct Pass<'a, S: Simd> {
    simd: S,
    matches: [&'a [Lanes]; ROWS],
    /// For each row, the lanes in which the latest column is greater than in the row above.
    rises: [Register<S>; ROWS],
}

impl<S: Simd> Pass<'_, S> {
    /// Fills in a column. Returns the lanes in which each cell equals the one above and left of it.
    #[inline(always)]
    fn fill(&mut self, column: usize, level: &mut Lanes) -> [Register<S>; ROWS] {
        let mut flat = level.load(self.simd);
        let mut missed = [flat; ROWS];
        for (row, missed) in missed.iter_mut().enumerate() {
            let (matches, rises) = (self.matches[row][column].load(self.simd), self.rises[row]);
            *missed = flat & !(matches | rises);
            self.rises[row] = flat & (matches | rises);
            flat = rises | (flat & !matches);
        }
        *level = Lanes::store(flat);
        missed
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::lcs::Pattern;
    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn agrees_with_one_text_at_a_time(
            query in vec(0..4u8, 0..40),
            texts in vec(vec(0..3u8, 0..40), 1..=Lanes::COUNT),
            needed in 0..25usize,
        ) {
            let mut found = vec![None; texts.len()];
            let sliced = SlicedTexts::new(texts.iter().map(Vec::as_slice).enumerate());
            sliced.common_lengths(&query, needed, &mut Vec::new(), &mut |length, lanes| {
                lanes.iter().for_each(|lane| found[lane] = Some(length));
                ControlFlow::Continue(())
            });
            let pattern = Pattern::new(&query);
            let expected = texts.iter().map(|text| pattern.common_length(text, needed));
            prop_assert_eq!(found, expected.collect::<Vec<_>>());
        }
    }
}
