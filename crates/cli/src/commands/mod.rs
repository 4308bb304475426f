//! One module per command: its arguments and what it does.

pub mod check;
pub mod compile;
pub mod diff;
pub mod export;
pub mod extract;
pub mod generate;
pub mod import;
pub mod init;
pub mod inline;
pub mod link;
pub mod merge;
pub mod merge_driver;
pub mod pseudo;
pub mod scan;
pub mod stats;
pub mod sync;
