//! Rewrites the sources of a build, with rewriters that last until their inputs change.

use std::path::{Path, PathBuf};

use potkit_extractor::dialects::DialectName;
use potkit_po_model::Diagnostic;
use potkit_rewriter::{Inliner, Policy, Rewritten};
use serde::Deserialize;

use super::inputs::Inputs;
use super::module::Module;
use crate::config::extract::ExtractConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile};
use crate::project::Project;
use crate::report::{Diagnostics, Report};
use crate::scanning::Scanning;
use crate::settings::Settings;
use crate::sources::SourceSet;

/// How sources are rewritten. An option that is not set follows `potkit.toml`.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct TransformOptions {
    /// The locale whose translations are inlined.
    pub locale: Option<String>,
    /// The catalog whose translations are inlined.
    pub catalog: Option<PathBuf>,
    /// The only domain whose sources are rewritten.
    pub domain: Option<String>,
    /// What is said about a message without a translation.
    pub missing: Option<Policy>,
    /// Whether fuzzy translations are used.
    pub include_fuzzy: Option<bool>,
    /// Whether `addLocale` and `useLocale` stay ttag's.
    pub keep_runtime: Option<bool>,
    /// Whether unmarked text is wrapped.
    pub wrap: Option<bool>,
    /// Whether ICU messages get their ids.
    pub ids: Option<bool>,
}

/// Rewrites the sources of one build. It reads the project again when its files have changed.
pub struct Transformer {
    folder: PathBuf,
    options: TransformOptions,
    inputs: Inputs,
    /// The path of potkit.toml.
    config: Option<PathBuf>,
    domains: Result<Vec<DomainRewriter>>,
}

struct DomainRewriter {
    /// None without a project: then every file is a source.
    sources: Option<SourceSet>,
    work: Work,
    scanning: Option<Scanning>,
    catalog: Option<PathBuf>,
    /// Why the catalog cannot be used. They fail the sources that have messages.
    errors: Vec<Located>,
}

enum Work {
    Translate(Inliner),
    /// Messages stay calls. ICU messages get their ids, if there is an inliner for that.
    Describe(Option<Inliner>),
}

impl Transformer {
    /// Rewrites `code`, the content of the source at the absolute `path`.
    pub fn transform(&mut self, path: &Path, code: &str) -> Report<Module> {
        if !self.inputs.are_unchanged() {
            *self = Self::new(&self.folder, &self.options);
        }
        let (mut module, mut diagnostics) = (Module::default(), Diagnostics::default());
        let result = self.rewrite(path, code, &mut module);
        let found = diagnostics.attempt(result);
        diagnostics.report(found.into_iter().flatten());
        Report::new(module, diagnostics)
    }

    fn rewrite(&self, path: &Path, code: &str, module: &mut Module) -> Result<Vec<Located>> {
        let domains = self.domains.as_ref().map_err(|error| {
            self.inputs.describe(module);
            error.clone()
        })?;
        // Another keyword or folder can give any file something to rewrite.
        module.inputs.extend(self.config.as_deref().map(files::absolute));
        let has_it = |set: &SourceSet| set.admits(path, false, &|_| true);
        let Some(domain) = domains.iter().find(|d| d.sources.as_ref().is_none_or(has_it)) else {
            return Ok(Vec::new());
        };
        let root = self.config.as_deref().and_then(Path::parent).unwrap_or(&self.folder);
        let name = files::display(&files::relative_to(path, root));
        let Some(rewritten) = domain.rewrite(&name, code) else { return Ok(Vec::new()) };
        if rewritten.is_changed() {
            self.inputs.describe(module);
            module.catalog = domain.catalog.as_deref().map(files::absolute);
            if !domain.errors.is_empty() {
                return Err(Error(domain.errors.clone()));
            }
            module.map = Some(rewritten.source_map(&files::display(path)));
            module.code = Some(rewritten.code().into());
        }
        let shown = files::normalize(&self.folder.join(files::relative_to(path, &self.folder)));
        Ok(Located::locate(&shown, code, rewritten.diagnostics))
    }

    /// A transformer for the project that `folder` is in, or if there is none for any source.
    pub fn new(folder: &Path, options: &TransformOptions) -> Self {
        let (mut inputs, mut config) = (Inputs::default(), None);
        let domains = inputs.find_project(folder).and_then(|project| {
            config = project.as_ref().map(Project::config_path);
            let domains = match &project {
                Some(project) => Settings::of_each_domain(project, options.domain.as_deref())?,
                None => vec![Settings::new(None, options.domain.as_deref())?],
            };
            let rewriter =
                |settings| DomainRewriter::new(settings, project.is_some(), options, &mut inputs);
            domains.into_iter().map(rewriter).collect()
        });
        Self { folder: folder.to_owned(), options: options.clone(), inputs, config, domains }
    }
}

