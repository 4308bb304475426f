//! `potkit init`.

use potkit_merger::rekey_by_id;
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic, icu};
use rayon::prelude::*;

use crate::config;
use crate::diagnostic::{Located, Outcome};
use crate::files::{self, CatalogFile};
use crate::project::Project;
use crate::report::{counted, for_terminal};
use crate::session::Session;
use crate::survey::survey;
use crate::syncing::{Pipeline, SyncOptions};

/// Set up a project: write potkit.toml, the template and a catalog for each locale
///
/// Looks for the source folder, the i18n library and catalogs that exist, and adopts them. Run
/// again, it adds locales.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A locale to translate into, such as `de` or `pt_BR`; may be repeated
    #[arg(short, long, value_name = "LOCALE", value_delimiter = ',')]
    locale: Vec<String>,
    /// The language of the text in the sources, for a new project [default: en]
    #[arg(long, value_name = "LOCALE")]
    source_locale: Option<String>,
    /// Print the configuration, and write nothing
    #[arg(long)]
    dry_run: bool,
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    for name in args.locale.iter().chain(&args.source_locale) {
        files::path_component("locale", name)?;
        if Locale::parse(name).is_none() {
            let error = Diagnostic::error("usage", format!("`{name}` is not a locale"));
            return Err(error.with_help("write its code, such as de, pt_BR or sr@latin").into());
        }
    }
    let (project, notes, surveyed) = match Project::find()? {
        Some(_) if args.source_locale.is_some() => {
            return Err(Located::usage("the project exists; set `source-locale` in potkit.toml"));
        }
        Some(project) => (with_locales(&project, &args.locale)?, Vec::new(), None),
        None => {
            let (mut proposal, template) = survey(args.source_locale.as_deref())?;
            proposal.locales.extend(missing(&proposal.locales, &args.locale));
            (Project::from_text(".".into(), proposal.to_toml())?, proposal.notes, Some(template))
        }
    };
    let options = SyncOptions::default();
    let mut pipeline = Pipeline::new(&project, &options)?;
    notes.iter().for_each(|note| session.say(&for_terminal(note)));
    if args.dry_run {
        return files::write_stdout(project.text().as_bytes());
    }
    let written = project.save()?;
    if let Some(template) = surveyed {
        rekey_catalogs(&project, &template, session)?;
    }
    let mut summary = pipeline.run(session);
    if written == files::Written::Changed {
        summary.changed.insert(0, project.config_path());
    }
    let next = match project.domains().iter().any(|domain| !domain.locales.is_empty()) {
        true => "Translate the catalogs, then run `potkit sync`.",
        false => "Add a locale with `potkit init --locale de`.",
    };
    session.say(&summary.render(&format!("Wrote {}. {next}", summary.changed_files())));
    Ok(())
}

/// Catalogs that have a FormatJS id as msgid would only get fuzzy matches from a merge.
fn rekey_catalogs(project: &Project, template: &Catalog, session: &mut Session) -> Outcome {
    if !template.messages().any(|message| message.flags.contains(icu::FLAG)) {
        return Ok(());
    }
    let domain = &project.domains()[0];
    let rekey = |locale: &String| -> Outcome<Option<Vec<Located>>> {
        let file = CatalogFile::read_if_present(&project.catalog_path(domain, locale))?;
        let Some(file) = file.filter(|file| !file.is_broken()) else { return Ok(None) };
        let rekeyed = rekey_by_id(&file.catalog, template);
        let mut diagnostics = Vec::new();
        let written =
            file.save(&file.encode(&rekeyed.catalog, &domain.merge.style(), &mut diagnostics))?;
        Ok((written == files::Written::Changed).then_some(diagnostics))
    };
    let changed: Vec<_> = domain
        .locales
        .par_iter()
        .filter_map(|locale| rekey(locale).transpose())
        .collect::<Outcome<_>>()?;
    let count = changed.len();
    session.report(changed.into_iter().flatten());
    if count > 0 {
        session.say(&format!(
            "Moved the ids in {} from msgid to msgctxt; msgid is now the default message.",
            counted(count, "catalog")
        ));
    }
    Ok(())
}

fn with_locales(project: &Project, wanted: &[String]) -> Outcome<Project> {
    let text = config::with_locales(project.text(), &|known| missing(known, wanted));
    Project::from_text(project.root.clone(), text)
}

/// Those of `wanted` that are not among `known` in any spelling.
fn missing(known: &[String], wanted: &[String]) -> Vec<String> {
    let mut missing: Vec<String> = Vec::new();
    for name in wanted {
        let is_same = |other: &String| Locale::parse(other) == Locale::parse(name);
        if !known.iter().chain(&missing).any(is_same) {
            missing.push(name.clone());
        }
    }
    missing
}
