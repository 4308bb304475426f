//! Whatever happens to a run, each catalog is whole afterwards: the old one or the new one.

use std::fs;
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

use potkit_test_support::{Run, Sandbox, potkit_path, run};

use crate::{GERMAN, project, snapshot, synced_project};

/// Runs potkit after the shell commands in `setup`.
fn limited(project: &Sandbox, setup: &str, arguments: &[&str]) -> Run {
    let mut shell = project.command("sh");
    run(
        shell
            .args(["-c", &format!("{setup}; exec \"$0\" \"$@\"")])
            .arg(potkit_path())
            .args(arguments),
        b"",
    )
}

/// A project whose catalog needs a merge, and is far larger than the file size limits below.
fn large_project() -> (Sandbox, String) {
    let project = project();
    let old = format!("{}{GERMAN}", "# a long history\n".repeat(4000));
    project.write("locales/de.po", &old);
    (project, old)
}

#[test]
fn a_kill_in_the_middle_of_a_write_leaves_the_old_catalog() {
    let (project, old) = large_project();
    // The system kills a process at the moment when it writes past this size.
    let killed = limited(&project, "ulimit -c 0; ulimit -f 16", &["sync"]);
    assert_eq!(killed.code, None);
    assert_eq!(project.read("locales/de.po"), old);
    project.potkit(&["sync"]).succeeds();
    assert!(project.read("locales/de.po").contains("Größe"));
}

#[test]
fn a_failing_write_leaves_the_old_catalog_and_no_litter() {
    let (project, old) = large_project();
    limited(&project, "trap '' XFSZ; ulimit -f 16", &["sync"])
        .exits(2)
        .says("cannot write locales/de.po");
    assert_eq!(project.read("locales/de.po"), old);
    assert_eq!(snapshot(&project.path("locales")).len(), 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_under_standard_output_is_an_error() {
    limited(&project(), "exec >/dev/full", &["extract", "src"]).exits(2).says("standard output");
}

#[test]
fn a_catalog_edited_during_the_run_is_not_overwritten() {
    let project = project();
    project.potkit(&["extract"]).succeeds();
    run(project.command("mkfifo").arg("slow.po"), b"").succeeds();
    let mut merge = project.command(potkit_path());
    merge.args(["merge", "locales/de.po", "--compendium", "slow.po"]).stderr(Stdio::piped());
    let merge = merge.spawn().unwrap();
    // Opening the pipe waits for potkit, which by then has read the catalog.
    let mut pipe = fs::File::options().write(true).open(project.path("slow.po")).unwrap();
    let edited = GERMAN.replace("Tür", "Tor");
    project.write("locales/de.po", &edited);
    pipe.write_all(GERMAN.as_bytes()).unwrap();
    drop(pipe);
    let output = merge.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("was edited during the run"));
    assert_eq!(project.read("locales/de.po"), edited);
}

#[test]
fn runs_at_the_same_time_agree() {
    let project = project();
    std::thread::scope(|scope| {
        for _ in 0..6 {
            scope.spawn(|| project.potkit(&["sync"]).succeeds());
        }
    });
    assert_eq!(project.read("locales/de.po"), synced_project().read("locales/de.po"));
}

#[test]
fn permissions_and_symbolic_links_are_kept() {
    let project = project();
    fs::rename(project.path("locales/de.po"), project.path("real.po")).unwrap();
    symlink("../real.po", project.path("locales/de.po")).unwrap();
    fs::set_permissions(project.path("real.po"), fs::Permissions::from_mode(0o660)).unwrap();
    limited(&project, "umask 022", &["sync"]).succeeds();
    let mode = |name| project.path(name).metadata().unwrap().permissions().mode() & 0o777;
    assert!(project.path("locales/de.po").is_symlink());
    assert!(project.read("real.po").contains("Größe"));
    assert_eq!((mode("real.po"), mode("out/de.json")), (0o660, 0o644));
}

#[test]
fn a_file_past_the_size_limit_is_refused_without_being_read() {
    for name in ["locales/de.po", "src/a.js", "potkit.toml"] {
        let project = project();
        fs::File::create(project.path(name)).unwrap().set_len(8 << 30).unwrap();
        limited(&project, "ulimit -t 5; ulimit -v 3000000", &["sync"])
            .exits(2)
            .says(name)
            .says(" MiB");
    }
}

#[test]
fn a_full_disk_under_a_report_is_an_error() {
    limited(&crate::synced_project(), "exec >/dev/full", &["check", "--report", "json"])
        .exits(2)
        .says("standard output");
}

#[test]
fn a_pipe_that_is_named_like_a_catalog_is_not_waited_for() {
    let project = crate::synced_project();
    run(project.command("mkfifo").arg("locales/fr.po"), b"").succeeds();
    project.potkit(&["check", "locales"]).succeeds().says("Checked 2 files");
    project.write("potkit.toml", crate::CONFIG.replace("\"de\"", "\"de\", \"fr\""));
    project.potkit(&["sync"]).exits(2).says("not a regular file");
}

#[test]
fn a_line_break_in_the_name_of_a_source_is_stable() {
    let project = project();
    project.write("src/two\nlines.js", "_('Roof')");
    project.potkit(&["sync"]).succeeds();
    project.potkit(&["sync", "--check"]).succeeds();
}
