//! Tags of templates that the missed texts stand in.

use std::collections::BTreeMap;

use potkit_extractor::dialects::ttag::Function;
use serde_json::json;

use super::arguments::path_before;
use super::lesson::{Edit, Lesson, PLACEHOLDERS, Prior, Way, suggests_translation};
use super::study::{Sighting, Study};

pub fn lessons(study: &Study<'_>) -> Vec<Lesson> {
    let sightings = study.sightings();
    let mut tags: BTreeMap<&str, Vec<&Sighting<'_>>> = BTreeMap::new();
    for sighting in &sightings {
        let (before, template) = sighting.source.text.split_at(sighting.range.start);
        let name = path_before(before).rsplit('.').next().unwrap_or_default();
        if template.starts_with('`') && !name.is_empty() {
            tags.entry(name).or_default().push(sighting);
        }
    }
    let lesson = |(name, sightings): (&str, Vec<&Sighting<'_>>)| {
        let is_ttags = Function::from_name(name).is_some();
        let is_likely =
            is_ttags || suggests_translation(name) || sightings.iter().any(|it| it.is_confirmed());
        let mut lesson =
            Lesson::new("Tag", format!("{name}`"), &sightings, Prior::Open.or_likely(is_likely));
        if is_ttags {
            lesson.ways.extend(
                [&[name][..], &[name, "c"], &[name, "ngettext"], &[name, "c", "ngettext"]]
                    .map(discover),
            );
        }
        lesson.ways.extend(PLACEHOLDERS.map(|placeholder| Way {
            name: format!("{name}`…{placeholder}…`"),
            edits: vec![Edit::Push(
                "extract.tags",
                json!({ "name": name, "placeholder": placeholder }),
            )],
        }));
        lesson
    };
    tags.into_iter().map(lesson).collect()
}

/// ttag's functions, from a global or from a module that passes them on.
fn discover(names: &[&str]) -> Way {
    let edits = names.iter().map(|&name| Edit::Push("extract.discover", name.into())).collect();
    Way { name: format!("ttag's {}", names.join(", ")), edits }
}
