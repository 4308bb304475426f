//! Where potkit keeps its own template, from which it knows what has left the sources.

use super::inventory::Inventory;
use super::proposal::Proposal;

/// Beside `potkit.toml`, where no build and no translation platform looks for templates.
const STEM: &str = "potkit";

/// Sets `extract.template` to `preferred`, or else to a new file that git does not ignore.
pub fn propose(inventory: &Inventory<'_>, preferred: Option<String>, proposal: &mut Proposal) {
    let names = preferred.into_iter().chain(["pot", "template"].map(|end| format!("{STEM}.{end}")));
    let mut free: Vec<String> = names.filter(|name| !inventory.root.path(name).exists()).collect();
    let numbered = (2..).map(|number| format!("{STEM}-{number}.pot"));
    free.extend(numbered.filter(|name| !inventory.root.path(name).exists()).take(1));
    let name = free.iter().find(|name| !inventory.ignores(name)).unwrap_or_else(|| {
        proposal.notes.push(format!("Git ignores {0}: add it with `git add -f {0}`.", free[0]));
        &free[0]
    });
    proposal.set("extract.template", name.as_str());
}

/// The name for a project with several domains, if `template` is one that [`propose`] made up.
pub fn for_domain(template: &str, domain: &str) -> Option<String> {
    template
        .strip_prefix(STEM)
        .filter(|rest| !rest.contains('/'))
        .map(|rest| format!("{STEM}.{domain}{rest}"))
}
