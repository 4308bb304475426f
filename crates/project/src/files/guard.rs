//! The one way to write a file, which refuses to replace what nobody could make again.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use potkit_extractor::syntax::Language;
use potkit_po_model::{Catalog, Diagnostic, Entry};
use rustc_hash::FxHashMap;

use super::paths::{absolute, display, has_extension, is_standard_stream, resolve};
use super::read::read_limited;
use super::replace::{Written, overwrite, replace};
use crate::error::{Error, Result};

/// The new bytes of one file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Write {
    /// The file.
    pub path: PathBuf,
    /// All that it is to hold.
    pub bytes: Vec<u8>,
    /// What the bytes are, which decides what they may replace.
    pub content: Content,
}

/// What a [`Write`] holds.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// Extracted messages. They replace no translations, no source code, and no input but a template.
    Template,
    /// What is made from catalogs. It replaces no translations and no input.
    Output,
    /// A file that the user asked to have replaced, whatever it holds. It replaces no input.
    Requested,
    /// A new version of a file that people edit too. It replaces only the version that was read.
    Edit {
        /// The bytes that were read; none if the file was absent.
        read: Option<Vec<u8>>,
    },
}

impl Write {
    /// The write of `bytes` to `path`.
    pub fn new(path: impl Into<PathBuf>, bytes: Vec<u8>, content: Content) -> Self {
        Self { path: path.into(), bytes, content }
    }

    /// The write of a new version of a file that held `read`.
    pub fn edit(path: impl Into<PathBuf>, read: Option<Vec<u8>>, bytes: Vec<u8>) -> Self {
        Self::new(path, bytes, Content::Edit { read })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Input {
    Template,
    Other,
}

/// Makes the writes of one operation. It goes by the file that a path leads to, through any link.
#[derive(Debug, Default)]
pub struct Guard {
    inputs: FxHashMap<PathBuf, Input>,
    output: Mutex<Option<Vec<u8>>>,
}

impl Guard {
    /// Also keeps generated files off `paths`.
    pub(crate) fn protecting(self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.with_inputs(paths, Input::Other)
    }

    /// Also keeps everything but a new template off `paths`.
    pub(crate) fn protecting_templates(self, paths: impl IntoIterator<Item = PathBuf>) -> Self {
        self.with_inputs(paths, Input::Template)
    }

    fn with_inputs(
        mut self,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
        input: Input,
    ) -> Self {
        let on_disk = paths.into_iter().filter(|path| !is_standard_stream(path.as_ref()));
        self.inputs.extend(on_disk.map(|path| (resolve(path.as_ref()), input)));
        self
    }

    /// Makes `write`, in one step, unless it would do harm.
    pub fn write(&self, write: &Write) -> Result<Written> {
        let Write { path, bytes, content } = write;
        if is_standard_stream(path) {
            let mut output = self.output.lock().expect("no write has panicked");
            output.get_or_insert_default().extend_from_slice(bytes);
            return Ok(Written::Changed);
        }
        self.admit(write)?;
        match content {
            Content::Edit { read } => replace(path, read.as_deref(), bytes),
            _ => overwrite(path, bytes),
        }
    }

    /// Refuses `writes` before any is made, if one would be refused or two go to one file.
    pub(crate) fn admit_all<'w>(&self, writes: impl IntoIterator<Item = &'w Write>) -> Result {
        let mut taken = FxHashMap::<PathBuf, &Write>::default();
        for write in writes {
            self.admit(write)?;
            // A locale may be a link to another, and then gets the same bytes under two names.
            let is_twin = |other: &Write| {
                matches!(write.content, Content::Edit { .. })
                    || other.bytes == write.bytes && absolute(&other.path) != absolute(&write.path)
            };
            if taken.insert(resolve(&write.path), write).is_some_and(|other| !is_twin(other)) {
                let place = match is_standard_stream(&write.path) {
                    true => "standard output".to_owned(),
                    false => display(&write.path),
                };
                let help = "put `{locale}` and `{domain}` in the output's path, or use `--out-dir`";
                return Err(collision(format!("two outputs would be written to {place}"), help));
            }
        }
        Ok(())
    }

    /// Refuses `write` if it would replace something that its content may not.
    pub(crate) fn admit(&self, Write { path, content, .. }: &Write) -> Result {
        if matches!(content, Content::Edit { .. }) || is_standard_stream(path) {
            return Ok(());
        }
        let refuse = |holds: &str, help: &str| {
            let description = format!("{} holds {holds}, and is left as it is", display(path));
            Err(Diagnostic::error("unsafe-output", description).with_help(help).into())
        };
        let real = resolve(path);
        let input = self.inputs.get(&real);
        if *content == Content::Template && is_source_code(&real) {
            refuse("source code", "name another file, such as messages.pot")
        } else if *content == Content::Template && holds_translations(&real) {
            refuse("translations", "write a .pot file, and update the catalog with `potkit merge`")
        } else if input.is_some_and(|&it| (it, content) != (Input::Template, &Content::Template)) {
            Err(collision(
                format!("an output would replace {}", display(path)),
                "choose another output",
            ))
        } else if *content == Content::Output && holds_translations(&real) {
            refuse("translations", "choose another output, or delete the file first")
        } else {
            Ok(())
        }
    }

    /// What was written to the path `-`.
    pub(crate) fn into_output(self) -> Option<Vec<u8>> {
        self.output.into_inner().expect("no write has panicked")
    }
}

fn collision(description: String, help: &str) -> Error {
    Diagnostic::error("output-collision", description).with_help(help).into()
}

fn is_source_code(path: &Path) -> bool {
    let is_markup =
        ["astro", "htm", "html", "svelte", "vue"].iter().any(|end| has_extension(path, end));
    (is_markup || Language::from_path(&path.to_string_lossy()).is_some()) && path.is_file()
}

/// Some projects call their catalogs `de.pot`. A template with a stray translation names no language.
fn holds_translations(path: &Path) -> bool {
    let is_template = has_extension(path, "pot");
    if !(is_template || has_extension(path, "po")) || !path.is_file() {
        return false;
    }
    if is_template && !names_language(path) {
        return false;
    }
    let bytes = read_limited(path).unwrap_or_default();
    Catalog::from_bytes(&bytes).0.entries.iter().any(is_translated_by_a_person)
}

/// Looks only at the start, so that a template is not read for this.
fn names_language(path: &Path) -> bool {
    const HEADER_BYTES: u64 = 8 << 10;
    let mut start = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(HEADER_BYTES).read_to_end(&mut start));
    Catalog::from_bytes(&start).0.locale().is_some()
}

/// Not a copy of the source text, which some tools put in templates, and not from `potkit pseudo`.
fn is_translated_by_a_person(entry: &Entry) -> bool {
    let mut forms = entry.translations.iter().filter(|form| !form.trim().is_empty());
    !entry.is_header()
        && forms.any(|form| {
            *form != entry.id
                && entry.plural.as_ref() != Some(form)
                && !potkit_compiler::is_pseudo_text(form)
        })
}
