//! The `.gitignore` files that apply in one folder.

use std::iter::successors;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::git;
use crate::files;

pub const FILE_NAME: &str = ".gitignore";

/// The rules of a folder and of those above it. A user's own global rules are left out, so that
/// everybody extracts the same template. All paths are absolute.
#[derive(Debug, Clone, Default)]
pub struct Ignores {
    innermost: Option<Arc<Level>>,
    /// Set inside an ignored folder, where no rule can bring a file back.
    everything: bool,
}

#[derive(Debug)]
struct Level {
    rules: Gitignore,
    outer: Ignores,
}

impl Ignores {
    /// The rules that `folder` inherits: up to its repository's top or, without one, to `project`.
    pub fn above(folder: &Path, project: &Path) -> Self {
        let work_tree = git::work_tree(folder);
        let top = work_tree.unwrap_or(project);
        let outer: Vec<_> =
            folder.ancestors().skip(1).take_while(|above| above.starts_with(top)).collect();
        let of_clone = work_tree.map(|top| Self::default().with_file(top, &git::exclude_file(top)));
        let ignores = outer
            .iter()
            .rev()
            .fold(of_clone.unwrap_or_default(), |ignores, above| ignores.enter(above));
        // Whoever names an ignored folder, such as `dist`, wants what is in it.
        let mut way = folder.ancestors().take(outer.len());
        if way.any(|step| ignores.matches(step, true)) { Self::default() } else { ignores }
    }

    /// The rules inside a folder that is ignored.
    pub fn everything() -> Self {
        Self { innermost: None, everything: true }
    }

    /// Adds the rules of `folder`, if it has any.
    pub fn enter(&self, folder: &Path) -> Self {
        self.with_file(folder, &folder.join(FILE_NAME))
    }

    /// Like git, this passes over invalid lines.
    fn with_file(&self, folder: &Path, file: &Path) -> Self {
        let Ok(text) = files::read_text(file) else { return self.clone() };
        let mut builder = GitignoreBuilder::new(folder);
        for line in text.lines() {
            let _ = builder.add_line(None::<PathBuf>, &with_plain_braces(line));
        }
        let Ok(rules) = builder.build() else { return self.clone() };
        Self { innermost: Some(Arc::new(Level { rules, outer: self.clone() })), ..*self }
    }

    pub fn matches(&self, path: &Path, is_folder: bool) -> bool {
        let levels =
            successors(self.innermost.as_deref(), |level| level.outer.innermost.as_deref());
        let mut verdicts = levels.map(|level| level.rules.matched(path, is_folder));
        self.everything
            || verdicts
                .find(|verdict| !verdict.is_none())
                .is_some_and(|verdict| verdict.is_ignore())
    }
}

/// Whether `file` is in a repository that neither tracks it nor would.
pub fn is_ignored(file: &Path) -> bool {
    let file = files::absolute(file);
    let Some(top) = git::work_tree(&file) else { return false };
    let way: Vec<_> = file.ancestors().take_while(|step| step.starts_with(top)).collect();
    let mut ignores = Ignores::default().with_file(top, &git::exclude_file(top));
    let is_matched = way.windows(2).rev().any(|step| {
        ignores = ignores.enter(step[1]);
        ignores.matches(step[0], step[0] != file)
    });
    is_matched && !file.parent().and_then(git::Index::read).is_some_and(|index| index.tracks(&file))
}

/// The `ignore` crate reads `{a,b}` as a choice, and git as five characters.
fn with_plain_braces(line: &str) -> String {
    let mut plain = String::with_capacity(line.len());
    for character in line.chars() {
        if matches!(character, '{' | '}') && !plain.ends_with('\\') {
            plain.push('\\');
        }
        plain.push(character);
    }
    plain
}
