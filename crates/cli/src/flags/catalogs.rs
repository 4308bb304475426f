//! The flags that say which catalogs are read.

use std::path::PathBuf;

use potkit_project::checking::Catalogs;

#[derive(Debug, clap::Args)]
pub struct CatalogFlags {
    /// Catalogs, or folders to search for them; `-` is standard input [default: the project's]
    #[arg(value_name = "PO")]
    pub paths: Vec<PathBuf>,
    /// The template to compare the catalogs with [default: that of the project]
    #[arg(short, long, value_name = "POT")]
    pub template: Option<PathBuf>,
    /// Work on this domain only; may be repeated
    #[arg(long, value_name = "NAME")]
    domain: Vec<String>,
}

impl CatalogFlags {
    pub fn catalogs(&self) -> Catalogs {
        let mut catalogs = Catalogs::default();
        catalogs.paths.clone_from(&self.paths);
        catalogs.template.clone_from(&self.template);
        catalogs.domains.clone_from(&self.domain);
        catalogs
    }
}
