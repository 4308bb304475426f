//! The survey of a project whose library has no configuration of its own.

use potkit_po_model::Catalog;
use rayon::prelude::*;

use super::inventory::Inventory;
use super::libraries::Usage;
use super::proposal::Proposal;
use super::{babel, catalogs, folders, output, rekey};
use crate::error::Result;

pub fn survey(inventory: &Inventory<'_>) -> Result<Proposal> {
    let root = inventory.root;
    let mut proposal = Proposal::default();
    proposal.set("locales", Vec::<String>::new());
    proposal.set("extract.exclude", inventory.generated.clone());
    let sources = inventory.sources();
    let usage = sources.par_iter().map(|name| Usage::of_source(name, &root.text(name)));
    let usage = usage.reduce(Usage::default, Usage::add).or_manifest(&root.text("package.json"));
    usage.propose(root, &mut proposal);
    babel::propose(root, &mut proposal);

    let template = try_dialects(inventory, &mut proposal)?;
    let shipped = folders::propose(root, &template, &mut proposal);
    let mut names: Vec<&str> = inventory.names.iter().map(String::as_str).collect();
    names.retain(|name| !folders::is_aside(name, &shipped));
    catalogs::propose(root, &names, &template, &|name| inventory.is_source(name), &mut proposal);
    rekey::propose(template.clone(), &mut proposal);
    output::propose(inventory, &template, &mut proposal);
    Ok(proposal)
}

/// The template that the proposal gives. It names no dialect if that would lose a message.
fn try_dialects(inventory: &Inventory<'_>, proposal: &mut Proposal) -> Result<Catalog> {
    let named = inventory.extract(proposal)?;
    let mut open = proposal.clone();
    open.set("extract.dialects", ());
    let unnamed = inventory.extract(&open)?;
    if unnamed.messages().count() <= named.messages().count() {
        return Ok(named);
    }
    *proposal = open;
    Ok(unnamed)
}
