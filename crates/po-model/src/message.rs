//! What a catalog entry says, apart from how it is laid out.

use std::fmt;

use crate::Text;

/// The content of one catalog entry.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Message {
    /// `msgctxt`. An empty context differs from none.
    pub context: Option<Text>,
    /// `msgid`.
    pub id: Text,
    /// `msgid_plural`.
    pub plural: Option<Text>,
    /// `msgstr`, or every `msgstr[n]` of a plural entry.
    pub translations: Vec<Text>,
    /// The `# ` lines.
    pub translator_comments: Vec<Text>,
    /// The `#.` lines.
    pub extracted_comments: Vec<Text>,
    /// The `#:` references.
    pub references: Vec<Reference>,
    /// The `#,` flags, unknown ones included.
    pub flags: Flags,
    /// The `#|` lines.
    pub previous: Option<Box<Previous>>,
    /// Whether the entry is commented out with `#~`.
    pub obsolete: bool,
    /// The name on the last `domain` line before the entry.
    pub domain: Option<Text>,
}

/// What identifies a message within a domain.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key<'a> {
    /// `msgctxt`.
    pub context: Option<&'a str>,
    /// `msgid`.
    pub id: &'a str,
}

impl fmt::Display for Key<'_> {
    /// Quotes the id for a diagnostic, cut short if it is long.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN_CHARACTERS: usize = 60;
        match self.id.char_indices().nth(SHOWN_CHARACTERS) {
            Some((cut, _)) => write!(f, "\"{}…\"", &self.id[..cut])?,
            None => write!(f, "\"{}\"", self.id)?,
        }
        self.context.map_or(Ok(()), |context| write!(f, " (context \"{context}\")"))
    }
}

/// How far a message has been translated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// Every form is filled in, and the entry is not fuzzy.
    Translated,
    /// There is a translation, but it awaits review.
    Fuzzy,
    /// At least one form is empty.
    Missing,
}

impl Message {
    /// An untranslated singular message.
    pub fn new(id: impl Into<Text>) -> Self {
        Self { id: id.into(), translations: vec![Text::new()], ..Self::default() }
    }

    /// The context and id.
    pub fn key(&self) -> Key<'_> {
        Key { context: self.context.as_deref(), id: &self.id }
    }

    /// Whether this is the live entry with an empty id and no context.
    pub fn is_header(&self) -> bool {
        self.id.is_empty() && self.context.is_none() && !self.obsolete
    }

    /// Whether the entry has the `fuzzy` flag.
    pub fn is_fuzzy(&self) -> bool {
        self.flags.contains(Flags::FUZZY)
    }

    /// Adds or removes the `fuzzy` flag, which goes first by convention.
    pub fn set_fuzzy(&mut self, fuzzy: bool) {
        if !fuzzy {
            self.flags.remove(Flags::FUZZY);
        } else if !self.is_fuzzy() {
            self.flags.0.insert(0, arcstr::literal_substr!("fuzzy"));
        }
    }

    /// The first form of the translation; empty if there is none.
    pub fn translation(&self) -> &str {
        self.translations.first().map_or("", |form| form)
    }

    /// Whether any form holds text.
    pub fn has_translation(&self) -> bool {
        self.translations.iter().any(|form| !form.is_empty())
    }

    /// How far the message has been translated.
    pub fn status(&self) -> Status {
        if !self.has_translation() {
            Status::Missing
        } else if self.is_fuzzy() {
            Status::Fuzzy
        } else if self.translations.iter().any(|form| form.is_empty()) {
            Status::Missing
        } else {
            Status::Translated
        }
    }
}

/// The source text that a fuzzy translation was made for.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Previous {
    /// `#| msgctxt`.
    pub context: Option<Text>,
    /// `#| msgid`.
    pub id: Option<Text>,
    /// `#| msgid_plural`.
    pub plural: Option<Text>,
}

/// A place in the sources where a message is used.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reference {
    /// The path, as written.
    pub file: Text,
    /// The line, from 1.
    pub line: Option<u32>,
    /// The column, from 1. Only present with a line.
    pub column: Option<u32>,
}

impl Reference {
    /// A reference without a column.
    pub fn new(file: impl Into<Text>, line: Option<u32>) -> Self {
        Self { file: file.into(), line, column: None }
    }
}

impl fmt::Display for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        self.line.iter().chain(&self.column).try_for_each(|number| write!(f, ":{number}"))
    }
}

/// The flags of an entry, in the order written.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Flags(pub Vec<Text>);

impl Flags {
    /// Marks a translation that awaits review.
    pub const FUZZY: &str = "fuzzy";
    /// Marks a plural in a template whose msgid the sources also use without a count.
    pub const ALSO_SINGULAR: &str = "also-singular";
    /// Marks a singular in a catalog whose msgid the sources also use with a count.
    pub const ALSO_PLURAL: &str = "also-plural";

    /// Whether `flag` is present.
    pub fn contains(&self, flag: &str) -> bool {
        self.iter().any(|present| present == flag)
    }

    /// Appends `flag` unless it is present.
    pub fn add(&mut self, flag: impl Into<Text>) {
        let flag = flag.into();
        if !self.contains(&flag) {
            self.0.push(flag);
        }
    }

    /// Removes `flag`.
    pub fn remove(&mut self, flag: &str) {
        self.0.retain(|present| present != flag);
    }

    /// The flags in order.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|flag| flag.as_str())
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
