//! Goes through a tree once, and gathers its unmarked texts.

use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::syntax::{Kind, Node, NodeId, Tree};
use regex::Regex;
use rustc_hash::FxHashSet;

use super::directives::Directives;
use super::judging::{self, Flow, Verdict};
use super::options::{Rules, ScanOptions};
use super::text::{Obstacle, Part, Place, Unmarked};
use super::{at_load, choices, effects, fixing, jsx, obstacles, strings, words};

/// When wrapped text is translated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Timing {
    AtRunTime,
    /// At build time, so that it is right whenever it is evaluated.
    Inlined,
}

/// What counts as text in one file.
pub(super) struct Criteria<'s> {
    pub options: &'s ScanOptions,
    pub rules: Rules,
    pub timing: Timing,
    pub ttag: Ttag,
    /// The pattern, unless nothing in the file can match it.
    pub pattern: Option<&'s Regex>,
    /// The strings that other files recognise by their spelling.
    pub keys: &'s FxHashSet<String>,
}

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
    criteria: Criteria<'s>,
    is_full: bool,
    flow: Flow<'t>,
    own_keys: FxHashSet<String>,
    texts: Vec<Unmarked<'t>>,
    /// The literals and sums that are a part of a text that has been looked at.
    taken: FxHashSet<NodeId>,
}

/// The texts in source order, outer ones first.
pub(super) fn find<'t>(criteria: Criteria<'_>, tree: &'t Tree<'t>) -> Vec<Unmarked<'t>> {
    let is_full = criteria.rules == Rules::Full;
    let own_keys = is_full.then(|| judging::keys_in(tree)).into_iter().flatten().collect();
    let (flow, texts, taken) = Default::default();
    let mut finder = Finder { criteria, is_full, flow, own_keys, texts, taken };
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
        let is_called_later =
            parent.kind().is_function() && !(self.is_full && effects::runs_at_once(parent));
        let is_deferred = outer.is_deferred || is_called_later || is_field;
        Surroundings { is_excluded: outer.is_excluded, is_shown, is_deferred, statement }
    }

    /// Looks at one node. True if nothing below it is text to translate.
    fn visit(&mut self, node: Node<'t>, around: Surroundings<'t>) -> bool {
        match node.kind() {
            Kind::Import | Kind::Enum | Kind::Decorator | Kind::Error => return true,
            Kind::Call | Kind::New => {
                let (name, object) = node.first_child().map(strings::names_of).unwrap_or_default();
                return strings::is_for_programmers(node)
                    || self.is_full && [name, object].into_iter().any(judging::is_instrumentation);
            }
            Kind::JsxElement if jsx::is_verbatim(node) => return true,
            Kind::JsxElement => self.visit_element(node, around),
            Kind::JsxString => self.consider(jsx::attribute_text(node), node, around),
            Kind::String | Kind::Template | Kind::Add
                if (around.is_shown || self.is_full || self.criteria.pattern.is_some())
                    && !self.taken.contains(&node.id()) =>
            {
                let (text, taken) = strings::read(node);
                self.taken.extend(taken.into_iter().map(Node::id));
                self.consider(text, node, around);
            }
            Kind::Conditional
                if self.is_full && !self.taken.contains(&node.id()) && choices::is_plural(node) =>
            {
                let mut text = Unmarked::new(node.span(), Place::Expression(node));
                text.parts.push(Part::Value(node));
                self.consider(Some(text), node, around);
            }
            _ => {}
        }
        false
    }

    fn visit_element(&mut self, element: Node<'t>, around: Surroundings<'t>) {
        let first = self.texts.len();
        for text in jsx::sentences(element, self.criteria.rules) {
            if !choices::is_only_choices(&text) && words::has_words(&self.reading(&text)) {
                let obstacle = obstacles::of_content(&text, element).filter(|_| self.is_full);
                self.add(Unmarked { obstacle, ..text }, around);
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
        let Some(mut text) = text else { return };
        let matches = |pattern: &Regex| text.texts().any(|piece| pattern.is_match(piece));
        let reading = self.reading(&text);
        let is_markup = self.is_full && reading.contains("</");
        let is_evident = around.is_shown
            && !is_markup
            && words::has_words(&reading)
            && !words::is_slug(&reading)
            || self.criteria.pattern.is_some_and(matches)
                && !strings::is_technical(node, &self.criteria.ttag);
        let verdict = match is_evident {
            true => Verdict::Text,
            false if self.is_full && !around.is_shown => {
                judging::judge(&reading, node, &mut self.flow)
            }
            false => Verdict::Code,
        };
        let is_key = |key: &str| self.own_keys.contains(key) || self.criteria.keys.contains(key);
        text.obstacle = match verdict {
            Verdict::Code => return,
            Verdict::Doubtful => Some(Obstacle::Doubtful),
            Verdict::Probable => Some(Obstacle::Unsure),
            Verdict::Text => {
                self.is_full.then(|| obstacles::of_string(&text, node, is_key)).flatten()
            }
        };
        if self.is_full && !around.is_deferred && self.criteria.timing == Timing::AtRunTime {
            text.getter =
                at_load::deferrable_property(node).filter(|_| text.values().next().is_none());
            if text.getter.is_none() && !is_evident {
                text.obstacle.get_or_insert(Obstacle::AtLoad);
            }
        }
        self.add(Unmarked { may_be_marked: !around.is_shown, ..text }, around);
    }

    /// The words of `text`, with a digit for each value.
    fn reading(&self, text: &Unmarked<'t>) -> String {
        if self.is_full { choices::spell_out(&text.parts, ("0", " ")).0 } else { text.outline("0") }
    }

    fn add(&mut self, mut text: Unmarked<'t>, around: Surroundings<'t>) {
        if self.is_full {
            self.taken
                .extend(choices::spell_out(&text.parts, ("", "")).1.into_iter().map(Node::id));
            let wording = text.obstacle.map_or_else(|| choices::word(&text), Err);
            match wording.and_then(|it| fixing::check(&it, self.criteria.options).map(|()| it)) {
                Ok(wording) => text.wording = Some(wording),
                Err(obstacle) => text.obstacle = Some(obstacle),
            }
        }
        let at_load = !around.is_deferred && text.getter.is_none();
        self.texts.push(Unmarked { at_load, statement: around.statement, ..text });
    }

    fn is_read(&self, attribute: Node<'_>) -> bool {
        let is_listed =
            self.criteria.options.attributes.iter().any(|name| attribute.key() == Some(name));
        is_listed && !(self.is_full && jsx::is_setting(attribute)) || jsx::is_caption(attribute)
    }
}
