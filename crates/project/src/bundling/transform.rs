//! Rewrites the sources of a build, with rewriters that last until their inputs change.

use std::path::{Path, PathBuf};

use potkit_po_model::{Diagnostic, Severity, Span};
use potkit_rewriter::{Policy, Rewritten};

use super::inputs::Inputs;
use super::module::Module;
use super::options::TransformOptions;
use super::rewriters::Rewriters;
use super::runtime::Survey;
use super::ttag_import;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files;
use crate::modules::ProjectModules;
use crate::report::{Diagnostics, Report};

/// Rewrites the sources of one build. It reads the project again when its files have changed.
pub struct Transformer {
    folder: PathBuf,
    options: TransformOptions,
    inputs: Inputs,
    rewriters: Result<Rewriters>,
    survey: Survey,
    /// The same with `keep_runtime`, once a module has turned out to need that.
    keeping_runtime: Option<Box<Self>>,
}

impl Transformer {
    /// A transformer for the project that `folder` is in, or if there is none for any source.
    pub fn new(folder: &Path, options: &TransformOptions) -> Self {
        let mut inputs = Inputs::default();
        Self {
            folder: folder.to_owned(),
            options: options.clone(),
            rewriters: Rewriters::new(folder, options, &mut inputs),
            inputs,
            survey: Survey::new(options.leaves_components),
            keeping_runtime: None,
        }
    }

    /// Rewrites `code`, the content of the source at the absolute `path`.
    pub fn transform(&mut self, path: &Path, code: &str) -> Report<Module> {
        self.report(path, code, true)
    }

    /// Reports on a module that stays as it is, such as a dependency, whose messages an inlined
    /// build must not lose either.
    pub fn inspect(&mut self, path: &Path, code: &str) -> Report<Module> {
        self.report(path, code, false)
    }

    fn report(&mut self, path: &Path, code: &str, may_rewrite: bool) -> Report<Module> {
        if !self.inputs.are_unchanged() {
            *self = Self::new(&self.folder, &self.options);
        }
        let (mut module, mut diagnostics) = (Module::default(), Diagnostics::default());
        self.modules().for_each(ProjectModules::expire);
        let found = diagnostics.attempt(self.rewrite(path, code, may_rewrite, &mut module));
        // What the file imports decides which of its templates are messages.
        module.inputs.extend(self.modules().flat_map(ProjectModules::files_read));
        let shown = files::normalize(&self.folder.join(files::relative_to(path, &self.folder)));
        diagnostics.report(Located::locate(&shown, code, found.into_iter().flatten()));
        if module.catalog.is_some() {
            let domains = self.rewriters.iter_mut().flat_map(|rewriters| &mut rewriters.domains);
            diagnostics.report(domains.flat_map(|domain| std::mem::take(&mut domain.warnings)));
        }
        Report::new(module, diagnostics)
    }

    fn rewrite(
        &mut self,
        path: &Path,
        code: &str,
        may_rewrite: bool,
        module: &mut Module,
    ) -> Result<Vec<Diagnostic>> {
        let rewriters = self.rewriters.as_ref().map_err(|error| {
            self.inputs.describe(module);
            error.clone()
        })?;
        // Another keyword or folder can give any file something to rewrite.
        module.inputs.extend(rewriters.config.clone());
        let Some(domain) = rewriters.domain_of(path).filter(|_| may_rewrite) else {
            return Ok(self.leave(path, code, may_rewrite, module));
        };
        let Some(mut rewritten) = rewriters.rewrite(domain, path, code) else {
            return Ok(Vec::new());
        };
        let empties_set_up = rewritten.counts.stubs > 0;
        if empties_set_up && (rewritten.counts.left_alone > 0 || self.survey.is_needed(rewriters)) {
            return self.keeping_runtime().rewrite(path, code, true, module);
        }
        if rewritten.is_changed() {
            self.inputs.describe(module);
            module.catalog = domain.catalog.as_deref().map(files::absolute);
            if !domain.errors.is_empty() {
                return Err(Error(domain.errors.clone()));
            }
            module.map = Some(rewritten.source_map(&files::display(path)));
            module.code = Some(rewritten.code().into());
        }
        if empties_set_up {
            self.survey.describe(&rewriters.root, module);
        }
        let mut diagnostics = std::mem::take(&mut rewritten.diagnostics);
        if ttag_import::find(rewritten.code()).is_some() {
            diagnostics.extend(self.unforeseen_need(ttag_import::find(code)));
        }
        Ok(diagnostics)
    }

