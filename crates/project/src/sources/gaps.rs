//! Places where a search expected sources and could not see any.

use std::path::Path;

use potkit_po_model::Diagnostic;

use super::git;
use super::set::{Filter, SourceSet};
use crate::diagnostic::Located;

/// A reason why a search may have missed sources.
#[derive(Debug, Clone)]
pub struct Gap {
    pub warning: Located,
    /// The names of the files and folders that are concerned; none if that could be any.
    pub names: Vec<String>,
    /// Whether this is nothing to speak of, unless a message is known to come from there.
    pub needs_evidence: bool,
}

impl Gap {
    /// A gap that may hide any source.
    pub fn new(description: String, help: &str) -> Self {
        let warning = Diagnostic::warning("sources-missing", description).with_help(help);
        Self { warning: warning.into(), names: Vec::new(), needs_evidence: false }
    }

    pub(super) fn unmatched_include(pattern: &str) -> Self {
        Self::new(
            format!("`{pattern}` matches no source file"),
            "correct the path, or remove it from `include`",
        )
    }

    pub(super) fn perhaps_tracked(name: String) -> Self {
        let description =
            format!("{name} is ignored, and git could not be asked whether it is tracked");
        let help = "make `git ls-files` work here, or add the path to `exclude`";
        Self { names: vec![name], needs_evidence: true, ..Self::new(description, help) }
    }

    /// Whether the source called `name` may be one of the missing.
    pub fn covers(&self, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|gap| Path::new(name).starts_with(gap))
    }
}

impl SourceSet {
    /// The submodules that are not checked out, and what a sparse checkout leaves out.
    pub(super) fn gaps_in_checkout(&self, filter: Filter<'_>) -> Vec<Gap> {
        let is_partial = git::work_tree(&self.root).is_some_and(git::may_be_partial);
        let Some(index) = is_partial.then(|| self.index()).flatten() else { return Vec::new() };
        let is_empty =
            |folder: &Path| folder.read_dir().map_or(true, |mut all| all.next().is_none());
        let empty =
            index.submodules.iter().filter(|it| is_empty(it) && self.admits(it, true, filter));
        let mut gaps = Vec::from_iter(empty.map(|folder| {
            let name = self.source_at(folder).name;
            let help = "run `git submodule update --init`, or add it to `exclude`";
            Gap {
                names: vec![name.clone()],
                ..Gap::new(format!("the submodule {name} is not checked out"), help)
            }
        }));
        let is_source =
            |file: &Path| filter(&file.to_string_lossy()) && self.admits(file, false, filter);
        let sparse = index.sparse.iter().filter(|file| !file.exists() && is_source(file));
        let names = Vec::from_iter(sparse.map(|file| self.source_at(file).name));
        if let Some(first) = names.first() {
            let description = format!("the sparse checkout leaves out sources, such as {first}");
            gaps.push(Gap {
                names,
                ..Gap::new(description, "check them out, or add them to `exclude`")
            });
        }
        gaps
    }
}
