//! The `.gitignore` files that apply in one folder.

use std::iter::successors;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::files;

pub const FILE_NAME: &str = ".gitignore";

/// The rules of a folder and of those above it. A user's own global rules are left out, so that
/// everybody extracts the same template. All paths are absolute.
#[derive(Debug, Clone, Default)]
pub struct Ignores(Option<Arc<Level>>);

#[derive(Debug)]
struct Level {
    rules: Gitignore,
    outer: Ignores,
}

impl Ignores {
    /// The rules that `folder` inherits: up to its repository's top or, without one, to `project`.
    pub fn above(folder: &Path, project: &Path) -> Self {
        let top = folder.ancestors().find(|above| above.join(".git").exists()).unwrap_or(project);
        let outer: Vec<_> =
            folder.ancestors().skip(1).take_while(|above| above.starts_with(top)).collect();
        let ignores =
            outer.iter().rev().fold(Self::default(), |ignores, above| ignores.enter(above));
        // Whoever names an ignored folder, such as `dist`, wants what is in it.
        let mut way = folder.ancestors().take(outer.len());
        if way.any(|step| ignores.matches(step, true)) { Self::default() } else { ignores }
    }

    /// Adds the rules of `folder`, if it has any. Like git, this passes over invalid lines.
    pub fn enter(&self, folder: &Path) -> Self {
        let Ok(text) = files::read_text(&folder.join(FILE_NAME)) else { return self.clone() };
        let mut builder = GitignoreBuilder::new(folder);
        for line in text.lines() {
            let _ = builder.add_line(None::<PathBuf>, line);
        }
        let level = |rules| Self(Some(Arc::new(Level { rules, outer: self.clone() })));
        builder.build().map_or_else(|_| self.clone(), level)
    }

    pub fn matches(&self, path: &Path, is_folder: bool) -> bool {
        let levels = successors(self.0.as_deref(), |level| level.outer.0.as_deref());
        let mut verdicts = levels.map(|level| level.rules.matched(path, is_folder));
        verdicts.find(|verdict| !verdict.is_none()).is_some_and(|verdict| verdict.is_ignore())
    }
}
