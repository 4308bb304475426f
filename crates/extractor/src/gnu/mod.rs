//! Extraction by the rules of GNU `xgettext`, for a template that has its bytes.
//!
//! Those rules are stated in tokens: an argument's value is its first string, a comment belongs
//! to the next string. So the syntax tree serves to cut the text into tokens without GNU's
//! mistakes over JSX, regular expressions and types, and the rules work on the tokens.
//!
//! ```
//! use potkit_extractor::gnu::{Options, Scanner, Template};
//! use potkit_extractor::syntax::Language;
//!
//! let options = Options::default();
//! let file = Scanner::new(&options).scan("<p>It's {_('%d new' + x)}</p>", Language::JavaScript);
//! let mut template = Template::new(&options);
//! template.add_calls("a.jsx", file.calls);
//! let message = &template.into_messages()[0];
//! assert_eq!(message.id, "%d new");
//! assert!(message.flags.contains("possible-javascript-format"));
//! ```

mod arguments;
mod comments;
mod draft;
mod header;
mod lexer;
mod options;
mod regions;
mod scanner;
mod style;
mod template;

pub use header::{TemplateHeader, complete_header};
pub use options::{ArgumentFlag, Options};
pub use scanner::{Call, FileCalls, Scanner};
pub use style::StyleCheck;
pub use template::{Finding, Place, Template};
