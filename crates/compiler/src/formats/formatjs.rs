//! FormatJS: `{"id": "ICU message"}`. The id is the context, or the msgid where there is none.

use std::borrow::Cow;

use potkit_po_model::icu::{self, ParseOptions};
use potkit_po_model::{Diagnostic, Entry, Part};

use super::icu_plural;
use super::spec::{MessageSyntax, NeedsLocale, Spec};
use crate::json::Json;
use crate::plurals::Categories;
use crate::table::Table;
use crate::{Options, Selection};

pub(super) const SPEC: Spec = Spec {
    accepts,
    needs_source_text: |message| message.context.is_some(),
    syntax: MessageSyntax::Icu,
    needs_locale: NeedsLocale::ForPlurals,
    ..Spec::json("formatjs", "Record<string, string>", |selection, warnings| {
        Ok(write(selection, warnings))
    })
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    let table = table(selection, warnings);
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| table.rows().for_each(|(id, row)| json.key(id).string(&row.texts[0])));
    })
}

/// The messages, sorted by id.
pub(super) fn table<'s, 'a>(
    selection: &'s Selection<'a>,
    warnings: &mut Vec<Diagnostic>,
) -> Table<'s, 'a, &'a str, Cow<'a, str>> {
    let mut categories = None;
    let mut table = Table::new(selection);
    for item in &selection.items {
        let message = if item.is_plural() {
            let categories = categories.get_or_insert_with(|| Categories::new(selection, warnings));
            Cow::Owned(icu_plural::message(selection, item, categories, warnings))
        } else {
            Cow::Borrowed(item.forms[0])
        };
        let id = item.entry.context.as_deref().filter(|context| !context.is_empty());
        table.insert(id.unwrap_or(item.entry.id.as_str()), item, [message], warnings);
    }
    table.sort();
    table
}

pub(super) fn parse_options(options: &Options) -> ParseOptions {
    ParseOptions { ignore_tags: options.ignore_tags }
}

/// A message that does not parse would throw when it is shown.
pub(super) fn accepts(
    entry: &Entry,
    forms: &[&str],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> bool {
    let warning = forms.iter().enumerate().find_map(|(index, &form)| {
        if !form.contains(['{', '<']) {
            return None;
        }
        let error = icu::parse_with(form, parse_options(options)).err()?;
        let (kind, place) = (error.kind, &form[error.span.range()]);
        let is_about_tags = icu::parse_with(form, ParseOptions { ignore_tags: true }).is_ok();
        let or_else = if is_about_tags { "; for HTML in messages, set `ignore-tags`" } else { "" };
        let description = format!("{} is left out, since it is not valid ICU: {kind}", entry.key());
        let part = if entry.has_translation() { Part::Translation(index) } else { Part::Id };
        let warning =
            Diagnostic::warning("invalid-icu", description).at(entry.span_of_text(part, place));
        Some(warning.with_help(format!("{}{or_else}", kind.help())))
    });
    let is_valid = warning.is_none();
    warnings.extend(warning);
    is_valid
}
