//! Lowers oxc's tree to ours.

use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};
use oxc_syntax::scope::ScopeFlags;

use super::builder::Builder;
use super::{Kind, stack};

pub(super) struct Lowering<'b, 's> {
    builder: &'b mut Builder<'s>,
    /// Inside a type, no nodes are added.
    in_type: bool,
    /// How many steps the walk has gone down.
    depth: u32,
}

impl<'b, 's> Lowering<'b, 's> {
    pub fn new(builder: &'b mut Builder<'s>) -> Self {
        Self { builder, in_type: false, depth: 0 }
    }

    pub fn program(&mut self, program: &Program<'_>) {
        self.visit_program(program);
    }

    pub fn expression(&mut self, it: &Expression<'_>) {
        self.node(Kind::ExpressionStatement, it.span(), |this| this.visit_expression(it));
    }

    #[inline]
    fn node(&mut self, kind: Kind, span: Span, children: impl FnOnce(&mut Self)) {
        let Some(outer) = self.builder.enter(kind, span.start) else { return };
        let is_added = !self.in_type;
        if is_added {
            self.builder.open(kind, span.start, span.end);
        }
        self.descend(children);
        if is_added {
            self.builder.close();
        }
        self.builder.leave(outer);
    }

    /// What [`stack::for_walking`] leaves is enough for many steps, so not every one has to ask.
    #[inline]
    fn descend(&mut self, visit: impl FnOnce(&mut Self)) {
        const STEPS_PER_CHECK: u32 = 8;
        self.depth += 1;
        match self.depth % STEPS_PER_CHECK {
            1 => stack::for_walking(|| visit(self)),
            _ => visit(self),
        }
        self.depth -= 1;
    }

    #[inline]
    fn leaf(&mut self, kind: Kind, span: Span) {
        if !self.in_type {
            self.builder.leaf(kind, span.start, span.end);
        }
    }

    fn link(&mut self, kind: Kind, span: Span, optional: bool, children: impl FnOnce(&mut Self)) {
        self.node(kind, span, |this| {
            if optional && !this.in_type {
                this.builder.set_optional(true);
            }
            children(this);
        });
    }

    fn in_type(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.in_type, true);
        self.descend(visit);
        self.in_type = outer;
    }

    fn key(&mut self, key: &PropertyKey<'_>, computed: bool) {
        match computed {
            true => self.node(Kind::ComputedKey, key.span(), |this| this.visit_property_key(key)),
            false => self.visit_property_key(key),
        }
    }

    fn with_default(
        &mut self,
        start: u32,
        value: Option<&Expression<'_>>,
        target: impl FnOnce(&mut Self),
    ) {
        let Some(value) = value else { return target(self) };
        self.node(Kind::DefaultValue, Span::new(start, value.span().end), |this| {
            target(this);
            this.visit_expression(value);
        });
    }
}

/// oxc leaves decorators that stand before `export` outside the spans of their ancestors.
fn with_decorators(span: Span, class: &Class<'_>) -> Span {
    class.decorators.first().map_or(span, |decorator| span.merge(decorator.span))
}

/// Visitor methods that wrap what oxc's own walk finds in one node.
macro_rules! nodes {
    ($($visit:ident $walk:ident $type:ident => $kind:ident,)*) => {$(
        fn $visit(&mut self, it: &$type<'a>) {
            self.node(Kind::$kind, it.span, |this| walk::$walk(this, it));
        }
    )*};
}

/// Visitor methods that add a node without children.
macro_rules! leaves {
    ($($visit:ident $type:ty => $kind:ident,)*) => {$(
        fn $visit(&mut self, it: &$type) {
            self.leaf(Kind::$kind, it.span);
        }
    )*};
}

/// Visitor methods that only note the names that a type mentions.
macro_rules! types {
    ($($visit:ident $walk:ident $type:ident,)*) => {$(
        fn $visit(&mut self, it: &$type<'a>) {
            self.in_type(|this| walk::$walk(this, it));
        }
    )*};
}

