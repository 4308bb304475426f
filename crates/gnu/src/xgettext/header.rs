//! The header entry of a template.

use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::{self, GnuVersion};
use potkit_po_model::{Catalog, Message, Text};

use crate::call::Call;
use crate::clock;

pub fn new(call: &Call) -> Message {
    // A line break in a value would start another field, or end a comment.
    let value = |key| call.args.text(key).map(|text| text.replace('\n', " "));
    let package = value("package-name");
    let project = match (&package, value("package-version")) {
        (Some(name), Some(version)) => format!("{name} {version}"),
        (Some(name), None) => name.clone(),
        (None, _) => "PACKAGE VERSION".to_owned(),
    };
    let (bugs, date) = (value("msgid-bugs-address").unwrap_or_default(), clock::header_date());
    let fields = format!(
        "Project-Id-Version: {project}\n\
         Report-Msgid-Bugs-To: {bugs}\n\
         POT-Creation-Date: {date}\n\
         PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\n\
         Last-Translator: FULL NAME <EMAIL@ADDRESS>\n\
         Language-Team: LANGUAGE <LL@li.org>\n\
         Language: \n\
         MIME-Version: 1.0\n\
         Content-Type: text/plain; charset=CHARSET\n\
         Content-Transfer-Encoding: 8bit\n"
    );
    let holder = call.args.last_of(&["copyright-holder", "foreign-user"]);
    let holder = holder.map_or(Some("THE PACKAGE'S COPYRIGHT HOLDER".into()), |given| given.text());
    let license = match holder.filter(|holder| !holder.is_empty()) {
        None => "This file is put in the public domain.".to_owned(),
        Some(holder) => format!(
            "Copyright (C) YEAR {holder}\n\
             This file is distributed under the same license as the {} package.",
            package.as_deref().unwrap_or("PACKAGE")
        ),
    };
    let comments =
        format!("SOME DESCRIPTIVE TITLE.\n{license}\nFIRST AUTHOR <EMAIL@ADDRESS>, YEAR.\n");
    let mut header = Message::new("");
    header.translator_comments = comments.split('\n').map(Text::from).collect();
    header.translations = vec![fields.into()];
    header.set_fuzzy(true);
    header
}

/// Adds what depends on the messages: the plural placeholder and the charset.
pub fn complete(call: &Call, catalog: &mut Catalog, input_charset: Option<&str>) {
    if catalog.header().0.is_empty() {
        return;
    }
    let is_ours = !call.args.has("omit-header");
    if is_ours && catalog.messages().any(|message| message.plural.is_some()) {
        catalog.set_header_field("Plural-Forms", "nplurals=INTEGER; plural=EXPRESSION;");
    }
    let needs_utf8 = catalog.entries.iter().any(|entry| needs_utf8(entry, call.version))
        || (input_charset.is_some() && call.version >= GnuVersion::V0_23);
    if let Some(charset) = if needs_utf8 { Some(Charset::UTF_8.name()) } else { input_charset } {
        catalog.set_header(catalog.header().with_charset(charset));
    }
}

fn needs_utf8(message: &Message, version: GnuVersion) -> bool {
    // 0.23 puts a file name with blanks between two characters that are not ASCII.
    let mut files = message.references.iter().map(|reference| &reference.file);
    !gnu::is_ascii(message)
        || (version >= GnuVersion::V0_23 && files.any(|file| file.contains([' ', '\t'])))
}
