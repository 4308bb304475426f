//! Temporary projects and outside programs for potkit's tests.

mod outside;
mod properties;
mod run;
mod sandbox;

pub use outside::{Gnu, gnu_installs, node_modules, program, repository, skip};
pub use properties::proptest_config;
pub use run::{Run, potkit_path, run};
pub use sandbox::Sandbox;
