//! The files that a result was made from, and whether they still hold the same.

use std::path::{Path, PathBuf};

use super::module::Module;
use crate::config;
use crate::error::Result;
use crate::files::stamp::{content_hash, hash};
use crate::files::{self, Stamp};
use crate::project::Project;

#[derive(Debug, Default)]
pub struct Inputs(Vec<Input>);

#[derive(Debug)]
struct Input {
    path: PathBuf,
    stamp: Stamp,
    /// None if the file cannot be read.
    content: Option<u64>,
}

impl Inputs {
    /// Call this before the file is read, so that an edit in between counts as a change.
    pub fn add(&mut self, path: &Path) {
        let path = files::absolute(path);
        self.0.push(Input { stamp: Stamp::of(&path), content: content_hash(&path), path });
    }

    /// [`Project::find`], with every place where it looks as an input.
    pub fn find_project(&mut self, folder: &Path) -> Result<Option<Project>> {
        for root in Project::possible_roots(folder) {
            let path = root.join(config::FILE_NAME);
            self.add(&path);
            if path.exists() {
                break;
            }
        }
        Project::find(folder)
    }

    pub fn are_unchanged(&mut self) -> bool {
        self.0.iter_mut().all(|input| input.stamp.still_holds(&input.path))
    }

    /// Bundlers take a file to watch for a module, and so get only those that exist.
    pub fn describe(&self, module: &mut Module) {
        let present = self.0.iter().filter(|input| input.content.is_some());
        module.inputs = present.map(|input| input.path.clone()).collect();
        let contents: Vec<_> = self.0.iter().map(|input| input.content).collect();
        module.revision = Some(format!("{:x}", hash(&contents)));
    }
}
