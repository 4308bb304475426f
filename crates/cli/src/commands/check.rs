//! `potkit check`.

use potkit_checker::{Level, Options, Role, Rule, Thresholds};
use potkit_compiler::Format;
use potkit_po_model::{Catalog, Diagnostic};
use rayon::prelude::*;
use serde::Deserialize;
use serde::de::value::{Error as NameError, StrDeserializer};

use crate::config::Config;
use crate::config::check::Limits;
use crate::diagnostic::{Located, Outcome};
use crate::locales::is_same_locale;
use crate::project::Project;
use crate::report::{ReportFormat, counted};
use crate::selection::{Selected, Selection, SelectionArgs};
use crate::session::Session;

/// Find what would break at run time
///
/// Errors are unknown or malformed placeholders, wrong plural forms, broken markup or ICU syntax,
/// duplicates, conflict markers and wrong encodings. Warnings are likely slips. The comment
/// `# potkit-ignore: CODE` silences a rule on one entry.
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    limits: Limits,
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

pub fn run(args: Args, session: &mut Session) -> Outcome {
    session.format = args.report;
    let project = args.selection.project()?;
    project.iter().try_for_each(validate_locales)?;
    let defaults = Config::default();
    let config = project.as_ref().map_or(&defaults, |project| &project.config);
    let selection = args.selection.select(project.as_ref(), session)?;
    let run = Run { args: &args, config, has_project: project.is_some(), selection: &selection };

    let results: Vec<_> =
        selection.files.par_iter().with_max_len(1).map(|f| run.check(f)).collect();
    let mut checked = 0;
    for result in results {
        if let Some(Some(diagnostics)) = session.attempt(result) {
            checked += 1;
            session.report(diagnostics);
        }
    }
    if checked == 0 && !session.has_failed() {
        let error = Diagnostic::error("no-catalogs", "the project has no template or catalog yet");
        return Err(error.with_help("run `potkit sync`").into());
    }
    if checked > 0 {
        let diagnostics = session.take_diagnostics();
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let (errors, warnings) =
            (counted(errors, "error"), counted(diagnostics.len() - errors, "warning"));
        session.report(diagnostics);
        session.say(&format!("Checked {}: {errors}, {warnings}", counted(checked, "file")));
    }
    Ok(())
}

struct Run<'a> {
    args: &'a Args,
    config: &'a Config,
    has_project: bool,
    selection: &'a Selection<'a>,
}

impl Run<'_> {
    /// None for a template that the project has not written, which many do not commit.
    fn check(&self, file: &Selected<'_>) -> Outcome<Option<Vec<Located>>> {
        let (catalog, read_diagnostics) = match file.read()? {
            Some(bytes) => Catalog::from_bytes(&bytes),
            None if file.is_template => return Ok(None),
            None => {
                let description =
                    format!("there is no catalog for `{}`", file.locale.unwrap_or(""));
                let absent = Diagnostic::error(Rule::MissingCatalog.code(), description);
                (Catalog::default(), vec![absent.with_help("run `potkit sync` to create it")])
            }
        };
        let found =
            potkit_checker::check(&catalog, read_diagnostics, &self.options(file, &catalog));
        Ok(Some(Located::locate(&file.path, catalog.source(), found)))
    }

    fn options<'s>(&'s self, file: &'s Selected<'_>, catalog: &'s Catalog) -> Options<'s> {
        let (args, config) = (self.args, &self.config.check);
        let mut options = Options::default();
        options.template = self.selection.template_of(file);
        options.role = match (file.is_template, options.template) {
            (true, _) => Role::Template,
            (false, Some(_)) if !file.is_named => Role::Translations,
            (false, _) => Role::Catalog,
        };
        options.levels = config.rules.clone();
        args.rules.iter().for_each(|&(rule, level)| options.levels.set(rule, level));
        options.locale = file.locale_of(catalog);
        options.thresholds = self.thresholds(options.locale);
        let outputs = || file.domain.iter().flat_map(|domain| &domain.compile);
        options.include_fuzzy =
            args.include_fuzzy || config.include_fuzzy || outputs().any(|o| o.include_fuzzy);
        let ships_icu =
            outputs().any(|o| matches!(o.format, Format::Formatjs | Format::FormatjsAst));
        options.icu = args.icu.then_some(true).or(config.icu).or(ships_icu.then_some(true));
        options.ignore_tags = outputs().any(|output| output.ignore_tags);
        options
    }

    fn thresholds(&self, locale: Option<&str>) -> Thresholds {
        let config = &self.config.check;
        let is_this = |name: &str| locale.is_some_and(|locale| is_same_locale(locale, name));
        let own = config.locales.iter().find(|(name, _)| is_this(name));
        let own = own.map(|(_, limits)| *limits).unwrap_or_default();
        // The source text is its own translation.
        let limits = if self.has_project && is_this(&self.config.source_locale) {
            own
        } else {
            self.args.limits.or(own).or(config.shared_limits())
        };
        let Limits { min_translated, max_missing, max_fuzzy } = limits;
        Thresholds { min_translated: min_translated.map(|least| least.0), max_missing, max_fuzzy }
    }
}

/// A threshold for a misspelt locale would never fail.
fn validate_locales(project: &Project) -> Outcome {
    let known: Vec<&str> =
        project.domains().iter().flat_map(|domain| &domain.locales).map(String::as_str).collect();
    let mut names = project.config.check.locales.keys();
    match names.find(|name| !known.iter().any(|known| is_same_locale(known, name))) {
        Some(name) if !known.is_empty() => {
            let description =
                format!("`[check.locales]` has `{name}`, which is no locale of the project");
            let help = "mend the name, or add it to `locales`";
            Err(project
                .error_at(name, Diagnostic::error("invalid-config", description).with_help(help)))
        }
        _ => Ok(()),
    }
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
