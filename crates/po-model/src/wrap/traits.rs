//! The line-break class and the width of each character, as each GNU release sees them.

use std::sync::OnceLock;

use icu_properties::props::{
    BidiClass, BinaryProperty, EastAsianWidth, EnumeratedProperty, ExtendedPictographic,
    GeneralCategory, LineBreak,
};

use super::exceptions::{Exceptions, IN_0_21, IN_0_23};
use crate::encoding::Charset;
use crate::gnu::GnuVersion;

/// The classes of Unicode's line-breaking algorithm (UAX #14), by their short names, and the
/// characters that its rules single out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[rustfmt::skip]
pub(super) enum Class {
    Ai, Ak, Al, Ap, As, B2, Ba, Bb, Bk, Cl, Cm, Cp, Eb, Em, Ex, Gl, H2, H3, Hl, Hy, Id, In, Is, Jl,
    Jt, Jv, Ns, Nu, Op, Po, Pr, Qu, Ri, Sp, Sy, Vf, Vi, Wj, Zw, Zwj,
    /// `«` and other initial quotes.
    OpenQuote,
    /// `»` and other final quotes.
    CloseQuote,
    /// U+2010.
    Hyphen,
    /// `<`.
    Less,
    /// U+25CC.
    DottedCircle,
}

/// What wrapping needs to know of a character.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Traits {
    pub class: Class,
    /// Columns on a terminal.
    pub width: u8,
    /// Whether it is a wide, fullwidth or halfwidth character.
    pub is_east_asian: bool,
}

impl Traits {
    pub const fn new(class: Class, width: u8) -> Self {
        Self { class, width, is_east_asian: false }
    }

    pub const fn east_asian(class: Class, width: u8) -> Self {
        Self { class, width, is_east_asian: true }
    }
}

const BLOCK: usize = 128;
/// Characters beyond the first two planes are too rare to cache.
const KEPT_BLOCKS: usize = 0x20000 / BLOCK;
type Blocks = [OnceLock<Box<[Traits; BLOCK]>>; KEPT_BLOCKS];

/// What a file's charset means for the characters beyond ASCII.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    /// Unicode's data applies.
    Unicode,
    /// In the older Chinese, Japanese and Korean charsets, nearly all of them are wide.
    Cjk,
    /// GNU does not know the charset by its name, and takes each of its bytes for a `?`.
    Bytes(Charset),
}

/// Looks characters up for one release and one kind of charset.
#[derive(Debug, Clone, Copy)]
pub(super) struct Characters {
    pub version: GnuVersion,
    pub measure: Measure,
}

impl Characters {
    #[inline]
    pub fn get(self, character: char) -> Traits {
        static BLOCKS_0_21: Blocks = [const { OnceLock::new() }; KEPT_BLOCKS];
        static BLOCKS_0_23: Blocks = [const { OnceLock::new() }; KEPT_BLOCKS];
        let blocks = if self.version == GnuVersion::V0_21 { &BLOCKS_0_21 } else { &BLOCKS_0_23 };
        let (block, offset) = (character as usize / BLOCK, character as usize % BLOCK);
        let mut traits = match blocks.get(block) {
            Some(kept) => {
                kept.get_or_init(|| Box::new(look_up(block * BLOCK, self.version)))[offset]
            }
            None => look_up::<1>(character as usize, self.version)[0],
        };
        if self.measure != Measure::Unicode && !character.is_ascii() {
            traits = self.measure.adjust(character, traits);
        }
        if traits.class == Class::Ai {
            traits.class = Class::Al;
        }
        traits
    }
}

impl Measure {
    #[cold]
    fn adjust(self, character: char, mut traits: Traits) -> Traits {
        if let Self::Bytes(charset) = self {
            let bytes = charset.encode(character.encode_utf8(&mut [0; 4])).map_or(1, |it| it.len());
            return Traits::new(Class::Ex, bytes as u8);
        }
        if traits.class == Class::Ai {
            traits.class = Class::Id;
        }
        if traits.width == 1 && character != '₩' && ('\u{A1}'..='\u{FF60}').contains(&character) {
            traits.width = 2;
        }
        traits
    }
}

/// The traits of `N` code points from `first`.
#[cold]
fn look_up<const N: usize>(first: usize, version: GnuVersion) -> [Traits; N] {
    let first = first as u32;
    let mut block = std::array::from_fn(|offset| {
        from_unicode(char::from_u32(first + offset as u32).unwrap_or_default())
    });
    apply(IN_0_23, first, &mut block);
    if version == GnuVersion::V0_21 {
        block.iter_mut().for_each(|traits| traits.class = before_unicode_15(traits.class));
        apply(IN_0_21, first, &mut block);
    }
    block
}

