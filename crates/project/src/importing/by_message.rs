//! Imports a file that has come back from a translator: by context and msgid, and checked.

use std::collections::BTreeSet;
use std::path::Path;

use potkit_merger::exchange::{Change, TakenBack, take_back};
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic, Message, Part};
use rustc_hash::FxHashSet;

use super::options::ImportOptions;
use super::returned_file::ReturnedFile;
use super::summary::{Imported, nothing_imported};
use super::target::Target;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{CatalogFile, Guard};
use crate::locales;
use crate::project::Project;
use crate::report::Diagnostics;
use crate::runtimes::Runtimes;

/// One catalog, with what the file would do to it.
struct Candidate {
    target: Target,
    file: CatalogFile,
    warnings: Vec<Located>,
    taken: TakenBack,
}

impl Candidate {
    fn matches(&self) -> usize {
        self.taken.changes.len() + self.taken.unchanged + self.taken.empty + self.taken.kept.len()
    }
}

impl ReturnedFile {
    /// Whether this is a PO file that has the ids of `catalog`, its contexts, as msgids.
    pub(super) fn is_keyed_by_id(&self, catalog: &Catalog) -> bool {
        let contexts: FxHashSet<_> =
            catalog.messages().filter_map(|it| it.context.as_deref()).collect();
        let keys: FxHashSet<_> = catalog.messages().map(|entry| entry.key()).collect();
        let entries = || self.catalog.iter().flat_map(Catalog::messages);
        let ids = entries().filter(|it| it.context.is_none() && contexts.contains(it.id.as_str()));
        ids.count() > entries().filter(|entry| keys.contains(&entry.key())).count()
    }

    /// The options with the locale that the file names, unless they or its path name one.
    pub(super) fn options_for(
        &self,
        project: Option<&Project>,
        path: &Path,
        options: &ImportOptions,
    ) -> Result<ImportOptions> {
        let known = Vec::from_iter(
            project.iter().flat_map(|it| it.catalogs()).map(|(_, locale, _)| locale.to_owned()),
        );
        // A tool may have made `de` into `de-DE`.
        let in_project = |name: &str| {
            let parents = Locale::parse(name).map(|it| it.parents()).unwrap_or_default();
            let mut names =
                [name.to_owned()].into_iter().chain(parents.iter().map(Locale::to_string));
            // Or the other way round, which is clear if the language has no other catalog.
            let is_child = |locale: &&String| {
                Locale::parse(locale).is_some_and(|it| it.language().eq_ignore_ascii_case(name))
            };
            let children = BTreeSet::from_iter(known.iter().filter(is_child));
            let only_child = children.first().copied().filter(|_| children.len() == 1);
            names.find_map(|name| locales::find(&known, &name)).or(only_child).cloned()
        };
        let declared = self
            .returned
            .locale
            .as_deref()
            .filter(|_| options.locale.is_none() && options.into.is_none());
        let declared = declared
            .and_then(in_project)
            .filter(|it| project.is_some_and(|p| !Locale::is_same(it, &p.config.source_locale)));
        let named = locales::of_file(path, None).and_then(in_project);
        if let Some((declared, named)) =
            declared.as_ref().zip(named.as_ref()).filter(|(a, b)| a != b)
        {
            let description =
                format!("the file says that it is in {declared}, but its path says {named}");
            let error = Diagnostic::error("unknown-locale", description)
                .with_help("choose with `--locale`");
            return Err(Error::in_file(path, error));
        }
        Ok(ImportOptions { locale: options.locale.clone().or(declared), ..options.clone() })
    }

    /// Imports into the one of `targets` that has most of the file's messages.
    pub(super) fn import(
        self,
        project: Option<&Project>,
        (path, options): (&Path, &ImportOptions),
        targets: Vec<Target>,
        (guard, diagnostics): (&Guard, &mut Diagnostics),
    ) -> Result<Imported> {
        let candidates = targets.into_iter().map(|target| self.candidate(target, options));
        let mut candidates = candidates.collect::<Result<Vec<_>>>()?;
        candidates.sort_by_key(Candidate::matches);
        let best = candidates.pop().filter(|best| best.matches() > 0);
        let locate = |found: Vec<Diagnostic>| Located::locate(path, &self.text, found);
        diagnostics.report(self.warnings.clone());
        diagnostics.report(locate(self.returned.errors.clone()));
        let best = best.ok_or_else(|| nothing_imported(path))?;
        if candidates.last().is_some_and(|second| second.matches() == best.matches()) {
            return Err(Error::usage("the file fits several domains: choose one with `--domain`"));
        }
        let Candidate { target, file, mut warnings, mut taken } = best;

        let domain = project.and_then(|project| Some(project.place_of(&target.catalog)?.0));
        let runtimes =
            project.map(|project| Runtimes::of(&project.config, domain)).unwrap_or_default();
        let found = withhold_errors(
            &mut taken,
            &file.catalog,
            &runtimes.check_options(target.locale.as_deref()),
        );
        let errors = found.iter().filter(|(_, it)| it.is_error());
        let refused = errors.map(|(index, _)| *index).collect::<FxHashSet<_>>();
        // Lingui, for one, ships fuzzy entries.
        let shipping = runtimes.shipping(target.locale.as_deref(), &file.catalog);
        let in_doubt =
            taken.changes.iter().filter(|it| it.doubt.is_some() || refused.contains(&it.index));
        for index in Vec::from_iter(in_doubt.map(|change| change.index)) {
            let entry = &taken.catalog.entries[index];
            if entry.is_fuzzy() && shipping.ships(entry) {
                taken.only_suggest(index, &file.catalog.entries[index]);
            }
        }
        let accepted = || taken.changes.iter().filter(|change| !refused.contains(&change.index));
        let fuzzy =
            accepted().filter(|change| taken.catalog.entries[change.index].is_fuzzy()).count();
        let mut found = Vec::from_iter(found.into_iter().map(|(_, found)| found));
        found.extend(warnings_about(&taken));
        found.sort_by_key(|diagnostic| diagnostic.span);
        let other_language = self.other_language(project, &target);
        warnings.extend(other_language.map(|warning| Located::in_file(path, warning)));
        if !taken.changes.is_empty() || file.bytes.is_none() {
            guard.write(&target.write(&file, &taken.catalog, &mut warnings))?;
        }
        diagnostics.report(warnings.into_iter().chain(locate(found)));
        Ok(Imported::Into {
            filled: accepted().count(),
            fuzzy,
            refused: refused.len() + self.returned.errors.len(),
            unchanged: taken.unchanged,
            kept: taken.kept.len(),
            unknown: taken.unknown.len(),
            empty: taken.empty,
            catalog: target.catalog,
        })
    }

