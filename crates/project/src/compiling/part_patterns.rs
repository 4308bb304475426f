//! Which files the patterns of a part stand for, and which files the references of an entry name.

use std::borrow::Cow;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use potkit_po_model::Reference;

use crate::config::BadValue;

/// A folder, a file or a glob. It matches what it names and everything below that.
pub struct Pattern {
    pub text: String,
    /// With brackets and braces taken as they are, as in the route `src/[id]`.
    literal: GlobSet,
    /// With those taken as classes and alternatives, if they are valid as such.
    glob: Option<GlobSet>,
}

impl Pattern {
    pub fn new(text: &str) -> Result<Self, BadValue> {
        let path = text.trim_start_matches("./").trim_end_matches('/');
        let path = if path == "." || path.is_empty() { "**" } else { path };
        let escape = |character: char| match character {
            '[' | ']' | '{' | '}' => format!("[{character}]"),
            _ => character.to_string(),
        };
        let invalid = |error: globset::Error| {
            let help = "write a folder, or a glob such as `src/**/*.vue`";
            BadValue::described("parts", text, error.to_string(), help)
        };
        let literal = globs(&path.chars().map(escape).collect::<String>()).map_err(invalid)?;
        let is_balanced = |open, close| path.matches(open).count() == path.matches(close).count();
        let glob = match globs(path) {
            Err(error) if !is_balanced('[', ']') || !is_balanced('{', '}') => {
                return Err(invalid(error));
            }
            glob => glob.ok(),
        };
        Ok(Self { text: text.to_owned(), literal, glob })
    }

    /// Those of `files` that it matches: literally, or as a glob if that gives none.
    pub fn select<'f>(&self, files: &[&'f str]) -> Vec<&'f str> {
        let select =
            |set: &GlobSet| Vec::from_iter(files.iter().copied().filter(|file| set.is_match(file)));
        let literally = select(&self.literal);
        self.glob.as_ref().filter(|_| literally.is_empty()).map_or(literally, select)
    }
}

fn globs(path: &str) -> Result<GlobSet, globset::Error> {
    let mut set = GlobSetBuilder::new();
    for glob in [path, &format!("{path}/**")] {
        set.add(GlobBuilder::new(glob).literal_separator(true).build()?);
    }
    set.build()
}

/// The files that `references` name, with `/` and without `./`.
///
/// Most tools write a path with a space as it is, so that it reads as several references. A piece
/// with neither a line nor an extension is therefore the start of the next, if that has a line or
/// the piece has a folder.
pub fn files_of(references: &[Reference]) -> Vec<Cow<'_, str>> {
    let mut files = Vec::with_capacity(references.len());
    let mut start = String::new();
    for (index, reference) in references.iter().enumerate() {
        let file = reference.file.trim_start_matches("./");
        let goes_on =
            |next: &Reference| next.line.is_some() || file.contains('/') || !start.is_empty();
        if reference.line.is_none()
            && extension_of(file).is_none()
            && references.get(index + 1).is_some_and(goes_on)
        {
            start.extend([file, " "]);
        } else if start.is_empty() && !file.contains('\\') {
            files.push(Cow::Borrowed(file));
        } else {
            files.push(
                (std::mem::take(&mut start) + file)
                    .replace('\\', "/")
                    .trim_start_matches("./")
                    .to_owned()
                    .into(),
            );
        }
    }
    files
}

pub fn extension_of(file: &str) -> Option<&str> {
    let (_, extension) = file.rsplit_once('.')?;
    (!extension.is_empty() && extension.bytes().all(|byte| byte.is_ascii_alphanumeric()))
        .then_some(extension)
}
