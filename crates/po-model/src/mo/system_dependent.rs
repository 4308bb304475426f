//! C format strings that hold `<PRIu64>` and the like, which the C library fills in on loading.

use std::ops::Range;

use crate::Message;
use crate::directive::{Format, Role, formats_of};
use crate::gnu::GnuVersion;

/// The flag that asks glibc for the locale's own digits.
pub(super) const LOCAL_DIGITS: &str = "I";

/// A string cut at its system-dependent segments.
#[derive(Default)]
pub(super) struct Segmented<'a> {
    /// Each segment's name, after the text that precedes it.
    pub pieces: Vec<(String, &'a str)>,
    /// The text after the last segment.
    pub tail: String,
}

/// The common kinds of system, whose spelling 0.23 stores ready-made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WordSize {
    Bits32,
    Bits64,
}

impl<'a> Segmented<'a> {
    /// The key and value of `message`, if either depends on the system.
    pub fn of(message: &'a Message, version: GnuVersion) -> Option<[Self; 2]> {
        formats_of(&message.flags, version).find(|f| matches!(f, Format::C | Format::ObjC))?;
        let (mut key, mut value) = (Self::default(), Self::default());
        if let Some(context) = &message.context {
            key.tail = format!("{context}{}", char::from(super::CONTEXT_END));
        }
        key.append(&message.id, Role::Source, version);
        if let Some(plural) = &message.plural {
            key.tail.extend(["\0", plural]);
        }
        for (index, form) in message.translations.iter().enumerate() {
            value.tail.extend((index > 0).then_some('\0'));
            value.append(form, Role::Translation, version);
        }
        (!key.pieces.is_empty() || !value.pieces.is_empty()).then_some([key, value])
    }

    fn append(&mut self, text: &'a str, role: Role, version: GnuVersion) {
        let scan = Format::ObjC.scan(text, role, version).filter(|scan| scan.invalid.is_none());
        let mut done = 0;
        for Range { start, end } in scan.map(|scan| scan.system_dependent).unwrap_or_default() {
            let before = std::mem::take(&mut self.tail) + &text[done..start];
            self.pieces.push((before, text[start..end].trim_matches(['<', '>'])));
            done = end;
        }
        self.tail.push_str(&text[done..]);
    }

    pub fn segments(&self) -> impl Iterator<Item = &'a str> {
        self.pieces.iter().map(|&(_, name)| name)
    }

    /// The string as such a system spells it; none if only glibc can say.
    pub fn expand(&self, word_size: WordSize) -> Option<String> {
        let mut text = String::new();
        for (before, name) in &self.pieces {
            let (conversion, width) = name.strip_prefix("PRI")?.split_at(1);
            let is_64_bits = width.ends_with("64") || width == "MAX";
            let modifier = match word_size {
                WordSize::Bits32 if is_64_bits => "ll",
                WordSize::Bits64 if is_64_bits || width == "PTR" => "l",
                _ => "",
            };
            text.extend([before, modifier, conversion]);
        }
        Some(text + &self.tail)
    }
}
