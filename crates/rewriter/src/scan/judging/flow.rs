//! Follows a string outwards, and through variables, to what receives it.

use potkit_extractor::syntax::{Kind, Node, NodeId};
use rustc_hash::FxHashMap;

use super::vocabulary::{self, Purpose, words_of};
use crate::scan::jsx;
use crate::scan::strings::{self, names_of};

/// How far a value is followed outwards, and through how many variables.
const MAX_STEPS: usize = 64;
const MAX_VARIABLES: usize = 3;

/// Calls whose result is, or holds, an argument or what an argument returns.
const CONDUITS: &[&str] = &[
    "computed",
    "concat",
    "flatMap",
    "freeze",
    "Map",
    "map",
    "ref",
    "String",
    "useCallback",
    "useMemo",
    "useRef",
    "useState",
];

/// Methods whose result holds the value that they are called on.
const KEEPERS: &[&str] = &["concat", "filter", "join", "slice", "trim"];

/// Keys beside which a `name` is that of a place in the app, of some other thing, or of a person.
const BESIDE_LINKS: &[&str] = &["href", "icon", "link", "to", "url"];
const BESIDE_THINGS: &[&str] = &["component", "desc", "description", "path", "price", "value"];
const BESIDE_PEOPLE: &[&str] = &["avatar", "email", "role", "username"];

/// Where a string goes. Later ones are better evidence of text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Destination {
    Program,
    /// A field such as `status` or `name`.
    Data,
    Unknown,
    /// The result of a function, a list that is gone through, or a table of names.
    Likely,
    /// A prop of a component whose name tells nothing.
    Prop,
    Text,
    Caption,
    Screen,
}

impl From<Purpose> for Destination {
    fn from(purpose: Purpose) -> Self {
        match purpose {
            Purpose::Caption => Self::Caption,
            Purpose::Text => Self::Text,
            Purpose::Data => Self::Data,
            Purpose::Program => Self::Program,
        }
    }
}

/// What has been learnt about the variables and the objects of one file.
#[derive(Default)]
pub(in crate::scan) struct Flow<'t> {
    uses: Option<FxHashMap<NodeId, Vec<Node<'t>>>>,
    variables: FxHashMap<(NodeId, bool), Destination>,
    tables: FxHashMap<NodeId, bool>,
    depth: usize,
}

/// What a value has passed on its way.
#[derive(Clone, Copy)]
struct Way {
    /// It is a field of the value that is now followed.
    is_field: bool,
    /// What holds if nothing more is learnt.
    fallback: Destination,
}

enum Step<'t> {
    Arrive(Destination),
    /// Go on from this node, whose value holds the one that is followed.
    From(Node<'t>),
}

impl<'t> Flow<'t> {
    pub(super) fn destination(&mut self, expression: Node<'t>) -> Destination {
        self.follow(expression, false)
    }

    fn follow(&mut self, mut value: Node<'t>, is_field: bool) -> Destination {
        let mut way = Way { is_field, fallback: Destination::Unknown };
        for _ in 0..MAX_STEPS {
            let Some(user) = value.parent() else { break };
            match self.step(value, user, &mut way) {
                Step::From(next) => value = next,
                Step::Arrive(Destination::Unknown) => break,
                // What is known of an object says less of each field.
                Step::Arrive(Destination::Prop) if way.is_field => break,
                Step::Arrive(end) if way.is_field => return end.min(Destination::Text),
                Step::Arrive(end) => return end,
            }
        }
        way.fallback
    }

