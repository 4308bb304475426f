//! Finds translatable messages in JavaScript and TypeScript source, for potkit.
//!
//! An [`Extractor`] turns the text of one file into [`Occurrence`]s, and a [`Template`] gathers
//! those of many files into a catalog. Neither touches a file.
//!
//! ```
//! use potkit_extractor::{Extractor, Options, Template, TemplateOptions};
//!
//! let extractor = Extractor::new(Options::default());
//! let file = extractor.extract("src/hi.js", "import {t} from 'ttag';\nt`Hi ${name}`;");
//! let mut template = Template::new(TemplateOptions::default());
//! template.add("src/hi.js", &file.occurrences);
//! let catalog = template.into_catalog();
//! let entry = catalog.find(None, "Hi ${ name }").unwrap();
//! assert_eq!(entry.references[0].to_string(), "src/hi.js:2");
//! ```

mod comments;
mod content;
mod descriptor;
mod extractor;
mod format_flag;
mod occurrence;
mod options;
mod search;
mod template;
mod trigger;

pub mod dialects;
pub mod gnu;
pub mod markup;
pub mod modules;
pub mod syntax;

pub use comments::{CommentFilter, CommentOptions, CommentPosition};
pub use content::ContentOptions;
pub use descriptor::Descriptor;
pub use dialects::Settings;
pub use extractor::Extractor;
pub use occurrence::Occurrence;
pub use options::Options;
pub use search::FileMessages;
pub use template::{Conflict, KeySources, Location, ResolvedKeys, Sort, Template, TemplateOptions};
