//! The output that is already on disk: what it holds, how it is laid out, and what would be lost.

mod document;
mod known;
mod layout;
mod losses;
mod recency;
mod rows;
mod style;

pub(crate) use document::Document;
pub(super) use known::Known;
pub(crate) use known::{compiled, names_of};
pub(crate) use layout::{laid_out_anew, laid_out_like};
pub(crate) use losses::OUTPUT_EDITED;
pub(super) use losses::Replacement;
pub(crate) use rows::{Name, Row, Shape, Storage, for_locale, name, rows_of};
