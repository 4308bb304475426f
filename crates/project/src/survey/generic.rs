//! The survey of a project whose library has no configuration of its own.

use std::path::Path;

use rayon::prelude::*;

use super::catalogs::{self, CatalogSet, Found};
use super::corpus::{self, SourceText};
use super::inventory::Inventory;
use super::known::Known;
use super::learning::{self, Study};
use super::libraries::Usage;
use super::ownership::{self, Share};
use super::phrases::some_of;
use super::proposal::Proposal;
use super::scope::Sources;
use super::{
    babel, dialects, domains, folders, ids, keywords, layout, leftovers, output, scope, text_domain,
};
use crate::error::Result;

pub fn survey(inventory: &Inventory<'_>) -> Result<Proposal> {
    let texts = corpus::load(inventory);
    let sources = Sources::sort(inventory, &texts)?;
    let Found { sets, strays } = catalogs::find(inventory.root, &sources.other_files);
    let shares = ownership::divide(inventory, &sets, &sources.own);
    let taken: Vec<String> = shares.iter().flat_map(|share| share.folders.clone()).collect();
    let part = |share| Part::of(share, &taken);
    let mut proposal = match &shares[..] {
        [] => survey_part(inventory, &sources, &sets, &Part::default())?,
        [share] => survey_part(inventory, &sources, &sets, &part(share))?,
        shares => {
            let parts =
                shares.iter().map(|share| survey_part(inventory, &sources, &sets, &part(share)));
            domains::join(parts.collect::<Result<_>>()?)
        }
    };
    let is_left = |set: &&CatalogSet| {
        !set.catalogs.is_empty() && shares.iter().all(|it| it.set.pattern != set.pattern)
    };
    let left: Vec<_> = sets.iter().filter(is_left).map(|set| &set.pattern).collect();
    if !left.is_empty() {
        proposal.explain("Left alone", some_of(&left), "these catalogs serve other code");
    }
    if !strays.is_empty() {
        proposal.explain("Left alone", some_of(&strays), "the path names no locale");
    }
    Ok(proposal)
}

/// What one domain is made of.
#[derive(Default)]
struct Part<'a> {
    set: Option<&'a CatalogSet>,
    /// Where its sources are, unless they are everywhere but in `other_folders`.
    own_folders: Vec<String>,
    other_folders: Vec<String>,
}

impl<'a> Part<'a> {
    /// `taken` are the folders of all shares. One around this share's own is no limit to it.
    fn of(Share { set, folders }: &Share<'a>, taken: &[String]) -> Self {
        let is_other =
            |taken: &&String| !folders.iter().any(|own| Path::new(own).starts_with(taken));
        let other_folders = taken.iter().filter(is_other).cloned().collect();
        Self { set: Some(set), own_folders: folders.clone(), other_folders }
    }
}

fn survey_part(
    inventory: &Inventory<'_>,
    all: &Sources<'_>,
    sets: &[CatalogSet],
    part: &Part<'_>,
) -> Result<Proposal> {
    let root = inventory.root;
    let is_own = |source: &&SourceText| {
        (part.own_folders.is_empty() || folders::is_in_any(&source.name, &part.own_folders))
            && !folders::is_in_any(&source.name, &part.other_folders)
    };
    let sources: Vec<_> = all.own.iter().copied().filter(is_own).collect();
    let scripts: Vec<_> =
        sources.iter().copied().filter(|it| inventory.is_source(&it.name)).collect();

    let mut proposal = Proposal::default();
    proposal.set("source-locale", inventory.source_locale);
    let usage = scripts.par_iter().map(|source| Usage::of_source(&source.name, &source.text));
    let usage = usage.reduce(Usage::default, Usage::add).or_manifest(&root.text("package.json"));
    usage.propose(&mut proposal);
    babel::propose(root, &mut proposal);
    let text_domain = text_domain::find(inventory, &scripts, part.set);
    keywords::propose(inventory, &scripts, &mut proposal);

    let nothing = Known::default();
    let known = part.set.map_or(&nothing, |set| &set.known);
    let mut study = Study::new(inventory, known, sources, proposal)?;
    dialects::propose(&mut study);
    learning::learn(&mut study, part.set.map_or("", |set| &set.pattern))?;
    if let Some(text_domain) = &text_domain {
        text_domain.propose(&mut study.proposal);
    }
    scope::propose(&mut study, all, &part.own_folders, &part.other_folders)?;

    let template = inventory.extract(&study.proposal)?;
    dialects::explain(&mut study, &template);
    let is_adopted = layout::propose(inventory, &mut study, part.set, &template);
    if is_adopted {
        let extractor = corpus::extractor(root, &study.proposal)?;
        study.proposal.leftovers = leftovers::group(&study, &template, &extractor);
    }
    let mut proposal = study.proposal;
    ids::propose(&template, known, &mut proposal);
    let rivals = output::Rivals { own: part.set, all: sets };
    output::propose(inventory, &template, rivals, &mut proposal);
    Ok(proposal)
}
