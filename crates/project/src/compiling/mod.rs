//! Turns catalogs into the files that a runtime loads.

mod batch;
pub(crate) mod fallback;
mod fingerprint;
mod in_project;
mod named;
mod naming;
mod options;
mod outputs;
mod parts;
mod pseudo;
mod target;

pub use batch::CompileSummary;
pub use named::compile;
pub(crate) use naming::domain_in_file_name;
pub use options::CompileOptions;
pub(crate) use outputs::Outputs;
pub use pseudo::{PseudoCatalogOptions, write_pseudo_catalog};
pub(crate) use target::{Compiled, Target};
