//! Messages without a macro: `i18n._("id")`, the `<Trans>` of `@lingui/react`, and `/*i18n*/ {id}`.
//! All have an explicit id.

use potkit_po_model::{Diagnostic, Text};

use super::fields::{Fields, constant, field, ignored, in_braces};
use super::names::{Name, Names, bare};
use super::options::Options;
use crate::dialects::{Found, non_literal};
use crate::syntax::{Kind, Node, Tree};

pub(super) fn extract<'t>(
    tree: &'t Tree<'t>,
    names: &Names<'t>,
    options: &Options,
    found: &mut Found,
) {
    let mut reader = Reader { options, found };
    let is_mark = |body: &str| {
        let is_starred = || body.strip_prefix('*').is_some_and(|rest| rest.trim() == "i18n");
        body == "i18n" || !options.is_v5() && is_starred()
    };
    commented(tree, is_mark).into_iter().for_each(|node| reader.marked(node));
    let skipped = commented(tree, |body| body == "lingui-extract-ignore");
    for node in tree.nodes() {
        match node.kind() {
            Kind::Call if calls_i18n(node) => {
                let statement = node.parent().and_then(|it| it.of_kind(Kind::ExpressionStatement));
                let is_skipped = skipped.iter().any(|&it| it == node || Some(it) == statement);
                if reader.found.claim(node) && !is_skipped {
                    reader.call(node);
                }
            }
            // The `_` of `useLingui` takes a message that is defined elsewhere, and is not gettext's.
            Kind::Call if is_hooks_underscore(node) => _ = reader.found.claim(node),
            Kind::JsxElement if names.used_by(node) == Some(Name::RuntimeTrans) => {
                reader.component(node);
            }
            _ => {}
        }
    }
}

/// The nodes that directly follow a comment that `is_wanted`.
fn commented<'t>(tree: &'t Tree<'t>, is_wanted: impl Fn(&str) -> bool) -> Vec<Node<'t>> {
    let (source, mut nodes) = (tree.source(), Vec::new());
    let mut comments = tree.comments().iter().peekable();
    let is_blank = |start: u32, end: u32| source[start as usize..end as usize].trim().is_empty();
    while let Some(comment) = comments.next() {
        if is_wanted(comment.body(source).trim()) {
            let mut end = comment.span.end;
            while let Some(next) = comments.next_if(|next| is_blank(end, next.span.start)) {
                end = next.span.end;
            }
            nodes
                .extend(tree.node_after(end).filter(|it| is_blank(end, it.span().start)).map(bare));
        }
    }
    nodes
}

/// `i18n._(…)` or `a.i18n.t(…)`, without `?.`.
fn calls_i18n(call: Node<'_>) -> bool {
    let callee = call.first_child().and_then(|callee| bare(callee).of_kind(Kind::Member));
    let method = callee.filter(|callee| matches!(callee.key(), Some("_" | "t")));
    let is_i18n = |object: Node<'_>| match object.kind() {
        Kind::Member => object.key() == Some("i18n"),
        kind => kind == Kind::Identifier && object.text() == "i18n",
    };
    method.and_then(Node::first_child).map(bare).is_some_and(is_i18n)
        && !std::iter::successors(Some(call), |link| link.first_child()).any(Node::is_optional)
}

fn is_hooks_underscore(call: Node<'_>) -> bool {
    let callee = call.first_child().filter(|callee| callee.text() == "_");
    let binding = callee.and_then(|callee| call.tree().bindings().declaration(callee));
    let value = binding.and_then(|binding| binding.declarer().child(1)?.first_child());
    value.is_some_and(|hook| hook.text() == "useLingui")
}

struct Reader<'r> {
    options: &'r Options,
    found: &'r mut Found,
}

