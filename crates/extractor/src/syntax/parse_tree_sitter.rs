//! Runs tree-sitter on one snippet, and judges the errors that it reads past.

use std::ops::Range;

use potkit_po_model::{Diagnostic, Span};
use tree_sitter::{Node, ParseOptions, ParseState, Parser, Tree};

use super::builder::Builder;
use super::lower_tree_sitter::Lowering;
use super::{Language, MAX_NESTING, Snippet, SnippetKind, nesting, stack};

/// tree-sitter's tree takes about a hundred times the memory of its text.
const MAX_BYTES: usize = 2 << 20;

/// tree-sitter frees an ambiguous parse by recursion, with a small frame for each token. This
/// many bytes of text take less stack than one unit of a depth bound gives.
const BYTES_PER_WEIGHT: usize = 4;

/// What tree-sitter made of a snippet.
pub(super) struct Reading {
    /// The first error. In Flow, which the grammar knows only in part, one that may hide a message.
    pub error: Option<Span>,
    pub is_flow: bool,
}

/// Adds what can be read of `snippet` to the tree, unless it is past a limit.
pub(super) fn add(builder: &mut Builder<'_>, snippet: Snippet) -> Result<Reading, Diagnostic> {
    let refuse = |code, description: &str| {
        Diagnostic::warning(code, description).at(Span { end: snippet.span.start, ..snippet.span })
    };
    let text = builder.begin(snippet);
    if text.len() > MAX_BYTES {
        let description =
            format!("this code is larger than tree-sitter's limit of {} MiB", MAX_BYTES >> 20);
        return Err(refuse("source-too-large", &description));
    }
    let parse_with_stack = |language| {
        stack::for_parsing(text.len() / BYTES_PER_WEIGHT, || parse(&text, language)).ok_or_else(
            || {
                refuse(
                    "nesting-too-deep",
                    "there is not enough memory to read past this code's errors",
                )
            },
        )
    };
    let mut is_flow = false;
    let mut tree = parse_with_stack(snippet.language)?;
    if snippet.language == Language::JavaScript
        && tree.as_ref().is_some_and(|tree| tree.root_node().has_error())
        && let Some(typed) =
            parse_with_stack(Language::Tsx)?.filter(|typed| is_flow_code(typed, &text))
    {
        (tree, is_flow) = (Some(typed), true);
    }
    let tree =
        tree.ok_or_else(|| refuse("syntax-error", "this code has too many syntax errors"))?;
    let root = tree.root_node();
    if let Some(offset) = unclosed_past_limit(&tree) {
        return Err(nesting::too_deep(builder.span_within(snippet, offset, offset).start));
    }
    let expression = (snippet.kind == SnippetKind::Expression).then(|| {
        only_expression(root).ok_or_else(|| refuse("syntax-error", "this is not one expression"))
    });
    let expression = expression.transpose()?;
    builder.within_limit(|builder| match expression {
        Some(expression) => Lowering::new(builder, &text).expression(expression),
        None => Lowering::new(builder, &text).program(root),
    })?;
    for comment in nodes(&tree).filter(|node| node.kind() == "comment") {
        builder.comment(comment.start_byte() as u32, comment.end_byte() as u32);
    }
    let find_error = |node: Node<'_>| match is_flow {
        true => hidden_message(node, &text),
        false => (node.is_error() || node.is_missing()).then(|| node.byte_range()),
    };
    let error = root.has_error().then(|| nodes(&tree).find_map(find_error)).flatten();
    let error =
        error.map(|range| builder.span_within(snippet, range.start as u32, range.end as u32));
    Ok(Reading { error, is_flow })
}

