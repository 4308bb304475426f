//! `potkit import`.

mod json;
mod target;

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use potkit_merger::{ImportOptions, Overwrite, Translation, new_catalog, rekey_by_id, runtime_id};
use potkit_po_model::{Catalog, Diagnostic, Entry};
use rustc_hash::FxHashSet;

use crate::diagnostic::{Located, Outcome};
use crate::files::{self, CatalogFile};
use crate::merging::{self, Attempt};
use crate::project::Project;
use crate::report::{counted, for_terminal};
use crate::session::Session;
use target::Target;

/// How many ids a warning names.
const IDS_SHOWN: usize = 5;

/// Bring translations that are keyed by id into the catalogs
///
/// A file is `{"id": "text"}`, flat or nested; or has the shape of one of FormatJS's formatters; or
/// is a PO file whose msgids are ids. Only empty entries are filled, unless there is `--overwrite`.
/// A PO file that is the catalog itself is converted in place.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// JSON or PO files, each with its locale in its path; `-` is JSON on standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The locale of the files
    #[arg(short, long, value_name = "LOCALE")]
    locale: Option<String>,
    /// The catalog to fill [default: the project's, for each file's locale]
    #[arg(long, value_name = "PO")]
    into: Option<PathBuf>,
    /// The template for a catalog that is new or is converted [default: that of the project]
    #[arg(short, long, value_name = "POT")]
    template: Option<PathBuf>,
    /// Fill the catalogs of this domain
    #[arg(long, value_name = "NAME")]
    domain: Option<String>,
    /// Replace the catalog's translations: all, or only the fuzzy ones
    #[arg(long, value_name = "WHICH", num_args = 0..=1, require_equals = true, default_missing_value = "all", value_parser = overwrite())]
    overwrite: Option<Overwrite>,
    /// Mark what is imported as fuzzy, for review
    #[arg(long)]
    fuzzy: bool,
    /// Leave out translations that are only a copy of the source text
    #[arg(long)]
    skip_identical: bool,
}

fn overwrite() -> impl TypedValueParser<Value = Overwrite> {
    let read = |which: String| if which == "all" { Overwrite::All } else { Overwrite::Fuzzy };
    PossibleValuesParser::new(["all", "fuzzy"]).map(read)
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    if args.into.as_deref().is_some_and(files::is_standard_stream) {
        return Err(Located::usage("`--into` takes a file, which is changed in place"));
    }
    // A catalog that is named needs no domain, so a project with several is passed over.
    let project = if args.into.is_some() && args.domain.is_none() {
        Project::find()?.filter(|project| project.domains().len() == 1)
    } else {
        Project::find()?
    };
    for file in &args.files {
        let summary = match args.target(file, project.as_ref()) {
            Ok(Some(target)) if is_same_file(file, &target.catalog) => convert(&target, session),
            Ok(Some(target)) => import(&args, file, &target, session),
            Ok(None) => {
                Ok(format!("{}: left out, as it is the source locale", files::display(file)))
            }
            Err(error) => Err(vec![*error]),
        };
        match summary {
            Ok(summary) => session.say(&for_terminal(&summary)),
            Err(diagnostics) => session.fail(diagnostics),
        }
    }
    Ok(())
}

fn import(args: &Args, source: &Path, target: &Target, session: &mut Session) -> Attempt<String> {
    let (file, mut diagnostics) = open(target)?;
    let translations = read(source, &file.catalog, &mut diagnostics)?;
    let options = ImportOptions {
        overwrite: args.overwrite.unwrap_or_default(),
        fuzzy: args.fuzzy,
        skip_identical: args.skip_identical,
    };
    let imported = potkit_merger::import(&file.catalog, &translations, options);
    let kept =
        about_ids("translation-kept", "the catalog keeps another translation of", &imported.kept)
            .map(|warning| warning.with_help("`--overwrite` replaces them"));
    let unknown = about_ids("unknown-id", "the catalog has no entry for", &imported.unknown)
        .map(|warning| warning.with_help("if the sources use them, run `potkit sync` first"));
    diagnostics.extend(kept.into_iter().chain(unknown).map(|it| Located::in_file(source, it)));
    if imported.filled > 0 || file.bytes.is_none() {
        let bytes = file.encode(&imported.catalog, &target.config.style(), &mut diagnostics);
        file.save(&bytes).map_err(|error| vec![*error])?;
    }
    session.report(diagnostics);
    Ok(format!(
        "{}: {} imported from {}, {} there already, {} kept, {} unknown",
        files::display(&target.catalog),
        imported.filled,
        files::display(source),
        imported.unchanged,
        imported.kept.len(),
        imported.unknown.len(),
    ))
}

