//! Chooses the catalogs, their locales and the templates of one domain.

use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Entry};

use super::catalogs::{CatalogSet, folder_of};
use super::inventory::Inventory;
use super::known::{is_from_other_code, is_translated};
use super::learning::Study;
use super::proposal::Proposal;
use super::record;
use crate::config::Config;
use crate::mentions::is_page;
use crate::wording::counted;

/// Returns whether the messages of `template` go into the files of `set`.
pub fn propose(
    inventory: &Inventory<'_>,
    study: &mut Study<'_>,
    set: Option<&CatalogSet>,
    template: &Catalog,
) -> bool {
    let proposal = &mut study.proposal;
    proposal
        .set("locales", Vec::from_iter(set.iter().flat_map(|set| set.catalogs.keys().cloned())));
    match set {
        Some(set) if !is_apart(inventory, set, template) => {
            adopt(inventory, set, proposal);
            return true;
        }
        Some(set) => start_beside(inventory, set, proposal),
        None => start(inventory, proposal),
    }
    false
}

fn start(inventory: &Inventory<'_>, proposal: &mut Proposal) {
    let defaults = Config::default();
    let (template, catalog, evidence) = match proposal.text("extract.text-domain") {
        Some(name) => (
            format!("languages/{name}.pot"),
            format!("languages/{name}-{{locale}}.po"),
            "WordPress's names",
        ),
        None => (defaults.extract.template, defaults.merge.catalog, "the project has none yet"),
    };
    proposal.explain("Catalogs", &catalog, evidence);
    proposal.set("merge.catalog", catalog);
    record::propose(inventory, Some(template), proposal);
    explain_record(proposal);
}

fn start_beside(inventory: &Inventory<'_>, set: &CatalogSet, proposal: &mut Proposal) {
    let folder = folder_of(&set.pattern);
    let catalog = format!("{folder}/js/{{locale}}.po");
    let evidence =
        format!("new: {} has never served these sources, and lends translations", set.pattern);
    proposal.explain("Catalogs", &catalog, evidence);
    proposal.set("merge.catalog", catalog);
    proposal.push("merge.compendia", set.pattern.as_str());
    record::propose(inventory, Some(format!("{folder}/js/messages.pot")), proposal);
    explain_record(proposal);
}

fn adopt(inventory: &Inventory<'_>, set: &CatalogSet, proposal: &mut Proposal) {
    let (pattern, evidence) = match (set.catalogs.len(), proposal.text("extract.text-domain")) {
        (0, Some(name)) => (
            set.pattern.replace("{locale}", &format!("{name}-{{locale}}")),
            "WordPress's names".to_owned(),
        ),
        (0, None) => (set.pattern.clone(), "beside the template".to_owned()),
        (count, _) => (
            set.pattern.clone(),
            format!("{}, each kept in its order and style", counted(count, "file")),
        ),
    };
    proposal.explain("Catalogs", &pattern, evidence);
    proposal.set("merge.catalog", pattern);
    if let Some(template) = &set.template {
        proposal.set("merge.retire", "own");
        proposal.set("merge.shared-template", template.as_str());
        proposal.explain("Template", template, "kept up to date; other tools' entries stay");
    }
    record::propose(inventory, None, proposal);
    explain_record(proposal);
    propose_source_locale(set, proposal);
}

fn explain_record(proposal: &mut Proposal) {
    let name = proposal.text("extract.template").unwrap_or_default().to_owned();
    proposal.explain("Record", name, "potkit's own template: commit it");
}

/// Whether the catalogs belong to other code, and share only a few words with many messages.
fn is_apart(inventory: &Inventory<'_>, set: &CatalogSet, template: &Catalog) -> bool {
    const MANY: usize = 10;
    let can_read = |name: &str| inventory.is_source(name) || is_page(name);
    let referenced = || set.known.entries.iter().filter(|entry| !entry.references.is_empty());
    let total = template.messages().count();
    !set.catalogs.is_empty()
        && total >= MANY
        && template.messages().filter(|entry| set.known.has(entry)).count() * 4 < total
        && referenced().next().is_some()
        && referenced().all(|entry| is_from_other_code(entry, &can_read))
}

fn propose_source_locale(set: &CatalogSet, proposal: &mut Proposal) {
    let mostly = |catalog: &Catalog, test: fn(&Entry) -> bool| {
        catalog.messages().filter(|entry| test(entry)).count() * 2 > catalog.messages().count()
    };
    let is_copy: fn(&Entry) -> bool = |entry| entry.has_translation() && !is_translated(entry);
    let is_english = |locale: &str| Locale::parse(locale).is_some_and(|it| it.language() == "en");
    // Where English is a translation, the language whose catalog repeats the sources is theirs.
    let is_english_foreign =
        set.catalogs.iter().any(|(locale, it)| is_english(locale) && mostly(it, is_translated));
    let mut copies = set.catalogs.iter().filter(|(_, catalog)| mostly(catalog, is_copy));
    if let (Some((locale, _)), None) = (copies.next(), copies.next())
        && is_english_foreign
        && !is_english(locale)
        && proposal.get("source-locale").is_none()
    {
        proposal.set("source-locale", locale.as_str());
        proposal.explain(
            "Language",
            locale,
            "its catalog repeats the sources, and English is translated",
        );
    }
    let source =
        proposal.text("source-locale").map_or(Config::default().source_locale, str::to_owned);
    let own = set.catalogs.iter().find(|(locale, _)| Locale::is_same(locale, &source));
    if let Some((locale, _)) = own.filter(|(_, catalog)| !mostly(catalog, is_copy)) {
        proposal.set("merge.fill-source", false);
        proposal.explain(
            "Catalogs",
            format!("{locale} is not filled in"),
            "it does not repeat the sources today",
        );
    }
}
