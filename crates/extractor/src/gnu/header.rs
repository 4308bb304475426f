//! The header entry of an xgettext template.

use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::header::placeholder::{
    AUTHOR, CONTENT_TYPE, DATE, PLURAL_FORMS, PROJECT, TEAM, TITLE, TRANSLATOR,
};
use potkit_po_model::gnu::{self, GnuVersion};
use potkit_po_model::{Catalog, Message, Text};

/// What xgettext's options put into the header.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct TemplateHeader<'a> {
    /// The name of the package.
    pub package: Option<&'a str>,
    /// Its version, which is left out without a name.
    pub package_version: Option<&'a str>,
    /// Where translators report errors in the source text.
    pub bugs_address: &'a str,
    /// The holder of the copyright. An empty one stands for the public domain.
    pub copyright_holder: Option<&'a str>,
    /// The current time as a header spells it: `2024-01-31 09:05+0100`.
    pub date: &'a str,
}

impl TemplateHeader<'_> {
    /// The header, still without what [`complete_header`] adds.
    pub fn to_message(&self) -> Message {
        // A line break in a value would start another field, or end a comment.
        let one_line = |text: &str| text.replace('\n', " ");
        let package = self.package.map(one_line);
        let project = match (&package, self.package_version.map(one_line)) {
            (Some(name), Some(version)) => format!("{name} {version}"),
            (Some(name), None) => name.clone(),
            (None, _) => PROJECT.to_owned(),
        };
        let (bugs, date) = (one_line(self.bugs_address), one_line(self.date));
        let fields = format!(
            "Project-Id-Version: {project}\n\
             Report-Msgid-Bugs-To: {bugs}\n\
             POT-Creation-Date: {date}\n\
             PO-Revision-Date: {DATE}\n\
             Last-Translator: {TRANSLATOR}\n\
             Language-Team: {TEAM}\n\
             Language: \n\
             MIME-Version: 1.0\n\
             Content-Type: {CONTENT_TYPE}\n\
             Content-Transfer-Encoding: 8bit\n"
        );
        let license = match self.copyright_holder.unwrap_or("THE PACKAGE'S COPYRIGHT HOLDER") {
            "" => "This file is put in the public domain.".to_owned(),
            holder => format!(
                "Copyright (C) YEAR {holder}\n\
                 This file is distributed under the same license as the {} package.",
                package.as_deref().unwrap_or("PACKAGE")
            ),
        };
        let comments = format!("{TITLE}.\n{license}\n{AUTHOR}, YEAR.\n");
        let mut header = Message::new("");
        header.translator_comments = comments.split('\n').map(Text::from).collect();
        header.translations = vec![fields.into()];
        header.set_fuzzy(true);
        header
    }
}

/// Adds to the header of `template` what depends on its messages: the charset, and `Plural-Forms`
/// if the header `is_new` and not copied from an input catalog. `input_charset` is what such a
/// catalog declares.
pub fn complete_header(
    template: &mut Catalog,
    is_new: bool,
    input_charset: Option<&str>,
    version: GnuVersion,
) {
    if template.header().0.is_empty() {
        return;
    }
    if is_new && template.messages().any(|message| message.plural.is_some()) {
        template.set_header_field("Plural-Forms", PLURAL_FORMS);
    }
    let needs_utf8 = template.entries.iter().any(|entry| needs_utf8(entry, version))
        || (input_charset.is_some() && version >= GnuVersion::V0_23);
    if let Some(charset) = if needs_utf8 { Some(Charset::UTF_8.name()) } else { input_charset } {
        template.set_header(template.header().with_charset(charset));
    }
}

fn needs_utf8(message: &Message, version: GnuVersion) -> bool {
    // 0.23 wraps a file name that has blanks in U+2068 and U+2069.
    let mut files = message.references.iter().map(|reference| &reference.file);
    !gnu::is_ascii(message)
        || (version >= GnuVersion::V0_23 && files.any(|file| file.contains([' ', '\t'])))
}
