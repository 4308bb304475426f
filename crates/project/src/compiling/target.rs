//! One `[[compile]]` table: its options, and the paths of its files.

use std::path::{Path, PathBuf};

use potkit_compiler::{LocaleCatalog, Options, Selection};
use potkit_po_model::i18next::Layout;
use potkit_po_model::{Catalog, Diagnostic};
use rustc_hash::FxHashSet;

use super::i18next::Keyed;
use super::lingui::LinguiOutput;
use super::naming::default_extension;
use super::parts::Parts;
use super::path_pattern::{JSON_SLOT, LOCALE_SLOTS, PathPattern, declaration_path};
use super::turnover::Replaced;
use crate::config::BadValue;
use crate::config::compile::CompileConfig;
use crate::files::{self, Content, Write};
use crate::locales;

/// What one catalog compiles to.
#[derive(Debug, Default)]
pub struct Compiled {
    /// An output that has an error is not among them.
    pub files: Vec<Write>,
    /// Their spans point into the text of the catalog.
    pub diagnostics: Vec<Diagnostic>,
    /// The indices of the files that replace one of the [`earlier_outputs`](super::Sources::earlier_outputs).
    pub renewed: Vec<usize>,
    /// The files that change what is on disk, apart from those.
    pub(super) replaced: Vec<Replaced>,
}

impl Compiled {
    /// Adds those of the checker's `warnings` that the compiler has not given in its own words.
    pub fn add_warnings(&mut self, mut warnings: Vec<Diagnostic>) {
        let known: FxHashSet<_> = self.diagnostics.iter().map(|it| (it.code, it.span)).collect();
        warnings.retain(|warning| !known.contains(&(warning.code, warning.span)));
        self.diagnostics.append(&mut warnings);
        self.diagnostics.sort_by_key(|found| found.span);
    }
}

pub struct Target {
    pub config: CompileConfig,
    pub(super) options: Options,
    /// Present if the output is split.
    pub(super) parts: Option<Parts>,
    pub(super) i18next: Option<Keyed>,
    pub(super) lingui: Option<LinguiOutput>,
    root: PathBuf,
    pattern: PathPattern,
}

impl Target {
    /// `config.output` is relative to `root`. `named_domain` is the one in the catalogs' names.
    pub fn new(
        mut config: CompileConfig,
        root: &Path,
        source_locale: &str,
        domain: &str,
        named_domain: Option<&str>,
    ) -> Result<Self, BadValue> {
        let lingui = LinguiOutput::take_from(&mut config, root);
        let pattern = PathPattern::of(&config)?;
        let scripts = config.format.script_files();
        let is_unnamed = scripts.is_some() && domain == Catalog::DEFAULT_DOMAIN;
        let domain =
            config.text_domain.as_deref().or(named_domain.filter(|_| is_unnamed)).unwrap_or(domain);
        files::path_component("domain", domain)
            .map_err(|error| BadValue::new("text-domain", domain, error))?;
        for name in config.locale_names.values() {
            files::path_component("locale", name)
                .map_err(|error| BadValue::new("locale-names", name, error))?;
        }
        // The file of all locales becomes a module once they are gathered.
        let module = pattern.is_module && !config.all_locales;
        let options =
            Options { domain: domain.to_owned(), module, ..config.options(source_locale) };
        let parts = pattern.is_split.then(|| Parts::new(&config)).transpose()?;
        let i18next = Keyed::new(&config, &Default::default(), source_locale);
        Ok(Self { config, root: root.to_owned(), options, parts, i18next, lingui, pattern })
    }

    pub fn is_split(&self) -> bool {
        self.parts.is_some()
    }

    pub(super) fn i18next_layout(&self) -> Option<&Layout> {
        self.i18next.as_ref().map(|keyed| &keyed.layout)
    }

