//! What the node names of tree-sitter's JavaScript and TypeScript grammars mean.

use tree_sitter::Node;

use crate::syntax::Kind;

/// What a bare name means where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Use,
    Declare,
}

/// How a node is lowered, if that takes no more than its name.
pub enum Shape {
    Leaf(Kind),
    Branch(Kind),
    /// It is left out, with all that it holds.
    Omitted,
}

pub fn shape_of(node: Node<'_>) -> Option<Shape> {
    use Shape::{Branch, Leaf, Omitted};
    Some(match node.kind() {
        "property_identifier" | "private_property_identifier" | "jsx_namespace_name" => {
            Leaf(Kind::Name)
        }
        "string" if node.has_error() => Leaf(Kind::Error),
        "string" => Leaf(Kind::String),
        "this" => Leaf(Kind::This),
        "true" | "false" => Leaf(Kind::Boolean),
        "null" => Leaf(Kind::Null),
        "regex" | "super" | "meta_property" => Leaf(Kind::Other),
        "jsx_closing_element" => Leaf(Kind::JsxClosing),
        "break_statement" | "continue_statement" | "debugger_statement" | "empty_statement" => {
            Leaf(Kind::Statement)
        }
        "expression_statement" => Branch(Kind::ExpressionStatement),
        "return_statement" => Branch(Kind::Return),
        "throw_statement" => Branch(Kind::Throw),

        "switch_case" | "switch_default" => Branch(Kind::Case),
        "catch_clause" => Branch(Kind::Catch),
        "try_statement" | "labeled_statement" | "with_statement" | "internal_module" | "module" => {
            Branch(Kind::Statement)
        }
        "enum_declaration" => Branch(Kind::Enum),
        "variable_declaration" => Branch(Kind::Var),
        "lexical_declaration" | "using_declaration" => Branch(Kind::Let),
        "variable_declarator" => Branch(Kind::Declarator),
        "import_statement" => Branch(Kind::Import),
        "namespace_import" => Branch(Kind::ImportNamespace),
        "function_declaration" | "generator_function_declaration" | "function_signature" => {
            Branch(Kind::FunctionDeclaration)
        }
        "function_expression" | "generator_function" => Branch(Kind::Function),
        "formal_parameters" => Branch(Kind::Parameters),
        "class_declaration" | "abstract_class_declaration" => Branch(Kind::ClassDeclaration),
        "class" => Branch(Kind::Class),
        "field_definition" | "public_field_definition" => Branch(Kind::ClassMember),
        "decorator" => Branch(Kind::Decorator),
        "object_pattern" => Branch(Kind::ObjectPattern),
        "array_pattern" => Branch(Kind::ArrayPattern),
        "assignment_pattern" => Branch(Kind::DefaultValue),
        "array" => Branch(Kind::Array),
        "pair" | "pair_pattern" => Branch(Kind::Property),
        "spread_element" | "rest_pattern" => Branch(Kind::Spread),
        "new_expression" => Branch(Kind::New),
        "await_expression" => Branch(Kind::Await),
        "parenthesized_expression" => Branch(Kind::Parenthesized),
        "as_expression"
        | "satisfies_expression"
        | "non_null_expression"
        | "type_assertion"
        | "instantiation_expression" => Branch(Kind::Cast),
        "unary_expression" | "update_expression" => Branch(Kind::Unary),
        "ternary_expression" => Branch(Kind::Conditional),
        "assignment_expression" | "augmented_assignment_expression" => Branch(Kind::Assignment),
        "sequence_expression" => Branch(Kind::Sequence),
        "yield_expression" => Branch(Kind::Other),
        "jsx_expression" => Branch(Kind::JsxExpression),
        "import_attribute" => Omitted,
        _ => return None,
    })
}

pub fn is_type(kind: &str) -> bool {
    kind.starts_with("type_")
        || kind.ends_with("_type")
        || kind.ends_with("_annotation")
        || matches!(
            kind,
            "nested_type_identifier" | "index_type_query" | "implements_clause" | "index_signature"
        )
}

/// The role of the child in `field` of `parent`, whose own role is `inherited`.
pub fn role_of(parent: Node<'_>, field: Option<&str>, inherited: Role) -> Role {
    match (parent.kind(), field) {
        ("pair_pattern", Some("value")) | ("assignment_pattern", Some("left")) => inherited,
        ("object_pattern" | "array_pattern" | "rest_pattern", _) => inherited,
        ("formal_parameters" | "namespace_import", _)
        | (_, Some("name" | "parameter" | "pattern")) => Role::Declare,
        _ => Role::Use,
    }
}

pub fn binary_kind(node: Node<'_>) -> Kind {
    match node.child_by_field_name("operator").map_or("", |operator| operator.kind()) {
        "+" => Kind::Add,
        "&&" | "||" | "??" => Kind::Logical,
        "==" | "===" | "!=" | "!==" | "<" | "<=" | ">" | ">=" | "in" | "instanceof" => {
            Kind::Comparison
        }
        _ => Kind::Binary,
    }
}

/// The children that are code, each with the name of the field that holds it.
pub fn children(node: Node<'_>) -> Vec<(Node<'_>, Option<&'static str>)> {
    let (mut cursor, mut children) = (node.walk(), Vec::new());
    let mut more = cursor.goto_first_child();
    while more {
        let child = cursor.node();
        if child.is_named()
            && !child.is_missing()
            && !matches!(child.kind(), "comment" | "html_comment" | "hash_bang_line")
        {
            children.push((child, cursor.field_name()));
        }
        more = cursor.goto_next_sibling();
    }
    children
}

pub fn has_token(node: Node<'_>, token: &str) -> bool {
    node.children(&mut node.walk()).any(|child| child.kind() == token)
}

/// Whether the parser had to supply the end of a call's template.
pub fn is_cut_short(call: Node<'_>) -> bool {
    let template =
        call.child_by_field_name("arguments").filter(|node| node.kind() == "template_string");
    template.is_some_and(|template| template.has_error())
}

/// The tag and the template of `` t<T>`a` ``, which the grammars read as two comparisons.
pub fn tag_with_type(node: Node<'_>) -> Option<[Node<'_>; 2]> {
    let template =
        node.child_by_field_name("right").filter(|right| right.kind() == "template_string")?;
    let left = node
        .child_by_field_name("left")
        .filter(|left| has_token(node, ">") && has_token(*left, "<"))?;
    Some([left.child_by_field_name("left")?, template])
}
