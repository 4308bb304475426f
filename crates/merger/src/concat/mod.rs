//! Joins catalogs as GNU msgcat does.

mod charsets;
mod combine;

use potkit_po_model::gnu::{self, GnuVersion};
use potkit_po_model::{Catalog, Diagnostic, Entry, Key, Text};
use rustc_hash::FxHashMap;

use combine::{Definition, combine};

/// One of the catalogs to join.
#[derive(Debug, Clone)]
pub struct ConcatSource {
    /// The file's name, for messages. Its last part labels this catalog's side of a conflict.
    pub name: String,
    /// The content, which may define a message more than once.
    pub catalog: Catalog,
}

/// How to [`concat()`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ConcatOptions {
    /// Keep only messages with more definitions than this.
    pub more_than: usize,
    /// Keep only messages with fewer definitions than this.
    pub less_than: usize,
    /// Take a message whole from its first definition, instead of combining all of them.
    pub use_first: bool,
    /// The charset of the result, as [`gnu::portable_charset`] names it. Without one, it is that
    /// of the sources, or UTF-8 if they differ.
    pub charset: Option<&'static str>,
    /// The release of GNU gettext to match.
    pub version: GnuVersion,
}

impl Default for ConcatOptions {
    fn default() -> Self {
        let version = GnuVersion::default();
        Self { more_than: 0, less_than: usize::MAX, use_first: false, charset: None, version }
    }
}

/// One domain of one source.
struct Section<'a> {
    source: &'a str,
    domain: String,
    /// What stands between the conflict markers.
    label: String,
    entries: Vec<Entry>,
    /// For each entry, the number of its message, counted in the order of first definitions.
    numbers: Vec<usize>,
}

/// Joins `sources` into one catalog, with messages in the order of their first definitions.
///
/// A fuzzy or untranslated definition counts only if the message has no better one. Translations
/// that differ are all kept, between `#-#-#-#-#` lines, in a fuzzy entry. An error among the
/// diagnostics means that some entry needs mending by hand.
///
/// ```
/// use potkit_merger::{ConcatOptions, ConcatSource, concat};
/// use potkit_po_model::Catalog;
///
/// let sources = [("a.po", ""), ("b.po", "Ja")].map(|(name, text)| ConcatSource {
///     name: name.into(),
///     catalog: Catalog::parse(&format!("msgid \"Yes\"\nmsgstr \"{text}\"\n")).0,
/// });
/// let (joined, _) = concat(sources.into(), &ConcatOptions::default()).unwrap();
/// assert_eq!(joined.entries[0].translation(), "Ja");
/// ```
///
/// # Errors
///
/// If a header names a charset that is not portable, or the text does not fit the chosen one.
pub fn concat(
    mut sources: Vec<ConcatSource>,
    options: &ConcatOptions,
) -> Result<(Catalog, Vec<Diagnostic>), Diagnostic> {
    let mut joined =
        sources.first().map_or_else(Catalog::default, |it| it.catalog.with_entries(vec![]));
    let mut sections: Vec<Section<'_>> = sources.iter_mut().flat_map(sections_of).collect();
    let declared = sections.iter().map(|section| charsets::of(section, options.version));
    let declared = declared.collect::<Result<Vec<_>, _>>()?;
    let mut diagnostics = Vec::new();
    let tallies = count(&mut sections, &mut diagnostics);
    sections.iter_mut().for_each(|section| select(section, &tallies, options));
    diagnostics.extend(charsets::unify(&mut sections, &declared, options.charset)?);

    let mut definitions: Vec<Vec<Definition<'_>>> =
        tallies.iter().map(|tally| Vec::with_capacity(tally.count())).collect();
    for Section { label, entries, numbers, .. } in &mut sections {
        for (entry, &number) in entries.drain(..).zip(&*numbers) {
            definitions[number].push(Definition { label, entry });
        }
    }
    let combined = definitions.into_iter().zip(tallies).filter_map(|(definitions, tally)| {
        let mut entry = combine(definitions, options)?;
        entry.plural = tally.plural;
        Some(entry)
    });
    joined.entries = combined.collect();
    Ok((joined, diagnostics))
}

