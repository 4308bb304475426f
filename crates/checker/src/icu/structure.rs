//! The arguments, tags and select branches of a translation, compared with its source text's.

use std::collections::{BTreeMap, BTreeSet};

use potkit_po_model::Diagnostic;
use potkit_po_model::icu::{self, ChoiceKind, FormatKind, Kind, Node};

use super::choices;
use crate::subject::{Form, MAX_PER_FORM, listed, quoted};
use crate::{Rule, placeholders};

/// What a message expects the value of an argument to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    Anything,
    Number,
    Date,
    Keyword,
    Tag,
}

impl Value {
    fn of(node: &Node<'_>) -> Self {
        match &node.kind {
            Kind::Tag { .. } => Self::Tag,
            Kind::Choice(choice) if choice.kind == ChoiceKind::Select => Self::Keyword,
            Kind::Choice(_) | Kind::Formatted { format: FormatKind::Number, .. } => Self::Number,
            Kind::Formatted { .. } => Self::Date,
            _ => Self::Anything,
        }
    }

    /// A plain `{n}` may become a plural, since other languages need one where English does not.
    fn fits(self, given: Self) -> bool {
        let is_free = |value| value == Self::Anything;
        self == given
            || self != Self::Tag && given != Self::Tag && (is_free(self) || is_free(given))
    }

    fn in_words(self) -> &'static str {
        match self {
            Self::Anything => "a value",
            Self::Number => "a number",
            Self::Date => "a date",
            Self::Keyword => "a select",
            Self::Tag => "a tag",
        }
    }

    fn spell(self, name: &str) -> String {
        if self == Self::Tag { format!("<{name}>") } else { format!("{{{name}}}") }
    }
}

type Arguments<'a> = BTreeMap<&'a str, BTreeSet<Value>>;

fn arguments<'a>(nodes: &[Node<'a>]) -> Arguments<'a> {
    let mut arguments = Arguments::new();
    for node in icu::descendants(nodes) {
        if let Some(name) = node.name() {
            arguments.entry(name).or_default().insert(Value::of(node));
        }
    }
    arguments
}

fn spell((name, values): (&&str, &BTreeSet<Value>)) -> String {
    values.last().unwrap_or(&Value::Anything).spell(name)
}

/// `may_drop` is for the forms of a gettext plural, which need not all have the same arguments.
pub(super) fn compare(
    form: Form<'_>,
    nodes: &[Node<'_>],
    source: &[Node<'_>],
    may_drop: bool,
    found: &mut Vec<Diagnostic>,
) {
    let (given, before) = (arguments(source), found.len());
    let mut seen = BTreeSet::new();
    let uses = icu::descendants(nodes).filter(|node| seen.insert((node.name(), Value::of(node))));
    found.extend(uses.filter_map(|node| misuse(form, node, &given)).take(MAX_PER_FORM));
    if found.len() == before && !may_drop {
        let dropped = dropped(form, &arguments(nodes), &given);
        found.extend(dropped.or_else(|| hidden_count(form, nodes, source)));
    }
    found.extend(changed_selects(form, nodes, source).take(MAX_PER_FORM));
}

fn misuse(form: Form<'_>, node: &Node<'_>, given: &Arguments<'_>) -> Option<Diagnostic> {
    let (name, used) = (node.name()?, Value::of(node));
    let diagnostic = match given.get(name) {
        None => placeholders::unknown(form, &quoted(used.spell(name)), given.iter().map(spell)),
        Some(values) if values.iter().any(|&value| used.fits(value)) => return None,
        Some(values) => {
            let (name, used, wanted) = (quoted(name), used.in_words(), values.last()?.in_words());
            Rule::PlaceholderMismatch
                .diagnostic(format!(
                    "{form} uses {name} as {used}, but its source text as {wanted}"
                ))
                .with_help("use it as the source text does")
        }
    };
    Some(diagnostic.at(form.span(node.span.range())))
}

fn dropped(form: Form<'_>, used: &Arguments<'_>, given: &Arguments<'_>) -> Option<Diagnostic> {
    let mut dropped = given.iter().filter(|(name, _)| !used.contains_key(*name)).peekable();
    let first = spell(*dropped.peek()?);
    // In `l'{name}`, the apostrophe quotes the rest of the message.
    let quoting = ["'{", "'<"].iter().find_map(|quote| form.text.find(quote));
    if let Some(at) = quoting.filter(|&at| form.text[at..].contains(&first)) {
        let description = format!("an apostrophe turns {} into text, in {form}", quoted(first));
        let diagnostic =
            Rule::MalformedPlaceholder.diagnostic(description).at(form.span(at..at + 2));
        return Some(diagnostic.with_help("write `’`, or double it: `''`"));
    }
    let diagnostic =
        Rule::DroppedPlaceholder.diagnostic(format!("{form} drops {}", listed(dropped.map(spell))));
    Some(
        diagnostic
            .at(form.whole_span())
            .with_help("put it back, or the user will not see this value"),
    )
}

/// A plural that picks a branch by a number, but no longer shows the number anywhere.
fn hidden_count(form: Form<'_>, nodes: &[Node<'_>], source: &[Node<'_>]) -> Option<Diagnostic> {
    let (wanted, kept) = (shown_names(source), shown_names(nodes));
    let (node, plural) = choices(nodes).find(|(_, choice)| {
        choice.kind == ChoiceKind::Plural
            && wanted.contains(choice.name)
            && !kept.contains(choice.name)
    })?;
    let description = format!("{form} never shows the number {}", quoted(plural.name));
    let diagnostic =
        Rule::DroppedPlaceholder.diagnostic(description).at(form.span(node.span.range()));
    Some(diagnostic.with_help("put `#` where the number belongs"))
}

/// The arguments whose values appear in the text, by name or as `#`.
fn shown_names<'a>(nodes: &[Node<'a>]) -> BTreeSet<&'a str> {
    let has_pound = |branch: &icu::Branch<'_>| {
        icu::descendants(&branch.nodes).any(|node| node.kind == Kind::Pound)
    };
    let shown = icu::descendants(nodes).filter(|node| match &node.kind {
        Kind::Choice(choice) => choice.branches.iter().any(has_pound),
        _ => true,
    });
    shown.filter_map(Node::name).collect()
}

fn changed_selects<'a>(
    form: Form<'a>,
    nodes: &'a [Node<'a>],
    source: &'a [Node<'a>],
) -> impl Iterator<Item = Diagnostic> + 'a {
    let selectors = |nodes| {
        let mut by_name: BTreeMap<&str, (&Node<'_>, BTreeSet<&str>)> = BTreeMap::new();
        for (node, select) in choices(nodes).filter(|(_, choice)| choice.kind == ChoiceKind::Select)
        {
            let (_, known) = by_name.entry(select.name).or_insert((node, BTreeSet::new()));
            known.extend(select.branches.iter().map(|branch| branch.selector));
        }
        by_name
    };
    let given = selectors(source);
    selectors(nodes).into_iter().filter_map(move |(name, (node, used))| {
        // A source text with `other` alone leaves the branches to each language.
        let (_, wanted) =
            given.get(name).filter(|(_, wanted)| wanted.len() > 1 && *wanted != used)?;
        let (name, used, wanted) = (quoted(name), listed(&used), listed(wanted));
        let description = format!("the select on {name} has the branches {used}, in {form}");
        let help = format!("the source text has {wanted}; these words are not translated");
        Some(
            Rule::ChangedSelect
                .diagnostic(description)
                .at(form.span(node.span.range()))
                .with_help(help),
        )
    })
}
