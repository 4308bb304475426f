//! Rewrites the sources of one domain.

use std::path::PathBuf;
use std::sync::Arc;

use potkit_extractor::dialects::Inlining;
use potkit_rewriter::{Inliner, Rewritten};

use super::inputs::Inputs;
use super::options::TransformOptions;
use crate::config::inline::InlineConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::modules::ProjectModules;
use crate::rewriting::Origin;
use crate::scanning::Scanning;
use crate::settings::Settings;
use crate::sources::SourceSet;

pub(super) struct DomainRewriter {
    /// None without a project: then every file is a source.
    pub sources: Option<SourceSet>,
    pub inline: InlineConfig,
    pub modules: Arc<ProjectModules>,
    work: Work,
    scanning: Option<Scanning>,
    pub catalog: Option<PathBuf>,
    /// Why the catalog cannot be used. They fail the sources that have messages.
    pub errors: Vec<Located>,
    /// About the catalog. They are reported once, with the first source that it is inlined into.
    pub warnings: Vec<Located>,
}

enum Work {
    Translate(Inliner),
    /// Messages stay calls. ICU messages get their ids, if there is an inliner for that.
    Describe(Option<Inliner>),
}

impl DomainRewriter {
    pub fn new(
        mut settings: Settings<'_>,
        has_project: bool,
        options: &TransformOptions,
        inputs: &mut Inputs,
    ) -> Result<Self> {
        options.apply(&mut settings);
        let sources = has_project.then(|| settings.sources()).transpose()?;
        let (inline, modules) = (settings.inline.clone(), settings.modules.clone());
        let scanning = settings.wrapping()?;
        if !options.is_inlining() {
            let describer = if options.ids == Some(false) { None } else { describer(settings)? };
            let work = Work::Describe(describer);
            return Ok(Self {
                sources,
                inline,
                modules,
                work,
                scanning,
                catalog: None,
                errors: Vec::new(),
                warnings: Vec::new(),
            });
        }
        let origin = options.origin(&settings, has_project);
        let catalog = origin.as_ref().ok().and_then(|origin| Some(origin.as_ref()?.path.clone()));
        let mut warnings = Vec::new();
        let translator = origin.and_then(|origin| {
            origin.iter().flat_map(Origin::paths).for_each(|path| inputs.add(path));
            let (lookup, found) = origin.map(|it| settings.lookup(&it)).transpose()?.unzip();
            warnings.extend(found.into_iter().flatten());
            settings.inliner(lookup)
        });
        let (inliner, errors) = match translator {
            Ok(inliner) => (inliner, Vec::new()),
            // The source text is enough to tell which files have messages.
            Err(Error(errors)) => (settings.inliner(None)?, errors),
        };
        Ok(Self {
            sources,
            inline,
            modules,
            work: Work::Translate(inliner),
            scanning,
            catalog,
            errors,
            warnings,
        })
    }

    pub fn rewrite<'s>(&self, name: &str, code: &'s str) -> Option<Rewritten<'s>> {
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

/// An inliner for only those dialects of the project whose messages are formatted at run time.
fn describer(mut settings: Settings<'_>) -> Result<Option<Inliner>> {
    let extractor =
        settings.extractor()?.only(|dialect| dialect.inlining() == Inlining::Descriptor);
    settings.inline.keep_runtime = true;
    let has_dialects = extractor.dialects().next().is_some();
    Ok(has_dialects.then(|| settings.inliner_with(extractor, None)))
}
