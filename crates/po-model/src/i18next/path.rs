//! Where a value stands in a JSON file. A key does not tell: `a.0` may be one name, two, or an
//! element of an array.

use std::fmt::{self, Write};

/// Deeper than any real file, and shallow enough to recurse over.
pub(super) const MAX_DEPTH: usize = 128;

/// One level of a [`Path`].
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    /// A member of an object.
    Name(String),
    /// An element of an array.
    Index(usize),
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Index(index) => write!(f, "{index}"),
        }
    }
}

/// The way from the top of a file to a value. It displays as `/tour/steps[0]/title`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Path(pub Vec<Step>);

impl Path {
    /// The key by which i18next finds the value.
    pub fn key(&self, separator: &str) -> String {
        let mut key = String::new();
        for (depth, step) in self.0.iter().enumerate() {
            key.push_str(if depth == 0 { "" } else { separator });
            write!(key, "{step}").expect("writing to a string cannot fail");
        }
        key
    }

    /// The path of the neighbour whose key has `suffix` added.
    #[must_use]
    pub fn with_suffix(&self, suffix: &str) -> Self {
        let mut path = self.clone();
        if let Some(last) = path.0.last_mut().filter(|_| !suffix.is_empty()) {
            *last = Step::Name(format!("{last}{suffix}"));
        }
        path
    }

    /// The opposite of [`with_suffix`](Self::with_suffix).
    #[must_use]
    pub fn without_suffix(&self, suffix: &str) -> Self {
        let mut path = self.clone();
        if let Some(Step::Name(last)) = path.0.last_mut() {
            last.truncate(last.strip_suffix(suffix).map_or(last.len(), str::len));
        }
        path
    }

    /// The path of the outermost array that holds the value.
    pub fn array(&self) -> Option<&[Step]> {
        let depth = self.0.iter().position(|step| matches!(step, Step::Index(_)))?;
        Some(&self.0[..depth])
    }

    /// Reads a path as it is displayed.
    pub fn parse(text: &str) -> Option<Self> {
        let (mut steps, mut characters) = (Vec::new(), text.chars());
        while let Some(character) = characters.next() {
            match (character, steps.last_mut()) {
                ('/', _) => steps.push(Step::Name(String::new())),
                ('[', _) => {
                    let digits: String = characters.by_ref().take_while(|&c| c != ']').collect();
                    steps.push(Step::Index(digits.parse().ok()?));
                }
                ('\\', Some(Step::Name(name))) => name.push(match characters.next()? {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    's' => ' ',
                    escaped => escaped,
                }),
                (_, Some(Step::Name(name))) => name.push(character),
                _ => return None,
            }
        }
        (1..=MAX_DEPTH).contains(&steps.len()).then_some(Self(steps))
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|step| {
            let Step::Name(name) = step else { return write!(f, "[{step}]") };
            f.write_char('/')?;
            name.char_indices().try_for_each(|(at, character)| match character {
                '\n' => f.write_str("\\n"),
                '\r' => f.write_str("\\r"),
                '\t' => f.write_str("\\t"),
                // Editors trim the ends of comments.
                ' ' if at + 1 == name.len() => f.write_str("\\s"),
                '/' | '[' | '\\' => write!(f, "\\{character}"),
                _ => f.write_char(character),
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_reads_back_from_one_trimmed_line() {
        let name = |name: &str| Step::Name(name.to_owned());
        let path = Path(vec![name("a/b[\\"), Step::Index(12), name(""), name("x.\ny ")]);
        assert_eq!(path.to_string(), r"/a\/b\[\\[12]//x.\ny\s");
        assert_eq!(Path::parse(&path.to_string()), Some(path));
        assert_eq!(Path::parse("a.b"), None);
    }
}
