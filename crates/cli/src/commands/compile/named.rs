//! Compiles the catalogs on the command line, without a project.

use std::path::{Path, PathBuf};

use potkit_compiler::{Format, LocaleCatalog, Options};
use potkit_po_model::{Catalog, Diagnostic};
use rustc_hash::FxHashSet;

use super::{Args, Batch};
use crate::compiling::{Compiled, Target, domain_in_file_name, locale_of};
use crate::config::compile::CompileConfig;
use crate::diagnostic::{Located, Outcome};
use crate::files::{self, CatalogFile};
use crate::selection::catalogs_under;
use crate::session::Session;

/// BCP 47's name for a language that is not known.
const UNDETERMINED: &str = "und";

pub(super) fn compile(args: &Args, session: &mut Session) -> Outcome<Batch> {
    let catalogs = with_folders_opened(&args.catalogs)?;
    if catalogs.len() > 1 && args.output.is_none() && args.out_dir.is_none() {
        return Err(Located::usage("several catalogs need `--out-dir`, or `-o` with `{locale}`"));
    }
    let inputs = [&catalogs[..], &args.fallback].concat();
    let mut batch = Batch { outputs: Vec::new(), inputs };
    // An error of the flags is reported once, not for each catalog.
    target(args, "{locale}", None)?;
    let fallback_files = args.fallback.iter().map(|path| CatalogFile::read(path));
    let fallback_files = fallback_files.collect::<Outcome<Vec<_>>>()?;
    session.report_step(fallback_files.iter().flat_map(|file| file.diagnostics.clone()).collect());
    if session.has_failed() {
        return Ok(batch);
    }
    let fallbacks: Vec<_> = fallback_files.iter().map(|file| with_locale(file, None)).collect();
    let stems: FxHashSet<_> = catalogs.iter().filter_map(|path| own_name(path)).collect();
    let stems_tell_apart = stems.len() == catalogs.len();
    let name = |path| own_name(path).filter(|_| stems_tell_apart).unwrap_or("{locale}");
    let jobs: Vec<_> = catalogs.iter().map(|path| (name(path), path.clone())).collect();
    batch.add(&jobs, session, |name, file| {
        let own = with_locale(file, args.locale.as_deref());
        let target = target(args, name, domain_in_file_name(&file.path, own.locale))?;
        let mut compiled = Compiled::default();
        if own.locale == UNDETERMINED && needs_language(target.config.format, own.catalog) {
            let description =
                "the output depends on the language, which neither path nor header names";
            let warning = Diagnostic::warning("unknown-locale", description);
            let help = "pass `--locale`, or add `Language` to the header";
            compiled.diagnostics.push(warning.with_help(help));
        }
        target.compile(own, &fallbacks, &mut compiled);
        Ok(compiled)
    });
    Ok(batch)
}

/// A folder stands for the catalogs under it, without the templates.
fn with_folders_opened(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let opened = paths.iter().map(|path| match path.is_dir() {
        true => catalogs_under(path, &["po"]),
        false => Ok(vec![path.clone()]),
    });
    Ok(opened.collect::<Outcome<Vec<_>>>()?.concat())
}

/// Whether the runtime finds the file by its language, or picks plural forms by it.
fn needs_language(format: Format, catalog: &Catalog) -> bool {
    let has_plurals =
        || catalog.messages().any(|entry| entry.plural.is_some() && entry.has_translation());
    match format {
        Format::GettextJs | Format::VueGettext | Format::Wordpress => true,
        Format::I18next | Format::Formatjs | Format::FormatjsAst => has_plurals(),
        _ => has_plurals() && matches!(catalog.declared_plural_rule(), Ok(None)),
    }
}

fn target(args: &Args, name: &str, named_domain: Option<&str>) -> Outcome<Target> {
    let table = CompileConfig { output: "-".to_owned(), ..CompileConfig::default() };
    let root = args.out_dir.as_deref().unwrap_or(Path::new(""));
    let defaults = Options::default();
    let source_locale = args.source_locale.as_ref().unwrap_or(&defaults.source_locale);
    Target::new(args.applied_to(table, name), root, source_locale, &defaults.domain, named_domain)
        .map_err(|error| Box::new(Located { code: "usage", ..error.diagnostic.into() }))
}

fn with_locale<'a>(file: &'a CatalogFile, given: Option<&'a str>) -> LocaleCatalog<'a> {
    let locale = given.or_else(|| locale_of(&file.path, &file.catalog)).unwrap_or(UNDETERMINED);
    LocaleCatalog { locale, catalog: &file.catalog }
}

/// The name that a catalog gives its output, unless its locale is a better one.
fn own_name(path: &Path) -> Option<&str> {
    let is_in_locale_folder = path.parent().is_some_and(|folder| folder.ends_with("LC_MESSAGES"));
    let stem = path.file_stem()?.to_str().filter(|stem| !stem.contains('{'));
    stem.filter(|_| !is_in_locale_folder && !files::is_standard_stream(path))
}
