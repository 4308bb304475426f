//! The project that `potkit.toml` describes, and where its files are.

use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;
use potkit_po_model::encoding::UnicodeForm;
use rustc_hash::FxHashSet;

use crate::config::{self, Config, Domain};
use crate::diagnostic::{Located, Outcome};
use crate::files::{self, Written};

#[derive(Debug)]
pub struct Project {
    /// The folder of `potkit.toml`, relative to the working directory; `.` if it is that.
    pub root: PathBuf,
    pub config: Config,
    text: String,
}

impl Project {
    /// The project in the working directory or above it.
    pub fn open() -> Outcome<Self> {
        Self::find()?.ok_or_else(|| {
            Diagnostic::error("no-project", "there is no potkit.toml here or in a folder above")
                .with_help("run `potkit init`, or name the files to work on")
                .into()
        })
    }

    /// Like [`open`](Self::open), for commands that also work without a project.
    pub fn find() -> Outcome<Option<Self>> {
        let here = Path::new(".");
        let start = std::env::current_dir().map_err(|error| Located::io("find", here, &error))?;
        let found = start.ancestors().position(|folder| folder.join(config::FILE_NAME).exists());
        let root =
            |levels| if levels == 0 { here.into() } else { vec![".."; levels].iter().collect() };
        found.map(|levels| Self::load(root(levels))).transpose()
    }

    pub fn load(root: PathBuf) -> Outcome<Self> {
        let text = files::read_text(&root.join(config::FILE_NAME))?;
        Self::from_text(root, text)
    }

    pub fn from_text(root: PathBuf, text: String) -> Outcome<Self> {
        let config = config::parse(&text)
            .map_err(|error| Located::fatal_at(&root.join(config::FILE_NAME), &text, error))?;
        let project = Self { root, config, text };
        project.validate()?;
        Ok(project)
    }

    pub fn domains(&self) -> &[Domain] {
        &self.config.domains
    }

    /// The domains called `names`, or all if there are no names.
    pub fn domains_named(&self, names: &[String]) -> Outcome<Vec<&Domain>> {
        let known: Vec<&str> = self.domains().iter().map(|domain| domain.name.as_str()).collect();
        if let Some(unknown) = names.iter().find(|name| !known.contains(&name.as_str())) {
            let known = known.join(", ");
            return Err(Located::usage(format!("there is no domain `{unknown}`, only {known}")));
        }
        Ok(self
            .domains()
            .iter()
            .filter(|domain| names.is_empty() || names.contains(&domain.name))
            .collect())
    }

    /// The text of `potkit.toml`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Writes `potkit.toml`, in the encoding that it has if it exists.
    pub fn save(&self) -> Outcome<Written> {
        let path = self.config_path();
        let old = files::read_if_present(&path)?;
        let form = UnicodeForm::detect(old.as_deref().unwrap_or_default());
        files::replace(&path, old.as_deref(), &form.encode(self.text.clone()))
    }

    /// Whether `potkit.toml` still says what was read.
    pub fn is_as_on_disk(&self) -> bool {
        files::read_text(&self.config_path()).is_ok_and(|text| text == self.text)
    }

    pub fn config_path(&self) -> PathBuf {
        self.root.join(config::FILE_NAME)
    }

    pub fn template_path(&self, domain: &Domain) -> PathBuf {
        self.path(&domain.extract.template, domain, &self.config.source_locale)
    }

    pub fn catalog_path(&self, domain: &Domain, locale: &str) -> PathBuf {
        self.path(&domain.merge.catalog, domain, locale)
    }

    /// A configured path with `{domain}` and `{locale}` filled in.
    pub fn path(&self, pattern: &str, domain: &Domain, locale: &str) -> PathBuf {
        let filled = pattern.replace("{domain}", &domain.name).replace("{locale}", locale);
        files::normalize(&self.root.join(filled))
    }

    /// Places an error of the configuration at the string `value`.
    pub fn error_at(&self, value: &str, error: Diagnostic) -> Box<Located> {
        let span = config::span_of_value(&self.text, value);
        Located::fatal_at(&self.config_path(), &self.text, error.at(span))
    }

    fn validate(&self) -> Outcome {
        let name_is_safe = |what, name: &str| {
            files::path_component(what, name).map(drop).map_err(|error| self.error_at(name, error))
        };
        name_is_safe("locale", &self.config.source_locale)?;
        let mut taken = FxHashSet::default();
        let mut claim = |pattern: &str, domain: &Domain, locale: &str| {
            let path = self.path(pattern, domain, locale);
            if taken.insert(path.clone()) {
                return Ok(());
            }
            let description = format!("two things would be written to {}", files::display(&path));
            let help = "list each locale once, and put `{locale}` or `{domain}` in the path";
            Err(self.error_at(
                pattern,
                Diagnostic::error("invalid-config", description).with_help(help),
            ))
        };
        for domain in self.domains() {
            name_is_safe("domain", &domain.name)?;
            claim(&domain.extract.template, domain, &self.config.source_locale)?;
            for locale in &domain.locales {
                name_is_safe("locale", locale)?;
                claim(&domain.merge.catalog, domain, locale)?;
            }
        }
        Ok(())
    }
}
