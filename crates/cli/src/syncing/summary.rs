//! What a run of the pipeline did, in the few lines that end it.

use std::path::{Path, PathBuf};

use potkit_checker::Progress;

use crate::files;
use crate::report::{counted, for_terminal, progress_table};

#[derive(Debug)]
pub struct Summary {
    /// The files that were written, or with `--check` would be.
    pub changed: Vec<PathBuf>,
    templates: Vec<String>,
    locales: Vec<(String, Progress)>,
    names_domains: bool,
}

impl Summary {
    pub(super) fn new(names_domains: bool) -> Self {
        Self { changed: Vec::new(), templates: Vec::new(), locales: Vec::new(), names_domains }
    }

    pub(super) fn add_template(&mut self, path: &Path, messages: usize, files: usize) {
        let (messages, files) = (counted(messages, "message"), counted(files, "file"));
        self.templates
            .push(format!("{}: {messages} from {files}", for_terminal(&files::display(path))));
    }

    pub(super) fn add_locale(&mut self, domain: &str, locale: &str, progress: Progress) {
        let name =
            if self.names_domains { format!("{domain}/{locale}") } else { locale.to_owned() };
        self.locales.push((name, progress));
    }

    /// A line for each template, a row for each locale, and `verdict`.
    pub fn render(&self, verdict: &str) -> String {
        let rows = self.locales.iter().map(|(name, progress)| (name, *progress));
        let table = (!self.locales.is_empty()).then(|| progress_table(rows));
        let blocks = [self.templates.join("\n"), table.unwrap_or_default(), verdict.to_owned()];
        blocks.into_iter().filter(|block| !block.is_empty()).collect::<Vec<_>>().join("\n\n")
    }

    /// The changed files by name if they are few, or else their number.
    pub fn changed_files(&self) -> String {
        const NAMED_FILES: usize = 3;
        if self.changed.len() > NAMED_FILES || self.changed.is_empty() {
            return counted(self.changed.len(), "file");
        }
        let names: Vec<_> = self.changed.iter().map(|path| files::display(path)).collect();
        for_terminal(&names.join(", ")).into_owned()
    }
}
