//! The formats in which work is handed out.

use super::handout::Handout;
use super::{csv_write, json, po, xliff_write};

/// A kind of file for translators.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A gettext catalog.
    #[default]
    Po,
    /// XLIFF 1.2.
    Xliff1,
    /// XLIFF 2.0.
    Xliff2,
    /// A table with a row for each form.
    Csv,
    /// A document that explains itself, for a program or a language model.
    Json,
}

impl Handout<'_> {
    /// The content of the file.
    pub fn write(&self, format: Format) -> Vec<u8> {
        match format {
            Format::Po => po::write(self),
            Format::Xliff1 => xliff_write::version_1(self).into_bytes(),
            Format::Xliff2 => xliff_write::version_2(self).into_bytes(),
            Format::Csv => csv_write::write(self),
            Format::Json => json::write(self).into_bytes(),
        }
    }
}
