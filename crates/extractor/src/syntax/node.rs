//! A handle to one node, and the ways to get from it to others.

use std::fmt;
use std::iter::successors;

use potkit_po_model::Span;

use super::tree::NodeData;
use super::{Kind, Tree};

/// Names a node without borrowing its tree. Ids ascend in source order, parents first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(super) u32);

/// A node of a [`Tree`]. [`Kind`] lists the children that each kind has.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) tree: &'t Tree<'t>,
    pub(super) index: u32,
}

impl<'t> Node<'t> {
    pub(super) fn data(self) -> &'t NodeData {
        &self.tree.nodes[self.index as usize]
    }

    pub(super) fn at(self, index: u32) -> Self {
        Self { tree: self.tree, index }
    }

    /// The tree that holds this node.
    pub fn tree(self) -> &'t Tree<'t> {
        self.tree
    }

    /// The id of this node in its tree.
    pub fn id(self) -> NodeId {
        NodeId(self.index)
    }

    /// What this node is.
    pub fn kind(self) -> Kind {
        self.data().kind
    }

    /// This node, if it is of `kind`.
    pub fn of_kind(self, kind: Kind) -> Option<Self> {
        (self.kind() == kind).then_some(self)
    }

    /// Where it stands in the file.
    pub fn span(self) -> Span {
        self.data().span
    }

    /// Its source text. For an identifier, a binding or a name that is the name.
    pub fn text(self) -> &'t str {
        &self.tree.source[self.span().range()]
    }

    /// Whether a call, member or index is written with `?.`.
    pub fn is_optional(self) -> bool {
        self.data().optional
    }

    /// The node that holds this one; the root has none.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.data().parent))
    }

    /// The parent, its parent and so on. In a long `+` or method chain there are very many.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        successors(self.parent(), |node| node.parent())
    }

    /// The nearest function, block, loop, `switch`, `catch` or class expression around this node,
    /// or else the root. This takes constant time.
    pub fn scope(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.data().scope))
    }

    /// The first child: the callee of a call, the object of a member, the key of a property.
    pub fn first_child(self) -> Option<Self> {
        (self.index + 1 < self.data().end).then(|| self.at(self.index + 1))
    }

    /// The next child of the same parent.
    pub fn next_sibling(self) -> Option<Self> {
        let next = self.data().end;
        (next < self.parent()?.data().end).then(|| self.at(next))
    }

    /// The children, in source order.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// The child at `position`, from 0.
    pub fn child(self, position: usize) -> Option<Self> {
        self.children().nth(position)
    }

    /// Everything below this node, in source order.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index + 1..self.data().end).map(move |index| self.at(index))
    }

    /// Whether `other` is this node or stands below it.
    pub fn contains(self, other: Node<'_>) -> bool {
        (self.index..self.data().end).contains(&other.index)
    }

    /// The arguments of a call or `new`.
    pub fn arguments(self) -> impl Iterator<Item = Self> + Clone {
        self.children().skip(1)
    }

    /// The expression inside any parentheses and casts.
    pub fn unwrapped(self) -> Self {
        let inner = |node: &Self| node.first_child().filter(|_| node.is_wrapper());
        successors(Some(self), inner).last().unwrap_or(self)
    }

    /// This expression with the parentheses and casts around it.
    pub fn wrapped(self) -> Self {
        self.ancestors().take_while(|node| node.is_wrapper()).last().unwrap_or(self)
    }

    fn is_wrapper(self) -> bool {
        matches!(self.kind(), Kind::Parenthesized | Kind::Cast)
    }

    /// The name in `a.b`, `a['b']`, `{b: 1}`, `{'b': 1}` or the JSX attribute `b="1"`.
    ///
    /// A quoted name is given as written, without its quotes.
    pub fn key(self) -> Option<&'t str> {
        let key = match self.kind() {
            Kind::Member | Kind::Index => self.child(1)?,
            Kind::Property | Kind::JsxAttribute | Kind::ImportSpecifier => self.first_child()?,
            Kind::ClassMember => self.children().find(|child| child.kind() != Kind::Decorator)?,
            _ => return None,
        };
        let key = if key.kind() == Kind::ComputedKey { key.first_child()? } else { key };
        match key.kind() {
            Kind::Name | Kind::Number => Some(key.text()),
            Kind::String => Some(key.unquoted()),
            _ => None,
        }
    }

    pub(super) fn unquoted(self) -> &'t str {
        let text = self.text();
        text.get(1..text.len().saturating_sub(1)).unwrap_or_default()
    }

    /// The value of the property or attribute `name` of an object or a JSX element. If there are
    /// several the last one counts, as at run time.
    pub fn property(self, name: &str) -> Option<Self> {
        let holder = if self.kind() == Kind::JsxElement { self.first_child()? } else { self };
        let is_field = |node: &Self| matches!(node.kind(), Kind::Property | Kind::JsxAttribute);
        holder.children().filter(is_field).filter(|node| node.key() == Some(name)).last()?.child(1)
    }

    /// The name of a JSX element; a fragment has none.
    pub fn jsx_name(self) -> Option<Self> {
        self.of_kind(Kind::JsxElement)?.first_child()?.first_child()
    }

    /// What stands between the tags of a JSX element.
    pub fn jsx_content(self) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(|child| !matches!(child.kind(), Kind::JsxOpening | Kind::JsxClosing))
    }

    /// The expressions in the `${…}` of a template.
    pub fn holes(self) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(|child| child.kind() != Kind::TemplateText)
    }

    /// The module that an import, a re-export, `require(…)` or `import(…)` names.
    pub fn module_name(self) -> Option<&'t str> {
        let name = match self.kind() {
            Kind::Import | Kind::Export => self
                .at(self.data().end - 1)
                .of_kind(Kind::String)
                .filter(|last| last.parent() == Some(self))?,
            Kind::ImportCall => self.first_child()?,
            Kind::Call if self.first_child()?.text() == "require" => self.child(1)?,
            _ => return None,
        };
        let is_plain_template = name.kind() == Kind::Template && name.holes().next().is_none();
        (name.kind() == Kind::String || is_plain_template).then(|| name.unquoted())
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.span().range())
    }
}
