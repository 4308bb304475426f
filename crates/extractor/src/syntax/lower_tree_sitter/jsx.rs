//! Lowers JSX.

use tree_sitter::Node;

use super::Lowering;
use super::grammar::{Role, children};
use crate::syntax::Kind;

impl Lowering<'_, '_> {
    /// The grammars leave out white space, so text is whatever lies between the other children.
    pub(super) fn jsx_element(&mut self, node: Node<'_>) {
        self.node(Kind::JsxElement, node, |this| {
            if node.kind() == "jsx_self_closing_element" {
                return this.jsx_opening(node);
            }
            let mut start = node.start_byte();
            for (child, _) in children(node) {
                if matches!(child.kind(), "jsx_text" | "html_character_reference") {
                    continue;
                }
                if start < child.start_byte() {
                    this.text_between(Kind::JsxText, start, child.start_byte());
                }
                match child.kind() {
                    "jsx_opening_element" => this.jsx_opening(child),
                    _ => this.visit(child, Role::Use),
                }
                start = child.end_byte();
            }
        });
    }

    fn jsx_opening(&mut self, node: Node<'_>) {
        self.node(Kind::JsxOpening, node, |this| {
            for (child, _) in children(node) {
                let text = &this.text[child.byte_range()];
                match child.kind() {
                    "identifier"
                        if text.starts_with(|c: char| c.is_ascii_lowercase())
                            || text.contains('-') =>
                    {
                        this.leaf(Kind::Name, child)
                    }
                    "jsx_attribute" => {
                        this.node(Kind::JsxAttribute, child, |this| this.jsx_attribute(child))
                    }
                    "jsx_expression" => this.node(Kind::Spread, child, |this| {
                        children(child)
                            .into_iter()
                            .for_each(|(spread, _)| this.children(spread, Role::Use));
                    }),
                    _ => this.visit(child, Role::Use),
                }
            }
        });
    }

    fn jsx_attribute(&mut self, node: Node<'_>) {
        for (part, _) in children(node) {
            if part.kind() == "string" {
                self.leaf(Kind::JsxString, part)
            } else {
                self.visit(part, Role::Use)
            }
        }
    }
}
