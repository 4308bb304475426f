//! Finds what would break at run time in the catalogs of a project, or in named ones.

use std::path::PathBuf;

use potkit_checker::{Level, Options, Role, Rule, Thresholds};
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::selection::{Catalogs, Selected, Selection};
use crate::config::check::Limits;
use crate::config::merge::Retire;
use crate::config::{BadValue, Config};
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{self, Guard, Write};
use crate::locales;
use crate::project::Project;
use crate::report::Report;
use crate::runtimes::Runtimes;

/// What to check, and how. An option that is not set follows the `[check]` table.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The catalogs to check.
    pub catalogs: Catalogs,
    /// How complete each has to be.
    pub limits: Limits,
    /// Whether fuzzy translations are checked too.
    pub include_fuzzy: bool,
    /// Whether every message is read as ICU MessageFormat.
    pub icu: bool,
    /// Other levels for single rules.
    pub rules: Vec<(Rule, Level)>,
    /// Whether errors that have only one meaning are mended first, in place.
    pub fix: bool,
}

/// What [`check`] did.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct CheckSummary {
    /// How many files were checked.
    pub files: usize,
    /// What was mended, a sentence each, with the file.
    pub fixes: Vec<(PathBuf, String)>,
}

/// What was found in one file, after what was mended.
type Checked = (Vec<Located>, Vec<String>);

/// Checks catalogs.
pub fn check(project: Option<&Project>, options: &CheckOptions) -> Result<Report<CheckSummary>> {
    project.into_iter().try_for_each(validate_locales)?;
    let defaults = Config::default();
    let config = project.map_or(&defaults, |project| &project.config);
    Report::of(Guard::default(), |guard, diagnostics| {
        let selection = options.catalogs.select(project, diagnostics)?;
        let run = Run {
            chosen: options,
            config,
            has_project: project.is_some(),
            selection: &selection,
            guard,
        };
        let results: Vec<_> =
            selection.files.par_iter().with_max_len(1).map(|f| run.check(f)).collect();
        let mut summary = CheckSummary::default();
        for (file, result) in selection.files.iter().zip(results) {
            if let Some(Some((found, fixes))) = diagnostics.attempt(result) {
                summary.files += 1;
                summary.fixes.extend(fixes.into_iter().map(|note| (file.path.clone(), note)));
                diagnostics.report(found);
            }
        }
        if summary.files == 0 && !diagnostics.has_failed() {
            let error =
                Diagnostic::error("no-catalogs", "the project has no template or catalog yet");
            return Err(error.with_help("run `potkit sync`").into());
        }
        Ok(summary)
    })
}

struct Run<'a> {
    chosen: &'a CheckOptions,
    config: &'a Config,
    has_project: bool,
    selection: &'a Selection<'a>,
    guard: &'a Guard,
}

