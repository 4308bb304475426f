//! `potkit check`.

use potkit_checker::{Level, Rule};
use potkit_project::checking::{CheckOptions, CheckSummary, check};
use potkit_project::config::check::Percent;
use potkit_project::{Result, files};
use serde::Deserialize;
use serde::de::value::{Error as NameError, StrDeserializer};

use crate::flags::{CatalogFlags, project_for};
use crate::report::{ReportFormat, counted, for_terminal};
use crate::session::Session;

/// Find what would break at run time
///
/// Errors are unknown or malformed placeholders, wrong plural forms, broken markup or ICU syntax,
/// duplicates, conflict markers and wrong encodings. Warnings are likely slips. The comment
/// `# potkit-ignore: CODE` silences a rule on one entry.
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    catalogs: CatalogFlags,
    /// The least share of translated entries in a catalog, in percent
    #[arg(long, value_name = "PERCENT")]
    min_translated: Option<Percent>,
    /// The most entries without a translation in a catalog
    #[arg(long, value_name = "COUNT")]
    max_missing: Option<usize>,
    /// The most fuzzy entries in a catalog
    #[arg(long, value_name = "COUNT")]
    max_fuzzy: Option<usize>,
    /// First mend what has only one meaning, such as identical duplicates and `% s`
    #[arg(long)]
    fix: bool,
    /// Check fuzzy translations too
    #[arg(long)]
    include_fuzzy: bool,
    /// Read every message as ICU MessageFormat [default: by its flags and syntax]
    #[arg(long)]
    icu: bool,
    /// Set a rule to off, warning or error; may be repeated
    #[arg(long = "rule", value_name = "CODE=LEVEL", value_parser = parse_rule)]
    rules: Vec<(Rule, Level)>,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
}

impl Args {
    pub fn options(&self) -> CheckOptions {
        let mut options = CheckOptions::default();
        options.catalogs = self.catalogs.catalogs();
        options.limits.min_translated = self.min_translated;
        options.limits.max_missing = self.max_missing;
        options.limits.max_fuzzy = self.max_fuzzy;
        options.include_fuzzy = self.include_fuzzy;
        options.fix = self.fix;
        options.icu = self.icu;
        options.rules.clone_from(&self.rules);
        options
    }
}

pub fn run(args: Args, session: &mut Session) -> Result {
    session.format = args.report;
    let report = check(project_for(&args.catalogs.paths)?.as_ref(), &args.options())?;
    let errors = report.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let warnings = counted(report.diagnostics.len() - errors, "warning");
    let CheckSummary { files: checked, fixes, .. } = session.take(report);
    let notes = fixes.iter().map(|(path, note)| {
        for_terminal(&format!("{}: {note}", files::display(path))).into_owned()
    });
    if !fixes.is_empty() {
        session.say(&Vec::from_iter(notes).join("\n"));
    }
    if checked > 0 {
        session.say(&format!(
            "Checked {}: {}, {warnings}",
            counted(checked, "file"),
            counted(errors, "error")
        ));
    }
    Ok(())
}

fn parse_rule(setting: &str) -> Result<(Rule, Level), String> {
    let (code, level) = setting.split_once('=').ok_or("write it as in `edge-whitespace=off`")?;
    let rule = Rule::from_code(code).ok_or_else(|| {
        let distance = |rule: &&Rule| strsim::levenshtein(rule.code(), code);
        let nearest = Rule::ALL.iter().min_by_key(distance).map_or("", |rule| rule.code());
        format!("there is no such rule; did you mean `{nearest}`?")
    })?;
    let level = Level::deserialize(StrDeserializer::<NameError>::new(level));
    Ok((rule, level.map_err(|_| "the level is `off`, `warning` or `error`")?))
}