impl Reader<'_> {
    fn marked(&mut self, node: Node<'_>) {
        match node.kind() {
            Kind::Object => self.descriptor(node),
            Kind::String if self.found.claim(node) => {
                self.add(Fields { id: constant(node), ..Fields::default() }, node);
            }
            _ => {}
        }
    }

    fn call(&mut self, call: Node<'_>) {
        let Some(first) = call.child(1).map(bare).filter(|&it| !self.found.is_claimed(it)) else {
            return;
        };
        let id = match first.kind() {
            Kind::Object => return self.descriptor(first),
            Kind::String | Kind::Template | Kind::Add => constant(first),
            // A message that is defined elsewhere.
            _ => return,
        };
        self.found.diagnostics.extend(id.is_none().then(|| non_literal("id", first)));
        let Some(id) = id.or_else(|| self.literal_parts(first)).filter(|id| !id.is_empty()) else {
            return;
        };
        let placeholders = call.child(2).map(numbered_values).unwrap_or_default();
        let mut fields = Fields { id: Some(id), placeholders, ..Fields::default() };
        if let Some(object) = call.child(3).and_then(|more| bare(more).of_kind(Kind::Object)) {
            self.read_object(object, &mut fields);
        }
        self.add(fields, call);
    }

    /// The id that Lingui makes of `"status." + code`. It is of no use, but it is in the catalogs.
    fn literal_parts(&self, sum: Node<'_>) -> Option<String> {
        let stand_in = if self.options.is_v5() { "undefined" } else { "" };
        let (mut id, mut pending) = (String::new(), vec![sum.of_kind(Kind::Add)?]);
        while let Some(node) = pending.pop() {
            match node.kind() {
                Kind::Add => {
                    pending.extend([1, 0].iter().filter_map(|&at| node.child(at)).map(bare))
                }
                _ => id += constant(node).as_deref().unwrap_or(stand_in),
            }
        }
        Some(id)
    }

    fn descriptor(&mut self, object: Node<'_>) {
        if self.found.claim(object) {
            let mut fields = Fields::default();
            self.read_object(object, &mut fields);
            // Without a literal id or a text, it only passes on a message that is defined elsewhere.
            if fields.id.is_some() || fields.text.is_some() {
                self.add(fields, object);
            }
        }
    }

    fn read_object(&mut self, object: Node<'_>, fields: &mut Fields) {
        let Fields { id, text, context, comment, placeholders } = fields;
        for (name, slot) in
            [("id", id), ("message", text), ("context", context), ("comment", comment)]
        {
            if let Some(value) = field(object, name).and_then(constant) {
                *slot = Some(value);
            }
        }
        if let Some(values) = field(object, "values") {
            *placeholders = numbered_values(values);
        }
    }

    fn component(&mut self, element: Node<'_>) {
        self.found.claim(element);
        let string = |name| {
            let value = in_braces(element.property(name)?)?;
            let is_string = matches!(value.kind(), Kind::String | Kind::JsxString);
            value.cooked().filter(|_| is_string).map(String::from)
        };
        let [id, text, context, comment] = ["id", "message", "context", "comment"].map(string);
        let values = element.property("values").and_then(in_braces);
        let placeholders = values.map(numbered_values).unwrap_or_default();
        match element.property("id") {
            Some(value) if id.is_none() && value.constant_string().is_some() => {
                let warning = ignored("this id", value, "write it as a plain string");
                self.found.diagnostics.push(warning);
            }
            Some(_) if id.is_none() => {}
            None if text.is_none() => {}
            _ => self.add(Fields { id, text, context, comment, placeholders }, element),
        }
    }

    fn add(&mut self, fields: Fields, node: Node<'_>) {
        if fields.id.is_some() {
            return fields.add_to(self.found, node.span(), self.options);
        }
        let description = "this message has no literal id, so it cannot be extracted";
        let warning = Diagnostic::warning("missing-argument", description)
            .with_help("give it an id, or use a macro, which makes one from the text");
        self.found.diagnostics.push(warning.at(node.span()));
    }
}

/// The expressions in `{0: user.name}`.
fn numbered_values(values: Node<'_>) -> Vec<(u32, Text)> {
    let properties = bare(values).of_kind(Kind::Object).into_iter().flat_map(Node::children);
    let numbered = properties.filter_map(|property| {
        Some((property.key()?.parse().ok()?, bare(property.child(1)?).text().into()))
    });
    numbered.collect()
}
