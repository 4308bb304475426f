//! Gives the comments for translators to the messages that they are about.

use std::ops::Range;

use potkit_po_model::directive::FormatFlag;
use potkit_po_model::gnu::GnuVersion;
use potkit_po_model::{ByteSet, LineIndex, Span, Text};
use regex::Regex;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Occurrence;
use crate::dialects::DialectName;
use crate::syntax::{Comment, Kind, Node, Tree};

/// Starts a comment that sets flags, as in `xgettext: no-javascript-format`.
const FLAGS_MARK: &str = "xgettext:";

/// Which comments go to translators.
#[derive(Debug, Clone)]
pub struct CommentOptions {
    /// What a comment must say.
    pub filter: CommentFilter,
    /// Where it may stand.
    pub positions: Vec<CommentPosition>,
}

impl Default for CommentOptions {
    fn default() -> Self {
        use CommentPosition::*;
        Self {
            filter: CommentFilter::Tag(CommentFilter::DEFAULT_TAG.to_owned()),
            positions: vec![Above, Before, Inside, After],
        }
    }
}

/// What a comment for translators must say.
#[derive(Debug, Clone)]
pub enum CommentFilter {
    /// No comment is for translators.
    None,
    /// Every comment is.
    All,
    /// A line starts with this tag, in any letter case. That line and those after it are kept.
    Tag(String),
    /// The comment matches. If the pattern has a group, only the first group is kept.
    Pattern(Regex),
}

/// Where a comment stands, seen from its message.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum CommentPosition {
    /// On an earlier line.
    Above,
    /// Before the message, on its line.
    Before,
    /// Inside the call.
    Inside,
    /// At the end of the line on which the message ends.
    After,
}

impl CommentFilter {
    /// The tag that marks a comment for translators by default.
    pub const DEFAULT_TAG: &str = "translators:";

    /// The part that is for translators of a comment in markup, given without its delimiters.
    pub(crate) fn select_in(&self, body: &str) -> Option<String> {
        let comment = format!("/*{body}*/");
        self.select(&[Comment { span: Span::new(0, comment.len()) }], &comment)
    }

    /// The part of a run of comments that is for translators.
    fn select(&self, run: &[Comment], source: &str) -> Option<String> {
        if let Self::Tag(tag) = self
            && !run.iter().any(|comment| may_have_tag(comment.body(source), tag))
        {
            return None;
        }
        let lines = run.iter().flat_map(|comment| clean_lines(*comment, source));
        let text = match self {
            Self::None => return None,
            Self::All => join(lines),
            Self::Tag(tag) => join(lines.skip_while(|line| !starts_with_tag(line, tag))),
            Self::Pattern(pattern) => {
                let matches = run.iter().filter_map(|comment| {
                    let text = join(clean_lines(*comment, source));
                    let group =
                        pattern.captures(&text)?.get(1).map(|group| group.as_str().to_owned());
                    Some(group.unwrap_or(text))
                });
                matches.collect::<Vec<_>>().join("\n")
            }
        };
        (!text.is_empty()).then_some(text)
    }
}

/// A quick test, since few comments are for translators.
fn may_have_tag(comment: &str, tag: &str) -> bool {
    let word = tag.strip_suffix(':').unwrap_or(tag).as_bytes();
    let Some(first) = word.first().filter(|_| word.is_ascii()) else { return true };
    let (bytes, cases) =
        (comment.as_bytes(), [first.to_ascii_lowercase(), first.to_ascii_uppercase()]);
    let mut starts = ByteSet::of(&cases).find_all(bytes);
    starts.any(|at| bytes[at..].get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word)))
}

/// A colon at the end of the tag may follow a space, as in French. After a word in capitals, as in
/// `TRANSLATORS a verb`, it may be missing.
fn starts_with_tag(line: &str, tag: &str) -> bool {
    let word = tag.strip_suffix(':').unwrap_or(tag);
    let mut rest = line.chars();
    let is_next = |c: char| rest.next().is_some_and(|own| own.to_lowercase().eq(c.to_lowercase()));
    if !word.chars().all(is_next) {
        return false;
    }
    let (written, rest) = line.split_at(line.len() - rest.as_str().len());
    let is_in_capitals = written.contains(char::is_uppercase)
        && !written.contains(char::is_lowercase)
        && !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    word == tag || rest.trim_start().starts_with(':') || is_in_capitals
}

