//! The commands that stand in for GNU gettext's programs.

use std::ffi::OsString;
use std::process::ExitCode;

/// Runs a GNU command if the program's name or its first argument is one.
pub fn run_if_called(_arguments: &[OsString]) -> Option<ExitCode> {
    None
}
