//! Finds or adds the import of `t`, `jt` and `c`.

use potkit_extractor::dialects::ttag::{Function, Ttag};
use potkit_extractor::syntax::{Kind, Node, Tree};

use super::names::{self, Names};
use super::style::Style;
use super::text::Unmarked;
use crate::edits::Edits;

/// Words of comments that must stay at the top of their file.
const PRAGMAS: &[&str] =
    &["@flow", "@jsx", "@ts-", "@license", "@file", "@module", "eslint", "opyright"];

/// The functions that a file's wrapped texts call.
pub(super) struct Imports<'a, 't> {
    tree: &'t Tree<'t>,
    ttag: &'a Ttag,
    texts: &'a [Unmarked<'t>],
    /// The exported name and the local name of each function that has to be imported.
    added: Vec<(&'static str, String)>,
}

impl<'a, 't> Imports<'a, 't> {
    pub fn new(tree: &'t Tree<'t>, ttag: &'a Ttag, texts: &'a [Unmarked<'t>]) -> Self {
        Self { tree, ttag, texts, added: Vec::new() }
    }

    /// The name under which every text can call ttag's function `export`.
    pub fn name_for(&mut self, export: &'static str) -> String {
        let function = Function::from_name(export);
        let first_text = self.texts.first().map_or(0, |text| text.span.start);
        let is_ready = |binding: Node<'_>| match binding.declarer().kind() {
            Kind::ImportSpecifier => true,
            _ => binding.span().end < first_text && self.tree.bindings().is_top_level(binding),
        };
        let imported = self.tree.nodes_of(Kind::Binding).find(|&binding| {
            is_ready(binding)
                && self.ttag.function(binding) == function
                && !self.is_hidden(binding.text(), Some(binding))
        });
        if let Some(binding) = imported {
            return binding.text().to_owned();
        }
        let is_global = |used: Node<'_>| {
            used.text() == export && self.tree.bindings().declaration(used).is_none()
        };
        let is_free =
            !self.is_hidden(export, None) && !self.tree.nodes_of(Kind::Identifier).any(is_global);
        let name = match is_free {
            true => export.to_owned(),
            false => Names::of(names::variables(self.tree.root())).fresh(export),
        };
        self.added.push((export, name.clone()));
        name
    }

    /// Whether a declaration of `name` other than `except` is visible from any text.
    fn is_hidden(&self, name: &str, except: Option<Node<'_>>) -> bool {
        let namesakes = self.tree.nodes_of(Kind::Binding).filter(|binding| binding.text() == name);
        namesakes.filter(|&binding| Some(binding) != except).any(|binding| {
            let scope = self.tree.bindings().scope(binding);
            let reach = scope.span();
            let next = self.texts.partition_point(|text| text.span.start < reach.start);
            self.texts.get(next).is_some_and(|text| text.span.start < reach.end)
        })
    }

    /// Imports what [`name_for`](Self::name_for) found missing from `module`.
    pub fn write(mut self, module: &str, path: &str, style: &Style, edits: &mut Edits) {
        if self.added.is_empty() {
            return;
        }
        self.added.sort();
        let list = |renames: &str| {
            let items = self.added.iter().map(|(export, name)| match export == name {
                true => name.clone(),
                false => format!("{export}{renames}{name}"),
            });
            items.collect::<Vec<_>>().join(", ")
        };
        let statements = || self.tree.root().children();
        let mut existing = statements().filter(|statement| statement.module_name() == Some(module));
        if let Some(last) = existing.find_map(last_value_specifier) {
            return edits.insert(last.span().end, &*format!(", {}", list(" as ")));
        }
        let (module, end) = (crate::literal::string(module, style.quote), style.semicolon);
        let statement = match is_common_js(self.tree, path) {
            true => format!("const {{ {} }} = require({module}){end}", list(": ")),
            false => format!("import {{ {} }} from {module}{end}", list(" as ")),
        };
        let is_head = |node: &Node<'_>| matches!(node.kind(), Kind::Directive | Kind::Import);
        let (source, newline) = (self.tree.source(), style.newline);
        match statements().take_while(is_head).last() {
            Some(last) => match end_of_line(source, last.span().end) {
                Some(at) => edits.insert(at, &*format!("{newline}{statement}")),
                None => edits.insert(last.span().end, &*format!("{newline}{statement}{newline}")),
            },
            None => edits.insert(start_of_code(self.tree), &*format!("{statement}{newline}")),
        }
    }
}

fn last_value_specifier(import: Node<'_>) -> Option<Node<'_>> {
    let second_word = import.text().split([' ', '{']).nth(1);
    let specifiers = import.children().filter(|child| child.kind() == Kind::ImportSpecifier);
    specifiers.last().filter(|_| !matches!(second_word, Some("type" | "typeof")))
}

fn is_common_js(tree: &Tree<'_>, path: &str) -> bool {
    let is_es =
        |node: Node<'_>| matches!(node.kind(), Kind::Import | Kind::Export | Kind::ExportDefault);
    let is_common = |name: Node<'_>| matches!(name.text(), "require" | "module" | "exports");
    path.ends_with(".cjs")
        || !path.ends_with(".mjs")
            && !tree.root().children().any(is_es)
            && tree.nodes_of(Kind::Identifier).any(is_common)
}

/// Where the line ends, if nothing but a line comment follows `offset` on it.
fn end_of_line(source: &str, offset: u32) -> Option<u32> {
    let line = source[offset as usize..].split(['\r', '\n']).next()?;
    let is_clear = line.trim().is_empty() || line.trim_start().starts_with("//");
    is_clear.then_some(offset + line.len() as u32)
}

/// The start of the first statement, or of the comments that document it.
fn start_of_code(tree: &Tree<'_>) -> u32 {
    let source = tree.source();
    let mut start = tree.root().first_child().map_or(0, |first| first.span().start);
    let above = tree.comments().partition_point(|comment| comment.span.end <= start);
    for comment in tree.comments()[..above].iter().rev() {
        let text = &source[comment.span.range()];
        let gap = &source[comment.span.end as usize..start as usize];
        let is_pragma = text.starts_with("///")
            || text.starts_with("#!")
            || PRAGMAS.iter().any(|pragma| text.contains(pragma));
        if is_pragma || gap.matches('\n').count() > 1 || !gap.trim().is_empty() {
            break;
        }
        start = comment.span.start;
    }
    start
}
