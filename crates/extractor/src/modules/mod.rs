//! Follows an import through the project's own modules, to the package that it comes from.
//!
//! The extractor reads no files. It asks [`Modules`] for them, and only about an import that may
//! mark text.

mod exports;
mod imported_tags;

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

pub use exports::Module;
pub(crate) use exports::{INSTANCE, Import};
pub(crate) use imported_tags::has_tag_from_project;

/// How many modules one import is followed through. This also ends cycles.
const MAX_STEPS: usize = 1024;

/// Finds the modules of a project.
pub trait Modules: Debug + Send + Sync + RefUnwindSafe {
    /// The module that `specifier` names in the file at `importer`, unless it is a package or
    /// does not exist. `importer` is a path that the extractor was given, or that of a [`Module`].
    fn load(&self, importer: &str, specifier: &str) -> Option<Arc<Module>>;
}

/// A file, and the means to follow its imports.
#[derive(Debug, Clone)]
pub(crate) struct Importer {
    pub path: String,
    pub modules: Arc<dyn Modules>,
}

/// Where following an import has led.
pub(crate) enum Followed<T> {
    Found(T),
    Elsewhere,
    /// A module on the way has a syntax error, so there is no telling.
    Unreadable,
}

impl<T> Followed<T> {
    pub fn found(self) -> Option<T> {
        if let Self::Found(found) = self { Some(found) } else { None }
    }
}

impl Importer {
    /// Follows `import` until `recognise` knows it. `is_end` names the modules that are not entered.
    pub fn follow<T>(
        &self,
        import: Import,
        is_end: impl Fn(&str) -> bool,
        recognise: impl Fn(&Import) -> Option<T>,
    ) -> Followed<T> {
        let mut pending: Vec<(Option<Arc<Module>>, Import)> = vec![(None, import)];
        let (mut seen, mut outcome) = (rustc_hash::FxHashSet::default(), Followed::Elsewhere);
        while let Some((from, import)) = pending.pop().filter(|_| seen.len() < MAX_STEPS) {
            if is_end(&import.specifier) {
                match recognise(&import) {
                    Some(found) => return Followed::Found(found),
                    None => continue,
                }
            }
            let importer = from.as_ref().map_or(&*self.path, |module| module.path());
            let Some(module) = self.modules.load(importer, &import.specifier) else { continue };
            if !module.is_complete() {
                outcome = Followed::Unreadable;
            }
            if seen.insert((Arc::as_ptr(&module), import.path.clone())) {
                let sources = module.sources_of(&import.path).into_iter();
                pending.extend(sources.map(|source| (Some(module.clone()), source)));
            }
        }
        outcome
    }
}