impl<'a> Visit<'a> for Lowering<'_, '_> {
    nodes! {
        visit_block_statement walk_block_statement BlockStatement => Block,
        visit_function_body walk_function_body FunctionBody => Block,
        visit_static_block walk_static_block StaticBlock => Block,
        visit_ts_module_block walk_ts_module_block TSModuleBlock => Block,
        visit_expression_statement walk_expression_statement ExpressionStatement => ExpressionStatement,
        visit_return_statement walk_return_statement ReturnStatement => Return,
        visit_throw_statement walk_throw_statement ThrowStatement => Throw,
        visit_if_statement walk_if_statement IfStatement => If,
        visit_for_statement walk_for_statement ForStatement => Loop,
        visit_for_in_statement walk_for_in_statement ForInStatement => Loop,
        visit_for_of_statement walk_for_of_statement ForOfStatement => Loop,
        visit_while_statement walk_while_statement WhileStatement => Loop,
        visit_do_while_statement walk_do_while_statement DoWhileStatement => Loop,
        visit_switch_statement walk_switch_statement SwitchStatement => Switch,
        visit_switch_case walk_switch_case SwitchCase => Case,
        visit_catch_clause walk_catch_clause CatchClause => Catch,
        visit_try_statement walk_try_statement TryStatement => Statement,
        visit_labeled_statement walk_labeled_statement LabeledStatement => Statement,
        visit_with_statement walk_with_statement WithStatement => Statement,
        visit_ts_namespace_declaration walk_ts_namespace_declaration TSNamespaceDeclaration => Statement,
        visit_ts_external_module_declaration walk_ts_external_module_declaration TSExternalModuleDeclaration => Statement,
        visit_ts_global_declaration walk_ts_global_declaration TSGlobalDeclaration => Statement,
        visit_ts_enum_declaration walk_ts_enum_declaration TSEnumDeclaration => Enum,
        visit_variable_declarator walk_variable_declarator VariableDeclarator => Declarator,
        visit_import_declaration walk_import_declaration ImportDeclaration => Import,
        visit_import_specifier walk_import_specifier ImportSpecifier => ImportSpecifier,
        visit_import_default_specifier walk_import_default_specifier ImportDefaultSpecifier => ImportDefault,
        visit_import_namespace_specifier walk_import_namespace_specifier ImportNamespaceSpecifier => ImportNamespace,

        visit_export_named_declaration walk_export_named_declaration ExportNamedDeclaration => Export,
        visit_export_from_declaration walk_export_from_declaration ExportFromDeclaration => Export,
        visit_export_all_declaration walk_export_all_declaration ExportAllDeclaration => Export,

        visit_ts_export_assignment walk_ts_export_assignment TSExportAssignment => ExportDefault,
        visit_export_specifier walk_export_specifier ExportSpecifier => ExportSpecifier,
        visit_arrow_function_expression walk_arrow_function_expression ArrowFunctionExpression => Function,
        visit_formal_parameters walk_formal_parameters FormalParameters => Parameters,
        visit_decorator walk_decorator Decorator => Decorator,
        visit_object_pattern walk_object_pattern ObjectPattern => ObjectPattern,
        visit_object_assignment_target walk_object_assignment_target ObjectAssignmentTarget => ObjectPattern,
        visit_array_pattern walk_array_pattern ArrayPattern => ArrayPattern,
        visit_array_assignment_target walk_array_assignment_target ArrayAssignmentTarget => ArrayPattern,
        visit_assignment_pattern walk_assignment_pattern AssignmentPattern => DefaultValue,
        visit_assignment_target_with_default walk_assignment_target_with_default AssignmentTargetWithDefault => DefaultValue,
        visit_binding_rest_element walk_binding_rest_element BindingRestElement => Spread,
        visit_assignment_target_rest walk_assignment_target_rest AssignmentTargetRest => Spread,
        visit_spread_element walk_spread_element SpreadElement => Spread,
        visit_tagged_template_expression walk_tagged_template_expression TaggedTemplateExpression => TaggedTemplate,
        visit_array_expression walk_array_expression ArrayExpression => Array,
        visit_object_expression walk_object_expression ObjectExpression => Object,
        visit_new_expression walk_new_expression NewExpression => New,
        visit_import_expression walk_import_expression ImportExpression => ImportCall,
        visit_await_expression walk_await_expression AwaitExpression => Await,
        visit_parenthesized_expression walk_parenthesized_expression ParenthesizedExpression => Parenthesized,
        visit_ts_as_expression walk_ts_as_expression TSAsExpression => Cast,
        visit_ts_satisfies_expression walk_ts_satisfies_expression TSSatisfiesExpression => Cast,
        visit_ts_non_null_expression walk_ts_non_null_expression TSNonNullExpression => Cast,
        visit_ts_type_assertion walk_ts_type_assertion TSTypeAssertion => Cast,
        visit_ts_instantiation_expression walk_ts_instantiation_expression TSInstantiationExpression => Cast,
        visit_logical_expression walk_logical_expression LogicalExpression => Logical,
        visit_private_in_expression walk_private_in_expression PrivateInExpression => Comparison,
        visit_unary_expression walk_unary_expression UnaryExpression => Unary,
        visit_update_expression walk_update_expression UpdateExpression => Unary,
        visit_conditional_expression walk_conditional_expression ConditionalExpression => Conditional,
        visit_assignment_expression walk_assignment_expression AssignmentExpression => Assignment,
        visit_sequence_expression walk_sequence_expression SequenceExpression => Sequence,
        visit_yield_expression walk_yield_expression YieldExpression => Other,
        visit_jsx_element walk_jsx_element JSXElement => JsxElement,
        visit_jsx_fragment walk_jsx_fragment JSXFragment => JsxElement,
        visit_jsx_opening_element walk_jsx_opening_element JSXOpeningElement => JsxOpening,
        visit_jsx_attribute walk_jsx_attribute JSXAttribute => JsxAttribute,
        visit_jsx_spread_attribute walk_jsx_spread_attribute JSXSpreadAttribute => Spread,
        visit_jsx_expression_container walk_jsx_expression_container JSXExpressionContainer => JsxExpression,
        visit_jsx_spread_child walk_jsx_spread_child JSXSpreadChild => JsxExpression,
    }

