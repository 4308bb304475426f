//! The PO file format.

mod comments;
mod header_lines;
mod invisible;
mod layout;
mod lexer;
mod parser;
mod read;
mod render;
mod resync;
mod strings;
mod write;

pub(crate) use comments::{ISOLATE_END, ISOLATE_START, push_sparingly, split_number};
pub use invisible::invisible_name;
pub use layout::Layout;
pub(crate) use parser::{Notes, layout_of};
pub use read::{MAX_CATALOG_BYTES, ReadOptions};
pub(crate) use render::{ReferenceLines, render_comments, render_domain, render_fields};
pub use render::{Style, render_part};
pub use write::Encoded;
