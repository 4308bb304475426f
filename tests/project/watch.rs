use std::fs;
use std::io::Write;
use std::process::Child;
use std::time::{Duration, Instant};

use potkit_test_support::{Sandbox, potkit_path};

use crate::{CONFIG, SOURCE, project};

struct Watched {
    project: Sandbox,
    process: Child,
}

impl Watched {
    fn start() -> Self {
        let project = project();
        let log = fs::File::create(project.path("watch.log")).unwrap();
        let process =
            project.command(potkit_path()).args(["sync", "--watch"]).stderr(log).spawn().unwrap();
        let watched = Self { project, process };
        watched.expect("watch.log", "Watching for changes");
        watched
    }

    /// Waits until the file holds `text`. The deadline only ends a test that would hang.
    #[track_caller]
    fn expect(&self, name: &str, text: &str) {
        let deadline = Instant::now() + Duration::from_secs(60);
        while !fs::read_to_string(self.project.path(name)).is_ok_and(|found| found.contains(text)) {
            assert!(
                Instant::now() < deadline,
                "no {text:?} in {name}:\n{}",
                self.project.read("watch.log")
            );
            std::thread::sleep(Duration::from_millis(10));
        }
    }

    fn rename(&self, from: &str, to: &str) {
        fs::rename(self.project.path(from), self.project.path(to)).unwrap();
    }

    /// Saves as most editors do: to a new file, which then takes the name.
    fn save(&self, name: &str, text: &str) {
        self.project.write("saving.tmp", text);
        self.rename("saving.tmp", name);
    }
}

