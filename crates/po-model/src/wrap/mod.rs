//! Breaks a quoted string into lines where GNU gettext does.
//!
//! ```
//! use potkit_po_model::po::Style;
//! use potkit_po_model::{Flags, wrap};
//!
//! let (mut out, style) = (String::new(), Style { width: 20, ..Style::default() });
//! wrap::write_string(&mut out, "", "msgid", "Say \"when\" to stop", &Flags::default(), &style);
//! assert_eq!(out, "msgid \"\"\n\"Say \\\"when\\\" to \"\n\"stop\"\n");
//! ```

mod breaks;
mod escape;
mod exceptions;
mod pairs;
mod traits;

use crate::Flags;
use crate::directive::{Role, formats_of};
use crate::encoding::Charset;
use crate::po::Style;
use breaks::{Break, Breaker};
use escape::Escaped;
use traits::Characters;
pub(crate) use traits::Measure;

const TAB_STOP: usize = 8;

/// Appends `keyword "value"`, each line starting with `mark`.
///
/// Of the entry's `flags`, `no-wrap` keeps long lines whole, and the first format flag does the
/// same for the directives of that format.
pub fn write_string(
    out: &mut String,
    mark: &str,
    keyword: &str,
    value: &str,
    flags: &Flags,
    style: &Style,
) {
    Page::new(style).write(out, mark, keyword, value, flags);
}

/// A style, and the settings that only GNU's options give.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Page<'a> {
    pub style: &'a Style,
    /// Aligns strings at the first tab stop after the keyword and this many more columns.
    pub indent: Option<usize>,
    /// Writes all but printable ASCII as octal bytes of this charset.
    pub octal: Option<Charset>,
    pub measure: Measure,
}

impl<'a> Page<'a> {
    pub fn new(style: &'a Style) -> Self {
        Self { style, indent: None, octal: None, measure: Measure::Unicode }
    }

    /// See [`write_string`].
    pub fn write(&self, out: &mut String, mark: &str, keyword: &str, value: &str, flags: &Flags) {
        // The columns at which the opening quote stands, on the keyword's line and on later ones.
        let named = mark.len() + keyword.len();
        let (first, later) = match self.indent {
            Some(extra) => ((named + extra + 1).next_multiple_of(TAB_STOP), TAB_STOP),
            None => (named + 1, mark.len()),
        };
        let wraps = self.style.wrap && !flags.contains("no-wrap");
        let room = if wraps { self.style.width.saturating_sub(later + 2) } else { usize::MAX };
        let mut lines = Lines { out, mark, keyword: Some(keyword), first, later };
        // No character is wider than its bytes are many.
        let is_short = |text: &str, used: usize| text.len() + used <= room;
        let mut used = first - later;
        if self.octal.is_none() && is_short(value, used) && escape::is_plain(value) {
            return lines.push(value);
        }
        let role = if keyword.starts_with("msgstr") { Role::Translation } else { Role::Source };
        let format = formats_of(flags, self.style.version).next().filter(|_| wraps);
        let unbreakable = format.map(|it| it.unbreakable_ranges(value, role, self.style.version));
        let (mut escaped, mut offset) = (Escaped::default(), 0);
        for segment in value.split_inclusive('\n') {
            escaped.set(segment, offset, unbreakable.as_deref().unwrap_or_default(), self.octal);
            let cuts = |used| {
                let is_long = !is_short(&escaped.text, used);
                is_long.then(|| self.cuts(&escaped, used, room)).into_iter().flatten()
            };
            if offset == 0 && self.indent.is_none() {
                if segment.len() == value.len() && used <= room && cuts(used).next().is_none() {
                    return lines.push(&escaped.text);
                }
                lines.push("");
                used = 0;
            }
            let mut start = 0;
            for end in cuts(used) {
                lines.push(&escaped.text[start..end]);
                start = end;
            }
            lines.push(&escaped.text[start..]);
            (offset, used) = (offset + segment.len(), 0);
        }
        if value.is_empty() {
            lines.push("");
        }
    }

    /// The offsets at which to cut `line`, if `used` of the `room` columns are taken at its start.
    /// Each line gets as many unbreakable pieces as fit, and at least one.
    fn cuts(&self, line: &Escaped, used: usize, room: usize) -> impl Iterator<Item = usize> {
        let characters = Characters { version: self.style.version, measure: self.measure };
        let mut breaker = Breaker::new(characters);
        // Where the current piece starts, if a cut may be made there.
        let mut piece_start = None;
        let (mut column, mut piece_width) = (used, 0);
        let mut rest = line.text.chars();
        std::iter::from_fn(move || {
            loop {
                let (at, character) = (line.text.len() - rest.as_str().len(), rest.next()?);
                let traits = characters.get(character);
                let verdict = breaker.next(traits, rest.as_str());
                match if line.joined[at] { Break::Never } else { verdict } {
                    Break::Never => {}
                    Break::Allowed => {
                        (piece_start, column, piece_width) = (Some(at), column + piece_width, 0);
                    }
                    Break::Restart => {
                        (piece_start, column, piece_width) = (None, 0, 0);
                        continue;
                    }
                }
                piece_width += usize::from(traits.width);
                if character.is_ascii_alphabetic() {
                    let letters = breaker.pass_letters(rest.as_str());
                    piece_width += letters;
                    rest = rest.as_str()[letters..].chars();
                }
                if let Some(cut) = piece_start.take_if(|_| column + piece_width > room) {
                    column = 0;
                    return Some(cut);
                }
            }
        })
    }
}

/// Writes the lines of one field.
struct Lines<'a> {
    out: &'a mut String,
    mark: &'a str,
    /// Until the first line is written.
    keyword: Option<&'a str>,
    first: usize,
    later: usize,
}

impl Lines<'_> {
    #[inline]
    fn push(&mut self, escaped: &str) {
        let (keyword, column) = self.keyword.take().map_or(("", self.later), |it| (it, self.first));
        self.out.push_str(self.mark);
        self.out.push_str(keyword);
        self.out.extend(std::iter::repeat_n(' ', column - self.mark.len() - keyword.len()));
        self.out.push('"');
        self.out.push_str(escaped);
        self.out.push_str("\"\n");
    }
}