/// Re-keys a catalog whose own msgids are ids.
fn convert(target: &Target, session: &mut Session) -> Attempt<String> {
    let file = merging::read_sound(&target.catalog)?;
    let rekeyed = rekey_by_id(&file.catalog, &template_of(target)?);
    if rekeyed.count > 0 {
        let mut diagnostics = Vec::new();
        let bytes = file.encode(&rekeyed.catalog, &target.config.style(), &mut diagnostics);
        file.save(&bytes).map_err(|error| vec![*error])?;
        session.report(diagnostics);
    }
    Ok(format!("{}: {} converted", files::display(&file.path), counted(rekeyed.count, "message")))
}

/// The catalog, new if need be, and the warnings about it.
fn open(target: &Target) -> Attempt<(CatalogFile, Vec<Located>)> {
    let (Some(locale), false) = (&target.locale, target.catalog.exists()) else {
        let mut file = merging::read_sound(&target.catalog)?;
        let warnings = std::mem::take(&mut file.diagnostics);
        return Ok((file, warnings));
    };
    let (catalog, warning) = new_catalog(&template_of(target)?, locale);
    let warnings = warning.map(|warning| Located::in_file(&target.catalog, warning));
    Ok((CatalogFile::unsaved(&target.catalog, catalog), warnings.into_iter().collect()))
}

fn template_of(target: &Target) -> Attempt<Catalog> {
    let Some(path) = &target.template else {
        return Err(vec![*Located::usage("name the template with `--template`")]);
    };
    if !path.exists() && !files::is_standard_stream(path) {
        let error = Diagnostic::error("io", "the template does not exist");
        return Err(vec![Located::in_file(path, error.with_help("run `potkit extract` first"))]);
    }
    Ok(merging::read_template(path)?.catalog)
}

fn read(path: &Path, into: &Catalog, diagnostics: &mut Vec<Located>) -> Attempt<Vec<Translation>> {
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("po")) {
        let file = merging::read_sound(path)?;
        diagnostics.extend(file.diagnostics);
        let (plurals, singulars): (Vec<_>, Vec<_>) =
            file.catalog.messages().partition(|entry| entry.plural.is_some());
        let ids: Vec<_> = plurals.iter().map(|entry| runtime_id(entry)).collect();
        let warning = about_ids("not-a-translation", "there are plural forms for", &ids)
            .map(|warning| warning.with_help("take these with `potkit merge --compendium`"));
        diagnostics.extend(warning.map(|warning| Located::in_file(path, warning)));
        return Ok(singulars.into_iter().map(translation_of).collect());
    }
    let text = files::read_text(path).map_err(|error| vec![*error])?;
    let ids: FxHashSet<&str> = into.messages().map(|entry| runtime_id(entry).as_str()).collect();
    let (translations, warning) = json::read(&text, &|id| ids.contains(id))
        .map_err(|error| Located::locate(path, &text, [error]))?;
    diagnostics.extend(warning.map(|warning| Located::in_file(path, warning)));
    Ok(translations)
}

fn translation_of(entry: &Entry) -> Translation {
    Translation {
        id: runtime_id(entry).clone(),
        text: entry.translation().into(),
        fuzzy: entry.is_fuzzy(),
        comments: entry.translator_comments.clone(),
    }
}

/// A warning that ends with the number of `ids` and the first few, unless there are none.
fn about_ids(code: &'static str, start: &str, ids: &[impl AsRef<str>]) -> Option<Diagnostic> {
    let shown: Vec<_> =
        ids.iter().take(IDS_SHOWN).map(|id| format!("\"{}\"", id.as_ref())).collect();
    let more = if ids.len() > IDS_SHOWN { ", …" } else { "" };
    let description = format!("{start} {}: {}{more}", counted(ids.len(), "id"), shown.join(", "));
    (!ids.is_empty()).then(|| Diagnostic::warning(code, description))
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    files::relative_to(a, b) == Path::new("")
}
