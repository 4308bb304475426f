//! Removes the imports that nothing needs once the messages are inlined.

use potkit_extractor::dialects::ttag::{Function, Options, Ttag};
use potkit_extractor::syntax::{Kind, Language, Node, NodeId, Tree};
use potkit_po_model::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::file::File;
use crate::edits::Edits;
use crate::placement::{CONTINUATIONS, is_in_list};

/// ttag's functions that only set up what its other functions look up.
const SET_UP: [&str; 5] = ["addLocale", "useLocale", "useLocales", "setDefaultLang", "setDedent"];

/// A name that an `import` or a `require` declares.
struct Name<'t> {
    /// The specifier, the property of the pattern, or the binding itself.
    item: Node<'t>,
    binding: Node<'t>,
    is_ttag: bool,
    /// Whether a use of it went away with a message.
    was_inlined: bool,
    /// The uses that are still there.
    uses: Vec<Node<'t>>,
    /// Whether a component uses it in a way that JavaScript does not have, as in `use:t` or `$t`.
    is_in_markup: bool,
}

impl Name<'_> {
    fn is_unused(&self) -> bool {
        (self.is_ttag || self.was_inlined)
            && self.uses.is_empty()
            && !self.is_in_markup
            && !self.is_a_type()
    }

    fn is_a_type(&self) -> bool {
        self.binding.tree().bindings().is_used_in_types(self.binding)
    }

    fn sets_up(&self) -> bool {
        self.is_ttag && self.item.key().is_some_and(|name| SET_UP.contains(&name))
    }
}

pub(super) fn clean(tree: &Tree<'_>, language: Language, file: &mut File<'_>) {
    let mut names = imported_names(tree);
    if names.is_empty() || file.edits.is_empty() && !names.iter().any(|name| name.is_ttag) {
        return;
    }
    find_uses(tree, &mut names, &mut file.edits);
    if let Some(component) = file.component {
        let stores = tree.nodes_of(Kind::Identifier).filter_map(|it| it.text().strip_prefix('$'));
        let stores: FxHashSet<_> = stores.collect();
        for name in names.iter_mut().filter(|name| name.is_unused()) {
            let spelling = name.binding.text();
            name.is_in_markup = stores.contains(spelling) || component.mentions(spelling);
        }
    }
    report_loose_uses(&names, file);
    let needs_runtime = file.inliner.options.keep_runtime
        || names.iter().any(|name| name.is_ttag && !name.sets_up() && !name.uses.is_empty());

    let mut emptied = FxHashSet::default();
    let mut stubs = FxHashMap::<NodeId, String>::default();
    let mut statements = Vec::new();
    for names in names.chunk_by(|a, b| holder(a.item) == holder(b.item)) {
        let holder = holder(names[0].item);
        let statement = if holder.kind() == Kind::Import { Some(holder) } else { holder.parent() };
        let Some(statement) = statement.filter(|&statement| is_in_list(statement)) else {
            continue;
        };
        let mut gone = FxHashSet::default();
        for name in names {
            if name.is_unused() {
                gone.insert(name.item.id());
            } else if name.sets_up() && !needs_runtime {
                gone.insert(name.item.id());
                let at = statement.span().start;
                let language = file.component.map_or(language, |it| it.language_at(at));
                file.counts.stubs += 1;
                stubs.entry(statement.id()).or_default().push_str(&stub(name, language));
            }
        }
        if gone.is_empty() {
            continue;
        }
        if remove_names(holder, &gone, names[0].is_ttag, &mut file.edits) {
            emptied.insert(holder.id());
        }
        statements.push(statement);
    }
    statements.sort_by_key(|statement| statement.id());
    statements.dedup();
    for statement in statements {
        let stubs = stubs.remove(&statement.id()).unwrap_or_default();
        let parts: Vec<_> = statement.children().collect();
        if emptied.contains(&statement.id()) || parts.iter().all(|p| emptied.contains(&p.id())) {
            remove_statement(statement, stubs.trim_end(), &mut file.edits);
        } else {
            file.edits.insert(statement.span().start, &*stubs);
            remove_from_list(&parts, &emptied, &mut file.edits);
        }
    }
}

