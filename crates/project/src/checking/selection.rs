//! The catalogs that `check` and `stats` read: those named, or else those of the project.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use potkit_po_model::{Catalog, Diagnostic};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::config::Domain;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile, catalogs_under, has_extension};
use crate::locales;
use crate::project::Project;
use crate::report::Diagnostics;

/// Which catalogs to read. By default, all of the project's.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Catalogs {
    /// Catalogs, or folders to search for them. They follow the project's settings if there is one.
    pub paths: Vec<PathBuf>,
    /// The template to compare them with, instead of the project's.
    pub template: Option<PathBuf>,
    /// The domains whose catalogs to read; if there are none, all.
    pub domains: Vec<String>,
}

/// One file to read.
#[derive(Debug, Clone)]
pub struct Selected<'a> {
    pub path: PathBuf,
    pub is_template: bool,
    /// Whether the user named it, so that it has to exist.
    pub is_named: bool,
    /// What the project uses it for.
    pub domain: Option<&'a Domain>,
    pub locale: Option<&'a str>,
    template: Option<PathBuf>,
}

pub struct Selection<'a> {
    pub files: Vec<Selected<'a>>,
    /// Those that exist and have no errors.
    templates: BTreeMap<PathBuf, Catalog>,
}

impl Catalogs {
    pub(crate) fn select<'a>(
        &self,
        project: Option<&'a Project>,
        diagnostics: &mut Diagnostics,
    ) -> Result<Selection<'a>> {
        files::one_standard_input(self.paths.iter().chain(&self.template))?;
        let mut selected = match project {
            Some(project) => project_files(project, &project.domains_named(&self.domains)?),
            None if self.paths.is_empty() || !self.domains.is_empty() => {
                return Err(Project::missing());
            }
            None => Vec::new(),
        };
        if !self.paths.is_empty() {
            selected = named_files(&self.paths, &selected)?;
        }
        let mut templates = BTreeMap::new();
        if let Some(path) = &self.template {
            let mut template = CatalogFile::read(path)?;
            if let Some(error) = template.diagnostics.drain(..).find(Located::is_error) {
                return Err(Error::from(error));
            }
            templates.insert(path.clone(), template.catalog);
            selected.iter_mut().for_each(|file| file.template = Some(path.clone()));
        } else {
            let paths: BTreeSet<_> = selected.iter().filter_map(|f| f.template.as_ref()).collect();
            for path in paths {
                match CatalogFile::read_if_present(path)? {
                    Some(file) if file.is_broken() => diagnostics.report([unusable_template(path)]),
                    found => templates.extend(found.map(|file| (file.path, file.catalog))),
                }
            }
        }
        Ok(Selection { files: selected, templates })
    }
}

impl Selection<'_> {
    pub fn template_of(&self, file: &Selected<'_>) -> Option<&Catalog> {
        self.templates.get(file.template.as_ref()?)
    }
}

impl Selected<'_> {
    /// The content; none for a file of the project that has not been created yet.
    pub fn read(&self) -> Result<Option<Vec<u8>>> {
        if self.is_named {
            files::read_bytes(&self.path).map(Some)
        } else {
            files::read_if_present(&self.path)
        }
    }

    /// The locale that the project gives the file, or else that its path and header tell.
    pub fn locale_of<'s>(&'s self, catalog: &'s Catalog) -> Option<&'s str> {
        self.locale.or_else(|| locales::of_file(&self.path, Some(catalog)))
    }
}

fn unusable_template(path: &Path) -> Located {
    let description = "the template has errors, so the catalogs are not compared with it";
    let error = Diagnostic::warning("broken-template", description);
    Located::in_file(path, error.with_help("run `potkit extract` to write it again"))
}

fn project_files<'a>(project: &Project, domains: &[&'a Domain]) -> Vec<Selected<'a>> {
    let mut selected = Vec::new();
    for &domain in domains {
        let path = project.template_path(domain);
        let template = Selected {
            path: path.clone(),
            is_template: true,
            is_named: false,
            domain: Some(domain),
            locale: None,
            template: None,
        };
        selected.push(template.clone());
        selected.extend(domain.locales.iter().map(|locale| Selected {
            path: project.catalog_path(domain, locale),
            is_template: false,
            locale: Some(locale),
            template: Some(path.clone()),
            ..template.clone()
        }));
    }
    selected
}

fn named_files<'a>(paths: &[PathBuf], of_project: &[Selected<'a>]) -> Result<Vec<Selected<'a>>> {
    let known: FxHashMap<_, _> = of_project.iter().map(|f| (files::absolute(&f.path), f)).collect();
    let mut found = Vec::new();
    for path in paths {
        found.extend(if path.is_dir() {
            catalogs_under(path, &["po", "pot"])?
        } else {
            vec![path.clone()]
        });
    }
    let mut seen = FxHashSet::default();
    found.retain(|path| seen.insert(files::absolute(path)));
    let selected = found.into_iter().map(|path| match known.get(&files::absolute(&path)) {
        Some(&file) => Selected { path, is_named: true, ..file.clone() },
        None => Selected {
            is_template: has_extension(&path, "pot"),
            path,
            is_named: true,
            domain: None,
            locale: None,
            template: None,
        },
    });
    Ok(selected.collect())
}
