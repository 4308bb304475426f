//! Finds out what the app loads, and proposes `[[compile]]` tables that write just that.

mod code;
mod compiled_files;
mod context;
mod families;
mod fresh;
mod loaders;
mod native;
mod own_build;
mod propose;
mod reproduction;
mod rivals;
mod runtime;
pub mod take_in;
mod wordpress;

pub use propose::propose;
pub use rivals::Rivals;
