//! Conversions to and from the `polib` crate, whose model is smaller than ours.

use polib::message::{MessageFlags, MessageView};
use polib::metadata::CatalogMetadata;

use crate::{Catalog, Diagnostic, Flags, Message, Part, Text};

impl From<&polib::catalog::Catalog> for Catalog {
    fn from(other: &polib::catalog::Catalog) -> Self {
        let header = Message {
            translations: vec![other.metadata.export_for_po().into()],
            translator_comments: other.preheader.iter().map(Text::from).collect(),
            ..Message::default()
        };
        Self::from_messages(std::iter::once(header).chain(other.messages().map(from_view)))
    }
}

impl TryFrom<&Catalog> for polib::catalog::Catalog {
    type Error = Diagnostic;

    /// polib has no place for obsolete entries, `#|` lines, domains, an empty context or unusual
    /// header fields, so those are left out. Fails if polib refuses the header's plural rule.
    fn try_from(catalog: &Catalog) -> Result<Self, Diagnostic> {
        let header = catalog.header_entry();
        let metadata = CatalogMetadata::parse(catalog.header().0).map_err(|error| {
            Diagnostic::error("invalid-plural-rule", error.to_string())
                .at(header.and_then(|header| header.span_of(Part::Translation(0))))
        })?;
        let mut converted = Self::new(metadata);
        let comments = header.iter().flat_map(|header| &header.translator_comments);
        converted.preheader = comments.map(Text::to_string).collect();
        catalog.messages().for_each(|entry| converted.append_or_update(to_polib(entry)));
        Ok(converted)
    }
}

fn from_view(view: &dyn MessageView) -> Message {
    // polib keeps references as raw text, so our own reader splits them.
    let references: String = view.source().lines().map(|line| format!("#: {line}\n")).collect();
    let (mut parsed, _) = Catalog::parse(&format!("{references}msgid \"\"\nmsgstr \"\"\n"));
    let lines = |text: &str| text.lines().map(Text::from).collect();
    Message {
        context: view.msgctxt().map(Text::from),
        id: view.msgid().into(),
        plural: view.msgid_plural().ok().map(Text::from),
        translations: match view.msgstr_plural() {
            Ok(forms) => forms.iter().map(Text::from).collect(),
            Err(_) => vec![view.msgstr().unwrap_or_default().into()],
        },
        translator_comments: lines(view.translator_comments()),
        extracted_comments: lines(view.extracted_comments()),
        flags: Flags(view.flags().iter().map(Text::from).collect()),
        ..parsed.entries.pop().map(|entry| entry.into_message()).unwrap_or_default()
    }
}

fn to_polib(message: &Message) -> polib::message::Message {
    let mut builder;
    if let Some(plural) = &message.plural {
        builder = polib::message::Message::build_plural();
        builder.with_msgid_plural(plural.to_string());
        builder.with_msgstr_plural(message.translations.iter().map(Text::to_string).collect());
    } else {
        builder = polib::message::Message::build_singular();
        builder.with_msgstr(message.translation().to_owned());
    }
    let references: Vec<String> = message.references.iter().map(ToString::to_string).collect();
    builder
        .with_msgctxt(message.context.as_deref().unwrap_or_default().to_owned())
        .with_msgid(message.id.to_string())
        .with_translator_comments(message.translator_comments.join("\n"))
        .with_extracted_comments(message.extracted_comments.join("\n"))
        .with_source(references.join("\n"))
        .with_flags(MessageFlags { entries: message.flags.iter().map(str::to_owned).collect() })
        .done()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = r#"# Door shop
msgid ""
msgstr "Language: uk\nPlural-Forms: nplurals=2; plural=n != 1;\n"

# checked
#. a verb
#: a.js:1 b.js
#, fuzzy, javascript-format
msgctxt "door"
msgid "Open %s"
msgstr "Відчинити "
"\"%s\"\n"

msgid "key"
msgid_plural "keys"
msgstr[0] "ключ"
msgstr[1] "ключі"
"#;

    #[test]
    fn polib_reads_the_same_messages_as_we_do() {
        let theirs = Catalog::from(&polib::po_file::parse_from_reader(TEXT.as_bytes()).unwrap());
        let (ours, _) = Catalog::parse(TEXT);
        assert_eq!(theirs.entries[1..], ours.entries[1..]);
        assert_eq!(theirs.header().language(), Some("uk"));
        assert_eq!(theirs.entries[0].translator_comments, ["Door shop"]);
    }

    #[test]
    fn messages_survive_the_way_there_and_back() {
        let (ours, _) = Catalog::parse(TEXT);
        let back = Catalog::from(&polib::catalog::Catalog::try_from(&ours).unwrap());
        assert_eq!(back.entries[1..], ours.entries[1..]);
    }
}
