//! Whether an inlined build still needs ttag to be set up.
//!
//! Inlining empties `addLocale` and `useLocale`. A bundler shows one module at a time, in any order,
//! so whether another module needs them is learnt by looking through the project.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::Value;

use super::module::Module;
use super::rewriters::Rewriters;
use super::ttag_import;
use crate::config::extract::ExtractConfig;
use crate::files::{self, Stamp};
use crate::sources::SourceSet;

const SCRIPTS: [&str; 8] = ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx"];
const COMPONENTS: [&str; 3] = ["vue", "svelte", "astro"];
/// These become scripts too, but are never rewritten.
const DOCUMENTS: [&str; 4] = ["mdx", "svx", "marko", "coffee"];

/// What is no part of an app. If such a file comes into the build after all, it gets an error.
const NOT_BUNDLED: [&str; 13] = [
    "*.test.*",
    "*.spec.*",
    "*.stories.*",
    "*.d.ts",
    "__tests__",
    "__mocks__",
    "/test",
    "/tests",
    "/e2e",
    "/dist",
    "/build",
    "/out",
    "/coverage",
];

/// What one file has to do with the runtime, or all of them together.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Usage {
    /// It still imports ttag once it is inlined.
    pub is_needed: bool,
    /// Inlining would empty its `addLocale` or `useLocale`.
    pub is_emptied: bool,
    pub adds_catalog: bool,
}

/// What each file was found to do, until it changes.
#[derive(Default)]
pub(super) struct Survey {
    files: BTreeMap<PathBuf, (Stamp, Usage)>,
    /// A file that was found to need the runtime.
    needed_by: Option<PathBuf>,
    leaves_components: bool,
}

impl Survey {
    pub fn new(leaves_components: bool) -> Self {
        Self { leaves_components, ..Self::default() }
    }

    /// Whether emptying the runtime's set-up would be wrong. One file that needs it settles that,
    /// which spares most builds a search for each module.
    pub fn is_needed(&mut self, rewriters: &Rewriters) -> bool {
        let still_needs = |path: &PathBuf| {
            self.files.get_mut(path).is_some_and(|(stamp, _)| stamp.still_holds(path))
        };
        self.needed_by.as_ref().is_some_and(still_needs) || self.usage(rewriters).is_needed
    }

    /// That of the whole project, as it is now.
    pub fn usage(&mut self, rewriters: &Rewriters) -> Usage {
        let known = std::mem::take(&mut self.files);
        let look = |path: PathBuf| {
            let unchanged = known
                .get(&path)
                .copied()
                .and_then(|(mut stamp, usage)| stamp.still_holds(&path).then_some((stamp, usage)));
            let found =
                unchanged.unwrap_or_else(|| (Stamp::of(&path), self.usage_of(&path, rewriters)));
            (path, found)
        };
        self.files = candidates(rewriters).into_par_iter().map(look).collect();
        self.needed_by =
            self.files.iter().find(|(_, (_, usage))| usage.is_needed).map(|(path, _)| path.clone());
        let any = |has: fn(&Usage) -> bool| self.files.values().any(|(_, usage)| has(usage));
        Usage {
            is_needed: self.needed_by.is_some() || has_dependency_on_ttag(&rewriters.root),
            is_emptied: any(|usage| usage.is_emptied),
            adds_catalog: any(|usage| usage.adds_catalog),
        }
    }

    /// What the last search saw, on which a module with an emptied set-up depends.
    pub fn describe(&self, root: &Path, module: &mut Module) {
        module.inputs.extend(self.files.keys().cloned());
        module.inputs.extend(Some(root.join("package.json")).filter(|manifest| manifest.exists()));
        // Not the root itself, which holds node_modules and the output.
        let top = |path: &PathBuf| {
            Some(root.join(path.parent()?.strip_prefix(root).ok()?.iter().next()?))
        };
        module.folders = self.files.keys().filter_map(top).collect();
        module.folders.dedup();
    }

    fn usage_of(&self, path: &Path, rewriters: &Rewriters) -> Usage {
        // A file that cannot be read cannot be bundled either.
        let bytes = files::read_limited(path).unwrap_or_default();
        let code = String::from_utf8_lossy(&bytes);
        if ttag_import::find(&code).is_none() {
            return Usage::default();
        }
        let is_rewritten =
            has_any(path, &SCRIPTS) || !self.leaves_components && has_any(path, &COMPONENTS);
        let domain = rewriters.domain_of(path).filter(|_| is_rewritten);
        let rewritten = domain.and_then(|domain| rewriters.rewrite(domain, path, &code));
        Usage {
            is_needed: rewritten.as_ref().is_none_or(|new| ttag_import::find(new.code()).is_some()),
            is_emptied: rewritten.is_some_and(|new| new.counts.stubs > 0),
            adds_catalog: code.contains("addLocale"),
        }
    }
}

/// The files of the project that can become modules, whatever `include` says, and its other sources.
fn candidates(rewriters: &Rewriters) -> Vec<PathBuf> {
    let root = &rewriters.root;
    let sets = rewriters.domains.iter().filter_map(|domain| domain.sources.as_ref());
    let elsewhere = sets.flat_map(SourceSet::bases).filter(|base| !base.starts_with(root));
    let everything = ExtractConfig {
        include: elsewhere
            .map(|base| base.to_string_lossy().into_owned())
            .chain([".".to_owned()])
            .collect(),
        exclude: NOT_BUNDLED.map(str::to_owned).into(),
        ..ExtractConfig::default()
    };
    let is_code = |name: &str| {
        [&SCRIPTS[..], &COMPONENTS, &DOCUMENTS].iter().any(|kinds| has_any(Path::new(name), kinds))
    };
    let found =
        SourceSet::new(root, &everything).into_iter().flat_map(|set| set.find(&is_code).sources);
    found.map(|source| files::absolute(&source.path)).collect()
}

fn has_any(path: &Path, extensions: &[&str]) -> bool {
    extensions.iter().any(|extension| files::has_extension(path, extension))
}

/// Whether a package in the `dependencies` of the nearest package.json depends on ttag.
fn has_dependency_on_ttag(root: &Path) -> bool {
    let manifest = |folder: &Path| {
        serde_json::from_slice::<Value>(&files::read_limited(&folder.join("package.json")).ok()?)
            .ok()
    };
    let installed = |name: &String| {
        root.ancestors().find_map(|folder| manifest(&folder.join("node_modules").join(name)))
    };
    let needs_ttag = |package: Value| {
        let has = |list: &&str| {
            ttag_import::PACKAGES.iter().any(|name| package[*list].get(name).is_some())
        };
        ["dependencies", "peerDependencies"].iter().any(has)
    };
    let own = root.ancestors().find_map(manifest).unwrap_or_default();
    own["dependencies"]
        .as_object()
        .is_some_and(|list| list.keys().filter_map(installed).any(needs_ttag))
}
