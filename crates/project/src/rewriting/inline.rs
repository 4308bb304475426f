//! Puts the translations into the sources.

use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;
use potkit_po_model::encoding::Charset;
use potkit_rewriter::{Counts, Inliner};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::mirror::{Mirror, Reflection};
use super::source_text::SourceText;
use crate::config::inline::SourceMaps;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, Content, Guard, Write};
use crate::report::{Diagnostics, Report};
use crate::scanning::Scanning;
use crate::settings::Settings;
use crate::sources::Source;

/// Where the texts come from.
#[derive(Debug, Clone, Copy)]
pub enum Translations<'a> {
    /// The project's catalog for this locale.
    Locale(&'a str),
    /// This catalog.
    Catalog(&'a Path),
    /// The sources themselves.
    SourceText,
}

/// Where the rewritten sources go.
#[derive(Debug, Clone, Copy)]
pub enum Destination<'a> {
    /// From standard input to [`Report::output`].
    Filter,
    /// Into this folder, under their paths in the project.
    MirrorOfProject(&'a Path),
    /// Into this folder, under their paths below each `include`.
    MirrorOfIncludes(&'a Path),
}

/// What [`inline`] wrote.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct InlineSummary {
    /// What became of the messages.
    pub counts: Counts,
    /// How many files were rewritten.
    pub rewritten: usize,
    /// How many were copied as they are.
    pub copied: usize,
}

struct Job {
    inliner: Inliner,
    scanning: Option<Scanning>,
    charset: Option<Charset>,
    source_maps: SourceMaps,
}

/// What one source gave.
#[derive(Default)]
struct Output {
    /// None if the file is to be copied.
    code: Option<Vec<u8>>,
    map: Option<String>,
    diagnostics: Vec<Located>,
    counts: Counts,
}

/// Replaces each message with its text. After an error nothing is written, and there is no summary.
pub fn inline(
    settings: &Settings<'_>,
    translations: Translations<'_>,
    destination: Destination<'_>,
) -> Result<Report<Option<InlineSummary>>> {
    Report::of(settings.guard(), |guard, diagnostics| {
        let job = Job::new(settings, translations, diagnostics)?;
        let mirror = match destination {
            Destination::Filter => return job.filter(guard, diagnostics),
            Destination::MirrorOfProject(folder) => Mirror::plan(settings, folder, true)?,
            Destination::MirrorOfIncludes(folder) => Mirror::plan(settings, folder, false)?,
        };
        job.mirror(mirror, guard, diagnostics)
    })
}

impl Job {
    fn new(
        settings: &Settings<'_>,
        translations: Translations<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self> {
        let origin = match translations {
            Translations::Locale(locale) => settings.origin_of_locale(locale)?,
            Translations::Catalog(path) => Some(settings.origin_of_catalog(path, None)?),
            Translations::SourceText => None,
        };
        let (lookup, warnings) = origin.map(|origin| settings.lookup(&origin)).transpose()?.unzip();
        diagnostics.report(warnings.into_iter().flatten());
        Ok(Self {
            inliner: settings.inliner(lookup)?,
            scanning: settings.wrapping()?,
            charset: settings.charset()?,
            source_maps: settings.inline.source_maps,
        })
    }

    fn filter(
        &self,
        guard: &Guard,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<InlineSummary>> {
        let source = Source { name: "stdin".to_owned(), path: "-".into() };
        let bytes = files::read_bytes(&source.path)?;
        let output = self.rewrite(&source, &bytes, None)?;
        diagnostics.report(output.diagnostics);
        if diagnostics.has_errors() {
            return Ok(None);
        }
        let rewritten = usize::from(output.code.is_some());
        guard.write(&Write::new(source.path, output.code.unwrap_or(bytes), Content::Requested))?;
        Ok(Some(InlineSummary { counts: output.counts, rewritten, copied: 1 - rewritten }))
    }

    fn mirror(
        &self,
        mut mirror: Mirror,
        guard: &Guard,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<InlineSummary>> {
        if !mirror.errors.is_empty() {
            return Err(Error(std::mem::take(&mut mirror.errors)));
        }
        let rewrite = |file: &Reflection| match file.is_source {
            true => self.rewrite(
                &file.source,
                &files::read_bytes(&file.source.path)?,
                Some(&file.target),
            ),
            false => Ok(Output::default()),
        };
        let results: Vec<_> = mirror.files.par_iter().map(rewrite).collect();
        let (mut outputs, mut counts) = (Vec::new(), Counts::default());
        for result in results {
            let mut output = diagnostics.attempt(result).unwrap_or_default();

            diagnostics.report(std::mem::take(&mut output.diagnostics));
            counts += output.counts;
            outputs.push(output);
        }
        diagnostics.report((counts.stubs > 0 && counts.left_alone > 0).then(runtime_removed));
        if diagnostics.has_errors() {
            return Ok(None);
        }

        mirror.mark(guard)?;
        let files = || mirror.files.par_iter().zip(&outputs);
        // The old map of a changed file is wrong now.
        let maps: FxHashSet<_> = files()
            .filter(|(_, output)| output.map.is_some())
            .map(|(file, _)| map_path(&file.target))
            .collect();
        let written: Vec<_> = files()
            .filter(|(file, _)| !maps.contains(&file.target))
            .map(|(file, output)| write(&mirror, guard, file, output))
            .collect();
        written.into_iter().for_each(|result| _ = diagnostics.attempt(result));
        let rewritten = outputs.iter().filter(|output| output.code.is_some()).count();
        Ok(Some(InlineSummary { counts, rewritten, copied: outputs.len() - rewritten }))
    }

    /// Rewrites one source. Only one with a `target` gets a source map.
    fn rewrite(&self, source: &Source, bytes: &[u8], target: Option<&Path>) -> Result<Output> {
        let file = SourceText::decode(bytes, self.charset);
        let (name, text) = (source.name.as_str(), &*file.text);
        let rewritten = file.fit(match self.scanning.as_ref().filter(|s| !s.skips(name)) {
            Some(scanning) => self.inliner.wrap_and_inline(&scanning.scanner, name, text),
            None => self.inliner.inline(name, text),
        });
        let mut output = Output { counts: rewritten.counts, ..Output::default() };
        if rewritten.is_changed() {
            let mut code = rewritten.code().to_owned();
            if let Some(target) = target.filter(|_| self.source_maps != SourceMaps::None) {
                let way_back = files::relative_to(&source.path, target.parent().unwrap_or(target));
                output.map = Some(rewritten.source_map(&files::display(&way_back)));
                // In markup the comment would be text on the page.
                if self.source_maps == SourceMaps::Linked && !self.inliner.is_markup(name) {
                    link_map(&mut code, &map_path(target));
                }
            }
            let encoded = file.encode(code);
            output.code = Some(encoded.map_err(|error| Error::at(&source.path, text, error))?);
        }
        output.diagnostics = Located::locate(&source.path, text, rewritten.diagnostics);
        Ok(output)
    }
}

fn write(mirror: &Mirror, guard: &Guard, file: &Reflection, output: &Output) -> Result {
    let bytes = output.code.clone().map_or_else(|| files::read_bytes(&file.source.path), Ok)?;
    mirror.write(guard, &file.target, bytes)?;
    keep_executable(file).map_err(|error| Error::io("write", &file.target, &error))?;
    output
        .map
        .iter()
        .try_for_each(|map| mirror.write(guard, &map_path(&file.target), map.clone().into()))
}

#[cfg(unix)]
fn keep_executable(file: &Reflection) -> std::io::Result<()> {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;
    let executable = fs::metadata(&file.source.path)?.permissions().mode() & 0o111;
    if executable == 0 {
        return Ok(());
    }
    let mode = fs::metadata(&file.target)?.permissions().mode();
    fs::set_permissions(&file.target, fs::Permissions::from_mode(mode | executable))
}

#[cfg(not(unix))]
fn keep_executable(_file: &Reflection) -> std::io::Result<()> {
    Ok(())
}

fn map_path(target: &Path) -> PathBuf {
    target.with_added_extension("map")
}

/// Ends `code` with the comment that names its map. The name is a URL, so it cannot end the comment.
fn link_map(code: &mut String, map: &Path) {
    let newline = if code.contains("\r\n") { "\r\n" } else { "\n" };
    if !code.ends_with('\n') {
        code.push_str(newline);
    }
    code.push_str("//# sourceMappingURL=");
    for &byte in map.file_name().unwrap_or_default().as_encoded_bytes() {
        match byte.is_ascii_alphanumeric() || b"._-".contains(&byte) {
            true => code.push(byte.into()),
            false => code.push_str(&format!("%{byte:02X}")),
        }
    }
    code.push_str(newline);
}

fn runtime_removed() -> Located {
    let description = "`addLocale` and `useLocale` now do nothing, so ttag cannot translate the calls that were left alone";
    Diagnostic::warning("runtime-removed", description)
        .with_help("mend those calls, or use `--keep-runtime`")
        .into()
}
