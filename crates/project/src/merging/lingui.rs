//! Merges into one of Lingui's catalogs, and writes it in Lingui's layout.

use potkit_merger::lingui::{Merged, Merger, Options};
use potkit_merger::{MergeOptions, Retention, Target};
use potkit_po_model::Catalog;
use potkit_po_model::encoding::Charset;
use potkit_po_model::lingui::Layout;

use super::catalog::MergedCatalog;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile};

pub struct Lingui<'a> {
    pub merger: Merger<'a>,
    layout: Layout,
}

impl<'a> Lingui<'a> {
    pub fn new(
        template: &Catalog,
        general: MergeOptions,
        options: Options,
        retention: Retention<'a>,
    ) -> Self {
        let merger = Merger::new(template, general, options).retaining(retention);
        Self { merger, layout: options.layout() }
    }

    /// `diagnostics` are those from reading `file`.
    pub fn merge(
        &self,
        file: CatalogFile,
        target: Target<'_>,
        diagnostics: Vec<Located>,
    ) -> Result<MergedCatalog> {
        if diagnostics.iter().any(Located::is_error) {
            return Err(Error(diagnostics));
        }
        let is_template = file.path.extension().is_some_and(|extension| extension == "pot");
        let Merged { catalog, added, kept, .. } = match is_template && target.locale.is_none() {
            true => self.merger.merge_template(&file.catalog),
            false => self.merger.merge(&file.catalog, target),
        };
        let is_new = file.bytes.as_deref().is_none_or(|bytes| bytes.trim_ascii().is_empty());
        let has_changed = is_new || catalog.entries != file.catalog.entries;
        Ok(MergedCatalog { file, catalog, has_changed, is_new, kept, added, diagnostics })
    }

    /// The bytes for `catalog`, a new version of `file`.
    pub fn encode(
        &self,
        file: &CatalogFile,
        catalog: &Catalog,
        diagnostics: &mut Vec<Located>,
    ) -> Vec<u8> {
        catalog.encoding.encode(self.layout.write(catalog)).unwrap_or_else(|| {
            diagnostics.push(files::converted_to_utf8(&file.path, catalog.encoding.charset));
            let mut converted = catalog.clone();
            converted.convert_to(Charset::UTF_8, "utf-8");
            self.layout.write(&converted).into_bytes()
        })
    }
}
