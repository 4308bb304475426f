//! Goes through a tree once, and gathers its unmarked texts.

use potkit_extractor::syntax::{Kind, Node, NodeId, Tree};
use regex::Regex;
use rustc_hash::FxHashSet;

use super::directives::Directives;
use super::text::Unmarked;
use super::{Scanner, jsx, strings, words};

/// What the code around a node means for the texts in it.
#[derive(Debug, Clone, Copy, Default)]
struct Surroundings<'t> {
    is_excluded: bool,
    /// Whether the value of the node is shown to people.
    is_shown: bool,
    is_deferred: bool,
    statement: Option<Node<'t>>,
}

struct Finder<'s, 't> {
    scanner: &'s Scanner,
    /// The pattern, unless nothing in the file can match it.
    pattern: Option<&'s Regex>,
    texts: Vec<Unmarked<'t>>,
    /// The literals and sums that are a part of a text that has been looked at.
    taken: FxHashSet<NodeId>,
}

/// The texts in source order, outer ones first.
pub(super) fn find<'t>(scanner: &Scanner, tree: &'t Tree<'t>) -> Vec<Unmarked<'t>> {
    let pattern = scanner.pattern_for(tree.source());
    let mut finder = Finder { scanner, pattern, texts: Vec::new(), taken: FxHashSet::default() };
    let mut path = vec![(tree.root(), Surroundings::default())];
    for node in tree.nodes().skip(1) {
        while path.pop_if(|(outer, _)| !outer.contains(node)).is_some() {}
        let Some(&(parent, outer)) = path.last() else { break };
        let mut around = finder.surroundings(node, parent, outer);
        if !around.is_excluded {
            around.is_excluded = finder.visit(node, around);
        }
        path.push((node, around));
    }

    let mut texts = finder.texts;
    texts.sort_by_key(|text| text.span.start);
    let mut directives = Directives::new(tree);
    texts.retain_mut(|text| {
        let ruling = directives.at(text.span.start);
        text.context = ruling.context;
        !ruling.is_ignored
    });
    texts
}

impl<'t> Finder<'_, 't> {
    fn surroundings(
        &self,
        node: Node<'t>,
        parent: Node<'t>,
        outer: Surroundings<'t>,
    ) -> Surroundings<'t> {
        use Kind::*;
        let is_first = parent.first_child() == Some(node);
        let is_shown = match parent.kind() {
            JsxElement => node.kind() == JsxExpression,
            JsxAttribute => self.is_read(parent),
            JsxExpression | Parenthesized | Add | Template => outer.is_shown,
            Conditional | Logical => outer.is_shown && !is_first,
            _ => false,
        };
        let is_in_block = |statement: Node<'_>| statement.parent().map(Node::kind) == Some(Block);
        let statement = match parent.kind() {
            Return => Some(parent).filter(|&statement| is_in_block(statement)),
            Declarator if !is_first => {
                parent.parent().filter(|&list| list.child(1).is_none() && is_in_block(list))
            }
            JsxElement | JsxOpening | JsxAttribute | JsxExpression | Parenthesized => {
                outer.statement
            }
            _ => None,
        };
        let is_field = parent.kind() == ClassMember && !parent.text().starts_with("static");
        let is_deferred = outer.is_deferred || parent.kind().is_function() || is_field;
        Surroundings { is_excluded: outer.is_excluded, is_shown, is_deferred, statement }
    }

    /// Looks at one node. True if nothing below it is text to translate.
    fn visit(&mut self, node: Node<'t>, around: Surroundings<'t>) -> bool {
        match node.kind() {
            Kind::Import | Kind::Enum | Kind::Decorator | Kind::Error => return true,
            Kind::Call | Kind::New => return strings::is_for_programmers(node),
            Kind::JsxElement if jsx::is_verbatim(node) => return true,
            Kind::JsxElement => self.visit_element(node, around),
            Kind::JsxString => self.consider(jsx::attribute_text(node), node, around),
            Kind::String | Kind::Template | Kind::Add
                if (around.is_shown || self.pattern.is_some())
                    && !self.taken.contains(&node.id()) =>
            {
                let (text, taken) = strings::read(node);
                self.taken.extend(taken.into_iter().map(Node::id));
                self.consider(text, node, around);
            }
            _ => {}
        }
        false
    }

    fn visit_element(&mut self, element: Node<'t>, around: Surroundings<'t>) {
        let first = self.texts.len();
        for text in jsx::sentences(element) {
            if words::has_words(&text.outline("0")) {
                self.add(text, around);
            }
        }
        // The `{'strings'}` in a sentence are no texts of their own.
        let mut sentences = self.texts[first..].iter().map(|text| text.span).peekable();
        for child in element.jsx_content().filter(|child| child.kind() == Kind::JsxExpression) {
            while sentences.next_if(|span| span.end <= child.span().start).is_some() {}
            if sentences.peek().is_some_and(|span| span.start <= child.span().start) {
                let string = child.first_child().and_then(|value| value.of_kind(Kind::String));
                self.taken.extend(string.map(Node::id));
            }
        }
    }

    /// Keeps the text of `node`, an expression or an attribute's value, if it is for people.
    fn consider(&mut self, text: Option<Unmarked<'t>>, node: Node<'t>, around: Surroundings<'t>) {
        let Some(text) = text else { return };
        let matches = |pattern: &Regex| text.texts().any(|piece| pattern.is_match(piece));
        let reads_well = |outline: String| words::has_words(&outline) && !words::is_slug(&outline);
        let is_wanted = around.is_shown && reads_well(text.outline("0"))
            || self.pattern.is_some_and(matches)
                && !strings::is_technical(node, &self.scanner.ttag);
        if is_wanted {
            self.add(Unmarked { may_be_marked: !around.is_shown, ..text }, around);
        }
    }

    fn add(&mut self, text: Unmarked<'t>, around: Surroundings<'t>) {
        self.texts.push(Unmarked {
            at_load: !around.is_deferred,
            statement: around.statement,
            ..text
        });
    }

    fn is_read(&self, attribute: Node<'_>) -> bool {
        let attributes = &self.scanner.options.attributes;
        attributes.iter().any(|name| attribute.key() == Some(name)) || jsx::is_caption(attribute)
    }
}
