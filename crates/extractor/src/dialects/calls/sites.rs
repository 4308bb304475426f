//! Recognises the calls of keywords, and reads their arguments.

use std::borrow::Cow;

use potkit_po_model::Diagnostic;
use rustc_hash::FxHashMap;

use super::{Keyword, Options};
use crate::dialects::non_literal;
use crate::syntax::{Kind, Node, Origin, Root, Tree};

/// Packages whose `_` or `__` translates nothing.
const UTILITY_PACKAGES: [&str; 3] = ["lodash", "underscore", "ramda"];

/// What follows `_(list)` when `_` is a global lodash.
const UTILITY_METHODS: [&str; 26] = [
    "contains", "extend", "first", "isEmpty", "last", "omit", "pick", "size", "some", "values",
    "chain", "each", "every", "filter", "find", "flatten", "forEach", "groupBy", "keys", "map",
    "pluck", "reduce", "reject", "sortBy", "uniq", "value",
];

/// Finds the calls of a set of keywords.
#[derive(Debug, Clone)]
pub struct Calls {
    /// By the last part of their name. Those that read more arguments come first.
    keywords: FxHashMap<String, Vec<Keyword>>,
}

/// One call of a keyword.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Site<'t> {
    /// The call.
    pub call: Node<'t>,
    /// The keyword that fits it.
    pub keyword: &'t Keyword,
    /// The message; or one for each arm, if arguments are conditionals.
    pub variants: Vec<Variant<'t>>,
    /// Why the call, or one arm of it, cannot be extracted.
    pub fault: Option<Diagnostic>,
}

/// One message that a call may look up.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Variant<'t> {
    /// `msgctxt`.
    pub context: Option<Cow<'t, str>>,
    /// `msgid`.
    pub id: Cow<'t, str>,
    /// `msgid_plural`.
    pub plural: Option<Cow<'t, str>>,
    /// The expression that gives the msgid.
    pub id_node: Node<'t>,
}

impl<'t> Site<'t> {
    /// The number that chooses the plural form: the argument after the plural.
    pub fn count(&self) -> Option<Node<'t>> {
        self.call.arguments().nth(self.keyword.plural? + 1)
    }
}

impl Calls {
    /// Indexes the keywords.
    pub fn new(options: Options) -> Self {
        let mut keywords = FxHashMap::<_, Vec<_>>::default();
        // A keyword that is given later, by the user, goes before a default of the same shape.
        for keyword in options.keywords.into_iter().rev() {
            keywords.entry(keyword.function().to_owned()).or_default().push(keyword);
        }
        for same_name in keywords.values_mut() {
            same_name
                .sort_by_key(|k| (k.context.is_none(), k.plural.is_none(), !k.name.contains('.')));
        }
        Self { keywords }
    }

    pub(in crate::dialects) fn functions(&self) -> impl Iterator<Item = &str> {
        self.keywords.keys().map(String::as_str)
    }

    /// Every call of a keyword, in source order.
    pub fn sites<'t>(&'t self, tree: &'t Tree<'t>) -> impl Iterator<Item = Site<'t>> {
        tree.nodes_of(Kind::Call).filter_map(|call| self.site(call))
    }

    /// The templates that have a keyword as their tag.
    pub(super) fn used_as_tags<'t>(&'t self, tree: &'t Tree<'t>) -> impl Iterator<Item = Node<'t>> {
        let is_keyword = |tag: Node<'_>| {
            let mut keywords = self.keywords.get(tag.text()).into_iter().flatten();
            keywords.any(|keyword| keyword.name == tag.text())
                && !matches!(tree.bindings().origin(tag).root, Root::Local(_))
        };
        tree.nodes_of(Kind::TaggedTemplate).filter(move |node| {
            node.first_child().and_then(|tag| tag.of_kind(Kind::Identifier)).is_some_and(is_keyword)
        })
    }

    /// The site that `call` is, if it calls a keyword: bare, as a method or through an alias.
    pub fn site<'t>(&'t self, call: Node<'t>) -> Option<Site<'t>> {
        call.child(1)?;
        let callee = call.first_child()?.unwrapped();
        let origin = || call.tree().bindings().origin(callee);
        let written =
            if callee.kind() == Kind::Identifier { Some(callee.text()) } else { callee.key() };
        let keywords = match written
            .and_then(|name| self.keywords.get(name).or_else(|| self.keywords.get(public(name))))
        {
            Some(keywords) => keywords,
            None if callee.kind() == Kind::Member => return None,
            None => self.keywords.get(origin().name()?)?,
        };
        let origin = origin();
        if is_utility(&origin) {
            return None;
        }
        let fitting = keywords.iter().filter(|keyword| {
            keyword.total.is_none_or(|total| total == call.arguments().count())
                && (is_written_as(callee, &keyword.name) || comes_from(&origin, &keyword.name))
        });
        let mut sites = fitting.map(|keyword| read(call, keyword));
        let first = sites.next()?;
        let site = match first.variants.is_empty() {
            true => sites.find(|site| !site.variants.is_empty()).unwrap_or(first),
            false => first,
        };
        (!site.variants.is_empty() || !is_namesake(call, callee, &origin)).then_some(site)
    }
}

