//! The code of a Vue, Svelte or Astro file, for those who want to edit it.

use potkit_po_model::{Diagnostic, Span};

use super::Format;
use super::document::Document;
use super::tag::Element;
use crate::syntax::{Language, Parser, Part, Tree};

/// All the code of a component as one program, and the way from there back to the file.
pub struct Component<'s> {
    format: Format,
    document: Document<'s>,
}

/// What a piece of code stands in, which decides how it must be spelled.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Embedding {
    /// A script, or braces whose content is read as it is written.
    Code,
    /// Vue's `{{ … }}`, which has character references and ends at the first `}}`.
    Interpolation,
    /// The value of a Vue directive, which has character references, and its quote if it has one.
    Attribute(Option<char>),
    /// The argument in Vue's `:[name]`, which can hold neither quotes nor spaces.
    AttributeName,
}

impl<'s> Component<'s> {
    pub(crate) fn read(format: Format, source: &'s str) -> Self {
        let mut document = Document::new(source);
        document.program.keeps_all = true;
        Self { format, document: format.read(document) }
    }

    /// The scripts and the expressions of the template, with the scopes that they have there.
    pub fn parse(&self, parser: Parser) -> Tree<'_> {
        let program = &self.document.program;
        Tree::parse_parts(&program.code.text, &program.parts, parser)
    }

    /// What is wrong with the markup, at places in the file. Each may hide some code.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.document.errors
    }

    /// The place in the file of a span in the tree.
    pub fn origin(&self, span: Span) -> Span {
        let span = self.document.program.code.origin(span);
        // A last statement without a semicolon reaches to the end of its script.
        let length = self.document.source[span.range()].trim_end().len();
        Span { end: span.start + length as u32, ..span }
    }

    /// Points diagnostics about the tree at the file.
    pub fn trace(&self, diagnostics: &mut [Diagnostic]) {
        self.document.program.code.trace(&mut [], diagnostics);
    }

    /// The language of the code at an offset in the tree.
    pub fn language_at(&self, offset: u32) -> Language {
        let language = self.document.program.parts.iter().find_map(|part| match part {
            Part::Code(snippet) if offset < snippet.span.end => Some(snippet.language),
            _ => None,
        });
        language.unwrap_or_default()
    }

    /// What the code at an offset in the file stands in.
    pub fn embedding_at(&self, offset: u32) -> Embedding {
        let elements = &self.document.elements;
        let before = elements.partition_point(|element| element.span.start <= offset);
        match elements[..before].last().filter(|_| self.format == Format::Vue) {
            Some(element) if offset < element.content.start => self.in_start_tag(element, offset),
            Some(element) if element.name == "script" && offset <= element.content.end => {
                Embedding::Code
            }
            Some(_) => Embedding::Interpolation,
            None => Embedding::Code,
        }
    }

    fn in_start_tag(&self, element: &Element<'_>, offset: u32) -> Embedding {
        let mut values = element.attributes.iter().map(|attribute| attribute.value);
        let Some(value) = values.find(|value| (value.start..=value.end).contains(&offset)) else {
            return Embedding::AttributeName;
        };
        let before = self.document.source[..value.start as usize].chars().next_back();
        Embedding::Attribute(before.filter(|quote| matches!(quote, '"' | '\'')))
    }

    /// Whether the markup may refer to the variable `name` outside its code: as `<Name>`,
    /// `use:name` or `v-name`, or in a style's `v-bind(name)`.
    pub fn mentions(&self, name: &str) -> bool {
        let is_name = |written: &str| written.replace('-', "").eq_ignore_ascii_case(name);
        let in_words = |text: &str| {
            text.split(|c: char| !c.is_alphanumeric() && !"_$".contains(c)).any(|word| word == name)
        };
        self.document.elements.iter().any(|element| {
            let directives = element.attributes.iter().map(|attribute| attribute.name);
            let mut directives = directives.filter(|it| it.contains(':') || it.starts_with("v-"));
            let style = &self.document.source[element.content.range()];
            element.name.split('.').next().is_some_and(is_name)
                || directives.any(|directive| directive.split([':', '.', '|']).any(is_name))
                || element.name == "style" && style.split("v-bind(").skip(1).any(in_words)
        })
    }
}
