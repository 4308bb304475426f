//! Looks at a project that has no `potkit.toml`, and proposes one.

mod babel;
mod catalogs;
mod evidence;
mod folders;
mod keywords;
mod libraries;
mod proposal;
mod propose;

pub use propose::survey;
