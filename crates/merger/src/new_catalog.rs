//! The first catalog of a locale.

use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::FormUsage;
use potkit_po_model::gnu::header::placeholder;
use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Diagnostic, Entry, Header, Message};

use crate::carry::EntryMerger;
use crate::options::MergeOptions;

/// What a template's header holds for a translator to replace.
const PLACEHOLDERS: [(&str, &str); 3] = [
    ("Last-Translator", placeholder::TRANSLATOR),
    ("Language-Team", placeholder::TEAM),
    ("Project-Id-Version", placeholder::PROJECT),
];

/// A UTF-8 catalog for `locale` with the messages of `template`, untranslated.
///
/// The header is the template's, with the language and its plural rule filled in. A locale whose
/// rule is not known gets that of English, and a warning.
pub fn new_catalog(template: &Catalog, locale: &str) -> (Catalog, Option<Diagnostic>) {
    let rule = Locale::parse(locale).and_then(|locale| locale.plural_rule());
    let warning = rule.is_none().then(|| {
        let description =
            format!("the plural rule of `{locale}` is not known, so English's is used");
        Diagnostic::warning("unknown-locale", description)
            .with_help("check the locale's name, or correct Plural-Forms in the catalog's header")
    });
    let rule = rule.unwrap_or_default();
    let mut header = Message::new("");
    header.translations = vec![header_text(template.header(), locale, &rule).into()];
    if let Some(original) = template.header_entry() {
        header.translator_comments.clone_from(&original.translator_comments);
    }
    let entry_merger = EntryMerger {
        options: MergeOptions::default(),
        forms: rule.count(),
        adds_forms: false,
        usage: FormUsage::new(rule),
        fill_from_source: false,
        retention: Default::default(),
        habits: None,
    };
    let messages = template.messages().map(|message| entry_merger.fresh(message));
    let entries = [Entry::from(header)].into_iter().chain(messages).collect();
    (Catalog::default().with_entries(entries), warning)
}

fn header_text(template: Header<'_>, locale: &str, rule: &PluralRule) -> String {
    let mut text = template.0.to_owned();
    let mut set = |name: &str, value: &str| text = Header(&text).with(name, value);
    for (name, placeholder) in PLACEHOLDERS {
        if template.get(name) == Some(placeholder) {
            set(name, "");
        }
    }
    if template.get("PO-Revision-Date").is_some() {
        set("PO-Revision-Date", template.get(crate::header::CREATION_DATE).unwrap_or_default());
    }
    set("Language", locale);
    set("MIME-Version", "1.0");
    set("Content-Type", &format!("text/plain; charset={}", Charset::UTF_8.name()));
    set("Content-Transfer-Encoding", "8bit");
    set("Plural-Forms", &rule.to_string());
    text
}
