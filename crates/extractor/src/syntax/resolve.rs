//! Follows aliases, imports and destructuring back to where a value comes from.

use smallvec::SmallVec;

use super::{Bindings, Kind, Node};

/// Ends cycles such as `var a = b, b = a`, and keeps long chains from taking quadratic time.
const MAX_STEPS: usize = 32;

/// The helpers that Babel and TypeScript wrap around `require(…)`, and webpack around a callee.
const INTEROP_HELPERS: [&str; 5] =
    ["_interopRequireWildcard", "_interopRequireDefault", "__importStar", "__toESM", "Object"];

/// Where a value comes from: after `import * as T from 'ttag'; const u = T.t`, the origin of `u`
/// is the module `ttag` and the path `["t"]`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Origin<'t> {
    /// What the path starts from.
    pub root: Root<'t>,
    /// The properties that are read from the root, in order. A default import reads `default`.
    pub path: SmallVec<[&'t str; 4]>,
}

/// What an [`Origin`] starts from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Root<'t> {
    /// An imported or required module.
    Module(&'t str),
    /// A name that nothing in the file declares.
    Global(&'t str),
    /// The [`Kind::Binding`] of a parameter, a function, a class or a variable without a value.
    Local(Node<'t>),
    /// Any other expression, such as `this` or a call; or a pattern that takes a parameter apart.
    Expression(Node<'t>),
}

impl<'t> Origin<'t> {
    /// The last name: that of the property, or else of the variable.
    pub fn name(&self) -> Option<&'t str> {
        self.path.last().copied().or(match self.root {
            Root::Global(name) => Some(name),
            Root::Local(binding) => Some(binding.text()),
            Root::Module(_) | Root::Expression(_) => None,
        })
    }

    /// The module, if the value comes from one.
    pub fn module(&self) -> Option<&'t str> {
        if let Root::Module(name) = self.root { Some(name) } else { None }
    }
}

type Path<'t> = SmallVec<[&'t str; 4]>;

enum Step<'t> {
    Follow(Node<'t>),
    Arrive(Root<'t>),
}

impl<'t> Bindings<'t> {
    /// Where the value of an expression, or of a [`Kind::Binding`], comes from.
    pub fn origin(self, expression: Node<'t>) -> Origin<'t> {
        let mut path = Path::new();
        let mut step = Step::Follow(expression);
        for _ in 0..MAX_STEPS {
            let Step::Follow(node) = step else { break };
            step = self.step(node.unwrapped(), &mut path);
        }
        path.reverse();
        match step {
            Step::Follow(node) => Origin { root: Root::Expression(node), path },
            Step::Arrive(root) => Origin { root, path },
        }
    }

    /// Goes one step towards the root, adding to `path` from its end.
    fn step(self, node: Node<'t>, path: &mut Path<'t>) -> Step<'t> {
        let next = match node.kind() {
            Kind::Identifier | Kind::Binding => return self.step_from_name(node, path),
            Kind::Member | Kind::Index => node.key().and_then(|key| {
                path.push(key);
                node.first_child()
            }),
            Kind::Await => node.first_child(),
            Kind::Sequence => node.children().take(MAX_STEPS).last(),
            Kind::Call | Kind::ImportCall => match node.module_name() {
                Some(module) => return Step::Arrive(Root::Module(module)),
                None => passed_through(node),
            },
            _ => None,
        };
        next.map_or(Step::Arrive(Root::Expression(node)), Step::Follow)
    }

    fn step_from_name(self, name: Node<'t>, path: &mut Path<'t>) -> Step<'t> {
        let binding = name.of_kind(Kind::Binding).or_else(|| self.declaration(name));
        let may_be_assigned = binding.is_none_or(|b| b.declarer().kind() == Kind::Declarator);
        let assigned = || self.first_assignment(name).filter(|_| may_be_assigned);
        binding
            .and_then(|binding| source_of(binding, path))
            .or_else(|| source_of(assigned()?, path))
            .unwrap_or(Step::Arrive(binding.map_or(Root::Global(name.text()), Root::Local)))
    }
}

/// What a call gives back in effect: `f` for `f.bind(o)`, the module for an interop helper.
fn passed_through(call: Node<'_>) -> Option<Node<'_>> {
    let callee = call.first_child()?;
    match callee.kind() {
        Kind::Member if callee.key() == Some("bind") && call.child(2).is_none() => {
            callee.first_child()
        }
        Kind::Identifier if INTEROP_HELPERS.contains(&callee.text()) => call.child(1),
        _ => None,
    }
}

/// What gives a value to `target`, a name that is declared or assigned.
fn source_of<'t>(target: Node<'t>, path: &mut Path<'t>) -> Option<Step<'t>> {
    let mut keys = Path::new();
    let mut pattern = target;
    let step = loop {
        let parent = pattern.parent()?;
        match parent.kind() {
            Kind::Property => keys.push(parent.key()?),
            Kind::ObjectPattern | Kind::DefaultValue => {}
            // The rest of an object still has the properties that were not named.
            Kind::Spread if parent.parent()?.kind() == Kind::ObjectPattern => {}
            Kind::Declarator | Kind::Assignment => break Step::Follow(parent.child(1)?),
            Kind::Parameters => match promise_received_by(parent, pattern) {
                Some(promise) => break Step::Follow(promise),
                None if keys.is_empty() => return None,
                None => break Step::Arrive(Root::Expression(pattern)),
            },
            Kind::ArrayPattern => break Step::Follow(element_received_by(parent, pattern)?),
            Kind::ImportSpecifier | Kind::ImportDefault | Kind::ImportNamespace => {
                keys.extend(
                    parent.of_kind(Kind::ImportDefault).map(|_| "default").or(parent.key()),
                );
                break Step::Arrive(Root::Module(parent.parent()?.module_name()?));
            }
            _ => return None,
        }
        pattern = parent;
    };
    path.extend(keys);
    Some(step)
}

/// The `import(…)` in `import(…).then(pattern => …)`.
fn promise_received_by<'t>(parameters: Node<'t>, pattern: Node<'t>) -> Option<Node<'t>> {
    let function = parameters.parent()?.wrapped();
    let call = function.parent()?.of_kind(Kind::Call)?;
    let then = call.first_child().filter(|callee| callee.key() == Some("then"))?;
    let receives = parameters.first_child() == Some(pattern) && call.child(1) == Some(function);
    then.first_child()?.unwrapped().of_kind(Kind::ImportCall).filter(|_| receives)
}

/// The element for `pattern` in `const [a, b] = await Promise.all([x, y])`.
fn element_received_by<'t>(array: Node<'t>, pattern: Node<'t>) -> Option<Node<'t>> {
    let awaited = array.parent()?.of_kind(Kind::Declarator)?.child(1)?.of_kind(Kind::Await)?;
    let call = awaited.first_child()?.of_kind(Kind::Call)?;
    let list =
        call.child(1).filter(|_| call.first_child().is_some_and(|f| f.text() == "Promise.all"))?;
    let mut pairs = array.children().zip(list.of_kind(Kind::Array)?.children()).take(MAX_STEPS);
    pairs.find(|&(target, _)| target == pattern).map(|(_, element)| element)
}
