//! The commands that stand in for GNU gettext's programs, compared with those programs.

mod harness;

mod catalogs;
mod command_line;
mod flags;
mod link;
mod msgmerge;
mod reading;
mod wrapping;