    fn modules(&self) -> impl Iterator<Item = &ProjectModules> {
        let all = std::iter::once(self).chain(self.keeping_runtime.as_deref());
        all.flat_map(|it| &it.rewriters).flat_map(|it| &it.domains).map(|domain| &*domain.modules)
    }

    fn keeping_runtime(&mut self) -> &mut Self {
        let options = TransformOptions { keep_runtime: Some(true), ..self.options.clone() };
        self.keeping_runtime.get_or_insert_with(|| Box::new(Self::new(&self.folder, &options)))
    }

    /// The error for a module that needs ttag, in a build whose set-up has been emptied all the same.
    fn unforeseen_need(&mut self, import: Option<Span>) -> Option<Diagnostic> {
        let rewriters = self.rewriters.as_ref().ok().filter(|_| self.options.is_inlining())?;
        let is_kept = rewriters.domains.iter().all(|domain| domain.inline.keep_runtime);
        if is_kept || self.survey.is_needed(rewriters) || !self.survey.usage(rewriters).is_emptied {
            return None;
        }
        let description =
            "this module needs ttag, but inlining has emptied `addLocale` and `useLocale`";
        let mut error = Diagnostic::error("runtime-removed", description)
            .with_help("set the plugin's option `keepRuntime`");
        error.span = import;
        Some(error)
    }

    /// What there is to say about a module that is not rewritten. `is_source`: only `include` is why.
    fn leave(
        &mut self,
        path: &Path,
        code: &str,
        is_source: bool,
        module: &mut Module,
    ) -> Vec<Diagnostic> {
        let import = ttag_import::find(code);
        if let Some(error) = import.and_then(|_| self.unforeseen_need(import)) {
            return vec![error];
        }
        // With `domain`, the other sources are left out on purpose.
        let is_own =
            !path.iter().any(|part| part == "node_modules") && self.options.domain.is_none();
        let Some(rewriters) =
            self.rewriters.as_ref().ok().filter(|_| is_own && self.options.is_inlining())
        else {
            return Vec::new();
        };
        let Some(domain) = rewriters.domain_of(path).or(rewriters.domains.first()) else {
            return Vec::new();
        };
        let tried = rewriters.rewrite(domain, path, code);
        let has_messages =
            |tried: &Rewritten<'_>| tried.counts.translated + tried.counts.untranslated > 0;
        if !tried.as_ref().is_some_and(has_messages) && (is_source || import.is_none()) {
            return Vec::new();
        }
        self.inputs.describe(module);

        let mut warning = match is_source {
            true => Diagnostic::warning("not-inlined", "this file is not among the sources that `include` names, so its messages are not inlined")
                .with_help("add it to `include` in potkit.toml"),
            false => Diagnostic::warning("not-inlined", "the messages in this kind of file cannot be inlined here")
                .with_help("they need `addLocale` and `useLocale` at run time"),
        };
        warning.span = import;
        // A user who keeps the runtime has taken on its catalogs.
        if import.is_none() || domain.inline.keep_runtime {
            return vec![warning];
        }
        if domain.inline.missing == Policy::Fail && !self.survey.usage(rewriters).adds_catalog {
            warning.severity = Severity::Error;
        }
        // With several domains, there is no telling which catalog serves the file.
        let found = tried.filter(|_| rewriters.domains.len() == 1).map(|tried| tried.diagnostics);
        let missing = found
            .into_iter()
            .flatten()
            .filter(|found| ["untranslated", "fuzzy"].contains(&found.code));
        [warning].into_iter().chain(missing).collect()
    }
}
