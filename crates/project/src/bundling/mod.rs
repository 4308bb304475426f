//! What a bundler plugin needs: a catalog as a module, and a source with its messages rewritten.
//!
//! Each result comes with the files that it depends on, also when it has failed.

mod catalog;
mod domain;
mod inputs;
mod module;
mod options;
mod rewriters;
mod runtime;
mod transform;
mod ttag_import;

pub use catalog::{CatalogModuleOptions, compile_module};
pub use module::Module;
pub use options::TransformOptions;
pub use transform::Transformer;
