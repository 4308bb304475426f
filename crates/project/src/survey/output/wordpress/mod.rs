//! WordPress loads a file for each script that a plugin enqueues, so this finds those scripts.

mod bundles;
mod entries;
mod imports;
mod plugin;
mod propose;

pub use propose::propose;
