//! `potkit stats`.

use potkit_project::{Result, checking};

use crate::flags::{CatalogFlags, project_for};
use crate::report::statistics::{self, StatisticsFormat};
use crate::session::Session;

/// Show the progress of each locale
///
/// Entries and words to do are those that are fuzzy or missing. Messages of the template that a
/// catalog lacks count as missing.
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    catalogs: CatalogFlags,
    /// How to show the progress
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: StatisticsFormat,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let project = project_for(&args.catalogs.paths)?;
    let with_details = args.report == StatisticsFormat::Html;
    let report = checking::statistics(project.as_ref(), &args.catalogs.catalogs(), with_details)?;
    let unreadable = Vec::from_iter(report.diagnostics.iter().filter(|it| it.is_error()).cloned());
    let rows = session.take(report);
    session.show_diagnostics();
    statistics::print(args.report, &rows, &unreadable)
}