    /// The files for `own`, whatever is at their paths now.
    pub(super) fn files(
        &self,
        own: LocaleCatalog<'_>,
        fallbacks: &[LocaleCatalog<'_>],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Write>, Diagnostic> {
        let pattern = self.pattern(own)?;
        let resolved = self
            .lingui
            .as_ref()
            .map(|it| it.resolver.resolve(own, fallbacks, &self.options, warnings));
        let (own, fallbacks) = resolved
            .as_ref()
            .map_or((own, fallbacks), |catalog| (LocaleCatalog { catalog, ..own }, &[]));
        let name = self.locale_name(own.locale);
        let locale = if self.options.format.is_keyed_by_locale() { &name } else { own.locale };
        let selection =
            Selection::new(LocaleCatalog { locale, ..own }, fallbacks, &self.options, warnings)?;
        let selection = selection.with_i18next_layout(self.i18next_layout());
        if let Some(keyed) = self.i18next.as_ref().filter(|_| !pattern.contains("{part}")) {
            return keyed.files(self, &selection, (&pattern, own.locale), warnings);
        }
        let Some(parts) = &self.parts else {
            let file = self.file(&pattern, own.locale, selection.write(warnings)?);
            return Ok(self.under_existing_names(vec![file], own.locale, warnings));
        };
        let mut files = Vec::new();
        for (name, part) in parts.split(&selection, warnings) {
            let path = match self.options.format.script_files() {
                Some(scripts) => pattern.replace(scripts.marker, &(scripts.marker_value)(&name)),
                None => pattern.replace("{part}", &name),
            };
            files.push(self.file(&path, own.locale, part.write(warnings)?));
        }
        Ok(self.under_existing_names(files, own.locale, warnings))
    }

    /// A project whose files have the catalog's spelling of the locale, and not the runtime's, may
    /// have its own way to load them. So they keep those names until they are deleted.
    fn under_existing_names(
        &self,
        mut files: Vec<Write>,
        locale: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Vec<Write> {
        let name = self.locale_name(locale);
        if self.options.format.script_files().is_none()
            || name == locale
            || self.config.locale_names.contains_key(locale)
        {
            return files;
        }
        let respelt =
            |file: &Write| PathBuf::from(file.path.to_string_lossy().replace(&name, locale));
        if files.iter().any(|file| respelt(file).is_file())
            && !files.iter().any(|file| file.path.exists())
        {
            files.iter_mut().for_each(|file| file.path = respelt(file));
            let description = format!(
                "the existing files are named for {locale}, but `{}` looks for {name}",
                self.options.format
            );
            let help = "delete them to get that name, or keep this one with `locale-names`";
            warnings.push(Diagnostic::warning("unloaded-output", description).with_help(help));
        }
        files
    }

    pub(super) fn paths(&self, own: LocaleCatalog<'_>) -> Vec<PathBuf> {
        let files = self.files(own, &[], &mut Vec::new()).unwrap_or_default();
        files.into_iter().map(|file| file.path).collect()
    }

    /// The path of the file that has all locales, if there is to be one.
    pub(super) fn common_path(&self) -> Option<PathBuf> {
        self.config
            .all_locales
            .then(|| self.path(&self.config.output.replace("{domain}", &self.options.domain)))
    }

    /// The name by which the app knows `locale`.
    pub(super) fn locale_name(&self, locale: &str) -> String {
        self.spellings(locale)[usize::from(self.config.output.contains("{bcp47}"))].clone()
    }

    /// `json` inside the wrapper, if there is one.
    pub(super) fn wrapped(&self, json: &str, locale: &str) -> Option<String> {
        let wrapper = self.filled(self.config.wrapper.as_ref()?, &self.options.domain, locale);
        let (before, after) = wrapper.trim_end().split_once(JSON_SLOT)?;
        Some(format!("{before}{}{after}\n", json.trim_end()))
    }

    pub(super) fn is_module(&self) -> bool {
        self.pattern.is_module
    }

    /// The `.d.ts` that belongs beside the file at `path`.
    pub(super) fn declaration(&self, path: &Path) -> Option<Write> {
        let path = declaration_path(path).filter(|_| self.is_module())?;
        let format = self.options.format;
        let text = if self.config.all_locales {
            format.declaration_for_all_locales()
        } else {
            format.declaration()
        };
        Some(Write::new(path, text?.into_bytes(), Content::Output))
    }

    pub(super) fn file(&self, path: &str, locale: &str, bytes: Vec<u8>) -> Write {
        let bytes = self.lingui.as_ref().and_then(|lingui| lingui.content(&bytes)).unwrap_or(bytes);
        let json = || String::from_utf8_lossy(&bytes);
        let text = match (self.config.all_locales, &self.config.wrapper) {
            (true, _) if !self.options.format.is_keyed_by_locale() => Some(format!(
                "{{{}:{}}}",
                serde_json::Value::from(self.locale_name(locale)),
                json()
            )),
            (false, Some(_)) => self.wrapped(&json(), locale),
            _ => None,
        };
        Write::new(self.path(path), text.map_or(bytes, String::into_bytes), Content::Output)
    }

    fn path(&self, name: &str) -> PathBuf {
        files::normalize(&self.root.join(name))
    }

    /// The output with everything but the part filled in.
    fn pattern(&self, own: LocaleCatalog<'_>) -> Result<String, Diagnostic> {
        let mut domain = self.options.domain.as_str();
        let mut pattern = self.config.output.clone();
        if let Some(scripts) = self.options.format.script_files() {
            if self.config.text_domain.is_none() && domain == Catalog::DEFAULT_DOMAIN {
                let declared = own.catalog.header().get(scripts.domain_field);
                let declared = declared.filter(|name| !name.is_empty());
                domain =
                    files::path_component("domain", declared.unwrap_or(scripts.default_domain))?;
            }
            if self.pattern.is_folder {
                pattern +=
                    &format!("/{}.{}", (scripts.stem)(domain), default_extension(&self.config));
            }
        }
        if self.config.wrapper.is_some() || LOCALE_SLOTS.iter().any(|slot| pattern.contains(slot)) {
            files::path_component("locale", own.locale)?;
        }
        Ok(self.filled(&pattern, domain, own.locale))
    }

    fn filled(&self, pattern: &str, domain: &str, locale: &str) -> String {
        let slots = LOCALE_SLOTS.into_iter().zip(self.spellings(locale));
        slots.fold(pattern.replace("{domain}", domain), |text, (slot, name)| {
            text.replace(slot, &name)
        })
    }

    /// What fills each of the slots for a locale.
    fn spellings(&self, locale: &str) -> [String; 2] {
        // A name such as `{locale}.json` is the app's own, and not one that the runtime looks for.
        let is_looked_for = self.pattern.is_split || self.config.output.contains("{locale}-");
        let scripts = self.options.format.script_files().filter(|_| is_looked_for);
        match (self.config.locale_names.get(locale), scripts) {
            (Some(name), _) => [name.clone(), name.clone()],
            (None, Some(scripts)) => [(scripts.locale)(locale), locales::to_bcp47(locale)],
            (None, None) => [locale.to_owned(), locales::to_bcp47(locale)],
        }
    }
}
