//! The merge driver, under real git.

use potkit_test_support::{Run, Sandbox, potkit_path, program, run};

use crate::entry;

struct Repository(Sandbox);

impl Repository {
    /// A repository with the driver installed from a subfolder, unless git is missing.
    fn new() -> Option<Self> {
        program("git")?;
        let repository = Self(Sandbox::with(&[(".gitattributes", "*.png binary"), ("po/x", "")]));
        repository.git("init -q -b main").succeeds();
        repository.0.potkit(&["-C", "po", "merge-driver", "--install"]).succeeds();
        Some(repository)
    }

    fn git(&self, line: &str) -> Run {
        let mut git = self.0.command("git");
        git.env("GIT_CONFIG_GLOBAL", self.0.path("none")).env("GIT_CONFIG_NOSYSTEM", "1");
        git.args(["-c", "user.name=Test", "-c", "user.email=test@example.org"]);
        run(git.args(line.split(' ')), b"")
    }

    fn commit(&self, name: &str, content: &[u8]) {
        self.0.write(name, content);
        self.git("add -A").succeeds();
        self.git("commit -q --allow-empty -m change").succeeds();
    }

    /// Commits three versions of a file, and merges the two branches.
    fn merge<T: AsRef<[u8]>>(&self, name: &str, [base, ours, theirs]: [T; 3]) -> Run {
        self.commit(name, base.as_ref());
        self.git("switch -q -c other").succeeds();
        self.commit(name, theirs.as_ref());
        self.git("switch -q main").succeeds();
        self.commit(name, ours.as_ref());
        self.git("merge -m merge other")
    }
}

fn catalog(year: u32, line: u32, [yes, no]: [&str; 2]) -> String {
    format!(
        "msgid \"\"\nmsgstr \"PO-Revision-Date: {year}-01-01 00:00+0000\\n\"\n\n#: a.js:{line}\n{}\n{}",
        entry("Yes", yes),
        entry("No", no)
    )
}

#[test]
fn different_entries_references_and_dates_do_not_conflict() {
    let Some(repository) = Repository::new() else { return };
    let versions =
        [catalog(2020, 1, ["", ""]), catalog(2021, 2, ["Ja", ""]), catalog(2022, 3, ["", "Nein"])];
    repository.merge("po/é x.po", versions).succeeds();
    assert_eq!(repository.0.read("po/é x.po"), catalog(2022, 2, ["Ja", "Nein"]));
}

#[test]
fn two_translations_of_one_entry_conflict_with_both_kept() {
    let Some(repository) = Repository::new() else { return };
    repository.0.write("po/.gitattributes", "*.po conflict-marker-size=9\n");
    let versions = [["", ""], ["Ja", ""], ["Jawohl", "Nein"]].map(|texts| catalog(2020, 1, texts));
    repository.merge("po/de.po", versions).exits(1).says("po/de.po:4").says("\"Yes\"");
    let side = |text| format!("#: a.js:1\n{}", entry("Yes", text));
    let conflict =
        format!("<<<<<<<<< ours\n{}=========\n{}>>>>>>>>> theirs\n", side("Ja"), side("Jawohl"));
    let expected = catalog(2020, 1, ["Ja", "Nein"]).replace(&side("Ja"), &conflict);
    assert_eq!(repository.0.read("po/de.po"), expected);
    assert_eq!(repository.git("status --porcelain").stdout, "UU po/de.po\n");
}

#[test]
fn a_translation_of_a_message_that_became_obsolete_is_kept() {
    let Some(repository) = Repository::new() else { return };
    let retired = |text: &str| format!("#~ msgid \"Yes\"\n#~ msgstr \"{text}\"\n");
    repository.merge("de.po", [entry("Yes", "Ya"), retired("Ya"), entry("Yes", "Ja")]).succeeds();
    assert_eq!(repository.0.read("de.po"), retired("Ja"));
}

