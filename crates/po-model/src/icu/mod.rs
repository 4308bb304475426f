//! ICU MessageFormat, as FormatJS reads it.
//!
//! [`parse`] accepts what the parser of `intl-messageformat` accepts, up to [`MAX_DEPTH`].
//!
//! ```
//! use potkit_po_model::icu;
//!
//! let nodes = icu::parse("<b>{who}</b> has {n, plural, one {# cat} other {# cats}}").unwrap();
//! let names: Vec<_> = icu::descendants(&nodes).filter_map(|node| node.name()).collect();
//! assert_eq!(names, ["b", "who", "n"]);
//! assert_eq!(icu::print(&nodes), "<b>{who}</b> has {n,plural,one{# cat} other{# cats}}");
//!
//! let error = icu::parse("{n, plural, one {cat}}").unwrap_err();
//! assert_eq!(error.kind, icu::ErrorKind::MissingOther);
//! ```

mod characters;
mod date_skeleton;
mod error;
mod number_skeleton;
mod parser;
mod printer;
#[cfg(test)]
mod tests;
mod tree;

pub use error::{Error, ErrorKind};
pub use parser::{MAX_DEPTH, ParseOptions, parse, parse_with};
pub use printer::{print, print_branch};
pub use tree::{
    Branch, Choice, ChoiceKind, FormatKind, IntlOptions, IntlValue, Kind, Node, Skeleton, Style,
    descendants,
};

/// The flag of an entry whose texts are ICU messages.
pub const FLAG: &str = "icu-format";
