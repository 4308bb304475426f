//! Turns catalogs into the files that a runtime loads.

mod all_locales;
mod batch;
pub(crate) mod existing;
pub(crate) mod fallback;
mod fingerprint;
mod i18next;
mod in_project;
mod lingui;
mod named;
mod naming;
mod options;
mod outputs;
mod part_patterns;
mod parts;
mod path_pattern;
mod pseudo;
mod replacing;
mod take_in;
mod target;
mod turnover;

pub use batch::CompileSummary;
pub use named::compile;
pub(crate) use naming::domain_in_file_name;
pub use options::CompileOptions;
pub(crate) use outputs::Outputs;
pub use pseudo::{PseudoCatalogOptions, write_pseudo_catalog};
pub(crate) use replacing::{Sources, output_hash};
pub(crate) use take_in::TakeIn;
pub(crate) use target::{Compiled, Target};
