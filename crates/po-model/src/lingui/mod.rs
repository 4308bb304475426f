//! Lingui's catalogs: how an entry gives the id of its message, the syntax of the texts, and the
//! layout of the file.
//!
//! ```
//! use potkit_po_model::Message;
//! use potkit_po_model::lingui::{Conventions, Version};
//!
//! let apples = Message::new("Äpfel");
//! assert_eq!(Conventions::new(Version::V6).runtime_id(&apples), "wV_IT2");
//! assert_eq!(Conventions::new(Version::V5).runtime_id(&apples), "wV/IT2");
//! ```

mod date_skeleton;
mod ids;
mod parser;
mod tokens;
mod write;

pub use ids::{
    Conventions, EXPLICIT_ID, EXPLICIT_ID_CONTEXT, GENERATED_ID, Version, duplicates, has_mark,
};
pub use parser::parse;
pub use tokens::{Case, SyntaxError, Token, TokenKind};
pub use write::Layout;

/// JavaScript's `\s`, which is also what its `trim` removes.
pub fn is_space(character: char) -> bool {
    character == '\u{feff}' || character.is_whitespace() && character != '\u{85}'
}
