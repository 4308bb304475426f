//! Turns drafts into the entries of the template.

use potkit_po_model::i18next::{Name, Value, flags};
use potkit_po_model::{Diagnostic, Message, Reference};
use rustc_hash::{FxHashMap, FxHashSet};

use super::drafts::{Draft, Drafts};
use super::source::Source;
use super::targets::Target;
use super::wording::{self, Wording};
use super::{KeySources, KeyUse, ResolvedKeys};
use crate::Conflict;
use crate::dialects::i18next::{Lookup, NAMESPACE_MARKER, Pattern};

pub(super) struct Entries<'a> {
    sources: &'a KeySources<'a>,
    source: &'a Source<'a>,
    uses: &'a [KeyUse],
    has_references: bool,
    /// The entries of the last template, by their name and whether they are plurals.
    earlier: FxHashMap<(Name<'a>, bool), &'a Message>,
    /// Whether most keys in the JSON files are their own text.
    has_texts_as_keys: bool,
    pub resolved: ResolvedKeys,
}

impl<'a> Entries<'a> {
    pub fn new(
        sources: &'a KeySources<'a>,
        source: &'a Source<'a>,
        uses: &'a [KeyUse],
        has_references: bool,
    ) -> Self {
        let earlier =
            sources.earlier_keys().map(|it| ((source.layout.name_of(it), it.plural.is_some()), it));
        let texts =
            source.keys().filter(|((_, key), at)| source.resources[*at].value.text() == Some(key));
        Self {
            sources,
            source,
            uses,
            has_references,
            earlier: earlier.collect(),
            has_texts_as_keys: texts.count() * 2 > source.resources.len(),
            resolved: ResolvedKeys::default(),
        }
    }

    pub fn of_drafts(&mut self, drafts: &Drafts<'_>) -> Vec<Message> {
        drafts
            .list
            .iter()
            .filter_map(|draft| self.entry(draft, drafts.has(&draft.id, false)))
            .collect()
    }

    /// The entries that have left the code as literals, but that a key built at run time may
    /// still ask for. One that was deleted from the JSON files is gone on purpose.
    pub fn still_reachable(&self, drafts: &Drafts<'_>, uses: &[(&Lookup, Target)]) -> Vec<Message> {
        let separator = Pattern::exact(&self.sources.options.context_separator);
        let patterns = uses.iter().flat_map(|(lookup, target)| {
            let variant = lookup.context.as_ref().map(|it| target.key.then(&separator).then(it));
            let keys = [target.key.clone()].into_iter().chain(variant);
            keys.map(|key| (target.namespace.as_deref(), key))
        });
        let open: FxHashSet<_> = patterns.filter(|(_, key)| key.text().is_none()).collect();
        let is_reachable = |message: &&Message| {
            let Name { namespace, key } = self.source.layout.name_of(message);
            let id = (namespace.to_owned(), key.to_owned());
            let reaches = |(only, pattern): &(Option<&str>, Pattern)| {
                only.is_none_or(|only| only == namespace) && pattern.matches(key)
            };
            let file = self.file_of(namespace);
            !drafts.has(&id, false)
                && !drafts.has(&id, true)
                && open.iter().any(reaches)
                && !message.references.iter().any(|it| Some(it.file.as_str()) == file.as_deref())
        };
        let kept = self.sources.earlier_keys().filter(is_reachable);
        kept.map(|message| Message { references: Vec::new(), ..message.clone() }).collect()
    }

    fn file_of(&self, namespace: &str) -> Option<String> {
        Some(self.sources.options.source.as_ref()?.replace(NAMESPACE_MARKER, namespace))
    }

