//! Rewrites rules as flat chains of cases, `a ? 0 : b ? 1 : 2`, which every runtime evaluates alike.

use super::expression::{Expression, Operator};
use super::{MAX_FORMS, PluralRule};

/// The first case whose condition holds decides; one without a condition always holds.
type Case = (Option<Expression>, usize);

impl PluralRule {
    /// The same rule in the syntax that all JavaScript runtimes share: comparisons, `%`, `&&`, `||`
    /// and a flat chain of `?:`. None if the formula needs more, which no language's does.
    pub fn portable(&self) -> Option<Self> {
        if is_condition(&self.formula) {
            return Some(self.clone());
        }
        let cases = cases(&self.formula, self.count);
        let is_portable = cases.iter().filter_map(|(test, _)| test.as_ref()).all(is_condition);
        is_portable.then(|| Self { count: self.count, formula: chain(cases) })
    }

    /// A rule that tells apart all numbers that this one or `other` tells apart, so that forms
    /// written for either can be listed for it. None if it would have over [`MAX_FORMS`] forms.
    pub fn refined_by(&self, other: &Self) -> Option<Self> {
        let mut pairs: Vec<_> =
            Self::sample_numbers().map(|n| (self.form(n), other.form(n))).collect();
        pairs.sort_unstable();
        pairs.dedup();
        if pairs.windows(2).all(|two| two[0].0 != two[1].0) {
            return Some(self.clone());
        }
        let (outer, inner) = (cases(&self.formula, self.count), cases(&other.formula, other.count));
        if pairs.len().max(outer.len() * inner.len()) > MAX_FORMS {
            return None;
        }
        let product = outer.iter().flat_map(|a| inner.iter().map(move |b| (a, b)));
        let cases = product.filter_map(|((first, a), (second, b))| {
            Some((both(first.clone(), second.clone()), pairs.binary_search(&(*a, *b)).ok()?))
        });
        Some(Self { count: pairs.len(), formula: chain(cases.collect()) })
    }
}

fn cases(formula: &Expression, count: usize) -> Vec<Case> {
    match formula {
        Expression::Number(form) => vec![(None, *form as usize)],
        Expression::Conditional(parts) => {
            let [test, then, otherwise] = &**parts;
            let guard = |(inner, form)| (both(Some(condition(test, true)), inner), form);
            cases(then, count).into_iter().map(guard).chain(cases(otherwise, count)).collect()
        }
        _ if is_truth_value(formula) => vec![(Some(condition(formula, true)), 1), (None, 0)],
        _ => {
            let equals = |form| binary(Operator::Equal, formula.clone(), Expression::Number(form));
            (0..count).map(|form| (Some(equals(form as u64)), form)).collect()
        }
    }
}

/// The formula for `cases`, of which one holds for every number.
fn chain(mut cases: Vec<Case>) -> Expression {
    let last = Expression::Number(cases.pop().map_or(0, |(_, form)| form as u64));
    cases.into_iter().rev().fold(last, |otherwise, (test, form)| {
        let then = Expression::Number(form as u64);
        match test {
            Some(test) => Expression::Conditional(Box::new([test, then, otherwise])),
            None => then,
        }
    })
}

/// A condition without `!` that holds when the truth of `test` is `wanted`.
fn condition(test: &Expression, wanted: bool) -> Expression {
    let turned = |operator| if wanted { operator } else { opposite(operator) };
    match test {
        Expression::Not(operand) => condition(operand, !wanted),
        Expression::Binary(operator, operands) if !operator.is_arithmetic() => {
            let [left, right] = operands.each_ref().map(|operand| match operator.is_logical() {
                true => condition(operand, wanted),
                false => operand.clone(),
            });
            binary(turned(*operator), left, right)
        }
        _ => binary(turned(Operator::NotEqual), test.clone(), Expression::Number(0)),
    }
}

fn opposite(operator: Operator) -> Operator {
    use Operator::*;
    let pairs = [(And, Or), (Equal, NotEqual), (Less, GreaterOrEqual), (Greater, LessOrEqual)];
    let mut both_ways = pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]);
    both_ways.find(|(from, _)| *from == operator).map_or(operator, |(_, to)| to)
}

fn both(first: Option<Expression>, second: Option<Expression>) -> Option<Expression> {
    first.into_iter().chain(second).reduce(|left, right| binary(Operator::And, left, right))
}

fn binary(operator: Operator, left: Expression, right: Expression) -> Expression {
    Expression::Binary(operator, Box::new([left, right]))
}

fn is_truth_value(expression: &Expression) -> bool {
    match expression {
        Expression::Binary(operator, _) => !operator.is_arithmetic(),
        _ => matches!(expression, Expression::Not(_)),
    }
}

fn is_condition(expression: &Expression) -> bool {
    match expression {
        Expression::Binary(operator, operands) if operator.is_logical() => {
            operands.iter().all(is_condition)
        }
        Expression::Binary(operator, operands) => {
            !operator.is_arithmetic() && operands.iter().all(is_term)
        }
        _ => false,
    }
}

fn is_term(expression: &Expression) -> bool {
    match expression {
        Expression::Binary(Operator::Remainder, operands) => operands.iter().all(is_term),
        _ => matches!(expression, Expression::N | Expression::Number(_)),
    }
}

#[cfg(test)]
mod tests {
    use super::super::Locale;
    use super::*;

    #[test]
    fn a_portable_rule_is_flat_and_picks_the_same_forms() {
        for (formula, flat) in [
            ("n != 1", "(n != 1)"),
            ("n ? (n == 1 ? 0 : 1) : 2", "(n!=0 && n==1 ? 0 : n!=0 ? 1 : 2)"),
            ("!(n < 2 || n % 10)", "(n>=2 && n%10==0 ? 1 : 0)"),
            ("n % 3", "(n%3==0 ? 0 : n%3==1 ? 1 : 2)"),
        ] {
            let rule = PluralRule::new(3, formula).unwrap();
            let portable = rule.portable().unwrap();
            assert_eq!(portable.formula(), flat);
            assert_eq!(portable.numbers_by_form(), rule.numbers_by_form());
        }
        assert_eq!(PluralRule::new(2, "n / 10 == 1").unwrap().portable(), None);
    }

    #[test]
    fn a_refined_rule_never_joins_numbers_that_either_rule_parts() {
        let rules = ["en", "fr", "ja", "uk", "pl", "ar", "sl", "lv"]
            .map(|name| Locale::parse(name).unwrap().plural_rule().unwrap());
        for (a, b) in rules.iter().flat_map(|a| rules.iter().map(move |b| (a, b))) {
            let refined = PluralRule::parse(&a.refined_by(b).unwrap().to_string()).unwrap();
            for numbers in refined.numbers_by_form() {
                let forms = |n: &u64| (a.form(*n), b.form(*n));
                assert!(numbers.iter().all(|n| forms(n) == forms(&numbers[0])), "{a} {b}");
            }
        }
        assert_eq!(rules[0].refined_by(&rules[2]).as_ref(), Some(&rules[0]));
    }
}
