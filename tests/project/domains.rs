use potkit_test_support::Sandbox;

use crate::{CONFIG, catalog, project, snapshot};

const MONOREPO: &str = r#"
locales = ["de"]
compile = [{ format = "flat", output = "packages/{domain}/{locale}.json" }]

[[domain]]
name = "shop"
extract.include = ["packages/shop"]

[[domain]]
name = "admin"
locales = ["fr"]
extract = { include = ["packages/admin"], keywords = ["tr"] }
merge.catalog = "packages/admin/po/{locale}.po"
"#;

fn monorepo() -> Sandbox {
    Sandbox::with(&[
        ("potkit.toml", MONOREPO),
        ("packages/shop/a.js", "_('Buy'); tr('No keyword here')"),
        ("packages/admin/a.js", "tr('Ban')"),
    ])
}

#[test]
fn each_domain_has_its_own_sources_catalogs_and_outputs() {
    let repo = monorepo();
    repo.potkit(&["sync"]).succeeds().says("shop/de").says("admin/fr");
    let ids = |name| {
        catalog(&repo, name).messages().map(|entry| entry.id.to_string()).collect::<Vec<_>>()
    };
    assert_eq!(ids("locales/shop/de.po"), ["Buy"]);
    assert_eq!(ids("packages/admin/po/fr.po"), ["Ban"]);
    assert!(repo.path("packages/admin/fr.json").exists());
}

#[test]
fn one_domain_can_be_synced_alone() {
    let repo = monorepo();
    repo.potkit(&["sync", "--domain", "shop"]).succeeds();
    assert!(repo.path("locales/shop").exists() && !repo.path("locales/admin").exists());
    repo.potkit(&["sync", "--domain", "shpo"]).exits(2).says("only shop, admin");
}

#[test]
fn no_name_steers_a_write() {
    let configs = [
        CONFIG.replace("\"de\"", "\"../../de\""),
        format!("{CONFIG}[[domain]]\nname = \"..\"\n"),
        format!("{CONFIG}[pseudo]\nlocales = {{ \"../x\" = \"accented\" }}\n"),
    ];
    for config in configs {
        let project = project();
        project.write("potkit.toml", config);
        let before = snapshot(project.root());
        project.potkit(&["sync"]).exits(2).says("cannot be part of a file name");
        assert_eq!(snapshot(project.root()), before);
    }
}

#[test]
fn two_locales_cannot_share_a_file() {
    let project = project();
    project.write("potkit.toml", "locales = ['de', 'fr']\nmerge.catalog = 'all.po'\n");
    project.potkit(&["sync"]).exits(2).says("potkit.toml:2:17").says("written to all.po");
}

#[cfg(unix)]
#[test]
fn two_domains_cannot_share_a_catalog_through_a_link() {
    let repo = monorepo();
    repo.write("locales/shop/de.po", crate::GERMAN);
    std::os::unix::fs::symlink(repo.path("locales/shop"), repo.path("packages/admin/po")).unwrap();
    repo.write("potkit.toml", MONOREPO.replace("\"fr\"", "\"de\""));
    repo.potkit(&["sync"]).exits(2).says("two things would be written");
    assert_eq!(repo.read("locales/shop/de.po"), crate::GERMAN);
}
