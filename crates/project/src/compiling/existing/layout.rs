//! Writes new data over an existing JSON file so that only what differs is touched.

use std::borrow::Cow;
use std::cmp::Ordering;

use potkit_po_model::plural::PluralRule;
use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

use super::document::{Document, Member, members, trimmed};
use super::rows::Shape;
use super::style::Style;

/// The orders that tools keep keys in.
const ORDERS: [fn(&str, &str) -> Ordering; 2] =
    [|a, b| a.cmp(b), |a, b| a.to_lowercase().cmp(&b.to_lowercase())];

/// `value` as potkit's own files have it.
pub fn laid_out_anew(value: &Value, pretty: bool) -> String {
    Style::own(pretty).value(value, 0)
}

/// The file `new` in the layout of `old`. With `by_locale`, each member is the data of one locale.
pub fn laid_out_like(old: &Document<'_>, new: &Document<'_>, by_locale: bool) -> Option<String> {
    let value = new.value()?;
    let sample = if by_locale { value.as_object()?.values().next()? } else { &value };
    let json = match Style::of(old.json) {
        Some(style) => {
            let editor = Editor { style, shape: Shape::of(sample), skipped: by_locale.into() };
            editor.value(old.json, &value, &mut Vec::new())
        }
        None => Cow::Borrowed(new.json),
    };
    let is_alike = |old, new| trimmed(old) == trimmed(new);
    let has_same_frame = is_alike(old.before, new.before) && is_alike(old.after, new.after);
    Some(if has_same_frame { old } else { new }.with(&json))
}

struct Editor<'t> {
    style: Style<'t>,
    shape: Shape,
    /// How many levels lie above the data that `shape` describes.
    skipped: usize,
}

impl Editor<'_> {
    /// The text for `new` where the file has `old`: that very text, if they mean the same.
    fn value<'o>(&self, old: &'o str, new: &Value, path: &mut Vec<String>) -> Cow<'o, str> {
        if let (Value::Object(new), Some(members)) = (new, members(old)) {
            return self.object(&members, new, path).map_or(Cow::Borrowed(old), Cow::Owned);
        }
        let is_same = |old: Value| old == *new || self.is_metadata(path) && is_same_rule(&old, new);
        match serde_json::from_str(old).is_ok_and(is_same) {
            true => Cow::Borrowed(old),
            false => Cow::Owned(self.style.value(new, path.len())),
        }
    }

    /// None if nothing changes.
    fn object(
        &self,
        old: &[Member<'_>],
        new: &Map<String, Value>,
        path: &mut Vec<String>,
    ) -> Option<String> {
        let depth = path.len();
        let added = places_of_added(old, new);
        let mut has_changed = added.iter().any(|keys| !keys.is_empty());
        let mut written = Vec::with_capacity(new.len());
        for (index, keys) in added.iter().enumerate() {
            written.extend(keys.iter().map(|&key| {
                self.style.member(&self.style.string(key), &self.style.value(&new[key], depth + 1))
            }));
            let Some(member) = old.get(index) else { break };
            path.push(member.key.clone());
            let value = match new.get(&member.key) {
                Some(value) => Some(self.value(member.raw_value, value, path)),
                None => self.is_metadata(path).then_some(Cow::Borrowed(member.raw_value)),
            };
            path.pop();
            has_changed |= !matches!(value, Some(Cow::Borrowed(_)));
            written.extend(value.map(|value| self.style.member(member.raw_key, &value)));
        }
        has_changed.then(|| self.style.object(&written, depth))
    }

    fn is_metadata(&self, path: &[String]) -> bool {
        self.shape.is_metadata(path.get(self.skipped..).unwrap_or_default())
    }
}

fn is_same_rule(old: &Value, new: &Value) -> bool {
    let rule = |value: &Value| PluralRule::parse(value.as_str()?).ok().map(|rule| rule.formula());
    rule(old).is_some_and(|old| Some(old) == rule(new))
}

