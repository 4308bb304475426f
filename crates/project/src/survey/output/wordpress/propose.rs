//! Proposes the files that `wp_set_script_translations` looks for.

use std::collections::BTreeSet;
use std::path::Path;

use potkit_compiler::{Format, LocaleCatalog, wordpress_locale};
use serde_json::{Value, json};

use super::bundles::{self, covers, files_of};
use super::entries::blocks;
use super::plugin::Plugin;
use crate::compiling::domain_in_file_name;
use crate::compiling::existing::Document;
use crate::survey::catalogs;
use crate::survey::evidence::pattern;
use crate::survey::output::code::{folder_of, joined};
use crate::survey::output::context::{Context, Found};
use crate::survey::output::reproduction::Sample;
use crate::wording::counted;

/// A file that is named as WordPress wants.
struct Existing<'a> {
    name: &'a str,
    locale: &'a str,
    /// The hash of a script's path, or its handle.
    script: &'a str,
}

pub fn propose(context: &Context<'_>) -> Option<Found> {
    context.runtime.as_ref().is_none_or(|(format, _)| *format == Format::Wordpress).then_some(())?;
    let plugin = Plugin::read(context);
    let in_catalog_name = domain_in_file_name(Path::new(context.catalog_pattern()), "{locale}");
    let in_block =
        || blocks(context).find_map(|(_, block)| Some(block["textdomain"].as_str()?.to_owned()));
    let declared = plugin.text_domain.clone().or_else(in_block);
    let is_plugin = plugin.caller.is_some() || declared.is_some();
    // An app of its own may use `@wordpress/i18n`, and load its files in any way.
    let is_likely = context.runtime.is_some()
        && (is_plugin || in_catalog_name.is_some() || context.locales.is_empty());
    (plugin.caller.is_some() || is_likely).then_some(())?;

    let domain =
        declared.as_deref().or(context.proposal.text("extract.text-domain")).or(in_catalog_name);
    let domain =
        in_catalog_name.filter(|name| !existing_files(context, name).is_empty()).or(domain);
    let existing = existing_files(context, domain.unwrap_or_default());
    let named_folder =
        plugin.folder.as_deref().filter(|folder| context.has(folder) || context.locales.is_empty());
    let is_hash = pattern("^[0-9a-f]{32}$");
    let hashed = existing.iter().find(|it| is_hash.is_match(it.script));
    let folder = hashed
        .or(existing.first())
        .map(|it| folder_of(it.name))
        .or(named_folder)
        .filter(|it| !it.is_empty());
    let folder = folder.unwrap_or_else(|| catalogs::folder_of(context.catalog_pattern()));
    let text_domain = domain.filter(|domain| Some(*domain) != in_catalog_name);
    let mut common =
        json!({ "format": Format::Wordpress, "output": folder, "text-domain": text_domain });
    let mut found = Found::default();
    if let Some(largest) = existing.iter().max_by_key(|it| context.root.text(it.name).len()) {
        found.existing = Some(take_after(context, largest, &mut common));
    }

    // WordPress prefers a file that is named after a script's handle.
    let by_handle = existing.iter().filter(|it| !is_hash.is_match(it.script));
    let handles: BTreeSet<_> = by_handle.map(|it| (folder_of(it.name), it.script)).collect();
    for (folder, handle) in &handles {
        let mut table = common.clone();
        table["output"] = joined(folder, &format!("{{domain}}-{{locale}}-{handle}.json")).into();
        found.tables.push(table);
    }
    found.evidence = format!("WordPress has files for {} there", counted(handles.len(), "handle"));
    if handles.is_empty() || hashed.is_some() {
        add_hashed(context, &plugin, common, &mut found);
    }
    if plugin.folder.is_none() && existing.is_empty() && !found.tables.is_empty() {
        found.notes.push(format!("WordPress finds the files once the plugin passes the path of {folder} to `wp_set_script_translations`."));
    }
    let is_for_php = |name: &&String| name.ends_with(".mo") || name.ends_with(".l10n.php");
    if let Some(name) = context.names.iter().filter(is_for_php).find(|it| folder_of(it) == folder) {
        found.notes.push(format!("Keep the build step that writes PHP's files, such as {name}."));
    }
    Some(found)
}

/// Adds the table for the files that are named after the paths of scripts.
fn add_hashed(context: &Context<'_>, plugin: &Plugin, mut table: Value, found: &mut Found) {
    let catalog = context.locales.first().map(|locale| context.catalog(locale)).unwrap_or_default();
    let mut parts = bundles::parts(context, plugin, &catalog);
    found.evidence = match parts.len() {
        0 => "WordPress loads a file for each script".to_owned(),
        count => format!("WordPress loads a file for each of {}", counted(count, "bundle")),
    };
    if parts.is_empty() && context.code.first(r#"from\s*['"]@wordpress/i18n['"]"#).is_some() {
        found.notes.push(
            "The scripts are bundled: a `wordpress` output needs `parts`, from each bundle to its sources.".to_owned(),
        );
        if !context.locales.is_empty() && found.existing.is_none() {
            found.evidence =
                "WordPress loads a file for each bundle, and nothing shows which there are"
                    .to_owned();
            return;
        }
    }
    let is_gone = |file: &str| file.ends_with(".js") && !covers(&parts, file) && !context.has(file);
    if !parts.is_empty() && files_of(&catalog).any(is_gone) {
        table["only-parts"] = true.into();
        let unbundled: BTreeSet<_> =
            files_of(context.template).filter(|file| !covers(&parts, file)).collect();
        parts.extend(unbundled.into_iter().map(|file| (file.to_owned(), [file.to_owned()].into())));
    }
    table["parts"] = json!(Some(parts).filter(|parts| !parts.is_empty()));
    found.tables.push(table);
}

fn existing_files<'a>(context: &'a Context<'_>, domain: &str) -> Vec<Existing<'a>> {
    let prefixes: Vec<_> = context
        .locales
        .iter()
        .map(|locale| (locale, format!("{domain}-{}-", wordpress_locale(locale))))
        .collect();
    let existing = context.names.iter().filter_map(|name| {
        let stem = name.rsplit('/').next()?.strip_suffix(".json")?;
        prefixes.iter().find_map(|(locale, prefix)| {
            Some(Existing { name, locale, script: stem.strip_prefix(prefix)? })
        })
    });
    existing.filter(|it| !context.is_foreign(it.name, it.locale)).collect()
}

/// Sets the keys that keep `existing` as it is, and returns its name if it ships fuzzy entries.
fn take_after(context: &Context<'_>, existing: &Existing<'_>, table: &mut Value) -> Option<String> {
    table["keep-layout"] = true.into();
    let file = Document::find(&context.root.text(existing.name))?.value()?;
    let messages = file["locale_data"].as_object()?.values().next()?.as_object()?;
    // Only the messages of this one script can be expected in it.
    let mut catalog = context.catalog(existing.locale);
    catalog.entries.retain(|entry| messages.contains_key(entry.id.as_str()));
    let sample = Sample {
        file: &file,
        own: LocaleCatalog { locale: existing.locale, catalog: &catalog },
        by_locale: false,
    };
    table["untranslated"] = sample.gaps(Format::Wordpress).filler().into();
    sample.ships_fuzzy(Format::Wordpress).then(|| existing.name.to_owned())
}
