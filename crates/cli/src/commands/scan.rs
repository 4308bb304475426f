//! `potkit scan`.

use potkit_project::rewriting::{ScanMode, ScanSummary, scan};
use potkit_project::{Result, Settings};

use crate::flags::{SourceFlags, project_for};
use crate::report::{ReportFormat, counted};
use crate::session::Session;

/// Find text that nobody marked for translation
///
/// This finds JSX text, and the strings that read like text and go where text goes. Each is a
/// warning, so CI needs `--deny-warnings`. The comment `potkit-ignore` silences what follows it.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Folders, files or quoted globs to read; `-` is standard input
    #[arg(value_name = "PATH")]
    paths: Vec<String>,
    /// Wrap the text in `t` or `jt`, in place, and add the import
    #[arg(long)]
    fix: bool,
    /// Also report the strings that read like text, though nothing shows that users see them
    #[arg(long)]
    doubtful: bool,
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
        settings.select(&self.paths);
        self.sources.apply(&mut settings.extract);
        let scan = &mut settings.scan;
        scan.pattern = self.pattern.clone().unwrap_or(std::mem::take(&mut scan.pattern));
        scan.attributes.extend(self.attribute.iter().cloned());
        scan.module = self.module.clone().or(scan.module.take());
    }
}

pub fn run(args: Args, session: &mut Session) -> Result {
    session.format = args.report;
    session.stdout_taken = args.fix && args.paths.iter().any(|path| path == "-");
    let (project, name) = (project_for(&args.paths)?, args.domain.as_deref());
    let mut domains = match &project {
        Some(project) if args.paths.is_empty() => Settings::of_each_domain(project, name)?,
        _ => vec![Settings::new(project.as_ref(), name)?],
    };
    domains.iter_mut().for_each(|settings| args.apply(settings));
    let mode = ScanMode { fix: args.fix, report_doubtful: args.doubtful };
    let summary = session.take(scan(&domains, mode)?);
    if let Some(omissions) = omissions(&summary) {
        session.say(&omissions);
    }
    let (files, found) =
        (counted(summary.files, "file"), counted(summary.unmarked, "unmarked text"));
    let (wrapped, changed) = (counted(summary.wrapped, "text"), summary.changed_files);
    session.say(&match args.fix {
        true => format!("Scanned {files}: wrapped {wrapped} in {changed}; {found} left"),
        false => format!("Scanned {files}: {found}"),
    });
    Ok(())
}

/// What the count of unmarked texts does not cover.
fn omissions(summary: &ScanSummary) -> Option<String> {
    let ScanSummary { doubtful, skipped_files, is_basic, .. } = *summary;
    let parts = [
        is_basic.then(|| {
            "strings that `pattern` does not match (`[scan] rules = \"full\"` judges them)"
                .to_owned()
        }),
        (doubtful > 0)
            .then(|| format!("{} of unknown use (see `--doubtful`)", counted(doubtful, "string"))),
        (skipped_files > 0)
            .then(|| format!("{} that `skip` names", counted(skipped_files, "file"))),
        Some("the text of logs and errors".to_owned()),
    ];
    (summary.files > 0).then(|| {
        format!("Left out: {}", parts.into_iter().flatten().collect::<Vec<_>>().join("; "))
    })
}
