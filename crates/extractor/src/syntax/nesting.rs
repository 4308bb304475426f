//! The limit on nesting, which is measured while a parser's tree is lowered.

use potkit_po_model::{Diagnostic, Span};

use super::Kind;

/// The deepest nesting that is read.
pub const MAX_NESTING: u32 = 2000;

/// How deep a walk over a tree is.
///
/// A construct that starts where its parent does is on the parent's level. So chains that group
/// to the left (`a + b + …`, `a.b().c()`) do not nest, whatever their length.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Level {
    depth: u32,
    start: Option<u32>,
}

impl Level {
    /// The level of a construct inside this one; `None` past the limit.
    #[inline]
    pub fn inner(self, start: u32) -> Option<Self> {
        let depth = self.depth + u32::from(self.start != Some(start));
        (depth <= MAX_NESTING).then_some(Self { depth, start: Some(start) })
    }
}

/// Whether a node of this kind is only a part of its parent, and no level of its own.
#[inline]
pub(super) fn is_part(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Property | ClassMember | JsxAttribute | Declarator | Case | Parameters)
}

/// The refusal of code that passes the limit at `offset`.
pub(super) fn too_deep(offset: u32) -> Diagnostic {
    let description =
        format!("this code nests deeper than the limit of {MAX_NESTING} levels, so it is not read");
    Diagnostic::warning("nesting-too-deep", description).at(Span { start: offset, end: offset })
}
