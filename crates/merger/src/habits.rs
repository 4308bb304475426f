//! A catalog's way with references, comments and flags, which what is new in it follows.

use potkit_po_model::{Entry, Message, Reference};

use crate::flags;

/// It takes this many entries without something to show that it is left out on purpose.
const TELLING_COUNT: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum References {
    None,
    Files,
    /// As the template has them.
    Whole,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Habits {
    references: References,
    /// Whether paths start with `./`.
    dot_slash: bool,
    comments: bool,
    guessed_flags: bool,
}

impl Habits {
    /// `known` has the live entries of `old` that the template has too, each with that message.
    pub fn of(old: &[&Entry], known: &[(&Message, &Message)]) -> Self {
        let live = || old.iter().filter(|entry| !entry.obsolete && !entry.is_header());
        let references = || live().flat_map(|entry| &entry.references);
        // Other code may have other habits, so the entries that are ours tell first.
        let ours = || known.iter().flat_map(|(old, _)| &old.references);
        let mut telling: Box<dyn Iterator<Item = &Reference>> =
            if ours().next().is_some() { Box::new(ours()) } else { Box::new(references()) };
        let has_references = live().next().is_none() || references().next().is_some();
        let omits = |has: fn(&Message) -> bool, enough: usize| {
            !live().any(|entry| has(entry))
                && known.iter().filter(|(_, new)| has(new)).count() >= enough
        };
        let dot_slash = ours().next().is_some() && ours().all(|it| it.file.starts_with("./"));
        Self {
            references: match telling.next() {
                _ if !has_references => References::None,
                Some(first) if first.line.is_none() && telling.all(|it| it.line.is_none()) => {
                    References::Files
                }
                _ => References::Whole,
            },
            dot_slash,
            comments: !omits(|it| !it.extracted_comments.is_empty(), TELLING_COUNT),
            guessed_flags: !omits(|it| it.flags.contains(flags::GUESSED), 1),
        }
    }

    /// Takes out of `message`, which has the template's annotations, what the catalog does without.
    /// An entry that was there as `old` gets no guessed flag: that would be a change for nothing.
    pub fn follow(&self, old: Option<&Message>, message: &mut Message) {
        match self.references {
            References::None => message.references.clear(),
            References::Files => {
                message.references.iter_mut().for_each(|it| (it.line, it.column) = (None, None));
                message.references.dedup();
            }
            References::Whole => {}
        }
        for reference in
            message.references.iter_mut().filter(|it| self.dot_slash && !it.file.starts_with('.'))
        {
            reference.file = format!("./{}", reference.file).into();
        }
        if !self.comments {
            message.extracted_comments.clear();
        }
        if !old.map_or(self.guessed_flags, |old| old.flags.contains(flags::GUESSED)) {
            message.flags.remove(flags::GUESSED);
        }
    }
}
