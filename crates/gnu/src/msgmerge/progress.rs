//! What msgmerge says on standard error about a merge.

use potkit_merger::Merged;
use potkit_po_model::{Catalog, Entry, Key};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::call::{Call, say};
use crate::input::Input;

const ENTRIES_PER_DOT: usize = 10;

pub struct Inputs<'a> {
    pub old: &'a Input,
    pub template: &'a Input,
    pub compendia: &'a [Input],
}

pub fn report(call: &Call, inputs: &Inputs<'_>, merged: &Merged) {
    let verbosity = call.args.all("verbose").count();
    let for_msgfmt = call.args.has("for-msgfmt");
    let is_quiet = call.args.has("quiet") || for_msgfmt;
    let fuzzy = merged.added.iter().filter(|added| added.similar.is_some()).count();
    if verbosity > 1 {
        describe_changes(inputs, merged);
    } else if !is_quiet {
        let template = &inputs.template.catalog;
        let has_header = template.entries.iter().any(|entry| entry.id.is_empty());
        let entries = template.entries.len() + usize::from(!has_header);
        let dots = ".".repeat(entries.div_ceil(ENTRIES_PER_DOT) + fuzzy);
        say(dots + if verbosity == 0 { " done." } else { "" });
    }
    if verbosity > 0 {
        say(format_args!(
            "Read {} old + {} reference, merged {}, fuzzied {fuzzy}, missing {}, obsolete {}.",
            count_domains(&inputs.old.catalog),
            count_domains(&inputs.template.catalog),
            merged.found,
            merged.added.len() - fuzzy,
            if for_msgfmt { 0 } else { merged.unused },
        ));
    }
}

fn count_domains(catalog: &Catalog) -> usize {
    let named = catalog.entries.iter().filter_map(|entry| entry.domain.as_deref());
    named.chain([Catalog::DEFAULT_DOMAIN]).collect::<FxHashSet<_>>().len()
}

/// Names each new message, and each entry that gained or lost its plural.
fn describe_changes(Inputs { old, template, compendia }: &Inputs<'_>, merged: &Merged) {
    let mut definitions = FxHashMap::<Key<'_>, (&Input, &Entry)>::default();
    for input in [*old].into_iter().chain(*compendia) {
        for entry in &input.catalog.entries {
            definitions.entry(entry.key()).or_insert((input, entry));
        }
    }
    let mut sources: Vec<_> = template.catalog.entries.iter().map(|new| Some(new.key())).collect();
    for added in &merged.added {
        let used_at = template.place_of(&template.catalog.entries[added.index]);
        let similar =
            added.similar.as_ref().map(|(context, id)| Key { context: context.as_deref(), id });
        sources[added.index] = similar;
        if let Some((input, entry)) = similar.and_then(|key| definitions.get(&key)) {
            say(format_args!("{used_at}: this message is used but not defined..."));
            say(format_args!("{}: ...but this definition is similar", input.place_of(entry)));
        } else {
            say(format_args!("{used_at}: this message is used but not defined in {}", old.name));
        }
    }
    for (new, source) in template.catalog.entries.iter().zip(sources) {
        if let Some((input, entry)) = source.and_then(|key| definitions.get(&key))
            && entry.plural.is_some() != new.plural.is_some()
        {
            let verb = if new.plural.is_some() { "should" } else { "should not" };
            say(format_args!("{}: this message {verb} define plural forms", input.place_of(entry)));
        }
    }
}
