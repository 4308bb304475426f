//! Turns catalogs into the files that the `[[compile]]` tables ask for. Nothing here writes.
//!
//! Make a [`Plan`] for each domain, [`compile`](Plan::compile) each locale and each of the
//! [`pseudo_catalogs`](Plan::pseudo_catalogs), and pass all files to [`ensure_distinct`].

mod fallback;
mod fingerprint;
mod naming;
mod parts;
mod target;

use std::path::{Path, PathBuf};

use potkit_compiler::{LocaleCatalog, PseudoOptions, pseudo_catalog};
use potkit_po_model::{Catalog, Diagnostic};
use rustc_hash::FxHashSet;

use crate::config::Domain;
use crate::config::compile::CompileConfig;
use crate::diagnostic::Outcome;
use crate::files;
use crate::project::Project;
pub use naming::{default_extension, domain_in_file_name, locale_of};
pub use target::Target;

#[derive(Debug)]
pub struct OutputFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// What one catalog compiles to.
#[derive(Debug, Default)]
pub struct Compiled {
    /// An output that has an error is not among them.
    pub files: Vec<OutputFile>,
    /// Their spans point into the text of the catalog.
    pub diagnostics: Vec<Diagnostic>,
}

/// The `[[compile]]` tables of one domain, checked.
pub struct Plan<'p> {
    project: &'p Project,
    domain: &'p Domain,
    targets: Vec<Target>,
}

impl<'p> Plan<'p> {
    pub fn new(project: &'p Project, domain: &'p Domain) -> Outcome<Self> {
        Self::with_tables(project, domain, &domain.compile, &project.root)
    }

    /// Like [`new`](Self::new) with other tables, whose outputs are relative to `root`.
    pub fn with_tables(
        project: &'p Project,
        domain: &'p Domain,
        tables: &[CompileConfig],
        root: &Path,
    ) -> Outcome<Self> {
        for name in project.config.pseudo.locales.keys() {
            files::path_component("locale", name).map_err(|error| project.error_at(name, error))?;
            if domain.locales.contains(name) {
                let description = format!("{name} is a pseudo-locale, and has no catalog");
                let error = Diagnostic::error("invalid-config", description)
                    .with_help("remove it from `locales`; `[pseudo]` alone gets it compiled");
                return Err(project.error_at(name, error));
            }
        }
        let target = |table: &CompileConfig| {
            let mut table = table.clone();
            if table.output.is_empty() {
                table.output = naming::beside_catalog(&domain.merge.catalog, &table);
            }
            let catalog = Path::new(&domain.merge.catalog);
            fallback::validate(&table, &domain.locales)
                .and_then(|()| {
                    let named =
                        domain_in_file_name(catalog, "{locale}").filter(|name| !name.contains('{'));
                    Target::new(table, root, &project.config.source_locale, &domain.name, named)
                })
                .map_err(|error| project.error_at(&error.value, error.diagnostic))
        };
        Ok(Self { project, domain, targets: tables.iter().map(target).collect::<Outcome<_>>()? })
    }

    /// The locales whose catalogs [`compile`](Self::compile) needs besides that of `locale`.
    pub fn fallbacks(&self, locale: &str) -> Vec<&'p str> {
        let chains: Vec<_> =
            self.targets.iter().flat_map(|target| self.chain(target, locale)).collect();
        self.domain
            .locales
            .iter()
            .map(String::as_str)
            .filter(|name| chains.contains(name))
            .collect()
    }

    /// The pseudo-locales of the project. Diagnostics about their catalogs point into `template`.
    pub fn pseudo_catalogs(&self, template: &Catalog) -> Vec<(&'p str, Catalog)> {
        let config = &self.project.config;
        let catalogs = config.pseudo.locales.iter().map(|(locale, &style)| {
            let source_locale = config.source_locale.clone();
            let options =
                PseudoOptions { style, expansion: config.pseudo.expansion, source_locale };
            (locale.as_str(), pseudo_catalog(template, locale, &options))
        });
        catalogs.collect()
    }

    /// The files of `locale`. An output is left out, with an error, if `catalog_of` lacks one of its
    /// fallbacks: it would lose translations.
    pub fn compile<'c>(
        &self,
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
                    target.compile(LocaleCatalog { locale, catalog }, &fallbacks, &mut compiled)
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

    fn chain(&self, target: &Target, locale: &str) -> Vec<&'p str> {
        fallback::chain(&target.config, &self.domain.locales, locale)
    }
}

/// An error of a table, and the string in it that is to blame.
pub struct ConfigError {
    pub value: String,
    pub diagnostic: Diagnostic,
}

impl ConfigError {
    fn new(value: &str, description: String, help: &str) -> Box<Self> {
        Self::about(value, Diagnostic::error("invalid-config", description).with_help(help))
    }

    fn about(value: &str, diagnostic: Diagnostic) -> Box<Self> {
        Box::new(Self { value: value.to_owned(), diagnostic })
    }
}

/// The templates, catalogs and configuration of `project`, which no output may replace.
pub fn inputs_of(project: &Project) -> Vec<PathBuf> {
    let mut inputs = vec![project.config_path()];
    for domain in project.domains() {
        inputs.push(project.template_path(domain));
        inputs.extend(domain.locales.iter().map(|locale| project.catalog_path(domain, locale)));
    }
    inputs
}

/// Refuses `outputs` if two of them, or one and one of `inputs`, have the same path.
pub fn ensure_distinct<'f>(
    outputs: impl IntoIterator<Item = &'f OutputFile>,
    inputs: &[PathBuf],
) -> Outcome {
    let on_disk = inputs.iter().filter(|path| !files::is_standard_stream(path));
    let inputs: FxHashSet<_> = on_disk.map(|path| files::absolute(path)).collect();
    let mut taken = FxHashSet::default();
    for OutputFile { path, .. } in outputs {
        let shown = || match files::is_standard_stream(path) {
            true => "standard output".to_owned(),
            false => files::display(path),
        };
        let absolute = files::absolute(path);
        let (description, help) = if inputs.contains(&absolute) {
            (format!("an output would replace {}", shown()), "choose another output")
        } else if !taken.insert(absolute) {
            let help = "put `{locale}` and `{domain}` in the output's path, or use `--out-dir`";
            (format!("two outputs would be written to {}", shown()), help)
        } else {
            continue;
        };
        return Err(Diagnostic::error("output-collision", description).with_help(help).into());
    }
    Ok(())
}
