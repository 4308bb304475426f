//! `potkit inline`.

use std::fs;
use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;
use potkit_po_model::encoding::Charset;
use potkit_rewriter::{Counts, Inliner, Policy};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::config::inline::SourceMaps;
use crate::diagnostic::{Located, Outcome};
use crate::extraction::{Source, SourceFlags, one_of};
use crate::files::{self, CatalogFile};
use crate::project::Project;
use crate::report::{ReportFormat, counted, for_terminal};
use crate::rewriting::{Mirror, Reflection, Scanning, Settings, SourceText};
use crate::session::Session;

/// Put the translations into the sources
///
/// Each message becomes its text, so that the code needs neither a catalog nor ttag at run time.
/// Paths under the output folder mirror those under each PATH, or without paths those in the
/// project. Files without messages are copied. After an error in a message nothing is written.
#[derive(Debug, clap::Args)]
#[command(group = clap::ArgGroup::new("translations").required(true))]
pub struct Args {
    /// Folders, files or quoted globs to read; `-` is standard input, written to standard output
    #[arg(value_name = "PATH")]
    paths: Vec<String>,
    /// The catalog to take translations from; `default` keeps the source text
    #[arg(long, value_name = "PO", group = "translations")]
    catalog: Option<PathBuf>,
    /// Take the project's catalog for this locale
    #[arg(long, value_name = "LOCALE", group = "translations")]
    locale: Option<String>,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    /// What to say about missing and fuzzy translations [default: skip]
    #[arg(long, value_name = "POLICY", value_parser = one_of::<Policy>(["skip", "warn", "fail"]))]
    missing: Option<Policy>,
    /// Use fuzzy translations too
    #[arg(long)]
    include_fuzzy: bool,
    /// Keep ttag's `addLocale` and `useLocale`, for the calls that cannot be inlined
    #[arg(long)]
    keep_runtime: bool,
    /// Translate the text that `potkit scan` finds too
    #[arg(long)]
    wrap: bool,
    /// Where the source map of a changed file goes [default: linked]
    #[arg(long, value_enum, value_name = "WHERE")]
    source_maps: Option<SourceMaps>,
    /// Use the settings of this domain
    #[arg(long, value_name = "NAME")]
    domain: Option<String>,
    /// The language of the text in the sources [default: en]
    #[arg(long, value_name = "LOCALE")]
    source_locale: Option<String>,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
    #[command(flatten)]
    sources: SourceFlags,
}

impl Args {
    fn apply(&self, settings: &mut Settings<'_>) {
        settings.select(&self.paths, &self.sources);
        settings.scan.wrap |= self.wrap;
        let inline = &mut settings.inline;
        inline.missing = self.missing.unwrap_or(inline.missing);
        inline.include_fuzzy |= self.include_fuzzy;
        inline.keep_runtime |= self.keep_runtime;
        inline.source_maps = self.source_maps.unwrap_or(inline.source_maps);
        if let Some(locale) = &self.source_locale {
            settings.source_locale.clone_from(locale);
        }
    }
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

pub fn run(args: Args, session: &mut Session) -> Outcome {
    session.format = args.report;
    let project = if args.paths.is_empty() { Some(Project::open()?) } else { Project::find()? };
    let mut settings = Settings::new(project.as_ref(), args.domain.as_deref())?;
    args.apply(&mut settings);
    session.stdout_taken = args.paths.iter().any(|path| path == "-");
    let Some(job) = prepare(&args, &settings, session)? else { return Ok(()) };
    match (&args.out_dir, &args.paths[..]) {
        (None, [_]) if session.stdout_taken => job.filter(session),
        _ if session.stdout_taken => Err(Located::usage(
            "`-` goes to standard output: give no other path and no `--out-dir`",
        )),
        (Some(folder), paths) => {
            job.mirror(Mirror::plan(&settings, folder, paths.is_empty())?, folder, session)
        }
        (None, _) => Err(Located::usage("name the folder to write to with `--out-dir`")),
    }
}

/// None if the catalog is broken, which has been reported.
fn prepare(args: &Args, settings: &Settings<'_>, session: &mut Session) -> Outcome<Option<Job>> {
    let path = match &args.locale {
        Some(locale) => settings.catalog_path(locale)?,
        None => args.catalog.clone().filter(|path| path.as_os_str() != "default"),
    };
    let catalog = path.as_deref().map(CatalogFile::read).transpose()?;
    if let Some(file) = &catalog {
        if file.is_broken() {
            session.fail(file.diagnostics.clone());
            return Ok(None);
        }
        session.report(file.diagnostics.clone());
    }
    let stem = path.as_deref().and_then(|path| path.file_stem()?.to_str());
    Ok(Some(Job {
        inliner: settings.inliner(catalog.as_ref(), args.locale.as_deref().or(stem))?,
        scanning: settings.wrapping()?,
        charset: settings.charset()?,
        source_maps: settings.inline.source_maps,
    }))
}

impl Job {
    fn filter(&self, session: &mut Session) -> Outcome {
        let source = Source { name: "stdin".to_owned(), path: "-".into() };
        let bytes = files::read_bytes(&source.path)?;
        let output = self.rewrite(&source, &bytes, None)?;
        let has_errors = output.diagnostics.iter().any(Located::is_error);
        session.report(output.diagnostics);
        if has_errors { Ok(()) } else { files::write_stdout(&output.code.unwrap_or(bytes)) }
    }

