//! Functions that the missed texts are passed to, and at which positions.

use std::collections::{BTreeMap, BTreeSet};

use potkit_extractor::dialects::calls::Keyword;
use potkit_po_model::Text;
use serde_json::json;

use super::arguments::{Call, call_around};
use super::lesson::{Edit, Lesson, Prior, Way, suggests_translation};
use super::study::{Sighting, Study};
use crate::mentions::{Texts, is_page};

/// These show a text as it is, so one in a catalog is there for another reason.
const NOT_KEYWORDS: [&str; 4] = ["alert", "confirm", "Error", "prompt"];

/// The positions of the text, the plural and the context, from 0.
type Shape = (usize, Option<usize>, Option<usize>);

pub fn lessons(study: &Study<'_>) -> Vec<Lesson> {
    let sightings = study.sightings();
    let mut calls: BTreeMap<(&str, Shape), Vec<(&str, &Sighting<'_>)>> = BTreeMap::new();
    for sighting in &sightings {
        let Some(call) = call_around(&sighting.source.text, &sighting.range) else { continue };
        let (object, name) = call.callee.rsplit_once('.').unwrap_or(("", call.callee));
        let can_be_keyword =
            !name.is_empty() && object != "console" && !NOT_KEYWORDS.contains(&name);
        if can_be_keyword && let Some(shape) = shape(&call, sighting) {
            let object = object.rsplit('.').next().unwrap_or_default();
            calls.entry((name, shape)).or_default().push((object, sighting));
        }
    }
    let lesson = |((name, shape), calls): ((&str, Shape), Vec<(&str, &Sighting<'_>)>)| {
        let (objects, sightings): (BTreeSet<&str>, Vec<_>) = calls.into_iter().unzip();
        let is_likely = suggests_translation(name)
            || shape.1.or(shape.2).is_some()
            || sightings.iter().any(|sighting| sighting.is_confirmed());
        let mut lesson = Lesson::new(
            "Keywords",
            format!("{name}("),
            &sightings,
            Prior::Open.or_likely(is_likely),
        );
        // `get` alone may be anything, where `Lang.get` is not.
        let paths = objects.iter().filter(|it| !it.is_empty()).map(|it| format!("{it}.{name}"));
        let names = std::iter::once(name.to_owned()).chain(paths.take(3));
        lesson.ways = names.map(|name| way(study, &name, shape)).collect();
        lesson
    };
    calls.into_iter().map(lesson).collect()
}

/// Calls in the scripts of pages, which are not read by default.
pub fn in_pages(study: &Study<'_>) -> Vec<Lesson> {
    let sightings = study.sightings();
    let is_call = |it: &&Sighting<'_>| {
        is_page(&it.source.name) && call_around(&it.source.text, &it.range).is_some()
    };
    let sightings: Vec<_> = sightings.iter().filter(is_call).collect();
    let mut lesson = Lesson::new("HTML", "<script".to_owned(), &sightings, Prior::Likely);
    if study.proposal.get("extract.html").is_none() {
        let edits = vec![Edit::Set("extract.html", json!({}))];
        lesson.ways.push(Way { name: "scripts in pages".to_owned(), edits });
    }
    vec![lesson]
}

/// Where the parts of the sighted entry stand in `call`. Its context has to be among them.
fn shape(call: &Call<'_>, Sighting { entry, .. }: &Sighting<'_>) -> Option<Shape> {
    let position_of = |text: &Text, taken: [Option<usize>; 2]| {
        let texts = Texts::new([text.as_str()]);
        let is_it = |argument: &str| texts.find("", argument).iter().any(|it| it.range.start == 0);
        let mut arguments = call.arguments.iter().enumerate();
        arguments.position(|(at, argument)| !taken.contains(&Some(at)) && is_it(argument))
    };
    let id = Some(call.position);
    let plural = entry.plural.as_ref().and_then(|plural| position_of(plural, [id, None]));
    let context = match &entry.context {
        Some(context) => Some(position_of(context, [id, plural])?),
        None => None,
    };
    // A plural that equals its singular is sighted at both places.
    let is_swapped = entry.plural.as_ref() == Some(&entry.id) && plural.is_some() && plural < id;
    (!is_swapped).then_some((call.position, plural, context))
}

fn way(study: &Study<'_>, name: &str, shape: Shape) -> Way {
    let is_described = |it: &String| it.split(':').next() == Some(name);
    let is_new = !study.proposal.list("extract.keywords").iter().any(is_described);
    // One form of a function replaces the built-in one, which the sources may use too.
    let built_in = Keyword::defaults().into_iter().filter(|it| is_new && it.name == name);
    let built_in = built_in.map(|it| spec(name, (it.id, it.plural, it.context)));
    let specs = built_in.chain([spec(name, shape)]);
    let edits = specs.map(|spec| Edit::Push("extract.keywords", spec.into())).collect();
    Way { name: spec(name, shape), edits }
}

/// In xgettext's syntax.
fn spec(name: &str, (id, plural, context): Shape) -> String {
    let mut parts: Vec<_> =
        [Some(id), plural].iter().flatten().map(|at| (at + 1).to_string()).collect();
    if let Some(context) = context {
        parts.insert(if context < id { 0 } else { parts.len() }, format!("{}c", context + 1));
    }
    if parts == ["1"] { name.to_owned() } else { format!("{name}:{}", parts.join(",")) }
}
