//! CSS selectors that look at one element: `p.note[lang^=en], #title`.

use std::str::FromStr;

use serde::Deserialize;

use super::tag::Element;

/// A list of CSS selectors, each made of a tag name, `#id`, `.class` and `[attribute]` tests.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Selector(Vec<Compound>);

/// A selector that is malformed, or that needs more than the element itself.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{description}; a selector looks like `p`, `#id`, `.class`, `[name=value]` or `p.a, [b]`")]
pub struct InvalidSelector {
    description: &'static str,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct Compound {
    tag: Option<String>,
    tests: Vec<Test>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Test {
    attribute: String,
    comparison: Option<(Operator, String)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Operator {
    Equals,
    StartsWith,
    EndsWith,
    Contains,
    HasWord,
}

const OPERATORS: [(&str, Operator); 5] = [
    ("=", Operator::Equals),
    ("^=", Operator::StartsWith),
    ("$=", Operator::EndsWith),
    ("*=", Operator::Contains),
    ("~=", Operator::HasWord),
];

impl Selector {
    pub(super) fn matches(&self, element: &Element<'_>) -> bool {
        self.0.iter().any(|Compound { tag, tests }| {
            tag.as_ref().is_none_or(|tag| element.is(tag))
                && tests.iter().all(|test| test.passes(element))
        })
    }

    /// For each selector of the list, a text that a matching element is written with.
    pub(super) fn words(&self) -> impl Iterator<Item = Option<String>> {
        self.0.iter().map(|Compound { tag, tests }| {
            let word = tests.first().map(|test| match &test.comparison {
                Some((_, value)) if is_word(value) => value.clone(),
                _ => test.attribute.clone(),
            });
            word.or_else(|| tag.as_ref().map(|tag| format!("<{tag}")))
        })
    }
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
}

impl Test {
    fn passes(&self, element: &Element<'_>) -> bool {
        let Some(found) = element.value(&self.attribute) else { return false };
        self.comparison.as_ref().is_none_or(|(operator, value)| match operator {
            Operator::Equals => found == **value,
            Operator::StartsWith => found.starts_with(value),
            Operator::EndsWith => found.ends_with(value),
            Operator::Contains => found.contains(value),
            Operator::HasWord => found.split_ascii_whitespace().any(|word| word == value),
        })
    }
}

impl FromStr for Selector {
    type Err = InvalidSelector;

    fn from_str(text: &str) -> Result<Self, InvalidSelector> {
        let mut parser = Parser(text);
        parser.list().map(Self).map_err(|description| InvalidSelector { description })
    }
}

impl TryFrom<String> for Selector {
    type Error = InvalidSelector;

    fn try_from(text: String) -> Result<Self, InvalidSelector> {
        text.parse()
    }
}

/// Holds what is left to read.
struct Parser<'a>(&'a str);

type Parsed<T> = Result<T, &'static str>;

impl Parser<'_> {
    fn eat(&mut self, text: &str) -> bool {
        self.0.strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }

    fn skip_space(&mut self) {
        self.0 = self.0.trim_start();
    }

    fn list(&mut self) -> Parsed<Vec<Compound>> {
        let mut list = Vec::new();
        loop {
            self.skip_space();
            list.push(self.compound()?);
            self.skip_space();
            if self.0.is_empty() {
                return Ok(list);
            }
            if !self.eat(",") {
                return Err("combinators and pseudo-classes are not supported");
            }
        }
    }

    fn compound(&mut self) -> Parsed<Compound> {
        let mut compound = Compound::default();
        if !self.eat("*") && !self.0.starts_with(['#', '.', '[']) {
            compound.tag = Some(self.name(&[])?);
        }
        loop {
            let (attribute, comparison) = if self.eat("#") {
                ("id".into(), Some((Operator::Equals, self.name(&[])?)))
            } else if self.eat(".") {
                ("class".into(), Some((Operator::HasWord, self.name(&[])?)))
            } else if self.eat("[") {
                self.attribute_test()?
            } else {
                return Ok(compound);
            };
            compound.tests.push(Test { attribute, comparison });
        }
    }

    fn attribute_test(&mut self) -> Parsed<(String, Option<(Operator, String)>)> {
        self.skip_space();
        let attribute = self.name(&[':', '.', '@'])?;
        self.skip_space();
        let operator = OPERATORS.iter().find(|(sign, _)| self.eat(sign));
        self.skip_space();
        let comparison = match operator {
            Some(&(_, operator)) => Some((operator, self.value()?)),
            None => None,
        };
        self.skip_space();
        if self.eat("]") { Ok((attribute, comparison)) } else { Err("a `]` is missing") }
    }

    fn value(&mut self) -> Parsed<String> {
        let Some(quote) = ["\"", "'"].into_iter().find(|quote| self.eat(quote)) else {
            return self.name(&[':', '.', '/']);
        };
        let (value, rest) = self.0.split_once(quote).ok_or("a quote is not closed")?;
        self.0 = rest;
        Ok(value.to_owned())
    }

    /// A backslash makes any character a part of the name.
    fn name(&mut self, also: &[char]) -> Parsed<String> {
        let mut name = String::new();
        loop {
            let escaped = self.eat("\\");
            let fits = |&c: &char| {
                escaped || c.is_alphanumeric() || c == '-' || c == '_' || also.contains(&c)
            };
            let Some(next) = self.0.chars().next().filter(fits) else { break };
            name.push(next);
            self.0 = &self.0[next.len_utf8()..];
        }
        if name.is_empty() { Err("a name is missing") } else { Ok(name) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn malformed_selectors_are_refused() {
        for text in ["", "a,", "a b", "a > b", "a:hover", "[a", "[a='b]", "[a=]", ".", "[a|=b]"] {
            assert!(text.parse::<Selector>().is_err(), "{text}");
        }
    }
}
