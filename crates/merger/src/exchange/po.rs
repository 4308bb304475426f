//! Work for a translator as a gettext catalog.

use potkit_po_model::encoding::Charset;
use potkit_po_model::{Catalog, Entry, Message, Text};

use super::handout::Handout;
use super::row::{Form, MessageId, Origin, Returned, Row};

pub(super) fn write(handout: &Handout<'_>) -> Vec<u8> {
    let with_examples = |entry: &&Entry| {
        let mut message = Message::clone(entry);
        if message.plural.is_some() {
            let forms = handout.rule.count();
            let example =
                |form| Text::from(format!("msgstr[{form}] is {}", handout.numbers_in_words(form)));
            message.extracted_comments.extend((0..forms).map(example));
            message.translations.resize(forms.max(message.translations.len()), Text::new());
        }
        message
    };
    let header = handout.catalog.header_entry().map(|header| Message::clone(header));
    let mut catalog =
        Catalog::from_messages(header.into_iter().chain(handout.entries.iter().map(with_examples)));
    catalog.set_header_field("Language", handout.locale);
    catalog.set_header_field("Plural-Forms", &handout.rule.to_string());
    catalog.convert_to(Charset::UTF_8, "UTF-8");
    catalog.to_bytes().bytes
}

impl Returned {
    /// What the live entries of a returned `catalog` say.
    pub fn from_catalog(catalog: &Catalog) -> Self {
        let mut rows = Vec::new();
        for entry in catalog.messages() {
            let row = Row {
                id: Some(MessageId::of(entry.key())),
                context: entry.context.clone(),
                has_exact_context: true,
                source: entry.id.clone(),
                is_fuzzy: entry.is_fuzzy(),
                comments: entry.translator_comments.clone(),
                origin: Origin { span: entry.span(), row: None },
                ..Row::default()
            };
            let Some(plural) = &entry.plural else {
                rows.push(Row { text: entry.translation().into(), ..row });
                continue;
            };
            // Each form stands under both texts, so that a change of either is noticed.
            for (index, text) in entry.translations.iter().enumerate() {
                let row = Row {
                    form: Some(Form { index, example: None }),
                    text: text.clone(),
                    ..row.clone()
                };
                rows.extend([row.clone(), Row { source: plural.clone(), ..row }]);
            }
        }
        let mut errors = Vec::new();
        let has_plurals = rows.iter().any(|row| row.form.is_some() && !row.text.is_empty());
        let rule = catalog.declared_plural_rule().unwrap_or_else(|error| {
            errors.extend(has_plurals.then_some(error));
            rows.retain(|row| row.form.is_none());
            None
        });
        Self { locale: catalog.header().language().map(str::to_owned), errors, rows, rule }
    }
}
