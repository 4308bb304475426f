//! An output for an app that does not load one yet.

use potkit_compiler::Format;
use serde_json::json;

use super::context::{Context, Found};
use crate::survey::catalogs::folder_of;

/// The format of the app's library, in a place where no file is overwritten. A project that has
/// catalogs gets them to its users somehow, so it gets nothing if its library is unknown.
pub fn propose(context: &Context<'_>) -> Found {
    let is_adopted = !context.locales.is_empty();
    let (format, evidence) = match context.runtime.clone() {
        Some(runtime) => runtime,
        None if is_adopted => {
            let mut found = Found::nothing("nothing shows what the app loads");
            found.notes.push("If potkit is to write the app's files, add a `[[compile]]` table with their `format` and `output`.".into());
            return found;
        }
        None => {
            (Format::Ttag, "a default, since no library that potkit knows is in use".to_owned())
        }
    };
    let catalogs = folder_of(context.catalog_pattern());
    let include = context.proposal.list("extract.include");
    let beside_sources = include
        .iter()
        .filter(|folder| folder.ends_with("src"))
        .map(|folder| format!("{folder}/i18n"));
    // JSON that is already there may be the only copy of somebody's translations.
    let is_free = |folder: &String| {
        let mut entries = context.root.path(folder).read_dir().into_iter().flatten().flatten();
        !entries.any(|entry| entry.file_name().to_string_lossy().ends_with(".json"))
    };
    let folder = beside_sources
        .chain([catalogs.to_owned()])
        .find(is_free)
        .unwrap_or_else(|| format!("{catalogs}/compiled"));
    let output = format!("{folder}/{{locale}}.json");
    let mut found = Found::table(json!({ "format": format, "output": output }), evidence);
    found.notes.extend(
        is_adopted.then(|| {
            format!("Nothing was found that loads {output}: load it, or change `output`.")
        }),
    );
    found
}
