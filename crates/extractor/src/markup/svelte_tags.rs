//! What stands in Svelte's braces: an expression, `#each …`, `:else`, `/if`, `@html …`.

use potkit_po_model::Span;

use super::braces::TopLevel;
use super::document::{Document, MAX_DEPTH, Reading, broken, too_deep};
use super::program::Program;

/// For each open block, how many scopes are open around it.
#[derive(Default)]
pub(super) struct Blocks(Vec<usize>);

impl Blocks {
    /// Whether `text`, which follows a `{`, ends a block.
    pub fn is_end(text: &str) -> bool {
        let Some(rest) = text.strip_prefix('/') else { return false };
        let after = rest.trim_start_matches(|c: char| c.is_ascii_lowercase());
        after.len() < rest.len() && after.trim_start().starts_with('}')
    }

    /// `inner` is what stands between the braces.
    pub fn read_tag(&mut self, document: &mut Document<'_>, inner: Span) -> Reading {
        let (source, end) = (document.source, inner.end as usize);
        let text = source[inner.range()].trim_start();
        let head = head_of(text);
        let rest = Span::new(end - text.len() + head.len(), end);
        let (program, nothing) = (&mut document.program, Span::new(end, end));
        if Self::is_end(&source[end - text.len()..]) {
            self.0.pop().into_iter().for_each(|scopes| program.leave_to(scopes));
            return Ok(());
        } else if head.starts_with('#') {
            if self.0.len() == MAX_DEPTH {
                return Err(too_deep(inner, MAX_DEPTH));
            }
            self.0.push(program.scopes());
        } else if head.starts_with(':') {
            let Some(&scopes) = self.0.last() else {
                document.errors.push(broken(format!("`{{{head}}}` stands in no block"), inner));
                return Ok(());
            };
            program.leave_to(scopes);
        }
        match head {
            "#if" | "#key" | ":else" => {
                let mut words = TopLevel::new(&source[..end], rest.start as usize);
                let start = words.next().filter(|&(_, word)| word == "if").map(|(at, _)| at + 2);
                program.expression(start.map_or(rest, |start| Span::new(start, end)));
                program.enter(nothing);
            }
            "#each" => each(source, rest, program),
            "#await" => {
                let (promise, value) = split(source, rest, &["then", "catch"]);
                program.expression(promise);
                program.enter(value.unwrap_or(nothing));
            }
            ":then" | ":catch" => program.enter(rest),
            "#snippet" => {
                let (name, parameters) = split(source, rest, &["("]);
                let length = source[name.range()].find('<').unwrap_or(name.range().len());
                program.declaration("let ", Span { end: name.start + length as u32, ..name });
                program.enter(parameters.map_or(nothing, |list| before_parenthesis(source, list)));
            }
            "@const" | "const" => program.declaration("const ", rest),
            "let" => program.declaration("let ", rest),
            "@html" | "@render" | "@attach" | "@debug" | "..." => program.expression(rest),
            _ if head.starts_with(['#', ':', '@']) => {
                document.errors.push(broken(format!("Svelte has no `{{{head}}}`"), inner));
            }
            _ => program.expression(inner),
        }
        Ok(())
    }
}

/// The first word of a tag with its sign, or the `...` of a spread.
fn head_of(text: &str) -> &str {
    let after_sign = text.strip_prefix(['#', ':', '@']).unwrap_or(text);
    let rest = after_sign.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '$');
    &text[..text.len() - text.strip_prefix("...").unwrap_or(rest).len()]
}

/// What stands before and after the last of `separators` that is outside all brackets.
fn split(source: &str, span: Span, separators: &[&str]) -> (Span, Option<Span>) {
    let (start, end) = (span.start as usize, span.end as usize);
    let first = end - source[start..end].trim_start().len();
    let tokens = TopLevel::new(&source[..end], start);
    match tokens.filter(|(at, token)| *at > first && separators.contains(token)).last() {
        Some((at, token)) => (Span::new(start, at), Some(Span::new(at + token.len(), end))),
        None => (span, None),
    }
}

fn before_parenthesis(source: &str, span: Span) -> Span {
    let length = source[span.range()].rfind(')');
    length.map_or(span, |length| Span { end: span.start + length as u32, ..span })
}

/// `list as item, index (key)`, or `list, index`, which is an expression as it stands.
fn each(source: &str, header: Span, program: &mut Program<'_>) {
    let (list, rest) = split(source, header, &["as"]);
    program.expression(list);
    let (names, key) = split(source, rest.unwrap_or(Span { start: header.end, ..header }), &["("]);
    program.enter(names);
    key.into_iter().for_each(|key| program.expression(before_parenthesis(source, key)));
}
