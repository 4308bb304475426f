//! i18next's JSON files. Those of the source locale are an input, which developers edit; those of
//! the other locales are outputs.

mod config;
