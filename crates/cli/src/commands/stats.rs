//! `potkit stats`.

use potkit_checker::{Rule, Statistics};
use potkit_po_model::{Catalog, Diagnostic};
use rayon::prelude::*;

use crate::diagnostic::{Located, Outcome};
use crate::files::{self, CatalogFile};
use crate::report::statistics::{self, Row, StatisticsFormat};
use crate::selection::{Selected, SelectionArgs};
use crate::session::Session;

/// Show the progress of each locale
///
/// Entries and words to do are those that are fuzzy or missing. Messages of the template that a
/// catalog lacks count as missing.
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: SelectionArgs,
    /// How to show the progress
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: StatisticsFormat,
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    let project = args.selection.project()?;
    let selection = args.selection.select(project.as_ref(), session)?;
    // A template has no progress, but by itself it is worth counting for a quote.
    let counts_templates = selection.files.iter().all(|file| file.is_template);
    let files = selection.files.par_iter().filter(|file| counts_templates || !file.is_template);
    let results: Vec<_> = files.map(|file| row(file, selection.template_of(file))).collect();
    let mut rows = Vec::new();
    for result in results {
        match result {
            Ok(row) => rows.push(row),
            Err(errors) => session.fail(errors),
        }
    }
    session.show_diagnostics();
    statistics::print(args.report, &rows)
}

/// The counts of a catalog with unreadable entries would be wrong, so it gets none.
fn row(file: &Selected<'_>, template: Option<&Catalog>) -> Result<Row, Vec<Located>> {
    let bytes = file.read().map_err(|error| vec![*error])?;
    // With nothing to count, a locale that was never begun would show as done.
    if bytes.is_none() && template.is_none() {
        let error = Diagnostic::error(Rule::MissingCatalog.code(), "this file does not exist yet");
        let help = "run `potkit sync` to create it";
        return Err(vec![Located::in_file(&file.path, error.with_help(help))]);
    }
    let read = CatalogFile::from_bytes(&file.path, bytes.unwrap_or_default());
    if read.is_broken() {
        return Err(read.diagnostics);
    }
    Ok(Row {
        file: files::display(&file.path),
        domain: file.domain.map(|domain| domain.name.clone()),
        locale: file.locale_of(&read.catalog).map(str::to_owned),
        statistics: Statistics::of(&read.catalog, template),
    })
}
