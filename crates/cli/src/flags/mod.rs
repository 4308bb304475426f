//! Flags that several commands share, and how they change the keys of `potkit.toml`.

mod catalogs;
mod dialects;
mod extract;
mod html;
mod values;

pub use catalogs::CatalogFlags;
pub use extract::{SourceFlags, TemplateFlags};
pub use values::{locale, one_of, project_for};