fn sections_of(source: &mut ConcatSource) -> Vec<Section<'_>> {
    let file = source.name.rsplit(std::path::is_separator).next().unwrap_or_default();
    let domains = gnu::domains(&source.catalog);
    let mut sections: Vec<Section<'_>> = Vec::new();
    let mut indices = FxHashMap::default();
    for (domain, entries) in domains {
        let header = entries.iter().find(|entry| entry.is_header());
        let project = header.and_then(|it| it.translation().split_once("Project-Id-Version:"));
        let project = project.and_then(|(_, rest)| rest.trim_start_matches(' ').split('\n').next());
        let mut label = file.to_owned();
        if domain != Catalog::DEFAULT_DOMAIN {
            label.extend([":", domain]);
        }
        if let Some(project) = project.filter(|project| !project.is_empty()) {
            label.extend([" (", project, ")"]);
        }
        indices.insert(domain.to_owned(), sections.len());
        let (domain, entries) = (domain.to_owned(), Vec::with_capacity(entries.len()));
        sections.push(Section {
            source: &source.name,
            domain,
            label,
            entries,
            numbers: Vec::new(),
        });
    }
    for entry in std::mem::take(&mut source.catalog.entries) {
        let domain = entry.domain.as_deref().unwrap_or(Catalog::DEFAULT_DOMAIN);
        sections[indices[domain]].entries.push(entry);
    }
    sections
}

fn is_header_key(key: Key<'_>) -> bool {
    key.id.is_empty() && key.context.is_none()
}

/// Whether a definition is fuzzy or untranslated, and so is ignored if there is a finished one.
fn is_unfinished(entry: &Entry) -> bool {
    entry.translation().is_empty() || entry.is_fuzzy() && !is_header_key(entry.key())
}

/// What is known of one message from all its definitions.
struct Tally {
    weak: usize,
    strong: usize,
    /// Taken from the first definition, even if that one is ignored.
    plural: Option<Text>,
}

impl Tally {
    fn count(&self) -> usize {
        if self.strong > 0 { self.strong } else { self.weak }
    }
}

/// Numbers the messages, and counts the definitions of each.
fn count(sections: &mut [Section<'_>], diagnostics: &mut Vec<Diagnostic>) -> Vec<Tally> {
    let mut tallies = Vec::new();
    let mut known = FxHashMap::default();
    for Section { domain, entries, numbers, .. } in sections {
        known.reserve(entries.len().saturating_sub(known.len()));
        for entry in &*entries {
            let number = *known.entry((domain.as_str(), entry.key())).or_insert_with(|| {
                tallies.push(Tally { weak: 0, strong: 0, plural: entry.plural.clone() });
                tallies.len() - 1
            });
            let tally = &mut tallies[number];
            if tally.plural.is_some() != entry.plural.is_some() {
                let description =
                    format!("msgid '{}' is used without plural and with plural.", entry.id);
                diagnostics.push(Diagnostic::error("plural-mismatch", description));
            }
            *(if is_unfinished(entry) { &mut tally.weak } else { &mut tally.strong }) += 1;
            numbers.push(number);
        }
    }
    tallies
}

/// Leaves only the definitions that count, of the messages that are wanted.
fn select(section: &mut Section<'_>, tallies: &[Tally], options: &ConcatOptions) {
    let mut numbers = std::mem::take(&mut section.numbers).into_iter();
    section.entries.retain(|entry| {
        let number = numbers.next().unwrap_or_default();
        let (count, strong) = (tallies[number].count(), tallies[number].strong);
        let is_wanted = options.more_than < count && count < options.less_than;
        let stays =
            (is_wanted || is_header_key(entry.key())) && (strong == 0 || !is_unfinished(entry));
        section.numbers.extend(stays.then_some(number));
        stays
    });
}