/// The import or the declarator that holds `item`.
fn holder(item: Node<'_>) -> Node<'_> {
    let is_holder = |node: &Node<'_>| matches!(node.kind(), Kind::Import | Kind::Declarator);
    item.ancestors().find(is_holder).unwrap_or(item)
}

/// The specifiers of an import, or the properties or the binding of a declarator.
fn items(holder: Node<'_>) -> Vec<Node<'_>> {
    match holder.first_child().filter(|_| holder.kind() == Kind::Declarator) {
        Some(pattern) if pattern.kind() == Kind::ObjectPattern => pattern.children().collect(),
        Some(binding) => vec![binding],
        None => holder.children().filter(|child| child.kind() != Kind::String).collect(),
    }
}

/// The names of every import, and of each `require` of ttag.
fn imported_names<'t>(tree: &'t Tree<'t>) -> Vec<Name<'t>> {
    let ttag = Ttag::new(Options::default());
    let mut names = Vec::new();
    for holder in tree.nodes() {
        let module = match holder.kind() {
            Kind::Import => holder.module_name(),
            Kind::Declarator => holder.child(1).and_then(|value| {
                let value = value.unwrapped();
                let loaded = match value.kind() {
                    Kind::Await => value.first_child()?.of_kind(Kind::ImportCall)?,
                    _ => value.of_kind(Kind::Call)?,
                };
                loaded.module_name().filter(|module| ttag.is_module(module))
            }),
            _ => None,
        };
        let Some(module) = module else { continue };
        let (items, is_ttag) = (items(holder), ttag.is_module(module));
        // TypeScript's `import a = require('m')` has no form without its name.
        if !is_ttag && holder.text().trim_end_matches(';').ends_with(')') {
            continue;
        }
        // Removing a property would add it to the rest.
        if items.iter().any(|item| item.kind() == Kind::Spread) {
            continue;
        }
        names.extend(items.into_iter().filter_map(|item| {
            let binding = item.children().last().unwrap_or(item).of_kind(Kind::Binding)?;
            Some(Name {
                item,
                binding,
                is_ttag,
                was_inlined: false,
                uses: Vec::new(),
                is_in_markup: false,
            })
        }));
    }
    names
}

fn find_uses<'t>(tree: &'t Tree<'t>, names: &mut [Name<'t>], edits: &mut Edits) {
    let survivors = edits.survivors(tree.source());
    let mut positions = FxHashMap::<_, Vec<_>>::default();
    for (position, name) in names.iter().enumerate() {
        positions.entry(name.binding.text()).or_default().push(position);
    }
    let bindings = tree.bindings();
    for used in tree.nodes_of(Kind::Identifier) {
        let Some(namesakes) = positions.get(used.text()) else { continue };
        let Some(scope) = bindings.declaration(used).map(|it| bindings.scope(it)) else { continue };
        // Two scripts of one component may import the same name.
        for &position in namesakes {
            let name: &mut Name<'t> = &mut names[position];
            match (bindings.scope(name.binding) == scope, survivors.contains(used)) {
                (true, true) => name.uses.push(used),
                (true, false) => name.was_inlined = true,
                (false, _) => {}
            }
        }
    }
}

/// Reports where one of ttag's functions is passed on, as in `labels.map(gettext)`.
fn report_loose_uses(names: &[Name<'_>], file: &mut File<'_>) {
    file.left_alone.sort_unstable();
    let mut reach = 0;
    let reaches: Vec<_> = file
        .left_alone
        .iter()
        .map(|call| {
            reach = call.end.max(reach);
            reach
        })
        .collect();
    let is_reported = |used: &Node<'_>| {
        let before = file.left_alone.partition_point(|call| call.start <= used.span().start);
        reaches[..before].last().is_some_and(|&reach| used.span().start < reach)
    };
    let translates = |name: &&Name<'_>| name.item.key().and_then(Function::from_name).is_some();
    for name in names.iter().filter(|name| name.is_ttag).filter(translates) {
        let Some(used) = name.uses.iter().find(|used| !is_reported(used)) else { continue };
        let description =
            format!("`{}` is used as a value here, so ttag is still imported", used.text());
        let help =
            "call it directly, or load its catalog; `potkit inline` then needs `--keep-runtime`";
        file.diagnostics.push(
            Diagnostic::warning("runtime-needed", description).at(used.span()).with_help(help),
        );
    }
}

/// A function that does nothing. Like an import, it is there before the first line runs.
fn stub(name: &Name<'_>, language: Language) -> String {
    let parameters = if language == Language::JavaScript { "" } else { "..._: unknown[]" };
    format!("function {}({parameters}) {{}} ", name.binding.text())
}

/// Removes names from an import or a declarator. True if the caller must remove all of it.
fn remove_names(
    holder: Node<'_>,
    gone: &FxHashSet<NodeId>,
    is_ttag: bool,
    edits: &mut Edits,
) -> bool {
    let items = items(holder);
    let kept: Vec<_> = items.iter().filter(|item| !gone.contains(&item.id())).collect();
    if kept.is_empty() && is_ttag {
        return true;
    }
    let is_named = |item: &Node<'_>| item.kind() == Kind::ImportSpecifier;
    let module = holder.of_kind(Kind::Import).and_then(|import| import.children().last());
    let Some(module) = module.filter(|_| kept.is_empty() || !items.iter().all(is_named)) else {
        remove_from_list(&items, gone, edits);
        return false;
    };
    // Another module may have effects, so it is still loaded when no name is left.
    let (named, whole): (Vec<Node<'_>>, Vec<_>) = kept.into_iter().partition(|item| is_named(item));
    let mut clauses: Vec<_> = whole.iter().map(|item| item.text().to_owned()).collect();
    if !named.is_empty() {
        let named: Vec<_> = named.iter().map(|item| item.text()).collect();
        clauses.push(format!("{{ {} }}", named.join(", ")));
    }
    let from = if clauses.is_empty() { "" } else { " from " };
    let head = format!("import {}{from}", clauses.join(", "));
    edits.replace(Span { start: holder.span().start, end: module.span().start }, &*head);
    false
}

/// Removes some, but not all, of the `items` of a list with commas.
fn remove_from_list(items: &[Node<'_>], gone: &FxHashSet<NodeId>, edits: &mut Edits) {
    let Some(last_kept) = items.iter().rposition(|item| !gone.contains(&item.id())) else { return };
    for pair in items[..=last_kept].windows(2).filter(|pair| gone.contains(&pair[0].id())) {
        edits.remove(Span { start: pair[0].span().start, end: pair[1].span().start });
    }
    if let Some(last) = items[last_kept + 1..].last() {
        edits.remove(Span { start: items[last_kept].span().end, end: last.span().end });
    }
}

/// Puts `stubs`, which may be nothing, in the place of `statement`. Its line stays.
fn remove_statement(statement: Node<'_>, stubs: &str, edits: &mut Edits) {
    // What follows must neither continue the statement above nor become a directive.
    let needs_semicolon = statement.next_sibling().is_some_and(|next| {
        next.text().starts_with(CONTINUATIONS) || next.text().starts_with(['\'', '"'])
    });
    edits.replace(statement.span(), if stubs.is_empty() && needs_semicolon { ";" } else { stubs });
}
