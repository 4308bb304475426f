//! `potkit link`, and running under GNU's names.

use std::env::consts::EXE_SUFFIX;

use potkit_test_support::{Sandbox, run};

const NAMES: [&str; 7] =
    ["xgettext", "msgmerge", "msgfmt", "msginit", "msgcat", "msgattrib", "msguniq"];

fn banner_of(sandbox: &Sandbox, file: &str) -> String {
    run(sandbox.command(sandbox.path(file)).arg("--version"), b"").succeeds().stdout
}

#[test]
fn each_link_runs_its_command_and_a_second_run_is_no_error() {
    let sandbox = Sandbox::with(&[]);
    sandbox.potkit(&["link", "new/bin"]).succeeds();
    sandbox.potkit(&["link", "new/bin"]).succeeds().says("PATH");
    for name in NAMES {
        let banner = banner_of(&sandbox, &format!("new/bin/{name}{EXE_SUFFIX}"));
        assert!(banner.starts_with(&format!("{name} (GNU")) && banner.contains("potkit"));
    }
}

#[test]
fn another_program_is_replaced_only_by_force() {
    let taken = format!("bin/msgcat{EXE_SUFFIX}");
    let sandbox = Sandbox::with(&[(&taken, "the real one")]);
    sandbox.potkit(&["link", "bin"]).exits(2).says("msgcat").says("--force");
    assert_eq!(sandbox.read(&taken), "the real one");
    assert_eq!(sandbox.path("bin").read_dir().unwrap().count(), 1);

    sandbox.potkit(&["link", "--force", "bin"]).succeeds();
    assert!(banner_of(&sandbox, &taken).contains("potkit"));
}

#[cfg(unix)]
#[test]
fn links_to_an_earlier_installation_are_renewed() {
    let sandbox = Sandbox::with(&[]);
    std::os::unix::fs::symlink("gone/potkit", sandbox.path("msgcat")).unwrap();
    sandbox.potkit(&["link", "."]).succeeds();
    assert!(banner_of(&sandbox, "msgcat").contains("potkit"));
}

#[cfg(unix)]
#[test]
fn a_windows_name_selects_the_command() {
    let sandbox = Sandbox::with(&[]);
    let link = sandbox.path("MSGUNIQ.EXE");
    std::os::unix::fs::symlink(potkit_test_support::potkit_path(), link).unwrap();
    assert!(banner_of(&sandbox, "MSGUNIQ.EXE").starts_with("msguniq (GNU"));
}
