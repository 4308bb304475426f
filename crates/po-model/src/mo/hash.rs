//! The hash table through which C's `gettext` finds a message.

/// The number of slots for `count` messages.
pub(super) fn table_size(count: usize) -> usize {
    match count {
        0 | 1 => 3,
        2 => 5,
        _ => ((count * 4 / 3) | 1..).step_by(2).find(|&odd| is_prime(odd)).unwrap_or(count),
    }
}

fn is_prime(odd: usize) -> bool {
    (3..=odd.isqrt()).step_by(2).all(|divisor| !odd.is_multiple_of(divisor))
}

/// A table of `size` slots, each 0 or the position of one of `keys`, counted from 1.
pub(super) fn table<'a>(keys: impl Iterator<Item = &'a [u8]>, size: usize) -> Vec<u32> {
    let mut slots = vec![0; size];
    for (position, key) in (1..).zip(keys) {
        let hash = hash(key) as usize;
        let (mut slot, step) = (hash % size, 1 + hash % (size - 2));
        while slots[slot] != 0 {
            slot += step;
            slot -= if slot >= size { size } else { 0 };
        }
        slots[slot] = position;
    }
    slots
}

fn hash(key: &[u8]) -> u32 {
    // The top four bits are folded back in; the next shift drops them, and so does the last mask.
    let hash = key.iter().fold(0_u32, |hash, &byte| {
        let hash = (hash << 4).wrapping_add(byte.into());
        hash ^ ((hash >> 24) & 0xF0)
    });
    hash & 0x0FFF_FFFF
}
