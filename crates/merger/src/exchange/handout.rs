//! The messages that go to a translator, with what they need to know about each.

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic, Entry, Previous};

use super::row::{Form, MessageId};

/// How many numbers stand as examples for a plural form.
const EXAMPLES: usize = 4;

/// Some entries of a catalog, ready to be [written](Self::write) for a translator.
pub struct Handout<'a> {
    pub(super) catalog: &'a Catalog,
    pub(super) locale: &'a str,
    pub(super) source_locale: &'a str,
    pub(super) entries: Vec<&'a Entry>,
    /// For each plural form, the first numbers that take it, and whether there are more.
    examples: Vec<(Vec<u64>, bool)>,
    pub(super) rule: PluralRule,
}

/// One text to translate: a singular, or one form of a plural.
pub(super) struct Segment<'a> {
    pub source: &'a str,
    pub form: Option<Form>,
    /// The numbers that take the form, in words.
    pub numbers: Option<String>,
    /// Empty while it awaits review, so that nobody takes it for finished.
    pub translation: &'a str,
    /// The translation that awaits review.
    pub previous_translation: &'a str,
    /// The text that it was made for, if that was another.
    pub previous_source: Option<&'a str>,
}

impl<'a> Handout<'a> {
    /// `entries` are some of `catalog`, whose plural rule must be usable.
    pub fn new(
        catalog: &'a Catalog,
        locale: &'a str,
        source_locale: &'a str,
        entries: Vec<&'a Entry>,
    ) -> Result<Self, Diagnostic> {
        let rule = catalog.plural_rule_for(locale)?;
        let first = |numbers: Vec<u64>| {
            (numbers.iter().copied().take(EXAMPLES).collect(), numbers.len() > EXAMPLES)
        };
        let examples = rule.numbers_by_form().into_iter().map(first).collect();
        Ok(Self { catalog, locale, source_locale, entries, examples, rule })
    }

    pub(super) fn segments(&self, entry: &'a Entry) -> impl Iterator<Item = Segment<'a>> {
        let count = if entry.plural.is_some() { self.examples.len() } else { 1 };
        (0..count).map(move |index| {
            // A language with one form translates the plural, which has the count in it.
            let is_singular = entry.plural.is_none() || count > 1 && self.rule.form(1) == index;
            let previous = entry.previous.as_deref().and_then(|Previous { id, plural, .. }| {
                plural.as_deref().filter(|_| !is_singular).or(id.as_deref())
            });
            let text = entry.translations.get(index).map_or("", |text| text);
            let form = entry.plural.as_ref().map(|_| self.form(index));
            Segment {
                source: entry.plural.as_deref().filter(|_| !is_singular).unwrap_or(&entry.id),
                form,
                numbers: form.map(|_| self.numbers_in_words(index)),
                translation: if entry.is_fuzzy() { "" } else { text },
                previous_translation: if entry.is_fuzzy() { text } else { "" },
                previous_source: previous,
            }
        })
    }

    /// Where 0 shares a form with others, it is the number that rules disagree on.
    fn form(&self, index: usize) -> Form {
        let numbers = &self.examples[index].0;
        Form { index, example: numbers.iter().find(|&&n| n != 0).or(numbers.first()).copied() }
    }

    pub(super) fn examples(&self, form: usize) -> &[u64] {
        &self.examples[form].0
    }

    pub(super) fn numbers_in_words(&self, form: usize) -> String {
        let (numbers, has_more) = &self.examples[form];
        let listed = Vec::from_iter(numbers.iter().map(u64::to_string)).join(", ");
        match (numbers.is_empty(), has_more) {
            (true, _) => "for fractions".to_owned(),
            (_, true) => format!("for {listed} and so on"),
            (_, false) => format!("for {listed}"),
        }
    }
}

impl Segment<'_> {
    /// The name of this text in the file, from which the way back is known: `m…` or `m….f1.n2`.
    pub fn id(&self, entry: &Entry) -> String {
        let message = MessageId::of(entry.key());
        match self.form {
            None => message.to_string(),
            Some(Form { index, example: None }) => format!("{message}.f{index}"),
            Some(Form { index, example: Some(number) }) => format!("{message}.f{index}.n{number}"),
        }
    }
}

/// What developers and translators have noted about `entry`.
pub(super) fn comments(entry: &Entry) -> impl Iterator<Item = &str> {
    entry.extracted_comments.iter().chain(&entry.translator_comments).map(|line| line.as_str())
}
