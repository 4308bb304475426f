//! The commands that stand in for GNU gettext's programs, compared with those programs.

mod harness;

mod catalogs;
mod command_line;
mod directives;
mod django;
mod flags;
mod link;
mod msgfmt;
mod msginit;
mod msgmerge;
mod reading;
mod wrapping;
mod xgettext;
