//! Reads a component of Svelte 4 or 5.

use potkit_po_model::Span;

use super::braces::closing_brace;
use super::document::{Document, MAX_DEPTH, Reading, unclosed};
use super::svelte_tags::Blocks;
use super::tag::{self, Braces};

pub(super) fn read(mut document: Document<'_>) -> Document<'_> {
    document.program.has_entities = false;
    let reading = read_into(&mut document);
    document.finish(reading)
}

fn read_into(document: &mut Document<'_>) -> Reading {
    let (source, mut at, mut blocks) = (document.source, 0, Blocks::default());
    while let Some(offset) = memchr::memchr2(b'<', b'{', &source.as_bytes()[at..]) {
        let start = at + offset;
        at = if source[start..].starts_with('{') {
            let end = end_of_tag(source, start).ok_or_else(|| unclosed("{", start))?;
            blocks.read_tag(document, Span::new(start + 1, end))?;
            end + 1
        } else if let Some(end) = document.read_other_than_start_tag(start)? {
            end
        } else {
            element(document, &mut blocks, start)?
        };
    }
    Ok(())
}

/// The offset of the `}` for the `{` at `start`.
fn end_of_tag(source: &str, start: usize) -> Option<usize> {
    let rest = source[start + 1..].trim_start();
    // The `/` of `{/if}` starts no regular expression.
    let skipped = usize::from(Blocks::is_end(rest));
    closing_brace(source, source.len() - rest.len() + skipped)
}

fn element(document: &mut Document<'_>, blocks: &mut Blocks, start: usize) -> Reading<usize> {
    if matches!(tag::name_at(document.source, start + 1), "script" | "style") {
        let element = document.read_start_tag(start, Braces::Text)?;
        return document.read_raw(element);
    }
    let element = document.read_start_tag(start, Braces::Code)?;
    let language = element.value("lang").filter(|name| name != "html");
    if let Some(language) = language.filter(|_| element.name == "template" && document.depth() == 0)
    {
        document.unsupported("template", &language, element.span);
        return document.read_raw(element);
    }
    // `let:item` and `let:item={pattern}` declare names for the content.
    let declared = element.attributes.iter().filter(|attribute| attribute.name.starts_with("let:"));
    let patterns: Vec<_> = declared
        .map(|attribute| match attribute.raw.starts_with('{') && attribute.raw.ends_with('}') {
            true => Span { start: attribute.value.start + 1, end: attribute.value.end - 1 },
            false => {
                let start = attribute.span.start as usize;
                let name = attribute.name.split('-').next().unwrap_or_default();
                Span::new(start + "let:".len(), start + name.len())
            }
        })
        .collect();
    let scopes = document.program.scopes();
    for code in element.expressions.iter().filter(|code| patterns.binary_search(code).is_err()) {
        blocks.read_tag(document, *code)?;
    }
    for pattern in patterns.into_iter().take(MAX_DEPTH.saturating_sub(scopes)) {
        document.program.enter(pattern);
    }
    document.start(element, scopes)
}
