//! Looks at a project that has no `potkit.toml`, and proposes one.

mod babel;
mod catalogs;
mod folders;
mod keywords;
mod libraries;
mod proposal;

use std::path::Path;

use potkit_extractor::{Extractor, Options};
use potkit_po_model::Catalog;
use rayon::prelude::*;

use crate::config::extract::ExtractConfig;
use crate::diagnostic::Outcome;
use crate::extraction::{Extraction, SourceSet};
use crate::files;
use crate::project::Project;
use libraries::Usage;
pub use proposal::Proposal;

/// Surveys the working directory, and returns the messages that it found too.
pub fn survey(source_locale: Option<&str>) -> Outcome<(Proposal, Catalog)> {
    let extractor = Extractor::new(Options::default());
    let is_source = |name: &str| extractor.reads(name);
    let is_catalog = |name: &str| name.ends_with(".po") || name.ends_with(".pot");
    let everything = SourceSet::new(Path::new("."), &ExtractConfig::default())
        .map_err(|bad| bad.locate(None))?;
    let listing = everything.find(&|name| is_source(name) || is_catalog(name));
    let mut names: Vec<&str> = listing.sources.iter().map(|source| source.name.as_str()).collect();

    let mut proposal = Proposal { exclude: folders::generated(&names), ..Proposal::default() };
    let generated = proposal.exclude.clone();
    names.retain(|name| !folders::is_generated(name, &generated));
    let sources: Vec<&str> = names.iter().copied().filter(|name| is_source(name)).collect();
    let usage = sources.par_iter().map(|name| Usage::of_source(name, &text_of(name)));
    let usage = usage.reduce(Usage::default, Usage::add).or_manifest(&text_of("package.json"));
    usage.propose(&mut proposal);
    babel::propose(&mut proposal);
    proposal.source_locale = source_locale.map(str::to_owned).or(proposal.source_locale);

    let template = try_dialects(&mut proposal)?;
    let shipped = folders::propose(&template, &mut proposal);
    names.retain(|name| is_catalog(name) && !folders::is_aside(name, &shipped));
    catalogs::propose(&names, &template, &is_source, &mut proposal);
    usage.propose_output(&template, &mut proposal);
    Ok((proposal, template))
}

/// A survey only gathers hints: a file that cannot be read is reported by the sync that follows.
fn text_of(name: &str) -> String {
    files::read_text(Path::new(name)).unwrap_or_default()
}

/// The template that the proposal gives. It names no dialect if that would lose a message.
fn try_dialects(proposal: &mut Proposal) -> Outcome<Catalog> {
    let named = extract(proposal)?;
    let unnamed = extract(&Proposal { dialects: Vec::new(), ..proposal.clone() })?;
    if unnamed.messages().count() <= named.messages().count() {
        return Ok(named);
    }
    proposal.dialects.clear();
    Ok(unnamed)
}

fn extract(proposal: &Proposal) -> Outcome<Catalog> {
    let project = Project::from_text(".".into(), proposal.to_toml())?;
    let mut extraction = Extraction::of_domain(&project, &project.domains()[0])?;
    extraction.read_all(&|_, _| {});
    Ok(extraction.template(None)?.template)
}
