//! Which grammar and which parser read a text.

use potkit_po_model::Span;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The grammar of a script.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Language {
    /// JavaScript, with JSX and Flow.
    #[default]
    JavaScript,
    /// TypeScript without JSX, where `<T>a` is a cast.
    TypeScript,
    /// TypeScript with JSX.
    Tsx,
}

impl Language {
    /// The language that the extension of `path` stands for, if it is that of a script.
    pub fn from_path(path: &str) -> Option<Self> {
        match path.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "js" | "jsx" | "mjs" | "cjs" => Some(Self::JavaScript),
            "ts" | "mts" | "cts" => Some(Self::TypeScript),
            "tsx" => Some(Self::Tsx),
            _ => None,
        }
    }
}

/// Which parser reads the sources.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Parser {
    /// oxc, and tree-sitter for a file that oxc rejects.
    #[default]
    Auto,
    /// Fast and exact, but it gives up on Flow and on most syntax errors.
    Oxc,
    /// Slower, and reads on past errors.
    TreeSitter,
}

/// A stretch of code in a file, such as a `<script>` or a template expression.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Snippet {
    /// Where the code is.
    pub span: Span,
    /// What it must parse as.
    pub kind: SnippetKind,
    /// Its grammar.
    pub language: Language,
}

/// What a snippet must parse as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SnippetKind {
    /// Statements.
    Script,
    /// One expression, which the tree holds as an expression statement.
    Expression,
}

impl Snippet {
    /// All of `source`, as a script.
    pub fn whole(source: &str, language: Language) -> Self {
        Self { span: Span::new(0, source.len()), kind: SnippetKind::Script, language }
    }
}
