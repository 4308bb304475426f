//! Wraps texts in `t` or `jt` by the basic rules. Their msgids have translations, so none may change.
//!
//! ttag accepts only names and paths in placeholders. Any other value gets a name: in a `const` before
//! the statement where that changes nothing, and otherwise as the parameter of an arrow function
//! that is called on the spot.

use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::syntax::{Kind, Node, NodeId, Tree};
use rustc_hash::FxHashMap;

use super::effects::changes_a_variable;
use super::import::Imports;
use super::names::{self, Names};
use super::options::ScanOptions;
use super::style::Style;
use super::text::{Part, Place, Unmarked};
use crate::edits::{Code, Edits};
use crate::{literal, placement};

/// A value, and the name that it gets.
type Named<'t> = (Node<'t>, String);

struct Wrapper<'t> {
    edits: Edits,
    style: Style,
    /// Whether placeholders are numbered, so that any expression may stand in one.
    is_numbered: bool,
    /// The local names of ttag's functions.
    functions: FxHashMap<&'static str, String>,
    /// The names in each function that gets a `const`.
    names: FxHashMap<NodeId, Names>,
    /// The `const`s to declare, each with the statement that follows it.
    constants: Vec<(Node<'t>, Named<'t>)>,
    /// How much of each statement has no effects: the offset of the first.
    calm_until: FxHashMap<NodeId, u32>,
}

pub(super) fn wrap<'t>(
    (options, ttag): (&ScanOptions, &Ttag),
    path: &str,
    tree: &'t Tree<'t>,
    texts: &[Unmarked<'t>],
) -> Edits {
    let (style, mut edits) = (Style::of(tree), Edits::default());
    let mut imports = Imports::new(tree, ttag, texts);
    let mut functions = FxHashMap::default();
    for export in texts.iter().map(function_of) {
        functions.entry(export).or_insert_with(|| imports.name_for(export));
    }
    imports.write(&options.module, path, &style, &mut edits);
    let mut wrapper = Wrapper {
        edits,
        style,
        is_numbered: options.extract.ttag.numbered,
        functions,
        names: FxHashMap::default(),
        constants: Vec::new(),
        calm_until: FxHashMap::default(),
    };
    texts.iter().for_each(|text| wrapper.wrap(text));
    wrapper.declare_constants();
    wrapper.edits
}

