//! The aliases that a `tsconfig.json` or `jsconfig.json` gives to modules.

use std::path::{Path, PathBuf};

use potkit_extractor::syntax::{Language, Node, Parser, Tree};

use crate::files::normalize;

pub(super) const FILE_NAMES: [&str; 2] = ["tsconfig.json", "jsconfig.json"];

/// What one file says itself.
#[derive(Debug, Default)]
pub(super) struct Tsconfig {
    folder: PathBuf,
    base_url: Option<PathBuf>,
    paths: Option<Vec<(String, Vec<String>)>>,
    /// The files that fill in what this one leaves out: those it extends, the last first, and then
    /// those it refers to.
    pub others: Vec<PathBuf>,
}

impl Tsconfig {
    pub fn parse(path: &Path, text: &str) -> Self {
        // With its comments and trailing commas, such a file is no JSON, but it is JavaScript.
        let code = format!("({text}\n)");
        let tree = Tree::parse(&code, Language::JavaScript, Parser::Oxc);
        let statement = tree.root().first_child().and_then(Node::first_child);
        let Some(root) = statement.map(Node::unwrapped) else { return Self::default() };
        let folder = path.parent().unwrap_or(path);
        let option = |name| root.property("compilerOptions")?.property(name);
        let alias = |entry: Node<'_>| Some((entry.key()?.to_owned(), strings(entry.child(1))));

        let extended = strings(root.property("extends")).into_iter().rev();
        let references = root.property("references").into_iter().flat_map(Node::children);
        let references = references.flat_map(|reference| strings(reference.property("path")));
        let others = extended.chain(references).flat_map(|name| {
            let path = normalize(&folder.join(&name));
            match name.ends_with(".json") {
                true => vec![path],
                false => vec![normalize(&folder.join(name + ".json")), path.join(FILE_NAMES[0])],
            }
        });
        Self {
            base_url: strings(option("baseUrl")).pop().map(|url| folder.join(url)),
            paths: option("paths").map(|paths| paths.children().filter_map(alias).collect()),
            others: others.collect(),
            folder: folder.to_owned(),
        }
    }
}

/// Where `specifier` may lead by `configs`, of which an earlier one overrides a later.
pub(super) fn targets(configs: &[&Tsconfig], specifier: &str) -> Vec<PathBuf> {
    let base_url = configs.iter().find_map(|config| config.base_url.as_ref());
    let mut targets = Vec::new();
    if let Some((paths, folder)) =
        configs.iter().find_map(|it| Some((it.paths.as_ref()?, &it.folder)))
    {
        let matches =
            paths.iter().filter_map(|(pattern, to)| Some((starred(pattern, specifier)?, to)));
        // The pattern that leaves least to its `*` wins.
        if let Some((star, to)) = matches.min_by_key(|(star, _)| star.len()) {
            targets.extend(
                to.iter().map(|to| base_url.unwrap_or(folder).join(to.replacen('*', star, 1))),
            );
        }
    }
    targets.extend(base_url.map(|base| base.join(specifier)));
    targets
}

/// What the `*` of `pattern` stands for in `specifier`, if they match.
fn starred<'s>(pattern: &str, specifier: &'s str) -> Option<&'s str> {
    match pattern.split_once('*') {
        Some((start, end)) => specifier.strip_prefix(start)?.strip_suffix(end),
        None => (pattern == specifier).then_some(""),
    }
}

/// A string, or the strings of an array.
fn strings(value: Option<Node<'_>>) -> Vec<String> {
    let nodes = value.into_iter().flat_map(|value| std::iter::once(value).chain(value.children()));
    nodes.filter_map(|node| Some(node.constant_string()?.into_owned())).collect()
}
