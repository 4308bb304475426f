//! The commands, and the flags that all of them share.

use std::path::PathBuf;

use clap::{Parser, Subcommand};
use potkit_project::{Error, Result};

use crate::session::Session;
use crate::{commands, serve};

/// A gettext toolchain for JavaScript and TypeScript
#[derive(Debug, Parser)]
#[command(name = "potkit", bin_name = "potkit", version, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(flatten)]
    pub global: GlobalArgs,
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Start with `potkit init --locale de`, and run `potkit sync` after each change.

GNU gettext's xgettext, msgmerge, msgfmt, msginit, msgcat, msgattrib and msguniq are commands \
too, with GNU's flags: `potkit msgmerge --help`.

Exit status: 0 success, 1 diagnostics, 2 could not do the job.";

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Global options")]
pub struct GlobalArgs {
    /// Change to this folder first
    #[arg(short = 'C', global = true, value_name = "DIR")]
    directory: Option<PathBuf>,
    /// Exit with 1 if there are warnings
    #[arg(long, global = true)]
    pub deny_warnings: bool,
    /// Print no progress and no summary, only diagnostics
    #[arg(short, long, global = true)]
    quiet: bool,
}

#[derive(Debug, Subcommand)]
enum Command {
    Init(commands::init::Args),
    Sync(commands::sync::Args),
    Extract(Box<commands::extract::Args>),
    Merge(commands::merge::Args),
    Compile(commands::compile::Args),
    Check(commands::check::Args),
    Stats(commands::stats::Args),
    Pseudo(commands::pseudo::Args),
    Inline(commands::inline::Args),
    Scan(commands::scan::Args),
    Export(commands::export::Args),
    Import(commands::import::Args),
    Diff(commands::diff::Args),
    MergeDriver(commands::merge_driver::Args),
    Link(commands::link::Args),
    Serve(serve::Args),
    Generate(commands::generate::Args),
}

impl GlobalArgs {
    /// Changes to the folder of `-C`.
    pub fn enter(&self) -> Result {
        let Some(directory) = &self.directory else { return Ok(()) };
        std::env::set_current_dir(directory).map_err(|error| Error::io("enter", directory, &error))
    }
}

impl Cli {
    pub fn run(self, session: &mut Session) -> Result {
        session.quiet = self.global.quiet;
        use Command::{Extract, Init, Inline, Scan};
        if matches!(self.command, Init(_) | Extract(_) | Inline(_) | Scan(_)) {
            potkit_project::start_thread_pool(0);
        }
        match self.command {
            Command::Init(args) => commands::init::run(args, session),
            Command::Sync(args) => commands::sync::run(args, session),
            Command::Extract(args) => commands::extract::run(*args, session),
            Command::Merge(args) => commands::merge::run(args, session),
            Command::Compile(args) => commands::compile::run(args, session),
            Command::Check(args) => commands::check::run(args, session),
            Command::Stats(args) => commands::stats::run(args, session),
            Command::Pseudo(args) => commands::pseudo::run(args, session),
            Command::Inline(args) => commands::inline::run(args, session),
            Command::Scan(args) => commands::scan::run(args, session),
            Command::Export(args) => commands::export::run(args, session),
            Command::Diff(args) => commands::diff::run(args, session),
            Command::Import(args) => commands::import::run(args, session),
            Command::MergeDriver(args) => commands::merge_driver::run(args, session),
            Command::Link(args) => commands::link::run(args, session),
            Command::Serve(args) => serve::run(args, session),
            Command::Generate(args) => commands::generate::run(args, session),
        }
    }
}
