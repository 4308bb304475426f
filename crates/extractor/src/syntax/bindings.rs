//! Scopes: which declaration a name refers to.

use std::hash::BuildHasher;
use std::iter::successors;

use rustc_hash::FxBuildHasher;

use super::{Kind, Node, Tree};

/// Holds no borrowed names, so that the tree can own it.
#[derive(Debug)]
pub(super) struct Declarations {
    /// The [`Kind::Binding`]s, by the scope that they declare a name in.
    bindings: Names,
    /// The identifiers that are assigned to, by the scope of their variable.
    assignments: std::cell::OnceCell<Names>,
}

/// Names that each hold within a scope. A search takes no longer in a deep scope.
#[derive(Debug)]
struct Names(Vec<Name>);

#[derive(Debug, Clone, Copy)]
struct Name {
    hash: u32,
    scope: u32,
    node: u32,
    /// The position of the nearest name with this hash whose scope holds this one's.
    outer: Option<u32>,
}

fn hash_of(name: Node<'_>) -> u32 {
    FxBuildHasher.hash_one(name.text()) as u32
}

impl Names {
    /// Takes each name with its scope. Of equal names in one scope, the first counts.
    fn new<'t>(root: Node<'t>, names: impl Iterator<Item = (Node<'t>, Node<'t>)>) -> Self {
        let names = names.map(|(name, scope)| Name {
            hash: hash_of(name),
            scope: scope.index,
            node: name.index,
            outer: None,
        });
        let mut names: Vec<_> = names.collect();
        names.sort_unstable_by_key(|name| {
            (u64::from(name.hash) << 32 | u64::from(name.scope), name.node)
        });
        names.dedup_by(|b, a| {
            (a.hash, a.scope) == (b.hash, b.scope)
                && root.at(a.node).text() == root.at(b.node).text()
        });
        for position in 1..names.len() {
            let Name { hash, scope, .. } = names[position];
            let previous = Some(position as u32 - 1).filter(|_| names[position - 1].hash == hash);
            let mut outwards = successors(previous, |&outer| names[outer as usize].outer);
            names[position].outer = outwards
                .find(|&outer| root.at(names[outer as usize].scope).contains(root.at(scope)));
        }
        Self(names)
    }

    /// The names like `name` that hold in `scope`, each with its own scope, from the inside out.
    fn visible<'t>(
        &self,
        name: Node<'t>,
        scope: Node<'t>,
    ) -> impl Iterator<Item = (Node<'t>, Node<'t>)> {
        let hash = hash_of(name);
        let after =
            self.0.partition_point(|known| (known.hash, known.scope) <= (hash, scope.index));
        let nearest = self.0[..after].last().filter(|known| known.hash == hash);
        successors(nearest, |known| known.outer.map(|outer| &self.0[outer as usize]))
            .map(move |known| (name.at(known.node), name.at(known.scope)))
            .filter(move |(known, holder)| holder.contains(scope) && known.text() == name.text())
    }
}

/// The scope in which a [`Kind::Binding`] declares its name.
fn scope_of(binding: Node<'_>) -> Node<'_> {
    let mut scopes = successors(binding.scope(), |scope| scope.scope());
    let declarer = binding.declarer();
    let scope = match declarer.kind() {
        Kind::FunctionDeclaration => declarer.scope(),
        Kind::Declarator if declarer.parent().is_some_and(|list| list.kind() == Kind::Var) => {
            scopes.find(|scope| scope.kind().is_function())
        }
        _ => scopes.next(),
    };
    scope.unwrap_or(binding.tree.root())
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
        let declarations = tree.declarations.get_or_init(|| {
            let bindings = tree.nodes_of(Kind::Binding).map(|binding| (binding, scope_of(binding)));
            Declarations {
                bindings: Names::new(tree.root(), bindings),
                assignments: Default::default(),
            }
        });
        Self { tree, declarations }
    }

    /// The [`Kind::Binding`] that an identifier refers to; none for a global.
    pub fn declaration(self, identifier: Node<'t>) -> Option<Node<'t>> {
        self.declarations
            .bindings
            .visible(identifier, identifier.scope()?)
            .next()
            .map(|(binding, _)| binding)
    }

    /// The declarations that `binding` hides, from the inside out.
    pub fn shadowed_by(self, binding: Node<'t>) -> impl Iterator<Item = Node<'t>> {
        self.declarations
            .bindings
            .visible(binding, scope_of(binding))
            .skip(1)
            .map(|(outer, _)| outer)
    }

    /// The scope in which `binding` declares its name.
    pub fn scope(self, binding: Node<'t>) -> Node<'t> {
        scope_of(binding)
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

    /// The first identifier that assigns to the variable that `name` refers to.
    pub(super) fn first_assignment(self, name: Node<'t>) -> Option<Node<'t>> {
        let assignments = self.declarations.assignments.get_or_init(|| self.assignments());
        let scope = self.scope_of_variable(name);
        assignments
            .visible(name, scope)
            .next()
            .filter(|&(_, holder)| holder == scope)
            .map(|(target, _)| target)
    }

    /// A global counts as a variable of the file.
    fn scope_of_variable(self, name: Node<'t>) -> Node<'t> {
        let declared =
            name.scope().and_then(|scope| self.declarations.bindings.visible(name, scope).next());
        declared.map_or(self.tree.root(), |(_, scope)| scope)
    }

    fn assignments(self) -> Names {
        let mut pending: Vec<_> =
            self.tree.nodes_of(Kind::Assignment).filter_map(Node::first_child).collect();
        let mut targets = Vec::new();
        while let Some(target) = pending.pop() {
            match target.kind() {
                Kind::Identifier => targets.push((target, self.scope_of_variable(target))),
                Kind::ObjectPattern => {
                    pending.extend(target.children().filter_map(|field| field.child(1)))
                }
                _ => {}
            }
        }
        Names::new(self.tree.root(), targets.into_iter())
    }
}
