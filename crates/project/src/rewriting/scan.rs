//! Finds text that nobody marked for translation, and wraps it.

use potkit_po_model::encoding::Charset;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::source_text::SourceText;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, Guard, Write};
use crate::report::{Diagnostics, Report};
use crate::scanning::Scanning;
use crate::settings::Settings;
use crate::sources::Source;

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
}

/// What one source gave.
#[derive(Default)]
struct Scanned {
    diagnostics: Vec<Located>,
    wrapped: usize,
}

/// Scans the sources of each of `domains`, and a file that several have only once. With `fix`, the
/// text is wrapped in place.
pub fn scan(domains: &[Settings<'_>], fix: bool) -> Result<Report<ScanSummary>> {
    Report::of(Guard::default(), |guard, diagnostics| {
        let (mut seen, mut summary) = (FxHashSet::default(), ScanSummary::default());
        for settings in domains {
            let (scanning, charset) = (settings.scanning()?, settings.charset()?);
            let mut sources = find_sources(settings, &scanning, diagnostics)?;
            sources.retain(|source| seen.insert(source.name.clone()));
            let scan = |source| scan_file(source, &scanning, charset, fix.then_some(guard));
            for result in sources.par_iter().map(scan).collect::<Vec<_>>() {
                let scanned = diagnostics.attempt(result).unwrap_or_default();
                summary.unmarked +=
                    scanned.diagnostics.iter().filter(|it| it.code == "unmarked-text").count();
                summary.wrapped += scanned.wrapped;
                summary.changed_files += usize::from(scanned.wrapped > 0);
                diagnostics.report(scanned.diagnostics);
            }
        }
        Ok(ScanSummary { files: seen.len(), ..summary })
    })
}

fn find_sources(
    settings: &Settings<'_>,
    scanning: &Scanning,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Source>> {
    let (set, extractor) = (settings.sources()?, settings.extractor()?);
    let mut listing = set.find(&|name| extractor.reads(name));
    if !listing.errors.is_empty() {
        diagnostics.fail(listing.errors);
    }
    let named: FxHashSet<_> = set.bases().map(|base| set.source(base).name).collect();
    listing
        .sources
        .retain(|source| named.contains(&source.name) || !scanning.is_named_by_skip(&source.name));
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

/// With a guard, the text is wrapped in place.
fn scan_file(
    source: &Source,
    scanning: &Scanning,
    charset: Option<Charset>,
    guard: Option<&Guard>,
) -> Result<Scanned> {
    let bytes = files::read_bytes(&source.path)?;
    let file = SourceText::decode(&bytes, charset);
    let locate = |diagnostics| Located::locate(&source.path, &file.text, diagnostics);
    let Some(guard) = guard else {
        let diagnostics = locate(scanning.scanner.scan(&source.name, &file.text));
        return Ok(Scanned { diagnostics, wrapped: 0 });
    };
    let wrapped = file.fit(scanning.scanner.wrap(&source.name, &file.text));
    if wrapped.is_changed() {
        let encoded = file.encode(wrapped.code().to_owned());
        let new = encoded.map_err(|error| Error::at(&source.path, &file.text, error))?;
        guard.write(&Write::edit(&source.path, Some(bytes.clone()), new))?;
    } else if files::is_standard_stream(&source.path) {
        guard.write(&Write::edit(&source.path, None, bytes.clone()))?;
    }
    Ok(Scanned { wrapped: wrapped.counts.wrapped, diagnostics: locate(wrapped.diagnostics) })
}
