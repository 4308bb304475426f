//! Runs one command line of a case, without a shell.

use std::error::Error;
use std::fs;
use std::path::Path;

use potkit_test_support::{Sandbox, potkit_path, program};

use crate::files;
use crate::script::Outcome;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Returns nothing if the case has to be skipped for want of a program.
pub fn run(line: &str, sandbox: &Sandbox, case: &Path) -> Result<Option<Outcome>> {
    let words = shlex::split(line).ok_or("a quote is not closed")?;
    let words: Vec<_> =
        words.iter().map(|it| it.replace("$CASE", case.to_str().unwrap())).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let path = |name| sandbox.path(name);
    let mut stdout = String::new();
    match words[..] {
        ["cat", file] => stdout = fs::read_to_string(path(file))?,
        ["cp", from, to] if path(from).is_dir() => {
            for (name, content) in files::read_stored(&path(from)) {
                sandbox.write(&format!("{to}/{name}"), content);
            }
        }
        ["cp", from, to] => sandbox.write(to, fs::read(path(from))?),
        ["mv", from, to] => {
            fs::create_dir_all(path(to).parent().unwrap())?;
            fs::rename(path(from), path(to))?;
        }
        ["rm", folder] if path(folder).is_dir() => fs::remove_dir_all(path(folder))?,
        ["rm", file] => fs::remove_file(path(file))?,
        ["mkdir", folder] => fs::create_dir_all(path(folder))?,
        ["replace", file, old, new] => {
            let text = fs::read_to_string(path(file))?;
            if !text.contains(old) {
                return Err("the text to replace is not in the file".into());
            }
            sandbox.write(file, text.replace(old, new));
        }
        ["cmp", left, right] => {
            if fs::read(path(left))? != fs::read(path(right))? {
                return Err("the files differ".into());
            }
        }
        ["cat" | "cp" | "mv" | "rm" | "mkdir" | "replace" | "cmp", ..] => {
            return Err("wrong number of arguments".into());
        }
        _ => return spawn(&words, sandbox),
    }
    Ok(Some(Outcome { stdout, ..Outcome::default() }))
}

/// Runs `[NAME=VALUE]... PROGRAM [ARGUMENT]... [< FILE] [> FILE]`.
fn spawn(words: &[&str], sandbox: &Sandbox) -> Result<Option<Outcome>> {
    let variables: Vec<_> = words.iter().map_while(|word| word.split_once('=')).collect();
    let (words, output) = split_redirection(&words[variables.len()..], ">");
    let (words, input) = split_redirection(words, "<");
    let (&name, arguments) = words.split_first().ok_or("there is no program")?;

    let found = if name == "potkit" { Some(potkit_path()) } else { program(name) };
    let Some(found) = found else { return Ok(None) };
    if name == "node" && sandbox.link_node_modules().is_none() {
        return Ok(None);
    }
    let mut command = sandbox.command(found);
    // git, whether a case or potkit runs it, must not see the settings of whoever runs the tests.
    command.env("GIT_CONFIG_GLOBAL", sandbox.path(".git/none")).env("GIT_CONFIG_NOSYSTEM", "1");
    for role in ["AUTHOR", "COMMITTER"] {
        command.env(format!("GIT_{role}_NAME"), "Test");
        command.env(format!("GIT_{role}_EMAIL"), "test@example.org");
        command.env(format!("GIT_{role}_DATE"), "2000-01-01T00:00:00Z");
    }
    let input = input.map(|file| fs::read(sandbox.path(file))).transpose()?.unwrap_or_default();
    let mut run = potkit_test_support::run(command.envs(variables).args(arguments), &input);
    if let Some(file) = output {
        sandbox.write(file, &run.stdout_bytes);
        run.stdout.clear();
    }
    let status = run.code.ok_or_else(|| format!("ended by a signal:\n{}", run.stderr))?;
    Ok(Some(Outcome { status, stdout: run.stdout, stderr: run.stderr }))
}

fn split_redirection<'a>(words: &'a [&'a str], sign: &str) -> (&'a [&'a str], Option<&'a str>) {
    match words {
        [rest @ .., last_but_one, file] if *last_but_one == sign => (rest, Some(file)),
        _ => (words, None),
    }
}
