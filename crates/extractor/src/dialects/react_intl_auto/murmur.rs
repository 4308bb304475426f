//! MurmurHash3 (x86, 32 bits, seed 0) as the plugin takes it: of the low byte of each UTF-16 unit.

pub(super) fn hash(text: &str) -> u32 {
    let bytes: Vec<u8> = text.encode_utf16().map(|unit| unit as u8).collect();
    let mut hash = 0_u32;
    for block in bytes.chunks(4) {
        let word = block.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte));
        hash ^= word.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593);
        if block.len() == 4 {
            hash = hash.rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64);
        }
    }
    hash ^= bytes.len() as u32;
    hash = (hash ^ hash >> 16).wrapping_mul(0x85eb_ca6b);
    hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
    hash ^ hash >> 16
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hashes_equal_the_plugins() {
        let hashes = ["Open door", "Hi {who}", "Größe", "Дверь 😀"].map(hash);
        assert_eq!(hashes, [2924952822, 3649569921, 3309808723, 1257716893]);
    }
}
