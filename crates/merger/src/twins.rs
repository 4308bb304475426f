//! Finds the entry for a message that is the same text in another spelling.

use std::borrow::Cow;
use std::cell::OnceCell;

use potkit_po_model::ttag::{self, Values};
use potkit_po_model::{ByteSet, Entry, Message, Status, Text};
use rustc_hash::FxHashMap;

use crate::history::History;

type Index<'a> = FxHashMap<(Option<&'a str>, Cow<'a, str>), usize>;

/// An old entry whose translation serves a message as it is.
pub(crate) struct Twin {
    /// Its index.
    pub origin: usize,
    /// The entry, respelled as the message is.
    pub message: Message,
    /// Whether the runtime cannot tell the two apart, so that the old entry is no longer needed.
    pub is_same_key: bool,
}

/// The translated entries of a catalog, indexed when a message first lacks one of its own.
pub(crate) struct Twins<'a> {
    old: &'a [&'a Entry],
    history: Option<&'a History<'a>>,
    by_runtime_key: OnceCell<Index<'a>>,
    by_words: OnceCell<Index<'a>>,
    any_has_lines: OnceCell<bool>,
}

impl<'a> Twins<'a> {
    pub fn new(old: &'a [&'a Entry], history: Option<&'a History<'a>>) -> Self {
        let (by_runtime_key, by_words, any_has_lines) = Default::default();
        Self { old, history, by_runtime_key, by_words, any_has_lines }
    }

    pub fn find(&self, new: &'a Message) -> Option<Twin> {
        self.with_other_placeholders(new).or_else(|| self.with_other_white_space(new))
    }

    /// ttag looks messages up without the names of their placeholders.
    fn with_other_placeholders(&self, new: &'a Message) -> Option<Twin> {
        let key = |id: &'a str| id.contains("${").then(|| ttag::runtime_key(id));
        let wanted = (new.context.as_deref(), key(&new.id)?);
        let origin =
            *self.by_runtime_key.get_or_init(|| self.index(|old| key(&old.id))).get(&wanted)?;
        let old = self.old[origin];
        let mut message = Message { id: new.id.clone(), ..Message::clone(old) };
        if old.plural.as_deref().map(ttag::runtime_key)
            == new.plural.as_deref().map(ttag::runtime_key)
        {
            message.plural.clone_from(&new.plural);
        }
        let texts = [&message.id].into_iter().chain(&message.plural);
        let written: Vec<&str> = texts
            .flat_map(|text| ttag::placeholders(text).map(|it| &text[it.span.range()]))
            .collect();
        let values = Values::of(old);
        message.translations =
            old.translations.iter().map(|form| renamed(form, &values, &written)).collect();
        (old.id != new.id).then_some(Twin { origin, message, is_same_key: true })
    }

    /// Extractors differ in what they make of the line breaks and the indentation in markup. An
    /// entry that this extraction once had was changed in the source, and needs a review.
    fn with_other_white_space(&self, new: &'a Message) -> Option<Twin> {
        let history = self.history?;
        let has_lines = |message: &Message| ByteSet::of(b"\n").occurs_in(message.id.as_str());
        let any_has_lines = || self.old.iter().any(|old| has_lines(old));
        if !has_lines(new) && !*self.any_has_lines.get_or_init(any_has_lines) {
            return None;
        }
        let words = |id: &str| Cow::from(Vec::from_iter(id.split_ascii_whitespace()).join(" "));
        let of_others = |old: &'a Message| {
            (!old.obsolete && history.earlier(old.key()).is_none()).then(|| words(&old.id))
        };
        let index = self.by_words.get_or_init(|| self.index(of_others));
        let origin = *index.get(&(new.context.as_deref(), words(&new.id)))?;
        let old = self.old[origin];
        let is_same = old.plural.as_deref().map(words) == new.plural.as_deref().map(words);
        if !is_same || old.id == new.id || !(has_lines(old) || has_lines(new)) {
            return None;
        }
        let (start, end) =
            (new.id.len() - new.id.trim_ascii_start().len(), new.id.trim_ascii_end().len());
        let with_edges = |form: &Text| {
            [&new.id[..start], form.trim_ascii(), &new.id[end.max(start)..]].concat().into()
        };
        let translations = old.translations.iter().map(with_edges).collect();
        let message = Message {
            id: new.id.clone(),
            plural: new.plural.clone(),
            translations,
            ..Message::clone(old)
        };
        Some(Twin { origin, message, is_same_key: false })
    }

    /// Of the entries with one key, a live one wins, and then the first.
    fn index(&self, key: impl Fn(&'a Message) -> Option<Cow<'a, str>>) -> Index<'a> {
        let mut index = Index::default();
        for (at, &old) in
            self.old.iter().enumerate().filter(|(_, old)| old.status() == Status::Translated)
        {
            let Some(key) = key(old) else { continue };
            let best = index.entry((old.context.as_deref(), key)).or_insert(at);
            if self.old[*best].obsolete && !old.obsolete {
                *best = at;
            }
        }
        index
    }
}

/// `form` with each placeholder as `written` has the value that it stands for.
fn renamed(form: &str, values: &Values<'_>, written: &[&str]) -> Text {
    let (mut text, mut copied) = (String::new(), 0);
    for (placeholder, binding) in values.bind(form) {
        if let Some(new) = binding.number().and_then(|number| written.get(number)) {
            text.extend([&form[copied..placeholder.span.range().start], new]);
            copied = placeholder.span.range().end;
        }
    }
    (text + &form[copied..]).into()
}
