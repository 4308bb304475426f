//! Wraps texts as a programmer would: whole sentences, plurals, and values in named constants.

mod constants;
mod hoisting;
mod layout;
mod naming;

use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::syntax::{Kind, Node, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::import::Imports;
use super::options::ScanOptions;
use super::style::Style;
use super::text::{Obstacle, Part, Place, Unmarked, Wording};
use super::{names, words, wrap};
use crate::edits::{Code, Edits};
use crate::{literal, placement};
use constants::Constants;
use layout::Layout;

/// The length from which a plural or a choice takes several lines.
const MAX_ONE_LINE: usize = 40;

struct Fixer<'t> {
    style: Style,
    layout: Layout<'t>,
    constants: Constants<'t>,
    /// The local names of ttag's functions.
    functions: FxHashMap<&'static str, String>,
}

/// Refuses a wording with a value that needs a name and cannot be given one.
pub(super) fn check(wording: &Wording<'_>, options: &ScanOptions) -> Result<(), Obstacle> {
    let mut unnamed = wording.values().into_iter().flatten().filter(|&it| needs_name(it, options));
    unnamed.all(|it| hoisting::declaration_for(it).is_some()).then_some(()).ok_or(Obstacle::Unnamed)
}

fn needs_name(value: Node<'_>, options: &ScanOptions) -> bool {
    !options.extract.ttag.numbered && names::root_of_path(value).is_none()
}

/// The edits for `texts`, each of which has a wording.
pub(super) fn fix<'t>(
    (options, ttag): (&ScanOptions, &Ttag),
    path: &str,
    tree: &'t Tree<'t>,
    texts: &[Unmarked<'t>],
) -> Edits {
    let (style, mut edits) = (Style::of(tree), Edits::default());
    let (mut imports, mut functions) = (Imports::new(tree, ttag, texts), FxHashMap::default());
    let (mut constants, mut layout) = (Constants::default(), Layout::new(tree));
    let worded = || texts.iter().filter_map(|text| Some((text, text.wording.as_ref()?)));
    for (text, wording) in worded() {
        for export in exports(wording, text) {
            functions.entry(export).or_insert_with(|| imports.name_for(export));
        }
        for values in wording.values() {
            constants.add(values.into_iter().filter(|&value| needs_name(value, options)));
        }
    }
    imports.write(&options.module, path, &style, &mut edits);
    constants.write(&mut layout, &style, &mut edits);
    layout.write(&mut edits);
    let fixer = Fixer { style, layout, constants, functions };
    worded().for_each(|(text, wording)| fixer.replace(text, wording, &mut edits));

    // React wants a key on each element in an array, which is what `jt` gives.
    let mut keyed = FxHashSet::default();
    let in_place = worded().flat_map(|(_, wording)| wording.values().concat());
    let in_place = in_place.filter(|&value| !needs_name(value, options)).flat_map(naming::elements);
    let numbered = in_place.enumerate().map(|(number, element)| (element, number.to_string()));
    for (element, key) in
        fixer.constants.elements().map(|(it, name)| (it, name.to_owned())).chain(numbered)
    {
        if element.jsx_name().is_some()
            && element.property("key").is_none()
            && keyed.insert(element.id())
        {
            fixer.add_key(element, &key, &mut edits);
        }
    }
    edits
}

/// The tag of one message. One without words needs none.
fn tag_of(message: &[Part<'_>], place: Place<'_>) -> Option<&'static str> {
    // In JSX a value may be an element, or `null`, which shows nothing.
    let is_array =
        matches!(place, Place::Content) && message.iter().any(|part| part.value().is_some());
    words::has_words(&Part::outline(message, "0")).then_some(if is_array { "jt" } else { "t" })
}

/// The functions of ttag that `wording` calls.
fn exports(wording: &Wording<'_>, text: &Unmarked<'_>) -> Vec<&'static str> {
    let through_context = |name| if text.context.is_some() { "c" } else { name };
    match wording {
        Wording::Message(message) => {
            tag_of(message, text.place).map(through_context).into_iter().collect()
        }
        Wording::Plural { .. } => vec![through_context("ngettext"), "msgid"],
        Wording::Choice { arms, .. } => arms.iter().flat_map(|arm| exports(arm, text)).collect(),
    }
}

