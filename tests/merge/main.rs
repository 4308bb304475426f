//! `potkit merge` and `potkit merge-driver`, run as a user and git would.

mod driver;
mod files;

/// One singular entry.
fn entry(id: &str, translation: &str) -> String {
    format!("msgid \"{id}\"\nmsgstr \"{translation}\"\n")
}
