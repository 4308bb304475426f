//! The files of an output whose entries are i18next's keys: one for each namespace.

use std::path::Path;

use potkit_compiler::{Format, Selection};
use potkit_extractor::dialects::i18next::NAMESPACE_MARKER;
use potkit_po_model::Diagnostic;
use potkit_po_model::i18next::Layout;

use super::target::Target;
use crate::config::compile::CompileConfig;
use crate::config::extract::ExtractConfig;
use crate::files::{self, Write};

/// How the dialect `i18next` arranges the files of an output.
pub struct Keyed {
    pub layout: Layout,
    /// The path of the source locale's files.
    source: Option<String>,
}

impl Keyed {
    /// None unless the output is i18next's, and has namespaces or is made from its keys.
    pub fn new(
        table: &CompileConfig,
        extract: &ExtractConfig,
        source_locale: &str,
    ) -> Option<Self> {
        let by_marker = || table.output.contains(NAMESPACE_MARKER).then(Default::default);
        let options =
            extract.i18next().or_else(by_marker).filter(|_| table.format == Format::I18next)?;
        let source = options.source.as_ref().map(|it| it.replace("{locale}", source_locale));
        Some(Self { layout: options.layout(), source })
    }

    /// The files of `locale`, whose output is `pattern`.
    pub(super) fn files(
        &self,
        target: &Target,
        selection: &Selection<'_>,
        (pattern, locale): (&str, &str),
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Write>, Diagnostic> {
        let normal = |path: &str| files::normalize(Path::new(path));
        // Developers edit those files, so no catalog may replace them.
        if self.source.as_deref().is_some_and(|source| normal(source) == normal(pattern)) {
            return Ok(Vec::new());
        }
        if !pattern.contains(NAMESPACE_MARKER) {
            return Ok(vec![target.file(pattern, locale, selection.write(warnings)?)]);
        }
        let mut written = Vec::new();
        for (namespace, part) in selection.split_by_namespace(&self.layout) {
            namespace
                .split('/')
                .try_for_each(|it| files::path_component("namespace", it).map(drop))?;
            let bytes = part.write(warnings)?;
            let is_empty = bytes.trim_ascii() == b"{}";
            let file = target.file(&pattern.replace(NAMESPACE_MARKER, &namespace), locale, bytes);
            written.push((is_empty && !file.path.exists(), file));
        }
        // A new locale gets all its files, so that imports work. One that lacks some goes on so.
        let is_new = written.iter().all(|(_, file)| !file.path.exists());
        written.retain(|&(is_needless, _)| is_new || !is_needless);
        Ok(written.into_iter().map(|(_, file)| file).collect())
    }
}
