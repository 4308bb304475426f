//! Declares the values that need a name, since ttag accepts only paths in placeholders.

use std::cmp::Reverse;

use potkit_extractor::syntax::{Kind, Node, NodeId};
use potkit_po_model::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::hoisting::{self, Declaration};
use super::layout::Layout;
use super::naming;
use crate::edits::{Code, Edits};
use crate::placement::is_in_list;
use crate::scan::style::Style;
use crate::scan::{effects, names};

struct Constant<'t> {
    value: Node<'t>,
    name: String,
    declaration: Declaration<'t>,
}

#[derive(Default)]
pub(super) struct Constants<'t> {
    list: Vec<Constant<'t>>,
    names: FxHashMap<NodeId, String>,
    /// The names in each function, which a new one must not hide or repeat.
    taken: FxHashMap<NodeId, FxHashSet<String>>,
}

impl<'t> Constants<'t> {
    pub fn name_of(&self, value: Node<'_>) -> Option<&str> {
        self.names.get(&value.id()).map(String::as_str)
    }

    /// Gives a name to each of `values`, which are those of one message.
    pub fn add(&mut self, values: impl Iterator<Item = Node<'t>>) {
        let mut elements = Vec::new();
        for value in values {
            if let Some(name) = self.name_of(value) {
                elements.extend((!naming::elements(value).is_empty()).then(|| name.to_owned()));
                continue;
            }
            let Some(declaration) = hoisting::declaration_for(value) else { continue };
            // One element cannot stand twice in a message, where it would repeat its key.
            let is_same = |other: &&mut Constant<'_>| {
                other.declaration == declaration
                    && other.value.text() == value.text()
                    && !elements.contains(&other.name)
                    && !effects::may_change_state(value)
                    && other.value.descendants().all(|node| node.kind() != Kind::JsxText)
            };
            let name = match self.list.iter_mut().rfind(is_same) {
                Some(known) => {
                    // It is declared where its first use needs it.
                    known.value = std::cmp::min_by_key(known.value, value, |it| it.id());
                    known.name.clone()
                }
                None => self.declare(value, declaration),
            };
            elements.extend((!naming::elements(value).is_empty()).then(|| name.clone()));
            self.names.insert(value.id(), name);
        }
    }

    fn declare(&mut self, value: Node<'t>, declaration: Declaration<'t>) -> String {
        let mut scopes = std::iter::successors(declaration.anchor.scope(), |scope| scope.scope());
        let scope = scopes.find(|it| it.kind().is_function()).unwrap_or(value.tree().root());
        let taken = self
            .taken
            .entry(scope.id())
            .or_insert_with(|| names::variables(scope).map(str::to_owned).collect());
        let name =
            naming::candidates(value).find(|name| taken.insert(name.clone())).unwrap_or_default();
        self.list.push(Constant { value, name: name.clone(), declaration });
        name
    }

    /// The elements that the constants hold, each with the name of its constant.
    pub fn elements(&self) -> impl Iterator<Item = (Node<'t>, &str)> {
        let elements = |it: &'_ Constant<'t>| naming::elements(it.value);
        self.list
            .iter()
            .flat_map(move |it| elements(it).into_iter().map(|element| (element, &*it.name)))
    }

    /// Writes the declarations. This comes before any other edit, as a block may go around one.
    pub fn write(&mut self, layout: &mut Layout<'t>, style: &Style, edits: &mut Edits) {
        // A value inside an element is needed before that element.
        self.list.sort_by_key(|it| {
            (it.declaration.anchor.id(), it.value.span().end, Reverse(it.value.id()))
        });
        let Style { semicolon, newline, .. } = style;
        for constants in self.list.chunk_by(|a, b| a.declaration.anchor == b.declaration.anchor) {
            let anchor = constants[0].declaration.anchor;
            let arrow = anchor.parent().filter(|_| !is_in_list(anchor)).map(|it| it.span().start);
            let start = anchor.span().start;
            let indent = layout.indent(arrow.unwrap_or(start), usize::from(arrow.is_some()));
            let end = match arrow.is_some() || layout.line_before(start).trim().is_empty() {
                true => format!("{semicolon}{newline}{indent}"),
                false => "; ".to_owned(),
            };
            if arrow.is_some() {
                layout.move_to(anchor.span(), &indent);
            }
            let mut code = Code::default();
            for constant in constants.iter().rev() {
                let levels = usize::from(constant.is_tall());
                let deeper =
                    layout.indent(arrow.unwrap_or(start), usize::from(arrow.is_some()) + levels);
                layout.move_to(constant.value.span(), &deeper);
                let mut declaration =
                    constant.code(&format!("{newline}{deeper}"), &format!("{newline}{indent}"));
                declaration.text(&end).append(code);
                code = declaration;
            }
            let Some(arrow) = arrow else {
                edits.insert(start_with_comments(anchor, layout), code);
                continue;
            };
            let before = anchor.tree().source()[..start as usize].trim_end();
            // A line comment after the arrow would swallow the brace.
            let from = if before.ends_with("=>") { before.len() as u32 } else { start };
            code.text("return ").source(anchor.span());
            let close = format!("{semicolon}{newline}{}}}", layout.indent(arrow, 0));
            let block = code.between(&format!(" {{{newline}{indent}"), &close);
            edits.replace(Span { start: from, end: anchor.span().end }, block);
        }
    }
}

impl Constant<'_> {
    /// Whether it is an element of several lines, which stands in parentheses of its own.
    fn is_tall(&self) -> bool {
        self.value.kind() == Kind::JsxElement && self.value.text().contains('\n')
    }

    /// `inner` and `outer` start a line inside and outside the parentheses.
    fn code(&self, inner: &str, outer: &str) -> Code {
        let guard = &self.declaration.guard;
        let is_loose =
            matches!(self.value.kind(), Kind::Conditional | Kind::Logical | Kind::Assignment);
        let mut code = Code::from(&*format!("const {} = {guard}", self.name));
        match self.is_tall() {
            true => code.text("(").text(inner).source(self.value.span()).text(outer).text(")"),
            false if is_loose && !guard.is_empty() => {
                code.text("(").source(self.value.span()).text(")")
            }
            false => code.element(self.value),
        };
        code
    }
}

/// Where `statement` starts, with the comments on the lines above it, which speak of it.
fn start_with_comments(statement: Node<'_>, layout: &Layout<'_>) -> u32 {
    let (tree, mut start) = (statement.tree(), statement.span().start);
    let above = tree.comments().partition_point(|comment| comment.span.end <= start);
    for comment in tree.comments()[..above].iter().rev() {
        let gap = &tree.source()[comment.span.end as usize..start as usize];
        if !gap.trim().is_empty() || !layout.line_before(comment.span.start).trim().is_empty() {
            break;
        }
        start = comment.span.start;
    }
    start
}
