//! Recognises catalogs that have a FormatJS id as msgid. The app's own script reads them by it.

use potkit_po_model::{Catalog, icu};

use super::known::Known;
use super::proposal::Proposal;

pub fn propose(template: &Catalog, known: &Known, proposal: &mut Proposal) {
    let with_ids = || template.messages().filter(|entry| entry.flags.contains(icu::FLAG));
    let by_context = with_ids().filter(|entry| known.position(entry.key()).is_some()).count();
    let by_msgid = with_ids().filter(|entry| known.has(entry)).count() - by_context;
    if by_msgid <= by_context {
        return;
    }
    proposal.set("extract.ids-as-msgids", true);
    // An id is no text to show, and similar ids do not stand for similar texts.
    proposal.set("merge.fill-source", false);
    proposal.set("merge.fuzzy-matching", false);
    proposal.explain("Catalogs", "each msgid is an id", "as they have it today");
}
