//! Compares the catalogs in a work tree with those of a git revision.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use potkit_po_model::{Diagnostic, Message};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::changes::Changes;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile};
use crate::git;
use crate::project::Project;
use crate::report::{Diagnostics, Report};

/// What has changed since `revision` in the project that `folder` is in, or else in every catalog
/// below `folder`.
pub fn since_revision(folder: &Path, revision: &str) -> Result<Report<Changes>> {
    let project = Project::find(folder)?;
    let root = project.as_ref().map_or(folder, Project::root);
    let tree = tree_of(root, revision)?;
    let compare = |name: &String| {
        let path = files::normalize(&root.join(name));
        let domain = project.as_ref().and_then(|project| domain_of(project, &path));
        // A catalog that is gone may have left the configuration too, and its users notice most.
        if project.is_some() && domain.is_none() && path.exists() {
            return Ok(None);
        }
        let old = git::run(root, &["cat-file", "blob", &format!("{tree}:./{name}")]).ok();
        let new = CatalogFile::read_if_present(&path)?;
        if let Some(broken) = new.as_ref().filter(|file| file.is_broken()) {
            return Err(Error(broken.diagnostics.clone()));
        }
        let is_in_both = old.is_some() && new.is_some();
        // What can be read of an old version is what there is to compare with.
        let old = CatalogFile::from_bytes(&path, old.unwrap_or_default()).catalog;
        let mut changes = Changes::of(
            project.as_ref(),
            &path,
            &old,
            &new.map(|it| it.catalog).unwrap_or_default(),
        );
        // A locale that comes or goes changes no message.
        changes.messages.retain(|_| is_in_both);
        Ok(Some((domain, files::has_extension(&path, "pot") && is_in_both, changes)))
    };
    let names = changed_names(root, &tree)?;
    let results: Vec<_> = names.par_iter().map(compare).collect();
    let unread = names.iter().zip(&results).filter(|(_, result)| result.is_err());
    let unread =
        unread.map(|(name, _)| files::display(&files::normalize(&root.join(name)))).collect();

    let mut diagnostics = Diagnostics::default();
    let compared: Vec<_> =
        results.into_iter().filter_map(|it| diagnostics.attempt(it).flatten()).collect();
    let with_template: FxHashSet<_> = compared.iter().filter(|it| it.1).map(|it| it.0).collect();
    let (mut all, mut seen) = (Changes { unread, ..Changes::default() }, FxHashSet::default());
    for (domain, is_template, changes) in compared {
        // Catalogs that only catch up with their template bring no news about messages.
        let messages = changes
            .messages
            .into_iter()
            .filter(|_| is_template || !with_template.contains(&domain));
        let key = |message: &Option<Message>| {
            message.as_ref().map(|it| (it.context.clone(), it.id.clone()))
        };
        all.messages
            .extend(messages.filter(|it| seen.insert((domain, key(&it.new).or(key(&it.old))))));
        all.catalogs.extend(changes.catalogs);
    }
    Ok(Report::new(all, diagnostics))
}

/// Makes `git diff` show catalogs with `program`, which is potkit's path. Returns the path of
/// `.gitattributes`.
pub fn install(folder: &Path, program: &Path) -> Result<PathBuf> {
    let command = format!("{} diff --driver --", git::quoted(program));
    git::install_driver(folder, &[("diff.potkit.command", &command)], "diff=potkit")
}

fn tree_of(root: &Path, revision: &str) -> Result<String> {
    git::run(root, &["rev-parse", "--git-dir"])?;
    let name = git::run(
        root,
        &["rev-parse", "--verify", "--end-of-options", &format!("{revision}^{{tree}}")],
    );
    let name = name.map_err(|_| {
        let error = Diagnostic::error("git", format!("git has no revision `{revision}`"));
        error.with_help("name a commit or a branch, and fetch it if need be; or name two files")
    })?;
    Ok(String::from_utf8_lossy(&name).trim().to_owned())
}

/// The catalogs and templates below `root` that differ from `tree`, new ones included.
fn changed_names(root: &Path, tree: &str) -> Result<BTreeSet<String>> {
    let changed =
        ["diff", "--name-only", "--no-renames", "--no-ext-diff", "--relative", "-z", tree];
    let untracked = ["ls-files", "--others", "--exclude-standard", "-z"];
    let mut names = BTreeSet::new();
    for command in [&changed[..], &untracked] {
        let listing = git::run(root, &[command, &["--", "*.po", "*.pot"]].concat())?;
        names.extend(String::from_utf8_lossy(&listing).split_terminator('\0').map(str::to_owned));
    }
    Ok(names)
}

/// The name of the domain whose template or catalog is at `path`.
fn domain_of<'p>(project: &'p Project, path: &Path) -> Option<&'p str> {
    let of_template = || project.domains().iter().find(|it| project.template_path(it) == path);
    project
        .place_of(path)
        .map(|(domain, _)| domain)
        .or_else(of_template)
        .map(|domain| domain.name.as_str())
}
