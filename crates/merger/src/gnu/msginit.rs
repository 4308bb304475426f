//! Turns a template into the first catalog of a locale, as GNU msginit does.

use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::header::{field, placeholder, with_field};
use potkit_po_model::gnu::{GnuVersion, language};
use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Message, Text};

use crate::header::CREATION_DATE;

const GENERATED: &str = "Automatically generated";

/// What msginit takes from its command line and from the system.
///
/// ```
/// use potkit_merger::gnu::Init;
/// use potkit_po_model::Catalog;
///
/// let (mut catalog, _) = Catalog::parse("msgid \"Yes\"\nmsgstr \"\"\n");
/// Init::new("de_DE.UTF-8", "2024-01-31 09:05+0100").apply(&mut catalog);
/// assert_eq!(catalog.header().get("Language"), Some("de"));
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Init<'a> {
    /// The locale as the system names it: `de_AT.UTF-8`.
    pub locale: &'a str,
    /// The current time as a header spells it: `2024-01-31 09:05+0100`.
    pub date: &'a str,
    /// The project's name and version, in place of the template's.
    pub project: Option<String>,
    /// The charset of the catalog.
    pub charset: Charset,
    /// Whether the catalog is marked as generated, and not as waiting for a translator.
    pub no_translator: bool,
    /// The release to match.
    pub version: GnuVersion,
}

impl<'a> Init<'a> {
    /// For a UTF-8 catalog that waits for a translator.
    pub fn new(locale: &'a str, date: &'a str) -> Self {
        let (charset, version) = (Charset::UTF_8, GnuVersion::default());
        Self { locale, date, project: None, charset, no_translator: false, version }
    }

    /// The project's name and version, if the header of `template` has them filled in.
    pub fn project_of(template: &Catalog) -> Option<&str> {
        field(template.header().0, "Project-Id-Version").filter(|&it| it != placeholder::PROJECT)
    }

    /// Whether msginit would use the locale's own charset: the template is all ASCII, and does not
    /// say UTF-8.
    pub fn uses_locale_charset(template: &Catalog) -> bool {
        template.header().charset().and_then(Charset::from_name) != Some(Charset::UTF_8)
            && template.source().is_ascii()
    }

    /// Fills in the header of a template, and prepares its translations.
    pub fn apply(&self, template: &mut Catalog) {
        let project = self.project.as_deref().or(Self::project_of(template));
        let project = project.unwrap_or(placeholder::PROJECT).to_owned();
        self.fill_fields(template, &project);
        self.fill_comments(template, &project);
        self.prepare_translations(template);
    }

    fn language(&self) -> &str {
        self.locale.split(['_', '.', '@']).next().unwrap_or_default()
    }

    fn fill_fields(&self, catalog: &mut Catalog, project: &str) {
        let old = catalog.header().0;
        let (date, translator, team) = match self.no_translator {
            true => (field(old, CREATION_DATE), GENERATED, "none"),
            false => (Some(self.date), placeholder::TRANSLATOR, placeholder::TEAM),
        };
        let name = language::catalog_name(self.locale);
        let content_type = format!("text/plain; charset={}", self.charset.name());
        let plural_forms = self.plural_forms(&name);
        let fields = [
            ("Project-Id-Version", Some(project)),
            ("PO-Revision-Date", date),
            ("Last-Translator", Some(translator)),
            ("Language-Team", Some(team)),
            ("Language", Some(&name)),
            ("MIME-Version", Some("1.0")),
            ("Content-Type", Some(&content_type)),
            ("Content-Transfer-Encoding", Some("8bit")),
            ("Plural-Forms", plural_forms.as_deref()),
        ];
        let known = fields.into_iter().filter_map(|(name, value)| Some((name, value?)));
        let new = known.fold(old.to_owned(), |text, (name, value)| with_field(&text, name, value));
        catalog.set_header(new);
        catalog.encoding = catalog.encoding.converted_to(self.charset);
    }

    /// GNU's spelling of the rule where GNU has one, and else potkit's.
    fn plural_forms(&self, catalog_name: &str) -> Option<String> {
        let names = [catalog_name, self.language()];
        let gnus = names.into_iter().find_map(|name| language::plural_forms(name, self.version));
        let ours = || Some(Locale::parse(self.locale)?.plural_rule()?.to_string());
        gnus.map(str::to_owned).or_else(ours)
    }

    fn fill_comments(&self, catalog: &mut Catalog, project: &str) {
        let package = project.rsplit_once(' ').map_or(project, |(it, _)| it.trim_end_matches(' '));
        let code = self.language();
        let language = language::english_name(code).map_or(format!("Language {code}"), Into::into);
        let title = format!("{language} translations for {package} package");
        let year = self.date.split('-').next().unwrap_or_default();
        let mut words = vec![(placeholder::TITLE, &*title), ("PACKAGE", package), ("YEAR", year)];
        words.extend(self.no_translator.then_some((placeholder::AUTHOR, GENERATED)));
        if let Some(header) = catalog.entries.iter_mut().find(|entry| entry.is_header()) {
            header.set_fuzzy(false);
            for comment in &mut header.translator_comments {
                *comment = substitute(comment, &words).into();
            }
        }
    }

    /// English gets its source text as translation. Any other language gets its number of forms.
    fn prepare_translations(&self, catalog: &mut Catalog) {
        let forms = PluralRule::parse_strict(catalog.header().0).unwrap_or_default().count();
        let is_english = self.language() == "en";
        for entry in catalog.entries.iter_mut().filter(|entry| !entry.has_translation()) {
            let message: &mut Message = entry;
            let source: Vec<_> =
                [&message.id].into_iter().chain(&message.plural).cloned().collect();
            if !is_english && message.plural.is_some() {
                message.translations = vec![Text::new(); forms];
            } else if is_english && message.translations.len() == source.len() {
                message.translations = source;
            }
        }
    }
}

/// Replaces each of `words` in one pass, so that no replacement is searched again.
fn substitute(mut text: &str, words: &[(&str, &str)]) -> String {
    let mut result = String::new();
    while let Some(next) = text.chars().next() {
        let own = &text[..next.len_utf8()];
        let found = words.iter().copied().find(|(word, _)| text.starts_with(word));
        let (word, replacement) = found.unwrap_or((own, own));
        result.push_str(replacement);
        text = &text[word.len()..];
    }
    result
}
