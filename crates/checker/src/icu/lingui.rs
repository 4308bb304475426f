//! Messages for Lingui, whose parser accepts much that FormatJS refuses.

use potkit_po_model::icu::{Branch, Choice, FormatKind, Kind, Node};
use potkit_po_model::lingui::{self, Conventions, EXPLICIT_ID, SyntaxError, Token, TokenKind};
use potkit_po_model::{Catalog, Diagnostic, placeholder};
use rustc_hash::FxHashMap;

use super::categories::Categories;
use super::structure;
use crate::Rule;
use crate::subject::{Form, Subject, quoted};

const FORMATS: [FormatKind; 3] = [FormatKind::Number, FormatKind::Date, FormatKind::Time];

pub(super) struct Lingui<'a> {
    conventions: Conventions,
    /// The text of each explicit id, which only the template has.
    texts: FxHashMap<&'a str, &'a str>,
}

impl<'a> Lingui<'a> {
    pub fn new(conventions: Conventions, template: Option<&'a Catalog>) -> Self {
        let messages = template.into_iter().flat_map(Catalog::messages);
        let explicit =
            messages.filter(|it| lingui::has_mark(it, EXPLICIT_ID) && it.has_translation());
        Self { conventions, texts: explicit.map(|it| (it.id.as_str(), it.translation())).collect() }
    }

    /// The text that was translated in `subject`.
    pub fn source(&self, subject: &Subject<'a>) -> Option<&'a str> {
        let entry = subject.entry;
        match self.conventions.is_explicit(entry) {
            true => self.texts.get(entry.id.as_str()).copied(),
            false => Some(&entry.id),
        }
    }
}

pub(super) fn check_source(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    if let Some(Err(error)) = subject.source.map(lingui::parse) {
        let whose = format!("the source text of {}", subject.entry.key());
        found.push(invalid(whose, &error).at(subject.source_span(error.span.range())));
    }
}

pub(super) fn check_translation(
    subject: &Subject<'_>,
    categories: &Categories<'_>,
    found: &mut Vec<Diagnostic>,
) {
    let source = subject.source.and_then(|text| lingui::parse(text).ok());
    let source = source.map(|tokens| nodes(tokens, &mut |_| {}));
    for form in subject.forms() {
        let tokens = match lingui::parse(form.text) {
            Ok(tokens) => tokens,
            Err(error) => {
                return found.push(invalid(form, &error).at(form.span(error.span.range())));
            }
        };
        let before = found.len();
        let nodes = nodes(tokens, &mut |token| found.extend(unknown_format(subject, form, token)));
        if let Some(source) = source.as_ref().filter(|_| found.len() == before) {
            structure::compare(form, &nodes, source, false, found);
        }
        categories.check(form, &nodes, source.as_deref(), found);
        found.extend(spaced_tag(form));
    }
}

fn invalid(whose: impl std::fmt::Display, error: &SyntaxError) -> Diagnostic {
    Rule::InvalidIcu.diagnostic(format!("{error}, in {whose}")).with_help(error.help)
}

/// Lingui takes `{n, pluriel, …}` for a format of the app's own, and shows the bare value.
fn unknown_format(subject: &Subject<'_>, form: Form<'_>, token: &Token<'_>) -> Option<Diagnostic> {
    let TokenKind::Formatted { format, .. } = token.kind else { return None };
    let is_known = FORMATS.iter().any(|known| known.keyword() == format);
    (!is_known && !subject.source?.contains(format)).then(|| {
        Rule::PlaceholderMismatch
            .diagnostic(format!("{} is no type that Lingui knows, in {form}", quoted(format)))
            .at(form.span(token.span.range()))
            .with_help("leave words such as `plural` and `number` untranslated")
    })
}

/// Lingui shows `<0 />` as text.
fn spaced_tag(form: Form<'_>) -> Option<Diagnostic> {
    let mut tags = placeholder::tags(form.text);
    let tag = tags.find(|tag| tag.name.parse::<u8>().is_ok() && tag.text.contains(' '))?;
    let description = format!("{} is no tag to Lingui, in {form}", quoted(tag.text));
    let diagnostic = Rule::BrokenMarkup.diagnostic(description).at(form.span(tag.range()));
    Some(diagnostic.with_help("remove the space"))
}

/// `tokens` as the rules for ICU messages take them. Each is shown to `visit` first.
fn nodes<'a>(tokens: Vec<Token<'a>>, visit: &mut dyn FnMut(&Token<'a>)) -> Vec<Node<'a>> {
    let node = |token: Token<'a>| {
        visit(&token);
        let formatted = |name, format| Kind::Formatted { name, format, style: None };
        let kind = match token.kind {
            TokenKind::Text(text) => Kind::Text(text),
            TokenKind::Pound => Kind::Pound,
            TokenKind::Argument(name) => Kind::Argument(name),
            TokenKind::Date { name, .. } => formatted(name, FormatKind::Date),
            TokenKind::Formatted { name, format, .. } => {
                let known = FORMATS.into_iter().find(|known| known.keyword() == format);
                known.map_or(Kind::Argument(name), |format| formatted(name, format))
            }
            TokenKind::Choice { name, kind, offset, cases } => {
                let branches = cases.into_iter().map(|case| Branch {
                    selector: case.selector,
                    selector_span: case.selector_span,
                    nodes: nodes(case.tokens, visit),
                });
                let offset = offset.unwrap_or(0).into();
                Kind::Choice(Choice { name, kind, offset, branches: branches.collect() })
            }
        };
        Node { span: token.span, kind }
    };
    tokens.into_iter().map(node).collect()
}
