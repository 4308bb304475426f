//! Runs oxc's parser on one snippet.

use std::cell::RefCell;

use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, Program, Statement};
use oxc_parser::{ParseOptions, Parser, ParserReturn};
use oxc_span::{GetSpan, SourceType};
use potkit_po_model::{Diagnostic, Span};

use super::builder::Builder;
use super::depth_bound::{self, DeepPlace};
use super::lower_oxc::Lowering;
use super::{Language, Snippet, SnippetKind, nesting, stack};

thread_local! {
    static ARENA: RefCell<Allocator> = RefCell::default();
}

pub(super) enum Verdict {
    Valid,
    /// The code breaks one of TypeScript's rules, but all of it was read.
    Readable(Diagnostic),
    /// The parser went on after a syntax error, and may have skipped code.
    Recovered(Diagnostic),
    /// Nothing was added to the tree.
    Rejected(Diagnostic),
}

/// What to do about errors that oxc reads past.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leniency {
    Reject,
    /// Reject, and also reject code that does not end with a statement.
    Piece,
    Recover,
    /// Recover, and pass over the rules that only TypeScript has.
    Flow,
}

/// Adds `snippet` to the tree, unless it is rejected. The error is a limit that it passes.
pub(super) fn add(
    builder: &mut Builder<'_>,
    snippet: Snippet,
    leniency: Leniency,
) -> Result<Verdict, Diagnostic> {
    let text = builder.begin(snippet);
    if depth_bound::from_length(&text).is_some_and(stack::has_room_for) {
        return parse_and_lower(builder, snippet, &text, leniency);
    }
    let too_large = |description: &str| {
        let start = Span { end: snippet.span.start, ..snippet.span };
        Diagnostic::warning("nesting-too-deep", description).at(start)
    };
    let scan = depth_bound::scan(&text, snippet.language != Language::JavaScript);
    // oxc takes quadratic time on some deep code, so the plainest is refused before it is parsed.
    for place in &scan.deep_places {
        if starts_in_code(&text, snippet.language, place) {
            let offset = place.last as u32;
            return Err(nesting::too_deep(builder.span_within(snippet, offset, offset).start));
        }
    }
    if scan.weight > stack::MAX_WEIGHT {
        return Err(too_large(
            "this code is too large to be sure of its nesting, so it is not read",
        ));
    }
    let run = || has_memory_for(&text).then(|| parse_and_lower(builder, snippet, &text, leniency));
    stack::for_parsing(scan.weight, run).flatten().unwrap_or_else(|| {
        Err(too_large("there is not enough memory for the nesting that this code might have"))
    })
}

/// Asks the parser whether `place` starts in code. Only there is a control character an error.
fn starts_in_code(text: &str, language: Language, place: &DeepPlace) -> bool {
    let start = format!("{}\u{1}", &text[..=place.first]);
    let is_invalid = || {
        let arena = Allocator::default();
        let parsed = parse(&arena, &start, language);
        parsed.diagnostics.errors().any(|error| {
            error.message.starts_with("Invalid Character")
                && error.labels.iter().any(|label| label.offset() as usize == place.first + 1)
        })
    };
    let weight = depth_bound::scan(&start, false).weight;
    weight <= stack::MAX_WEIGHT && stack::for_parsing(weight, is_invalid) == Some(true)
}

/// Whether the system has the memory for the trees of `text`. Running out of it later would abort.
fn has_memory_for(text: &str) -> bool {
    const BYTES_PER_BYTE: usize = 32;
    let mut probe = Vec::<u8>::new();
    let is_reserved = probe.try_reserve_exact(text.len().saturating_mul(BYTES_PER_BYTE)).is_ok();
    std::hint::black_box(&probe);
    is_reserved
}

