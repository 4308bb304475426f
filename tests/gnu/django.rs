//! Real Django makes the same files with potkit's links first on `PATH` as with GNU.

use std::env;
use std::path::Path;

use potkit_test_support::{Sandbox, program, run};

use crate::harness::installs;

const CATALOG: &str = "locale/pl/LC_MESSAGES/djangojs.po";
const COMPILED: &str = "locale/pl/LC_MESSAGES/djangojs.mo";

const FIRST_SOURCE: &str = "// Translators: a verb\ngettext('Open the café');\n\
    interpolate(ngettext('%s file', '%s files', n), [n]);\n\
    pgettext('month', 'May'); gettext_noop('Select all'); gettext('Gone');\n";

/// The catalog after each of two extractions, without its date, and then the MO file.
fn translate(django: &Path, version: &str, gnu: Option<&Path>) -> ([String; 2], Vec<u8>) {
    let project = Sandbox::with(&[("static/app.js", FIRST_SOURCE), ("locale/.keep", "")]);
    project.potkit(&["link", ".bin"]).succeeds();
    let tools = gnu.map_or_else(|| project.path(".bin"), Path::to_owned);
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([tools].into_iter().chain(env::split_paths(&inherited))).unwrap();
    let manage = |line: &str| {
        let mut command = project.command(django);
        command.args(line.split(' ')).env("PATH", &path).env("POTKIT_GNU_VERSION", version);
        run(&mut command, b"").succeeds();
        let text = project.read(CATALOG);
        text.split_inclusive('\n').filter(|line| !line.contains("POT-Creation")).collect::<String>()
    };
    let first = manage("makemessages -d djangojs -l pl");
    let ids = ["Open the café", "Select all", "Gone"];
    let translated = ids.iter().fold(project.read(CATALOG), |text, id| {
        text.replace(&format!("\"{id}\"\nmsgstr \"\""), &format!("\"{id}\"\nmsgstr \"ż {id}\""))
    });
    project.write(CATALOG, translated);
    let changed = FIRST_SOURCE.replace("Select", "Delete").replace("gettext('Gone');", "");
    project.write("static/app.js", format!("\n{changed}"));
    let second = manage("makemessages -d djangojs -l pl --no-obsolete");
    manage("compilemessages");
    ([first, second], project.bytes(COMPILED))
}

#[test]
fn makemessages_and_compilemessages_write_gnus_files() {
    let Some(django) = program("django-admin") else { return };
    for gnu in installs() {
        let ours = translate(&django, gnu.version, None);
        assert!(ours.0[1].contains("#| msgid \"Select all\""), "{}", ours.0[1]);
        assert_eq!(ours, translate(&django, gnu.version, Some(&gnu.folder)), "{}", gnu.version);
    }
}