/// `name` without the `#` of a private member, which is a keyword like any method.
fn public(name: &str) -> &str {
    name.strip_prefix('#').unwrap_or(name)
}

fn is_utility(origin: &Origin<'_>) -> bool {
    origin
        .module()
        .is_some_and(|module| UTILITY_PACKAGES.iter().any(|name| module.starts_with(name)))
}

/// Whether a call without a literal is more likely of something else with a keyword's short name,
/// such as a minifier's `_`, so that a warning would be noise.
fn is_namesake(call: Node<'_>, callee: Node<'_>, origin: &Origin<'_>) -> bool {
    let method = call.parent().and_then(|parent| parent.of_kind(Kind::Member)?.key());
    let bindings = call.tree().bindings();
    let is_inner_local = callee.kind() == Kind::Identifier
        && matches!(origin.root, Root::Local(_) | Root::Expression(_))
        && origin.path.is_empty()
        && bindings.declaration(callee).is_some_and(|binding| !bindings.is_top_level(binding));
    let is_collection = call.child(1).is_some_and(|argument| {
        matches!(argument.unwrapped().kind(), Kind::Array | Kind::Object | Kind::Function)
    });
    let is_wrapped = is_collection && callee.text() == "_" && method.is_some();
    callee.text().len() <= 3
        && (is_inner_local
            || is_wrapped
            || method.is_some_and(|method| UTILITY_METHODS.contains(&method)))
}

/// Whether the callee, as written, ends with the path `name`.
fn is_written_as(callee: Node<'_>, name: &str) -> bool {
    let mut rest = Some(callee);
    name.rsplit('.').all(|part| {
        let Some(node) = rest.take() else { return false };
        rest = node.first_child().map(Node::unwrapped);
        match node.kind() {
            Kind::Identifier | Kind::This => node.text() == part,
            _ => node.key().is_some_and(|key| key == part || public(key) == part),
        }
    })
}

/// Whether the callee is an alias of something that ends with the path `name`.
fn comes_from(origin: &Origin<'_>, name: &str) -> bool {
    let root = Origin { root: origin.root, path: Default::default() }.name();
    let mut parts = origin.path.iter().rev().copied().chain(root);
    name.rsplit('.').all(|part| parts.next() == Some(part))
}

/// The values that one argument may have; `None` for an arm that is no literal.
type Arms<'t> = Vec<Option<(Cow<'t, str>, Node<'t>)>>;

fn read<'t>(call: Node<'t>, keyword: &'t Keyword) -> Site<'t> {
    let mut error = None;
    let mut arms_at = |position: usize, what: &str| -> Arms<'t> {
        let Some(argument) = call.arguments().nth(position) else {
            let description = format!(
                "`{}` takes its {what} as argument {}, which is missing",
                keyword.name,
                position + 1
            );
            let help = "add the argument, or describe the function with a keyword of your own";
            error.get_or_insert(
                Diagnostic::warning("missing-argument", description)
                    .at(call.span())
                    .with_help(help),
            );
            return vec![None];
        };
        let arms = argument.alternatives().into_iter().map(|arm| {
            let value = arm.constant_string();
            if value.is_none() {
                error.get_or_insert_with(|| non_literal(what, arm));
            }
            Some((value?, arm))
        });
        arms.collect()
    };
    let ids = arms_at(keyword.id, "text");
    let plurals = keyword.plural.map(|position| arms_at(position, "plural"));
    let contexts = keyword.context.map(|position| arms_at(position, "context"));

    // Conditionals in several arguments are taken to have the same tests.
    let lengths = || std::iter::once(&ids).chain(&plurals).chain(&contexts).map(Vec::len);
    let count = lengths().max().unwrap_or(1);
    if lengths().any(|length| length != 1 && length != count) {
        return Site {
            call,
            keyword,
            variants: Vec::new(),
            fault: Some(non_literal("text", call)),
        };
    }
    let variant = |arm: usize| {
        let pick = |arms: &Arms<'t>| arms.get(arm).or(arms.first())?.clone();
        let optional = |arms: &Option<Arms<'t>>| match arms {
            Some(arms) => pick(arms).map(|(value, _)| Some(value)),
            None => Some(None),
        };
        let (mut id, id_node) = pick(&ids)?;
        let mut context = optional(&contexts)?;
        if keyword.glib_context
            && let Some((before, after)) = id.split_once('|')
        {
            (context, id) = (Some(before.to_owned().into()), after.to_owned().into());
        }
        Some(Variant { context, id, plural: optional(&plurals)?, id_node })
    };
    Site { call, keyword, variants: (0..count).filter_map(variant).collect(), fault: error }
}
