//! Puts the tables and strings of an MO file in their places.

use std::borrow::Cow;

use super::{LAST_PIECE, MAGIC, WriteOptions, hash};
use crate::ByteSet;

pub(super) const NUL: ByteSet<1> = ByteSet::of(b"\0");

const WORD: usize = 4;
const HEADER_WORDS: usize = 7;
/// What the header gains in a file with system-dependent strings.
const EXTRA_HEADER_WORDS: usize = 5;

/// A message that is the same on every system.
pub(super) struct Pair<'a> {
    key: Cow<'a, [u8]>,
    lookup_length: usize,
    value: Cow<'a, [u8]>,
}

impl<'a> Pair<'a> {
    pub fn new(key: Cow<'a, [u8]>, value: Cow<'a, [u8]>) -> Self {
        let lookup_length = NUL.find(&key).unwrap_or(key.len());
        Self { key, lookup_length, value }
    }

    /// The first bytes of the lookup key as a number, so that sorting seldom has to compare strings.
    fn prefix(&self) -> u64 {
        let mut prefix = [0; 8];
        prefix.iter_mut().zip(self.lookup_key()).for_each(|(slot, &byte)| *slot = byte);
        u64::from_be_bytes(prefix)
    }

    /// The key without the plural id.
    #[inline]
    fn lookup_key(&self) -> &[u8] {
        &self.key[..self.lookup_length]
    }
}

/// The first of `pairs` for each lookup key, sorted by that.
fn sorted<'p, 'a>(pairs: &'p [Pair<'a>]) -> Vec<&'p Pair<'a>> {
    let mut order: Vec<_> = pairs.iter().map(Pair::prefix).zip(0..).collect();
    let key = |&(_, index): &(u64, usize)| pairs[index].lookup_key();
    order.sort_unstable();
    for alike in order.chunk_by_mut(|a, b| a.0 == b.0) {
        alike.sort_by_key(key);
    }
    order.dedup_by(|a, b| a.0 == b.0 && key(a) == key(b));
    order.into_iter().map(|(_, index)| &pairs[index]).collect()
}

/// A system-dependent string.
#[derive(Default)]
pub(super) struct Template {
    /// All but the segments.
    pub text: Vec<u8>,
    /// How many bytes of the text precede each segment, and that segment's index.
    pub pieces: Vec<(usize, usize)>,
}

impl Template {
    fn descriptor_words(&self) -> usize {
        1 + 2 * (self.pieces.len() + 1)
    }
}

#[derive(Default)]
pub(super) struct Contents<'a> {
    pub pairs: Vec<Pair<'a>>,
    /// The names of the segments that the templates use.
    pub segments: Vec<&'a str>,
    /// Keys and values.
    pub templates: Vec<[Template; 2]>,
    /// Whether a template has the `I` flag, which old readers must not take for a macro.
    pub has_local_digits: bool,
}

/// The strings, which follow all tables.
struct StringArea<'a> {
    alignment: usize,
    end: usize,
    placed: Vec<(usize, &'a [u8])>,
}

impl<'a> StringArea<'a> {
    /// Finds room for `string` and its NUL, and gives its offset.
    fn place(&mut self, string: &'a [u8]) -> Option<usize> {
        let offset = self.end.checked_next_multiple_of(self.alignment)?;
        self.end = offset.checked_add(string.len() + 1)?;
        self.placed.push((offset, string));
        Some(offset)
    }
}

/// The file, unless its offsets do not fit in 32 bits.
pub(super) fn lay_out(contents: &Contents<'_>, options: &WriteOptions) -> Option<Vec<u8>> {
    let Contents { pairs, segments, templates, has_local_digits } = contents;
    let pairs = sorted(pairs);
    let has_templates = !templates.is_empty();
    let has_table = options.hash_table || has_templates;
    let slots = if has_table { hash::table_size(pairs.len() + templates.len()) } else { 0 };
    let ordered_templates =
        || (0..2).flat_map(|side| templates.iter().map(move |pair| &pair[side]));

    let keys_at = WORD * (HEADER_WORDS + if has_templates { EXTRA_HEADER_WORDS } else { 0 });
    let values_at = keys_at + 2 * WORD * pairs.len();
    let slots_at = values_at + 2 * WORD * pairs.len();
    let segments_at = slots_at + WORD * slots;
    let template_keys_at = segments_at + 2 * WORD * segments.len();
    let template_values_at = template_keys_at + WORD * templates.len();
    let descriptors_at = template_values_at + WORD * templates.len();
    let descriptor_words: usize = ordered_templates().map(Template::descriptor_words).sum();
    let strings_at = descriptors_at + WORD * descriptor_words;

    let revision = usize::from(*has_local_digits) << 16 | usize::from(has_templates);
    let mut words = Vec::with_capacity(strings_at / WORD);
    words.extend([MAGIC as usize, revision, pairs.len(), keys_at, values_at, slots, slots_at]);
    if has_templates {
        words.extend([segments.len(), segments_at]);
        words.extend([templates.len(), template_keys_at, template_values_at]);
    }
    let placed = Vec::with_capacity(2 * pairs.len());
    let mut strings = StringArea { alignment: options.alignment.max(1), end: strings_at, placed };
    for string in pairs.iter().map(|pair| &pair.key).chain(pairs.iter().map(|pair| &pair.value)) {
        words.extend([string.len(), strings.place(string)?]);
    }
    if has_table {
        let table = hash::table(pairs.iter().map(|pair| pair.lookup_key()), slots);
        words.extend(table.into_iter().map(|slot| slot as usize));
    }
    for name in segments {
        words.extend([name.len() + 1, strings.place(name.as_bytes())?]);
    }
    let mut descriptor_at = descriptors_at;
    for template in ordered_templates() {
        words.push(descriptor_at);
        descriptor_at += WORD * template.descriptor_words();
    }
    for template in ordered_templates() {
        words.push(strings.place(&template.text)?);
        words.extend(template.pieces.iter().flat_map(|&(length, segment)| [length, segment]));
        let before_tail: usize = template.pieces.iter().map(|&(length, _)| length).sum();
        words.extend([template.text.len() + 1 - before_tail, LAST_PIECE as usize]);
    }

    u32::try_from(strings.end).ok()?;
    let mut file = Vec::with_capacity(strings.end);
    file.extend(words.into_iter().flat_map(|word| options.byte_order.bytes(word as u32)));
    for (offset, string) in strings.placed {
        file.resize(offset, 0);
        file.extend_from_slice(string);
    }
    file.resize(strings.end, 0);
    Some(file)
}