    leaves! {
        visit_directive Directive<'a> => Directive,
        visit_break_statement BreakStatement<'a> => Statement,
        visit_continue_statement ContinueStatement<'a> => Statement,
        visit_debugger_statement DebuggerStatement => Statement,
        visit_empty_statement EmptyStatement => Statement,
        visit_binding_identifier BindingIdentifier<'a> => Binding,
        visit_identifier_name IdentifierName<'a> => Name,
        visit_private_identifier PrivateIdentifier<'a> => Name,
        visit_this_expression ThisExpression => This,
        visit_string_literal StringLiteral<'a> => String,
        visit_numeric_literal NumericLiteral<'a> => Number,
        visit_boolean_literal BooleanLiteral => Boolean,
        visit_null_literal NullLiteral => Null,
        visit_big_int_literal BigIntLiteral<'a> => Other,
        visit_reg_exp_literal RegExpLiteral<'a> => Other,
        visit_super Super => Other,
        visit_import_meta ImportMeta => Other,
        visit_new_target NewTarget => Other,
        visit_jsx_identifier JSXIdentifier<'a> => Name,
        visit_jsx_namespaced_name JSXNamespacedName<'a> => Name,
        visit_jsx_opening_fragment JSXOpeningFragment => JsxOpening,
        visit_jsx_closing_element JSXClosingElement<'a> => JsxClosing,
        visit_jsx_closing_fragment JSXClosingFragment => JsxClosing,
        visit_jsx_text JSXText<'a> => JsxText,
    }

