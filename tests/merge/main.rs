//! `potkit merge`, `merge-driver` and the exchange of XLIFF, run as users and their tools would.

mod driver;
mod files;
mod xliff;

/// One singular entry.
fn entry(id: &str, translation: &str) -> String {
    format!("msgid \"{id}\"\nmsgstr \"{translation}\"\n")
}
