//! Makes one entry of all the definitions of a message.

use potkit_po_model::directive::{FormatFlag, Verdict};
use potkit_po_model::gnu::{self, GnuVersion};
use potkit_po_model::{Entry, Flags, Message, Text};
use rustc_hash::FxHashSet;

use super::ConcatOptions;

pub(super) struct Definition<'a> {
    /// Names the source in a conflict.
    pub label: &'a str,
    pub entry: Entry,
}

impl Definition<'_> {
    fn marker(&self) -> String {
        format!("#-#-#-#-#  {}  #-#-#-#-#", self.label)
    }
}

/// The entry for a message, unless it has no definitions.
pub(super) fn combine(definitions: Vec<Definition<'_>>, options: &ConcatOptions) -> Option<Entry> {
    if options.use_first || definitions.len() < 2 {
        return definitions.into_iter().next().map(|definition| definition.entry);
    }
    let first = &definitions[0].entry;
    let entries = || definitions.iter().map(|definition| &definition.entry);
    let agree = entries().all(|entry| entry.translations == first.translations);
    let mut seen = FxHashSet::default();
    let references = entries().flat_map(|entry| &entry.references).filter(|&it| seen.insert(it));
    let mut message = Message {
        context: first.context.clone(),
        id: first.id.clone(),
        plural: first.plural.clone(),
        translations: if agree { first.translations.clone() } else { conflict(&definitions) },
        translator_comments: comments(&definitions, |entry| &entry.translator_comments),
        extracted_comments: comments(&definitions, |entry| &entry.extracted_comments),
        references: references.cloned().collect(),
        flags: flags(&definitions, options.version),
        previous: None,
        obsolete: entries().all(|entry| entry.obsolete),
        domain: first.domain.clone(),
    };
    message.set_fuzzy(!agree || entries().all(|entry| entry.is_fuzzy()));
    Some(message.into())
}

/// Each form holds every definition's version of it, each after a marker.
fn conflict(definitions: &[Definition<'_>]) -> Vec<Text> {
    let mut forms: Vec<String> = Vec::new();
    for definition in definitions {
        let own = &definition.entry.translations;
        forms.resize(forms.len().max(own.len()), String::new());
        for (form, text) in forms.iter_mut().zip(own) {
            if !form.is_empty() && !form.ends_with('\n') {
                form.push('\n');
            }
            form.extend([&definition.marker(), "\n", text]);
        }
    }
    forms.into_iter().map(Text::from).collect()
}

fn comments(definitions: &[Definition<'_>], of: fn(&Entry) -> &Vec<Text>) -> Vec<Text> {
    let first = of(&definitions[0].entry);
    if definitions.iter().all(|definition| of(&definition.entry) == first) {
        return first.clone();
    }
    let mut lines = Vec::new();
    for definition in definitions.iter().filter(|definition| !of(&definition.entry).is_empty()) {
        lines.push(definition.marker().into());
        lines.extend_from_slice(of(&definition.entry));
    }
    lines
}

fn flags(definitions: &[Definition<'_>], version: GnuVersion) -> Flags {
    let all = || definitions.iter().map(|definition| &definition.entry.flags);
    let mut flags = Flags::default();
    // The last flag about a format counts, so `x-format` is put after `no-x-format`.
    for verdict in [Verdict::No, Verdict::Yes] {
        let formats = all().flat_map(|flags| FormatFlag::all_in(flags, version));
        formats.filter(|flag| flag.verdict == verdict).for_each(|flag| flags.add(flag.to_string()));
    }
    let ranges = all().map(gnu::range_of).reduce(|joined, range| {
        let (joined, range) = (joined?, range?);
        Some(*joined.start().min(range.start())..=*joined.end().max(range.end()))
    });
    if let Some(range) = ranges.flatten() {
        flags.add(format!("range: {}..{}", range.start(), range.end()));
    }
    if all().any(|flags| flags.contains("no-wrap")) {
        flags.add("no-wrap");
    }
    gnu::tidy_flags(&flags, version)
}
