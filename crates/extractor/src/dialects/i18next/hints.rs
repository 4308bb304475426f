//! Calls in comments, such as `// t('status.open')`, which name the keys that are built at run time.

use potkit_po_model::Span;

use super::lookup::Scope;
use super::site::Site;
use crate::syntax::{Kind, Language, Parser, Tree};

pub(super) fn sites(tree: &Tree<'_>, key_separator: &str) -> Vec<(Span, Site)> {
    let mut sites = Vec::new();
    for comment in tree.comments() {
        let text = &tree.source()[comment.span.range()];
        // The keys in an example are made up.
        let has_example =
            text.starts_with("/**") && (text.contains("@example") || text.contains("```"));
        let mut end = 0;
        for (at, _) in text.match_indices("t(").filter(|_| !has_example) {
            let is_name_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$' | '`');
            if at < end || text[..at].ends_with(is_name_part) {
                continue;
            }
            let Some(call) = call_at(&text[at..]) else { continue };
            end = at + call.len();
            let parsed = Tree::parse(call, Language::default(), Parser::default());
            let first =
                parsed.nodes_of(Kind::Call).next().filter(|_| parsed.diagnostics().is_empty());
            let site = first.and_then(|call| Site::of_call(call, Scope::default(), key_separator));
            let start = comment.span.start as usize + at;
            sites.extend(site.map(|site| (Span::new(start, start + call.len()), site)));
        }
    }
    sites
}

/// The call at the start of `text`, if its first argument is a string and it ends on its line.
fn call_at(text: &str) -> Option<&str> {
    const MAX_LENGTH: usize = 2000;
    text["t(".len()..].trim_start().strip_prefix(['\'', '"'])?;
    let (mut depth, mut quote, mut is_escaped) = (0, None, false);
    for (at, byte) in text.bytes().take(MAX_LENGTH).take_while(|&byte| byte != b'\n').enumerate() {
        match (quote, byte) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), b'\\') => is_escaped = true,
            (Some(open), _) => quote = Some(open).filter(|&open| open != byte),
            (None, b'\'' | b'"' | b'`') => quote = Some(byte),
            (None, b'(') => depth += 1,
            (None, b')') if depth == 1 => return Some(&text[..=at]),
            (None, b')') => depth -= 1,
            (None, _) => {}
        }
    }
    None
}
