//! The project that `potkit.toml` describes, and where its files are.

use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;
use potkit_po_model::encoding::UnicodeForm;
use rustc_hash::FxHashMap;

use crate::config::merge::Retire;
use crate::config::{self, BadValue, Config, Domain};
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, Guard, Write};
use crate::locales;

/// A folder with a `potkit.toml`.
#[derive(Debug, Clone)]
pub struct Project {
    pub(crate) root: PathBuf,
    pub(crate) config: Config,
    text: String,
}

impl Project {
    /// The project in `folder`, or else in the nearest folder above it.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        Self::find(folder)?.ok_or_else(Self::missing)
    }

    /// Like [`open`](Self::open), for operations that also work without a project.
    pub fn find(folder: impl AsRef<Path>) -> Result<Option<Self>> {
        let mut roots = Self::possible_roots(folder.as_ref());
        roots.find(|root| root.join(config::FILE_NAME).exists()).map(Self::load).transpose()
    }

    /// `folder` and each folder above it, relative if it is.
    pub fn possible_roots(folder: &Path) -> impl Iterator<Item = PathBuf> {
        let levels = files::absolute(folder).ancestors().count();
        let above = |root: &PathBuf| Some(files::normalize(&root.join("..")));
        let roots = std::iter::successors(Some(folder.to_owned()), above).take(levels);
        roots.map(|root| if root.as_os_str().is_empty() { ".".into() } else { root })
    }

    /// The error for an operation that needs a project where there is none.
    pub(crate) fn missing() -> Error {
        Diagnostic::error("no-project", "there is no potkit.toml here or in a folder above")
            .with_help("run `potkit init`, or name the files to work on")
            .into()
    }

    pub(crate) fn load(root: PathBuf) -> Result<Self> {
        let text = files::read_text(&root.join(config::FILE_NAME))?;
        Self::from_text(root, text)
    }

    /// The project in `root` as if its `potkit.toml` held `text`.
    pub fn from_text(root: PathBuf, text: String) -> Result<Self> {
        let mut config = config::parse(&text)
            .map_err(|error| Error::at(&root.join(config::FILE_NAME), &text, error))?;
        crate::lingui::complete(&mut config, &root);
        let project = Self { root, config, text };
        project.validate().map_err(|bad| project.error_at(bad))?;
        Ok(project)
    }

    /// The folder of `potkit.toml`.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// What `potkit.toml` says.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Every domain, with the keys that it inherits. There is at least one.
    pub fn domains(&self) -> &[Domain] {
        &self.config.domains
    }

    /// The domains called `names`, or all if there are no names.
    pub fn domains_named(&self, names: &[impl AsRef<str>]) -> Result<Vec<&Domain>> {
        names.iter().try_for_each(|name| self.domain(Some(name.as_ref())).map(drop))?;
        let is_named = |domain: &Domain| names.iter().any(|name| name.as_ref() == domain.name);
        Ok(self.domains().iter().filter(|domain| names.is_empty() || is_named(domain)).collect())
    }

    /// The domain called `name`, or without a name the only one.
    pub fn domain(&self, name: Option<&str>) -> Result<&Domain> {
        let found = match (name, self.domains()) {
            (None, [only]) => Some(only),
            (_, domains) => domains.iter().find(|domain| Some(domain.name.as_str()) == name),
        };
        found.ok_or_else(|| {
            let known: Vec<&str> = self.domains().iter().map(|it| it.name.as_str()).collect();
            let known = known.join(", ");
            Error::usage(match name {
                Some(name) => format!("there is no domain `{name}`, only {known}"),
                None => format!(
                    "the project has several domains: choose one of {known} with `--domain`"
                ),
            })
        })
    }

    /// The text of `potkit.toml`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The write of `potkit.toml`, in the encoding that it has if it exists.
    pub(crate) fn config_write(&self) -> Result<Write> {
        let path = self.config_path();
        let old = files::read_if_present(&path)?;
        let form = UnicodeForm::detect(old.as_deref().unwrap_or_default());
        Ok(Write::edit(path, old, form.encode(self.text.clone())))
    }

    /// Whether `potkit.toml` still says what was read.
    pub(crate) fn is_as_on_disk(&self) -> bool {
        files::read_text(&self.config_path()).is_ok_and(|text| text == self.text)
    }

    /// The path of `potkit.toml`.
    pub fn config_path(&self) -> PathBuf {
        self.root.join(config::FILE_NAME)
    }

    /// The path of the template of `domain`.
    pub fn template_path(&self, domain: &Domain) -> PathBuf {
        self.path(&domain.extract.template, domain, &self.config.source_locale)
    }

    /// The path of the template that `domain` shares with other extractors, if it has one.
    pub fn shared_template_path(&self, domain: &Domain) -> Option<PathBuf> {
        let pattern = domain.merge.shared_template.as_ref()?;
        Some(self.path(pattern, domain, &self.config.source_locale))
    }

    /// The path of the catalog of `locale` in `domain`. Where there is none, a catalog that spells
    /// the locale in another way serves: `pt_BR.po` for `pt-BR`.
    pub fn catalog_path(&self, domain: &Domain, locale: &str) -> PathBuf {
        let path = |locale: &str| self.path(&domain.merge.catalog, domain, locale);
        let others = locales::other_spellings(locale).filter(|it| !domain.locales.contains(it));
        let mut others = others.map(|other| path(&other)).peekable();
        let own = path(locale);
        match others.peek().is_some() && !own.exists() {
            true => others.find(|other| other.exists()).unwrap_or(own),
            false => own,
        }
    }

    /// A configured path with `{domain}` and `{locale}` filled in.
    pub(crate) fn path(&self, pattern: &str, domain: &Domain, locale: &str) -> PathBuf {
        let filled = pattern.replace("{domain}", &domain.name).replace("{locale}", locale);
        files::normalize(&self.root.join(filled))
    }

    /// Every catalog, with its domain and locale.
    pub fn catalogs(&self) -> impl Iterator<Item = (&Domain, &str, PathBuf)> {
        self.domains().iter().flat_map(move |domain| {
            let locales = domain.locales.iter().map(String::as_str);
            locales.map(move |locale| (domain, locale, self.catalog_path(domain, locale)))
        })
    }

    /// The domain and the locale whose catalog is the file at `path`, under any name.
    pub fn place_of(&self, path: &Path) -> Option<(&Domain, &str)> {
        let by = |identity: fn(&Path) -> PathBuf| {
            let wanted = identity(path);
            self.catalogs().find(|(.., path)| identity(path) == wanted)
        };
        // By name first, since the catalog of one locale may be a link to that of another.
        by(files::absolute)
            .or_else(|| by(files::resolve))
            .map(|(domain, locale, _)| (domain, locale))
    }

    /// A guard that keeps generated files off the configuration, the templates and the catalogs.
    pub(crate) fn guard(&self) -> Guard {
        Guard::default()
            .protecting_templates(self.domains().iter().map(|domain| self.template_path(domain)))
            .protecting(
                self.domains().iter().filter_map(|domain| self.shared_template_path(domain)),
            )
            .protecting(self.catalogs().map(|(.., path)| path).chain([self.config_path()]))
    }

    /// Places `bad` in `potkit.toml`.
    pub(crate) fn error_at(&self, bad: BadValue) -> Error {
        let span = bad.span_in(&self.text);
        Error::at(&self.config_path(), &self.text, bad.diagnostic.at(span))
    }

    /// Places `bad` in `potkit.toml` if it is written there. If not, an option gave it.
    pub(crate) fn blame(project: Option<&Self>, bad: BadValue) -> Error {
        match project.filter(|project| bad.span_in(&project.text).is_some()) {
            Some(project) => project.error_at(bad),
            None => Located { code: "usage", ..(*bad.diagnostic).into() }.into(),
        }
    }

    fn validate(&self) -> Result<(), BadValue> {
        let name_is_safe = |key, what, name: &str| {
            files::path_component(what, name)
                .map(drop)
                .map_err(|error| BadValue::new(key, name, error))
        };
        let source = &self.config.source_locale;
        locales::validate(source).map_err(|error| BadValue::new("source-locale", source, error))?;
        let mut taken = FxHashMap::default();
        let mut claim = |key: &'static str, pattern: &str, domain: &Domain, locale: &str| {
            let path = self.path(pattern, domain, locale);
            let owner = (key, domain.name.clone(), path.clone());
            match taken.insert(files::resolve(&path), owner) {
                None => Ok(()),
                // Within a domain, one locale may be a link to another.
                Some((other_key, other_domain, other_path))
                    if (other_key, &other_domain) == (key, &domain.name) && other_path != path =>
                {
                    Ok(())
                }
                Some(_) => {
                    let description =
                        format!("two things would be written to {}", files::display(&path));
                    let help =
                        "list each locale once, and put `{locale}` or `{domain}` in the path";
                    Err(BadValue::described(key, pattern, description, help))
                }
            }
        };
        for domain in self.domains() {
            name_is_safe("name", "domain", &domain.name)?;
            claim("template", &domain.extract.template, domain, source)?;
            if let Some(shared) = &domain.merge.shared_template {
                if domain.merge.retire != Retire::Own {
                    let description =
                        "a shared template would lose the messages of other code".into();
                    return Err(BadValue::described(
                        "shared-template",
                        shared,
                        description,
                        "set `retire = \"own\"`",
                    ));
                }
                claim("shared-template", shared, domain, source)?;
            }
            for locale in &domain.locales {
                name_is_safe("locales", "locale", locale)?;
                claim("catalog", &domain.merge.catalog, domain, locale)?;
            }
        }
        Ok(())
    }
}
