//! Between bytes and text: byte-order marks, UTF-16, legacy charsets and line ends.

mod catalog_file;
mod charset;
mod unicode;

pub(crate) use catalog_file::{DecodedCatalog, decode_catalog, sniff_charset};
pub use catalog_file::{FileEncoding, LineEnd};
pub use charset::Charset;
pub use unicode::{DecodedText, Undecodable, UnicodeForm, decode_text};