fn parse<'a>(arena: &'a Allocator, text: &'a str, language: Language) -> ParserReturn<'a> {
    let source_type = match language {
        Language::JavaScript => SourceType::unambiguous().with_jsx(true),
        Language::TypeScript => SourceType::ts(),
        Language::Tsx => SourceType::tsx(),
    };
    let options = ParseOptions {
        allow_return_outside_function: true,
        enable_ident_hashes: false,
        ..ParseOptions::default()
    };
    Parser::new(arena, text, source_type).with_options(options).parse()
}

fn parse_and_lower(
    builder: &mut Builder<'_>,
    snippet: Snippet,
    text: &str,
    leniency: Leniency,
) -> Result<Verdict, Diagnostic> {
    ARENA.with_borrow_mut(|arena| {
        arena.reset();
        let parsed = parse(arena, text, snippet.language);
        let verdict =
            judge(&parsed, leniency, |start, end| builder.span_within(snippet, start, end));
        if matches!(verdict, Verdict::Rejected(_)) {
            return Ok(verdict);
        }
        let program = &parsed.program;
        let end = program.body.last().map(|last| last.span().end as usize);
        if leniency == Leniency::Piece && end != Some(text.len()) {
            return Ok(Verdict::Rejected(syntax_error("this ends in a comment", snippet.span)));
        }
        match (snippet.kind, only_expression(program)) {
            (SnippetKind::Script, _) => {
                builder.within_limit(|builder| Lowering::new(builder).program(program))?
            }
            (SnippetKind::Expression, Some(expression)) => {
                builder.within_limit(|builder| Lowering::new(builder).expression(expression))?
            }
            (SnippetKind::Expression, None) => {
                let error = syntax_error("this is not one expression", snippet.span);
                return Ok(Verdict::Rejected(error));
            }
        }
        for comment in &program.comments {
            builder.comment(comment.span.start, comment.span.end);
        }
        Ok(verdict)
    })
}

/// What the errors of a parse amount to. `locate` gives the place of a range in the file.
fn judge(
    parsed: &ParserReturn<'_>,
    leniency: Leniency,
    locate: impl Fn(u32, u32) -> Span,
) -> Verdict {
    let errors = || parsed.diagnostics.errors();
    let of_syntax = errors().find(|error| error.code.scope.as_deref() != Some("TS"));
    let shown = match leniency {
        // The error that stopped the parser comes last.
        _ if parsed.panicked => errors().last(),
        Leniency::Flow => of_syntax,
        Leniency::Recover => of_syntax.or_else(|| errors().next()),
        Leniency::Reject | Leniency::Piece => errors().next(),
    };
    let Some(error) = shown else { return Verdict::Valid };
    let label = error.labels.iter().find(|label| label.primary()).or(error.labels.first());
    let (start, length) = label.map_or((0, 0), |label| (label.offset(), label.len()));
    let error = syntax_error(&error.message, locate(start, start + length));
    if parsed.panicked
        || parsed.is_flow_language
        || matches!(leniency, Leniency::Reject | Leniency::Piece)
    {
        Verdict::Rejected(error)
    } else if of_syntax.is_some() {
        Verdict::Recovered(error)
    } else {
        Verdict::Readable(error)
    }
}

/// What stands in the parentheses that are put around an expression snippet.
fn only_expression<'p, 'a>(program: &'p Program<'a>) -> Option<&'p Expression<'a>> {
    let [Statement::ExpressionStatement(only)] = program.body.as_slice() else { return None };
    let Expression::ParenthesizedExpression(parentheses) = &only.expression else { return None };
    Some(&parentheses.expression)
}

fn syntax_error(message: &str, span: Span) -> Diagnostic {
    let mut message = message.trim_end_matches('.').to_owned();
    // Our messages start in lower case, unless they start with a name such as JSX.
    if let [b'A'..=b'Z', b'a'..=b'z' | b' ', ..] = message.as_bytes() {
        message[..1].make_ascii_lowercase();
    }
    Diagnostic::warning("syntax-error", message).at(span)
}
