//! `potkit scan`.

use crate::finding::{Finding, Outcome};
use crate::session::Session;

/// Not built yet
#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _session: &mut Session) -> Outcome {
    Err(Finding::usage("this command is not built yet"))
}
