//! Where each input goes in the output folder, and the checks that keep writes inside it.

use std::fs;
use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;

use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, Content, Guard, Write, resolve};
use crate::settings::Settings;
use crate::sources::{OUTPUT_MARKER, Source};

/// One input, and its place in the output folder.
#[derive(Debug)]
pub struct Reflection {
    pub source: Source,
    pub target: PathBuf,
    /// Whether extraction would read it. Any other file is copied.
    pub is_source: bool,
}

#[derive(Debug)]
pub struct Mirror {
    folder: PathBuf,
    /// The folder, without links.
    real_folder: PathBuf,
    is_among_inputs: bool,
    /// In order of their targets.
    pub files: Vec<Reflection>,
    /// Why some files may be missing.
    pub errors: Vec<Located>,
}

impl Mirror {
    /// Finds every file that `include` covers. Paths under `folder` mirror those under each
    /// include, or if `from_root` those under the project.
    pub fn plan(settings: &Settings<'_>, folder: &Path, from_root: bool) -> Result<Self> {
        let mut mirror = Self {
            folder: folder.to_owned(),
            real_folder: resolve(folder),
            is_among_inputs: false,
            files: Vec::new(),
            errors: Vec::new(),
        };
        if folder.is_file() {
            return Err(Error::usage(format!("{} is no folder", files::display(folder))));
        }
        let extractor = settings.extractor()?;
        for include in &settings.extract.include {
            let mut one = settings.clone();
            one.extract.include = vec![include.clone()];
            let sources = one.sources()?.find(&|name| extractor.reads(name)).sources;
            // Code imports styles, images and generated files too.
            (one.extract.gitignore, one.extract.exclude) = (false, Vec::new());
            let everything = one.sources()?;
            let Some(base) = everything.bases().next() else { continue };
            mirror.check_against(base)?;
            let base = match base.parent().filter(|_| base.is_file()) {
                _ if from_root => settings.root(),
                Some(parent) => parent,
                None => base,
            };
            let listing = everything.find(&|_| true);
            mirror.errors.extend(listing.errors);

            for source in listing.sources {
                let is_source = sources.binary_search(&source).is_ok();
                mirror.add(source, base, is_source)?;
            }
        }
        if let Some(project) = settings.project {
            for domain in Settings::of_each_domain(project, None)? {
                mirror.is_among_inputs |= domain.sources()?.admits(folder, true, &|_| false);
            }
        }
        mirror.refuse_clashes()?;
        Ok(mirror)
    }

    /// Writes a file under the folder, unless a link leads elsewhere.
    pub fn write(&self, guard: &Guard, target: &Path, bytes: Vec<u8>) -> Result {
        if target.is_symlink() || !resolve(target).starts_with(&self.real_folder) {
            let description = format!("a link leads {} elsewhere", files::display(target));
            return Err(unsafe_output(description, "remove the link from the output folder"));
        }
        guard.write(&Write::new(target, bytes, Content::Requested)).map(drop)
    }

    /// Lets every later command know that the folder is output.
    pub fn mark(&self, guard: &Guard) -> Result {
        let note = b"potkit inline writes to this folder, and no command reads it.\n";
        if self.is_among_inputs {
            self.write(guard, &self.folder.join(OUTPUT_MARKER), note.into())
        } else {
            Ok(())
        }
    }

    fn check_against(&mut self, base: &Path) -> Result {
        let (real_base, folder) = (resolve(base), files::display(&self.folder));
        if real_base.starts_with(&self.real_folder) {
            let description = format!("the output folder {folder} holds the input");
            return Err(unsafe_output(description, "choose a folder apart from the sources"));
        }
        if self.real_folder.starts_with(&real_base) {
            let has_files = fs::read_dir(&self.folder).is_ok_and(|mut all| all.next().is_some());
            if has_files && !self.folder.join(OUTPUT_MARKER).exists() {
                let description = format!("the output folder {folder} is a part of the input");
                return Err(unsafe_output(description, "choose a folder that is new or empty"));
            }
            self.is_among_inputs = true;
        }
        Ok(())
    }

    fn add(&mut self, source: Source, base: &Path, is_source: bool) -> Result {
        let below = files::relative_to(&source.path, base);
        if resolve(&source.path).starts_with(&self.real_folder) {
            let description = format!("{} is a link into the output folder", source.name);
            return Err(unsafe_output(description, "choose a folder apart from the sources"));
        }
        if below.starts_with("..") {
            let description = format!("{} lies outside the project", source.name);
            return Err(unsafe_output(description, "name the folders to inline as arguments"));
        }
        self.files.push(Reflection { target: self.folder.join(below), source, is_source });
        Ok(())
    }

    fn refuse_clashes(&mut self) -> Result {
        self.files.sort_by(|a, b| (&a.target, &a.source).cmp(&(&b.target, &b.source)));
        self.files.dedup_by(|a, b| a.target == b.target && a.source == b.source);
        let Some([a, b]) = self.files.windows(2).find(|pair| pair[0].target == pair[1].target)
        else {
            return Ok(());
        };
        let (first, second, target) = (&a.source.name, &b.source.name, files::display(&a.target));
        let description = format!("both {first} and {second} would be written to {target}");
        Err(unsafe_output(description, "name a folder that holds both, or inline them one by one"))
    }
}

fn unsafe_output(description: String, help: &str) -> Error {
    Diagnostic::error("unsafe-output", description).with_help(help).into()
}
