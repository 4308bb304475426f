//! Whether a translation can be given the arguments of its source text.

use std::cmp::Ordering;

use super::{Argument, ArgumentKey, ArgumentType, Format, Scan};

/// How closely a translation must follow its source text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Strictness {
    /// It uses the same arguments.
    Same,
    /// It may leave arguments out, as the form for "one" often does.
    MayOmit,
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
    /// One more than the single omission that KDE allows.
    BothOmitted(ArgumentKey<'a>, ArgumentKey<'a>),
}

impl Comparison {
    /// If the source text is itself invalid, any translation is accepted.
    pub fn mismatch(&self, source: &Scan<'_>, translation: &Scan<'_>) -> Option<String> {
        if source.invalid.is_some() {
            return None;
        }
        if let Some(reason) = &translation.invalid {
            let ((id, string), title) = (self.names(), self.format.title());
            return Some(format!(
                "'{string}' is not a valid {title} format string, unlike '{id}'. Reason: {reason}"
            ));
        }
        if translation.is_elaborate && !source.is_elaborate {
            let (id, string) = self.names();
            return Some(format!(
                "'{id}' is a simple format string, but '{string}' is not: it contains an 'L' flag \
                 or a double-digit argument number"
            ));
        }
        let (source, translation) = (&source.arguments[..], &translation.arguments[..]);
        if source == translation {
            return None;
        }
        match self.format {
            Format::C | Format::ObjC | Format::QtPlural => {
                self.as_lists(source, translation, self.strictness)
            }
            Format::Python => self.named_or_listed(source, translation, ["a mapping", "a tuple"]),
            Format::Ruby => {
                self.named_or_listed(source, translation, ["a hash table", "individual arguments"])
            }
            Format::Lua => self
                .first_mistyped(source, translation)
                .or_else(|| self.by_key(source, translation)),
            Format::CSharp => {
                let [given, used] = [source, translation].map(|list| list.last().map(|it| it.key));
                self.count_error(used.cmp(&given), self.strictness)
            }
            _ => self.by_key(source, translation),
        }
    }

    fn names(&self) -> (&'static str, String) {
        if self.is_plural {
            ("msgid_plural", format!("msgstr[{}]", self.form))
        } else {
            ("msgid", "msgstr".to_owned())
        }
    }

    /// For languages that take either of two things, called `by_name` and `by_position`.
    fn named_or_listed(
        &self,
        source: &[Argument<'_>],
        translation: &[Argument<'_>],
        [by_name, by_position]: [&str; 2],
    ) -> Option<String> {
        let expects = |arguments: &[Argument<'_>]| match arguments.first()?.key {
            ArgumentKey::Name(_) => Some(by_name),
            ArgumentKey::Number(_) => Some(by_position),
        };
        match (expects(source), expects(translation)) {
            (Some(wanted), Some(found)) if wanted != found => {
                let (id, string) = self.names();
                Some(format!(
                    "format specifications in '{id}' expect {wanted}, those in '{string}' expect \
                     {found}"
                ))
            }
            // In these languages, an argument that is left over is an error at run time.
            (wanted, found) if wanted.or(found) == Some(by_position) => {
                self.as_lists(source, translation, Strictness::Same)
            }
            _ => self.by_key(source, translation),
        }
    }

    /// For languages that consume a list of arguments from its start.
    fn as_lists(
        &self,
        source: &[Argument<'_>],
        translation: &[Argument<'_>],
        strictness: Strictness,
    ) -> Option<String> {
        let count_error = self.count_error(translation.len().cmp(&source.len()), strictness);
        count_error.or_else(|| self.first_mistyped(source, translation))
    }

    fn first_mistyped(
        &self,
        source: &[Argument<'_>],
        translation: &[Argument<'_>],
    ) -> Option<String> {
        let mut pairs = (1..).map(ArgumentKey::Number).zip(source.iter().zip(translation));
        pairs.find_map(|(key, (given, used))| self.type_error(key, given.kind, used.kind))
    }

    /// `order` compares the translation's number of arguments with the source's.
    fn count_error(&self, order: Ordering, strictness: Strictness) -> Option<String> {
        (order.is_gt() || (order.is_lt() && strictness == Strictness::Same)).then(|| {
            let (id, string) = self.names();
            format!("number of format specifications in '{id}' and '{string}' does not match")
        })
    }

    fn show(&self, key: ArgumentKey<'_>) -> String {
        if self.format == Format::Java { format!("{{{key}}}") } else { key.to_string() }
    }

    /// For languages that pick each argument by its number or name.
    fn by_key(&self, source: &[Argument<'_>], translation: &[Argument<'_>]) -> Option<String> {
        let Some(unmatched) = self.first_unmatched(source, translation) else {
            return translation.iter().find_map(|used| {
                let index = source.binary_search_by_key(&used.key, |given| given.key).ok()?;
                self.type_error(used.key, source[index].kind, used.kind)
            });
        };
        let (id, string) = self.names();
        Some(match unmatched {
            Unmatched::BothOmitted(first, second) => format!(
                "a format specification for arguments {first} and {second} doesn't exist in \
                 '{string}', only one argument may be ignored"
            ),
            Unmatched::Omitted(key) => {
                let key = self.show(key);
                format!("a format specification for argument {key} doesn't exist in '{string}'")
            }
            Unmatched::Added(key) if self.format == Format::PythonBrace => {
                format!("a format specification for argument {key} doesn't exist in '{id}'")
            }
            Unmatched::Added(key) => format!(
                "a format specification for argument {}, as in '{string}', doesn't exist in '{id}'",
                self.show(key)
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
        let may_omit = !is_strict && !matches!(self.format, Format::Qt | Format::Lua);
        let may_omit_one_only = matches!(self.format, Format::Kde | Format::KdeKuit);
        let may_add =
            self.format == Format::PerlBrace || (self.format == Format::PythonBrace && !is_strict);
        let mut omitted = None;
        loop {
            let order = match (source.first(), translation.first()) {
                (None, None) => return None,
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (Some(given), Some(used)) => given.key.cmp(&used.key),
            };
            match order {
                Ordering::Less if !may_omit => {
                    return Some(Unmatched::Omitted(source[0].key));
                }
                Ordering::Greater if !may_add => return Some(Unmatched::Added(translation[0].key)),
                Ordering::Less if may_omit_one_only => {
                    if let Some(first) = omitted.replace(source[0].key) {
                        return Some(Unmatched::BothOmitted(first, source[0].key));
                    }
                }
                _ => {}
            }
            source = &source[usize::from(order.is_le())..];
            translation = &translation[usize::from(order.is_ge())..];
        }
    }

    fn type_error(
        &self,
        key: ArgumentKey<'_>,
        given: ArgumentType,
        used: ArgumentType,
    ) -> Option<String> {
        let has_wildcard = self.strictness == Strictness::MayOmit
            && matches!(self.format, Format::JavaScript | Format::Python)
            && [given, used].contains(&ArgumentType::Any);
        (given != used && !has_wildcard).then(|| {
            let ((id, string), key) = (self.names(), self.show(key));
            format!(
                "format specifications in '{id}' and '{string}' for argument {key} are not the same"
            )
        })
    }
}
