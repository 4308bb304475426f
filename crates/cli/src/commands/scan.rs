//! `potkit scan`.

use potkit_extractor::Extractor;
use potkit_po_model::encoding::Charset;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::diagnostic::{Located, Outcome};
use crate::extraction::{Source, SourceFlags};
use crate::files;
use crate::project::Project;
use crate::report::{ReportFormat, counted};
use crate::rewriting::{Scanning, Settings, SourceText};
use crate::session::Session;

/// Find text that nobody marked for translation
///
/// This finds JSX text, attributes that people read, and strings that match a pattern. Each is a
/// warning, so CI needs `--deny-warnings`. The comment `potkit-ignore` silences what follows it.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Folders, files or quoted globs to read; `-` is standard input
    #[arg(value_name = "PATH")]
    paths: Vec<String>,
    /// Wrap the text in `t` or `jt`, in place, and add the import
    #[arg(long)]
    fix: bool,
    /// Also take the strings that match, anywhere in the code [default: Cyrillic words]
    #[arg(long, value_name = "REGEX")]
    pattern: Option<String>,
    /// Another JSX attribute that people read
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    attribute: Vec<String>,
    /// The module to import `t` and `jt` from [default: ttag]
    #[arg(long, value_name = "MODULE")]
    module: Option<String>,
    /// Work on this domain only
    #[arg(long, value_name = "NAME")]
    domain: Option<String>,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
    #[command(flatten)]
    sources: SourceFlags,
}

impl Args {
    fn apply(&self, settings: &mut Settings<'_>) {
        settings.select(&self.paths, &self.sources);
        let scan = &mut settings.scan;
        scan.pattern = self.pattern.clone().unwrap_or(std::mem::take(&mut scan.pattern));
        scan.attributes.extend(self.attribute.iter().cloned());
        scan.module = self.module.clone().unwrap_or(std::mem::take(&mut scan.module));
    }
}

/// What one source gave.
#[derive(Default)]
struct Scanned {
    diagnostics: Vec<Located>,
    wrapped: usize,
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    session.format = args.report;
    session.stdout_taken = args.fix && args.paths.iter().any(|path| path == "-");
    let project = if args.paths.is_empty() { Some(Project::open()?) } else { Project::find()? };
    let domains = match &project {
        Some(project) if args.paths.is_empty() && args.domain.is_none() => {
            project.domains().iter().map(|domain| Some(domain.name.as_str())).collect()
        }
        _ => vec![args.domain.as_deref()],
    };
    let mut seen = FxHashSet::default();
    let (mut found, mut wrapped, mut changed) = (0, 0, 0);
    for domain in domains {
        let mut settings = Settings::new(project.as_ref(), domain)?;
        args.apply(&mut settings);
        let (scanning, charset) = (settings.scanning()?, settings.charset()?);
        let mut sources = find_sources(&settings, &scanning, session)?;
        sources.retain(|source| seen.insert(source.name.clone()));
        let scan = |source| scan(source, &scanning, charset, args.fix);
        for result in sources.par_iter().map(scan).collect::<Vec<_>>() {
            let scanned = session.attempt(result).unwrap_or_default();
            found += scanned.diagnostics.iter().filter(|f| f.code == "unmarked-text").count();
            wrapped += scanned.wrapped;
            changed += usize::from(scanned.wrapped > 0);
            session.report(scanned.diagnostics);
        }
    }
    let (files, found) = (counted(seen.len(), "file"), counted(found, "unmarked text"));
    session.say(&match args.fix {
        true => format!(
            "Scanned {files}: wrapped {} in {changed}; {found} left",
            counted(wrapped, "text")
        ),
        false => format!("Scanned {files}: {found}"),
    });
    Ok(())
}

fn find_sources(
    settings: &Settings<'_>,
    scanning: &Scanning,
    session: &mut Session,
) -> Outcome<Vec<Source>> {
    let (set, extractor) = (settings.sources()?, Extractor::new(settings.extract_options()?));
    let mut listing = set.find(&|name| extractor.reads(name));
    if !listing.errors.is_empty() {
        session.fail(listing.errors);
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
            session.report([Located::in_file(&path, warning)]);
        }
    }
    Ok(listing.sources)
}

fn scan(
    source: &Source,
    scanning: &Scanning,
    charset: Option<Charset>,
    fix: bool,
) -> Outcome<Scanned> {
    let bytes = files::read_bytes(&source.path)?;
    let file = SourceText::decode(&bytes, charset);
    let locate = |diagnostics| Located::locate(&source.path, &file.text, diagnostics);
    if !fix {
        let diagnostics = locate(scanning.scanner.scan(&source.name, &file.text));
        return Ok(Scanned { diagnostics, wrapped: 0 });
    }
    let wrapped = file.fit(scanning.scanner.wrap(&source.name, &file.text));
    if wrapped.is_changed() {
        let encoded = file.encode(wrapped.code().to_owned());
        let new = encoded.map_err(|error| Located::fatal_at(&source.path, &file.text, error))?;
        files::replace(&source.path, Some(&bytes), &new)?;
    } else if files::is_standard_stream(&source.path) {
        files::write_stdout(&bytes)?;
    }
    Ok(Scanned { wrapped: wrapped.counts.wrapped, diagnostics: locate(wrapped.diagnostics) })
}