impl Drop for Watched {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn every_way_to_save_is_seen() {
    let watched = Watched::start();
    watched.project.write("src/a.js", format!("{SOURCE}t`In place`"));
    watched.expect("locales/de.po", "In place");
    watched.save("src/a.js", &format!("{SOURCE}t`By renaming`"));
    watched.expect("locales/de.po", "By renaming");
    watched.rename("src/a.js", "src/a.js~");
    watched.project.write("src/a.js", format!("{SOURCE}t`After a backup`"));
    watched.expect("locales/de.po", "After a backup");
    watched.expect("out/de.json", "Tür");
}

#[test]
fn files_and_folders_come_and_go() {
    let watched = Watched::start();
    watched.project.write("src/new/deep/b.js", "_('Cellar')");
    watched.expect("locales/de.po", "src/new/deep/b.js:1");
    watched.rename("src/new", "src/moved");
    watched.expect("locales/de.po", "src/moved/deep/b.js:1");
    watched.project.write("src/moved/deep/c.js", "_('Attic')");
    watched.expect("locales/de.po", "Attic");
    fs::remove_file(watched.project.path("src/a.js")).unwrap();
    watched.expect("locales/de.po", "#~ msgid \"Door\"");
}

#[test]
fn the_output_follows_messages_that_change() {
    let watched = Watched::start();
    watched.save("src/a.js", &SOURCE.replace("Door", "Doors"));
    watched.expect("locales/de.po", "#| msgid \"Door\"");
    watched.expect("out/de.json", "{}");
    watched.save("locales/de.po", &watched.project.read("locales/de.po").replace("#, fuzzy\n", ""));
    watched.expect("out/de.json", "Doors");
    watched.save("src/a.js", &SOURCE.replace("Door", "Roof"));
    watched.expect("out/de.json", "{}");
    watched.project.potkit(&["sync", "--check"]).succeeds();
}

#[test]
fn a_translators_edit_is_compiled() {
    let watched = Watched::start();
    watched.save("locales/de.po", &watched.project.read("locales/de.po").replace("Tür", "Pforte"));
    watched.expect("out/de.json", "Pforte");
}

#[test]
fn broken_files_are_reported_and_survived() {
    let watched = Watched::start();
    watched.save("src/a.js", "import { t } from 'ttag';\nt`Do");
    watched.expect("watch.log", "src/a.js:2");
    assert!(watched.project.read("out/de.json").contains("Tür"));

    let catalog = watched.project.read("locales/de.po");
    watched.save("locales/de.po", &catalog.replace("Tür\"", "Tor"));
    watched.expect("watch.log", "no closing quote");
    watched.save("src/a.js", &format!("{SOURCE}t`Roof`"));
    watched.expect("locales/messages.pot", "Roof");
    watched.save("locales/de.po", &catalog.replace("Tür", "Tor"));
    watched.expect("out/de.json", "Tor");
    watched.expect("locales/de.po", "Roof");
}

#[test]
fn a_catalog_that_arrives_slowly_is_waited_for() {
    let watched = Watched::start();
    let returned = watched.project.read("locales/de.po").replace("Tür", "Pforte");
    let (start, rest) = returned.split_at(returned.find("#: src").unwrap());
    let mut file = fs::File::create(watched.project.path("locales/de.po")).unwrap();
    watched.expect("watch.log", "catalog-not-ready");
    file.write_all(start.as_bytes()).unwrap();
    watched.save("src/a.js", &format!("{SOURCE}t`Roof`"));
    watched.expect("locales/messages.pot", "Roof");
    assert!(watched.project.read("out/de.json").contains("Tür"));
    file.write_all(rest.as_bytes()).unwrap();
    drop(file);
    watched.expect("out/de.json", "Pforte");
    watched.expect("locales/de.po", "Roof");
    assert!(watched.project.read("locales/de.po").contains("Pforte"));
}

#[test]
fn a_catalog_that_ends_early_is_not_taken_for_the_truth() {
    let watched = Watched::start();
    let whole = watched.project.read("locales/de.po");
    let start = &whole[..whole.find("#: src").unwrap()];
    watched.save("locales/de.po", start);
    watched.expect("watch.log", "entries early");
    watched.save("src/a.js", &format!("{SOURCE}t`Roof`"));
    watched.expect("locales/messages.pot", "Roof");
    assert_eq!(watched.project.read("locales/de.po"), start);
    assert!(watched.project.read("out/de.json").contains("Tür"));
}

#[test]
fn nothing_is_purged_while_watching() {
    let watched = Watched::start();
    watched.save(
        "potkit.toml",
        &format!("merge.purge-obsolete = true\n{}", CONFIG.replace("out/", "new/")),
    );
    watched.expect("new/de.json", "Tür");
    watched.save("src/a.js", &SOURCE.replace("Door", ""));
    watched.expect("locales/de.po", "#~ msgstr \"Tür\"");
    watched.save("src/a.js", SOURCE);
    watched.expect("locales/de.po", "\nmsgstr \"Tür\"");
}

#[test]
fn a_new_context_does_not_show_its_twins_translation() {
    let watched = Watched::start();
    watched.save(
        "potkit.toml",
        &format!("merge.fuzzy-matching = false\n{}", CONFIG.replace("flat", "ttag")),
    );
    watched.expect("out/de.json", "plural-forms");
    watched.save("src/a.js", &(SOURCE.replace("{ t }", "{ c, t }") + "c('verb').t`Door`"));
    watched.expect("out/de.json", "\"verb\":{}");
}

#[test]
fn the_configuration_is_read_again() {
    let watched = Watched::start();
    watched.save("potkit.toml", "locales = [");
    watched.expect("watch.log", "Waiting for potkit.toml");
    watched.save("potkit.toml", &CONFIG.replace("\"de\"", "\"de\", \"uk\""));
    watched.expect("locales/uk.po", "Door");
}

#[test]
fn an_output_that_was_deleted_comes_back() {
    let watched = Watched::start();
    fs::remove_dir_all(watched.project.path("out")).unwrap();
    watched.save("src/a.js", &format!("{SOURCE}t`Roof`"));
    watched.expect("out/de.json", "Tür");
}
