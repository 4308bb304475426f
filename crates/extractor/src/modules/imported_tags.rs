//! Tells from the bytes of a file that it may use a template tag of the project's, by any name.

use memchr::memmem;

use super::Modules;

/// How many names before a backtick are looked up in one file.
const MAX_NAMES: usize = 32;

/// How far the specifier is looked for after a name, which bounds the list of an import.
const MAX_IMPORT_BYTES: usize = 2048;

/// Whether `source` seems to import a name from a module of the project, and to use it as a tag.
pub(crate) fn has_tag_from_project(modules: &dyn Modules, path: &str, source: &str) -> bool {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    let names = memchr::memchr_iter(b'`', source.as_bytes()).filter_map(|backtick| {
        let before = &source[..backtick];
        let start = before.trim_end_matches(is_in_name).len();
        // Plain words up to an earlier backtick are the end of a template, or of `code` in a comment.
        let is_word = |c: char| is_in_name(c) || " ./-".contains(c);
        let ends_text = || before.trim_end_matches(is_word).ends_with('`');
        (start < backtick && !ends_text()).then(|| (&before[start..], &before[..start]))
    });
    let mut tried = smallvec::SmallVec::<[&str; MAX_NAMES]>::new();
    for (name, above) in names {
        if tried.contains(&name) {
            continue;
        } else if tried.len() == MAX_NAMES {
            break;
        }
        tried.push(name);
        let is_whole = |&at: &usize| {
            !above[..at].ends_with(is_in_name) && !above[at + name.len()..].starts_with(is_in_name)
        };
        let first_use = memmem::find_iter(above.as_bytes(), name).find(is_whole);
        let specifier = first_use.and_then(|at| specifier_after(&above[at..]));
        if specifier.is_some_and(|specifier| modules.load(path, specifier).is_some()) {
            return true;
        }
    }
    false
}

/// The specifier, if `text` is the rest of an import or a `require`.
fn specifier_after(text: &str) -> Option<&str> {
    let quote = text.bytes().take(MAX_IMPORT_BYTES).position(|byte| b"\"';".contains(&byte))?;
    let (before, rest) = (text[..quote].trim_end(), &text[quote + 1..]);
    let is_import = before.ends_with("from") || before.ends_with("require(");
    rest.split(['"', '\'']).next().filter(|_| is_import)
}