impl DomainRewriter {
    fn new(
        mut settings: Settings<'_>,
        has_project: bool,
        options: &TransformOptions,
        inputs: &mut Inputs,
    ) -> Result<Self> {
        options.apply(&mut settings);
        let sources = has_project.then(|| settings.sources()).transpose()?;
        let scanning = settings.wrapping()?;
        if options.locale.is_none() && options.catalog.is_none() {
            let describer = if options.ids == Some(false) { None } else { describer(settings)? };
            let work = Work::Describe(describer);
            return Ok(Self { sources, work, scanning, catalog: None, errors: Vec::new() });
        }
        let path = options.catalog_path(&settings, has_project);
        let catalog = path.clone().ok().flatten();
        let translator = path.and_then(|path| {
            path.iter().for_each(|path| inputs.add(path));
            let file = path.as_deref().map(CatalogFile::read_sound).transpose()?;
            settings.inliner(file.as_ref(), options.locale.as_deref())
        });
        let (inliner, errors) = match translator {
            Ok(inliner) => (inliner, Vec::new()),
            // The source text is enough to tell which files have messages.
            Err(Error(errors)) => (settings.inliner(None, None)?, errors),
        };
        Ok(Self { sources, work: Work::Translate(inliner), scanning, catalog, errors })
    }

    fn rewrite<'s>(&self, name: &str, code: &'s str) -> Option<Rewritten<'s>> {
        let scanner = self.scanning.as_ref().filter(|s| !s.skips(name)).map(|s| &s.scanner);
        let inline = |inliner: &Inliner| match scanner {
            Some(scanner) => inliner.wrap_and_inline(scanner, name, code),
            None => inliner.inline(name, code),
        };
        let describer = match &self.work {
            Work::Translate(inliner) => return Some(inline(inliner)),
            Work::Describe(describer) => describer.as_ref(),
        };
        let wrapped = scanner.map(|scanner| scanner.wrap(name, code));
        let Some(mut described) = describer.map(inline).filter(|new| new.counts.described > 0)
        else {
            return wrapped;
        };
        // ttag is meant to stay here, so text that is wrapped depends on when it is evaluated.
        described.diagnostics.retain(|found| found.code != "runtime-needed");
        described.diagnostics.extend(wrapped.into_iter().flat_map(|wrapped| wrapped.diagnostics));
        Some(described)
    }
}

impl TransformOptions {
    fn apply(&self, settings: &mut Settings<'_>) {
        let inline = &mut settings.inline;
        inline.missing = self.missing.unwrap_or(inline.missing);
        inline.include_fuzzy = self.include_fuzzy.unwrap_or(inline.include_fuzzy);
        inline.keep_runtime = self.keep_runtime.unwrap_or(inline.keep_runtime);
        settings.scan.wrap = self.wrap.unwrap_or(settings.scan.wrap);
    }

    /// None for the source text.
    fn catalog_path(&self, settings: &Settings<'_>, has_project: bool) -> Result<Option<PathBuf>> {
        match (&self.catalog, self.locale.as_deref()) {
            (Some(path), _) => Ok(Some(path.clone())),
            (None, None | Some("default")) => Ok(None),
            (None, Some(locale)) if has_project => settings.catalog_path(locale),
            (None, Some(locale)) => {
                let description =
                    format!("there is no potkit.toml that names the catalog of `{locale}`");
                let help = "run `potkit init`, or set the plugin's option `root` or `catalog`";
                Err(Diagnostic::error("no-project", description).with_help(help).into())
            }
        }
    }
}

/// An inliner for only those dialects of the project whose messages are formatted at run time.
fn describer(mut settings: Settings<'_>) -> Result<Option<Inliner>> {
    use DialectName::{Formatjs, ReactIntlAuto, Yesplan};
    let extract = &mut settings.extract;
    if extract.dialects.is_empty() {
        extract.dialects.push(Formatjs);
        extract.dialects.extend(extract.yesplan.as_ref().map(|_| Yesplan));
    }
    extract.dialects.retain(|dialect| [Formatjs, ReactIntlAuto, Yesplan].contains(dialect));
    // The keys of any other dialect would switch it on again.
    let ExtractConfig { dialects, parser, formatjs, react_intl_auto, yesplan, .. } =
        extract.clone();
    *extract = ExtractConfig {
        dialects,
        parser,
        formatjs,
        react_intl_auto,
        yesplan,
        ..Default::default()
    };
    settings.inline.keep_runtime = true;
    (!settings.extract.dialects.is_empty()).then(|| settings.inliner(None, None)).transpose()
}
