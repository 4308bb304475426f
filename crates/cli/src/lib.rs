//! The command line of potkit: arguments, configuration, files and terminal.
//!
//! ```
//! let status = potkit_cli::run(vec!["potkit".into(), "--version".into()]);
//! assert_eq!(status, std::process::ExitCode::SUCCESS);
//! ```

mod args;
mod clock;
mod commands;
mod compiling;
mod config;
mod diagnostic;
mod extraction;
mod files;
mod gnu;
mod locales;
mod merging;
mod project;
mod report;
mod rewriting;
mod selection;
mod session;
mod survey;
mod syncing;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

use args::Cli;
use session::Session;

/// Runs potkit with `arguments`, the first of which is the program's name.
pub fn run(arguments: Vec<OsString>) -> ExitCode {
    if let Some(status) = gnu::run_if_called(&arguments) {
        return status;
    }
    match Cli::try_parse_from(arguments) {
        Ok(cli) => {
            let mut session = Session::new(cli.global.deny_warnings);
            let outcome = cli.run(&mut session);
            session.finish(outcome)
        }
        Err(usage) => {
            let _ = usage.print();
            ExitCode::from(if usage.use_stderr() { 2 } else { 0 })
        }
    }
}
