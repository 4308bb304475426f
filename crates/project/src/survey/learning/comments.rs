//! The comments that go to translators: those that the catalogs have.

use std::collections::{BTreeMap, BTreeSet};

use potkit_extractor::FileMessages;
use potkit_po_model::Text;

use super::lesson::{Edit, Way, suggests_translation};
use super::study::{Study, Trial};
use crate::wording::counted;

/// The lines of comments that the sources give each known entry.
type Comments<'f> = BTreeMap<usize, BTreeSet<&'f str>>;

pub fn learn(study: &mut Study<'_>) {
    let current = comments(study, study.readings().map(|(_, file)| file));
    let is_commented = |&entry: &usize| !study.known.entries[entry].extracted_comments.is_empty();
    let (matched, added) = compare(study, &current);
    if current.keys().filter(|it| is_commented(it)).count() == matched {
        return;
    }
    let attempt = |way: &Way| {
        study.attempt(way.applied_to(&study.proposal), |_, file| !file.occurrences.is_empty())
    };
    let every =
        Way { name: "all".to_owned(), edits: vec![Edit::Set("extract.comments", true.into())] };
    let Some(with_every) = attempt(&every) else { return };
    let mut ways = suggested_ways(study, &comments(study, study.readings_in(&with_every)));
    // Most extractors look only before a message.
    let mut preceding = Way { name: "all before a message".to_owned(), ..every.clone() };
    preceding.edits.push(Edit::Set("extract.comment-positions", vec!["above", "before"].into()));
    ways.extend([every, preceding]);

    let mut best: Option<(&Way, Trial, usize)> = None;
    let mut highest = worth((matched, added));
    for way in &ways {
        let Some(trial) = attempt(way) else { continue };
        let result = compare(study, &comments(study, study.readings_in(&trial)));
        if worth(result) > highest && result.0 > matched {
            (highest, best) = (worth(result), Some((way, trial, result.0)));
        }
    }
    if let Some((way, trial, matched)) = best {
        study.accept(trial);
        study.proposal.choices.retain(|choice| choice.topic != "Comments");
        let evidence =
            format!("gives {} the comments that the catalogs have", counted(matched, "message"));
        study.proposal.explain("Comments", &way.name, evidence);
    }
}

fn lines(comments: &[Text]) -> impl Iterator<Item = &str> {
    comments.iter().flat_map(|it| it.lines()).map(str::trim).filter(|line| !line.is_empty())
}

fn comments<'f>(study: &Study<'_>, files: impl Iterator<Item = &'f FileMessages>) -> Comments<'f> {
    let mut comments = Comments::new();
    for occurrence in files.flat_map(|file| &file.occurrences) {
        if let Some(entry) = study.known.find(occurrence) {
            comments.entry(entry).or_default().extend(lines(&occurrence.comments));
        }
    }
    comments
}

/// How many entries get a comment that they have, and how many get only others.
fn compare(study: &Study<'_>, comments: &Comments<'_>) -> (usize, usize) {
    let given: Vec<_> = comments.iter().filter(|(_, own)| !own.is_empty()).collect();
    let has = |(entry, own): &&(&usize, &BTreeSet<&str>)| {
        lines(&study.known.entries[**entry].extracted_comments).any(|line| own.contains(line))
    };
    let matched = given.iter().filter(has).count();
    (matched, given.len() - matched)
}

fn worth((matched, added): (usize, usize)) -> isize {
    matched.cast_signed() - added.cast_signed()
}

/// The tags that the catalogs' comments start with, and those that were cut from them.
fn suggested_ways(study: &Study<'_>, every: &Comments<'_>) -> Vec<Way> {
    const TRIED: usize = 3;
    let mut votes: BTreeMap<(&str, bool), usize> = BTreeMap::new();
    for (&entry, own) in every {
        let Some(first) = lines(&study.known.entries[entry].extracted_comments).next() else {
            continue;
        };
        let Some(cut) = own.iter().find_map(|line| line.strip_suffix(first)) else { continue };
        let vote = match cut.trim() {
            "" => (first.split_inclusive([' ', ':']).next().unwrap_or(first).trim(), false),
            cut => (cut, true),
        };
        *votes.entry(vote).or_default() += 1;
    }
    // The first word of a plain sentence is no tag.
    let is_tag = |word: &str| {
        word.chars().skip(1).any(|c| !c.is_lowercase()) || !word.starts_with(char::is_alphabetic)
    };
    let mut votes: Vec<_> = votes
        .into_iter()
        .filter(|&((tag, is_cut), _)| is_cut || is_tag(tag) || suggests_translation(tag))
        .collect();
    votes.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let way = |((tag, is_cut), _): ((&str, bool), usize)| match is_cut {
        false => {
            Way { name: tag.to_owned(), edits: vec![Edit::Set("extract.comments", tag.into())] }
        }
        true => {
            let expression = format!(r"(?is)^{}\s*(.*)", regex::escape(tag));
            Way {
                name: format!("after {tag}"),
                edits: vec![Edit::Set("extract.comment-regex", expression.into())],
            }
        }
    };
    votes.into_iter().take(TRIED).map(way).collect()
}
