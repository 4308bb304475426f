//! Brings together the uses of one of Lingui's messages, and writes its comments as Lingui does.

use std::collections::BTreeMap;

use potkit_po_model::lingui::{EXPLICIT_ID, EXPLICIT_ID_CONTEXT, has_mark, is_space};
use potkit_po_model::{Diagnostic, Message, Reference, Text};

use super::{Conflict, Template};
use crate::Occurrence;
use crate::dialects::lingui::Use;

/// What the uses of one message have said so far.
#[derive(Debug, Default)]
pub(super) struct Uses {
    is_explicit: bool,
    /// The text of an explicit id, and where it stands.
    text: Option<(Text, Reference)>,
    comments: Vec<Text>,
    placeholders: BTreeMap<u32, Vec<Text>>,
    placeholder_comments: usize,
}

impl Template {
    pub(super) fn add_lingui(&mut self, path: &Text, occurrence: &Occurrence, used: &Use) {
        let known = self.messages.len();
        let explicit = used.is_explicit.then(|| EXPLICIT_ID_CONTEXT.into());
        let index = self.index_of(&explicit.or_else(|| occurrence.context.clone()), &occurrence.id);
        let reference = self.reference(path, occurrence);
        let message = &mut self.messages[index];
        if index == known {
            message.context.clone_from(&occurrence.context);
        }
        // Lingui repeats a line that has two uses.
        let is_new = |new: &Reference| {
            new.line.is_some() || used.repeats_paths || message.references.last() != Some(new)
        };
        message.references.extend(reference.filter(is_new));
        let conflict = self.lingui.entry(index).or_default().add(path, occurrence, used);
        self.conflicts
            .extend(conflict.map(|diagnostic| Conflict { path: path.clone(), diagnostic }));
    }
}

/// Whether `message` has one of Lingui's explicit ids, and so its text as its translation.
pub(super) fn is_explicit(message: &Message) -> bool {
    has_mark(message, EXPLICIT_ID)
}

/// The context that a template finds `message` by.
pub(super) fn context_in_key(message: &Message) -> Option<Text> {
    if is_explicit(message) { Some(EXPLICIT_ID_CONTEXT.into()) } else { message.context.clone() }
}

impl Uses {
    /// Adds the use in `occurrence`, and warns if it gives the id a second text.
    fn add(&mut self, path: &Text, occurrence: &Occurrence, new: &Use) -> Option<Diagnostic> {
        (self.is_explicit, self.placeholder_comments) = (new.is_explicit, new.placeholder_comments);
        self.comments.extend(new.comment.clone());
        for (number, expression) in &new.placeholders {
            self.placeholders.entry(*number).or_default().push(expression.clone());
        }
        let text = new.text.as_ref()?;
        let here = || (text.clone(), Reference::new(path.clone(), Some(occurrence.position.line)));
        let (first, earlier) = self.text.get_or_insert_with(here);
        (first != text).then(|| {
            let id = &occurrence.id;
            let description = format!(
                "the id \"{id}\" has the text \"{text}\" here, but \"{first}\" at {earlier}"
            );
            let help = "the first is kept, and Lingui refuses both: use one text, or two ids";
            Diagnostic::warning("conflicting-id", description).at(occurrence.span).with_help(help)
        })
    }

    /// Gives `message` its comments. The text of an explicit id goes where a translation would.
    pub fn complete(mut self, message: &mut Message) {
        let comments = &mut message.extracted_comments;
        sort_as_javascript(&mut self.comments);
        let lines = self.comments.iter().flat_map(|comment| comment.split('\n'));
        let lines = lines.map(|line| line.trim_matches(is_space)).filter(|line| !line.is_empty());
        comments.extend(lines.map(Text::from));
        comments.extend(self.is_explicit.then(|| EXPLICIT_ID.into()));
        for (number, mut expressions) in self.placeholders {
            sort_as_javascript(&mut expressions);
            expressions.dedup();
            let shown = expressions.iter().take(self.placeholder_comments);
            comments.extend(
                shown.map(|it| format!("placeholder {{{number}}}: {}", one_line(it)).into()),
            );
        }
        message.translations = vec![self.text.map(|(text, _)| text).unwrap_or_default()];
    }
}

fn sort_as_javascript(texts: &mut [Text]) {
    texts.sort_by(|a, b| a.encode_utf16().cmp(b.encode_utf16()));
}

/// Each run of white space becomes one space.
fn one_line(code: &str) -> String {
    let mut line: Vec<_> = code.chars().map(|c| if is_space(c) { ' ' } else { c }).collect();
    line.dedup_by(|a, b| (*a, *b) == (' ', ' '));
    line.into_iter().collect()
}
