//! `potkit inline`.

use std::path::{Path, PathBuf};

use potkit_project::config::inline::SourceMaps;
use potkit_project::rewriting::{Destination, InlineSummary, Translations, inline};
use potkit_project::{Error, Result, Settings, files};
use potkit_rewriter::Policy;

use crate::flags::{SourceFlags, locale, one_of, project_for};
use crate::report::{ReportFormat, counted, for_terminal};
use crate::session::Session;

/// Put the translations into the sources
///
/// Each message becomes its text, so that the code needs neither a catalog nor ttag at run time.
/// Paths under the output folder mirror those under each PATH, or without paths those in the
/// project. Files without messages are copied. After an error in a message nothing is written.
#[derive(Debug, clap::Args)]
#[command(group = clap::ArgGroup::new("translations").required(true))]
pub struct Args {
    /// Folders, files or quoted globs to read; `-` is standard input, written to standard output
    #[arg(value_name = "PATH")]
    paths: Vec<String>,
    /// The catalog to take translations from; `default` keeps the source text
    #[arg(long, value_name = "PO", group = "translations")]
    catalog: Option<PathBuf>,
    /// Take the project's catalog for this locale
    #[arg(long, value_name = "LOCALE", group = "translations")]
    locale: Option<String>,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    /// What to say about missing and fuzzy translations [default: skip]
    #[arg(long, value_name = "POLICY", value_parser = one_of::<Policy>(["skip", "warn", "fail"]))]
    missing: Option<Policy>,
    /// Use fuzzy translations too
    #[arg(long)]
    include_fuzzy: bool,
    /// Keep ttag's `addLocale` and `useLocale`, for the calls that cannot be inlined
    #[arg(long)]
    keep_runtime: bool,
    /// Translate the text that `potkit scan` finds too
    #[arg(long)]
    wrap: bool,
    /// Whether a changed file gets a `.map` file, and a comment that links to it [default: linked]
    #[arg(long, value_name = "WHERE", value_parser = one_of::<SourceMaps>(["linked", "hidden", "none"]))]
    source_maps: Option<SourceMaps>,
    /// Use the settings of this domain
    #[arg(long, value_name = "NAME")]
    domain: Option<String>,
    /// The language of the text in the sources [default: en]
    #[arg(long, value_name = "LOCALE", value_parser = locale)]
    source_locale: Option<String>,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
    #[command(flatten)]
    sources: SourceFlags,
}

impl Args {
    fn apply(&self, settings: &mut Settings<'_>) {
        settings.select(&self.paths);
        self.sources.apply(&mut settings.extract);
        settings.scan.wrap |= self.wrap;
        let inline = &mut settings.inline;
        inline.missing = self.missing.unwrap_or(inline.missing);
        inline.include_fuzzy |= self.include_fuzzy;
        inline.keep_runtime |= self.keep_runtime;
        inline.source_maps = self.source_maps.unwrap_or(inline.source_maps);
        if let Some(locale) = &self.source_locale {
            settings.source_locale.clone_from(locale);
        }
    }
}

pub fn run(args: Args, session: &mut Session) -> Result {
    session.format = args.report;
    let project = project_for(&args.paths)?;
    let mut settings = Settings::new(project.as_ref(), args.domain.as_deref())?;
    args.apply(&mut settings);
    session.stdout_taken = args.paths.iter().any(|path| path == "-");
    let translations = match (&args.locale, &args.catalog) {
        (Some(locale), _) => Translations::Locale(locale),
        (None, Some(path)) if path.as_os_str() != "default" => Translations::Catalog(path),
        (None, _) => Translations::SourceText,
    };
    let destination = match (&args.out_dir, &args.paths[..]) {
        (None, [_]) if session.stdout_taken => Destination::Filter,
        _ if session.stdout_taken => {
            return Err(Error::usage(
                "`-` goes to standard output: give no other path and no `--out-dir`",
            ));
        }
        (Some(folder), []) => Destination::MirrorOfProject(folder),
        (Some(folder), _) => Destination::MirrorOfIncludes(folder),
        (None, _) => return Err(Error::usage("name the folder to write to with `--out-dir`")),
    };
    match (session.take(inline(&settings, translations, destination)?), &args.out_dir) {
        (Some(done), Some(folder)) => session.say(&summary(folder, done)),
        (None, Some(_)) => session.say("Nothing was written"),
        (_, None) => {}
    }
    Ok(())
}

fn summary(
    folder: &Path,
    InlineSummary { counts, rewritten, copied, .. }: InlineSummary,
) -> String {
    let mut line = format!(
        "{}: {} rewritten, {copied} copied; {} translated, {} in the source language",
        for_terminal(&files::display(folder)),
        counted(rewritten, "file"),
        counted(counts.translated, "message"),
        counts.untranslated,
    );
    for (count, what) in [(counts.described, "given an id"), (counts.left_alone, "left alone")] {
        line.extend((count > 0).then(|| format!(", {count} {what}")));
    }
    line
}
