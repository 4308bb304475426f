//! Brings together the uses of one id, which may give a text, another text or none.

use potkit_po_model::{Diagnostic, Reference, Text};
use rustc_hash::FxHashMap;

use super::{Conflict, Template};
use crate::Occurrence;

/// The first entry of each id.
pub(super) type Ids = FxHashMap<Text, FirstEntry>;

#[derive(Debug)]
pub(super) struct FirstEntry {
    index: usize,
    /// Where its text stands. Without one, the id stands in for the text.
    source: Option<Reference>,
}

impl Template {
    /// The entry that `occurrence` belongs to, which is added if need be.
    pub(super) fn entry_for(&mut self, path: &Text, occurrence: &Occurrence) -> usize {
        let Occurrence { context, id: msgid, .. } = occurrence;
        let (Some(id), Some(descriptor)) = (context, &occurrence.descriptor) else {
            return self.index_of(context, msgid);
        };
        let here = Reference::new(path.clone(), Some(occurrence.position.line));
        let source = descriptor.wording().map(|_| here);
        let Some(first) = self.ids.get_mut(id) else {
            let index = self.index_of(context, msgid);
            self.ids.insert(id.clone(), FirstEntry { index, source });
            return index;
        };
        let key = (context.clone(), msgid.clone());
        match (&first.source, source) {
            (_, None) => return first.index,
            (None, source) => {
                first.source = source;
                if let Some(&index) = self.indices.get(&key) {
                    first.index = index;
                } else {
                    self.indices.remove(&(context.clone(), id.clone()));
                    self.indices.insert(key, first.index);
                    self.messages[first.index].id = msgid.clone();
                }
            }
            (Some(earlier), Some(_)) if !self.indices.contains_key(&key) => {
                let other = &self.messages[first.index].id;
                let description = format!(
                    "the id \"{id}\" has the text \"{msgid}\" here, but \"{other}\" at {earlier}"
                );
                let help = "both are kept, but only one can be shown: use one text, or two ids";
                let warning = Diagnostic::warning("conflicting-id", description).with_help(help);
                let diagnostic = warning.at(occurrence.span);
                self.conflicts.push(Conflict { path: path.clone(), diagnostic });
            }
            (Some(_), Some(_)) => {}
        }
        self.index_of(context, msgid)
    }
}
