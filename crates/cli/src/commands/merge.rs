//! `potkit merge`.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use potkit_checker::Progress;
use potkit_po_model::Diagnostic;
use rayon::prelude::*;

use crate::config::Domain;
use crate::config::merge::MergeConfig;
use crate::diagnostic::{Located, Outcome};
use crate::files::{self, Written};
use crate::merging::{self, Attempt, Coverage, Destination, Merging};
use crate::project::Project;
use crate::report::{Spinner, counted, progress_table};
use crate::session::Session;

/// Update the catalogs from the template, in place
///
/// New messages are added, with the translation of a similar message as a fuzzy proposal. Entries
/// that the template lacks become obsolete. Everything else keeps its bytes.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The catalogs to update; `-` filters standard input [default: those of the project]
    #[arg(value_name = "PO")]
    catalogs: Vec<PathBuf>,
    /// The template to follow [default: that of the project]
    #[arg(short, long, value_name = "POT")]
    template: Option<PathBuf>,
    /// Leave new messages empty, instead of proposing similar translations
    #[arg(short = 'N', long, overrides_with = "fuzzy_matching")]
    no_fuzzy_matching: bool,
    /// Propose similar translations, whatever potkit.toml says
    #[arg(long, overrides_with = "no_fuzzy_matching")]
    fuzzy_matching: bool,
    /// Write no `#|` lines with the text that a fuzzy entry was translated from
    #[arg(long, overrides_with = "previous")]
    no_previous: bool,
    /// Write the `#|` lines, whatever potkit.toml says
    #[arg(long, overrides_with = "no_previous")]
    previous: bool,
    /// Delete obsolete entries, and with them their translations
    #[arg(long, overrides_with = "keep_obsolete")]
    purge_obsolete: bool,
    /// Keep obsolete entries, whatever potkit.toml says
    #[arg(long, overrides_with = "purge_obsolete")]
    keep_obsolete: bool,
    /// Fill empty entries of the named catalogs with the source text
    #[arg(long, requires = "catalogs")]
    fill_source: bool,
    /// Take missing translations for the named catalogs from this one; may be repeated
    #[arg(long, value_name = "PO", requires = "catalogs")]
    compendium: Vec<PathBuf>,
    /// The page width for new text; 0 is unlimited [default: 79]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,
    /// Do not break long new strings
    #[arg(long)]
    no_wrap: bool,
}

/// One template and the catalogs that follow it.
struct Plan {
    template: PathBuf,
    config: MergeConfig,
    destinations: Vec<Destination>,
}

/// What became of one catalog.
struct Updated {
    progress: Progress,
    written: Written,
    warnings: Vec<Located>,
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    let inputs = args.catalogs.iter().chain(&args.template).chain(&args.compendium);
    if inputs.filter(|path| files::is_standard_stream(path)).count() > 1 {
        return Err(Located::usage("only one file can come from standard input"));
    }
    session.stdout_taken = args.catalogs.iter().any(|path| files::is_standard_stream(path));
    let (mut rows, mut changed) = (Vec::new(), 0);
    let spinner = Spinner::new(session.quiet);
    for Plan { template, config, destinations } in args.plans()? {
        let mut template = match merging::read_template(&template) {
            Ok(template) => template,
            Err(diagnostics) => {
                session.fail(diagnostics);
                continue;
            }
        };
        session.report(std::mem::take(&mut template.diagnostics));
        let merging = Merging::new(&template.catalog, &args.applied_to(config), Coverage::Complete);
        let finished = AtomicUsize::new(0);
        let results = destinations.par_iter().with_max_len(1).map(|to| {
            let result = update(&merging, to);
            let count = finished.fetch_add(1, Ordering::Relaxed) + 1;
            spinner.show("merging catalogs", count, destinations.len());
            result
        });
        for (to, result) in destinations.iter().zip(results.collect::<Vec<_>>()) {
            match result {
                Ok(Updated { progress, written, warnings }) => {
                    session.report(warnings);
                    rows.push((files::display(&to.path), progress));
                    changed += usize::from(written == Written::Changed);
                }
                Err(diagnostics) => session.fail(diagnostics),
            }
        }
    }
    spinner.clear();
    if !rows.is_empty() {
        let (unchanged, table) = (rows.len() - changed, progress_table(rows));
        session.say(&format!(
            "{table}\n{} updated, {unchanged} unchanged.",
            counted(changed, "catalog")
        ));
    }
    Ok(())
}

