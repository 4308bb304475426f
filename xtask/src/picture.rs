//! The README's picture: a real run of potkit on a copy of the example app, as an SVG.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::repository;

const PATH: &str = "docs/run.svg";
const APP: &str = "examples/bookshop";
const APP_FILES: [&str; 5] =
    ["potkit.toml", "src/Shop.tsx", "locales/de.po", "locales/ja.po", "locales/uk.po"];

/// An edit of one file, and the command that reacts to it.
struct Scene {
    caption: &'static str,
    file: &'static str,
    old: &'static str,
    new: &'static str,
    command: &'static str,
    status: i32,
}

const SCENES: [Scene; 2] = [
    Scene {
        caption: "A developer has reworded a message",
        file: "src/Shop.tsx",
        old: "Add a book",
        new: "Add one book",
        command: "sync",
        status: 0,
    },
    Scene {
        caption: "A translator has translated a placeholder",
        file: "locales/de.po",
        old: "zurück, ${ customer }",
        new: "zurück, ${ Kunde }",
        command: "check",
        status: 1,
    },
];

pub fn write(potkit: &Path) -> Result<()> {
    Ok(fs::write(repository().join(PATH), render(potkit)?)?)
}

pub fn ensure_current(potkit: &Path) -> Result<()> {
    let committed = fs::read_to_string(repository().join(PATH))?;
    ensure!(render(potkit)? == committed, "{PATH} is stale: run `cargo xtask codegen`");
    Ok(())
}

fn render(potkit: &Path) -> Result<String> {
    let folder = tempfile::tempdir()?;
    for name in APP_FILES {
        let copy = folder.path().join(name);
        fs::create_dir_all(copy.parent().context("a file has a folder")?)?;
        fs::copy(repository().join(APP).join(name), copy)?;
    }
    let run = |command: &str, status| {
        let mut potkit = Command::new(potkit);
        potkit.arg(command).current_dir(folder.path());
        let output = potkit.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").output()?;
        let printed = String::from_utf8([output.stdout, output.stderr].concat())?;
        ensure!(output.status.code() == Some(status), "`potkit {command}` said:\n{printed}");
        Ok(printed)
    };

    run("sync", 0)?;
    let mut screens = Vec::new();
    for Scene { caption, file, old, new, command, status } in SCENES {
        let path = folder.path().join(file);
        fs::write(&path, fs::read_to_string(&path)?.replace(old, new))?;
        let prompt = format!("\x1b[32m# {caption}\x1b[0m\n\x1b[1m$ potkit {command}\x1b[0m");
        screens.push(format!("{prompt}\n{}", run(command, status)?));
    }
    Ok(anstyle_svg::Term::new().render_svg(screens.join("\n").trim_end()))
}
