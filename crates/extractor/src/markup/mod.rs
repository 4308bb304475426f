//! Vue, Svelte, Astro and HTML files, and HTML in the strings of a script.
//!
//! The code in a file is copied into one program, which the dialects search like any script. Its
//! elements are matched against [`Rule`]s.
//!
//! ```
//! use potkit_extractor::{Extractor, Options};
//!
//! let source = "<template>\n  <p :title=\"$gettext('Hi')\" />\n</template>";
//! let file = Extractor::new(Options::default()).extract("Hi.vue", source);
//! assert_eq!((file.occurrences[0].id.as_str(), file.occurrences[0].position.line), ("Hi", 2));
//! ```

mod angular;
mod astro;
mod braces;
mod comments;
mod component;
mod document;
mod entities;
mod html;
mod mapped;
mod options;
mod program;
mod props;
mod reader;
mod rules;
mod selector;
mod strings;
mod svelte;
mod svelte_tags;
mod tag;
mod vue;

pub(crate) use angular::AngularMarkup;
pub use component::{Component, Embedding};
pub use options::{HtmlOptions, Rule};
pub(crate) use reader::{Format, Reader};
pub use selector::{InvalidSelector, Selector};
pub(crate) use strings::{HtmlInStrings, search_strings};
