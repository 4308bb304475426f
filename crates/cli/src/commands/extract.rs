//! `potkit extract`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use potkit_project::extraction::{Extracted, Extraction, Formatter, TemplateFormat};
use potkit_project::files::{self, Written};
use potkit_project::{Project, Result, Settings};

use crate::flags::{SourceFlags, TemplateFlags, locale, project_for};
use crate::report::{ReportFormat, counted, for_terminal, show_progress};
use crate::session::Session;

/// Find the messages in the sources, and write the template
///
/// Without paths, this writes the template of each domain in potkit.toml. With paths it needs no
/// configuration, and writes to standard output unless there is `-o`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Folders, files or quoted globs to read; `-` is standard input
    #[arg(value_name = "PATH")]
    pub paths: Vec<String>,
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

impl From<Format> for TemplateFormat {
    fn from(format: Format) -> Self {
        match format {
            Format::Pot => Self::Pot,
            Format::Json => Self::Json,
            Format::Formatjs => Self::Formatjs(Formatter::Default),
            Format::FormatjsSimple => Self::Formatjs(Formatter::Simple),
            Format::FormatjsCrowdin => Self::Formatjs(Formatter::Crowdin),
            Format::FormatjsLokalise => Self::Formatjs(Formatter::Lokalise),
            Format::FormatjsSmartling => Self::Formatjs(Formatter::Smartling),
            Format::FormatjsTransifex => Self::Formatjs(Formatter::Transifex),
        }
    }
}

impl Args {
    pub fn format(&self) -> TemplateFormat {
        self.format.into()
    }

    /// The settings of each template to make, and where it goes.
    pub fn jobs<'p>(&self, project: Option<&'p Project>) -> Result<Vec<(Settings<'p>, PathBuf)>> {
        let name = self.domain.as_deref();
        let to_stdout = !self.paths.is_empty() || self.format != Format::Pot;
        let mut jobs = match (project, self.output.clone().or(to_stdout.then(|| "-".into()))) {
            (Some(project), None) => {
                let templates = project.domains_named(name.as_slice())?.into_iter();
                let templates = templates.map(|domain| project.template_path(domain));
                Settings::of_each_domain(project, name)?.into_iter().zip(templates).collect()
            }
            (_, output) => {
                // Without paths, one output needs one domain to say what to read.
                project.filter(|_| self.paths.is_empty()).map(|it| it.domain(name)).transpose()?;
                vec![(Settings::new(project, name)?, output.unwrap_or_default())]
            }
        };
        for (settings, _) in &mut jobs {
            settings.select(&self.paths);
            self.sources.apply(&mut settings.extract);
            self.template.apply(&mut settings.extract);
            if let Some(locale) = &self.source_locale {
                settings.source_locale.clone_from(locale);
            }
        }
        Ok(jobs)
    }
}

pub fn run(args: Args, session: &mut Session) -> Result {
    session.format = args.report;
    let project = project_for(&args.paths)?;
    for (settings, output) in args.jobs(project.as_ref())? {
        session.stdout_taken = files::is_standard_stream(&output);
        let mut extraction = Extraction::new(&settings)?;
        extraction.read_all(&show_progress(session.quiet));
        let Some(report) = session.attempt(extraction.write(&settings, &output, args.format()))
        else {
            continue;
        };
        let summary = session.take(report);
        if let Some(written) = summary.written.filter(|_| !session.stdout_taken) {
            session.say(&format!(
                "{}: {} from {}{}",
                for_terminal(&files::display(&output)),
                counted(summary.extracted.template.messages().count(), "message"),
                counted(summary.extracted.files, "file"),
                if written == Written::Unchanged { " (unchanged)" } else { "" },
            ));
        }
        if args.statistics && summary.written.is_some() {
            session.say(&statistics(&summary.extracted));
        }
        // The process is about to end, and freeing each file's results would only delay that.
        std::mem::forget((extraction, summary));
    }
    Ok(())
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
