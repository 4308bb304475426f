//! The command line of potkit: arguments in, reports out.
//!
//! ```
//! let status = potkit_cli::run(vec!["potkit".into(), "--version".into()]);
//! assert_eq!(status, std::process::ExitCode::SUCCESS);
//! ```

mod args;
mod commands;
mod flags;
mod report;
mod serve;
mod session;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

use args::Cli;
use session::Session;

/// Runs potkit with `arguments`, the first of which is the program's name.
pub fn run(arguments: Vec<OsString>) -> ExitCode {
    if let Some(status) = potkit_gnu::run_if_called(&arguments) {
        return status;
    }
    match Cli::try_parse_from(arguments) {
        Ok(cli) => {
            let mut session = Session::new(cli.global.deny_warnings);
            let result = cli.run(&mut session);
            session.finish(result)
        }
        Err(usage) => {
            let _ = usage.print();
            ExitCode::from(if usage.use_stderr() { 2 } else { 0 })
        }
    }
}
