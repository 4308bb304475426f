//! Tells which functions are i18next's `t`, and which namespace and key prefix each is bound to.

use super::Options;
use super::lookup::{Pattern, Scope};
use crate::dialects::{constant, is_module, names};
use crate::syntax::{Kind, Node, Root, Tree};

/// Libraries that have a `t` or a `Trans` of their own.
const OTHER_LIBRARIES: [&str; 4] = ["ttag", "ttag.macro", "c-3po", "@lingui"];

pub(super) struct Scopes<'o> {
    options: &'o Options,
    /// What `withTranslation` gives to the components of the file.
    of_props: Scope,
}

impl<'o> Scopes<'o> {
    pub fn new(options: &'o Options, tree: &Tree<'_>) -> Self {
        let wraps = |call: &Node<'_>| {
            let is_wrapper = |name: &str| matches!(name, "withTranslation" | "withNamespaces");
            call.first_child().is_some_and(|callee| is_wrapper(callee.text()))
        };
        let wrapper = tree.nodes_of(Kind::Call).find(wraps);
        let of_props = wrapper.map(|call| bound_by(call.arguments())).unwrap_or_default();
        Self { options, of_props: Scope { is_known: false, ..of_props } }
    }

    /// The scope of `function`, if it is a `t`.
    pub fn of_function(&self, function: Node<'_>) -> Option<Scope> {
        let function = function.unwrapped();
        let is_t = |name| matches!(name, "t" | "$t");
        let is_listed = || self.options.functions.iter().any(|it| names::is_called(function, it));
        if function.kind() == Kind::Member && !function.key().is_some_and(is_t) && !is_listed() {
            return None;
        }
        let origin = function.tree().bindings().origin(function);
        let bound = match (origin.root, origin.path.as_slice()) {
            (Root::Module(module), _) if is_foreign(module) => return None,
            (Root::Expression(call), [] | ["t"]) => self.of_result(call),
            (Root::Local(binding), []) => self.of_binding(binding),
            _ => None,
        };
        if bound.is_some() {
            return bound;
        }
        let is_named_t = is_t(function.text()) || origin.name().is_some_and(is_t);
        let is_instance = origin.module().is_some()
            || origin.path.iter().any(|name| name.starts_with("i18n"))
            || function.text().starts_with("i18n");
        (is_named_t || is_listed())
            .then(|| if is_instance { Scope::default() } else { self.of_props.clone() })
    }

    /// The scope that a hook or `getFixedT` gives.
    fn of_result(&self, call: Node<'_>) -> Option<Scope> {
        let callee = call.of_kind(Kind::Call)?.first_child()?;
        let is = |name: &str| names::is_called(callee, name);
        if is("getFixedT") {
            let mut scope = bound_by(call.arguments().skip(1).take(1));
            scope.key_prefix = call.child(3).map(prefix);
            return Some(scope);
        }
        let is_hook = is("useTranslation") || self.options.hooks.iter().any(|name| is(name));
        // i18next's recipe for Next.js passes the language first.
        let is_language = |first: &Node<'_>| {
            let name = first.text().rsplit('.').next();
            matches!(name, Some("lng" | "lang" | "language" | "locale"))
        };
        let skipped = usize::from(call.child(1).as_ref().is_some_and(is_language));
        is_hook.then(|| bound_by(call.arguments().skip(skipped)))
    }

    /// `const [t] = useTranslation()`, `<Translation>{(t) => …}` and `(t: TFunction<'ns'>) => …`.
    fn of_binding(&self, binding: Node<'_>) -> Option<Scope> {
        let holder = binding.parent().filter(|holder| holder.first_child() == Some(binding));
        let by_position = holder.and_then(|holder| match holder.kind() {
            Kind::ArrayPattern => {
                let value = holder.parent()?.of_kind(Kind::Declarator)?.child(1)?;
                self.of_result(value.unwrapped())
            }
            Kind::Parameters => {
                let element = holder.parent()?.parent()?.of_kind(Kind::JsxExpression)?.parent()?;
                names::is_called(element.jsx_name()?, "Translation").then(|| Scope {
                    key_prefix: element.property("keyPrefix").map(prefix),
                    ..bound_by(element.property("ns").into_iter())
                })
            }
            _ => None,
        });
        by_position.or_else(|| by_annotation(binding))
    }
}

pub(super) fn is_foreign(module: &str) -> bool {
    OTHER_LIBRARIES.iter().any(|library| is_module(module, library))
}

/// The scope for the arguments `(namespaces, {keyPrefix})`.
fn bound_by<'t>(mut arguments: impl Iterator<Item = Node<'t>>) -> Scope {
    let namespaces = arguments.next().map_or(Some(Vec::new()), namespaces);
    let options = arguments.next().and_then(constant::object);
    Scope {
        is_known: namespaces.is_some(),
        namespaces: namespaces.unwrap_or_default(),
        key_prefix: options.and_then(|options| options.property("keyPrefix")).map(prefix),
    }
}

fn prefix(value: Node<'_>) -> Pattern {
    <[Pattern; 1]>::try_from(Pattern::of(value)).map_or(Pattern::anything(), |[only]| only)
}

/// The names in `'a'` or `['a', 'b']`; none if only the run time knows them.
pub(super) fn namespaces(value: Node<'_>) -> Option<Vec<String>> {
    let value = super::expression(value);
    let list = constant::initializer(value).unwrap_or(value).of_kind(Kind::Array);
    let items: Vec<_> = list.map_or_else(|| vec![value], |list| list.children().collect());
    let names = items.into_iter().flat_map(Pattern::of).map(|name| name.text().map(str::to_owned));
    names.filter(|name| name.as_deref() != Some("")).collect()
}

/// Types are not in the tree, so this reads the text after the name.
fn by_annotation(binding: Node<'_>) -> Option<Scope> {
    let after = &binding.tree().source()[binding.span().end as usize..];
    let annotation = after.trim_start_matches('?').strip_prefix(':')?.trim_start();
    let Some(arguments) = annotation.strip_prefix("TFunction")?.strip_prefix('<') else {
        return Some(Scope::default());
    };
    let arguments = &arguments[..arguments.find('>')?];
    let (namespaces, rest) =
        arguments.split_once(']').or(arguments.split_once(',')).unwrap_or((arguments, ""));
    let quoted = |text: &str| -> Vec<String> {
        text.split(['\'', '"']).skip(1).step_by(2).map(str::to_owned).collect()
    };
    let key_prefix = quoted(rest).pop().map(Pattern::exact);
    Some(Scope { namespaces: quoted(namespaces), key_prefix, is_known: false })
}
