//! One `[[compile]]` table: its options, and the paths of its files.

use std::path::{Path, PathBuf};

use potkit_compiler::{Format, LocaleCatalog, Options, Selection};
use potkit_po_model::{Catalog, Diagnostic};
use rustc_hash::FxHashSet;

use super::naming::default_extension;
use super::parts::Parts;
use crate::config::BadValue;
use crate::config::compile::CompileConfig;
use crate::files::{self, Content, Write};

/// The extensions of ES modules, each with that of its declaration file if it needs one.
const MODULES: [(&str, Option<&str>); 4] =
    [("js", Some("d.ts")), ("mjs", Some("d.mts")), ("ts", None), ("mts", None)];

/// What one catalog compiles to.
#[derive(Debug, Default)]
pub struct Compiled {
    /// An output that has an error is not among them.
    pub files: Vec<Write>,
    /// Their spans point into the text of the catalog.
    pub diagnostics: Vec<Diagnostic>,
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
    root: PathBuf,
    options: Options,
    /// Present if the output is split.
    parts: Option<Parts>,
    /// Whether the output is a folder, in which files get the names that the runtime looks for.
    is_folder: bool,
}

impl Target {
    /// `config.output` is relative to `root`. `named_domain` is the one in the catalogs' names.
    pub fn new(
        config: CompileConfig,
        root: &Path,
        source_locale: &str,
        domain: &str,
        named_domain: Option<&str>,
    ) -> Result<Self, BadValue> {
        let output = config.output.as_str();
        let extension = Path::new(output).extension().and_then(|extension| extension.to_str());
        let is_script = MODULES.iter().any(|(known, _)| Some(*known) == extension);
        let scripts = config.format.script_files();
        let names_a_file =
            output == "-" || is_script || extension == Some(config.format.extension());
        let is_folder = scripts.is_some() && !names_a_file;
        let marker = scripts.map_or("{part}", |scripts| scripts.marker);
        let is_split = is_folder || output.contains(marker);
        let module = config.module.unwrap_or(is_script);

        let refuse = |description: String, help: &str| {
            Err(BadValue::described("output", output, description, help))
        };
        if let Some(unknown) = unknown_marker(output, marker) {
            return refuse(
                format!("`{unknown}` means nothing in this output"),
                "use `{locale}`, `{domain}` and `{part}`, or for `wordpress` `{md5}`",
            );
        }
        if !is_split && !config.parts.is_empty() {
            return refuse(
                format!("there are parts, but the output has no `{marker}`"),
                "add it to the path",
            );
        }
        if module && !config.format.can_be_module() {
            return refuse(
                format!("`{}` cannot be an ES module", config.format),
                &format!("end the output in `.{}`", config.format.extension()),
            );
        }
        if !is_folder && output.ends_with(std::path::is_separator) {
            return refuse(
                format!("the output {output} is a folder"),
                "add a file name, such as `{locale}.json`, or use `--out-dir`",
            );
        }
        if let Some(owner) =
            extension.and_then(Format::from_extension).filter(|&it| it != config.format)
        {
            return refuse(
                format!("`{}` is JSON, which would not fit the name {output}", config.format),
                &format!("choose the format `{owner}`, or end the output in `.json`"),
            );
        }
        if extension == Some(if module { "json" } else { "cjs" }) {
            return refuse(
                format!("the content would not fit the name {output}"),
                "end JSON in `.json`, and an ES module in `.js`, `.mjs`, `.ts` or `.mts`",
            );
        }

        let is_unnamed = scripts.is_some() && domain == Catalog::DEFAULT_DOMAIN;
        let domain =
            config.text_domain.as_deref().or(named_domain.filter(|_| is_unnamed)).unwrap_or(domain);
        files::path_component("domain", domain)
            .map_err(|error| BadValue::new("text-domain", domain, error))?;
        let options =
            Options { domain: domain.to_owned(), module, ..config.options(source_locale) };
        let parts = is_split.then(|| Parts::new(&config.parts, scripts)).transpose()?;
        Ok(Self { config, root: root.to_owned(), options, parts, is_folder })
    }

    pub fn is_split(&self) -> bool {
        self.parts.is_some()
    }

    /// Adds the files for `own`, or an error, and the warnings that `compiled` does not have yet.
    pub fn compile(
        &self,
        own: LocaleCatalog<'_>,
        fallbacks: &[LocaleCatalog<'_>],
        compiled: &mut Compiled,
    ) {
        let diagnostics = &mut compiled.diagnostics;
        match self.files(own, fallbacks, diagnostics) {
            Ok(files) => compiled.files.extend(files),
            Err(error) => diagnostics.push(error),
        }
        let mut seen = FxHashSet::default();
        diagnostics.retain(|found| seen.insert((found.span, found.message.clone())));
        diagnostics.sort_by_key(|found| found.span);
    }

    fn files(
        &self,
        own: LocaleCatalog<'_>,
        fallbacks: &[LocaleCatalog<'_>],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Write>, Diagnostic> {
        let pattern = self.pattern(own)?;
        let selection = Selection::new(own, fallbacks, &self.options, warnings)?;
        let Some(parts) = &self.parts else {
            return Ok(self.with_declaration(&pattern, selection.write(warnings)?));
        };
        let mut files = Vec::new();
        for (name, part) in parts.split(&selection, warnings) {
            let path = match self.options.format.script_files() {
                Some(scripts) => pattern.replace(scripts.marker, &(scripts.marker_value)(&name)),
                None => pattern.replace("{part}", &name),
            };
            files.extend(self.with_declaration(&path, part.write(warnings)?));
        }
        Ok(files)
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
            if self.is_folder {
                pattern +=
                    &format!("/{}.{}", (scripts.stem)(domain), default_extension(&self.config));
            }
        }
        if pattern.contains("{locale}") {
            files::path_component("locale", own.locale)?;
        }
        Ok(pattern.replace("{domain}", domain).replace("{locale}", own.locale))
    }

    fn with_declaration(&self, path: &str, bytes: Vec<u8>) -> Vec<Write> {
        let path = files::normalize(&self.root.join(path));
        let module =
            MODULES.iter().find(|(known, _)| path.extension().is_some_and(|found| found == *known));
        let declaration = module.filter(|_| self.options.module).and_then(|(_, extension)| {
            let bytes = self.options.format.declaration()?.into_bytes();
            Some(Write::new(path.with_extension((*extension)?), bytes, Content::Output))
        });
        [Write::new(path, bytes, Content::Output)].into_iter().chain(declaration).collect()
    }
}

/// The first `{word}` in `output` that is neither `own_marker` nor one that all paths have.
fn unknown_marker<'o>(output: &'o str, own_marker: &str) -> Option<&'o str> {
    let mut markers = output.match_indices('{').filter_map(|(at, _)| {
        output[at..].split_inclusive('}').next().filter(|marker| marker.ends_with('}'))
    });
    markers.find(|marker| !["{locale}", "{domain}", own_marker].contains(marker))
}