/// The keys that `old` lacks: those to put before each of its members, and then those for the end.
/// They keep to the file's order if it is sorted, and else follow their neighbour in `new`.
fn places_of_added<'n>(old: &[Member<'_>], new: &'n Map<String, Value>) -> Vec<Vec<&'n str>> {
    let indices: FxHashMap<&str, usize> = old.iter().map(|it| it.key.as_str()).zip(0..).collect();
    let mut places = vec![Vec::new(); old.len() + 1];
    if new.keys().all(|key| indices.contains_key(key.as_str())) {
        return places;
    }
    let order = sort_order(old);
    let mut after_neighbour = usize::from(old.first().is_some_and(|first| first.key.is_empty()));
    for key in new.keys() {
        match (indices.get(key.as_str()), order) {
            (Some(index), _) => after_neighbour = index + 1,
            (None, Some(order)) => {
                places[old.partition_point(|it| order(&it.key, key).is_lt())].push(key.as_str());
            }
            (None, None) => places[after_neighbour].push(key.as_str()),
        }
    }
    if let Some(order) = order {
        places.iter_mut().for_each(|keys| keys.sort_by(|a, b| order(a, b)));
    }
    places
}

/// The order that the keys follow, apart from a few that were put in by hand or by a collation.
fn sort_order(members: &[Member<'_>]) -> Option<fn(&str, &str) -> Ordering> {
    let breaks = |order: &fn(&str, &str) -> Ordering| {
        members.windows(2).filter(|pair| order(&pair[0].key, &pair[1].key).is_gt()).count()
    };
    ORDERS.into_iter().min_by_key(breaks).filter(|order| breaks(order) * 10 < members.len())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    fn edited(old: &str, new: &str) -> String {
        laid_out_like(&Document::find(old).unwrap(), &Document::find(new).unwrap(), false).unwrap()
    }

    #[test]
    fn a_new_member_follows_the_indentation_the_order_and_the_escapes() {
        let old = "{\r\n\t\"a\" : \"\\u00C4\\/\",\r\n\t\"C\" : [\"x\", \"y\"]\r\n}";
        let new = "{\"C\":[\"x\",\"y\"],\"b\":[\"ö/\",\"😀\"],\"a\":\"Ä/\"}\n";
        let added = "\t\"b\" : [\"\\u00F6\\/\", \"\\uD83D\\uDE00\"],\r\n\t\"C\"";
        assert_eq!(edited(old, new), old.replace("\t\"C\"", added));
    }

    #[test]
    fn in_an_unsorted_file_a_new_member_follows_its_neighbour() {
        let new = r#"{"z":"1","m":"4","a":"2"}"#;
        assert_eq!(
            edited(r#"{"z": "1", "a": "2", "gone": "3"}"#, new),
            r#"{"z": "1", "m": "4", "a": "2"}"#
        );
    }

    #[test]
    fn header_fields_stay_and_so_does_the_spelling_of_the_rule() {
        let old = r#"{"":{"team":"de","plural-forms":"nplurals=2; plural=(n != 1);"},"a":"b"}"#;
        assert_eq!(edited(old, r#"{"":{"plural-forms":"nplurals=2; plural=n!=1;"},"a":"b"}"#), old);
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

        #[test]
        fn the_result_holds_the_new_data_and_is_stable(
            pretty: bool,
            old in prop::collection::btree_map("[a-cA-Cä/]{1,2}", "(?s)(</|<!|.){0,3}", 0..6),
            new in prop::collection::btree_map("[a-cA-Cä/]{1,2}", "(?s)(</|<!|.){0,3}", 0..6),
        ) {
            let (old, new) = (serde_json::json!(old), serde_json::json!(new));
            let result = edited(&laid_out_anew(&old, pretty), &new.to_string());
            prop_assert_eq!(&serde_json::from_str::<Value>(&result).unwrap(), &new);
            prop_assert_eq!(edited(&result, &new.to_string()), result);
        }
    }
}
