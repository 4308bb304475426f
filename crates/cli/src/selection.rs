//! The catalogs that `check` and `stats` read: those named, or else those of the project.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use potkit_po_model::{Catalog, Diagnostic};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::config::Domain;
use crate::diagnostic::{Located, Outcome};
use crate::files::{self, CatalogFile};
use crate::locales::is_known_locale;
use crate::project::Project;
use crate::session::Session;

#[derive(Debug, clap::Args)]
pub struct SelectionArgs {
    /// Catalogs, or folders to search for them; `-` is standard input [default: the project's]
    #[arg(value_name = "PO")]
    paths: Vec<PathBuf>,
    /// The template to compare the catalogs with [default: that of the project]
    #[arg(short, long, value_name = "POT")]
    template: Option<PathBuf>,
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

impl SelectionArgs {
    /// Named files need no project, but they follow its settings if there is one.
    pub fn project(&self) -> Outcome<Option<Project>> {
        if self.paths.is_empty() { Project::open().map(Some) } else { Project::find() }
    }

    pub fn select<'a>(
        &self,
        project: Option<&'a Project>,
        session: &mut Session,
    ) -> Outcome<Selection<'a>> {
        let inputs = self.paths.iter().chain(&self.template);
        if inputs.filter(|path| files::is_standard_stream(path)).count() > 1 {
            return Err(Located::usage("only one file can come from standard input"));
        }
        let mut selected = project.map(project_files).unwrap_or_default();
        if !self.paths.is_empty() {
            selected = named_files(&self.paths, &selected)?;
        }
        let mut templates = BTreeMap::new();
        if let Some(path) = &self.template {
            let mut template = CatalogFile::read(path)?;
            if let Some(error) = template.diagnostics.drain(..).find(Located::is_error) {
                return Err(Box::new(error));
            }
            templates.insert(path.clone(), template.catalog);
            selected.iter_mut().for_each(|file| file.template = Some(path.clone()));
        } else {
            let paths: BTreeSet<_> = selected.iter().filter_map(|f| f.template.as_ref()).collect();
            for path in paths {
                match CatalogFile::read_if_present(path)? {
                    Some(file) if file.is_broken() => session.report([unusable_template(path)]),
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
    pub fn read(&self) -> Outcome<Option<Vec<u8>>> {
        if self.is_named {
            files::read_bytes(&self.path).map(Some)
        } else {
            files::read_if_present(&self.path)
        }
    }

    /// The locale by the project, or else by the header, or else by the path.
    pub fn locale_of<'s>(&'s self, catalog: &'s Catalog) -> Option<&'s str> {
        // As in `de.po`, `de/messages.po` and `de/LC_MESSAGES/messages.po`.
        let folders = self.path.ancestors().skip(1).filter_map(Path::file_name);
        let folder = folders.into_iter().find(|name| *name != "LC_MESSAGES");
        let mut names = self.path.file_stem().into_iter().chain(folder).filter_map(|n| n.to_str());
        let is_locale = |name: &&str| is_known_locale(name);
        self.locale.or_else(|| catalog.header().language()).or_else(|| names.find(is_locale))
    }
}

fn unusable_template(path: &Path) -> Located {
    let description = "the template has errors, so the catalogs are not compared with it";
    let error = Diagnostic::warning("broken-template", description);
    Located::in_file(path, error.with_help("run `potkit extract` to write it again"))
}

fn project_files(project: &Project) -> Vec<Selected<'_>> {
    let mut selected = Vec::new();
    for domain in project.domains() {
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

fn named_files<'a>(paths: &[PathBuf], of_project: &[Selected<'a>]) -> Outcome<Vec<Selected<'a>>> {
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

/// Ignore files play no part: catalogs that come from a platform are often kept out of git.
pub fn catalogs_under(folder: &Path, extensions: &[&str]) -> Outcome<Vec<PathBuf>> {
    let mut walk = ignore::WalkBuilder::new(folder);
    walk.standard_filters(false).hidden(true).sort_by_file_name(Ord::cmp);
    let mut found = Vec::new();
    for entry in walk.filter_entry(|entry| entry.file_name() != "node_modules").build() {
        let entry = entry.map_err(|e| Located::io("read", folder, &std::io::Error::other(e)))?;
        let path = entry.into_path();
        if extensions.iter().any(|extension| has_extension(&path, extension)) && !path.is_dir() {
            found.push(path);
        }
    }
    if found.is_empty() {
        let description = format!("this folder holds no .{} file", extensions.join(" or ."));
        return Err(Box::new(Located::in_file(
            folder,
            Diagnostic::error("no-catalogs", description),
        )));
    }
    Ok(found)
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
