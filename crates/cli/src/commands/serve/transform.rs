//! Rewrites the sources of a build, with rewriters that last until their inputs change.

use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use potkit_extractor::dialects::DialectName;
use potkit_po_model::Diagnostic;
use potkit_rewriter::{Inliner, Policy, Rewritten};
use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::inputs::Inputs;
use super::protocol::{Reply, absolute};
use crate::config::extract::ExtractConfig;
use crate::diagnostic::{Located, Outcome};
use crate::extraction::SourceSet;
use crate::files::{self, CatalogFile};
use crate::project::Project;
use crate::rewriting::{Scanning, Settings};
use crate::session::Session;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    /// Absolute. It is the source's name in the map.
    path: PathBuf,
    code: String,
    options: Options,
}

/// The plugin's options. Those that are absent come from potkit.toml.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Options {
    locale: Option<String>,
    catalog: Option<PathBuf>,
    domain: Option<String>,
    missing: Option<Policy>,
    include_fuzzy: Option<bool>,
    keep_runtime: Option<bool>,
    wrap: Option<bool>,
    ids: Option<bool>,
}

/// A transformer for each working directory and set of options.
#[derive(Default)]
pub struct Transformers(FxHashMap<String, Transformer>);

struct Transformer {
    inputs: Inputs,
    /// The path of potkit.toml.
    config: Option<PathBuf>,
    domains: Outcome<Vec<DomainRewriter>>,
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

impl Transformers {
    pub fn transform(
        &mut self,
        request: Request,
        session: &mut Session,
        reply: &mut Reply,
    ) -> Outcome {
        let Request { path, code, options } = request;
        let transformer = self.current(&options);
        let domains = transformer.domains.as_ref().map_err(|error| {
            transformer.inputs.describe(reply);
            error.clone()
        })?;
        // Another keyword or folder can give any file something to rewrite.
        reply.inputs.extend(transformer.config.as_deref().map(absolute));
        let has_it = |set: &SourceSet| set.admits(&path, false, &|_| true);
        let Some(domain) = domains.iter().find(|d| d.sources.as_ref().is_none_or(has_it)) else {
            return Ok(());
        };
        let root = transformer.config.as_deref().and_then(Path::parent).unwrap_or(Path::new("."));
        let name = files::display(&files::relative_to(&path, root));
        let Some(rewritten) = domain.rewrite(&name, &code) else { return Ok(()) };
        if rewritten.is_changed() {
            transformer.inputs.describe(reply);
            reply.catalog = domain.catalog.as_deref().map(absolute);
            if !domain.errors.is_empty() {
                session.fail(domain.errors.clone());
                return Ok(());
            }
            reply.map = Some(rewritten.source_map(&files::display(&path)));
            reply.text = Some(rewritten.code().to_owned());
        }
        let shown = files::relative_to(&path, Path::new("."));
        session.report(Located::locate(&shown, &code, rewritten.diagnostics));
        Ok(())
    }

    fn current(&mut self, options: &Options) -> &Transformer {
        match self.0.entry(format!("{} {options:?}", absolute(Path::new(".")))) {
            Entry::Vacant(place) => place.insert(Transformer::new(options)),
            Entry::Occupied(known) => {
                let known = known.into_mut();
                if !known.inputs.are_unchanged() {
                    *known = Transformer::new(options);
                }
                known
            }
        }
    }
}

impl Transformer {
    fn new(options: &Options) -> Self {
        let (mut inputs, mut config) = (Inputs::default(), None);
        let domains = inputs.find_project().and_then(|project| {
            config = project.as_ref().map(Project::config_path);
            let names = match (&options.domain, &project) {
                (None, Some(project)) => project.domains().iter().map(|d| Some(&*d.name)).collect(),
                (name, _) => vec![name.as_deref()],
            };
            let rewriter = |name| {
                let settings = Settings::new(project.as_ref(), name)?;
                DomainRewriter::new(settings, project.is_some(), options, &mut inputs)
            };
            names.into_iter().map(rewriter).collect()
        });
        Self { inputs, config, domains }
    }
}

impl DomainRewriter {
    fn new(
        mut settings: Settings<'_>,
        has_project: bool,
        options: &Options,
        inputs: &mut Inputs,
    ) -> Outcome<Self> {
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
        let translator = path.map_err(|error| vec![*error]).and_then(|path| {
            path.iter().for_each(|path| inputs.add(path));
            translator(&settings, path.as_deref(), options.locale.as_deref())
        });
        let (inliner, errors) = match translator {
            Ok(inliner) => (inliner, Vec::new()),
            // The source text is enough to tell which files have messages.
            Err(errors) => (settings.inliner(None, None)?, errors),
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

impl Options {
    fn apply(&self, settings: &mut Settings<'_>) {
        let inline = &mut settings.inline;
        inline.missing = self.missing.unwrap_or(inline.missing);
        inline.include_fuzzy = self.include_fuzzy.unwrap_or(inline.include_fuzzy);
        inline.keep_runtime = self.keep_runtime.unwrap_or(inline.keep_runtime);
        settings.scan.wrap = self.wrap.unwrap_or(settings.scan.wrap);
    }

    /// None for the source text.
    fn catalog_path(&self, settings: &Settings<'_>, has_project: bool) -> Outcome<Option<PathBuf>> {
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

fn translator(
    settings: &Settings<'_>,
    path: Option<&Path>,
    locale: Option<&str>,
) -> Result<Inliner, Vec<Located>> {
    let file = path.map(CatalogFile::read).transpose().map_err(|error| vec![*error])?;
    match file {
        Some(file) if file.is_broken() => Err(file.diagnostics),
        _ => {
            let locale = locale.or_else(|| path?.file_stem()?.to_str());
            settings.inliner(file.as_ref(), locale).map_err(|error| vec![*error])
        }
    }
}

/// An inliner for only those dialects of the project whose messages are formatted at run time.
fn describer(mut settings: Settings<'_>) -> Outcome<Option<Inliner>> {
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
