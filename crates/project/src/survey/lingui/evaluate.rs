//! Reads a configuration that is a program, without running it. What only running it would tell is null.

use potkit_extractor::syntax::{Kind, Language, Node, Parser, Root, Tree};
use serde_json::{Map, Value, json};

use super::paths::{ROOT_DIR, folder_of, within};
use crate::survey::inventory::Inventory;

/// Bounds the work on constants that refer to each other.
const MAX_STEPS: usize = 20_000;
const MAX_DEPTH: usize = 40;

/// The default export of the file `name`, which may also be JSON.
pub fn default_export(inventory: &Inventory<'_>, name: &str) -> Value {
    Evaluator { inventory, steps: 0, depth: 0 }.export(name, "default")
}

struct Evaluator<'e> {
    inventory: &'e Inventory<'e>,
    steps: usize,
    depth: usize,
}

impl<'e> Evaluator<'e> {
    fn export(&mut self, file: &str, name: &str) -> Value {
        let text = self.inventory.root.text(file);
        let is_json = text.trim_start().starts_with('{');
        let source = if is_json { format!("export default {text}") } else { text };
        let tree =
            Tree::parse(&source, Language::from_path(file).unwrap_or_default(), Parser::Auto);
        let assigned = || {
            let mut assignments = tree.nodes_of(Kind::Assignment);
            assignments
                .find(|it| it.first_child().is_some_and(|it| it.text() == "module.exports"))?
                .child(1)
        };
        let default =
            tree.nodes_of(Kind::ExportDefault).find_map(Node::first_child).or_else(assigned);
        let mut bindings = tree.nodes_of(Kind::Binding);
        let named = bindings.find(|it| it.text() == name && tree.bindings().is_top_level(*it));
        match (named, default) {
            (Some(binding), _) => self.value(file, binding),
            (None, Some(whole)) if name == "default" => self.value(file, whole),
            (None, Some(whole)) => self.value(file, whole).get(name).cloned().unwrap_or_default(),
            (None, None) => Value::Null,
        }
    }

    fn value(&mut self, file: &str, node: Node<'_>) -> Value {
        if self.steps == MAX_STEPS || self.depth == MAX_DEPTH {
            return Value::Null;
        }
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        let value = self.known_value(file, node.unwrapped());
        self.depth -= 1;
        value.unwrap_or_default()
    }

    fn known_value(&mut self, file: &str, node: Node<'_>) -> Option<Value> {
        Some(match node.kind() {
            Kind::String | Kind::TemplateText => node.cooked()?.into(),
            Kind::Number => (node.number()? as u64).into(),
            Kind::Boolean => (node.text() == "true").into(),
            Kind::Template | Kind::Add => self.texts(file, node.children())?.concat().into(),
            Kind::Array => node.children().flat_map(|item| self.items(file, item)).collect(),
            Kind::Object => self.object(file, node).into(),
            Kind::Call => self.call(file, node)?,
            _ if matches!(node.text(), "__dirname" | "import.meta.dirname") => ROOT_DIR.into(),
            Kind::Identifier | Kind::Binding | Kind::Member | Kind::Index => {
                self.named(file, node)?
            }
            _ => return None,
        })
    }

    fn texts<'t>(
        &mut self,
        file: &str,
        nodes: impl Iterator<Item = Node<'t>>,
    ) -> Option<Vec<String>> {
        nodes.map(|node| self.value(file, node).as_str().map(str::to_owned)).collect()
    }

    fn items(&mut self, file: &str, item: Node<'_>) -> Vec<Value> {
        let spread = item.of_kind(Kind::Spread).and_then(Node::first_child);
        match self.value(file, spread.unwrap_or(item)) {
            Value::Array(items) if spread.is_some() => items,
            value => vec![value],
        }
    }

    fn object(&mut self, file: &str, object: Node<'_>) -> Map<String, Value> {
        let mut members = Map::new();
        for member in object.children() {
            let value = member.children().last().map(|value| self.value(file, value));
            match (member.key(), value.unwrap_or_default()) {
                (Some(key), value) => drop(members.insert(key.to_owned(), value)),
                (None, Value::Object(more)) if member.kind() == Kind::Spread => {
                    members.extend(more)
                }
                (None, _) => {}
            }
        }
        members
    }

    fn named(&mut self, file: &str, node: Node<'_>) -> Option<Value> {
        let origin = node.tree().bindings().origin(node);
        let (whole, path) = match origin.root {
            Root::Expression(root) if root != node => (self.value(file, root), &origin.path[..]),
            Root::Module(module) => {
                let (name, path) = origin.path.split_first().unwrap_or((&"default", &[]));
                (self.export(self.resolve(file, module)?, name), path)
            }
            _ => return None,
        };
        path.iter().try_fold(&whole, |value, key| value.get(key)).cloned()
    }

    fn call(&mut self, file: &str, call: Node<'_>) -> Option<Value> {
        let bindings = call.tree().bindings();
        if call.module_name().is_some() {
            return Some(self.export(self.resolve(file, call.module_name()?)?, "default"));
        }
        let callee = bindings.origin(call.first_child()?);
        let argument = call.child(1).map(|argument| self.value(file, argument)).unwrap_or_default();
        Some(match callee.name()? {
            "defineConfig" | "freeze" => argument,
            "keys" => argument.as_object()?.keys().cloned().collect(),
            "values" => argument.as_object()?.values().cloned().collect(),
            "join" | "resolve" => self.texts(file, call.arguments())?.join("/").into(),
            "formatter" => json!({ "package": callee.module(), "options": argument }),
            _ => return None,
        })
    }

    /// The file for an import. An alias or a package of the workspace is found by how its path ends.
    fn resolve(&self, from: &str, module: &str) -> Option<&'e str> {
        let is_relative = module.starts_with('.');
        let path = match is_relative {
            true => within(folder_of(from), module),
            false => module.split_once('/')?.1.to_owned(),
        };
        let stem = path.strip_suffix(".js").unwrap_or(&path);
        let fits = |name: &&String| {
            let bare = name.rsplit_once('.').map_or(name.as_str(), |(bare, _)| bare);
            let bares = [Some(name.as_str()), Some(bare), bare.strip_suffix("/index")];
            let mut before = bares.into_iter().filter_map(|bare| bare?.strip_suffix(stem));
            (Language::from_path(name).is_some() || name.ends_with(".json"))
                && before.any(|it| it.is_empty() || !is_relative && it.ends_with('/'))
        };
        let mut fitting = self.inventory.names.iter().filter(fits);
        fitting.next().filter(|_| fitting.next().is_none()).map(String::as_str)
    }
}