    /// A warning if the file names another language than that of `target`.
    fn other_language(&self, project: Option<&Project>, target: &Target) -> Option<Diagnostic> {
        let (declared, chosen) = self.returned.locale.as_deref().zip(target.locale.as_deref())?;
        let language = |name: &str| Some(Locale::parse(name)?.language().to_owned());
        let source = project.map_or("en", |project| &project.config.source_locale);
        let is_other = ![chosen, source].map(language).contains(&Some(language(declared)?));
        let description =
            format!("the file says that it is in {declared}, but it went into {chosen}");
        let help = "if that is a mistake, take the catalog back from version control";
        is_other.then(|| Diagnostic::warning("unknown-locale", description).with_help(help))
    }

    fn candidate(&self, target: Target, options: &ImportOptions) -> Result<Candidate> {
        let (file, warnings) = target.open()?;
        let locale = target.locale.as_deref().unwrap_or_default();
        let taken = take_back(&file.catalog, locale, &self.returned, options.for_merger());
        let taken = taken.map_err(|error| Error::at(&file.path, file.catalog.source(), error))?;
        Ok(Candidate { target, file, warnings, taken })
    }
}

/// Keeps each new translation that `check` would fail from going live: it becomes fuzzy, or gives
/// way to the live one that was there. Returns all that `check` finds in them, each with the
/// index of its entry.
fn withhold_errors(
    taken: &mut TakenBack,
    before: &Catalog,
    options: &potkit_checker::Options<'_>,
) -> Vec<(usize, Diagnostic)> {
    let live: Vec<&Change> =
        taken.changes.iter().filter(|it| !taken.catalog.entries[it.index].is_fuzzy()).collect();
    let mut header = Catalog::default();
    header.set_header(before.header().0);
    let messages =
        header.entries.iter().chain(live.iter().map(|change| &taken.catalog.entries[change.index]));
    // Diagnostics have places only in text that was read.
    let (checked, _) =
        Catalog::parse(&Catalog::from_messages(messages.map(|it| Message::clone(it))).to_text());
    let mut all = Vec::new();
    for mut found in potkit_checker::check(&checked, Vec::new(), options) {
        let Some(start) = found.span.map(|span| span.start) else { continue };
        let position =
            checked.entries.partition_point(|it| it.span().is_some_and(|span| span.end <= start));
        let Some((change, entry)) =
            position.checked_sub(1).and_then(|at| live.get(at)).zip(checked.entries.get(position))
        else {
            continue;
        };
        let has_it = |form: &usize| {
            entry
                .span_of(Part::Translation(*form))
                .is_some_and(|it| it.range().contains(&(start as usize)))
        };
        let origin = change.origins[(0..change.origins.len()).find(has_it).unwrap_or(0)];
        if found.is_error() {
            found.message += "; it is not made live";
        }
        all.push((change.index, origin.place(found)));
    }
    for &(index, _) in all.iter().filter(|(_, found)| found.is_error()) {
        match &before.entries[index] {
            old if old.has_translation() && !old.is_fuzzy() => {
                taken.catalog.entries[index] = old.clone()
            }
            _ => taken.catalog.entries[index].set_fuzzy(true),
        }
    }
    all
}

fn warnings_about(taken: &TakenBack) -> Vec<Diagnostic> {
    let key = |index: usize| taken.catalog.entries[index].key();
    let fuzzy = taken.changes.iter().filter_map(|Change { index, origins, doubt, .. }| {
        let state = if taken.catalog.entries[*index].is_fuzzy() { "fuzzy" } else { "a suggestion" };
        let description = format!("{} comes in as {state}, since {}", key(*index), (*doubt)?);
        Some(origins[0].place(
            Diagnostic::warning("imported-as-fuzzy", description).with_help("have it reviewed"),
        ))
    });
    let kept = taken.kept.iter().map(|(index, origin)| {
        let description = format!("the catalog keeps another translation of {}", key(*index));
        origin.place(
            Diagnostic::warning("translation-kept", description)
                .with_help("`--overwrite` replaces it"),
        )
    });
    let unknown = taken.unknown.iter().map(|(source, origin)| {
        let description = format!(
            "the catalog has no entry, or several, for {}",
            Message::new(source.clone()).key()
        );
        origin.place(
            Diagnostic::warning("unknown-id", description)
                .with_help("if the sources have it, run `potkit sync` first"),
        )
    });
    fuzzy.chain(kept).chain(unknown).collect()
}
