//! Asks for evidence from the strongest to the weakest, and writes down the first answer.

use potkit_po_model::Catalog;

use super::code::Code;
use super::context::{Context, Found};
use super::rivals::Rivals;
use super::take_in::take_in_later;
use super::{compiled_files, fresh, loaders, native, own_build, runtime, wordpress};
use crate::survey::inventory::Inventory;
use crate::survey::proposal::Proposal;

/// Adds the outputs to `proposal`, whose catalogs and sources are settled.
pub fn propose(
    inventory: &Inventory<'_>,
    template: &Catalog,
    rivals: Rivals<'_>,
    proposal: &mut Proposal,
) {
    let mut places = proposal.list("extract.include");
    places.extend(proposal.text("merge.catalog").map(str::to_owned));
    let (root, code) = (inventory.root, &Code::read(inventory, &places));
    let runtime = runtime::weigh(root, code, template);
    let locales = proposal.list("locales");
    let mut found = search(&Context {
        root,
        names: &inventory.names,
        code,
        template,
        proposal,
        rivals,
        locales,
        runtime,
    });

    let by_files = found.existing.clone().flatten();
    if let Some(name) = by_files.as_deref().or_else(|| own_build::shipper_of_fuzzy(code)) {
        proposal.set("merge.fuzzy-matching", false);
        proposal.explain(
            "Fuzzy matching",
            "off",
            format!("{name} ships fuzzy entries, so users would see the guesses"),
        );
    }
    if by_files.is_some() {
        found.tables.iter_mut().for_each(|table| table["include-fuzzy"] = true.into());
    }
    if !found.locales.is_empty() {
        proposal.set("locales", found.locales);
    }
    if found.existing.is_some() {
        take_in_later(proposal);
    }
    if found.tables.is_empty() {
        proposal.explain("Output", "none", &found.evidence);
    }
    for table in found.tables {
        let [output, format] =
            ["output", "format"].map(|key| table[key].as_str().unwrap_or_default());
        proposal.explain("Output", format!("{output} ({format})"), &found.evidence);
        proposal.push("compile", table);
    }
    proposal.notes.extend(found.notes);
}

fn search(context: &Context<'_>) -> Found {
    let loaded = loaders::find(context);
    let built: Vec<String> = loaded.iter().flat_map(|loaded| loaded.on_disk(context)).collect();
    let names: Vec<&str> = context.names.iter().chain(&built).map(String::as_str).collect();
    let if_adopted = |found: Option<Found>| found.filter(|_| !context.locales.is_empty());
    wordpress::propose(context)
        .or_else(|| compiled_files::json(context, &names))
        .or_else(|| own_build::reads_catalogs(context.code))
        .or_else(|| own_build::compiles_json(context.code))
        .or_else(|| loaders::propose(context, &loaded))
        .or_else(|| compiled_files::binary(context, &names))
        .or_else(|| native::propose(context))
        .or_else(|| if_adopted(own_build::builds_its_own(context.code)))
        .unwrap_or_else(|| fresh::propose(context))
}
