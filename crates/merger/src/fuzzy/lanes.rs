//! One bit for each of many texts, so that one instruction works on all of them.

use fearless_simd::prelude::*;
use fearless_simd::u64x4;

const WORDS: usize = 4;

/// [`Lanes`] in a vector register.
pub(super) type Register<S> = u64x4<S>;

/// A set of the numbers below [`Lanes::COUNT`], as wide as a vector register.
#[derive(Debug, Clone, Copy)]
#[repr(align(32))]
pub(super) struct Lanes([u64; WORDS]);

impl Lanes {
    pub const COUNT: usize = 64 * WORDS;
    pub const NONE: Self = Self([0; WORDS]);
    pub const ALL: Self = Self([!0; WORDS]);
    pub const FIRST: Self = Self([1, 0, 0, 0]);

    #[inline]
    pub fn insert(&mut self, lane: usize) {
        self.0[lane / 64] |= 1 << (lane % 64);
    }

    #[inline(always)]
    pub fn load<S: Simd>(self, simd: S) -> Register<S> {
        self.0.simd_into(simd)
    }

    #[inline(always)]
    pub fn store<S: Simd>(register: Register<S>) -> Self {
        Self(register.into())
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// In ascending order.
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let (index, word) = self.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
            let bit = word.trailing_zeros() as usize;
            *word &= *word - 1;
            Some(64 * index + bit)
        })
    }
}

impl FromIterator<usize> for Lanes {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let mut lanes = Self::NONE;
        numbers.into_iter().for_each(|lane| lanes.insert(lane));
        lanes
    }
}

#[inline(always)]
pub(super) fn is_empty<S: Simd>(lanes: Register<S>) -> bool {
    lanes.simd_eq(0).all_true()
}

const MAX_DIGITS: usize = 12;
pub(super) const MAX_COUNT: usize = (1 << MAX_DIGITS) - 1;

/// A bit-sliced counter for each lane. A lane drops out when its count passes the limit.
pub(super) struct Counters<S: Simd> {
    /// The binary digits, lowest first. They start at an offset, so that passing the limit overflows.
    digits: [Register<S>; MAX_DIGITS],
    width: usize,
    start: usize,
    remaining: Register<S>,
}

impl<S: Simd> Counters<S> {
    /// The `limit` is at most [`MAX_COUNT`].
    #[inline(always)]
    pub fn new(simd: S, lanes: Lanes, limit: usize) -> Self {
        let width = limit.max(2).ilog2() as usize + 1;
        let start = (1 << width) - 1 - limit;
        let mut digits = [Lanes::NONE.load(simd); MAX_DIGITS];
        for (place, digit) in digits[..width].iter_mut().enumerate() {
            *digit = Register::splat(simd, ((start >> place) as u64 & 1).wrapping_neg());
        }
        Self { digits, width, start, remaining: lanes.load(simd) }
    }

    /// Adds one to a lane for each set that contains it. Returns whether any lane remains.
    #[inline(always)]
    pub fn add(&mut self, [a, b, c, d]: [Register<S>; 4]) -> bool {
        let twos = [add_two(&mut self.digits[0], a, b), add_two(&mut self.digits[0], c, d)];
        let mut carry = add_two(&mut self.digits[1], twos[0], twos[1]);
        for digit in &mut self.digits[2..self.width] {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
        self.remaining &= !carry;
        !is_empty(self.remaining)
    }

    /// Removes the lanes with the lowest count, and returns both.
    #[inline(always)]
    pub fn take_lowest(&mut self) -> Option<(usize, Lanes)> {
        if is_empty(self.remaining) {
            return None;
        }
        let (mut lanes, mut count) = (self.remaining, 0);
        for &digit in self.digits[..self.width].iter().rev() {
            count *= 2;
            if is_empty(lanes & !digit) { count += 1 } else { lanes &= !digit }
        }
        self.remaining &= !lanes;
        Some((count - self.start, Lanes::store(lanes)))
    }
}

/// A full adder: adds two bits to a binary digit, and returns the carry.
#[inline(always)]
fn add_two<S: Simd>(digit: &mut Register<S>, a: Register<S>, b: Register<S>) -> Register<S> {
    let carry = (a & b) | (*digit & (a ^ b));
    *digit ^= a ^ b;
    carry
}
