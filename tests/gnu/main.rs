//! The commands that stand in for GNU gettext's programs, compared with those programs.

mod harness;

mod command_line;
