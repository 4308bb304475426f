//! The command line of potkit: arguments in, reports out.
//!
//! ```
//! let status = potkit_cli::run(vec!["potkit".into(), "--version".into()]);
//! assert_eq!(status, std::process::ExitCode::SUCCESS);
//! ```

mod args;
mod commands;
mod flags;
mod globs;
mod help;
mod report;
mod serve;
mod session;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use args::Cli;
use session::Session;

/// Runs potkit with `arguments`, the first of which is the program's name.
pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let for_gnu = cfg!(windows).then(|| globs::expand_like_windows(&arguments));
    if let Some(status) = potkit_gnu::run_if_called(for_gnu.as_ref().unwrap_or(&arguments)) {
        return status;
    }
    parse_and_run(&arguments).unwrap_or_else(|usage| {
        let _ = usage.print();
        ExitCode::from(if usage.use_stderr() { 2 } else { 0 })
    })
}

fn parse_and_run(arguments: &[OsString]) -> Result<ExitCode, clap::Error> {
    let mut command = help::for_terminal(Cli::command());
    let matches = command.try_get_matches_from_mut(arguments)?;
    let cli = Cli::from_arg_matches(&matches)?;
    let mut session = Session::new(cli.global.deny_warnings);
    // Globs start in the folder of `-C`.
    let result =
        match cli.global.enter().and_then(|()| globs::expand(&command, &matches, arguments)) {
            Ok(None) => cli.run(&mut session),
            Ok(Some(expanded)) => {
                Cli::from_arg_matches(&command.try_get_matches_from(expanded)?)?.run(&mut session)
            }
            Err(error) => Err(error),
        };
    Ok(session.finish(result))
}
