//! What a module exports, as far as it comes from other modules.

use crate::syntax::{Kind, Language, Node, Origin, Parser, Root, Tree};

/// In a path, stands for `new`: `["TTag", INSTANCE, "t"]` is `new TTag().t`.
pub(crate) const INSTANCE: &str = "()";

/// A value that comes from a module.
#[derive(Debug, Clone)]
pub(crate) struct Import {
    pub specifier: String,
    /// The properties that are read from the module, in order.
    pub path: Vec<String>,
}

impl Import {
    /// The import that a value is, or is an instance of.
    pub fn of(origin: &Origin<'_>) -> Option<Self> {
        let (module, class) = match origin.root {
            Root::Expression(new) if new.kind() == Kind::New => {
                let class = new.tree().bindings().origin(new.first_child()?);
                (class.module()?, [&class.path[..], &[INSTANCE]].concat())
            }
            _ => (origin.module()?, Vec::new()),
        };
        let path = class.iter().chain(&origin.path).map(|&name| name.to_owned()).collect();
        Some(Self { specifier: module.to_owned(), path })
    }
}

/// The exports of one of a project's modules, in ES or CommonJS syntax.
#[derive(Debug)]
pub struct Module {
    path: String,
    /// The path of each export, and what it passes on. That of `export *` is empty.
    exports: Vec<(Vec<String>, Option<Import>)>,
    is_complete: bool,
}

impl Module {
    /// Reads the script at `path`, whose extension gives the language.
    pub fn parse(path: &str, source: &str) -> Self {
        let tree = Tree::parse(source, Language::from_path(path).unwrap_or_default(), Parser::Auto);
        let mut module =
            Self { path: path.to_owned(), exports: Vec::new(), is_complete: tree.is_complete() };
        for statement in tree.root().children() {
            match (statement.kind(), statement.first_child()) {
                (Kind::Export, _) => module.add_export(statement),
                (Kind::ExportDefault, Some(value)) => module.add(&["default"], value),
                (Kind::ExpressionStatement, Some(inner)) => module.add_assignment(inner),
                _ => {}
            }
        }
        module
    }

    /// The path that this module was read from.
    pub fn path(&self) -> &str {
        &self.path
    }

    pub(super) fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The imports that the export at `path` may be.
    pub(super) fn sources_of(&self, path: &[String]) -> Vec<Import> {
        let matching = |path: &[String]| {
            let exports = || self.exports.iter().filter(|(name, _)| path.starts_with(name));
            // An export by name hides those of `export *`.
            let longest = exports().map(|(name, _)| name.len()).max().unwrap_or(0);
            let imports = exports().filter(|(name, _)| name.len() == longest);
            let read = |import: &Import| Import {
                specifier: import.specifier.clone(),
                path: [&import.path, &path[longest..]].concat(),
            };
            imports.filter_map(|(_, import)| import.as_ref().map(read)).collect::<Vec<_>>()
        };
        let has_default =
            self.exports.iter().any(|(name, _)| name.first().is_some_and(|it| it == "default"));
        match path {
            // The default export of CommonJS is the module itself.
            [first, rest @ ..] if first == "default" && !has_default => matching(rest),
            _ => matching(path),
        }
    }

    fn add_export(&mut self, export: Node<'_>) {
        let from = |path: &[&str]| {
            Some(Import { specifier: export.module_name()?.to_owned(), path: owned(path) })
        };
        let mut parts = export.children().peekable();
        if parts.peek().is_some_and(|only| only.next_sibling().is_none())
            && export.module_name().is_some()
        {
            // `export {} from` exports nothing.
            self.exports.extend(export.text().contains('*').then(|| (Vec::new(), from(&[]))));
            return;
        }
        for part in parts {
            match (part.kind(), part.first_child().zip(part.child(1))) {
                (Kind::ExportSpecifier, Some((local, name))) => match from(&[unquoted(local)]) {
                    None => self.add(&[unquoted(name)], local),
                    import => self.exports.push((owned(&[unquoted(name)]), import)),
                },
                // `export * as name from`
                (Kind::Name, _) => self.exports.push((owned(&[part.text()]), from(&[]))),
                _ => {
                    let bindings = part.tree().bindings();
                    let names = part.descendants().filter(|it| it.kind() == Kind::Binding);
                    for name in names.filter(|&name| bindings.is_top_level(name)) {
                        self.add(&[name.text()], name);
                    }
                }
            }
        }
    }

    /// `module.exports = …`, `module.exports.a = …` or `exports.a = …`.
    fn add_assignment(&mut self, assignment: Node<'_>) {
        let target = assignment.of_kind(Kind::Assignment).and_then(Node::first_child);
        let Some((target, value)) = target.zip(assignment.child(1)) else { return };
        let name = target.text().strip_prefix("module.").unwrap_or(target.text());
        if let ["exports", path @ ..] = &name.split('.').collect::<Vec<_>>()[..] {
            self.add(path, value);
        }
    }

    /// Adds `value` and, if it is an object literal, its members.
    fn add(&mut self, path: &[&str], value: Node<'_>) {
        let bindings = value.tree().bindings();
        let origin = bindings.origin(value);
        self.exports.push((owned(path), Import::of(&origin)));
        let Root::Expression(object) = origin.root else { return };
        let is_literal = object.kind() == Kind::Object && origin.path.is_empty();
        for member in object.children().filter(|_| is_literal) {
            let Some(value) = member.children().last() else { continue };
            if member.kind() == Kind::Spread || member.key().is_some() {
                let path = [path, member.key().as_slice()].concat();
                self.exports.push((owned(&path), Import::of(&bindings.origin(value))));
            }
        }
    }
}

fn owned(path: &[&str]) -> Vec<String> {
    path.iter().map(|&name| name.to_owned()).collect()
}

fn unquoted(name: Node<'_>) -> &str {
    name.text().trim_matches(['"', '\''])
}