/// Saves each catalog at once, so that only a few are in memory at a time.
fn update(merging: &Merging<'_>, to: &Destination) -> Attempt<Updated> {
    let merged = merging.merge(to, None)?;
    let written = merged.save().map_err(|error| vec![*error])?;
    Ok(Updated { progress: Progress::of(&merged.catalog), written, warnings: merged.diagnostics })
}

impl Args {
    fn plans(&self) -> Outcome<Vec<Plan>> {
        if let (Some(template), [_, ..]) = (&self.template, &self.catalogs[..]) {
            let destinations = self.catalogs.iter().map(|path| self.named(path, None)).collect();
            let (template, config) = (template.clone(), MergeConfig::default());
            return Ok(vec![Plan { template, config, destinations }]);
        }
        let project = Project::open().map_err(|mut error| {
            if error.code == "no-project" {
                error.help =
                    Some("run `potkit init`, or `potkit merge --template POT PO...`".into());
            }
            error
        })?;
        if self.template.is_some() && project.domains().len() > 1 {
            return Err(Located::usage("the project has several domains; name the catalogs too"));
        }
        let plan = |domain: &Domain| Plan {
            template: self.template.clone().unwrap_or_else(|| project.template_path(domain)),
            config: domain.merge.clone(),
            destinations: (domain.locales.iter())
                .map(|locale| Destination::of(&project, domain, locale))
                .collect(),
        };
        let mut plans: Vec<_> = project.domains().iter().map(plan).collect();
        if !self.catalogs.is_empty() {
            self.narrow(&mut plans)?;
        }
        plans.retain(|plan| !plan.destinations.is_empty());
        if plans.is_empty() {
            let error = Diagnostic::error("no-locales", "the project has no locale to merge into");
            return Err(error.with_help("run `potkit init --locale de`").into());
        }
        Ok(plans)
    }

    /// Leaves only the named catalogs in `plans`, each with the template of its domain.
    fn narrow(&self, plans: &mut [Plan]) -> Outcome {
        let configured: Vec<_> =
            plans.iter_mut().map(|plan| std::mem::take(&mut plan.destinations)).collect();
        for path in &self.catalogs {
            let is_it = |to: &&Destination| files::relative_to(&to.path, path) == Path::new("");
            let mut domains = configured.iter().enumerate();
            let found = domains.find_map(|(index, all)| Some((index, all.iter().find(is_it)?)));
            if found.is_none() && plans.len() > 1 {
                let path = files::display(path);
                let description =
                    format!("{path} belongs to no domain of the project; give --template");
                return Err(Located::usage(description));
            }
            let (index, known) = found.unzip();
            plans[index.unwrap_or(0)].destinations.push(self.named(path, known));
        }
        Ok(())
    }

    fn named(&self, path: &Path, known: Option<&Destination>) -> Destination {
        let configured = known.iter().flat_map(|known| &known.compendia);
        Destination {
            path: path.to_owned(),
            locale: known.and_then(|known| known.locale.clone()),
            fill_from_source: self.fill_source || known.is_some_and(|known| known.fill_from_source),
            compendia: self.compendium.iter().chain(configured).cloned().collect(),
        }
    }

    fn applied_to(&self, config: MergeConfig) -> MergeConfig {
        let choose = |on: bool, off: bool, configured: bool| on || configured && !off;
        MergeConfig {
            fuzzy_matching: choose(
                self.fuzzy_matching,
                self.no_fuzzy_matching,
                config.fuzzy_matching,
            ),
            previous: choose(self.previous, self.no_previous, config.previous),
            purge_obsolete: choose(self.purge_obsolete, self.keep_obsolete, config.purge_obsolete),
            width: self.width.unwrap_or(config.width),
            wrap: config.wrap && !self.no_wrap,
            ..config
        }
    }
}
