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
    let rows = session.take(checking::statistics(project.as_ref(), &args.catalogs.catalogs())?);
    session.show_diagnostics();
    statistics::print(args.report, &rows)
}
