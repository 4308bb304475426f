//! What GNU msginit and msgmerge do beyond a [`Merger`](crate::Merger) in GNU mode.

mod charset;
mod msginit;
mod msgmerge;

pub use charset::{CharsetError, check_charsets, needs_utf8};
pub use msginit::Init;
pub use msgmerge::{is_up_to_date, keep_what_compiles};