    fn step(&mut self, value: Node<'t>, user: Node<'t>, way: &mut Way) -> Step<'t> {
        use {Destination as To, Kind::*};
        let is_first = user.first_child() == Some(value);
        Step::Arrive(match user.kind() {
            Conditional | Property if is_first && user.child(1) != Some(value) => To::Program,
            Cast if value.kind() == String => To::Program,
            Parenthesized | Cast | Conditional | Logical | Await | Template | Add | Array
            | Spread | Object => return Step::From(user),
            JsxExpression if user.parent().is_some_and(|it| it.kind() == JsxElement) => To::Screen,
            JsxExpression => return Step::From(user),
            JsxAttribute => of_attribute(user),
            Property => return self.property(user, way),
            Declarator | DefaultValue | Assignment if !is_first => self.assigned(user, *way),
            ClassMember => user.key().and_then(Purpose::of).map_or(To::Unknown, To::from),
            Return | Function => return self.returned(user, way),
            Call | New if is_first => return Step::From(user),
            Call | New => return argument(value, user),
            Index if is_first => {
                way.is_field = false;
                return Step::From(user);
            }
            Member => match user.key().unwrap_or_default() {
                "map" | "forEach" if !way.is_field => To::Likely,
                method if KEEPERS.contains(&method) => return Step::From(user),
                method if strings::LOOKUPS.contains(&method) => To::Program,
                _ => To::Unknown,
            },
            ExportDefault | ExportSpecifier if value.kind() != String => To::Unknown,
            _ => To::Program,
        })
    }

    fn property(&mut self, property: Node<'t>, way: &mut Way) -> Step<'t> {
        let Some(object) = property.parent() else { return Step::Arrive(Destination::Unknown) };
        let (key, has) = (property.key().unwrap_or_default(), |key| object.property(key).is_some());
        let has_any = |keys: &[&'static str]| keys.iter().any(|key| has(key));
        let is_table = *self.tables.entry(object.id()).or_insert_with(|| is_table(object));
        Step::Arrive(match Purpose::of(key) {
            _ if strings::is_language(key) || is_for_machines(object) => Destination::Program,
            purpose if purpose.is_none() || is_table && !purpose.is_some_and(Purpose::is_text) => {
                if is_table && !way.is_field {
                    way.fallback = Destination::Likely;
                }
                way.is_field = true;
                return Step::From(object);
            }
            _ if key == "name" && has_any(BESIDE_PEOPLE) => Destination::Data,
            _ if key == "name" && has_any(BESIDE_LINKS) => Destination::Text,
            _ if key == "name" && has_any(BESIDE_THINGS) => Destination::Likely,
            _ if key == "label" && has("value") => Destination::Screen,
            // `email: () => 'Must be a valid email'` is named for what it checks.
            Some(Purpose::Data | Purpose::Program)
                if way.fallback == Destination::Likely && !way.is_field =>
            {
                Destination::Likely
            }
            purpose => purpose.map_or(Destination::Unknown, Destination::from),
        })
    }

    /// The destination of the value in `target = value`.
    fn assigned(&mut self, assignment: Node<'t>, way: Way) -> Destination {
        let Some(mut target) = assignment.first_child() else { return Destination::Unknown };
        if target.kind() == Kind::ArrayPattern {
            target = target.first_child().unwrap_or(target);
        }
        let binding = match target.kind() {
            Kind::Binding => Some(target),
            Kind::Identifier => target.tree().bindings().declaration(target),
            _ => None,
        };
        if let Some(binding) = binding {
            return self.variable(binding, way.is_field);
        }
        let (field, object) = names_of(target);
        match (Purpose::of(field), Purpose::of(object)) {
            _ if field == "displayName" || object == "headers" => Destination::Program,
            // `errors.email`
            (_, Some(Purpose::Text)) if object.ends_with('s') => Destination::Text,
            (_, Some(Purpose::Program)) => Destination::Program,
            (purpose, _) => purpose.map_or(Destination::Unknown, Destination::from),
        }
    }

    /// Where the value of a variable goes, or what a function returns.
    fn variable(&mut self, binding: Node<'t>, is_field: bool) -> Destination {
        let named = Purpose::of(binding.text()).map(Destination::from);
        if named.is_some_and(|it| it != Destination::Data) || self.depth == MAX_VARIABLES {
            return named.unwrap_or(Destination::Unknown);
        }
        if let Some(&known) = self.variables.get(&(binding.id(), is_field)) {
            return known;
        }
        let uses = self.uses.get_or_insert_with(|| uses_by_binding(binding));
        let uses = uses.get(&binding.id()).cloned().unwrap_or_default();
        self.depth += 1;
        let ends: Vec<_> = uses.iter().map(|&used| self.follow(used, is_field)).collect();
        self.depth -= 1;
        let is_compared = uses.iter().any(|used| {
            used.parent().is_some_and(|it| matches!(it.kind(), Kind::Comparison | Kind::Switch))
        });
        let end = match ends.into_iter().max().unwrap_or(Destination::Unknown) {
            Destination::Program => Destination::Program,
            best if best >= Destination::Text && !is_compared => best.min(Destination::Caption),
            best if best >= Destination::Likely => Destination::Likely,
            best => named.unwrap_or(best),
        };
        self.variables.insert((binding.id(), is_field), end);
        end
    }

    fn returned(&mut self, user: Node<'t>, way: &mut Way) -> Step<'t> {
        let mut outwards = std::iter::successors(Some(user), |node| node.scope());
        let Some(function) = outwards.find(|node| node.kind().is_function()) else {
            return Step::Arrive(Destination::Unknown);
        };
        if !way.is_field {
            way.fallback = Destination::Likely;
        }
        match function.first_child().and_then(|name| name.of_kind(Kind::Binding)) {
            Some(name) => Step::Arrive(self.variable(name, way.is_field)),
            None => Step::From(function),
        }
    }
}

fn uses_by_binding(any: Node<'_>) -> FxHashMap<NodeId, Vec<Node<'_>>> {
    let mut uses = FxHashMap::<_, Vec<_>>::default();
    for used in any.tree().nodes_of(Kind::Identifier) {
        if let Some(binding) = any.tree().bindings().declaration(used) {
            uses.entry(binding.id()).or_default().push(used);
        }
    }
    uses
}

fn of_attribute(attribute: Node<'_>) -> Destination {
    let (name, element) = (attribute.key().unwrap_or_default(), attribute.parent());
    let tag = element.and_then(Node::first_child);
    let is_html = tag.is_some_and(|tag| tag.kind() == Kind::Name && !tag.text().contains('-'));
    match Purpose::of(name) {
        _ if jsx::is_setting(attribute) => Destination::Program,
        _ if name.starts_with("on") && name[2..].starts_with(char::is_uppercase) => {
            Destination::Program
        }
        Some(Purpose::Caption) => Destination::Screen,
        _ if is_html => Destination::Program,
        Some(Purpose::Text) if name.ends_with("Text") => Destination::Screen,
        Some(Purpose::Text) => Destination::Caption,
        purpose => purpose.map_or(Destination::Prop, Destination::from),
    }
}

fn argument<'t>(value: Node<'t>, call: Node<'t>) -> Step<'t> {
    let (name, object) = call.first_child().map(names_of).unwrap_or_default();
    let is_method = call.first_child().is_some_and(|callee| callee.kind() == Kind::Member);
    let verb = words_of(name).into_iter().next().unwrap_or_default();
    let is_first = call.child(1) == Some(value);
    Step::Arrive(match (Purpose::of(name), Purpose::of(object)) {
        // The last resort of lodash's `get`.
        _ if CONDUITS.contains(&name) || name == "get" && call.child(3) == Some(value) => {
            return Step::From(call);
        }
        _ if strings::LOOKUPS.contains(&name) || vocabulary::takes_names(name) => {
            Destination::Program
        }
        _ if strings::KEYED.contains(&name) && is_first => Destination::Program,
        _ if ["oneOf", "notOneOf"].contains(&name) && is_first => Destination::Program,
        _ if is_method && vocabulary::is_validator(name) || name == "prompt" => Destination::Text,
        _ if ["get", "has", "is", "find", "query"].contains(&&*verb) => Destination::Data,
        (_, Some(Purpose::Caption | Purpose::Text)) => Destination::Text,
        (Some(Purpose::Caption | Purpose::Text), _) => Destination::Text,
        (Some(purpose), _) if verb == "set" => purpose.into(),
        _ if ["show", "display", "announce", "notify"].contains(&&*verb) => Destination::Text,
        _ => Destination::Unknown,
    })
}

/// Whether `object` is a style, or a part of a request or a response.
fn is_for_machines(object: Node<'_>) -> bool {
    const KEYS: [&str; 8] =
        ["classNames", "classes", "css", "headers", "style", "sx", "variables", "where"];
    const CALLS: [&str; 7] = ["fetch", "json", "patch", "post", "put", "send", "stringify"];
    let is_holder = |node: &Node<'_>| matches!(node.kind(), Kind::Object | Kind::JsxExpression);
    let Some(user) = object.ancestors().take(MAX_STEPS).find(|node| !is_holder(node)) else {
        return false;
    };
    match user.kind() {
        Kind::Call => user
            .first_child()
            .map(names_of)
            .is_some_and(|(name, _)| CALLS.contains(&name) || vocabulary::takes_names(name)),
        _ => user.key().is_some_and(|key| KEYS.contains(&key)),
    }
}

/// Whether `object` gives the names of its keys, as `{daily: 'Daily', [Plan.Pro]: 'Pro plan'}` does.
fn is_table(object: Node<'_>) -> bool {
    let names_its_key = |property: Node<'_>| {
        let Some(text) = property.child(1).and_then(Node::constant_string) else { return false };
        let shares_word = |key| words_of(key).iter().any(|word| words_of(&text).contains(word));
        text.starts_with(char::is_uppercase) && property.key().is_none_or(shares_word)
    };
    let named = object.children().filter(|&property| names_its_key(property)).count();
    named > 1 && named * 2 >= object.children().count()
}
