//! The files that the `[[compile]]` tables of one domain ask for. Nothing here writes.

use std::path::{Path, PathBuf};

use potkit_compiler::LocaleCatalog;
use potkit_po_model::{Catalog, Diagnostic};

use super::i18next::Keyed;
use super::naming::{self, domain_in_file_name};
use super::replacing::Sources;
use super::target::{Compiled, Target};
use super::{fallback, lingui};
use crate::config::compile::CompileConfig;
use crate::config::pseudo::PseudoConfig;
use crate::config::{BadValue, Domain};
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{self, Write};
use crate::project::Project;
use crate::runtimes::Runtimes;

/// The `[[compile]]` tables of one domain, checked.
pub struct Outputs {
    locales: Vec<String>,
    /// The path of each locale's catalog.
    catalogs: Vec<PathBuf>,
    pseudo: PseudoConfig,
    pub(super) source_locale: String,
    pub(super) targets: Vec<Target>,
    pub(super) runtimes: Runtimes,
}

impl Outputs {
    pub fn new(project: &Project, domain: &Domain) -> Result<Self> {
        Self::with_tables(project, domain, &domain.compile, &project.root)
    }

    /// Like [`new`](Self::new) with other tables, whose outputs are relative to `root`.
    pub fn with_tables(
        project: &Project,
        domain: &Domain,
        tables: &[CompileConfig],
        root: &Path,
    ) -> Result<Self> {
        let refuse = |name: &str, error| project.error_at(BadValue::new("locales", name, error));
        for name in project.config.pseudo.locales.keys() {
            files::path_component("locale", name).map_err(|error| refuse(name, error))?;
            if domain.locales.contains(name) {
                let description = format!("{name} is a pseudo-locale, and has no catalog");
                let error = Diagnostic::error("invalid-config", description)
                    .with_help("remove it from `locales`; `[pseudo]` alone gets it compiled");
                return Err(refuse(name, error));
            }
        }
        let target = |table: &CompileConfig| {
            let mut table = table.clone();
            table.lingui = domain.merge.lingui.map(|options| options.conventions());
            if table.output.is_empty() {
                table.output = naming::beside_catalog(&domain.merge.catalog, &table);
            }
            let catalog = Path::new(&domain.merge.catalog);
            fallback::validate(&table, &domain.locales)
                .and_then(|()| {
                    let named =
                        domain_in_file_name(catalog, "{locale}").filter(|name| !name.contains('{'));
                    let source_locale = &project.config.source_locale;
                    let mut target = Target::new(table, root, source_locale, &domain.name, named)?;
                    target.i18next = Keyed::new(&target.config, &domain.extract, source_locale);
                    Ok(target)
                })
                .map_err(|error| project.error_at(error))
        };
        Ok(Self {
            locales: domain.locales.clone(),
            catalogs: domain
                .locales
                .iter()
                .map(|locale| project.catalog_path(domain, locale))
                .collect(),
            pseudo: project.config.pseudo.clone(),
            source_locale: project.config.source_locale.clone(),
            runtimes: Runtimes::of_tables(&project.config, tables),
            targets: tables.iter().map(target).collect::<Result<_>>()?,
        })
    }

    /// The locales whose catalogs [`compile`](Self::compile) needs besides that of `locale`.
    pub fn fallbacks(&self, locale: &str) -> Vec<&str> {
        let chains: Vec<_> =
            self.targets.iter().flat_map(|target| self.chain(target, locale)).collect();
        self.locales.iter().map(String::as_str).filter(|name| chains.contains(name)).collect()
    }

    /// The pseudo-locales of the project. Diagnostics about their catalogs point into `template`.
    pub fn pseudo_catalogs(&self, template: &Catalog) -> Vec<(&str, Catalog)> {
        let locales = self.pseudo.locales.keys().map(String::as_str);
        locales
            .filter_map(|locale| {
                Some((locale, self.pseudo.catalog(template, locale, &self.source_locale)?))
            })
            .collect()
    }

    /// The files of `locale`. An output is left out, with an error, if `catalog_of` lacks one of its
    /// fallbacks: it would lose translations.
    pub fn compile<'c>(
        &self,
        locale: &str,
        catalog: &Catalog,
        catalog_of: impl Fn(&str) -> Option<&'c Catalog>,
    ) -> Compiled {
        let mut compiled = self.compile_over(&[], locale, catalog, catalog_of);
        self.check(LocaleCatalog { locale, catalog }, &mut compiled);
        compiled
    }

    /// Adds the checker's warnings about what ships in `compiled`.
    pub fn check(&self, own: LocaleCatalog<'_>, compiled: &mut Compiled) {
        if !compiled.files.is_empty() && !self.pseudo.locales.contains_key(own.locale) {
            compiled.add_warnings(self.runtimes.warnings(own));
        }
    }

    /// Like [`compile`](Self::compile) without the [`check`](Self::check), given the
    /// [`Sources::earlier_outputs`].
    pub fn compile_over<'c>(
        &self,
        earlier_outputs: &[u64],
        locale: &str,
        catalog: &Catalog,
        catalog_of: impl Fn(&str) -> Option<&'c Catalog>,
    ) -> Compiled {
        let mut compiled = Compiled::default();
        for target in &self.targets {
            let load = |locale| {
                catalog_of(locale).map(|catalog| LocaleCatalog { locale, catalog }).ok_or(locale)
            };
            match self.chain(target, locale).into_iter().map(load).collect::<Result<Vec<_>, _>>() {
                Ok(fallbacks) => {
                    let index = self.locales.iter().position(|known| known == locale);
                    let path = index.map(|index| self.catalogs[index].as_path());
                    let own = LocaleCatalog { locale, catalog };
                    let sources = Sources { own, fallbacks: &fallbacks, path, earlier_outputs };
                    target.compile(sources, &mut compiled)
                }
                Err(missing) => {
                    let description =
                        format!("{locale} is not compiled, since it falls back to {missing}");
                    let help = format!("mend the catalog of {missing}");
                    compiled
                        .diagnostics
                        .push(Diagnostic::error("missing-fallback", description).with_help(help));
                }
            }
        }
        compiled
    }

    pub fn is_split(&self) -> bool {
        self.targets.iter().any(Target::is_split)
    }

    /// Lets split outputs place messages by the references of `template`, which a catalog may
    /// lack. Returns the warnings about parts that do not fit the sources.
    pub fn follow(&mut self, project: &Project, template: &Catalog) -> Vec<Located> {
        let parts = self.targets.iter_mut().filter_map(|target| target.parts.as_mut());
        let warnings = parts.flat_map(|parts| parts.follow(template, &project.root));
        warnings.flat_map(|warning| project.error_at(warning)).collect()
    }

    /// Joins what [`compile`](Self::compile) gave for the outputs that have all locales in one file.
    pub fn gather(&self, files: &mut Vec<Write>) {
        self.targets.iter().for_each(|target| target.gather(files));
    }

    fn chain(&self, target: &Target, locale: &str) -> Vec<&str> {
        match target.lingui {
            Some(_) => lingui::chain(&target.config, &self.locales, locale, &self.source_locale),
            None => fallback::chain(&target.config, &self.locales, locale),
        }
    }
}
