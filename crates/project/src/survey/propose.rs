//! The steps of a survey, in order.

use std::path::Path;

use potkit_extractor::{Extractor, Options};
use potkit_po_model::Catalog;
use rayon::prelude::*;

use super::evidence::Root;
use super::libraries::Usage;
use super::proposal::Proposal;
use super::{babel, catalogs, folders};
use crate::config::extract::ExtractConfig;
use crate::error::Result;
use crate::extraction::Extraction;
use crate::progress::OnProgress;
use crate::project::Project;
use crate::settings::Settings;
use crate::sources::SourceSet;

/// Surveys `folder`, and returns the messages that it found too.
pub fn survey(folder: &Path, source_locale: Option<&str>) -> Result<(Proposal, Catalog)> {
    let root = Root(folder);
    let extractor = Extractor::new(Options::default());
    let is_source = |name: &str| extractor.reads(name);
    let is_catalog = |name: &str| name.ends_with(".po") || name.ends_with(".pot");
    let everything = SourceSet::new(folder, &ExtractConfig::default())
        .map_err(|bad| Project::blame(None, bad))?;
    let listing = everything.find(&|name| is_source(name) || is_catalog(name));
    let mut names: Vec<&str> = listing.sources.iter().map(|source| source.name.as_str()).collect();

    let mut proposal =
        Proposal { exclude: folders::generated(root, &names), ..Proposal::default() };
    let generated = proposal.exclude.clone();
    names.retain(|name| !folders::is_generated(name, &generated));
    let sources: Vec<&str> = names.iter().copied().filter(|name| is_source(name)).collect();
    let usage = sources.par_iter().map(|name| Usage::of_source(name, &root.text(name)));
    let usage = usage.reduce(Usage::default, Usage::add).or_manifest(&root.text("package.json"));
    usage.propose(root, &mut proposal);
    babel::propose(root, &mut proposal);
    proposal.source_locale = source_locale.map(str::to_owned).or(proposal.source_locale);

    let template = try_dialects(root, &mut proposal)?;
    let shipped = folders::propose(root, &template, &mut proposal);
    names.retain(|name| is_catalog(name) && !folders::is_aside(name, &shipped));
    catalogs::propose(root, &names, &template, &is_source, &mut proposal);
    usage.propose_output(root, &template, &mut proposal);
    Ok((proposal, template))
}

/// The template that the proposal gives. It names no dialect if that would lose a message.
fn try_dialects(root: Root<'_>, proposal: &mut Proposal) -> Result<Catalog> {
    let named = extract(root, proposal)?;
    let unnamed = extract(root, &Proposal { dialects: Vec::new(), ..proposal.clone() })?;
    if unnamed.messages().count() <= named.messages().count() {
        return Ok(named);
    }
    proposal.dialects.clear();
    Ok(unnamed)
}

fn extract(root: Root<'_>, proposal: &Proposal) -> Result<Catalog> {
    let project = Project::from_text(root.0.into(), proposal.to_toml())?;
    let mut extraction = Extraction::new(&Settings::new(Some(&project), None)?)?;
    extraction.read_all(&OnProgress::default());
    Ok(extraction.template(None)?.template)
}
