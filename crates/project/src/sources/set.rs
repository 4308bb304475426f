//! The rules that say which files are sources.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use globset::{GlobBuilder, GlobMatcher};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use potkit_extractor::syntax::Language;

use super::git::{self, Index};
use super::ignores::Ignores;
use crate::config::BadValue;
use crate::config::extract::ExtractConfig;
use crate::files;

/// A folder with this file in it holds what `inline` wrote, and no sources.
pub const OUTPUT_MARKER: &str = ".potkit-output";

/// Says from the name of a file whether a search of a folder picks it up.
pub type Filter<'a> = &'a (dyn Fn(&str) -> bool + Sync);

/// One source file.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Source {
    /// The name in references: relative to the project, with `/`.
    pub name: String,
    /// Relative if the root of the set was given that way.
    pub path: PathBuf,
}

impl Source {
    /// The source called `name` in the folder that this stands for.
    pub(crate) fn join(&self, name: &OsStr) -> Self {
        let separator = if self.name.is_empty() || self.name.ends_with('/') { "" } else { "/" };
        Self {
            name: [&self.name, separator, &name.to_string_lossy()].concat(),
            path: self.path.join(name),
        }
    }
}

/// The rules that say which files are sources. Paths inside are absolute.
#[derive(Debug)]
pub struct SourceSet {
    /// The root as it was given, which the paths of sources start with.
    given_root: PathBuf,
    pub(super) root: PathBuf,
    pub(super) includes: Vec<Include>,
    exclude: Gitignore,
    pub(super) gitignore: bool,
    /// Asking git takes a few milliseconds, so it waits until something is ignored.
    index: OnceLock<Option<Index>>,
}

#[derive(Debug)]
pub(super) struct Include {
    /// As it was written.
    pub pattern: String,
    /// A file, a folder, or the part of a glob before its first wildcard.
    pub base: PathBuf,
    /// The rest of a glob.
    glob: Option<GlobMatcher>,
    /// Whether the glob spells out how its files end, as `*.es6` and `*.{js,jsm}` do.
    pub has_extension: bool,
}

impl Include {
    fn new(root: &Path, pattern: &str) -> Result<Self, BadValue> {
        if files::is_standard_stream(Path::new(pattern)) {
            return Ok(Self {
                pattern: pattern.into(),
                base: pattern.into(),
                glob: None,
                has_extension: false,
            });
        }
        // On Windows a backslash parts folders, as in `src\*.js`. Elsewhere it escapes a wildcard.
        let pattern = &*pattern.replace(std::path::MAIN_SEPARATOR, "/");
        // A name such as `pages/[id].tsx` is no glob if it exists.
        let wildcard = pattern.find(['*', '?', '[', '{']).filter(|_| !root.join(pattern).exists());
        let split = wildcard
            .map_or(pattern.len(), |at| pattern[..at].rfind('/').map_or(0, |slash| slash + 1));
        let glob =
            wildcard.map(|_| GlobBuilder::new(&pattern[split..]).literal_separator(true).build());
        let glob = glob
            .transpose()
            .map_err(|error| BadValue::invalid("include", "glob", pattern, error.kind()))?;
        let base = files::normalize(&root.join(&pattern[..split]));
        let has_extension = pattern[split..]
            .rsplit_once('.')
            .is_some_and(|(_, end)| !end.contains(['/', '*', '?']));
        Ok(Self {
            pattern: pattern.into(),
            base,
            glob: glob.map(|glob| glob.compile_matcher()),
            has_extension,
        })
    }

    /// Whether the glob asks for the file by an extension that a search would pass over.
    pub(super) fn asks_for(&self, file: &Path) -> bool {
        let below = file.strip_prefix(&self.base).unwrap_or(file);
        self.has_extension
            && Language::from_path(&below.to_string_lossy()).is_none()
            && self.glob.as_ref().is_some_and(|glob| glob.is_match(below))
    }

    /// Whether the glob matches the file, or a folder above it.
    pub(super) fn selects(&self, file: &Path) -> bool {
        let Some(glob) = &self.glob else { return true };
        let below = file.strip_prefix(&self.base).unwrap_or(file);
        below.ancestors().any(|path| !path.as_os_str().is_empty() && glob.is_match(path))
    }
}

impl SourceSet {
    /// The sources that `config` describes, relative to the folder `root`.
    pub fn new(root: &Path, config: &ExtractConfig) -> Result<Self, BadValue> {
        let (given_root, root) = (files::normalize(root), files::absolute(root));
        let includes = config.include.iter().map(|pattern| Include::new(&root, pattern));
        let includes = includes.collect::<Result<_, _>>()?;
        let mut exclude = GitignoreBuilder::new(&root);
        for pattern in &config.exclude {
            let line =
                pattern.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(pattern);
            exclude
                .add_line(None, line)
                .map_err(|error| BadValue::invalid("exclude", "pattern", pattern, error))?;
        }
        let exclude = exclude.build().map_err(|error| {
            BadValue::invalid("exclude", "pattern", &config.exclude.join(", "), error)
        })?;
        Ok(Self {
            given_root,
            root,
            includes,
            exclude,
            gitignore: config.gitignore,
            index: OnceLock::new(),
        })
    }

