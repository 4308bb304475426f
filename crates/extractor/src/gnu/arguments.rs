//! Reads a message out of the string arguments of a call.

use potkit_po_model::directive::Verdict;

use super::lexer::Literal;
use crate::dialects::calls::Keyword;

/// The first string of one argument.
pub(super) struct Argument {
    pub position: usize,
    pub literal: Literal,
    /// What `--flag` says about it.
    pub format: Option<Verdict>,
}

/// A keyword, and the arguments that it picks from a call.
pub(super) struct Reading<'a> {
    pub keyword: &'a Keyword,
    pub context: Option<&'a Argument>,
    pub id: &'a Argument,
    pub plural: Option<&'a Argument>,
}

impl<'a> Reading<'a> {
    /// The reading that takes most from a call with `count` arguments, and whether others rival it.
    pub fn best(
        keywords: impl Iterator<Item = &'a Keyword>,
        arguments: &'a [Argument],
        count: usize,
    ) -> Option<(Self, bool)> {
        let mut readings: Vec<_> = keywords.filter_map(|k| Self::of(k, arguments, count)).collect();
        let richest = readings.iter().map(Self::parts).max()?;
        let is_outranked = |reading: &Self| match richest {
            (true, true) => reading.parts() != richest,
            _ => reading.parts() == (false, false) && richest != (false, false),
        };
        readings.retain(|reading| !is_outranked(reading));
        let is_ambiguous = readings.len() > 1;
        Some((readings.into_iter().find(|reading| reading.parts() == richest)?, is_ambiguous))
    }

    fn of(keyword: &'a Keyword, arguments: &'a [Argument], count: usize) -> Option<Self> {
        let at = |position| arguments.iter().find(|argument| argument.position == position);
        let optional = |position: Option<usize>| position.map_or(Some(None), |p| at(p).map(Some));
        let (context, plural) = (optional(keyword.context)?, optional(keyword.plural)?);
        let reading = Self { keyword, context, id: at(keyword.id)?, plural };
        keyword.total.is_none_or(|total| total == count).then_some(reading)
    }

    fn parts(&self) -> (bool, bool) {
        (self.context.is_some(), self.plural.is_some())
    }
}
