//! Runs oxc's parser on one snippet.

use std::cell::RefCell;

use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, Program, Statement};
use oxc_parser::{ParseOptions, Parser};
use oxc_span::SourceType;
use potkit_po_model::{Diagnostic, Span};

use super::builder::Builder;
use super::lower_oxc::Lowering;
use super::{Language, Snippet, SnippetKind};

thread_local! {
    static ARENA: RefCell<Allocator> = RefCell::default();
}

pub(super) enum Verdict {
    Valid,
    /// The code breaks a rule, but all of it was read.
    Recovered(Diagnostic),
    /// Nothing was added to the tree.
    Rejected(Diagnostic),
}

/// What to do about errors that oxc reads past.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leniency {
    Reject,
    Recover,
    /// Recover, and pass over the rules that only TypeScript has.
    Flow,
}

/// Adds `snippet` to the tree, unless it is rejected.
pub(super) fn add(builder: &mut Builder<'_>, snippet: Snippet, leniency: Leniency) -> Verdict {
    let source_type = match snippet.language {
        Language::JavaScript => SourceType::unambiguous().with_jsx(true),
        Language::TypeScript => SourceType::ts(),
        Language::Tsx => SourceType::tsx(),
    };
    let options = ParseOptions {
        allow_return_outside_function: true,
        enable_ident_hashes: false,
        ..ParseOptions::default()
    };
    let text = builder.begin(snippet);
    ARENA.with_borrow_mut(|arena| {
        arena.reset();
        let parsed = Parser::new(arena, &text, source_type).with_options(options).parse();
        // The error that stopped the parser comes last.
        let mut errors = parsed.diagnostics.errors().filter(|error| {
            parsed.panicked
                || leniency != Leniency::Flow
                || error.code.scope.as_deref() != Some("TS")
        });
        let fault = if parsed.panicked { errors.last() } else { errors.next() }.map(|error| {
            let label = error.labels.iter().find(|label| label.primary()).or(error.labels.first());
            let (start, length) = label.map_or((0, 0), |label| (label.offset(), label.len()));
            syntax_error(&error.message, builder.span_within(snippet, start, start + length))
        });
        if let Some(fault) = fault
            .clone()
            .filter(|_| parsed.panicked || parsed.is_flow_language || leniency == Leniency::Reject)
        {
            return Verdict::Rejected(fault);
        }
        match (snippet.kind, only_expression(&parsed.program)) {
            (SnippetKind::Script, _) => Lowering::new(builder).program(&parsed.program),
            (SnippetKind::Expression, Some(expression)) => {
                Lowering::new(builder).expression(expression)
            }
            (SnippetKind::Expression, None) => {
                return Verdict::Rejected(syntax_error("this is not one expression", snippet.span));
            }
        }
        for comment in &parsed.program.comments {
            builder.comment(comment.span.start, comment.span.end);
        }
        fault.map_or(Verdict::Valid, Verdict::Recovered)
    })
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
