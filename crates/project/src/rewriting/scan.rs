//! Finds text that nobody marked for translation, and wraps it.

use potkit_extractor::dialects::DialectName;
use potkit_po_model::Diagnostic;
use potkit_po_model::encoding::Charset;
use potkit_rewriter::{Rules, ScanReport};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::other_library;
use super::source_text::SourceText;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, Guard, Write};
use crate::report::{Diagnostics, Report};
use crate::scanning::Scanning;
use crate::settings::Settings;
use crate::sources::Source;

/// What [`scan`] does.
#[derive(Debug, Clone, Copy, Default)]
pub struct ScanMode {
    /// Whether the text is wrapped in place.
    pub fix: bool,
    /// Whether the [`doubtful`](ScanSummary::doubtful) strings are reported, and not just counted.
    pub report_doubtful: bool,
}

/// What [`scan`] found and did.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct ScanSummary {
    /// How many files were scanned.
    pub files: usize,
    /// How many texts are still unmarked.
    pub unmarked: usize,
    /// How many texts were wrapped.
    pub wrapped: usize,
    /// How many files have changed.
    pub changed_files: usize,
    /// How many strings that read like text were not reported, as nothing shows that users see them.
    pub doubtful: usize,
    /// How many files `skip` has left out.
    pub skipped_files: usize,
    /// Whether the basic rules were used, which look at no other strings than `pattern` matches.
    pub is_basic: bool,
}

/// What one source gave.
#[derive(Default)]
struct Scanned {
    diagnostics: Vec<Located>,
    wrapped: usize,
    doubtful: usize,
}

/// Scans the sources of each of `domains`, and a file that several have only once.
pub fn scan(domains: &[Settings<'_>], mode: ScanMode) -> Result<Report<ScanSummary>> {
    Report::of(Guard::default(), |guard, diagnostics| {
        let (mut seen, mut summary) = (FxHashSet::default(), ScanSummary::default());
        let mut jobs = Vec::new();
        for settings in domains {
            let (mut scanning, charset) = (settings.scanning()?, settings.charset()?);
            let mut sources = find_sources(settings, &scanning, diagnostics, &mut summary)?;
            sources.retain(|source| seen.insert(source.name.clone()));
            summary.is_basic |= settings.scan.rules() == Rules::Basic;
            let dialects = survey(&sources, &mut scanning, charset);
            if mode.fix && settings.scan.module.is_none() && !settings.scan.wrap {
                refuse_other_library(&dialects, &sources)?;
            }
            jobs.push((sources, scanning, charset));
        }
        for (sources, scanning, charset) in &jobs {
            let scan = |source| scan_file(source, scanning, *charset, mode, guard);
            for result in sources.par_iter().map(scan).collect::<Vec<_>>() {
                let scanned = diagnostics.attempt(result).unwrap_or_default();
                summary.unmarked +=
                    scanned.diagnostics.iter().filter(|it| it.code == "unmarked-text").count();
                summary.wrapped += scanned.wrapped;
                summary.doubtful += scanned.doubtful;
                summary.changed_files += usize::from(scanned.wrapped > 0);
                diagnostics.report(scanned.diagnostics);
            }
        }
        Ok(ScanSummary { files: seen.len(), ..summary })
    })
}

/// Tells the scanner which strings the sources depend on, and gives the dialects that they use.
fn survey(
    sources: &[Source],
    scanning: &mut Scanning,
    charset: Option<Charset>,
) -> Vec<DialectName> {
    // Standard input can be read only once. A file that cannot be read is reported later.
    let readable = sources.par_iter().filter(|source| !files::is_standard_stream(&source.path));
    let survey = |source: &Source| {
        let bytes = files::read_bytes(&source.path).ok()?;
        Some(scanning.scanner.survey(&source.name, &SourceText::decode(&bytes, charset).text))
    };
    let mut dialects = Vec::new();
    for survey in readable.filter_map(survey).collect::<Vec<_>>() {
        scanning.scanner.add_keys(survey.keys);
        dialects.extend(survey.dialects);
    }
    dialects
}

fn refuse_other_library(dialects: &[DialectName], sources: &[Source]) -> Result {
    let first = sources.iter().find(|source| !files::is_standard_stream(&source.path));
    let Some(library) = first.and_then(|it| other_library::find(dialects, &it.path)) else {
        return Ok(());
    };
    let description = format!("this project translates with {library}, and `--fix` writes ttag");
    let help = "list the texts without `--fix`, or add `--module ttag` to bring ttag in";
    Err(Diagnostic::error("usage", description).with_help(help).into())
}

fn find_sources(
    settings: &Settings<'_>,
    scanning: &Scanning,
    diagnostics: &mut Diagnostics,
    summary: &mut ScanSummary,
) -> Result<Vec<Source>> {
    let (set, extractor) = (settings.sources()?, settings.extractor()?);
    let mut listing = set.find(&|name| extractor.reads(name));
    if !listing.errors.is_empty() {
        diagnostics.fail(listing.errors);
    }
    let named: FxHashSet<_> = set.bases().map(|base| set.source(base).name).collect();
    let listed = listing.sources.len();
    listing
        .sources
        .retain(|source| named.contains(&source.name) || !scanning.is_named_by_skip(&source.name));
    summary.skipped_files += listed - listing.sources.len();
    let mut markup = listing.sources.extract_if(.., |source| extractor.is_markup(&source.name));
    // One warning stands for all of them.
    let first = markup.next();
    let others = markup.count();
    if let Some(Source { name, path }) = first {
        for mut warning in scanning.scanner.scan(&name, "") {
            warning.message.extend((others > 0).then(|| format!(": this one and {others} more")));
            diagnostics.report([Located::in_file(&path, warning)]);
        }
    }
    Ok(listing.sources)
}

fn scan_file(
    source: &Source,
    scanning: &Scanning,
    charset: Option<Charset>,
    mode: ScanMode,
    guard: &Guard,
) -> Result<Scanned> {
    let bytes = files::read_bytes(&source.path)?;
    let file = SourceText::decode(&bytes, charset);
    let ScanReport { mut diagnostics, mut doubtful, .. } =
        scanning.scanner.report(&source.name, &file.text);
    let mut count = 0;
    if mode.fix {
        let wrapped = file.fit(scanning.scanner.wrap(&source.name, &file.text));
        if wrapped.is_changed() {
            let encoded = file.encode(wrapped.code().to_owned());
            let new = encoded.map_err(|error| Error::at(&source.path, &file.text, error))?;
            guard.write(&Write::edit(&source.path, Some(bytes.clone()), new))?;
        } else if files::is_standard_stream(&source.path) {
            guard.write(&Write::edit(&source.path, None, bytes.clone()))?;
        }
        diagnostics.retain(|diagnostic| diagnostic.code == "translated-at-load");
        diagnostics.extend(wrapped.diagnostics);
        count = wrapped.counts.wrapped;
    }
    if mode.report_doubtful {
        diagnostics.append(&mut doubtful);
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    let diagnostics = Located::locate(&source.path, &file.text, diagnostics);
    Ok(Scanned { diagnostics, wrapped: count, doubtful: doubtful.len() })
}