    fn entry(&mut self, draft: &Draft, has_singular: bool) -> Option<Message> {
        let (source, layout) = (self.source, &self.source.layout);
        let name = Name { namespace: &draft.id.0, key: &draft.id.1 };
        let resource = draft.values.map(|[_, other]| &source.resources[other]);
        let literal = match resource.map(|it| (&it.value, it.path.array())) {
            // An array is written whole, so it needs its numbers too. Others need no translation.
            Some((Value::Literal(json), array)) => Some(array.map(|_| json.as_str())?),
            _ => None,
        };
        let Wording { texts, overruled, edits, .. } = self.wording(draft, name);
        let stand_in = literal.or(draft.stem.as_deref()).unwrap_or(name.key);
        let texts =
            texts.as_ref().map_or([stand_in; 2], |texts| texts.each_ref().map(String::as_str));
        if texts[0].is_empty() {
            return None;
        }
        let mut message = match draft.is_plural {
            true => layout.plural(name, texts, has_singular),
            false => layout.message(name, texts[0]),
        };
        message.flags.0.extend(literal.map(|_| flags::LITERAL.into()));

        let mut numbers = draft.uses.clone();
        numbers.sort_unstable();
        let mut seen = FxHashSet::default();
        for used in numbers.into_iter().map(|number| &self.uses[number]) {
            message.references.extend(used.reference.clone());
            let comments = used.comments.iter().filter(|comment| seen.insert(*comment));
            message
                .extracted_comments
                .extend(comments.flat_map(|it| it.lines().map(|line| it.substr_from(line))));
        }
        message.references.dedup();
        let is_in_json = self.has_references && (resource.is_some() || !edits.is_empty());
        let file = self.file_of(name.namespace).filter(|_| is_in_json);
        message.references.extend(file.map(|file| Reference::new(file, None)));
        let note = draft.note.iter().flat_map(|note| note.lines()).map(Into::into);
        message.extracted_comments.extend(note.chain(overruled));
        if let Some(resource) = resource {
            let key = resource.path.key(&layout.key_separator);
            let comment = layout
                .path_comment(&message, &resource.path.without_suffix(&key[name.key.len()..]));
            message.extracted_comments.extend(comment);
        }
        self.resolved.edits.extend(edits);
        Some(message)
    }

    fn wording(&mut self, draft: &Draft, name: Name<'_>) -> Wording {
        let has_files = self.sources.options.source.is_some();
        let earlier = self.earlier.get(&(name, draft.is_plural)).copied();
        // The first run leaves alone the files that it finds.
        let is_first_run = self.earlier.is_empty() && !self.source.resources.is_empty();
        let is_new = has_files && earlier.is_none() && !is_first_run;
        let mut wording = wording::choose(draft, self.source, self.uses, earlier, is_new);
        let key = self.source.layout.context(name);
        if let Some(number) = wording.newly_overruled {
            let description = format!(
                "this default text is never shown, since the JSON has another for \"{key}\""
            );
            let help =
                "the JSON's text is the one to translate; make the two alike, or remove this one";
            self.warn(
                number,
                Diagnostic::warning("overruled-default", description).with_help(help),
            );
        }
        if draft.values.is_some() || draft.inherited.is_some() {
            return wording;
        }
        if let [(_, first), rest @ ..] = draft.defaults.as_slice()
            && let Some((number, other)) = rest.iter().find(|(_, texts)| texts[0] != first[0])
        {
            let description = format!(
                "the key \"{key}\" has the text \"{}\" here, but \"{}\" before",
                other[0], first[0]
            );
            let help = "the first is kept: use one text, or two keys";
            self.warn(*number, Diagnostic::warning("conflicting-id", description).with_help(help));
        }
        let (None, Some(stem), Some(&number)) = (&wording.texts, &draft.stem, draft.uses.first())
        else {
            return wording;
        };
        if self.has_texts_as_keys && is_new {
            wording.edits = wording::additions(draft, self.source, &[stem.clone(), stem.clone()]);
        } else if !self.has_texts_as_keys
            && !stem.contains(' ')
            && !stem.starts_with(char::is_uppercase)
        {
            let description =
                format!("\"{key}\" has no text, so users and translators see only the key");
            let help = match self.file_of(name.namespace) {
                Some(file) => format!("add it to {file}, or give a default text here"),
                None => "give a default text here, or set `source` in [extract.i18next]".to_owned(),
            };
            self.warn(number, Diagnostic::warning("key-without-text", description).with_help(help));
        }
        wording
    }

    fn warn(&mut self, number: usize, warning: Diagnostic) {
        let KeyUse { path, span, .. } = &self.uses[number];
        self.resolved.warnings.push(Conflict { path: path.clone(), diagnostic: warning.at(*span) });
    }
}
