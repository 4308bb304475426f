//! The text domain of a WordPress plugin or theme.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::Regex;

use super::catalogs::{CatalogSet, name_in};
use super::corpus::SourceText;
use super::evidence::pattern;
use super::inventory::Inventory;
use super::proposal::Proposal;
use crate::wording::counted;

static CALL: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"__\(\s*(?:'[^'\n]*'|"[^"\n]*")\s*,\s*['"]([\w-]+)['"]\s*,?\s*\)"#));
static HEADER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?mi)^[ \t*#@/]*Text Domain:\s*([\w-]+)"));

pub struct TextDomain {
    name: String,
    evidence: String,
}

/// Of the domains that `sources` name: that of the catalogs, the declared one, or the commonest.
pub fn find(
    inventory: &Inventory<'_>,
    sources: &[&SourceText],
    set: Option<&CatalogSet>,
) -> Option<TextDomain> {
    let uses_it = |source: &&&SourceText| {
        ["@wordpress/i18n", "wp.i18n"].iter().any(|it| source.text.contains(it))
    };
    let mut calls: BTreeMap<&str, usize> = BTreeMap::new();
    for found in sources.iter().filter(uses_it).flat_map(|it| CALL.captures_iter(&it.text)) {
        *calls.entry(found.extract::<1>().1[0]).or_default() += 1;
    }
    let of_catalogs = set.map(|set| name_in(&set.pattern));
    let can_declare =
        |name: &&String| !name.contains('/') && (name.ends_with(".php") || *name == "style.css");
    let mut headers =
        inventory.names.iter().filter(can_declare).map(|name| inventory.root.text(name));
    let declared = || headers.find_map(|text| Some(HEADER.captures(&text)?[1].to_owned()));
    let is_used = |name: &String| calls.contains_key(name.as_str());
    let commonest =
        calls.iter().max_by_key(|(_, count)| **count).map(|(&name, _)| name.to_owned())?;
    let name = of_catalogs.filter(is_used).or_else(declared).filter(is_used).unwrap_or(commonest);
    let (own, all) = (calls[name.as_str()], calls.values().sum());
    Some(TextDomain { name, evidence: format!("{own} of {} of __()", counted(all, "call")) })
}

impl TextDomain {
    pub fn propose(&self, proposal: &mut Proposal) {
        proposal.set("extract.text-domain", self.name.as_str());
        proposal.explain("Text domain", &self.name, &self.evidence);
    }
}
