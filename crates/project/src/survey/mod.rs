//! Looks at a project that has no `potkit.toml`, and proposes one.

mod babel;
mod catalogs;
mod evidence;
mod folders;
mod generic;
mod inventory;
mod keywords;
mod libraries;
mod output;
mod proposal;
mod propose;
mod rekey;
mod toml_text;

pub use proposal::{Choice, Preparation, Proposal};
pub use propose::survey;
