//! What the rewriter makes of single files.

mod finding;
mod fixing;
mod icu;
mod imports;
mod inlining;
mod judging;
mod wrapping;

use potkit_po_model::Catalog;
use potkit_rewriter::{InlineOptions, Inliner, Rewritten};

const IMPORT: &str = "import {t, jt, c, gettext, ngettext, msgid, nt} from 'ttag';";

/// An inliner for a Ukrainian catalog with `entries`.
fn inliner(entries: &str, options: InlineOptions) -> Inliner {
    let (catalog, faults) =
        Catalog::parse(&format!("msgid \"\"\nmsgstr \"Language: uk\\n\"\n\n{entries}"));
    assert_eq!(faults, []);
    Inliner::new(Some(&catalog), options).unwrap()
}

fn codes(rewritten: &Rewritten<'_>) -> Vec<&'static str> {
    rewritten.diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}
