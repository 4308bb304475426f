//! The source files of the project, and what a developer does to them.

pub const FILES: [&str; 3] = ["src/a.js", "src/b.js", "src/c.js"];

/// Similar enough for fuzzy matches. `verb|` is a context, and a text with `%d` has a plural.
const TEXTS: [&str; 8] = [
    "Delete file",
    "Delete folder",
    "Book",
    "verb|Book",
    "%d file",
    "%d folder",
    "Save all",
    "Save",
];

#[derive(Debug, Clone)]
pub enum Edit {
    Add {
        text: usize,
        file: usize,
    },
    Reword(usize),
    Undo,
    Delete(usize),
    Move {
        message: usize,
        file: usize,
    },
    /// Opens a comment at the top of a file, which hides all of it.
    Break(usize),
    Mend,
}

/// Each use of a message, with the index of its file.
type Uses = Vec<(String, usize)>;

#[derive(Default)]
pub struct Sources {
    uses: Uses,
    undo: Vec<Uses>,
    broken: Option<usize>,
}

impl Sources {
    pub fn new() -> Self {
        let uses =
            TEXTS.iter().step_by(2).zip(0..).map(|(&text, at)| (text.into(), at % FILES.len()));
        Self { uses: uses.collect(), ..Self::default() }
    }

    pub fn apply(&mut self, edit: &Edit) {
        let (before, count) = (self.uses.clone(), self.uses.len());
        match *edit {
            Edit::Break(file) => return self.broken = Some(file % FILES.len()),
            Edit::Mend => return self.broken = None,
            Edit::Undo => return self.uses = self.undo.pop().unwrap_or(before),
            Edit::Add { text, file } => {
                self.uses.push((TEXTS[text % TEXTS.len()].into(), file % FILES.len()))
            }
            _ if count == 0 => {}
            Edit::Reword(message) => self.uses[message % count].0.push('s'),
            Edit::Delete(message) => drop(self.uses.remove(message % count)),
            Edit::Move { message, file } => self.uses[message % count].1 = file % FILES.len(),
        }
        self.undo.push(before);
    }

    pub fn text_of(&self, file: usize) -> String {
        let call = |(name, _): &(String, usize)| match name.split_once('|') {
            Some((context, id)) => format!("pgettext('{context}', '{id}');\n"),
            None if name.contains("%d") => format!("ngettext('{name}', 'all of {name}', n);\n"),
            None => format!("gettext('{name}');\n"),
        };
        let start = if self.broken == Some(file) { "gettext;\n/* note\n" } else { "" };
        start.to_owned() + &String::from_iter(self.uses.iter().filter(|it| it.1 == file).map(call))
    }

    pub fn has(&self, name: &str) -> bool {
        self.uses.iter().any(|(used, _)| used == name)
    }

    /// The messages that an extraction can see.
    pub fn visible(&self) -> impl Iterator<Item = &String> {
        self.uses.iter().filter(|it| Some(it.1) != self.broken).map(|(name, _)| name)
    }

    pub fn are_sound(&self) -> bool {
        self.broken.is_none() && !self.uses.is_empty()
    }
}