impl<'t> Fixer<'t> {
    fn replace(&self, text: &Unmarked<'t>, wording: &Wording<'t>, edits: &mut Edits) {
        let mut code = self.expression(wording, text, 0);
        let Place::Expression(node) = text.place else {
            return edits.replace(text.span, code.between("{", "}"));
        };
        if let Some(property) = text.getter {
            return edits.replace(property.span(), self.getter(property, code));
        }
        let binds_tighter = |user: Node<'_>| {
            use Kind::*;
            let is_first = user.first_child() == Some(node);
            matches!(user.kind(), Logical | Member | Index | Add | Cast | Await | Unary | Spread)
                || user.kind() == Conditional && is_first
        };
        if matches!(wording, Wording::Choice { .. }) && node.parent().is_some_and(binds_tighter) {
            code = code.between("(", ")");
        }
        // `return'a'` has no space, which a name needs.
        if node.tree().source()[..text.span.start as usize].ends_with(char::is_alphabetic) {
            code = code.between(" ", "");
        }
        code.text(&wrap::loose_comments(text, node.tree()));
        placement::replace_expression(edits, node, code);
    }

    fn getter(&self, property: Node<'t>, value: Code) -> Code {
        let (start, key) = (property.span().start, property.first_child().map_or("", Node::text));
        let is_alone = self.layout.line_before(start).trim().is_empty();
        let [inner, outer] = [1, 0].map(|levels| self.separator(start, levels, is_alone));
        value.between(
            &format!("get {key}() {{{inner}return "),
            &format!("{}{outer}}}", self.style.semicolon),
        )
    }

    /// A space, or a new line that is `levels` deeper than that of `offset`.
    fn separator(&self, offset: u32, levels: usize, breaks: bool) -> String {
        match breaks {
            true => format!("{}{}", self.style.newline, self.layout.indent(offset, levels)),
            false => " ".to_owned(),
        }
    }

    fn expression(&self, wording: &Wording<'t>, text: &Unmarked<'t>, level: usize) -> Code {
        let is_long = text.span.range().len() > MAX_ONE_LINE;
        let gap = self.separator(text.span.start, level + 1, is_long);
        let mut code = Code::default();
        match wording {
            Wording::Message(message) => match tag_of(message, text.place) {
                Some(tag) => code.text(&self.callee(tag, text)).append(self.template(message)),
                None => code.text(&literal::string(&Part::outline(message, ""), self.style.quote)),
            },
            Wording::Plural { count, forms: [one, many] } => {
                let outer = self.separator(text.span.start, level, is_long);
                let (open, close) = if is_long { (&*gap, &*outer) } else { ("", "") };
                code.text(&self.callee("ngettext", text)).text("(").text(open);
                code.text(&self.functions["msgid"]).append(self.template(one)).text(",").text(&gap);
                code.append(self.template(many)).text(",").text(&gap);
                code.append(self.value(*count)).text(close).text(")")
            }
            Wording::Choice { test, arms } => {
                code.text("").source(test.span());
                code.text(&gap).text("? ").append(self.expression(&arms[0], text, level + 1));
                code.text(&gap).text(": ").append(self.expression(&arms[1], text, level + 1))
            }
        };
        code
    }

    fn callee(&self, export: &str, text: &Unmarked<'t>) -> String {
        match text.context {
            Some(context) => {
                format!(
                    "{}({}).{export}",
                    self.functions["c"],
                    literal::string(context, self.style.quote)
                )
            }
            None => self.functions[export].clone(),
        }
    }

    fn template(&self, message: &[Part<'t>]) -> Code {
        let mut code = Code::default();
        for part in message {
            match part {
                Part::Text(text) => code.text(&literal::escape(text, '`')),
                Part::Value(value) => code.append(self.value(*value).between("${", "}")),
            };
        }
        code.between("`", "`")
    }

    fn value(&self, value: Node<'t>) -> Code {
        let mut code = Code::default();
        match self.constants.name_of(value) {
            Some(name) => code.text(name),
            None => code.element(value),
        };
        code
    }

    fn add_key(&self, element: Node<'t>, key: &str, edits: &mut Edits) {
        let quoted = element.tree().nodes_of(Kind::JsxString).next();
        let quote = if quoted.is_some_and(|it| it.text().starts_with('\'')) { '\'' } else { '"' };
        let Some(opening) = element.first_child() else { return };
        let first = opening.child(1).map(|attribute| attribute.span().start);
        let breaks = first.is_some_and(|start| self.layout.line_before(start).trim().is_empty());
        let key = format!("key={quote}{key}{quote}");
        match (first, element.jsx_name()) {
            (Some(start), _) => edits.insert(start, &*(key + &self.separator(start, 0, breaks))),
            (None, Some(name)) => edits.insert(name.span().end, &*format!(" {key}")),
            (None, None) => {}
        }
    }
}
