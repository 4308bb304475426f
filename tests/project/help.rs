//! What `-h` and `--help` show.

use potkit_test_support::{Sandbox, potkit_path, run};

const COLUMNS: usize = 80;

fn help(arguments: &[&str]) -> String {
    let sandbox = Sandbox::with(&[]);
    let mut command = sandbox.command(potkit_path());
    run(command.env("COLUMNS", COLUMNS.to_string()).args(arguments), b"").succeeds().stdout
}

/// The first word of each row under `heading`, and the rest of that row.
fn rows<'a>(help: &'a str, heading: &str) -> Vec<(&'a str, &'a str)> {
    let section = help.lines().skip_while(|line| *line != heading).skip(1);
    let rows = section.map_while(|line| line.strip_prefix("  "));
    rows.filter(|row| !row.starts_with(' ')).filter_map(|row| row.split_once(' ')).collect()
}

fn commands() -> Vec<String> {
    let overview = help(&["-h"]);
    let names = rows(&overview, "Commands:").into_iter().map(|(name, _)| name.to_owned());
    let names: Vec<_> = names.filter(|name| name != "help").collect();
    assert!(names.iter().any(|name| name == "extract"), "{overview}");
    names
}

#[test]
fn short_help_fits_a_small_terminal() {
    let pages = commands().into_iter().map(|name| help(&[&name, "-h"]));
    for page in pages.chain([help(&["-h"])]) {
        assert!(page.lines().all(|line| line.chars().count() <= COLUMNS), "too wide:\n{page}");
        assert!(page.lines().count() <= 45, "too long:\n{page}");
    }
}

#[test]
fn each_command_has_examples_that_it_accepts() {
    for name in commands() {
        let page = help(&[&name, "-h"]);
        let examples = rows(&page, "Examples:");
        assert!(!examples.is_empty(), "{page}");
        for (_potkit, example) in examples {
            // The arguments before `-h` are parsed, and nothing is run.
            let arguments: Vec<_> = example.split(' ').chain(["-h"]).collect();
            assert_eq!(arguments[0], name);
            help(&arguments);
        }
    }
}

#[test]
fn rare_flags_are_only_in_the_long_help() {
    let (short, long) = (help(&["extract", "-h"]), help(&["extract", "--help"]));
    assert!(short.contains("--keyword") && !short.contains("--html-plural"), "{short}");
    assert!(short.contains("`potkit extract --help` lists every flag."), "{short}");
    assert!(long.contains("--html-plural"), "{long}");
}
