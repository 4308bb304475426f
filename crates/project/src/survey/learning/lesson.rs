//! A way of marking text that the sightings suggest, and the test that it has to pass.

use std::collections::BTreeSet;

use serde_json::Value;

use super::study::{Gain, Sighting, Study};
use crate::mentions::is_page;
use crate::survey::proposal::Proposal;
use crate::wording::counted;

/// Each trial parses sources again, and the lessons after the first few are chance.
const MAX_TRIED: usize = 24;
/// So many messages are no coincidence.
const MANY: usize = 10;

/// One change to the keys of a proposal.
#[derive(Debug, Clone)]
pub enum Edit {
    Set(&'static str, Value),
    Push(&'static str, Value),
}

/// How likely a lesson is before it is tried.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prior {
    /// Its name speaks for it, or the catalogs refer to its place.
    Likely,
    Open,
    /// Any text on a page is in some element, so this one may just be common.
    Doubtful,
}

impl Prior {
    pub fn or_likely(self, is_likely: bool) -> Self {
        if is_likely { Self::Likely } else { self }
    }
}

/// One configuration for a lesson.
#[derive(Debug, Clone)]
pub struct Way {
    /// How the report names it.
    pub name: String,
    pub edits: Vec<Edit>,
}

/// A function, tag, component or attribute that may mark messages.
#[derive(Debug)]
pub struct Lesson {
    pub topic: &'static str,
    /// What a source holds if the lesson concerns it.
    pub marker: String,
    /// The known entries that were sighted with it.
    pub entries: BTreeSet<usize>,
    prior: Prior,
    /// How many known messages it has to add, to be more than chance.
    needed: usize,
    /// The simplest first.
    pub ways: Vec<Way>,
}

impl Way {
    pub fn applied_to(&self, proposal: &Proposal) -> Proposal {
        let mut proposal = proposal.clone();
        for edit in self.edits.iter().cloned() {
            match edit {
                Edit::Set(key, value) => proposal.set(key, value),
                Edit::Push(key, value) => proposal.push(key, value),
            }
        }
        proposal
    }
}

impl Lesson {
    /// A lesson without ways yet.
    pub fn new(
        topic: &'static str,
        marker: String,
        sightings: &[&Sighting<'_>],
        prior: Prior,
    ) -> Self {
        let needed = match prior {
            Prior::Likely => 1,
            _ if sightings.iter().all(|sighting| sighting.may_be_chance()) => MANY,
            Prior::Open => 2,
            Prior::Doubtful => 4,
        };
        let entries = sightings.iter().map(|sighting| sighting.index).collect();
        Self { topic, marker, entries, prior, needed, ways: Vec::new() }
    }

    /// Most of what a true marker adds is in the catalogs. Where much speaks for it, they may be stale.
    fn is_borne_out(&self, Gain { known, unknown, .. }: Gain) -> bool {
        let is_precise = match self.prior {
            Prior::Likely => unknown <= known * 3,
            Prior::Open => unknown < known || known >= MANY.cast_signed() && unknown <= known * 2,
            Prior::Doubtful => unknown * 8 <= known,
        };
        known >= self.needed.cast_signed() && is_precise
    }
}

/// Whether `name` is one that people give to what translates: `t`, `$tr`, `M_`, `data-i18n`.
pub fn suggests_translation(name: &str) -> bool {
    const WORDS: [&str; 6] = ["gettext", "i18n", "intl", "l10n", "locali", "translat"];
    let name = name.trim_matches(['$', '_']).to_ascii_lowercase();
    ["", "t", "tr", "trans"].contains(&name.as_str()) || WORDS.iter().any(|it| name.contains(it))
}

/// The ways in which libraries write a message's first placeholder.
pub const PLACEHOLDERS: [&str; 12] = [
    "{0}",
    "{name}",
    "%s",
    "%1",
    "{1}",
    "${name}",
    "${ name }",
    "{{name}}",
    "{{ name }}",
    "%(name)s",
    "%{name}",
    "$0",
];

/// Takes up those of `lessons` that prove right, and says whether there was one.
pub fn learn(study: &mut Study<'_>, mut lessons: Vec<Lesson>) -> bool {
    lessons.sort_by_key(|lesson| (lesson.prior, std::cmp::Reverse(lesson.entries.len())));
    let (mut found, mut tried, mut has_learnt) = (study.found(), 0, false);
    for lesson in lessons {
        let missed = lesson.entries.iter().filter(|&&entry| !found[entry]).count();
        if missed < lesson.needed || tried == MAX_TRIED {
            continue;
        }
        tried += 1;
        if take_up(study, &lesson) {
            (found, has_learnt) = (study.found(), true);
        }
    }
    has_learnt
}

fn take_up(study: &mut Study<'_>, lesson: &Lesson) -> bool {
    let mut best = None;
    for way in &lesson.ways {
        let proposal = way.applied_to(&study.proposal);
        let opens_pages =
            proposal.get("extract.html").is_some() && study.proposal.get("extract.html").is_none();
        let Some(trial) = study.attempt(proposal, |source, _| {
            source.text.contains(&lesson.marker) || opens_pages && is_page(&source.name)
        }) else {
            continue;
        };
        let gain = study.gain(&trial);
        if lesson.is_borne_out(gain)
            && best.as_ref().is_none_or(|(_, _, other)| worth(gain) > worth(*other))
        {
            best = Some((way, trial, gain));
        }
        if best.is_some()
            && gain.unknown <= 0
            && gain.warnings <= 0
            && gain.known >= lesson.entries.len().cast_signed()
        {
            break;
        }
    }
    let Some((way, trial, gain)) = best else { return false };
    study.accept(trial);
    let messages = counted(gain.known.unsigned_abs(), "more message");
    study.proposal.explain(lesson.topic, &way.name, format!("finds {messages} of the catalogs"));
    true
}

fn worth(Gain { known, unknown, warnings }: Gain) -> isize {
    known * 8 - unknown * 2 - warnings
}
