//! Scopes: which declaration a name refers to.

use std::hash::BuildHasher;
use std::iter::successors;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Kind, Node, Tree};

/// A variable: the index of its scope, and the hash of its name.
type Variable = (u32, u64);

/// The scope of names that nothing declares.
const GLOBAL: u32 = u32::MAX;

/// Holds no borrowed names, so that the tree can own it.
#[derive(Debug, Default)]
pub(super) struct Declarations {
    /// The first [`Kind::Binding`] of each variable.
    bindings: Table,
    /// The first identifier that assigns to each variable.
    assignments: Table,
}

/// Nodes by scope and name. Names with one hash take the hashes that follow it.
#[derive(Debug, Default)]
struct Table(FxHashMap<Variable, u32>);

impl Table {
    /// The node called like `name`, or the free place for it.
    fn find<'t>(&self, scope: u32, mut hash: u64, name: Node<'t>) -> Result<Node<'t>, Variable> {
        while let Some(&index) = self.0.get(&(scope, hash)) {
            if name.at(index).text() == name.text() {
                return Ok(name.at(index));
            }
            hash = hash.wrapping_add(1);
        }
        Err((scope, hash))
    }

    fn add(&mut self, scope: u32, name: Node<'_>) {
        if let Err(free) = self.find(scope, hash_of(name), name) {
            self.0.insert(free, name.index);
        }
    }
}

fn hash_of(name: Node<'_>) -> u64 {
    FxBuildHasher.hash_one(name.text())
}

impl Declarations {
    fn new(tree: &Tree<'_>) -> Self {
        let mut this = Self::default();
        let mut assigned = Vec::new();
        for node in tree.nodes() {
            match node.kind() {
                Kind::Binding => this.bindings.add(scope_of(node).index, node),
                Kind::Assignment => assigned.extend(node.first_child()),
                _ => {}
            }
        }
        assigned.reverse();
        while let Some(target) = assigned.pop() {
            match target.kind() {
                Kind::Identifier => this.assignments.add(this.scope_declaring(target), target),
                Kind::ObjectPattern => assigned.extend(target.children().flat_map(|p| p.child(1))),
                _ => {}
            }
        }
        this
    }

    fn lookup<'t>(&self, name: Node<'t>) -> Option<(u32, Node<'t>)> {
        let hash = hash_of(name);
        successors(name.scope(), |scope| scope.scope()).find_map(|scope| {
            Some((scope.index, self.bindings.find(scope.index, hash, name).ok()?))
        })
    }

    fn scope_declaring(&self, name: Node<'_>) -> u32 {
        self.lookup(name).map_or(GLOBAL, |(scope, _)| scope)
    }
}

/// The scope in which a [`Kind::Binding`] declares its name.
fn scope_of(binding: Node<'_>) -> Node<'_> {
    let root = binding.tree.root();
    let mut scopes = successors(binding.scope(), |scope| scope.scope());
    let declarer = binding.declarer();
    let scope = match declarer.kind() {
        Kind::FunctionDeclaration => declarer.scope(),
        Kind::Declarator if declarer.parent().is_some_and(|list| list.kind() == Kind::Var) => {
            scopes.find(|scope| scope.kind().is_function())
        }
        _ => scopes.next(),
    };
    scope.unwrap_or(root)
}

impl Node<'_> {
    /// What declares this binding: the nearest ancestor that is no part of a pattern, such as a
    /// declarator, an import specifier, parameters or a function.
    pub fn declarer(self) -> Self {
        use Kind::*;
        let in_pattern =
            |k| matches!(k, ObjectPattern | ArrayPattern | Property | DefaultValue | Spread);
        self.ancestors().find(|node| !in_pattern(node.kind())).unwrap_or(self)
    }
}

/// What the names of one tree refer to.
#[derive(Debug, Clone, Copy)]
pub struct Bindings<'t> {
    tree: &'t Tree<'t>,
    declarations: &'t Declarations,
}

impl<'t> Bindings<'t> {
    pub(super) fn of(tree: &'t Tree<'t>) -> Self {
        Self { tree, declarations: tree.declarations.get_or_init(|| Declarations::new(tree)) }
    }

    /// The [`Kind::Binding`] that an identifier refers to; none for a global.
    pub fn declaration(self, identifier: Node<'t>) -> Option<Node<'t>> {
        self.declarations.lookup(identifier).map(|(_, binding)| binding)
    }

    /// The declarations that `binding` hides, from the inside out.
    pub fn shadowed_by(self, binding: Node<'t>) -> impl Iterator<Item = Node<'t>> {
        let hash = hash_of(binding);
        successors(scope_of(binding).scope(), |scope| scope.scope()).filter_map(move |scope| {
            self.declarations.bindings.find(scope.index, hash, binding).ok()
        })
    }

    /// Whether `binding` declares its name for the whole file.
    pub fn is_top_level(self, binding: Node<'t>) -> bool {
        scope_of(binding).kind() == Kind::Program
    }

    /// Every identifier that refers to `binding`. This walks the binding's whole scope.
    pub fn uses(self, binding: Node<'t>) -> impl Iterator<Item = Node<'t>> {
        scope_of(binding).descendants().filter(move |&node| {
            node.kind() == Kind::Identifier
                && node.text() == binding.text()
                && self.declaration(node) == Some(binding)
        })
    }

    /// Whether a type mentions the name of `binding`, as in `typeof t`.
    pub fn is_used_in_types(self, binding: Node<'t>) -> bool {
        let mut names =
            self.tree.type_references.iter().map(|span| &self.tree.source[span.range()]);
        names.any(|name| name == binding.text())
    }

    /// The first identifier that assigns to the variable that `identifier` refers to.
    pub(super) fn first_assignment(self, identifier: Node<'t>) -> Option<Node<'t>> {
        let scope = self.declarations.scope_declaring(identifier);
        self.declarations.assignments.find(scope, hash_of(identifier), identifier).ok()
    }
}