fn tag_of(text: &Unmarked<'_>) -> &'static str {
    if text.is_array() { "jt" } else { "t" }
}

fn function_of(text: &Unmarked<'_>) -> &'static str {
    if text.context.is_some() { "c" } else { tag_of(text) }
}

impl<'t> Wrapper<'t> {
    fn wrap(&mut self, text: &Unmarked<'t>) {
        let statement = text.statement.filter(|&statement| self.is_calm_before(text, statement));
        let named = self.name_values(text, statement);
        let mut code = self.tagged_template(text, &named);
        match statement {
            Some(statement) => self.constants.extend(named.into_iter().map(|n| (statement, n))),
            None if named.is_empty() => {}
            None => {
                let parameters: Vec<_> = named.iter().map(|(_, name)| name.as_str()).collect();
                code = code.between(&format!("(({}) => ", parameters.join(", ")), ")(");
                for (position, (value, _)) in named.iter().enumerate() {
                    code.text(if position == 0 { "" } else { ", " }).element(*value);
                }
                code.text(")");
            }
        }
        match text.place {
            Place::Content | Place::Attribute => {
                self.edits.replace(text.span, code.between("{", "}"))
            }
            Place::Expression(node) => {
                // `return'a'` has no space, which a name needs.
                let before = &node.tree().source()[..text.span.start as usize];
                if before.ends_with(char::is_alphabetic) {
                    code = code.between(" ", "");
                }
                code.text(&loose_comments(text, node.tree()));
                placement::replace_expression(&mut self.edits, node, code);
            }
        }
    }

    /// The placeholders that need a name, in source order: a `const` before `statement`, or a parameter.
    fn name_values(&mut self, text: &Unmarked<'t>, statement: Option<Node<'t>>) -> Vec<Named<'t>> {
        if self.is_numbered {
            return Vec::new();
        }
        let placeholders: Vec<_> = text.values().collect();
        // A path that comes before a value with effects must be read before that too.
        let has_effects =
            |placeholder: &Node<'_>| first_effect(*placeholder, placeholder.scope()).is_some();
        let last_effect = placeholders.iter().rposition(has_effects).unwrap_or(0);
        let stays = |position: usize, placeholder: Node<'t>| {
            let is_settled = position >= last_effect || is_settled(placeholder);
            names::root_of_path(placeholder).filter(|_| is_settled)
        };
        let roots = placeholders
            .iter()
            .enumerate()
            .filter_map(|(position, &placeholder)| stays(position, placeholder));
        let functions = || self.functions.values().map(String::as_str);
        let mut parameters = Names::of(roots.chain(functions()));
        let names = match statement.map(enclosing_function) {
            Some(function) => self
                .names
                .entry(function.id())
                .or_insert_with(|| Names::of(names::variables(function).chain(functions()))),
            None => &mut parameters,
        };
        let moved = placeholders
            .iter()
            .enumerate()
            .filter(|&(at, &placeholder)| stays(at, placeholder).is_none());
        moved
            .map(|(_, &placeholder)| (placeholder, names.fresh(&names::describe(placeholder))))
            .collect()
    }

    fn tagged_template(&mut self, text: &Unmarked<'t>, named: &[Named<'t>]) -> Code {
        let mut code = Code::from(&*self.functions[function_of(text)]);
        if let Some(context) = text.context {
            let context = literal::string(context, self.style.quote);
            code.text(&format!("({context}).{}", tag_of(text)));
        }
        code.text("`");
        let (mut named, mut keys) = (named.iter().peekable(), Names::default());
        for part in &text.parts {
            let placeholder = match part {
                Part::Value(placeholder) => *placeholder,
                Part::Text(text) => {
                    code.text(&literal::escape(text, '`'));
                    continue;
                }
            };
            match named.next_if(|(value, _)| *value == placeholder) {
                Some((_, name)) => code.text("${").text(name).text("}"),
                None => code.text("${").source(placeholder.span()).text("}"),
            };
            if text.is_array()
                && placeholder.jsx_name().is_some()
                && placeholder.property("key").is_none()
            {
                self.add_key(placeholder, &keys.fresh(&names::describe(placeholder)));
            }
        }
        code.text("`");
        code
    }

    /// React wants a key on each element in an array, which is what `jt` gives.
    fn add_key(&mut self, element: Node<'_>, key: &str) {
        let Some(opening) = element.first_child() else { return };
        match opening.child(1) {
            Some(attribute) => {
                self.edits.insert(attribute.span().start, &*format!("key=\"{key}\" "))
            }
            None => {
                let head = opening.text().strip_suffix('>').unwrap_or_default().trim_end();
                let head = head.strip_suffix('/').unwrap_or(head).trim_end();
                let end = opening.span().start + head.len() as u32;
                self.edits.insert(end, &*format!(" key=\"{key}\""));
            }
        }
    }

    /// Whether nothing with an effect precedes `text` in `statement`.
    fn is_calm_before(&mut self, text: &Unmarked<'t>, statement: Node<'t>) -> bool {
        let calm_until = self.calm_until.entry(statement.id()).or_insert_with(|| {
            let own = statement.descendants().filter(|node| node.scope() == statement.scope());
            match own.into_iter().any(changes_a_variable) {
                true => 0,
                false => first_effect(statement, statement.scope()).unwrap_or(u32::MAX),
            }
        });
        text.span.start <= *calm_until
    }

    fn declare_constants(&mut self) {
        // A value inside an element is needed before that element.
        self.constants.sort_by_key(|(_, (value, _))| value.span().end);
        let Style { semicolon, newline, .. } = self.style;
        for (statement, (value, name)) in &self.constants {
            let start = statement.span().start;
            let before = &statement.tree().source()[..start as usize];
            let above = before.trim_end_matches([' ', '\t']);
            let end = match above.ends_with('\n') {
                true => format!("{semicolon}{newline}{}", &before[above.len()..]),
                false => "; ".to_owned(),
            };
            let mut code = Code::from(&*format!("const {name} = "));
            code.element(*value).text(&end);
            self.edits.insert(start, code);
        }
    }
}

/// The comments between the operands of `text`, which has no place for them, to stand after it.
pub(super) fn loose_comments(text: &Unmarked<'_>, tree: &Tree<'_>) -> String {
    let first = tree.comments().partition_point(|comment| comment.span.start < text.span.start);
    let inside = tree.comments()[first..].iter().take_while(|c| c.span.end <= text.span.end);
    let mut placeholders = text.values().map(Node::span).peekable();
    let loose = inside.filter(|comment| {
        while placeholders.next_if(|placeholder| placeholder.end <= comment.span.start).is_some() {}
        placeholders.peek().is_none_or(|placeholder| comment.span.start < placeholder.start)
    });
    let bodies = loose.map(|comment| comment.body(tree.source()).trim().replace("*/", "* /"));
    bodies.map(|body| format!(" /* {body} */")).collect()
}

fn enclosing_function(statement: Node<'_>) -> Node<'_> {
    let mut scopes = std::iter::successors(statement.scope(), |scope| scope.scope());
    scopes.find(|scope| scope.kind().is_function()).unwrap_or(statement.tree().root())
}

/// Whether `placeholder` names a constant, a parameter or an import, rather than a `let` or a `var`.
fn is_settled(placeholder: Node<'_>) -> bool {
    let binding = placeholder
        .of_kind(Kind::Identifier)
        .and_then(|name| name.tree().bindings().declaration(name));
    binding.is_some_and(|binding| {
        let list = binding.declarer().of_kind(Kind::Declarator).and_then(Node::parent);
        list.is_none_or(|list| list.text().starts_with("const"))
    })
}

/// Where evaluating `code`, which stands in `scope`, first runs or changes something.
fn first_effect(code: Node<'_>, scope: Option<Node<'_>>) -> Option<u32> {
    let has_effect = |node: Node<'_>| {
        matches!(node.kind(), Kind::Call | Kind::New | Kind::Await | Kind::Other)
            || changes_a_variable(node)
    };
    let mut nodes = std::iter::once(code).chain(code.descendants());
    nodes.find(|&node| has_effect(node) && node.scope() == scope).map(|node| node.span().start)
}