    fn mirror(&self, mut mirror: Mirror, folder: &Path, session: &mut Session) -> Outcome {
        if !mirror.errors.is_empty() {
            session.fail(std::mem::take(&mut mirror.errors));
            return Ok(());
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
        let (mut outputs, mut counts, mut has_errors) = (Vec::new(), Counts::default(), false);
        for result in results {
            let mut output = session.attempt(result).unwrap_or_default();
            has_errors |= output.diagnostics.iter().any(Located::is_error);
            session.report(std::mem::take(&mut output.diagnostics));
            counts += output.counts;
            outputs.push(output);
        }
        session.report((counts.stubs > 0 && counts.left_alone > 0).then(runtime_removed));
        if has_errors || session.has_failed() {
            session.say("Nothing was written");
            return Ok(());
        }

        mirror.mark()?;
        let files = || mirror.files.par_iter().zip(&outputs);
        // The old map of a changed file is wrong now.
        let maps: FxHashSet<_> = files()
            .filter(|(_, output)| output.map.is_some())
            .map(|(file, _)| map_path(&file.target))
            .collect();
        let written: Vec<_> = files()
            .filter(|(file, _)| !maps.contains(&file.target))
            .map(|(file, output)| write(&mirror, file, output))
            .collect();
        written.into_iter().for_each(|outcome| _ = session.attempt(outcome));
        let changed = outputs.iter().filter(|output| output.code.is_some()).count();
        session.say(&summary(folder, counts, changed, outputs.len() - changed));
        Ok(())
    }

    /// Rewrites one source. Only one with a `target` gets a source map.
    fn rewrite(&self, source: &Source, bytes: &[u8], target: Option<&Path>) -> Outcome<Output> {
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
                if self.source_maps == SourceMaps::Linked {
                    link_map(&mut code, &map_path(target));
                }
            }
            let encoded = file.encode(code);
            output.code =
                Some(encoded.map_err(|error| Located::fatal_at(&source.path, text, error))?);
        }
        output.diagnostics = Located::locate(&source.path, text, rewritten.diagnostics);
        Ok(output)
    }
}

fn write(mirror: &Mirror, file: &Reflection, output: &Output) -> Outcome {
    match &output.code {
        Some(code) => mirror.write(&file.target, code)?,
        None => mirror.write(&file.target, &files::read_bytes(&file.source.path)?)?,
    }
    keep_executable(file).map_err(|error| Located::io("write", &file.target, &error))?;
    output.map.iter().try_for_each(|map| mirror.write(&map_path(&file.target), map.as_bytes()))
}

#[cfg(unix)]
fn keep_executable(file: &Reflection) -> std::io::Result<()> {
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

fn summary(folder: &Path, counts: Counts, changed: usize, copied: usize) -> String {
    let mut line = format!(
        "{}: {} rewritten, {copied} copied; {} translated, {} in the source language",
        for_terminal(&files::display(folder)),
        counted(changed, "file"),
        counted(counts.translated, "message"),
        counts.untranslated,
    );
    for (count, what) in [(counts.described, "given an id"), (counts.left_alone, "left alone")] {
        line.extend((count > 0).then(|| format!(", {count} {what}")));
    }
    line
}
