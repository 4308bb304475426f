//! i18next's JSON files. Those of the source locale are an input, which developers edit; those of
//! the other locales are outputs.

mod config;
mod file_pattern;
mod import;
mod resource_file;
mod source;

pub(crate) use file_pattern::FilePattern;
pub(crate) use import::import_all;
pub(crate) use resource_file::ResourceFile;
pub(crate) use source::SourceLocale;
