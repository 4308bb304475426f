//! Lowers tree-sitter's tree, of any of its three grammars, to ours.

mod grammar;
mod jsx;

use tree_sitter::Node;

use super::builder::Builder;
use super::{Kind, stack};
use grammar::{
    Role, Shape, binary_kind, children, has_token, is_cut_short, is_type, role_of, shape_of,
    tag_with_type,
};

pub(super) struct Lowering<'b, 's> {
    builder: &'b mut Builder<'s>,
    text: &'b str,
}

impl<'b, 's> Lowering<'b, 's> {
    pub fn new(builder: &'b mut Builder<'s>, text: &'b str) -> Self {
        Self { builder, text }
    }

    pub fn program(&mut self, root: Node<'_>) {
        if root.is_error() { self.visit(root, Role::Use) } else { self.body(root) }
    }

    pub fn expression(&mut self, expression: Node<'_>) {
        self.node(Kind::ExpressionStatement, expression, |this| this.visit(expression, Role::Use));
    }

    fn node(&mut self, kind: Kind, node: Node<'_>, children: impl FnOnce(&mut Self)) {
        self.between(kind, node, node, children);
    }

    fn between(
        &mut self,
        kind: Kind,
        first: Node<'_>,
        last: Node<'_>,
        children: impl FnOnce(&mut Self),
    ) {
        let start = first.start_byte() as u32;
        let Some(outer) = self.builder.enter(kind, start) else { return };
        self.builder.open(kind, start, last.end_byte() as u32);
        children(self);
        self.builder.close();
        self.builder.leave(outer);
    }

    fn leaf(&mut self, kind: Kind, node: Node<'_>) {
        self.text_between(kind, node.start_byte(), node.end_byte());
    }

    fn text_between(&mut self, kind: Kind, start: usize, end: usize) {
        self.builder.leaf(kind, start as u32, end.max(start) as u32);
    }

    fn name(&mut self, node: Node<'_>, role: Role) {
        self.leaf(if role == Role::Declare { Kind::Binding } else { Kind::Identifier }, node);
    }

    /// Visits the children. The field that holds one may decide its role.
    fn children(&mut self, node: Node<'_>, role: Role) {
        for (child, field) in children(node) {
            self.visit(child, role_of(node, field, role));
        }
    }

    fn visit(&mut self, node: Node<'_>, role: Role) {
        stack::for_walking(|| match shape_of(node) {
            Some(Shape::Leaf(kind)) => self.leaf(kind, node),
            Some(Shape::Branch(kind)) => self.node(kind, node, |this| this.children(node, role)),
            Some(Shape::Omitted) => {}
            None => self.special(node, role),
        });
    }

