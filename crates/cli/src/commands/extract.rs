//! `potkit extract`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use potkit_extractor::Occurrence;
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic, Entry};

use crate::diagnostic::{Located, Outcome};
use crate::extraction::{self, Extracted, Extraction, Formatter, SourceFlags, TemplateFlags};
use crate::files::{self, CatalogFile, Written};
use crate::project::Project;
use crate::report::{ReportFormat, Spinner, counted, for_terminal};
use crate::rewriting::Settings;
use crate::session::Session;

/// Find the messages in the sources, and write the template
///
/// Without paths, this writes the template of each domain in potkit.toml. With paths it needs no
/// configuration, and writes to standard output unless there is `-o`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Folders, files or quoted globs to read; `-` is standard input
    #[arg(value_name = "PATH")]
    paths: Vec<String>,
    /// Write the template here; `-` is standard output, and `[filename]` makes one for each source
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Work on this domain only
    #[arg(long, value_name = "NAME")]
    domain: Option<String>,
    /// The language of the text in the sources [default: en]
    #[arg(long, value_name = "LOCALE", value_parser = locale)]
    source_locale: Option<String>,
    /// What to write; all but `pot` go to standard output unless there is `-o`
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Print how many messages, uses, contexts and files there are
    #[arg(long)]
    statistics: bool,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
    #[command(flatten)]
    sources: SourceFlags,
    #[command(flatten)]
    template: TemplateFlags,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A gettext template
    #[default]
    Pot,
    /// An array with an object for each message
    Json,
    /// What `formatjs extract` writes: `{id: {defaultMessage, description}}`
    Formatjs,
    /// The same as `{id: text}`
    FormatjsSimple,
    /// The same for Crowdin
    FormatjsCrowdin,
    /// The same for Lokalise
    FormatjsLokalise,
    /// The same for Smartling
    FormatjsSmartling,
    /// The same for Transifex
    FormatjsTransifex,
}

impl Format {
    fn formatter(self) -> Option<Formatter> {
        match self {
            Self::Pot | Self::Json => None,
            Self::Formatjs => Some(Formatter::Default),
            Self::FormatjsSimple => Some(Formatter::Simple),
            Self::FormatjsCrowdin => Some(Formatter::Crowdin),
            Self::FormatjsLokalise => Some(Formatter::Lokalise),
            Self::FormatjsSmartling => Some(Formatter::Smartling),
            Self::FormatjsTransifex => Some(Formatter::Transifex),
        }
    }

    fn render<'a>(self, template: &Catalog, uses: impl Iterator<Item = &'a Occurrence>) -> Vec<u8> {
        match self.formatter() {
            Some(formatter) => formatter.render(uses).into_bytes(),
            None if self == Self::Pot => template.to_text().into_bytes(),
            None => format!("{:#}\n", extraction::to_json(template)).into_bytes(),
        }
    }
}

fn locale(name: &str) -> Result<String, &'static str> {
    Locale::parse(name)
        .map(|_| name.to_owned())
        .ok_or("a locale looks like `en`, `pt_BR` or `sr@latin`")
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    session.format = args.report;
    let project = if args.paths.is_empty() { Some(Project::open()?) } else { Project::find()? };
    for (mut settings, output) in jobs(&args, project.as_ref())? {
        session.stdout_taken = files::is_standard_stream(&output);
        settings.select(&args.paths, &args.sources);
        args.template.apply(&mut settings.extract);
        settings.source_locale = args.source_locale.clone().unwrap_or(settings.source_locale);
        let extraction =
            Extraction::new(settings.root(), &settings.extract, &settings.source_locale);
        let mut extraction = extraction.map_err(|bad| bad.locate(project.as_ref()))?;
        extraction.wrapping = settings.wrapping()?;
        let spinner = Spinner::new(session.quiet);
        extraction.read_all(&|done, total| spinner.show("reading sources", done, total));
        spinner.clear();
        let outcome = write(&args, &extraction, &output, session);
        session.attempt(outcome);
        // The process is about to end, and freeing each file's results would only delay that.
        std::mem::forget(extraction);
    }
    Ok(())
}

