//! Looks messages up in a catalog, and takes their translations apart.

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic, Status, Text, ttag};
use rustc_hash::FxHashMap;

use super::InlineOptions;
use super::message::{Form, Message, Piece, Syntax};

/// Why a message has no translation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Miss {
    Absent,
    Empty,
    Fuzzy,
    TooFewForms,
}

struct Translation {
    id: Text,
    forms: Result<Vec<Text>, Miss>,
}

/// The translation of one message.
pub(super) struct Translated<'a> {
    pub forms: Vec<Form<'a>>,
    /// Placeholders that the message does not have. They are text in `forms`.
    pub unknown: Vec<&'a str>,
}

/// A context and an id. To ttag and gettext's callers alike, an empty context is none.
type Key = (String, String);

pub(super) struct Translations {
    pub rule: PluralRule,
    entries: Vec<Translation>,
    by_id: FxHashMap<Key, usize>,
    /// ttag's runtime ignores the names of placeholders.
    by_runtime_key: FxHashMap<Key, usize>,
}

impl Translations {
    pub fn new(catalog: &Catalog, options: &InlineOptions) -> Result<Self, Diagnostic> {
        let mut this = Self {
            rule: catalog.plural_rule(options.locale.as_deref())?,
            entries: Vec::new(),
            by_id: FxHashMap::default(),
            by_runtime_key: FxHashMap::default(),
        };
        for (index, entry) in catalog.messages().enumerate() {
            let forms = match entry.status() {
                Status::Fuzzy if !options.include_fuzzy => Err(Miss::Fuzzy),
                _ if !entry.has_translation() => Err(Miss::Empty),
                _ if entry.translations.iter().any(|form| form.is_empty()) => Err(Miss::Empty),
                _ => Ok(entry.translations.clone()),
            };
            let key = |id: &str| (entry.context.as_deref().unwrap_or("").to_owned(), id.to_owned());
            this.by_id.insert(key(&entry.id), index);
            if forms.is_ok() && entry.id.contains("${") {
                this.by_runtime_key.insert(key(&ttag::runtime_key(&entry.id)), index);
            }
            this.entries.push(Translation { id: entry.id.clone(), forms });
        }
        Ok(this)
    }

    pub fn translate(&self, message: &Message<'_>) -> Result<Translated<'_>, Miss> {
        let entry = self.entry(message).ok_or(Miss::Absent)?;
        let wanted = if message.count.is_some() { self.rule.count() } else { 1 };
        let texts = entry.forms.as_ref().map_err(|miss| *miss)?;
        let texts = texts.get(..wanted).ok_or(Miss::TooFewForms)?;
        let mut translated = Translated { forms: Vec::new(), unknown: Vec::new() };
        if message.syntax == Syntax::Plain {
            translated.forms.extend(texts.iter().map(|text| vec![Piece::Text((&**text).into())]));
            return Ok(translated);
        }
        let names = values_by_name(message, &entry.id);
        for text in texts {
            let form = split(text, &names, &mut translated.unknown);
            translated.forms.push(form);
        }
        // The source may spell `\${a}` as text.
        let is_text = |unknown: &str| {
            let mut pieces = message.forms.iter().flatten();
            pieces.any(|piece| matches!(piece, Piece::Text(text) if text.contains(unknown)))
        };
        translated.unknown.truncate(MAX_UNKNOWN);
        translated.unknown.retain(|unknown| !is_text(unknown));
        Ok(translated)
    }

    /// The entry with the message's msgid, or else one that differs only in placeholders' names.
    fn entry(&self, message: &Message<'_>) -> Option<&Translation> {
        let find = |index: &FxHashMap<Key, usize>, id: &str| {
            let key = (message.context.clone().unwrap_or_default(), id.to_owned());
            index.get(&key).map(|&found| &self.entries[found])
        };
        let exact = find(&self.by_id, &message.id);
        if exact.is_some_and(|entry| entry.forms.is_ok()) || message.holes.is_empty() {
            return exact;
        }
        let renamed = find(&self.by_runtime_key, &ttag::runtime_key(&message.id));
        let fits =
            |entry: &&Translation| ttag::placeholders(&entry.id).count() == message.holes_in_id();
        renamed.filter(fits).or(exact)
    }
}

/// How many unknown placeholders of one translation are looked at for a warning.
const MAX_UNKNOWN: usize = 16;

type Names<'a> = FxHashMap<&'a str, Vec<usize>>;

/// The values that each name in a translation of `id` stands for.
fn values_by_name<'a>(message: &'a Message<'_>, id: &'a str) -> Names<'a> {
    let (in_id, in_plural) = message.holes.split_at(message.holes_in_id());
    let mut renamed = ttag::placeholders(id).filter(|_| id != message.id);
    let mut names = Names::default();
    for (name, value) in in_id {
        let name = renamed.next().map_or(name.as_str(), |placeholder| placeholder.name);
        names.entry(name).or_default().push(*value);
    }
    for (name, value) in in_plural {
        names.entry(name).or_insert_with(|| vec![*value]);
    }
    names
}

fn split<'a>(text: &'a str, names: &Names<'_>, unknown: &mut Vec<&'a str>) -> Form<'a> {
    let (mut form, mut copied) = (Form::new(), 0);
    let mut uses = FxHashMap::<&str, usize>::default();
    for placeholder in ttag::placeholders(text) {
        let range = placeholder.span.range();
        let Some(values) = names.get(placeholder.name) else {
            unknown.push(&text[range]);
            continue;
        };
        // The holes of one name take turns, as they do at run time.
        let turn = uses.entry(placeholder.name).or_default();
        form.push(Piece::Text(text[copied..range.start].into()));
        form.push(Piece::Value(values[*turn % values.len()]));
        *turn += 1;
        copied = range.end;
    }
    form.push(Piece::Text(text[copied..].into()));
    form
}
