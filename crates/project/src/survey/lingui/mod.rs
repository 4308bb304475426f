//! Proposes a configuration from Lingui's own, with a domain for each of its catalogs.

mod app;
mod catalogs;
mod evaluate;
mod paths;
mod propose;
mod tables;

pub use propose::survey;
