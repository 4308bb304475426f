//! Which of ttag's functions an expression stands for.

use super::Ttag;
use crate::dialects::is_module;
use crate::modules::{Followed, INSTANCE, Import};
use crate::syntax::{Kind, Language, Node, Origin, Root};

const MODULES: [&str; 5] =
    ["ttag", "ttag.macro", "babel-plugin-ttag/dist/ttag.macro", "c-3po", "c-3po.macro"];

/// How many declarations of one name are looked through for the import that they hide.
const MAX_HIDDEN: usize = 8;

/// An import is looked for among this many of a file's first declarations.
const MAX_IMPORTED: usize = 500;

/// A function of ttag that takes part in marking text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// `t`.
    T,
    /// `jt`.
    Jt,
    /// `gettext` or `_`.
    Gettext,
    /// `ngettext`.
    Ngettext,
    /// c-3po's `nt`.
    Nt,
    /// `msgid`.
    Msgid,
    /// `c`.
    Context,
}

impl Function {
    /// The function that ttag exports as `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        Some(match name {
            "t" => Self::T,
            "jt" => Self::Jt,
            "gettext" | "_" => Self::Gettext,
            "ngettext" => Self::Ngettext,
            "nt" => Self::Nt,
            "msgid" => Self::Msgid,
            "c" => Self::Context,
            _ => return None,
        })
    }
}

/// A function, and the `c(…)` that it is a method of.
pub(super) type Callee<'t> = (Function, Option<Node<'t>>);

impl Ttag {
    /// Whether `module` is ttag, c-3po or a configured wrapper.
    pub fn is_module(&self, module: &str) -> bool {
        let path = without_extension(module);
        let is_wrapper = |wrapper: &String| {
            let rest = path.strip_suffix(without_extension(wrapper));
            rest.is_some_and(|rest| rest.is_empty() || rest.ends_with('/'))
        };
        is_package(module) || self.options.modules.iter().any(is_wrapper)
    }

    /// The function that an expression or a [`Kind::Binding`] stands for.
    pub fn function(&self, expression: Node<'_>) -> Option<Function> {
        self.callee(expression).map(|(function, _)| function)
    }

