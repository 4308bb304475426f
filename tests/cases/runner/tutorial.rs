//! Follows a tutorial of the manual, and compares what it shows with what happens.

use std::fs;
use std::ops::Range;

use libtest_mimic::Failed;
use potkit_test_support::{Sandbox, repository};

use crate::expected::Expectations;
use crate::{is_overwriting, programs};

pub const PAGES: [&str; 2] = ["docs/guides/tutorial.md", "docs/guides/adopting.md"];

/// What a page tells its reader to do.
enum Step<'a> {
    Write { file: &'a str, content: &'a str },
    Edit { file: &'a str, diff: &'a str },
    Run { command: &'a str, output: Range<usize> },
}

const SHOW_STATUS: &str = "echo $?";

pub fn follow(page: &str) -> Result<(), Failed> {
    let path = repository().join(page);
    let text = fs::read_to_string(&path)?;
    let steps = steps(&text);
    if !steps.iter().any(|step| matches!(step, Step::Run { .. })) {
        return Err("the page has no command".into());
    }

    let sandbox = Sandbox::with(&[]);
    let mut expectations = Expectations::new(sandbox.root());
    let (mut status, mut outputs) = (0, Vec::new());
    for (index, step) in steps.iter().enumerate() {
        match step {
            Step::Write { file, content } => sandbox.write(file, content),
            Step::Edit { file, diff } => edit(&sandbox, file, diff)?,
            Step::Run { command, output } => {
                let printed = if *command == SHOW_STATUS {
                    format!("{status}\n")
                } else {
                    let outcome = programs::run(command, &sandbox, sandbox.root());
                    let outcome = outcome.map_err(|error| format!("{command}: {error}"))?;
                    let Some(outcome) = outcome else { return Ok(()) };
                    status = outcome.status;
                    outcome.stdout + &outcome.stderr
                };
                let shows_status =
                    matches!(steps.get(index + 1), Some(Step::Run { command: SHOW_STATUS, .. }));
                if status != 0 && *command != SHOW_STATUS && !shows_status {
                    return Err(format!("{command}: exit status {status}\n{printed}").into());
                }
                let shown = &text[output.clone()];
                let printed = expectations.with_wildcards(&printed, shown);
                expectations.compare(command, printed.as_bytes(), shown.as_bytes());
                outputs.push((output.clone(), printed));
            }
        }
    }

    match expectations.into_report() {
        None => Ok(()),
        Some(_) if is_overwriting() => {
            let mut text = text.clone();
            outputs.into_iter().rev().for_each(|(old, new)| text.replace_range(old, &new));
            Ok(fs::write(path, text)?)
        }
        Some(report) => Err(format!("{report}\nSNAPSHOTS=overwrite accepts these changes.").into()),
    }
}

/// Reads the fenced blocks that have a `title`, and those of the language `console`.
fn steps(text: &str) -> Vec<Step<'_>> {
    let mut steps = Vec::new();
    let (mut offset, mut fence) = (0, None);
    for line in text.split_inclusive('\n') {
        let (start, end) = (offset, offset + line.len());
        offset = end;
        match (line.strip_prefix("```"), fence) {
            (Some(info), None) => fence = Some((info.trim_end(), end)),
            (Some(_), Some((info, body_start))) => {
                let body = &text[body_start..start];
                match info.strip_suffix('"').and_then(|info| info.split_once(" title=\"")) {
                    Some(("diff", file)) => steps.push(Step::Edit { file, diff: body }),
                    Some((_, file)) => steps.push(Step::Write { file, content: body }),
                    None => {}
                }
                fence = None;
            }
            (None, Some(("console", _))) => match (line.strip_prefix("$ "), steps.last_mut()) {
                (Some(command), _) => {
                    steps.push(Step::Run { command: command.trim_end(), output: end..end });
                }
                (None, Some(Step::Run { output, .. })) if output.end == start => output.end = end,
                (None, _) => panic!("a console block must start with a command: {line}"),
            },
            (None, _) => {}
        }
    }
    steps
}

fn edit(sandbox: &Sandbox, file: &str, diff: &str) -> Result<(), Failed> {
    let without = |sign| -> String {
        let lines = diff.lines().filter(|line| !line.starts_with(sign));
        lines.map(|line| format!("{}\n", line.get(1..).unwrap_or(""))).collect()
    };
    let (text, old) = (sandbox.read(file), without('+'));
    if text.matches(&old).count() != 1 {
        return Err(format!("{file} does not have these lines exactly once:\n{old}").into());
    }
    sandbox.write(file, text.replace(&old, &without('-')));
    Ok(())
}
