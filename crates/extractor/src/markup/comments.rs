//! Gives `<!-- translators: … -->` to the message that it is about.

use potkit_po_model::{Span, Text};

use crate::{CommentOptions, CommentPosition, Occurrence};

/// A comment in markup.
#[derive(Debug)]
pub(super) struct MarkupComment {
    span: Span,
    /// Where the next element ends, or else the one that holds the comment.
    pub reach: u32,
}

impl MarkupComment {
    pub fn new(span: Span) -> Self {
        Self { span, reach: span.end }
    }

    /// The text inside `<!-- … -->`, or inside Astro's `{/* … */}`.
    fn body<'s>(&self, source: &'s str) -> Option<&'s str> {
        let text = &source[self.span.range()];
        match text.strip_prefix("<!--") {
            Some(rest) => Some(rest.strip_suffix("-->").unwrap_or(rest)),
            None => text
                .strip_prefix('{')?
                .strip_suffix('}')?
                .trim()
                .strip_prefix("/*")?
                .strip_suffix("*/"),
        }
    }

    /// The index of a message that the comment follows at the end of a line, or else of the first
    /// one within its reach.
    fn target(&self, source: &str, messages: &[Occurrence]) -> Option<(usize, CommentPosition)> {
        /// Keeps the work linear in a file of one line.
        const LONGEST_GAP: usize = 1000;
        let on_one_line = |from: u32, to: u32| {
            let gap = source.as_bytes().get(from as usize..to as usize);
            gap.is_some_and(|gap| gap.len() <= LONGEST_GAP && !gap.contains(&b'\n'))
        };
        let next = messages.partition_point(|message| message.span.start < self.span.start);
        let rest = source[self.span.end as usize..].trim_start_matches([' ', '\t']);
        if (rest.is_empty() || rest.starts_with(['\r', '\n']))
            && let Some(last) = next.checked_sub(1)
            && on_one_line(messages[last].span.end, self.span.start)
        {
            return Some((last, CommentPosition::After));
        }
        let start = messages.get(next).map(|next| next.span.start).filter(|&at| at < self.reach)?;
        Some(match on_one_line(self.span.end, start) {
            true => (next, CommentPosition::Before),
            false => (next, CommentPosition::Above),
        })
    }
}

/// Adds comments to `messages`, which are in source order.
pub(super) fn attach(
    options: &CommentOptions,
    source: &str,
    comments: &[MarkupComment],
    messages: &mut [Occurrence],
) {
    let mut attached: Vec<(u32, Text)> = Vec::new();
    for comment in comments {
        let Some(body) = comment.body(source) else { continue };
        let is_for_tools = body.trim_start().starts_with("svelte-ignore");
        if let Some(text) = options.filter.select_in(body).filter(|_| !is_for_tools)
            && let Some((index, position)) = comment.target(source, messages)
            && options.positions.contains(&position)
        {
            attached.push((messages[index].span.start, text.into()));
        }
    }
    attached.sort_by_key(|&(start, _)| start);
    for own in attached.chunk_by(|a, b| a.0 == b.0) {
        // A conditional gives several messages in one place.
        let first = messages.partition_point(|message| message.span.start < own[0].0);
        for message in messages[first..].iter_mut().take_while(|m| m.span.start == own[0].0) {
            message.comments.splice(0..0, own.iter().map(|(_, text)| text.clone()));
        }
    }
}
