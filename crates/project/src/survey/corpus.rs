//! The sources of a project in memory, so that many configurations can be tried on them.

use potkit_extractor::{Extractor, FileMessages};
use rayon::prelude::*;

use super::evidence::Root;
use super::inventory::Inventory;
use super::proposal::Proposal;
use crate::error::Result;
use crate::mentions::{Mention, Texts, is_page, read_lossy};
use crate::settings::Settings;

/// A script or a component; or a page, which is read only if the configuration says so.
#[derive(Debug)]
pub struct SourceText {
    pub name: String,
    pub text: String,
}

pub fn load(inventory: &Inventory<'_>) -> Vec<SourceText> {
    let mut names = inventory.sources();
    names.extend(inventory.names.iter().map(String::as_str).filter(|name| is_page(name)));
    let read = |name: &str| SourceText {
        name: name.to_owned(),
        text: read_lossy(&inventory.root.path(name)).unwrap_or_default(),
    };
    names.into_par_iter().map(read).collect()
}

pub fn extractor(root: Root<'_>, proposal: &Proposal) -> Result<Extractor> {
    Settings::new(Some(&proposal.project(root)?), None)?.extractor()
}

impl SourceText {
    pub fn read(&self, extractor: &Extractor) -> FileMessages {
        match extractor.reads(&self.name) {
            true => extractor.extract(&self.name, &self.text),
            false => FileMessages::default(),
        }
    }

    /// Where `texts` stand in it, other than as the keys of a table of translations.
    pub fn mentions(&self, texts: &Texts) -> Vec<Mention> {
        const TABLE_KEYS: usize = 10;
        let mut mentions = texts.find(&self.name, &self.text);
        let all = mentions.len();
        mentions.retain(|mention| !mention.is_key_in(&self.text));
        // In such a table, a translation may be the same as its text.
        let keys = all - mentions.len();
        if keys >= TABLE_KEYS && keys >= mentions.len() {
            mentions.clear();
        }
        mentions
    }

    /// Whether a minifier or a bundler wrote it.
    pub fn is_built(&self) -> bool {
        const LONG_LINE: usize = 1000;
        const BUNDLERS: [&str; 3] =
            ["// webpackBootstrap", "\n//# sourceMappingURL=", "webpackJsonp"];
        if !self.name.ends_with("js") {
            return false;
        }
        // A long string, such as an icon, is not code.
        let is_packed = |line: &&str| line.len() > LONG_LINE && line.matches('(').nth(30).is_some();
        let packed: usize = self.text.lines().filter(is_packed).map(str::len).sum();
        packed * 2 > self.text.len() || BUNDLERS.iter().any(|sign| self.text.contains(sign))
    }
}