    pub(super) fn callee<'t>(&self, expression: Node<'t>) -> Option<Callee<'t>> {
        let expression = expression.unwrapped();
        if expression.kind() == Kind::Member {
            // Most methods can be ruled out without looking up a name.
            Function::from_name(expression.key()?)?;
        }
        let origin = expression.tree().bindings().origin(expression);
        // A tag is followed whatever its name. To do so for every call would read every module.
        let is_tag = expression.wrapped().next_sibling().is_some_and(|next| {
            next.kind() == Kind::Template
                && next.parent().is_some_and(|it| it.kind() == Kind::TaggedTemplate)
        });
        let exported = if is_tag { self.follow(&origin).found() } else { self.exported(&origin) };
        if let Some(function) = exported {
            return Some((function, None));
        }
        if let (Root::Expression(call), &[method]) = (origin.root, &origin.path[..])
            && let Some(function) = Function::from_name(method)
            && self.is_context_call(call)
        {
            return Some((function, Some(call)));
        }
        let function = self.discovered(expression, &origin);
        // Other libraries have a `this.t(…)` and a `this._(…)`.
        let is_ttags_form = is_tag || matches!(expression.key(), Some("ngettext"));
        let method = || is_ttags_form.then(|| self.method_of_this(expression))?;
        function.or_else(method).map(|function| (function, None))
    }

    /// `this.t` in a file that imports `t`. Vue's Options API needs `methods: { t }` for templates.
    fn method_of_this(&self, expression: Node<'_>) -> Option<Function> {
        expression.of_kind(Kind::Member)?.first_child()?.of_kind(Kind::This)?;
        let (name, tree) = (expression.key()?, expression.tree());
        let mut first = tree.nodes_of(Kind::Binding).take(MAX_IMPORTED);
        self.exported(&tree.bindings().origin(first.find(|binding| binding.text() == name)?))
    }

    /// The function, if it comes from ttag's module or from a `new TTag()`.
    fn exported(&self, origin: &Origin<'_>) -> Option<Function> {
        Function::from_name(origin.path.last()?)?;
        self.follow(origin).found()
    }

    /// Follows an import to ttag, through the project's modules if they are known.
    fn follow(&self, origin: &Origin<'_>) -> Followed<Function> {
        let Some(import) = Import::of(origin) else { return Followed::Elsewhere };
        let recognise = |import: &Import| {
            let (name, holder) = import.path.split_last()?;
            let is_module = holder.is_empty() || holder == ["default"];
            let is_instance = holder.last().is_some_and(|last| last == INSTANCE);
            Function::from_name(name).filter(|_| is_module || is_instance)
        };
        let direct = recognise(&import).filter(|_| self.is_module(&import.specifier));
        match (direct, &self.importer) {
            (Some(function), _) => Followed::Found(function),
            (None, Some(importer)) => importer.follow(import, is_package, recognise),
            (None, None) => Followed::Elsewhere,
        }
    }

    /// Whether a syntax error in another module keeps `tag` from being followed.
    pub(super) fn comes_from_broken_module(&self, tag: Node<'_>) -> bool {
        matches!(self.follow(&tag.tree().bindings().origin(tag)), Followed::Unreadable)
    }

    /// Whether `call` is `c(…)`. Like ttag's plugin, this accepts a `c` from anywhere, unless it
    /// hides ttag's own.
    fn is_context_call(&self, call: Node<'_>) -> bool {
        let Some(callee) = call.of_kind(Kind::Call).and_then(Node::first_child) else {
            return false;
        };
        let exported = self.exported(&call.tree().bindings().origin(callee));
        exported.or_else(|| self.method_of_this(callee)) == Some(Function::Context)
            || callee.text() == "c"
                && call.child(1).is_some_and(|context| context.constant_string().is_some())
                && !self.hides_ttag(callee)
    }

    /// Whether `name` refers to a local that hides one of ttag's functions.
    pub(super) fn hides_ttag(&self, name: Node<'_>) -> bool {
        let bindings = name.tree().bindings();
        let binding = name.of_kind(Kind::Identifier).and_then(|name| bindings.declaration(name));
        let is_ttag = |outer| self.exported(&bindings.origin(outer)).is_some();
        binding.is_some_and(|binding| {
            self.discovers(name.text()).is_some()
                || bindings.shadowed_by(binding).take(MAX_HIDDEN).any(is_ttag)
        })
    }

    fn discovers(&self, name: &str) -> Option<Function> {
        let function = Function::from_name(name)?;
        let mut discovered = self.options.discover.iter().map(|name| Function::from_name(name));
        discovered.any(|found| found == Some(function)).then_some(function)
    }

    /// A discovered name may be a global, an import or what a hook returns, but not a plain local.
    fn discovered(&self, expression: Node<'_>, origin: &Origin<'_>) -> Option<Function> {
        if self.options.discover.is_empty() {
            return None;
        }
        let bindings = expression.tree().bindings();
        let binding = match expression.kind() {
            Kind::Identifier => bindings.declaration(expression),
            Kind::Binding => Some(expression),
            _ if matches!(origin.root, Root::Global("window" | "globalThis" | "global")) => None,
            _ => return None,
        };
        let is_hook = matches!(origin.root, Root::Expression(call) if call.kind() == Kind::Call);
        let is_outer = is_hook || binding.is_none_or(|binding| bindings.is_top_level(binding));
        let is_plain_local = matches!(origin.root, Root::Local(local) if origin.path.is_empty() && !bindings.is_top_level(local));
        let by_origin =
            origin.name().filter(|_| !is_plain_local).and_then(|name| self.discovers(name));
        by_origin.or_else(|| self.discovers(expression.text()).filter(|_| is_outer))
    }
}

fn is_package(module: &str) -> bool {
    MODULES.iter().any(|name| is_module(module, name))
}

/// A module's path without `.js` and the like, and without `/index`.
pub(super) fn without_extension(module: &str) -> &str {
    let stem = module.rsplit_once('.').filter(|_| Language::from_path(module).is_some());
    let stem = stem.map_or(module, |(stem, _)| stem);
    stem.strip_suffix("/index").unwrap_or(stem)
}
