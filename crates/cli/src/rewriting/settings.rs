//! Turns the configuration into an inliner or a scanner.

use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::syntax::Language;
use potkit_po_model::Diagnostic;
use potkit_po_model::encoding::Charset;
use potkit_po_model::plural::Locale;
use potkit_rewriter::{InlineOptions, Inliner, ScanOptions, Scanner};

use crate::config::extract::ExtractConfig;
use crate::config::inline::InlineConfig;
use crate::config::scan::ScanConfig;
use crate::config::{Config, Domain};
use crate::diagnostic::{Located, Outcome};
use crate::extraction::{BadValue, SourceFlags, SourceSet};
use crate::files::{self, CatalogFile};
use crate::project::Project;

/// The keys that rewriting reads. Flags may change them before anything is made.
#[derive(Debug, Clone)]
pub struct Settings<'p> {
    project: Option<&'p Project>,
    /// None if the project has several, and none was chosen.
    domain: Option<&'p Domain>,
    pub source_locale: String,
    pub extract: ExtractConfig,
    pub inline: InlineConfig,
    pub scan: ScanConfig,
}

/// A scanner, and the files that it is not for.
pub struct Scanning {
    pub scanner: Scanner,
    skip: Gitignore,
}

impl Scanning {
    /// Whether the source called `name` is no script, or one that `skip` names, such as a test.
    pub fn skips(&self, name: &str) -> bool {
        name != "stdin" && Language::from_path(name).is_none() || self.is_named_by_skip(name)
    }

    /// Whether `skip` names the source called `name`, or a folder above it.
    pub fn is_named_by_skip(&self, name: &str) -> bool {
        let parts = Path::new(name).ancestors().filter(|part| !part.as_os_str().is_empty());
        let is_named = |(part, level): (&Path, u32)| self.skip.matched(part, level > 0).is_ignore();
        parts.zip(0..).any(is_named)
    }
}

impl<'p> Settings<'p> {
    /// The settings of the domain called `name`, or else of the only one, or else of the top level.
    pub fn new(project: Option<&'p Project>, name: Option<&str>) -> Outcome<Self> {
        let domains = project.map_or(&[][..], Project::domains);
        let domain = match (name, domains) {
            (Some(name), _) => {
                Some(domains.iter().find(|domain| domain.name == name).ok_or_else(|| {
                    Located::usage(format!("no potkit.toml here has a domain called `{name}`"))
                })?)
            }
            (None, [only]) => Some(only),
            (None, _) => None,
        };
        let Config { source_locale, extract, inline, scan, .. } =
            project.map(|project| project.config.clone()).unwrap_or_default();
        let extract = domain.map_or(extract, |domain| domain.extract.clone());
        Ok(Self { project, domain, source_locale, extract, inline, scan })
    }

    /// The folder that the names of sources start from.
    pub fn root(&self) -> &'p Path {
        self.project.map_or(Path::new("."), |project| &project.root)
    }

    /// Applies `flags`. Any `paths`, which start at the working directory, replace `include`.
    pub fn select(&mut self, paths: &[String], flags: &SourceFlags) {
        flags.apply(&mut self.extract);
        let here = files::relative_to(Path::new("."), self.root());
        let from_root = |path: &String| match files::is_standard_stream(Path::new(path)) {
            true => path.clone(),
            false => here.join(path).to_string_lossy().into_owned(),
        };
        if !paths.is_empty() {
            self.extract.include = paths.iter().map(from_root).collect();
        }
    }

    pub fn sources(&self) -> Outcome<SourceSet> {
        SourceSet::new(self.root(), &self.extract).map_err(|bad| bad.locate(self.project))
    }

    pub fn charset(&self) -> Outcome<Option<Charset>> {
        self.extract.charset().map_err(|bad| bad.locate(self.project))
    }

    pub fn extract_options(&self) -> Outcome<potkit_extractor::Options> {
        self.extract.options(&self.source_locale).map_err(|bad| bad.locate(self.project))
    }

    /// The project's catalog for `locale`. The source locale needs none, and `default` has none.
    pub fn catalog_path(&self, locale: &str) -> Outcome<Option<PathBuf>> {
        let (Some(project), Some(domain)) = (self.project, self.domain) else {
            return match self.project {
                _ if locale == "default" => Ok(None),
                Some(_) => Err(Located::usage(
                    "the project has several domains: choose one with `--domain`",
                )),
                None => Err(Located::usage(
                    "a locale needs a potkit.toml: name the catalog with `--catalog`",
                )),
            };
        };
        if domain.locales.iter().any(|known| known == locale) {
            Ok(Some(project.catalog_path(domain, locale)))
        } else if locale == self.source_locale || locale == "default" {
            Ok(None)
        } else {
            let error = Diagnostic::error("usage", format!("the project has no locale `{locale}`"));
            Err(error.with_help(format!("it has: {}", domain.locales.join(", "))).into())
        }
    }

    /// An inliner for `catalog`, which must not be broken, or else for the source text. `locale`
    /// gives the plural rule if the catalog's header does not.
    pub fn inliner(&self, catalog: Option<&CatalogFile>, locale: Option<&str>) -> Outcome<Inliner> {
        let source_rule = Locale::parse(&self.source_locale).and_then(|l| l.plural_rule());
        let options = InlineOptions {
            extract: self.extract_options()?,
            source_rule: source_rule.unwrap_or_default(),
            locale: locale.map(str::to_owned),
            missing: self.inline.missing,
            include_fuzzy: self.inline.include_fuzzy,
            keep_runtime: self.inline.keep_runtime,
        };
        Inliner::new(catalog.map(|file| &file.catalog), options).map_err(|error| match catalog {
            Some(file) => Located::fatal_at(&file.path, file.catalog.source(), error),
            None => error.into(),
        })
    }

    /// The scanner, if text is to be wrapped at build time.
    pub fn wrapping(&self) -> Outcome<Option<Scanning>> {
        self.scan.wrap.then(|| self.scanning()).transpose()
    }

    pub fn scanning(&self) -> Outcome<Scanning> {
        let ScanConfig { skip, attributes, pattern, module, .. } = self.scan.clone();
        let bad = |what, value: &str, reason: &dyn std::fmt::Display| {
            BadValue::new(what, value, reason).locate(self.project)
        };
        let extract = self.extract_options()?;
        if !Ttag::new(extract.ttag.clone()).is_module(&module) {
            return Err(bad("module", &module, &"it must be ttag, or one of `ttag-modules`"));
        }
        let parsed = (!pattern.is_empty()).then(|| pattern.parse()).transpose();
        let pattern = parsed.map_err(|error| bad("regular expression", &pattern, &error))?;
        let mut skipped = GitignoreBuilder::new("");
        for line in &skip {
            skipped.add_line(None, line).map_err(|error| bad("pattern", line, &error))?;
        }
        let skip = skipped.build().map_err(|error| bad("pattern", &skip.join(", "), &error))?;
        Ok(Scanning {
            scanner: Scanner::new(ScanOptions { extract, attributes, pattern, module }),
            skip,
        })
    }
}
