//! Which domains are Lingui's, and which version of Lingui reads their catalogs.

use std::path::Path;

use potkit_compiler::Format;
use potkit_extractor::Settings;
use potkit_extractor::dialects::DialectName;
use potkit_po_model::Catalog;
use potkit_po_model::lingui::{Conventions, Version};

use crate::config::compile::CompileConfig;
use crate::config::extract::ExtractConfig;
use crate::config::{Config, Domain};
use crate::files;

/// They share one version number.
const PACKAGES: [&str; 4] = ["@lingui/cli", "@lingui/core", "@lingui/react", "@lingui/macro"];

/// Gives each of Lingui's domains a `[merge.lingui]`, since any other merge would write guesses
/// that Lingui ships.
pub fn complete(config: &mut Config, root: &Path) {
    for domain in config.domains.iter_mut().filter(|domain| is_lingui(domain)) {
        let version = version(&domain.extract, root).unwrap_or_default();
        domain.merge.lingui.get_or_insert_default().version = version;
    }
}

fn is_lingui(domain: &Domain) -> bool {
    domain.merge.lingui.is_some()
        || domain.extract.dialects.contains(&DialectName::Lingui)
        || domain.extract.settings.lingui.is_some()
        || domain.compile.iter().any(|table| table.format == Format::Lingui)
}

/// The output of one of Lingui's domains that names none: what Lingui's bundler plugins ship.
pub fn implied_table(domain: &Domain) -> Option<CompileConfig> {
    let table = CompileConfig { format: Format::Lingui, include_fuzzy: true, ..Default::default() };
    domain.merge.lingui.and(Some(table))
}

/// The default conventions, if `lingui extract` has written `catalog`.
pub fn conventions_of(catalog: &Catalog) -> Option<Conventions> {
    (catalog.header().get("X-Generator") == Some("@lingui/cli")).then(Conventions::default)
}

/// The extractor's settings in `extract`, with the version of Lingui if its dialect is on.
pub fn with_version(extract: &ExtractConfig, root: &Path) -> Settings {
    let mut settings = extract.settings.clone();
    let is_on = extract.dialects.is_empty() || extract.dialects.contains(&DialectName::Lingui);
    if (is_on || settings.lingui.is_some())
        && let Some(version) = version(extract, root)
    {
        settings.lingui.get_or_insert_default().version = Some(version);
    }
    settings
}

/// The version that is set in `extract`, or else the one that its sources use.
fn version(extract: &ExtractConfig, root: &Path) -> Option<Version> {
    let set = extract.settings.lingui.as_ref().and_then(|options| options.version);
    set.or_else(|| extract.include.iter().find_map(|sources| version_at(&root.join(sources))))
}

/// The version that applies at `path`. One before 5 is most like 5.
pub fn version_at(path: &Path) -> Option<Version> {
    major_version_at(path).map(|major| if major <= 5 { Version::V5 } else { Version::V6 })
}

/// That of the nearest package that is installed or declared. The installed one counts first.
pub fn major_version_at(path: &Path) -> Option<u32> {
    let manifest = |folder: &Path| {
        let text = files::read_text(&folder.join("package.json")).ok()?;
        serde_json::from_str::<serde_json::Value>(Some(&text).filter(|it| it.contains("@lingui/"))?)
            .ok()
    };
    files::absolute(path).ancestors().find_map(|folder| {
        let modules = Some(folder.join("node_modules")).filter(|it| it.join("@lingui").is_dir());
        let installed = PACKAGES
            .iter()
            .find_map(|name| major(manifest(&modules.as_ref()?.join(name))?["version"].as_str()?));
        installed.or_else(|| {
            let manifest = manifest(folder)?;
            let lists = ["dependencies", "devDependencies", "peerDependencies"];
            let mut ranges =
                PACKAGES.iter().flat_map(|name| lists.map(|list| &manifest[list][name]));
            ranges.find_map(|range| major(range.as_str()?).or_else(|| in_pnpm_catalog(folder)))
        })
    })
}

/// A workspace of pnpm may keep its versions in one place, and say `catalog:` in each package.
fn in_pnpm_catalog(folder: &Path) -> Option<u32> {
    let read = |above: &Path| files::read_text(&above.join("pnpm-workspace.yaml")).ok();
    let workspace = folder.ancestors().find_map(read)?;
    let entries = workspace.lines().filter_map(|line| line.split_once(':'));
    let mut ranges =
        entries.filter(|(name, _)| PACKAGES.contains(&name.trim_matches([' ', '"', '\''])));
    ranges.find_map(|(_, range)| major(range))
}

/// 5 for `^5.4.1`.
fn major(range: &str) -> Option<u32> {
    let version = range.trim_start_matches(|c| "^~>=v \"'".contains(c));
    version.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}
