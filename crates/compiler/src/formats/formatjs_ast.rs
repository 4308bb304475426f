//! FormatJS with each message parsed, as `formatjs compile --ast` writes it.

use potkit_po_model::Diagnostic;
use potkit_po_model::icu::{
    self, Choice, ChoiceKind, FormatKind, IntlValue, Kind, Node, Skeleton, Style,
};

use super::formatjs;
use super::spec::Spec;
use crate::Selection;
use crate::json::Json;

/// FormatJS types its nodes with enums, which no structural type is assignable to.
const TYPE: &str = "Record<string, any[]>";

pub(super) const SPEC: Spec = Spec {
    name: "formatjs-ast",
    module_type: Some(TYPE),
    write: |selection, warnings| Ok(write(selection, warnings)),
    ..formatjs::SPEC
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    let table = formatjs::table(selection, warnings);
    let options = formatjs::parse_options(selection.options);
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| {
            for (id, row) in table.rows() {
                // What does not parse has been left out, with a warning, by `formatjs::accepts`.
                if let Ok(nodes) = icu::parse_with(&row.texts[0], options) {
                    write_nodes(json.key(id), &nodes);
                }
            }
        });
    })
}

fn write_nodes(json: &mut Json, nodes: &[Node<'_>]) {
    json.array(nodes, |json, node| json.object(|json| write_node(json, node)));
}

fn write_node(json: &mut Json, node: &Node<'_>) {
    json.key("type").literal(type_number(&node.kind));
    if let Some(name) = node.name() {
        json.key("value").string(name);
    }
    match &node.kind {
        Kind::Text(text) => json.key("value").string(text),
        Kind::EmptyTag(name) => json.key("value").string(&format!("<{name}/>")),
        Kind::Argument(_) | Kind::Pound => {}
        Kind::Formatted { format, style, .. } => match style {
            None => json.key("style").literal("null"),
            Some(Style::Named(style)) => json.key("style").string(style),
            Some(Style::Skeleton(skeleton)) => {
                json.key("style").object(|json| write_skeleton(json, *format, skeleton));
            }
        },
        Kind::Choice(choice) => write_choice(json, choice),
        Kind::Tag { children, .. } => write_nodes(json.key("children"), children),
    }
}

fn type_number(kind: &Kind<'_>) -> u8 {
    match kind {
        Kind::Text(_) | Kind::EmptyTag(_) => 0,
        Kind::Argument(_) => 1,
        Kind::Formatted { format: FormatKind::Number, .. } => 2,
        Kind::Formatted { format: FormatKind::Date, .. } => 3,
        Kind::Formatted { format: FormatKind::Time, .. } => 4,
        Kind::Choice(Choice { kind: ChoiceKind::Select, .. }) => 5,
        Kind::Choice(_) => 6,
        Kind::Pound => 7,
        Kind::Tag { .. } => 8,
    }
}

fn write_choice(json: &mut Json, choice: &Choice<'_>) {
    json.key("options").object(|json| {
        for branch in &choice.branches {
            json.key(branch.selector).object(|json| write_nodes(json.key("value"), &branch.nodes));
        }
    });
    let plural_type = match choice.kind {
        ChoiceKind::Select => return,
        ChoiceKind::Plural => "cardinal",
        ChoiceKind::SelectOrdinal => "ordinal",
    };
    json.key("offset").literal(choice.offset);
    json.key("pluralType").string(plural_type);
}

fn write_skeleton(json: &mut Json, format: FormatKind, skeleton: &Skeleton<'_>) {
    if format == FormatKind::Number {
        json.key("type").literal(0);
        json.key("tokens").array(skeleton.tokens(), |json, (stem, options)| {
            json.object(|json| {
                json.key("stem").string(stem);
                json.key("options").strings(options);
            });
        });
    } else {
        json.key("type").literal(1);
        json.key("pattern").string(skeleton.pattern);
    }
    json.key("parsedOptions").object(|json| {
        for (name, value) in skeleton.options.iter() {
            match value {
                IntlValue::Text(text) => json.key(name).string(text),
                IntlValue::Number(number) => json.key(name).literal(number),
                IntlValue::Flag(flag) => json.key(name).literal(flag),
            }
        }
    });
}
