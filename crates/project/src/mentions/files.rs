//! Searches the files of a project that are in other languages than those that potkit reads.

use std::path::Path;

use potkit_po_model::encoding::decode_text;
use rayon::prelude::*;

use super::texts::Texts;
use crate::config::extract::ExtractConfig;
use crate::sources::{Source, SourceSet};
use crate::{files, locales};

/// Nobody writes a larger file by hand.
const MAX_BYTES: u64 = 2 << 20;

/// Catalogs, prose, styles, media and records of tools.
const OTHER_EXTENSIONS: &[&str] = &[
    "adoc", "arb", "css", "csv", "diff", "eot", "gif", "gmo", "gz", "ico", "jar", "jpeg", "jpg",
    "less", "lock", "log", "map", "markdown", "md", "mo", "mp3", "mp4", "orig", "otf", "patch",
    "pdf", "png", "po", "pot", "pyc", "rst", "sass", "scss", "snap", "strings", "svg", "ttf",
    "txt", "wasm", "webp", "woff", "woff2", "xlf", "xliff", "zip",
];
/// Formats in which translations are stored too.
const DATA_EXTENSIONS: &[&str] = &["json", "json5", "properties", "toml", "xml", "yaml", "yml"];
/// What is built, borrowed, or not shown by the app.
const OTHER_FOLDERS: &[&str] = &[
    "__tests__",
    "bower_components",
    "build",
    "coverage",
    "cypress",
    "dist",
    "doc",
    "docs",
    "e2e",
    "fixtures",
    "spec",
    "test",
    "tests",
    "vendor",
];
const TRANSLATION_FOLDERS: &[&str] =
    &["i18n", "l10n", "lang", "langs", "languages", "locale", "locales", "po", "translations"];

/// For each of `texts`, the first file under `root` in which it is a string or the text of an
/// element. `is_read` says from a file's name whether potkit extracts from such files.
pub fn in_unread_files(
    root: &Path,
    texts: &[&str],
    is_read: &(dyn Fn(&str) -> bool + Sync),
) -> Vec<Option<String>> {
    let mut first = vec![None; texts.len()];
    if texts.is_empty() {
        return first;
    }
    let Ok(everything) = SourceSet::new(root, &ExtractConfig::default()) else { return first };
    let wanted = Texts::new(texts.iter().copied());
    let mut candidates = everything.find(&|name| !is_read(name)).sources;
    candidates.retain(|file| can_use_messages(&file.name));
    let found: Vec<_> = candidates.par_iter().map(|file| search(file, &wanted)).collect();
    for (file, texts) in candidates.iter().zip(found) {
        for text in texts.into_iter().flatten() {
            first[text].get_or_insert_with(|| file.name.clone());
        }
    }
    first
}

/// Whether the file called `name` is HTML.
pub fn is_page(name: &str) -> bool {
    name.ends_with(".html") || name.ends_with(".htm")
}

/// Whether a text in the file called `name` may be one that the app shows. That is not so in
/// catalogs, compiled translations, build output, tests and documentation.
pub fn can_use_messages(name: &str) -> bool {
    let (folders, file) = name.rsplit_once('/').unwrap_or(("", name));
    let is_in = |list: &[&str]| folders.split('/').any(|folder| list.contains(&folder));
    let extension = file.rsplit_once('.').map_or("", |(_, end)| end).to_ascii_lowercase();
    let is_translation = || {
        DATA_EXTENSIONS.contains(&extension.as_str())
            && locales::of_file(name.as_ref(), None).is_some()
            || extension == "json" && is_in(TRANSLATION_FOLDERS)
            || file.ends_with(".l10n.php")
    };
    // Files such as `README` and `ChangeLog`.
    let is_prose = extension.is_empty() && file.starts_with(char::is_uppercase);
    !(OTHER_EXTENSIONS.contains(&extension.as_str())
        || extension.ends_with('~')
        || file.ends_with("-lock.json")
        || is_prose
        || is_in(OTHER_FOLDERS)
        || is_translation())
}

/// The indices of the texts in `file`, or nothing if it is no text that a person wrote.
fn search(file: &Source, wanted: &Texts) -> Option<Vec<usize>> {
    file.path.metadata().ok().filter(|found| found.len() <= MAX_BYTES)?;
    let content = read_lossy(&file.path)?;
    let is_json = file.name.ends_with(".json");
    let is_compiled =
        || ["\"msgstr\"", "nplurals=", "\"locale_data\""].iter().any(|mark| content.contains(mark));
    if content.contains('\0') || is_json && is_compiled() {
        return None;
    }
    let mut mentions = wanted.find(&file.name, &content);
    // A text that is a key in JSON is looked up there, not shown.
    mentions.retain(|it| !(is_json && it.is_key_in(&content)));
    Some(mentions.into_iter().map(|mention| mention.text).collect())
}

/// The text of a file, with a replacement character for each byte that is not text.
pub(crate) fn read_lossy(path: &Path) -> Option<String> {
    Some(match decode_text(&files::read_limited(path).ok()?) {
        Ok(decoded) => decoded.text.into_owned(),
        Err(error) => error.lossy_text,
    })
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn only_files_that_the_app_shows_text_from_count() {
        let folder = tempfile::tempdir().unwrap();
        for (name, content) in [
            ("app/server.py", "_('Invoice')"),
            ("manifest.json", r#"{"label": "Menu", "Gone": 1}"#),
            ("app/main.js", "_('Gone')"),
            ("po/de.po", "msgid \"Gone\""),
            ("public/de.json", r#"{"a": "Gone"}"#),
            ("public/all.json", r#"{"msgid": "Gone", "msgstr": ["Weg"]}"#),
            ("README.md", "Press \"Gone\"."),
            ("dist/index.html", "<b>Gone</b>"),
            ("tests/test_server.py", "'Gone'"),
        ] {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        let found = in_unread_files(folder.path(), &["Invoice", "Gone", "Menu"], &|name| {
            name.ends_with(".js")
        });
        assert_eq!(found, [Some("app/server.py".into()), None, Some("manifest.json".into())]);
    }
}