impl Run<'_> {
    /// None for a template that the project has not written, which many do not commit.
    fn check(&self, file: &Selected<'_>) -> Result<Option<Checked>> {
        let bytes = file.read()?;
        let (catalog, read_diagnostics) = match &bytes {
            Some(bytes) => Catalog::from_bytes(bytes),
            None if file.is_template => return Ok(None),
            None => {
                let description =
                    format!("there is no catalog for `{}`", file.locale.unwrap_or(""));
                let absent = Diagnostic::error(Rule::MissingCatalog.code(), description);
                (Catalog::default(), vec![absent.with_help("run `potkit sync` to create it")])
            }
        };
        let runtimes = Runtimes::of(self.config, file.domain);
        let options = self.options(file, &catalog, &runtimes);
        let mut found = potkit_checker::check(&catalog, read_diagnostics, &options);
        let may_help = self.chosen.fix || found.iter().any(Diagnostic::is_error);
        let fixed =
            bytes.as_deref().filter(|_| may_help).and_then(|it| potkit_checker::fix(it, &options));
        let (mut left, mut notes) = (None, Vec::new());
        if let Some(fixed) = &fixed {
            let (mended, read_diagnostics) = Catalog::from_bytes(&fixed.bytes);
            let after = potkit_checker::check(&mended, read_diagnostics, &options);
            point_to_fix(&mut found, &after);
            if self.chosen.fix {
                left = Some(Located::locate(&file.path, mended.source(), after));
                notes.clone_from(&fixed.notes);
            }
        }
        // A filter passes its input on even if it has nothing to mend.
        let passed_on = || bytes.clone().filter(|_| files::is_standard_stream(&file.path));
        if let Some(new) = fixed.map(|it| it.bytes).or_else(passed_on).filter(|_| self.chosen.fix) {
            self.guard.write(&Write::edit(&file.path, bytes, new))?;
        }
        Ok(Some((
            left.unwrap_or_else(|| Located::locate(&file.path, catalog.source(), found)),
            notes,
        )))
    }

    fn options<'s>(
        &'s self,
        file: &'s Selected<'_>,
        catalog: &'s Catalog,
        runtimes: &'s Runtimes,
    ) -> Options<'s> {
        let (chosen, config) = (self.chosen, &self.config.check);
        let locale = file.locale_of(catalog);
        let disputed = || locales::against_header(&file.path, catalog);
        let mut options = runtimes.check_options(file.locale.or_else(disputed).or(locale));
        options.template = self.selection.template_of(file);
        options.is_shared = file.domain.is_some_and(|domain| domain.merge.retire == Retire::Own);
        options.role = match (file.is_template, options.template) {
            (true, _) => Role::Template,
            (false, Some(_)) if !file.is_named => Role::Translations,
            (false, _) => Role::Catalog,
        };
        chosen.rules.iter().for_each(|&(rule, level)| options.levels.set(rule, level));
        options.lingui = options.lingui.or(crate::lingui::conventions_of(catalog));
        options.thresholds = self.thresholds(locale);
        options.include_fuzzy |= chosen.include_fuzzy || config.include_fuzzy;
        options.icu = chosen.icu.then_some(true).or(options.icu);
        options
    }

    fn thresholds(&self, locale: Option<&str>) -> Thresholds {
        let config = &self.config.check;
        let is_this = |name: &str| locale.is_some_and(|locale| Locale::is_same(locale, name));
        let own = config.locales.iter().find(|(name, _)| is_this(name));
        let own = own.map(|(_, limits)| *limits).unwrap_or_default();
        // The source text is its own translation.
        let limits = if self.has_project && is_this(&self.config.source_locale) {
            own
        } else {
            self.chosen.limits.or(own).or(config.shared_limits())
        };
        let Limits { min_translated, max_missing, max_fuzzy } = limits;
        Thresholds { min_translated: min_translated.map(|least| least.0), max_missing, max_fuzzy }
    }
}

/// Says of each of `found` that is not `left` after mending that `--fix` would help.
fn point_to_fix(found: &mut [Diagnostic], left: &[Diagnostic]) {
    let left: FxHashSet<_> = left.iter().map(|it| (it.code, &it.message)).collect();
    for mended in found.iter_mut().filter(|it| !left.contains(&(it.code, &it.message))) {
        let advice = mended.help.take().map(|help| help + "; or ").unwrap_or_default();
        mended.help = Some(advice + "run `potkit check --fix`");
    }
}

/// A threshold for a misspelt locale would never fail.
fn validate_locales(project: &Project) -> Result {
    let known: Vec<&str> =
        project.domains().iter().flat_map(|domain| &domain.locales).map(String::as_str).collect();
    let mut names = project.config.check.locales.keys();
    match names.find(|name| !known.iter().any(|known| Locale::is_same(known, name))) {
        Some(name) if !known.is_empty() => {
            let description =
                format!("`[check.locales]` has `{name}`, which is no locale of the project");
            let help = "mend the name, or add it to `locales`";
            Err(project.error_at(BadValue::described("check", name, description, help)))
        }
        _ => Ok(()),
    }
}
