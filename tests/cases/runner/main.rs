//! Runs each folder `tests/cases/TOPIC/BEHAVIOUR` as one test, and the tutorials.
//! See the README there.

mod expected;
mod files;
mod programs;
mod script;
mod tutorial;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use libtest_mimic::{Arguments, Failed, Trial};
use potkit_test_support::{Sandbox, repository};
use walkdir::WalkDir;

use crate::expected::Expectations;
use crate::script::Script;

const SCRIPT: &str = "commands.txt";

fn main() -> ExitCode {
    let root = repository().join("tests/cases");
    let mut trials = Vec::new();
    for entry in WalkDir::new(&root).min_depth(2).max_depth(2).sort_by_file_name() {
        let case = entry.unwrap().into_path();
        if case.is_dir() {
            let name = files::relative_name(&case, &root);
            trials.push(Trial::test(name, move || run_case(&case)));
        }
    }
    for page in tutorial::PAGES {
        trials.push(Trial::test(page, move || tutorial::follow(page)));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn is_overwriting() -> bool {
    std::env::var("SNAPSHOTS").as_deref() == Ok("overwrite")
}

fn run_case(case: &Path) -> Result<(), Failed> {
    let path = case.join(SCRIPT);
    let text = fs::read_to_string(&path).map_err(|error| format!("{SCRIPT}: {error}"))?;
    let mut script = Script::parse(&text).map_err(|error| format!("{SCRIPT}:{error}"))?;

    let sandbox = Sandbox::with(&[]);
    let before = files::read_stored(&case.join("before"));
    before.iter().for_each(|(name, content)| sandbox.write(name, content));

    let mut expectations = Expectations::new(sandbox.root());
    for step in &mut script.steps {
        let place = format!("{SCRIPT}:{}: {}", step.line, step.command);
        let outcome = programs::run(&step.command, &sandbox, case);
        let Some(actual) = outcome.map_err(|error| format!("{place}: {error}"))? else {
            return Ok(());
        };
        step.outcome = expectations.compare_outcome(&place, actual, &step.outcome);
    }
    let after = files::compare(&before, &sandbox, &case.join("after"), &mut expectations);

    match expectations.into_report() {
        None => Ok(()),
        Some(_) if is_overwriting() => {
            fs::write(path, script.to_string())?;
            Ok(files::store(&case.join("after"), &after)?)
        }
        Some(report) => Err(format!("{report}\nSNAPSHOTS=overwrite accepts these changes.").into()),
    }
}
