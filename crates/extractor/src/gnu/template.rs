//! Gathers the calls of many files, and the entries of catalogs, into one list of messages.

use std::fmt;

use potkit_po_model::{Message, Reference, Text};
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use super::{Call, Options, StyleCheck};

/// A line of an input file. It displays as `file:line`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Place(pub String);

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Something to tell the user about one message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding {
    /// Where the message is used.
    pub place: Place,
    /// What is wrong.
    pub problem: String,
}

type OwnedKey = (Option<Text>, Text);

fn key_of(message: &Message) -> OwnedKey {
    (message.context.clone(), message.id.clone())
}

/// The messages so far, in the order of their first use.
pub struct Template<'o> {
    options: &'o Options,
    drafts: Vec<Draft>,
    indices: FxHashMap<OwnedKey, usize>,
    references: FxHashSet<(usize, Reference)>,
    excluded: FxHashSet<OwnedKey>,
}

impl<'o> Template<'o> {
    /// A template without even a header.
    pub fn new(options: &'o Options) -> Self {
        let (drafts, indices, references, excluded) = Default::default();
        Self { options, drafts, indices, references, excluded }
    }

    /// Keeps messages with the context and id of this one out from now on.
    pub fn exclude(&mut self, message: &Message) {
        self.excluded.insert(key_of(message));
    }

    /// Adds an entry of a catalog. A repeat adds its comments and references, and has the last
    /// word on flags.
    ///
    /// # Errors
    ///
    /// If the message is there with another translation: the place of that first definition.
    pub fn add_entry(&mut self, mut entry: Message, place: Place) -> Result<(), Place> {
        if self.excluded.contains(&key_of(&entry)) {
            return Ok(());
        }
        let references = std::mem::take(&mut entry.references);
        let index = match self.indices.get(&key_of(&entry)) {
            None => self.push(entry, place),
            Some(&index) => {
                let Draft { message, place, .. } = &mut self.drafts[index];
                if message.translations != entry.translations {
                    return Err(place.clone());
                }
                message.translator_comments.append(&mut entry.translator_comments);
                message.extracted_comments.append(&mut entry.extracted_comments);
                message.flags = entry.flags;
                index
            }
        };
        references.into_iter().for_each(|reference| self.refer(index, reference));
        Ok(())
    }

    /// Adds the calls of the file that references call `file`, and returns warnings about them.
    pub fn add_calls(&mut self, file: &str, calls: Vec<Call>) -> Vec<Finding> {
        let (file, mut findings) = (Text::from(file), Vec::new());
        for call in calls {
            let line = call.line;
            let place = || Place(format!("{file}:{line}"));
            let mut warn = |problem| findings.push(Finding { place: place(), problem });
            let key = (call.context.as_deref().map(Text::from), Text::from(&call.id));
            if self.excluded.contains(&key) {
                continue;
            }
            let index = match self.indices.get(&key) {
                Some(&index) => {
                    self.drafts[index].conflict_with(&call).map(&mut warn);
                    index
                }
                None => {
                    let (context, translations) = (key.0, vec![self.translation(&call.id)]);
                    self.push(Message { context, translations, ..Message::new(key.1) }, place())
                }
            };
            self.refer(index, Reference::new(file.clone(), Some(line)));
            self.apply(index, call, warn);
        }
        findings
    }

    fn apply(&mut self, index: usize, call: Call, mut warn: impl FnMut(String)) {
        let plural = call.plural.filter(|_| self.drafts[index].message.plural.is_none());
        let second_form = plural.as_deref().map(|plural| self.translation(plural));
        let draft = &mut self.drafts[index];
        let mut note_position = |draft: &mut Draft, keyword: &str, text: &str, verdict| {
            if let Some(reason) = draft.note_position(text, verdict) {
                warn(format!(
                    "Although being used in a format string position, the {keyword} is not a \
                     valid JavaScript format string. Reason: {reason}"
                ));
            }
        };
        note_position(draft, "msgid", &call.id, call.formats[0]);
        call.remarks.orders.into_iter().for_each(|order| draft.obey(order));
        draft.add_comments(call.remarks.lines);
        for comment in call.keyword_comments.into_iter().map(Text::from) {
            if !draft.message.extracted_comments.contains(&comment) {
                draft.message.extracted_comments.push(comment);
            }
        }
        if draft.verdict().is_none() {
            draft.guess_format(&call.id);
        }
        if let Some(plural) = plural {
            note_position(draft, "msgid_plural", &plural, call.formats[1]);
            draft.guess_format(&plural);
            draft.message.plural = Some(plural.into());
            draft.message.translations.extend(second_form);
        }
    }

    fn translation(&self, id: &str) -> Text {
        let affixes = self.options.translation_affixes.as_ref();
        affixes.map_or_else(Text::new, |(prefix, suffix)| format!("{prefix}{id}{suffix}").into())
    }

    fn push(&mut self, message: Message, place: Place) -> usize {
        self.indices.insert(key_of(&message), self.drafts.len());
        self.drafts.push(Draft::new(message, place, self.options.version));
        self.drafts.len() - 1
    }

    fn refer(&mut self, index: usize, reference: Reference) {
        if self.references.insert((index, reference.clone())) {
            self.drafts[index].message.references.push(reference);
        }
    }

    /// The faults of style in the ids. `spaces` is how many spaces end a sentence.
    pub fn check_style(&self, checks: &[StyleCheck], spaces: usize) -> Vec<Finding> {
        let mut findings = Vec::new();
        for Draft { message, place, checks: own, .. } in &self.drafts {
            let is_wanted = |check: &StyleCheck| {
                let own = own.iter().rfind(|(which, _)| which == check);
                own.map_or(checks.contains(check), |&(_, is_wanted)| is_wanted)
            };
            for check in StyleCheck::ALL.into_iter().filter(is_wanted) {
                let texts = [&message.id].into_iter().chain(&message.plural);
                let problems = texts.flat_map(|text| check.problems(text, spaces));
                findings.extend(problems.map(|problem| Finding { place: place.clone(), problem }));
            }
        }
        findings
    }

    /// The messages. A guessed format has a `possible-` or `impossible-` flag.
    pub fn into_messages(self) -> Vec<Message> {
        self.drafts.into_iter().map(|draft| draft.message).collect()
    }
}

impl Draft {
    /// Why a further use of the message is likely a mistake.
    fn conflict_with(&self, call: &Call) -> Option<String> {
        if self.message.is_header() && !self.message.translation().is_empty() {
            return Some("Empty msgid. It is reserved by gettext for the header entry.".into());
        }
        (self.message.plural.is_some() != call.plural.is_some()).then(|| {
            format!(
                "msgid '{}' is used without plural and with plural; the other use is at {}. \
                 Change the wording, or tell the two apart with a context.",
                call.id, self.place
            )
        })
    }
}