    types! {
        visit_ts_type_name walk_ts_type_name TSTypeName,
        visit_ts_type_parameter_declaration walk_ts_type_parameter_declaration TSTypeParameterDeclaration,
        visit_ts_this_parameter walk_ts_this_parameter TSThisParameter,
        visit_ts_class_implements walk_ts_class_implements TSClassImplements,
        visit_ts_index_signature walk_ts_index_signature TSIndexSignature,
        visit_ts_enum_member_name walk_ts_enum_member_name TSEnumMemberName,
        visit_with_clause walk_with_clause WithClause,
    }

    fn visit_ts_type(&mut self, it: &TSType<'a>) {
        self.in_type(|this| this.node(Kind::Other, it.span(), |this| walk::walk_ts_type(this, it)));
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        match self.in_type {
            true => self.builder.type_reference(it.span.start, it.span.end),
            false => self.leaf(Kind::Identifier, it.span),
        }
    }

    fn visit_ts_type_alias_declaration(&mut self, it: &TSTypeAliasDeclaration<'a>) {
        self.leaf(Kind::TypeDeclaration, it.span);
        self.in_type(|this| walk::walk_ts_type_alias_declaration(this, it));
    }

    fn visit_ts_interface_declaration(&mut self, it: &TSInterfaceDeclaration<'a>) {
        self.leaf(Kind::TypeDeclaration, it.span);
        self.in_type(|this| walk::walk_ts_interface_declaration(this, it));
    }

    fn visit_ts_import_equals_declaration(&mut self, it: &TSImportEqualsDeclaration<'a>) {
        self.node(Kind::Import, it.span, |this| {
            this.node(Kind::ImportNamespace, it.id.span, |this| {
                this.leaf(Kind::Binding, it.id.span)
            });
            match &it.module_reference {
                TSModuleReference::ExternalModuleReference(module) => {
                    this.leaf(Kind::String, module.expression.span)
                }
                other => this.in_type(|this| this.visit_ts_module_reference(other)),
            }
        });
    }

    fn visit_export_declaration(&mut self, it: &ExportDeclaration<'a>) {
        let span = match &it.declaration {
            Declaration::ClassDeclaration(class) => with_decorators(it.span, class),
            _ => it.span,
        };
        self.node(Kind::Export, span, |this| walk::walk_export_declaration(this, it));
    }

    fn visit_export_default_declaration(&mut self, it: &ExportDefaultDeclaration<'a>) {
        let span = match &it.declaration {
            ExportDefaultDeclarationKind::ClassDeclaration(class) => {
                with_decorators(it.span, class)
            }
            _ => it.span,
        };
        self.node(Kind::ExportDefault, span, |this| {
            walk::walk_export_default_declaration(this, it)
        });
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        let kind = if it.kind.is_var() { Kind::Var } else { Kind::Let };
        self.node(kind, it.span, |this| walk::walk_variable_declaration(this, it));
    }

    fn visit_function(&mut self, it: &Function<'a>, flags: ScopeFlags) {
        let kind = if it.is_declaration() { Kind::FunctionDeclaration } else { Kind::Function };
        self.node(kind, it.span, |this| walk::walk_function(this, it, flags));
    }

    fn visit_formal_parameter(&mut self, it: &FormalParameter<'a>) {
        self.visit_decorators(&it.decorators);
        self.with_default(it.pattern.span().start, it.initializer.as_deref(), |this| {
            this.visit_binding_pattern(&it.pattern);
            it.type_annotation
                .iter()
                .for_each(|annotation| this.visit_ts_type_annotation(annotation));
        });
    }

    fn visit_class(&mut self, it: &Class<'a>) {
        let kind = if it.is_declaration() { Kind::ClassDeclaration } else { Kind::Class };
        self.node(kind, with_decorators(it.span, it), |this| walk::walk_class(this, it));
    }

