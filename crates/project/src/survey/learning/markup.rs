//! Components, elements and attributes that the missed texts stand in.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use potkit_extractor::syntax::Language;
use potkit_po_model::Text;
use regex::Regex;
use serde_json::{Value, json};

use super::lesson::{Edit, Lesson, PLACEHOLDERS, Prior, Way, suggests_translation};
use super::study::{Sighting, Study};
use crate::survey::evidence::pattern;

/// HTML gives these a meaning of its own, so they mark nothing.
const COMMON_ATTRIBUTES: [&str; 8] = ["class", "for", "href", "id", "name", "src", "style", "type"];

const VALUE: &str = r#""[^"]*"|'[^']*'|\{(?:[^{}]|\{[^{}]*\})*\}|[^\s>"']+"#;
static START_TAG: LazyLock<Regex> = LazyLock::new(|| {
    pattern(&format!(r"^<([A-Za-z][\w.:-]*)((?:\s+[^\s=>/]+(?:\s*=\s*(?:{VALUE}))?)*)\s*/?>"))
});
static ATTRIBUTE: LazyLock<Regex> =
    LazyLock::new(|| pattern(&format!(r"([^\s=>/]+)(?:\s*=\s*({VALUE}))?")));

/// The element that a text is the content or an attribute of.
struct Element<'t> {
    name: &'t str,
    /// Each name, with its value.
    attributes: Vec<(&'t str, &'t str)>,
    /// The attribute that holds the text, unless the content does.
    holder: Option<&'t str>,
}

/// What may mark a message.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Marker<'t> {
    Attribute(&'t str),
    Class(&'t str),
    Element(&'t str),
    Component(&'t str),
}

pub fn lessons(study: &Study<'_>) -> Vec<Lesson> {
    let sightings = study.sightings();
    let elements: Vec<_> = sightings.iter().filter_map(|it| Some((element_at(it)?, it))).collect();
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for pair @ (element, sighting) in &elements {
        for marker in markers(element, is_script(sighting)) {
            groups.entry((marker, element.holder)).or_default().push(pair);
        }
    }
    groups.into_iter().map(|((marker, holder), uses)| lesson(&marker, holder, &uses)).collect()
}

fn is_script(sighting: &Sighting<'_>) -> bool {
    Language::from_path(&sighting.source.name).is_some()
}

fn element_at<'t>(sighting: &Sighting<'t>) -> Option<Element<'t>> {
    let (text, at) = (sighting.source.text.as_str(), sighting.range.start);
    let (open, tag) = text[..at].rmatch_indices('<').take(3).find_map(|(open, _)| {
        let tag = START_TAG.captures(&text[open..])?;
        (open + tag[0].len() > at).then_some((open, tag))
    })?;
    let list = tag.get(2)?;
    let (mut attributes, mut holder) = (Vec::new(), None);
    for found in ATTRIBUTE.captures_iter(list.as_str()) {
        let (name, value) = (found.get(1)?.as_str(), found.get(2));
        let start = value.map(|value| open + list.start() + value.start());
        holder = holder.or((start == Some(at)).then_some(name));
        attributes.push((name, value.map_or("", |it| it.as_str().trim_matches(['"', '\'']))));
    }
    let is_content = open + tag[0].len() == at + 1;
    // The value of a bound attribute is code.
    let holds_text =
        holder.is_some_and(|it| !it.starts_with([':', '@', '[', '(']) && !it.starts_with("v-bind"));
    (is_content || holds_text).then_some(Element { name: tag.get(1)?.as_str(), attributes, holder })
}

fn markers<'t>(element: &Element<'t>, is_script: bool) -> Vec<Marker<'t>> {
    if is_script && (element.name.starts_with(char::is_uppercase) || element.name.contains('.')) {
        return vec![Marker::Component(element.name)];
    }
    let attributes = element.attributes.iter().map(|&(name, _)| name);
    let attributes =
        attributes.filter(|name| !COMMON_ATTRIBUTES.contains(name)).map(Marker::Attribute);
    let classes = element.attributes.iter().filter(|(name, _)| *name == "class");
    let classes = classes.flat_map(|(_, value)| value.split_whitespace()).map(Marker::Class);
    attributes.chain(classes).chain([Marker::Element(element.name)]).collect()
}

fn lesson(
    marker: &Marker<'_>,
    holder: Option<&str>,
    uses: &[&(Element<'_>, &Sighting<'_>)],
) -> Lesson {
    let sightings: Vec<_> = uses.iter().map(|(_, sighting)| *sighting).collect();
    let attribute_with = |part: fn(&Sighting<'_>) -> Option<Text>| {
        uses.iter().find_map(|(element, sighting)| {
            let text = part(sighting)?;
            let mut others = element.attributes.iter().filter(|(name, _)| Some(*name) != holder);
            others.find(|(_, value)| *value == text.as_str()).map(|&(name, _)| name)
        })
    };
    let plural = attribute_with(|it| it.entry.plural.clone());
    let context = attribute_with(|it| it.entry.context.clone());
    let (word, selector) = match *marker {
        Marker::Attribute(name) => (name, format!("[{name}]")),
        Marker::Class(name) => (name, format!(".{name}")),
        Marker::Element(name) | Marker::Component(name) => (name, name.to_owned()),
    };
    let shown = holder.map_or(selector.clone(), |holder| format!("{holder} of {selector}"));
    let is_likely = suggests_translation(word) && !matches!(marker, Marker::Element("tr"));
    if let Marker::Component(name) = marker {
        let prior = Prior::Open.or_likely(is_likely);
        let mut lesson = Lesson::new("Component", format!("<{name}"), &sightings, prior);
        let table = json!({ "name": name, "text": holder, "plural": plural, "context": context });
        let variants = match holder {
            Some(_) => vec![json!({ "children": false })],
            None => PLACEHOLDERS.map(|it| json!({ "placeholder": it })).to_vec(),
        };
        lesson.ways = ways(&shown, "extract.components", &table, variants);
        return lesson;
    }
    let mut lesson =
        Lesson::new("HTML", word.to_owned(), &sightings, Prior::Doubtful.or_likely(is_likely));
    let table =
        json!({ "selector": selector, "attribute": holder, "plural": plural, "context": context });
    let variants =
        vec![json!({}), json!({ "replace-newlines": " " }), json!({ "strip-indentation": false })];
    lesson.ways = ways(&shown, "extract.html.messages", &table, variants);
    if sightings.iter().any(|sighting| is_script(sighting)) {
        let in_strings = Edit::Set("extract.html.in-strings", true.into());
        lesson.ways.iter_mut().for_each(|way| way.edits.push(in_strings.clone()));
    }
    lesson
}

/// A way to add `table` to the list at `key` for each of `variants`, which are more of its keys.
fn ways(name: &str, key: &'static str, table: &Value, variants: Vec<Value>) -> Vec<Way> {
    let way = |variant: Value| {
        let keys = [table, &variant].into_iter().filter_map(Value::as_object).flatten();
        let table = keys.map(|(key, value)| (key.clone(), value.clone())).collect();
        Way { name: name.to_owned(), edits: vec![Edit::Push(key, Value::Object(table))] }
    };
    variants.into_iter().map(way).collect()
}
