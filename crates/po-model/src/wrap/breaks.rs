//! Finds the places where a line may break, by the rules that each GNU release follows.
//!
//! They are those of UAX #14, whose rule numbers appear here, with GNU's departures from it.

use super::pairs::{breaks_after_spaces, breaks_directly, is_quote};
use super::traits::Class::{self, *};
use super::traits::{Characters, Traits};
use crate::gnu::GnuVersion;

/// What may happen before a character.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Break {
    Never,
    Allowed,
    /// The character is a line separator. GNU counts columns afresh, but writes no new line.
    Restart,
}

/// The start of the text acts as the end of a line.
const START: Traits = Traits::new(Bk, 0);

/// Takes the characters of a text in order.
pub(super) struct Breaker {
    characters: Characters,
    /// The last character that is neither a space nor attached to the one before it.
    left: Traits,
    /// What stood before `left`, which may be a space.
    before_left: Traits,
    /// Whether spaces follow `left`.
    spaced: bool,
    /// The classes of the last two characters of any kind, the nearer one first.
    recent: [Class; 2],
    /// Whether the text up to `left` ends in digits and separators, and perhaps a closing bracket.
    in_number: bool,
    /// Whether an odd number of regional indicators came last.
    in_flag: bool,
}

impl Breaker {
    pub fn new(characters: Characters) -> Self {
        let (left, before_left, recent) = (START, START, [Bk; 2]);
        Self {
            characters,
            left,
            before_left,
            spaced: false,
            recent,
            in_number: false,
            in_flag: false,
        }
    }

    /// What may happen before the next character, which `rest` follows.
    #[inline]
    pub fn next(&mut self, right: Traits, rest: &str) -> Break {
        let verdict = match right.class {
            Sp => {
                self.spaced = true;
                Break::Never
            }
            // The commonest case by far: the inside of a word.
            Al if self.left.class == Al && !self.spaced => {
                (self.before_left, self.left) = (self.left, right);
                Break::Never
            }
            Cm | Zwj => self.mark(right, rest),
            Bk => {
                self.advance(right);
                Break::Restart
            }
            class => {
                let allowed = class != Zw && self.allows(right, rest);
                self.advance(right);
                if allowed { Break::Allowed } else { Break::Never }
            }
        };
        self.in_flag = right.class == Ri && !self.in_flag;
        self.recent = [right.class, self.recent[0]];
        verdict
    }

    /// After an ASCII letter, takes those that `rest` starts with, and says how many they are. No
    /// line breaks among them.
    #[inline]
    pub fn pass_letters(&mut self, rest: &str) -> usize {
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        if letters > 0 {
            (self.before_left, self.recent) = (self.left, [Al; 2]);
        }
        letters
    }

    /// A combining mark joins the character before it, or else acts as a letter (LB9, LB10).
    fn mark(&mut self, mark: Traits, rest: &str) -> Break {
        let letter = Traits { class: Al, ..mark };
        if matches!(self.left.class, Bk | Zw) || self.spaced {
            if self.left.class == Bk {
                self.advance(letter);
            } else if self.characters.version == GnuVersion::V0_21 || self.allows(letter, rest) {
                self.advance(letter);
                return Break::Allowed;
            } else {
                self.spaced = false;
                self.left.is_east_asian = mark.is_east_asian;
            }
        }
        Break::Never
    }

    fn advance(&mut self, right: Traits) {
        let continues_number =
            self.in_number && !self.spaced && !matches!(self.left.class, Cl | Cp);
        self.in_number =
            right.class == Nu || continues_number && matches!(right.class, Sy | Is | Cl | Cp);
        self.before_left = if self.spaced { Traits::new(Sp, 1) } else { self.left };
        (self.left, self.spaced) = (right, false);
    }

    fn allows(&self, right: Traits, rest: &str) -> bool {
        let (left, version) = (self.left.class, self.characters.version);
        if matches!(left, Bk | Zw) {
            return left == Zw;
        }
        if self.recent[0] == Zwj {
            return false;
        }
        let in_context = match version {
            GnuVersion::V0_21 => matches!(self.recent, [Hy | Ba, Hl]).then_some(false),
            _ if self.spaced => self.rule_after_spaces(right.class, rest),
            _ => self.rule_without_spaces(right, rest),
        };
        in_context.unwrap_or_else(|| match self.spaced {
            true => breaks_after_spaces(left, right.class, version),
            false if right.class == Ri && self.in_flag => false,
            false => breaks_directly(left, right.class, right.is_east_asian, version),
        })
    }

    /// The verdict of a rule of 0.23 that looks beyond two characters, if one applies.
    fn rule_after_spaces(&self, right: Class, rest: &str) -> Option<bool> {
        if right == Is && self.ahead(rest, 0).class == Nu {
            return Some(true); // LB15c
        }
        let opens_quotation = self.left.class == OpenQuote
            && (matches!(self.before_left.class, Bk | Op | Gl | Sp | Zw)
                || is_quote(self.before_left.class));
        let closes_quotation = right == CloseQuote && {
            let next = self.ahead(rest, 0).class;
            matches!(next, Sp | Gl | Wj | Cl | Cp | Ex | Is | Sy | Bk | Zw) || is_quote(next)
        };
        (opens_quotation || closes_quotation).then_some(false) // LB15a, LB15b
    }

    /// The same, where no space precedes `right`.
    fn rule_without_spaces(&self, right: Traits, rest: &str) -> Option<bool> {
        let ahead = |count| self.ahead(rest, count);
        let is_aksara = |class| matches!(class, Ak | As | DottedCircle);
        let joins = match (self.before_left.class, self.left.class, right.class) {
            // LB20a
            (Bk | Sp | Zw | Gl, Hy | Hyphen, Al | Less | DottedCircle) => true,
            // LB21a
            (Hl, Hy | Hyphen | Ba, class) => class != Hl && !self.left.is_east_asian,
            // LB25
            (_, Sy | Is | Cl | Cp, Pr | Po) | (_, Sy, Nu) => self.in_number,
            (_, Pr | Po, Op) => {
                ahead(0).class == Nu || (ahead(0).class, ahead(1).class) == (Is, Nu)
            }
            // LB28a
            (before, Vi, Ak | DottedCircle) => is_aksara(before),
            (_, left, class) => is_aksara(left) && is_aksara(class) && ahead(0).class == Vf,
        };
        // LB19a
        let quotes_east_asian = match (self.left.class, right.class) {
            (Op, _) => false,
            (_, OpenQuote) => self.left.is_east_asian && ahead(0).is_east_asian,
            (CloseQuote, Cl | Ex | Ba | Ns | In) => false,
            (CloseQuote, _) => self.before_left.is_east_asian && right.is_east_asian,
            _ => false,
        };
        (joins || quotes_east_asian).then_some(!joins)
    }

    fn ahead(&self, rest: &str, count: usize) -> Traits {
        rest.chars().nth(count).map_or(START, |character| self.characters.get(character))
    }
}
