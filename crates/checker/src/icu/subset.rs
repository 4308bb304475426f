//! Optional rules for source texts, for translation platforms that take only part of ICU.

use potkit_po_model::icu::{self, Choice, ChoiceKind, ErrorKind, Kind, Node};
use potkit_po_model::{Diagnostic, Part, Span};

use super::{choices, parse_source};
use crate::subject::Subject;
use crate::{Level, Levels, Rule};

const MAX_COMBINATIONS: usize = 20;

const KEYWORDS: &str =
    "choice date few many number offset one other plural select selectordinal time two zero";

/// Finds the first place in a message that breaks a rule.
type Test = fn(&[Node<'_>]) -> Option<Span>;

/// Each rule with its test, what the source text then has, and what to do.
const TESTS: [(Rule, Test, &str, &str); 6] = [
    (Rule::IcuMultiplePlurals, second_plural, "a second plural", "split the message"),
    (Rule::IcuOffset, offset, "an offset", "subtract in the code, and pass the result"),
    (Rule::IcuSelectordinal, ordinal, "a selectordinal", "reword it, as in `Place: {n}`"),
    (
        Rule::IcuNesting,
        nested,
        "a select or plural inside another",
        "write a message for each outer branch",
    ),
    (
        Rule::IcuCombinations,
        too_many_combinations,
        "over 20 combinations of branches",
        "split the message",
    ),
    (Rule::IcuKeywordName, keyword_name, "a placeholder named like an ICU keyword", "rename it"),
];

pub(super) struct Subset {
    parses_sources: bool,
    wants_choice: bool,
    wants_descriptions: bool,
}

impl Subset {
    pub fn new(levels: &Levels) -> Self {
        let is_on = |rule| levels.of(rule) != Level::Off;
        let wants_choice = is_on(Rule::IcuChoice);
        Self {
            parses_sources: wants_choice || TESTS.iter().any(|&(rule, ..)| is_on(rule)),
            wants_choice,
            wants_descriptions: is_on(Rule::MissingDescription),
        }
    }

    pub fn check(&self, subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
        let entry = subject.entry;
        if self.wants_descriptions && entry.extracted_comments.is_empty() {
            let diagnostic =
                Rule::MissingDescription.diagnostic(format!("{} has no description", entry.key()));
            let help = "say in the source where the text is shown, and what its placeholders hold";
            found.push(diagnostic.at(entry.span_of(Part::Id)).with_help(help));
        }
        let Some(source) = subject.source.filter(|_| self.parses_sources) else { return };
        let diagnostic = |rule: Rule, span: Span, what: &str, help: &str| {
            let description = format!("{} has {what}", entry.key());
            rule.diagnostic(description).at(subject.source_span(span.range())).with_help(help)
        };
        match parse_source(source, false) {
            Ok((nodes, _)) => found.extend(TESTS.iter().filter_map(|&(rule, test, what, help)| {
                Some(diagnostic(rule, test(&nodes)?, what, help))
            })),
            Err(icu::Error { kind: ErrorKind::UnknownType(word), span })
                if self.wants_choice && word == "choice" =>
            {
                found.push(diagnostic(
                    Rule::IcuChoice,
                    span,
                    "a choice",
                    "use a plural or a select",
                ));
            }
            Err(_) => {}
        }
    }
}

fn nth_choice(nodes: &[Node<'_>], n: usize, test: fn(&Choice<'_>) -> bool) -> Option<Span> {
    choices(nodes).filter(|(_, choice)| test(choice)).nth(n).map(|(node, _)| node.span)
}

fn second_plural(nodes: &[Node<'_>]) -> Option<Span> {
    nth_choice(nodes, 1, |choice| choice.kind == ChoiceKind::Plural)
}

fn offset(nodes: &[Node<'_>]) -> Option<Span> {
    nth_choice(nodes, 0, |choice| choice.offset != 0)
}

fn ordinal(nodes: &[Node<'_>]) -> Option<Span> {
    nth_choice(nodes, 0, |choice| choice.kind == ChoiceKind::SelectOrdinal)
}

fn nested(nodes: &[Node<'_>]) -> Option<Span> {
    let mut branches = choices(nodes).flat_map(|(_, choice)| &choice.branches);
    branches.find_map(|branch| nth_choice(&branch.nodes, 0, |_| true))
}

fn too_many_combinations(nodes: &[Node<'_>]) -> Option<Span> {
    nth_choice(nodes, 0, |_| true).filter(|_| combinations(nodes) > MAX_COMBINATIONS)
}

/// How many sentences the message can become. The parser limits the depth.
fn combinations(nodes: &[Node<'_>]) -> usize {
    let of_node = |node: &Node<'_>| match &node.kind {
        Kind::Tag { children, .. } => combinations(children),
        Kind::Choice(choice) => choice
            .branches
            .iter()
            .map(|branch| combinations(&branch.nodes))
            .fold(0, usize::saturating_add),
        _ => 1,
    };
    nodes.iter().map(of_node).fold(1, usize::saturating_mul)
}

fn keyword_name(nodes: &[Node<'_>]) -> Option<Span> {
    let is_keyword = |name| KEYWORDS.split(' ').any(|keyword| keyword == name);
    icu::descendants(nodes).find(|node| node.name().is_some_and(is_keyword)).map(|node| node.span)
}
