//! Reading and writing users' files.

mod catalog;
mod disk;
mod glob;
mod guard;
pub(crate) mod paths;
mod read;
mod replace;
mod search;
pub(crate) mod stamp;
mod watcher;
mod writers;

pub(crate) use catalog::{CatalogFile, converted_to_utf8};
pub use glob::expand;
pub use guard::{Content, Guard, Write};
pub(crate) use paths::way_between;
pub use paths::{absolute, display, is_standard_stream, normalize, relative_to};
pub(crate) use paths::{has_extension, one_standard_input, path_component, resolve};
pub use read::read_limited;
pub(crate) use read::{decode, read_bytes, read_if_present, read_text};
pub use replace::Written;
pub(crate) use replace::{holds, in_line_ends_of};
pub(crate) use search::catalogs_under;
pub(crate) use stamp::Stamp;
pub use watcher::Changes;
pub(crate) use watcher::{FolderWatcher, WatchList};
pub(crate) use writers::Writers;