/// The lines of a comment, without indentation, JSDoc's stars and directives for linters.
fn clean_lines(comment: Comment, source: &str) -> impl Iterator<Item = &str> {
    const FOR_TOOLS: [&str; 5] = [FLAGS_MARK, "eslint-", "@ts-", "prettier-ignore", "biome-ignore"];
    let decoration = if comment.is_block(source) { '*' } else { '/' };
    // `/*!` keeps a comment through minifiers.
    let body = comment.body(source);
    let lines = body.strip_prefix('!').unwrap_or(body).lines().flat_map(|line| line.split('\r'));
    lines
        .map(move |line| line.trim().trim_start_matches(decoration).trim_start())
        .filter(|line| !FOR_TOOLS.iter().any(|tool| line.starts_with(tool)))
}

/// The flag in a comment that overrides the guess whether a message is a format.
fn format_flag(comment: &str) -> Option<&str> {
    let mut words = comment.trim_start().strip_prefix(FLAGS_MARK)?.split([' ', ',']);
    words.find(|word| FormatFlag::parse(word, GnuVersion::default()).is_some())
}

fn join<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.collect::<Vec<_>>().join("\n").trim().to_owned()
}

/// Adds comments to `occurrences`, which are in source order.
pub(crate) fn attach(
    options: &CommentOptions,
    tree: &Tree<'_>,
    lines: &LineIndex<'_>,
    occurrences: &mut [Occurrence],
) {
    let source = tree.source();
    let file = File { tree, lines, occurrences };
    // Line comments on consecutive lines are one text, unless the first follows code.
    let continues = |a: &Comment, b: &Comment| {
        let gap = &source[a.span.end as usize..b.span.start as usize];
        !a.is_block(source)
            && !b.is_block(source)
            && gap.trim_start().is_empty()
            && gap.matches('\n').count() <= 1
            && file.ending_before(a.span).is_empty()
    };
    let has_angular = occurrences.iter().any(|it| it.dialect == DialectName::AngularGettext);
    let mut attached: Vec<(usize, Text)> = Vec::new();
    let mut flagged: Vec<(usize, &str)> = Vec::new();
    for run in tree.comments().chunk_by(continues) {
        let span = Span { start: run[0].span.start, end: run[run.len() - 1].span.end };
        if let Some(flag) = run.iter().find_map(|comment| format_flag(comment.body(source))) {
            flagged.extend(file.targets(span).into_iter().map(|(index, _)| (index, flag)));
        }
        // angular-gettext has a mark of its own: a third slash.
        let (text, only_for) = match options.filter.select(run, source) {
            Some(text) => (text, None),
            None if !matches!(options.filter, CommentFilter::None) && has_angular => {
                let lines = run.iter().filter_map(|line| line.body(source).strip_prefix("/ "));
                (join(lines), Some(DialectName::AngularGettext))
            }
            None => continue,
        };
        let text = Text::from(text);
        let targets = file.targets(span).into_iter().filter(|&(index, position)| {
            !text.is_empty()
                && options.positions.contains(&position)
                && only_for.is_none_or(|dialect| occurrences[index].dialect == dialect)
        });
        attached.extend(targets.map(|(index, _)| (index, text.clone())));
    }
    for (index, flag) in flagged {
        occurrences[index].flags = vec![flag.into()];
    }
    attached.sort_by_key(|&(index, _)| index);
    for own in attached.chunk_by(|a, b| a.0 == b.0) {
        occurrences[own[0].0].comments.splice(0..0, own.iter().map(|(_, text)| text.clone()));
    }
}

struct File<'a> {
    tree: &'a Tree<'a>,
    lines: &'a LineIndex<'a>,
    occurrences: &'a [Occurrence],
}

