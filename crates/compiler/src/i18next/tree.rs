//! Puts values at their paths in one JSON document.

use indexmap::IndexMap;
use potkit_po_model::i18next::{Path, Step, Value};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::Options;
use crate::json::Json;

#[derive(Default)]
struct Node<'v> {
    value: Option<&'v Value>,
    children: IndexMap<Step, Node<'v>, FxBuildHasher>,
}

/// The file of i18next's that has each value at its path. Of two values for one path, the later
/// counts. Where a text is in the way, the rest of a path is one name, which i18next finds too.
pub fn i18next_document<'v>(
    values: impl Iterator<Item = (&'v Path, &'v Value)> + Clone,
    key_separator: &str,
    options: &Options,
) -> Vec<u8> {
    let can_hold_others =
        |value: &Value| matches!(value, Value::Literal(json) if json == "{}" || json == "[]");
    let leaves: FxHashSet<&[Step]> = values
        .clone()
        .filter(|(_, value)| !can_hold_others(value))
        .map(|(path, _)| &*path.0)
        .collect();
    let mut root = Node::default();
    for (Path(steps), value) in values {
        let blocked = (1..steps.len()).find(|&length| leaves.contains(&steps[..length]));
        let (free, rest) = steps.split_at(blocked.map_or(steps.len(), |length| length - 1));
        let joined = blocked.map(|_| Step::Name(Path(rest.to_vec()).key(key_separator)));
        let steps = free.iter().cloned().chain(joined);
        steps.fold(&mut root, |node, step| node.children.entry(step).or_default()).value =
            Some(value);
    }
    Json::document(options, 0, |json| root.write(json))
}

impl Node<'_> {
    fn write(&self, json: &mut Json) {
        match (self.value.filter(|_| self.children.is_empty()), self.array_length()) {
            (Some(Value::Text(text)), _) => json.string(text),
            (Some(Value::Literal(literal)), _) => json.literal(literal),
            (None, Some(length)) => {
                json.array(0..length, |json, index| match self.children.get(&Step::Index(index)) {
                    Some(element) => element.write(json),
                    None => json.literal("null"),
                })
            }
            (None, None) => json.object(|json| {
                self.children
                    .iter()
                    .for_each(|(step, child)| child.write(json.key(&step.to_string())));
            }),
        }
    }

    /// None for an object, which also serves indices that are far apart.
    fn array_length(&self) -> Option<usize> {
        const MAX_GAPS: usize = 1000;
        let index = |step: &Step| if let Step::Index(index) = step { Some(*index) } else { None };
        let indices: Option<Vec<usize>> = self.children.keys().map(index).collect();
        let last = indices?.into_iter().max()?;
        (last < self.children.len() + MAX_GAPS).then(|| last + 1)
    }
}
