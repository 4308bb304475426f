//! Compiles catalogs that are named, without a project.

use std::path::{Path, PathBuf};

use potkit_compiler::{LocaleCatalog, Options};
use potkit_po_model::Diagnostic;
use rustc_hash::FxHashSet;

use super::batch::{Batch, CompileSummary};
use super::naming::domain_in_file_name;
use super::options::CompileOptions;
use super::replacing::Sources;
use super::target::{Compiled, Target};
use crate::config::Config;
use crate::config::compile::CompileConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile, Guard, catalogs_under};
use crate::locales::{self, UNDETERMINED};
use crate::report::{Diagnostics, Report};
use crate::runtimes::Runtimes;

/// Compiles the catalogs at `paths`, or in those that are folders. Without an output in `options`,
/// one catalog goes to [`Report::output`].
pub fn compile(paths: &[PathBuf], options: &CompileOptions) -> Result<Report<CompileSummary>> {
    let catalogs = with_folders_opened(paths)?;
    let guard = Guard::default().protecting(catalogs.iter().chain(&options.fallbacks));
    Report::of(guard, |guard, diagnostics| {
        batch_of(&catalogs, options, diagnostics)?.write(guard, diagnostics)
    })
}

fn batch_of(
    catalogs: &[PathBuf],
    options: &CompileOptions,
    diagnostics: &mut Diagnostics,
) -> Result<Batch> {
    if catalogs.len() > 1
        && options.output.is_none()
        && options.out_dir.is_none()
        && !options.all_locales
    {
        return Err(Error::usage("several catalogs need `--out-dir`, or `-o` with `{locale}`"));
    }
    let mut batch = Batch::default();
    // An error in the options is reported once, not for each catalog.
    let common = target(options, "{locale}", None)?;
    let fallback_files = options.fallbacks.iter().map(|path| CatalogFile::read(path));
    let fallback_files = fallback_files.collect::<Result<Vec<_>>>()?;
    diagnostics
        .report_step(fallback_files.iter().flat_map(|file| file.diagnostics.clone()).collect());
    if diagnostics.has_failed() {
        return Ok(batch);
    }
    let fallbacks: Vec<_> = fallback_files.iter().map(|file| with_locale(file, None)).collect();
    let stems: FxHashSet<_> = catalogs.iter().filter_map(|path| own_name(path)).collect();
    let stems_tell_apart = stems.len() == catalogs.len();
    let name = |path| own_name(path).filter(|_| stems_tell_apart).unwrap_or("{locale}");
    let jobs: Vec<_> = catalogs.iter().map(|path| (name(path), path.clone())).collect();
    batch.add(&jobs, diagnostics, |name, file| {
        let own = with_locale(file, options.locale.as_deref());
        let target = target(options, name, domain_in_file_name(&file.path, own.locale))?;
        let mut compiled = Compiled::default();
        if own.locale == UNDETERMINED && target.config.format.needs_locale(own.catalog) {
            let description =
                "the output depends on the language, which neither path nor header names";
            let warning = Diagnostic::warning("unknown-locale", description);
            let help = "pass `--locale`, or add `Language` to the header";
            compiled.diagnostics.push(warning.with_help(help));
        }
        target.compile(
            Sources { own, fallbacks: &fallbacks, path: Some(&file.path), earlier_outputs: &[] },
            &mut compiled,
        );
        let disputed = locales::against_header(&file.path, own.catalog);
        let locale = disputed.filter(|_| options.locale.is_none()).unwrap_or(own.locale);
        let runtimes = Runtimes::of_tables(&Config::default(), [&target.config]);
        compiled.add_warnings(runtimes.warnings(LocaleCatalog { locale, ..own }));
        Ok(compiled)
    });
    common.gather(&mut batch.outputs);
    Ok(batch)
}

/// A folder stands for the catalogs under it, without the templates.
fn with_folders_opened(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let opened = paths.iter().map(|path| match path.is_dir() {
        true => catalogs_under(path, &["po"]),
        false => Ok(vec![path.clone()]),
    });
    Ok(opened.collect::<Result<Vec<_>>>()?.concat())
}

fn target(options: &CompileOptions, name: &str, named_domain: Option<&str>) -> Result<Target> {
    let table = CompileConfig { output: "-".to_owned(), ..CompileConfig::default() };
    let root = options.out_dir.as_deref().unwrap_or(Path::new(""));
    let defaults = Options::default();
    let source_locale = options.source_locale.as_ref().unwrap_or(&defaults.source_locale);
    Target::new(
        options.applied_to(table, name),
        root,
        source_locale,
        &defaults.domain,
        named_domain,
    )
    .map_err(|error| Located { code: "usage", ..(*error.diagnostic).into() }.into())
}

fn with_locale<'a>(file: &'a CatalogFile, given: Option<&'a str>) -> LocaleCatalog<'a> {
    let locale =
        given.or_else(|| locales::of_file(&file.path, Some(&file.catalog))).unwrap_or(UNDETERMINED);
    LocaleCatalog { locale, catalog: &file.catalog }
}

/// The name that a catalog gives its output, unless its locale is a better one.
fn own_name(path: &Path) -> Option<&str> {
    let is_in_locale_folder = path.parent().is_some_and(|folder| folder.ends_with("LC_MESSAGES"));
    let stem = path.file_stem()?.to_str().filter(|stem| !stem.contains('{'));
    stem.filter(|_| !is_in_locale_folder && !files::is_standard_stream(path))
}
