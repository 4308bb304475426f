//! Whole projects: `init`, `sync` and `sync --watch`, and what they do to users' files.

mod domains;
#[cfg(unix)]
mod errors;
mod generated;
mod help;
mod init;
mod init_outputs;
mod init_sets;
mod links;
mod saved_forms;
#[cfg(target_os = "linux")]
mod serve;
mod sync;
mod watch;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use potkit_po_model::Catalog;
use potkit_test_support::Sandbox;

const CONFIG: &str = "\
locales = [\"de\"]

[extract]
include = [\"src\"]

[[compile]]
format = \"flat\"
output = \"out/{locale}.json\"
";

const SOURCE: &str = "import { t } from 'ttag';\nt`Door`;\nt`Größe`;\n";

const GERMAN: &str = r#"msgid ""
msgstr ""
"Language: de\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

msgid "Door"
msgstr "Tür"
"#;

/// A project with one source and a German catalog, not yet synced.
fn project() -> Sandbox {
    Sandbox::with(&[("potkit.toml", CONFIG), ("src/a.js", SOURCE), ("locales/de.po", GERMAN)])
}

fn synced_project() -> Sandbox {
    let project = project();
    project.potkit(&["sync"]).succeeds();
    project
}

#[track_caller]
fn catalog(project: &Sandbox, name: &str) -> Catalog {
    let (catalog, errors) = Catalog::from_bytes(&project.bytes(name));
    assert_eq!(errors, []);
    catalog
}

#[track_caller]
fn json(project: &Sandbox, name: &str) -> serde_json::Value {
    serde_json::from_str(&project.read(name)).unwrap()
}

/// The content and the modification time of every file below `folder`.
fn snapshot(folder: &Path) -> BTreeMap<PathBuf, (Vec<u8>, SystemTime)> {
    let mut files = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(snapshot(&path));
        } else {
            let state =
                (std::fs::read(&path).unwrap(), path.metadata().unwrap().modified().unwrap());
            files.insert(path, state);
        }
    }
    files
}
