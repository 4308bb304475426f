//! The files that a result was made from, and whether they still hold the same.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::module::Module;
use crate::config;
use crate::error::Result;
use crate::files;
use crate::project::Project;

/// The coarsest clock of a file system. Two edits within it can leave the same date.
const CLOCK_TICK: Duration = Duration::from_secs(2);

#[derive(Debug, Default)]
pub struct Inputs(Vec<Input>);

#[derive(Debug)]
struct Input {
    path: PathBuf,
    /// None if the file cannot be read.
    content: Option<u64>,
    /// None while the date is too recent to stand for the content.
    stamp: Option<Stamp>,
}

type Stamp = (SystemTime, u64);

impl Input {
    fn read(path: PathBuf) -> Self {
        let is_old = |(date, _): &Stamp| date.elapsed().is_ok_and(|age| age > CLOCK_TICK);
        let stamp = stamp(&path).filter(is_old);
        Self { content: files::read_limited(&path).ok().map(|bytes| hash(&bytes)), stamp, path }
    }

    fn is_unchanged(&mut self) -> bool {
        if self.stamp.is_some() && self.stamp == stamp(&self.path) {
            return true;
        }
        let now = Self::read(self.path.clone());
        let is_same = now.content == self.content;
        if is_same {
            *self = now;
        }
        is_same
    }
}

impl Inputs {
    /// Call this before the file is read, so that an edit in between counts as a change.
    pub fn add(&mut self, path: &Path) {
        self.0.push(Input::read(files::absolute(path)));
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
        self.0.iter_mut().all(Input::is_unchanged)
    }

    /// Bundlers take a file to watch for a module, and so get only those that exist.
    pub fn describe(&self, module: &mut Module) {
        let present = self.0.iter().filter(|input| input.content.is_some());
        module.inputs = present.map(|input| input.path.clone()).collect();
        let contents: Vec<_> = self.0.iter().map(|input| input.content).collect();
        module.revision = Some(format!("{:x}", hash(&contents)));
    }
}

fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
