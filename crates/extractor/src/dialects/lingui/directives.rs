//! `// lingui-set context="menu"` and `// lingui-reset`, which hold for the macros below them.

use potkit_po_model::Diagnostic;

use super::fields::Fields;
use super::options::Options;
use crate::dialects::Found;
use crate::syntax::Tree;

#[derive(Debug, Clone, Default)]
struct Defaults<'t> {
    context: &'t str,
    comment: &'t str,
    id_prefix: &'t str,
}

/// What holds from each offset on.
pub(super) struct Directives<'t>(Vec<(u32, Defaults<'t>)>);

impl<'t> Directives<'t> {
    pub fn of(tree: &Tree<'t>, options: &Options, found: &mut Found) -> Self {
        let (source, mut all) = (tree.source(), Vec::<(u32, Defaults<'t>)>::new());
        for comment in tree.comments().iter().filter(|_| !options.is_v5()) {
            let body = comment.body(source).trim();
            let (word, pairs) = body.split_once(char::is_whitespace).unwrap_or((body, ""));
            let earlier = match word {
                "lingui-set" => all.last().map(|(_, defaults)| defaults.clone()),
                "lingui-reset" => None,
                _ => continue,
            };
            let before = &source[..comment.span.start as usize];
            let line_start = before.rfind('\n').map_or(0, |at| at + 1) as u32;
            match earlier.unwrap_or_default().with(pairs) {
                Some(defaults) => all.push((line_start, defaults)),
                None => found.diagnostics.push(
                    Diagnostic::warning("invalid-directive", format!("this `{word}` is invalid"))
                        .at(comment.span)
                        .with_help("write `context=\"…\"`, `comment=\"…\"` or `idPrefix=\"…\"`"),
                ),
            }
        }
        Self(all)
    }

    /// Completes the fields of the macro at `offset`.
    pub fn apply(&self, offset: u32, fields: &mut Fields, options: &Options) {
        let above = &self.0[..self.0.partition_point(|&(from, _)| from <= offset)];
        let Some((_, defaults)) = above.last() else { return };
        fields.context.get_or_insert_with(|| defaults.context.to_owned());
        fields.comment.get_or_insert_with(|| defaults.comment.to_owned());
        let leader = options.id_prefix_leader.as_deref().unwrap_or_default();
        if let Some(id) = fields.id.as_mut().filter(|id| id.starts_with(leader)) {
            id.insert_str(0, defaults.id_prefix);
        }
    }
}

impl<'t> Defaults<'t> {
    fn with(mut self, mut pairs: &'t str) -> Option<Self> {
        while !pairs.trim().is_empty() {
            let (name, rest) = pairs.split_once("=\"")?;
            let field = match name.trim_start() {
                "context" => &mut self.context,
                "comment" => &mut self.comment,
                "idPrefix" => &mut self.id_prefix,
                _ => return None,
            };
            (*field, pairs) = rest.split_once('"')?;
        }
        Some(self)
    }
}