impl File<'_> {
    /// How far back a message that ends before a comment, or holds it, is looked for.
    const LOOK_BACK: usize = 16;
    /// The most messages that one comment reaches, which keeps the work linear.
    const REACH: usize = 256;

    /// The messages that a comment is about, by index.
    fn targets(&self, comment: Span) -> Vec<(usize, CommentPosition)> {
        let at = |indices: Vec<usize>, position| {
            indices.into_iter().map(|index| (index, position)).collect()
        };
        let after = self.ending_before(comment);
        if !after.is_empty() {
            return at(after, CommentPosition::After);
        }
        let line = self.lines.line(comment.end as usize);
        let position = |index: usize| match self.occurrences[index].position.line == line {
            true => (index, CommentPosition::Before),
            false => (index, CommentPosition::Above),
        };
        let following = self.subject(comment).map(|node| self.within(node)).unwrap_or_default();
        match following.is_empty() {
            true => at(self.around(comment), CommentPosition::Inside),
            false => following.into_iter().map(position).collect(),
        }
    }

    fn starting_before(&self, offset: u32) -> usize {
        self.occurrences.partition_point(|occurrence| occurrence.span.start < offset)
    }

    fn recent(&self, comment: Span) -> Range<usize> {
        let end = self.starting_before(comment.start);
        end.saturating_sub(Self::LOOK_BACK)..end
    }

    /// The messages on the line that `comment` ends, unless it follows an operator or an opening
    /// bracket, and so introduces what comes next.
    fn ending_before(&self, comment: Span) -> Vec<usize> {
        let source = self.tree.source();
        let before = source[..comment.start as usize].trim_end_matches([' ', '\t']);
        let after =
            source[comment.end as usize..].trim_start_matches([' ', '\t', ',', ';', ')', '}']);
        let introduces = before.ends_with(['\n', '(', '[', '{', '?', ':', '+', '=', '&', '|']);
        if introduces || !(after.is_empty() || after.starts_with(['\r', '\n'])) {
            return Vec::new();
        }
        let line_start =
            self.lines.line_range(self.lines.line(comment.start as usize)).start as u32;
        let ends_here = |&index: &usize| {
            (line_start + 1..=comment.start).contains(&self.occurrences[index].span.end)
        };
        self.recent(comment).filter(ends_here).collect()
    }

    /// The innermost message that holds `comment`: one occurrence for each of its arms.
    fn around(&self, comment: Span) -> Vec<usize> {
        let span_of = |index: usize| self.occurrences[index].span;
        let innermost = self.recent(comment).map(span_of).rfind(|span| span.end >= comment.end);
        self.recent(comment).filter(|&index| Some(span_of(index)) == innermost).collect()
    }

    /// The statement, property, operand or JSX child that `comment` stands before.
    fn subject(&self, comment: Span) -> Option<Node<'_>> {
        let mut node = self.tree.node_after(comment.end)?;
        let mut around = self.tree.node_around(comment);
        if around.kind() == Kind::JsxExpression && around.first_child().is_none() {
            around = around.parent()?;
            let is_filler = |node: Node<'_>| match node.kind() {
                Kind::JsxText => node.text().trim_start().is_empty(),
                kind => kind == Kind::JsxExpression && node.first_child().is_none(),
            };
            let siblings = std::iter::successors(Some(node), |node| node.next_sibling());
            node = siblings.take(Self::LOOK_BACK).find(|&node| !is_filler(node))?;
        }
        // Above `.method(…)` in a chain, the comment is about the arguments.
        let call = around
            .parent()
            .filter(|call| around.kind() == Kind::Member && call.first_child() == Some(around));
        let arguments = call.and_then(|_| around.next_sibling()).filter(|_| around.contains(node));
        arguments.or(around.contains(node).then_some(node))
    }

    /// The messages in `node` that a comment before it reaches. It does not reach into `{}` bodies.
    /// ttag gives it to all the others, as its plugin does; the rest to the first, as xgettext does.
    fn within(&self, node: Node<'_>) -> Vec<usize> {
        let span = node.span();
        let reached = (self.starting_before(span.start)..self.starting_before(span.end))
            .take(Self::REACH)
            .filter(|&index| {
                let Some(message) = self.tree.node_after(self.occurrences[index].span.start) else {
                    return false;
                };
                let scopes = std::iter::successors(message.scope(), |scope| scope.scope());
                !scopes
                    .take_while(|&scope| node.contains(scope))
                    .any(|scope| scope.kind() == Kind::Block)
            });
        let mut first = None;
        let gets_comment = |&index: &usize| {
            let Occurrence { span, dialect, .. } = self.occurrences[index];
            *first.get_or_insert(span) == span || dialect == DialectName::Ttag
        };
        reached.filter(gets_comment).collect()
    }
}