/// Gives up on text that takes far more steps than code does. Steps, unlike seconds, are the same
/// on every run.
fn parse(text: &str, language: Language) -> Option<Tree> {
    /// Progress is reported once in a hundred steps, and code takes up to three steps a byte.
    const BYTES_PER_REPORT: usize = 16;
    /// One step of recovering from an error costs as much as many others.
    const MAX_REPORTS_IN_ERROR: usize = 500;
    let grammar = match language {
        Language::JavaScript => tree_sitter_javascript::LANGUAGE,
        Language::TypeScript => tree_sitter_typescript::LANGUAGE_TYPESCRIPT,
        Language::Tsx => tree_sitter_typescript::LANGUAGE_TSX,
    };
    let mut parser = Parser::new();
    parser.set_language(&grammar.into()).expect("the grammars fit this release of tree-sitter");
    let (mut reports, mut in_error) = (0, 0);
    let mut give_up = |state: &ParseState| {
        reports += 1;
        in_error += usize::from(state.has_error());
        reports > 1000 + text.len() / BYTES_PER_REPORT || in_error > MAX_REPORTS_IN_ERROR
    };
    let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
    parser.parse_with_options(
        &mut read,
        None,
        Some(ParseOptions::new().progress_callback(&mut give_up)),
    )
}

/// Every node, in source order.
fn nodes(tree: &Tree) -> impl Iterator<Item = Node<'_>> {
    let mut cursor = tree.walk();
    std::iter::successors(Some(tree.root_node()), move |_| {
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                cursor.goto_parent().then_some(())?;
            }
        }
        Some(cursor.node())
    })
}

/// Where more constructs than the limit are open that never close. They are no subtree: the parser
/// leaves their tokens side by side in one error.
fn unclosed_past_limit(tree: &Tree) -> Option<u32> {
    let errors = nodes(tree).take_while(|_| tree.root_node().has_error()).filter(Node::is_error);
    errors.filter(|error| error.child_count() > MAX_NESTING as usize).find_map(|error| {
        let opens = |token: &Node<'_>| !token.is_named() && !matches!(token.kind(), "," | ";");
        let past = error.children(&mut error.walk()).filter(opens).nth(MAX_NESTING as usize)?;
        Some(past.start_byte() as u32)
    })
}

/// Whether JavaScript that was read with the TSX grammar says that it is Flow, or has types.
fn is_flow_code(tree: &Tree, text: &str) -> bool {
    nodes(tree).any(|node| match node.kind() {
        "comment" => ["@flow", "@noflow"].iter().any(|mark| text[node.byte_range()].contains(mark)),
        "type_annotation" | "type_alias_declaration" | "interface_declaration" => !node.has_error(),
        _ => false,
    })
}

/// Most errors in Flow are types that the grammar does not know. This finds the signs of worse: a
/// template, a text argument or an import that fell apart, or code that was read as something else.
fn hidden_message(node: Node<'_>, text: &str) -> Option<Range<usize>> {
    let starts_with_text = |rest: &str| rest.trim_start().starts_with(['"', '\'', '`']);
    let is_harmed = match node.kind() {
        "ERROR" if node.child_count() > 0 => {
            let is_torn = |token: &Node<'_>| match token.kind() {
                "`" | "\"" | "'" | "import" => true,
                "(" => starts_with_text(&text[token.end_byte()..]),
                _ => false,
            };
            return node.children(&mut node.walk()).find(is_torn).map(|token| token.byte_range());
        }
        "ERROR" | "jsx_text" => {
            let skipped = &text[node.byte_range()];
            skipped.contains('`') || skipped.split('(').skip(1).any(starts_with_text)
        }
        "template_literal_type" => true,
        "template_string" | "string" | "import_statement" => {
            node.has_error() && !text[node.byte_range()].starts_with("import type")
        }
        "formal_parameters" | "parenthesized_type" => {
            text[node.start_byte()..].strip_prefix('(').is_some_and(starts_with_text)
        }
        _ => false,
    };
    is_harmed.then(|| node.byte_range())
}

/// What stands in the parentheses that are put around an expression snippet.
fn only_expression(root: Node<'_>) -> Option<Node<'_>> {
    fn only_child(node: Node<'_>) -> Option<Node<'_>> {
        let mut cursor = node.walk();
        let mut children =
            node.named_children(&mut cursor).filter(|child| child.kind() != "comment");
        children.next().filter(|_| children.next().is_none())
    }
    let parentheses = only_child(only_child(root)?)?;
    only_child(parentheses).filter(|_| parentheses.kind() == "parenthesized_expression")
}
