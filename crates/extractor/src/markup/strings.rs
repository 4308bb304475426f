//! HTML in the strings and templates of a script: `` `<p translate>Hi</p>` ``.

use potkit_po_model::{Diagnostic, Span};

use super::document::Document;
use super::mapped::Mapped;
use super::{Rule, comments, html, rules};
use crate::CommentOptions;
use crate::dialects::{Dialect, DialectName, Found, Setup, SourceFile};
use crate::syntax::{Kind, Node, Tree, unescape};
use crate::trigger::Trigger;

/// Stands for a value that is known only at run time. Unicode keeps it for a program's own use.
const COMPUTED: &str = "\u{FDD0}";

pub(crate) struct HtmlInStrings {
    rules: Vec<Rule>,
    words: Vec<String>,
    comments: CommentOptions,
}

impl HtmlInStrings {
    pub fn build(Setup { options, .. }: &Setup) -> Option<Self> {
        let rules = options.html.as_ref().filter(|html| html.in_strings)?.messages.clone();
        let words = rules.iter().flat_map(Rule::words).collect();
        Some(Self { rules, words, comments: options.comments.clone() })
    }
}

impl Dialect for HtmlInStrings {
    fn triggers(&self) -> Vec<Trigger> {
        self.words.iter().cloned().map(Trigger::AnyCase).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        search_strings(file.tree, &self.words, &self.comments, found, |document, found| {
            let apply = |rule| rules::apply(rule, DialectName::Html, document, found);
            self.rules.iter().map(apply).filter(|is_complete| !is_complete).count() == 0
        });
    }
}

/// Lets `find` search each string of `tree` that holds markup and one of `words`, which are in
/// lower case. It says whether it has left nothing out.
pub(crate) fn search_strings(
    tree: &Tree<'_>,
    words: &[String],
    comments: &CommentOptions,
    found: &mut Found,
    find: impl Fn(&Document<'_>, &mut Found) -> bool,
) {
    let has_word = |text: &str| {
        let text = text.to_ascii_lowercase();
        words.iter().any(|word| text.contains(word))
    };
    let is_whole_text = |node: &Node<'_>| {
        matches!(node.kind(), Kind::String | Kind::Template | Kind::Add)
            && node.parent().is_some_and(|parent| parent.kind() != Kind::Add)
    };
    let strings = tree.nodes().filter(is_whole_text).map(value_of);
    for markup in strings.filter(|markup| markup.text.contains('<') && has_word(&markup.text)) {
        let (document, mut own) = (html::read(&markup.text), Found::default());
        found.incomplete |= !find(&document, &mut own) || own.incomplete;
        let Found { mut occurrences, mut diagnostics, .. } = own;
        // A string is often half a tag, which is an error only if it may hide a message.
        let may_hide = |error: &Diagnostic| {
            let rest = error.span.map_or("", |span| &markup.text[span.start as usize..]);
            error.code == "nesting-too-deep" || rest.contains('>') && has_word(rest)
        };
        let error = document.errors.last().filter(|error| may_hide(error));
        found.incomplete |= error.is_some();
        diagnostics.extend(error.cloned());
        let varying =
            occurrences.extract_if(.., |message| message.texts().any(|t| t.contains(COMPUTED)));
        diagnostics.extend(varying.map(|message| not_literal(message.span)));
        for message in &mut occurrences {
            message.comments.retain(|comment| !comment.contains(COMPUTED));
        }
        occurrences.sort_by_key(|message| message.span.start);
        comments::attach(comments, &markup.text, &document.comments, &mut occurrences);
        markup.trace(&mut occurrences, &mut diagnostics);
        found.occurrences.extend(occurrences);
        found.diagnostics.extend(diagnostics);
    }
}

fn not_literal(span: Span) -> Diagnostic {
    let description = "a part of this text is computed, so this message cannot be extracted";
    Diagnostic::warning("non-literal", description)
        .at(span)
        .with_help("write the text in the markup, with placeholders for the parts that vary")
}

/// The value of a string, a template or a `+` of such, with [`COMPUTED`] for any other part.
fn value_of(whole: Node<'_>) -> Mapped {
    let (source, mut value, mut pending) = (whole.tree().source(), Mapped::default(), vec![whole]);
    while let Some(node) = pending.pop() {
        let span = node.span();
        let is_substitution =
            node != whole && node.parent().is_some_and(|p| p.kind() == Kind::Template);
        match node.kind() {
            Kind::TemplateText => copy_cooked(&mut value, source, span),
            Kind::String
                if !is_substitution
                    && node.text().len() >= 2
                    && node.text().ends_with(['"', '\'']) =>
            {
                copy_cooked(&mut value, source, Span { start: span.start + 1, end: span.end - 1 });
            }
            Kind::Add | Kind::Template if !is_substitution => {
                let start = pending.len();
                pending.extend(node.children());
                pending[start..].reverse();
            }
            _ => value.substitute(COMPUTED, span),
        }
    }
    value
}

/// Adds the text of a literal with its escapes decoded.
fn copy_cooked(value: &mut Mapped, source: &str, span: Span) {
    let (mut at, end) = (span.start as usize, span.end as usize);
    while let Some(offset) = source[at..end].find('\\') {
        let start = at + offset;
        value.copy(source, Span::new(at, start));
        at = start;
        // Escapes in a row may be the halves of one character.
        while let Some(rest) = source[at..end].strip_prefix('\\') {
            let first = rest.chars().next().map_or(0, char::len_utf8);
            let in_escape = |byte: &u8| byte.is_ascii_hexdigit() || b"{}".contains(byte);
            let more = match rest.as_bytes() {
                [b'\r', b'\n', ..] => 1,
                [b'u' | b'x' | b'0'..=b'7', digits @ ..] => {
                    digits.iter().copied().take_while(in_escape).count()
                }
                _ => 0,
            };
            at += 1 + first + more;
        }
        let raw = &source[start..at];
        value.substitute(&unescape(raw).unwrap_or(raw.into()), Span::new(start, at));
    }
    value.copy(source, Span::new(at, end));
}