    fn type_references(&mut self, node: Node<'_>) {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            match node.kind() {
                "identifier" | "type_identifier" => {
                    self.builder.type_reference(node.start_byte() as u32, node.end_byte() as u32)
                }
                _ => pending.extend(children(node).into_iter().map(|(child, _)| child)),
            }
        }
    }

    /// The constructs that the grammars shape otherwise than our tree does.
    fn special(&mut self, node: Node<'_>, role: Role) {
        match node.kind() {
            "identifier" | "undefined" => self.name(node, role),
            "type_identifier" if role == Role::Declare => self.name(node, role),
            "number" if self.text[node.byte_range()].ends_with('n') => self.leaf(Kind::Other, node),
            "number" => self.leaf(Kind::Number, node),
            "statement_block" => self.node(Kind::Block, node, |this| this.body(node)),
            "type_alias_declaration" | "interface_declaration" => {
                self.leaf(Kind::TypeDeclaration, node);
                self.type_references(node);
            }
            "if_statement" => self.control(Kind::If, node),
            "while_statement" | "do_statement" => self.control(Kind::Loop, node),
            "switch_statement" => self.control(Kind::Switch, node),
            "for_statement" | "for_in_statement" => self.for_loop(node),
            "import_specifier" => {
                self.specifier(Kind::ImportSpecifier, node, Kind::Name, Kind::Binding)
            }
            "import_clause" | "import_require_clause" => self.import_clause(node),
            "export_statement" => self.export(node),
            "arrow_function" => self.arrow(node),
            "method_definition" | "method_signature" | "abstract_method_signature" => {
                self.method(Kind::ClassMember, node)
            }
            "required_parameter" | "optional_parameter" => self.parameter(node),
            "enum_body" => {
                let values = children(node)
                    .into_iter()
                    .filter_map(|(member, _)| member.child_by_field_name("value"));
                values.for_each(|value| self.visit(value, Role::Use));
            }
            "object" => self.object(node),
            "shorthand_property_identifier"
            | "shorthand_property_identifier_pattern"
            | "object_assignment_pattern" => self.shorthand(node, role),
            "template_string" => self.template(node),
            "call_expression" => self.call(node),
            "member_expression" | "nested_identifier" => self.link(Kind::Member, node),
            "subscript_expression" => self.link(Kind::Index, node),
            "binary_expression" => match tag_with_type(node) {
                Some(parts) => self.node(Kind::TaggedTemplate, node, |this| {
                    parts.into_iter().for_each(|part| this.visit(part, Role::Use))
                }),
                None => self.link(binary_kind(node), node),
            },
            "computed_property_name" => {
                for (key, _) in children(node) {
                    self.node(Kind::ComputedKey, key, |this| this.visit(key, Role::Use));
                }
            }
            "jsx_element" | "jsx_self_closing_element" => self.jsx_element(node),
            "ERROR" => self.error(node, role),
            kind if is_type(kind) => self.type_references(node),
            _ => self.children(node, role),
        }
    }

    /// Statements, of which the strings at the start are directives.
    fn body(&mut self, node: Node<'_>) {
        let mut in_prologue = true;
        for (statement, _) in children(node) {
            in_prologue &= statement.kind() == "expression_statement"
                && statement.child(0).is_some_and(|first| first.kind() == "string");
            if in_prologue {
                self.leaf(Kind::Directive, statement)
            } else {
                self.visit(statement, Role::Use)
            }
        }
    }

    /// A statement whose parentheses are syntax, not an expression.
    fn control(&mut self, kind: Kind, node: Node<'_>) {
        self.node(kind, node, |this| {
            for (child, _) in children(node) {
                match child.kind() {
                    "parenthesized_expression" => this.children(child, Role::Use),
                    _ => this.visit(child, Role::Use),
                }
            }
        });
    }

    fn for_loop(&mut self, node: Node<'_>) {
        let keyword = node.child_by_field_name("kind");
        self.node(Kind::Loop, node, |this| {
            for (child, field) in children(node) {
                if child.kind() == "empty_statement" && field != Some("body") {
                    continue;
                }
                let Some(keyword) = keyword.filter(|_| field == Some("left")) else {
                    this.visit(child, Role::Use);
                    continue;
                };
                let kind = if keyword.kind() == "var" { Kind::Var } else { Kind::Let };
                this.between(kind, keyword, child, |this| {
                    this.node(Kind::Declarator, child, |this| this.visit(child, Role::Declare));
                });
            }
        });
    }

    fn specifier(&mut self, kind: Kind, node: Node<'_>, first: Kind, second: Kind) {
        let Some(name) = node.child_by_field_name("name") else { return };
        let alias = node.child_by_field_name("alias").unwrap_or(name);
        self.node(kind, node, |this| {
            for (kind, name) in [(first, name), (second, alias)] {
                this.leaf(if name.kind() == "string" { Kind::String } else { kind }, name);
            }
        });
    }

    fn import_clause(&mut self, node: Node<'_>) {
        let kind = if node.kind() == "import_clause" {
            Kind::ImportDefault
        } else {
            Kind::ImportNamespace
        };
        for (child, _) in children(node) {
            match child.kind() {
                "identifier" => self.node(kind, child, |this| this.leaf(Kind::Binding, child)),
                _ => self.visit(child, Role::Declare),
            }
        }
    }

    fn export(&mut self, node: Node<'_>) {
        let kind = if has_token(node, "default") || has_token(node, "=") {
            Kind::ExportDefault
        } else {
            Kind::Export
        };
        let local = if node.child_by_field_name("source").is_some() {
            Kind::Name
        } else {
            Kind::Identifier
        };
        self.node(kind, node, |this| {
            for (child, _) in children(node) {
                match child.kind() {
                    "export_clause" => {
                        for (specifier, _) in children(child) {
                            this.specifier(Kind::ExportSpecifier, specifier, local, Kind::Name);
                        }
                    }
                    "namespace_export" => child
                        .named_child(0)
                        .into_iter()
                        .for_each(|name| this.leaf(Kind::Name, name)),
                    "function_expression" if has_token(node, "default") => {
                        this.node(Kind::FunctionDeclaration, child, |this| {
                            this.children(child, Role::Use)
                        })
                    }
                    _ => this.visit(child, Role::Use),
                }
            }
        });
    }

    fn arrow(&mut self, node: Node<'_>) {
        self.node(Kind::Function, node, |this| {
            for (child, field) in children(node) {
                match field {
                    Some("parameter") => {
                        this.node(Kind::Parameters, child, |this| this.leaf(Kind::Binding, child))
                    }
                    _ => this.visit(child, role_of(node, field, Role::Use)),
                }
            }
        });
    }

    /// A key, and a function that starts after it.
    fn method(&mut self, kind: Kind, node: Node<'_>) {
        let parts = children(node);
        let key_end =
            parts.iter().position(|&(_, field)| field == Some("name")).map_or(0, |key| key + 1);
        self.node(kind, node, |this| {
            parts[..key_end].iter().for_each(|&(part, _)| this.visit(part, Role::Use));
            let Some(&(first, _)) = parts.get(key_end) else { return };
            this.between(Kind::Function, first, node, |this| {
                for &(part, field) in &parts[key_end..] {
                    this.visit(part, role_of(node, field, Role::Use));
                }
            });
        });
    }

    fn parameter(&mut self, node: Node<'_>) {
        match (node.child_by_field_name("pattern"), node.child_by_field_name("value")) {
            (Some(pattern), _) if pattern.kind() == "this" => self.type_references(node),
            (_, Some(_)) => {
                self.node(Kind::DefaultValue, node, |this| this.children(node, Role::Declare))
            }
            _ => self.children(node, Role::Declare),
        }
    }

    fn object(&mut self, node: Node<'_>) {
        self.node(Kind::Object, node, |this| {
            for (child, _) in children(node) {
                match child.kind() {
                    "method_definition" => this.method(Kind::Property, child),
                    _ => this.visit(child, Role::Use),
                }
            }
        });
    }

    /// `{a}` or `{a = 1}`, whose name is both key and value.
    fn shorthand(&mut self, node: Node<'_>, role: Role) {
        let name = node.child_by_field_name("left").unwrap_or(node);
        self.node(Kind::Property, node, |this| {
            this.leaf(Kind::Name, name);
            let Some(value) = node.child_by_field_name("right") else {
                return this.name(name, role);
            };
            this.node(Kind::DefaultValue, node, |this| {
                this.name(name, role);
                this.visit(value, Role::Use);
            });
        });
    }

    fn template(&mut self, node: Node<'_>) {
        self.node(Kind::Template, node, |this| {
            let mut start = node.start_byte() + 1;
            for (substitution, _) in children(node)
                .into_iter()
                .filter(|(child, _)| child.kind() == "template_substitution")
            {
                this.text_between(Kind::TemplateText, start, substitution.start_byte());
                match children(substitution)[..] {
                    [(expression, _)] => this.visit(expression, Role::Use),
                    _ => this.node(Kind::Error, substitution, |this| {
                        this.children(substitution, Role::Use)
                    }),
                }
                start = substitution.end_byte();
            }
            let text = &this.text[..node.end_byte()];
            this.text_between(
                Kind::TemplateText,
                start.min(text.len()),
                text.strip_suffix('`').unwrap_or(text).len(),
            );
        });
    }

    fn call(&mut self, node: Node<'_>) {
        let field_is =
            |field, kind| node.child_by_field_name(field).is_some_and(|child| child.kind() == kind);
        let kind = match () {
            // A text or a call that the parser had to finish is not what its author meant.
            () if is_cut_short(node) => Kind::Error,
            () if field_is("arguments", "template_string") => Kind::TaggedTemplate,
            () if field_is("function", "import") => Kind::ImportCall,
            () => Kind::Call,
        };
        self.link(kind, node);
    }

    fn link(&mut self, kind: Kind, node: Node<'_>) {
        self.node(kind, node, |this| {
            this.builder.set_optional(has_token(node, "optional_chain") || has_token(node, "?."));
            this.children(node, Role::Use);
        });
    }

    /// Just before an error the parser may not have joined a callee to its template or arguments.
    fn error(&mut self, node: Node<'_>, role: Role) {
        let joins = |callee: Node<'_>, next: Node<'_>| match next.kind() {
            _ if !matches!(callee.kind(), "identifier" | "member_expression")
                || callee.end_byte() != next.start_byte()
                || next.has_error() =>
            {
                None
            }
            "template_string" => Some(Kind::TaggedTemplate),
            "arguments" => Some(Kind::Call),
            _ => None,
        };
        self.node(Kind::Error, node, |this| {
            let mut parts = children(node).into_iter().map(|(part, _)| part).peekable();
            while let Some(part) = parts.next() {
                match parts.peek().and_then(|&next| Some((joins(part, next)?, next))) {
                    Some((kind, next)) => {
                        this.between(kind, part, next, |this| {
                            [part, next].into_iter().for_each(|half| this.visit(half, Role::Use))
                        });
                        parts.next();
                    }
                    None => this.visit(part, role),
                }
            }
        });
    }
}
