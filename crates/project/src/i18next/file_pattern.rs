//! The path of one locale's JSON files, in which `{ns}` may stand for a namespace.

use std::path::{Path, PathBuf};

use potkit_extractor::dialects::i18next::NAMESPACE_MARKER;
use potkit_po_model::Diagnostic;
use walkdir::WalkDir;

use crate::files::{self, WatchList};

#[derive(Debug, Clone)]
pub struct FilePattern {
    /// The deepest folder that holds all the files.
    folder: PathBuf,
    /// The rest of the path, with `/`, in the pieces between the markers.
    pieces: Vec<String>,
    default_namespace: String,
}

impl FilePattern {
    /// `pattern` is relative to `root`.
    pub fn new(root: &Path, pattern: &str, default_namespace: &str) -> Self {
        let fixed = pattern.split(NAMESPACE_MARKER).next().unwrap_or(pattern);
        let (folder, rest) = pattern.split_at(fixed.rfind('/').map_or(0, |slash| slash + 1));
        Self {
            folder: files::normalize(&root.join(folder)),
            pieces: rest.split(NAMESPACE_MARKER).map(str::to_owned).collect(),
            default_namespace: default_namespace.to_owned(),
        }
    }

    /// Adds the files to `list`, and the folders in which more may appear.
    pub fn watch(&self, list: &mut WatchList) {
        let folder = files::absolute(&self.folder);
        match self.pieces.as_slice() {
            [name] => list.add_file(&folder.join(name)),
            _ => {
                list.add_file(&folder);
                list.add_tree(&folder, &|inner| !inner.ends_with("node_modules"));
            }
        }
    }

    /// The file of `namespace`, which comes from the code or from a catalog, and so may be anything.
    pub fn path(&self, namespace: &str) -> Result<PathBuf, Diagnostic> {
        namespace
            .split('/')
            .try_for_each(|part| files::path_component("namespace", part).map(drop))?;
        Ok(files::normalize(&self.folder.join(self.pieces.join(namespace))))
    }

    /// The namespace whose file is at `path`, if there is one.
    pub fn namespace_at(&self, path: &Path) -> Option<String> {
        let path = files::absolute(path);
        let parts = path.strip_prefix(files::absolute(&self.folder)).ok()?.iter();
        let rest = parts.map(|part| part.to_str()).collect::<Option<Vec<_>>>()?.join("/");
        let markers = self.pieces.len() - 1;
        let length = rest.len().checked_sub(self.pieces.concat().len())?.checked_div(markers);
        let namespace = match length {
            Some(length) => rest.get(self.pieces[0].len()..)?.get(..length)?,
            None => &self.default_namespace,
        };
        (!namespace.is_empty() && self.pieces.join(namespace) == rest).then(|| namespace.to_owned())
    }

    /// The files that exist, each with its namespace, in order.
    pub fn find(&self) -> Vec<(String, PathBuf)> {
        // Where a namespace starts a file's name, it may have folders in it: `admin/users`.
        let has_folders = matches!(self.pieces.as_slice(), [before, after] if before.is_empty() && after == ".json");
        let depth = self.pieces.concat().matches('/').count() + 1;
        let walk = WalkDir::new(files::normalize(&self.folder.join(".")))
            .follow_links(true)
            .sort_by_file_name();
        let walk = if has_folders { walk } else { walk.max_depth(depth) };
        let paths = walk.into_iter().flatten().filter(|entry| entry.file_type().is_file());
        let paths = paths.map(|entry| files::normalize(entry.path()));
        paths.filter_map(|path| Some((self.namespace_at(&path)?, path))).collect()
    }
}
