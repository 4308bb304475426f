//! Whether a translation can be given the arguments of its source text.

use std::cmp::Ordering;

use super::{Argument, ArgumentKey, ArgumentType, Format, Role, Scan};
use crate::gnu::GnuVersion;

/// How closely a translation must follow its source text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    /// It uses the same arguments.
    Same,
    /// It may leave arguments out, as the form for "one" often does.
    MayOmit,
}

impl Format {
    /// Says, in GNU's words, how `translation` does not fit `source`.
    ///
    /// Anything fits a source text that is itself invalid. `None` means that potkit has no
    /// scanner for this format, so nothing was checked.
    pub fn compare(
        self,
        source: &str,
        translation: &str,
        strictness: Strictness,
        version: GnuVersion,
    ) -> Option<Vec<String>> {
        let source = self.scan(source, Role::Source, version)?;
        let translation = self.scan(translation, Role::Translation, version)?;
        let comparison = Comparison { format: self, strictness, is_plural: false, form: 0 };
        Some(comparison.faults(&source, &translation))
    }
}

pub(super) struct Comparison {
    pub format: Format,
    pub strictness: Strictness,
    pub is_plural: bool,
    pub form: usize,
}

/// An argument that only one of the two strings has.
enum Unmatched<'a> {
    Added(ArgumentKey<'a>),
    Omitted(ArgumentKey<'a>),
}

impl Comparison {
    pub fn faults(&self, source: &Scan<'_>, translation: &Scan<'_>) -> Vec<String> {
        if source.invalid.is_some() {
            return Vec::new();
        }
        if let Some(reason) = &translation.invalid {
            let ((id, string), title) = (self.names(), self.format.title());
            return vec![format!(
                "'{string}' is not a valid {title} format string, unlike '{id}'. Reason: {reason}"
            )];
        }
        if translation.is_elaborate && !source.is_elaborate {
            let (id, string) = self.names();
            return vec![format!(
                "'{id}' is a simple format string, but '{string}' is not: it contains an 'L' flag \
                 or a double-digit argument number"
            )];
        }
        let (source, translation) = (&source.arguments[..], &translation.arguments[..]);
        if source == translation {
            return Vec::new();
        }
        match self.format {
            Format::C | Format::ObjC | Format::QtPlural => {
                self.as_lists(source, translation, self.strictness)
            }
            Format::Python => self.python(source, translation),
            _ => self.by_key(source, translation).into_iter().collect(),
        }
    }

    fn names(&self) -> (&'static str, String) {
        if self.is_plural {
            ("msgid_plural", format!("msgstr[{}]", self.form))
        } else {
            ("msgid", "msgstr".to_owned())
        }
    }

    fn python(&self, source: &[Argument<'_>], translation: &[Argument<'_>]) -> Vec<String> {
        let expects = |arguments: &[Argument<'_>]| match arguments.first()?.key {
            ArgumentKey::Name(_) => Some("mapping"),
            ArgumentKey::Number(_) => Some("tuple"),
        };
        match (expects(source), expects(translation)) {
            (Some(wanted), Some(found)) if wanted != found => {
                let (id, string) = self.names();
                vec![format!(
                    "format specifications in '{id}' expect a {wanted}, those in '{string}' \
                     expect a {found}"
                )]
            }
            // Python raises an error for a tuple that is not used up.
            (Some("tuple"), _) | (_, Some("tuple")) => {
                self.as_lists(source, translation, Strictness::Same)
            }
            _ => self.by_key(source, translation).into_iter().collect(),
        }
    }

    /// For languages that consume a list of arguments from its start.
    fn as_lists(
        &self,
        source: &[Argument<'_>],
        translation: &[Argument<'_>],
        strictness: Strictness,
    ) -> Vec<String> {
        let may_be_shorter = strictness == Strictness::MayOmit;
        if translation.len() > source.len() || (translation.len() < source.len() && !may_be_shorter)
        {
            let (id, string) = self.names();
            return vec![format!(
                "number of format specifications in '{id}' and '{string}' does not match"
            )];
        }
        source.iter().zip(translation).filter_map(|pair| self.type_fault(pair)).collect()
    }

    /// For languages that pick each argument by its number or name.
    fn by_key(&self, source: &[Argument<'_>], translation: &[Argument<'_>]) -> Option<String> {
        let Some(unmatched) = self.first_unmatched(source, translation) else {
            return translation.iter().find_map(|used| {
                let index = source.binary_search_by_key(&used.key, |given| given.key).ok()?;
                self.type_fault((&source[index], used))
            });
        };
        let (id, string) = self.names();
        Some(match unmatched {
            Unmatched::Omitted(key) => {
                format!("a format specification for argument {key} doesn't exist in '{string}'")
            }
            Unmatched::Added(key) if self.format == Format::PythonBrace => {
                format!("a format specification for argument {key} doesn't exist in '{id}'")
            }
            Unmatched::Added(key) => format!(
                "a format specification for argument {key}, as in '{string}', doesn't exist in \
                 '{id}'"
            ),
        })
    }

    /// The lowest key that one string has and the other must have too.
    fn first_unmatched<'a>(
        &self,
        mut source: &[Argument<'a>],
        mut translation: &[Argument<'a>],
    ) -> Option<Unmatched<'a>> {
        let is_strict = self.strictness == Strictness::Same;
        let mut omissions_left = match self.format {
            _ if is_strict => 0,
            Format::Qt => 0,
            Format::Kde | Format::KdeKuit => 1,
            _ => usize::MAX,
        };
        let may_add = self.format == Format::PythonBrace && !is_strict;
        loop {
            let order = match (source.first(), translation.first()) {
                (None, None) => return None,
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (Some(given), Some(used)) => given.key.cmp(&used.key),
            };
            match order {
                Ordering::Less if omissions_left == 0 => {
                    return Some(Unmatched::Omitted(source[0].key));
                }
                Ordering::Greater if !may_add => return Some(Unmatched::Added(translation[0].key)),
                Ordering::Less => omissions_left -= 1,
                _ => {}
            }
            source = &source[usize::from(order.is_le())..];
            translation = &translation[usize::from(order.is_ge())..];
        }
    }

    fn type_fault(&self, (given, used): (&Argument<'_>, &Argument<'_>)) -> Option<String> {
        let has_wildcard = self.strictness == Strictness::MayOmit
            && matches!(self.format, Format::JavaScript | Format::Python)
            && [given.kind, used.kind].contains(&ArgumentType::Any);
        (given.kind != used.kind && !has_wildcard).then(|| {
            let ((id, string), key) = (self.names(), given.key);
            format!(
                "format specifications in '{id}' and '{string}' for argument {key} are not the same"
            )
        })
    }
}
