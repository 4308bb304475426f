//! Reading and writing users' files. `-` stands for standard input or output.

mod catalog;
mod paths;
mod read;
mod watcher;
mod write;

pub use catalog::{CatalogFile, converted_to_utf8};
pub use paths::{absolute, display, is_standard_stream, normalize, path_component, relative_to};
pub use read::{read_bytes, read_if_present, read_limited, read_text};
pub use watcher::{Changes, FolderWatcher};
pub use write::{Written, in_line_ends_of, replace, write, write_stdout};