fn apply(exceptions: Exceptions, first: u32, block: &mut [Traits]) {
    let last = first + block.len() as u32 - 1;
    for (traits, ranges) in exceptions {
        for range in *ranges {
            for code in first.max(*range.start())..=last.min(*range.end()) {
                block[(code - first) as usize] = *traits;
            }
        }
    }
}

fn before_unicode_15(class: Class) -> Class {
    match class {
        Class::OpenQuote | Class::CloseQuote => Class::Qu,
        Class::Less | Class::DottedCircle | Class::Ak | Class::Ap | Class::As => Class::Al,
        Class::Hyphen => Class::Ba,
        Class::Vf | Class::Vi => Class::Cm,
        other => other,
    }
}

fn from_unicode(character: char) -> Traits {
    let category = GeneralCategory::for_char(character);
    let class = class_of(character, category);
    let form = EastAsianWidth::for_char(character);
    let is_wide = matches!(form, EastAsianWidth::Wide | EastAsianWidth::Fullwidth);
    let is_invisible = matches!(category, GeneralCategory::Control | GeneralCategory::Format)
        || matches!(class, Class::Jv | Class::Jt)
        || BidiClass::for_char(character) == BidiClass::NonspacingMark;
    let width = if is_invisible { 0 } else { 1 + u8::from(is_wide) };
    Traits { class, width, is_east_asian: is_wide || form == EastAsianWidth::Halfwidth }
}

fn class_of(character: char, category: GeneralCategory) -> Class {
    use LineBreak as Lb;
    let is_future_emoji =
        || category == GeneralCategory::Unassigned && ExtendedPictographic::for_char(character);
    match Lb::for_char(character) {
        _ if character == '<' => Class::Less,
        _ if character == '\u{2010}' => Class::Hyphen,
        _ if character == '\u{25CC}' => Class::DottedCircle,
        Lb::Quotation if category == GeneralCategory::InitialPunctuation => Class::OpenQuote,
        Lb::Quotation if category == GeneralCategory::FinalPunctuation => Class::CloseQuote,
        Lb::Ideographic if is_future_emoji() => Class::Eb,
        Lb::Aksara => Class::Ak,
        Lb::AksaraPrebase => Class::Ap,
        Lb::AksaraStart => Class::As,
        Lb::Ambiguous => Class::Ai,
        Lb::BreakAfter | Lb::UnambiguousHyphen => Class::Ba,
        Lb::BreakBefore => Class::Bb,
        Lb::BreakBoth => Class::B2,
        Lb::BreakSymbols => Class::Sy,
        Lb::CloseParenthesis => Class::Cp,
        Lb::ClosePunctuation => Class::Cl,
        Lb::CombiningMark => Class::Cm,
        Lb::EBase => Class::Eb,
        Lb::EModifier => Class::Em,
        Lb::Exclamation => Class::Ex,
        Lb::Glue => Class::Gl,
        Lb::H2 => Class::H2,
        Lb::H3 => Class::H3,
        Lb::HebrewLetter => Class::Hl,
        Lb::Hyphen => Class::Hy,
        Lb::Ideographic | Lb::ContingentBreak => Class::Id,
        Lb::InfixNumeric => Class::Is,
        Lb::Inseparable => Class::In,
        Lb::JL => Class::Jl,
        Lb::JT => Class::Jt,
        Lb::JV => Class::Jv,
        Lb::MandatoryBreak | Lb::CarriageReturn | Lb::LineFeed | Lb::NextLine => Class::Bk,
        Lb::Nonstarter | Lb::ConditionalJapaneseStarter => Class::Ns,
        Lb::Numeric => Class::Nu,
        Lb::OpenPunctuation => Class::Op,
        Lb::PostfixNumeric => Class::Po,
        Lb::PrefixNumeric => Class::Pr,
        Lb::Quotation => Class::Qu,
        Lb::RegionalIndicator => Class::Ri,
        Lb::Space => Class::Sp,
        Lb::Virama => Class::Vi,
        Lb::ViramaFinal => Class::Vf,
        Lb::WordJoiner => Class::Wj,
        Lb::ZWJ => Class::Zwj,
        Lb::ZWSpace => Class::Zw,
        _ => Class::Al,
    }
}