#[test]
fn templates_get_the_messages_of_both_branches() {
    let Some(repository) = Repository::new() else { return };
    let template = |ids: &[&str]| ids.iter().map(|id| entry(id, "")).collect::<Vec<_>>().join("\n");
    repository
        .merge("messages.pot", [&["a", "b"][..], &["a", "c"], &["a", "b", "d"]].map(template))
        .succeeds();
    assert_eq!(repository.0.read("messages.pot"), template(&["a", "d", "c"]));
}

#[test]
fn a_branch_that_changed_the_charset_and_line_ends_has_its_way() {
    let Some(repository) = Repository::new() else { return };
    let text = |charset: &str, yes: &str, no: &str| {
        let header = entry("", &format!("Content-Type: text/plain; charset={charset}\\n"));
        [header, entry("Yes", yes), entry("No", no)].join("\n")
    };
    let latin1 = |yes| text("ISO-8859-1", yes, "").chars().map(|c| c as u8).collect::<Vec<_>>();
    let utf8 = |yes| text("UTF-8", yes, "Nö").replace('\n', "\r\n").into_bytes();
    repository.merge("de.po", [latin1(""), latin1("Sí"), utf8("")]).succeeds();
    assert_eq!(repository.0.bytes("de.po"), utf8("Sí"));
}

#[test]
fn a_broken_catalog_is_merged_by_line() {
    let Some(repository) = Repository::new() else { return };
    let broken = |texts| catalog(2020, 1, texts) + "\nmsgid \"open\n";
    let run = repository.merge("de.po", [["", ""], ["Ja", ""], ["Jawohl", "Nein"]].map(broken));
    run.exits(1).says("merged-by-line").says("line 11");
    let text = repository.0.read("de.po");
    for kept in ["<<<<<<< ours", "\"Ja\"", "\"Jawohl\"", "\"Nein\"", "msgid \"open\n"] {
        assert!(text.contains(kept), "{kept} is not in:\n{text}");
    }
}

#[test]
fn without_git_a_broken_catalog_is_one_conflict() {
    let sandbox = Sandbox::with(&[("base", ""), ("ours", "msgid"), ("theirs", "# b\n")]);
    let mut command = sandbox.command(potkit_path());
    run(command.env("PATH", "").args(["merge-driver", "base", "ours", "theirs"]), b"").exits(1);
    assert_eq!(sandbox.read("ours"), "<<<<<<< ours\nmsgid\n=======\n# b\n>>>>>>> theirs\n");
}

#[test]
fn installing_twice_adds_the_attributes_once() {
    let Some(repository) = Repository::new() else { return };
    repository.0.potkit(&["merge-driver", "--install"]).succeeds();
    let expected = "*.png binary\n*.po merge=potkit\n*.pot merge=potkit\n";
    assert_eq!(repository.0.read(".gitattributes"), expected);
}

#[test]
fn git_merges_by_line_once_the_program_has_moved() {
    let Some(repository) = Repository::new() else { return };
    let config = repository.0.read(".git/config");
    repository.0.write(".git/config", config.replace("test -x '", "test -x '/moved"));
    let versions = [["", ""], ["Ja", ""], ["Jawohl", ""]].map(|texts| catalog(2020, 1, texts));
    repository.merge("de.po", versions).exits(1).says("potkit has moved");
    let conflict = "<<<<<<< ours\nmsgstr \"Ja\"\n=======\nmsgstr \"Jawohl\"\n>>>>>>> theirs\n";
    assert!(repository.0.read("de.po").contains(conflict));
}

#[test]
fn two_resolutions_of_one_conflict_conflict_again() {
    let Some(repository) = Repository::new() else { return };
    let yes = |text| catalog(2020, 1, [text, ""]);
    repository.merge("de.po", ["", "Ja", "Jawohl"].map(yes)).exits(1);
    repository.commit("de.po", yes("Ja").as_bytes());
    repository.git("switch -q other").succeeds();
    repository.git("merge main~").exits(1);
    repository.commit("de.po", yes("Jawohl").as_bytes());
    repository.git("merge -m merge main").exits(1);
    let text = repository.0.read("de.po");
    assert!(text.contains("\"Ja\"") && text.contains("\"Jawohl\""), "{text}");
}
