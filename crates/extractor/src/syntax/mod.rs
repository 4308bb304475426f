//! One small syntax tree for JavaScript, TypeScript and Flow, whichever parser read the text.
//!
//! The tree keeps what matters for finding and rewriting messages. Types are left out.
//!
//! ```
//! use potkit_extractor::syntax::{Kind, Language, Parser, Tree};
//!
//! let tree = Tree::parse("alert('a' + `b`)", Language::JavaScript, Parser::Auto);
//! let call = tree.nodes_of(Kind::Call).next().unwrap();
//! assert_eq!(call.arguments().next().unwrap().constant_string().unwrap(), "ab");
//! ```

mod babel;
mod bindings;
mod builder;
mod depth_bound;
mod flow;
mod kind;
mod language;
mod literal;
mod lower_oxc;
mod lower_tree_sitter;
mod nesting;
mod node;
mod parse;
mod parse_oxc;
mod parse_tree_sitter;
mod parts;
mod pieces;
mod resolve;
pub(crate) mod stack;
mod tree;

pub use bindings::Bindings;
pub use kind::Kind;
pub use language::{Language, Parser, Snippet, SnippetKind};
pub use literal::decode_jsx_entities;
pub(crate) use literal::unescape;
pub use nesting::MAX_NESTING;
pub use node::{Node, NodeId};
pub(crate) use parts::Part;
pub use resolve::{Origin, Root};
pub use stack::PARSING_STACK_BYTES;
pub use tree::{Comment, Tree};
