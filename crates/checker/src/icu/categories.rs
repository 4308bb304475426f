//! The branches of ICU plurals, compared with the categories of the language.

use std::cell::OnceCell;

use potkit_po_model::Diagnostic;
use potkit_po_model::icu::{Choice, ChoiceKind, Node};
use potkit_po_model::plural::{Category, CategorySample, Locale, PluralKind};
use rustc_hash::FxHashSet;

use super::choices;
use crate::Rule;
use crate::subject::{Form, MAX_PER_FORM, listed, quoted};

/// A category that only larger numbers take, such as `many` in French, needs no branch.
const LARGEST_EVERYDAY_NUMBER: u64 = 1000;

pub(super) struct Categories<'a> {
    locale: Option<&'a Locale>,
    cardinal: OnceCell<Option<Vec<CategorySample>>>,
    ordinal: OnceCell<Option<Vec<CategorySample>>>,
}

impl<'a> Categories<'a> {
    pub fn new(locale: Option<&'a Locale>) -> Self {
        Self { locale, cardinal: OnceCell::new(), ordinal: OnceCell::new() }
    }

    pub fn check(
        &self,
        form: Form<'_>,
        nodes: &[Node<'_>],
        source: Option<&[Node<'_>]>,
        found: &mut Vec<Diagnostic>,
    ) {
        // A plural with `other` alone is there for its `#`.
        let invariant = choices(source.unwrap_or_default()).filter(|(_, c)| c.branches.len() == 1);
        let invariant: FxHashSet<_> = invariant.map(|(_, choice)| choice.name).collect();
        let plurals = choices(nodes).filter(|(_, choice)| choice.kind != ChoiceKind::Select);
        let errors = plurals.filter_map(|(node, plural)| {
            let is_invariant = plural.branches.len() == 1 && invariant.contains(plural.name);
            no_category(form, plural).or_else(|| {
                let (locale, known) = (self.locale?, self.of(plural.kind)?);
                let missing = (!is_invariant).then(|| missing(form, node, plural, locale, known));
                missing.flatten().or_else(|| unused(form, plural, locale, known))
            })
        });
        found.extend(errors.take(MAX_PER_FORM));
    }

    fn of(&self, kind: ChoiceKind) -> Option<&[CategorySample]> {
        let (cell, kind) = match kind {
            ChoiceKind::SelectOrdinal => (&self.ordinal, PluralKind::Ordinal),
            _ => (&self.cardinal, PluralKind::Cardinal),
        };
        cell.get_or_init(|| self.locale?.categories(kind)).as_deref()
    }
}

fn no_category(form: Form<'_>, plural: &Choice<'_>) -> Option<Diagnostic> {
    let is_valid =
        |selector: &str| selector.starts_with('=') || Category::from_name(selector).is_some();
    let branch = plural.branches.iter().find(|branch| !is_valid(branch.selector))?;
    let description = format!("{} is no plural category, in {form}", quoted(branch.selector));
    let help = format!("use {}, untranslated, or a number such as `=1`", listed(Category::ALL));
    Some(
        Rule::InvalidIcu
            .diagnostic(description)
            .at(form.span(branch.selector_span.range()))
            .with_help(help),
    )
}

fn missing(
    form: Form<'_>,
    node: &Node<'_>,
    plural: &Choice<'_>,
    locale: &Locale,
    known: &[CategorySample],
) -> Option<Diagnostic> {
    let selectors: FxHashSet<_> = plural.branches.iter().map(|branch| branch.selector).collect();
    let lacking = known.iter().filter(|sample| !selectors.contains(sample.category.name()));
    let uncovered = lacking.filter_map(|sample| {
        let everyday = sample.numbers.iter().take_while(|&&n| n <= LARGEST_EVERYDAY_NUMBER);
        // An exact branch is matched before the offset is taken off.
        let mut counts = everyday.map(|&n| (n as i64).saturating_add(plural.offset));
        let n = counts.find(|n| !selectors.contains(format!("={n}").as_str()))?;
        Some((sample.category, n))
    });
    let uncovered: Vec<_> = uncovered.collect();
    let (&(_, n), names) = (uncovered.first()?, listed(uncovered.iter().map(|(name, _)| name)));
    let description = format!("{form} lacks {names}, which `{locale}` needs");
    let help = format!("add each as a branch; {n} gets the text of `other` now");
    Some(
        Rule::MissingPluralCategory
            .diagnostic(description)
            .at(form.span(node.span.range()))
            .with_help(help),
    )
}

fn unused(
    form: Form<'_>,
    plural: &Choice<'_>,
    locale: &Locale,
    known: &[CategorySample],
) -> Option<Diagnostic> {
    let categories = || known.iter().map(|sample| sample.category);
    let is_unused = |category| categories().all(|known| known != category);
    let mut branches = plural.branches.iter();
    let branch =
        branches.find(|branch| Category::from_name(branch.selector).is_some_and(is_unused))?;
    let description = format!("`{locale}` never picks the branch `{}`, in {form}", branch.selector);
    let help = format!("the language has {}; `=0` or `=1` picks one number", listed(categories()));
    let place = form.span(branch.selector_span.range());
    Some(Rule::UnusedPluralCategory.diagnostic(description).at(place).with_help(help))
}
