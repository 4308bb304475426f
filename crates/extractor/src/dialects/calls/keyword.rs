//! xgettext's syntax for a function that takes a message: `npgettext:1c,2,3`.

use std::str::FromStr;

/// A function whose arguments hold a message. Positions count from 0.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Keyword {
    /// The function's name, or a path such as `i18n.t`.
    pub name: String,
    /// The position of the text.
    pub id: usize,
    /// The position of the plural.
    pub plural: Option<usize>,
    /// The position of the context.
    pub context: Option<usize>,
    /// The number of arguments that a call must have.
    pub total: Option<usize>,
    /// Whether the text is `context|text`.
    pub glib_context: bool,
    /// Comments that every such message gets.
    pub comments: Vec<String>,
}

/// A keyword that does not follow xgettext's syntax.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{description}; a keyword looks like `name`, `name:1,2` or `name:1c,2`")]
pub struct InvalidKeyword {
    description: &'static str,
}

impl Keyword {
    /// The keywords of GNU xgettext for JavaScript.
    pub fn gnu_defaults() -> Vec<Self> {
        Self::list(
            "_ gettext dgettext:2 dcgettext:2 ngettext:1,2 dngettext:2,3 pgettext:1c,2 dpgettext:2c,3",
        )
    }

    /// GNU's keywords, `npgettext`, and those of WordPress and babel-plugin-extract-text.
    pub fn defaults() -> Vec<Self> {
        let more =
            "npgettext:1c,2,3 dnpgettext:2c,3,4 __ _n:1,2 _x:1,2c _nx:1,2,4c _c:1,2c _nc:1,2,4c";
        [Self::gnu_defaults(), Self::list(more)].concat()
    }

    fn list(specs: &str) -> Vec<Self> {
        specs
            .split(' ')
            .map(|spec| spec.parse().expect("the built-in keywords are valid"))
            .collect()
    }

    /// The last part of the name: `t` for `i18n.t`.
    pub(super) fn function(&self) -> &str {
        self.name.rsplit('.').next().unwrap_or_default()
    }
}

impl FromStr for Keyword {
    type Err = InvalidKeyword;

    fn from_str(spec: &str) -> Result<Self, InvalidKeyword> {
        let invalid = |description| InvalidKeyword { description };
        let (name, mut rest) = spec.split_once(':').unwrap_or((spec, "1"));
        let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$' | '#');
        if !name.split('.').all(|part| !part.is_empty() && part.chars().all(in_name)) {
            return Err(invalid("the name is not that of a function"));
        }
        let (mut texts, mut comments) = (Vec::new(), Vec::new());
        let (mut context, mut total, mut glib_context) = (None, None, false);
        loop {
            if let Some(quoted) = rest.strip_prefix('"') {
                let (comment, after) =
                    quoted.split_once('"').ok_or(invalid("a quote is not closed"))?;
                comments.push(comment.to_owned());
                rest = after;
            } else {
                let (part, after) = rest.split_at(rest.find(',').unwrap_or(rest.len()));
                let digits = part.trim_end_matches(['c', 't', 'g']);
                let number = digits.parse::<usize>().ok().filter(|&number| number > 0);
                let number = number.ok_or(invalid("positions are numbers from 1"))?;
                match &part[digits.len()..] {
                    "c" if context.is_none() => context = Some(number - 1),
                    "t" if total.is_none() => total = Some(number),
                    suffix @ ("" | "g") => {
                        glib_context |= suffix == "g";
                        texts.push(number - 1);
                    }
                    _ => return Err(invalid("`c` and `t` may each be given once")),
                }
                rest = after;
            }
            if rest.is_empty() {
                break;
            }
            rest = rest.strip_prefix(',').ok_or(invalid("a comma is missing"))?;
        }
        let (id, plural) = match texts[..] {
            [] if context.is_none() => (0, None),
            [id] => (id, None),
            [id, plural] if id != plural => (id, Some(plural)),
            _ => {
                return Err(invalid(
                    "it takes one position for the text, and at most one other for the plural",
                ));
            }
        };
        if context.is_some_and(|context| glib_context || texts.contains(&context)) {
            return Err(invalid("the context needs a position of its own, and excludes `g`"));
        }
        Ok(Self { name: name.to_owned(), id, plural, context, total, glib_context, comments })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_part_is_read() {
        let keyword: Keyword = "i18n.$t:2,\"a, b\",3,1c,4t".parse().unwrap();
        assert_eq!((keyword.id, keyword.plural, keyword.context), (1, Some(2), Some(0)));
        assert_eq!((keyword.total, keyword.function()), (Some(4), "$t"));
        assert_eq!(keyword.comments, ["a, b"]);
    }

    #[test]
    fn malformed_specs_are_refused() {
        for spec in
            ["", "a.", "a b", "t:", "t:0", "t:1,2,3", "t:1c", "t:1,1c", "t:1g,2c", "t:1,\"a"]
        {
            assert!(spec.parse::<Keyword>().is_err(), "{spec}");
        }
    }
}