    /// The files and folders in which sources are looked for, as absolute paths.
    pub fn bases(&self) -> impl Iterator<Item = &Path> {
        self.includes.iter().map(|include| include.base.as_path())
    }

    /// Whether a search would pick up `path`, or for a folder enter it. It need not exist.
    pub fn admits(&self, path: &Path, is_folder: bool, filter: Filter<'_>) -> bool {
        let path = files::absolute(path);
        self.includes.iter().any(|include| {
            let Ok(below) = path.strip_prefix(&include.base) else {
                return is_folder && include.base.starts_with(&path);
            };
            if path == include.base {
                return !self.excludes(&path, is_folder);
            }
            let (mut ignores, mut step) = (self.ignores_above(&include.base), include.base.clone());
            let reached = below.iter().all(|name| {
                ignores = if self.gitignore { ignores.enter(&step) } else { Ignores::default() };
                step.push(name);
                let is_folder = is_folder || step != path;
                let passage = self.passage(name, &step, is_folder, &ignores);
                if passage == Passage::OnlyTracked {
                    ignores = Ignores::everything();
                }
                matches!(passage, Passage::Open | Passage::OnlyTracked)
                    && !(is_folder && step.join(OUTPUT_MARKER).exists())
            });
            let is_source = || filter(&path.to_string_lossy()) || include.asks_for(&path);
            reached && (is_folder || is_source() && include.selects(&path))
        })
    }

    /// Whether `include` names the file at `path` itself, or by its extension.
    pub fn asks_for(&self, path: &Path) -> bool {
        let path = files::absolute(path);
        self.includes.iter().any(|include| include.base == path || include.asks_for(&path))
    }

    /// The source at `path`.
    pub fn source(&self, path: &Path) -> Source {
        self.source_at(&files::absolute(path))
    }

    pub(super) fn source_at(&self, absolute: &Path) -> Source {
        match absolute.strip_prefix(&self.root) {
            Ok(below) => Source { name: files::display(below), path: self.given_root.join(below) },
            Err(_) => {
                let way = way_from(&self.root, absolute);
                let path = files::normalize(&self.given_root.join(&way));
                Source { name: files::display(&way), path }
            }
        }
    }

    pub(super) fn ignores_above(&self, folder: &Path) -> Ignores {
        if self.gitignore { Ignores::above(folder, &self.root) } else { Ignores::default() }
    }

    /// Whether `exclude` names `path` or a folder of the project above it.
    pub(super) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let mut above = path
            .ancestors()
            .skip(1)
            .take_while(|above| above.starts_with(&self.root) && *above != self.root);
        self.exclude.matched(path, is_folder).is_ignore()
            || above.any(|above| self.exclude.matched(above, true).is_ignore())
    }

    pub(super) fn passage(
        &self,
        name: &OsStr,
        path: &Path,
        is_folder: bool,
        ignores: &Ignores,
    ) -> Passage {
        let is_hidden = name.as_encoded_bytes().starts_with(b".") || name == "node_modules";
        if is_hidden || self.exclude.matched(path, is_folder).is_ignore() {
            Passage::Closed
        } else if !ignores.matches(path, is_folder) {
            Passage::Open
        } else {
            match self.index() {
                Some(index) if index.submodules.iter().any(|it| it == path) => Passage::Open,
                Some(index) if index.tracks(path) => Passage::OnlyTracked,
                None if git::work_tree(&self.root).is_some() => Passage::PerhapsTracked,
                _ => Passage::Closed,
            }
        }
    }

    pub(super) fn index(&self) -> Option<&Index> {
        self.index
            .get_or_init(|| git::work_tree(&self.root).and_then(|_| Index::read(&self.root)))
            .as_ref()
    }

    /// Whether git tracks the file at `path`, which may be gone.
    pub fn is_tracked(&self, path: &Path) -> bool {
        self.index().is_some_and(|index| index.tracks(&files::absolute(path)))
    }

    /// Makes the next search ask git again.
    pub fn forget_index(&mut self) {
        self.index.take();
    }
}

/// Whether a search takes a file or enters a folder.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Passage {
    Open,
    /// It is ignored, but git tracks it or something in it. Ignore rules do not hold for those.
    OnlyTracked,
    /// It is ignored, and git could not be asked whether it tracks it.
    PerhapsTracked,
    Closed,
}

/// The way to a path outside `base`: relative if the two share a folder below the top.
fn way_from(base: &Path, path: &Path) -> PathBuf {
    let shared = base.components().zip(path.components()).take_while(|(a, b)| a == b).count();
    if shared > 1 { files::way_between(base, path) } else { path.to_owned() }
}