/// The settings of each template to make, and where it goes.
fn jobs<'p>(args: &Args, project: Option<&'p Project>) -> Outcome<Vec<(Settings<'p>, PathBuf)>> {
    let chosen = Settings::new(project, args.domain.as_deref())?;
    let to_stdout = !args.paths.is_empty() || args.format != Format::Pot;
    let output = args.output.clone().or(to_stdout.then(|| "-".into()));
    let is_wanted = |name: &String| args.domain.as_ref().is_none_or(|wanted| wanted == name);
    let domains = project.iter().flat_map(|project| project.domains());
    let domains: Vec<_> = domains.filter(|domain| is_wanted(&domain.name)).collect();
    match (project, output) {
        (_, Some(output)) if !args.paths.is_empty() || domains.len() == 1 => {
            Ok(vec![(chosen, output)])
        }
        (Some(project), None) => {
            let jobs = domains.into_iter().map(|domain| {
                Ok((
                    Settings::new(Some(project), Some(&domain.name))?,
                    project.template_path(domain),
                ))
            });
            jobs.collect()
        }
        _ => Err(Located::usage("the project has several domains: choose one with `--domain`")),
    }
}

/// Refuses an `output` that holds what an extraction cannot make again.
fn check_output(extraction: &Extraction, output: &Path) -> Outcome {
    if !output.is_file() {
        return Ok(());
    }
    let is_translated = |entry: &Entry| entry.translations.iter().any(|form| !form.is_empty());
    let (holds, help) = if extraction.reads(output) {
        ("source code", "name another file, such as messages.pot")
    } else if output.extension().is_some_and(|end| end == "po")
        && CatalogFile::read(output)?.catalog.messages().any(is_translated)
    {
        ("translations", "write a .pot file, and update the catalog with `potkit merge`")
    } else {
        return Ok(());
    };
    let description = format!("{} holds {holds}, and is left as it is", files::display(output));
    Err(Diagnostic::error("unsafe-output", description).with_help(help).into())
}

/// Writes a template, in the line ends that the file has.
fn save(path: &Path, bytes: &[u8]) -> Outcome<Written> {
    files::write(path, &files::in_line_ends_of(path, bytes))
}

fn write(args: &Args, extraction: &Extraction, output: &Path, session: &mut Session) -> Outcome {
    check_output(extraction, output)?;
    let to_stdout = files::is_standard_stream(output);
    let mut extracted =
        extraction.template((!to_stdout && args.format == Format::Pot).then_some(output))?;
    extracted.report(session);
    if extracted.files == 0 && session.has_failed() {
        return Ok(());
    }
    if args.format.formatter().is_some() {
        session.report(extraction::left_out(extraction.uses()).into_iter().map(Located::from));
    }
    let written = match extraction::is_per_source(output) {
        true => write_per_source(args.format, extraction, output)?,
        false => save(output, &args.format.render(&extracted.template, extraction.uses()))?,
    };
    if !to_stdout {
        session.say(&format!(
            "{}: {} from {}{}",
            for_terminal(&files::display(output)),
            counted(extracted.template.messages().count(), "message"),
            counted(extracted.files, "file"),
            if written == Written::Unchanged { " (unchanged)" } else { "" },
        ));
    }
    if args.statistics {
        session.say(&statistics(&extracted));
    }
    Ok(())
}

fn write_per_source(format: Format, extraction: &Extraction, output: &Path) -> Outcome<Written> {
    let mut written = Written::Unchanged;
    for part in extraction.templates_per_source(output, format == Format::Pot)? {
        let bytes = format.render(&part.template, part.uses.iter());
        if save(&part.path, &bytes)? == Written::Changed {
            written = Written::Changed;
        }
    }
    Ok(written)
}

fn statistics(extracted: &Extracted) -> String {
    let messages = || extracted.template.messages();
    let contexts: BTreeSet<_> =
        messages().filter_map(|message| message.context.as_deref()).collect();
    let rows = [
        (messages().count(), "messages"),
        (messages().filter(|message| message.plural.is_some()).count(), "with a plural"),
        (extracted.uses, "uses"),
        (contexts.len(), "contexts"),
        (extracted.files, "files"),
        (extracted.parsed_files, "parsed"),
        (extracted.files_with_messages, "with messages"),
    ];
    let row = |(count, what): (usize, &str)| {
        let singular = what.strip_suffix('s').filter(|_| count == 1 && !what.contains(' '));
        format!("{count:>7} {}", singular.unwrap_or(what))
    };
    rows.map(row).join("\n")
}
