//! `potkit extract`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use potkit_extractor::Occurrence;
use potkit_po_model::Catalog;
use potkit_po_model::plural::Locale;

use crate::config::Config;
use crate::config::extract::ExtractConfig;
use crate::extraction::{self, Extracted, Extraction, Formatter, SourceFlags, TemplateFlags};
use crate::files::{self, Written};
use crate::finding::{Finding, Outcome};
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
    /// How to show warnings
    #[arg(long, value_enum, default_value_t)]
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

/// One template to make.
struct Job {
    config: ExtractConfig,
    output: PathBuf,
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    session.format = args.report;
    let project = if args.paths.is_empty() { Some(Project::open()?) } else { Project::find()? };
    let defaults = Config::default();
    let root = project.as_ref().map_or(Path::new("."), |project| &project.root);
    let source_locale =
        &project.as_ref().map_or(&defaults, |project| &project.config).source_locale;
    for Job { mut config, output } in jobs(&args, project.as_ref())? {
        session.stdout_taken = files::is_standard_stream(&output);
        args.sources.apply(&mut config);
        args.template.apply(&mut config);
        let extraction =
            Extraction::new(root, &config, args.source_locale.as_ref().unwrap_or(source_locale));
        let mut extraction = extraction.map_err(|bad| bad.locate(project.as_ref()))?;
        let mut settings = Settings::new(project.as_ref(), None)?;
        settings.source_locale.clone_from(args.source_locale.as_ref().unwrap_or(source_locale));
        settings.extract = config;
        extraction.wrapping = settings.wrapping()?;
        let spinner = Spinner::new(session.quiet);
        extraction.read_all(&|done, total| spinner.show("reading sources", done, total));
        spinner.clear();
        let outcome = write(&args, &extraction, &output, session);
        session.attempt(outcome);
    }
    Ok(())
}

fn jobs(args: &Args, project: Option<&Project>) -> Outcome<Vec<Job>> {
    let is_wanted = |name: &String| args.domain.as_ref().is_none_or(|wanted| wanted == name);
    let domains: Vec<_> = project
        .iter()
        .flat_map(|project| project.domains())
        .filter(|domain| is_wanted(&domain.name))
        .collect();
    if let (Some(name), []) = (&args.domain, &domains[..]) {
        return Err(Finding::usage(format!("no potkit.toml here has a domain called `{name}`")));
    }
    let output = args
        .output
        .clone()
        .or((!args.paths.is_empty() || args.format != Format::Pot).then(|| "-".into()));
    let config = match (project, &domains[..]) {
        (_, [only]) => only.extract.clone(),
        (Some(project), _) => project.config.extract.clone(),
        (None, _) => ExtractConfig::default(),
    };
    match (project, output) {
        (_, Some(output)) if !args.paths.is_empty() => {
            // Paths on the command line start at the working directory, not at the project.
            let here =
                files::relative_to(Path::new("."), project.map_or(Path::new("."), |p| &p.root));
            let from_root = |path: &String| {
                if path == "-" {
                    path.clone()
                } else {
                    here.join(path).to_string_lossy().into_owned()
                }
            };
            Ok(vec![Job {
                config: ExtractConfig {
                    include: args.paths.iter().map(from_root).collect(),
                    ..config
                },
                output,
            }])
        }
        (_, Some(output)) if domains.len() == 1 => Ok(vec![Job { config, output }]),
        (Some(project), None) => {
            let jobs = domains.iter().map(|domain| Job {
                config: domain.extract.clone(),
                output: project.template_path(domain),
            });
            Ok(jobs.collect())
        }
        _ => Err(Finding::usage("the project has several domains: choose one with `--domain`")),
    }
}

fn write(args: &Args, extraction: &Extraction, output: &Path, session: &mut Session) -> Outcome {
    let to_stdout = files::is_standard_stream(output);
    let mut extracted =
        extraction.template((!to_stdout && args.format == Format::Pot).then_some(output))?;
    extracted.report(session);
    if extracted.files == 0 && session.has_failed() {
        return Ok(());
    }
    if args.format.formatter().is_some() {
        session.report(extraction::left_out(extraction.uses()).into_iter().map(Finding::from));
    }
    let written = match extraction::is_per_source(output) {
        true => write_per_source(args.format, extraction, output)?,
        false => files::write(output, &args.format.render(&extracted.template, extraction.uses()))?,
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
        if files::write(&part.path, &bytes)? == Written::Changed {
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
    rows.map(|(count, what)| format!("{count:>7} {what}")).join("\n")
}