    fn visit_method_definition(&mut self, it: &MethodDefinition<'a>) {
        self.node(Kind::ClassMember, it.span, |this| {
            this.visit_decorators(&it.decorators);
            this.key(&it.key, it.computed);
            this.visit_function(&it.value, ScopeFlags::Function);
        });
    }

    fn visit_property_definition(&mut self, it: &PropertyDefinition<'a>) {
        self.node(Kind::ClassMember, it.span, |this| {
            this.visit_decorators(&it.decorators);
            this.key(&it.key, it.computed);
            it.type_annotation
                .iter()
                .for_each(|annotation| this.visit_ts_type_annotation(annotation));
            it.value.iter().for_each(|value| this.visit_expression(value));
        });
    }

    fn visit_accessor_property(&mut self, it: &AccessorProperty<'a>) {
        self.node(Kind::ClassMember, it.span, |this| {
            this.visit_decorators(&it.decorators);
            this.key(&it.key, it.computed);
            it.value.iter().for_each(|value| this.visit_expression(value));
        });
    }

    fn visit_object_property(&mut self, it: &ObjectProperty<'a>) {
        self.node(Kind::Property, it.span, |this| {
            this.key(&it.key, it.computed);
            this.visit_expression(&it.value);
        });
    }

    fn visit_binding_property(&mut self, it: &BindingProperty<'a>) {
        self.node(Kind::Property, it.span, |this| {
            this.key(&it.key, it.computed);
            this.visit_binding_pattern(&it.value);
        });
    }

    fn visit_assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.node(Kind::Property, it.span, |this| {
            this.leaf(Kind::Name, it.binding.span);
            this.with_default(it.span.start, it.init.as_ref(), |this| {
                this.leaf(Kind::Identifier, it.binding.span)
            });
        });
    }

    fn visit_assignment_target_property_property(
        &mut self,
        it: &AssignmentTargetPropertyProperty<'a>,
    ) {
        self.node(Kind::Property, it.span, |this| {
            this.key(&it.name, it.computed);
            this.visit_assignment_target_maybe_default(&it.binding);
        });
    }

    fn visit_template_literal(&mut self, it: &TemplateLiteral<'a>) {
        self.node(Kind::Template, it.span, |this| {
            for (position, text) in it.quasis.iter().enumerate() {
                this.leaf(Kind::TemplateText, text.span);
                it.expressions
                    .get(position)
                    .into_iter()
                    .for_each(|value| this.visit_expression(value));
            }
        });
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        self.link(Kind::Member, it.span, it.optional, |this| {
            walk::walk_static_member_expression(this, it)
        });
    }

    fn visit_private_field_expression(&mut self, it: &PrivateFieldExpression<'a>) {
        self.link(Kind::Member, it.span, it.optional, |this| {
            walk::walk_private_field_expression(this, it)
        });
    }

    fn visit_computed_member_expression(&mut self, it: &ComputedMemberExpression<'a>) {
        self.link(Kind::Index, it.span, it.optional, |this| {
            walk::walk_computed_member_expression(this, it)
        });
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.link(Kind::Call, it.span, it.optional, |this| walk::walk_call_expression(this, it));
    }

    fn visit_binary_expression(&mut self, it: &BinaryExpression<'a>) {
        let kind = match it.operator {
            BinaryOperator::Addition => Kind::Add,
            operator
                if operator.is_equality() || operator.is_compare() || operator.is_relational() =>
            {
                Kind::Comparison
            }
            _ => Kind::Binary,
        };
        self.node(kind, it.span, |this| walk::walk_binary_expression(this, it));
    }

    fn visit_jsx_member_expression(&mut self, it: &JSXMemberExpression<'a>) {
        self.node(Kind::Member, it.span, |this| walk::walk_jsx_member_expression(this, it));
    }

    fn visit_jsx_attribute_value(&mut self, it: &JSXAttributeValue<'a>) {
        match it {
            JSXAttributeValue::StringLiteral(text) => self.leaf(Kind::JsxString, text.span),
            _ => walk::walk_jsx_attribute_value(self, it),
        }
    }
}
