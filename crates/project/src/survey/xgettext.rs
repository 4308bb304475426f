//! Reads the options that a project's build gives to xgettext.

use std::sync::LazyLock;

use rayon::prelude::*;
use regex::Regex;

use super::evidence::pattern;
use super::inventory::Inventory;
use crate::mentions::can_use_messages;

/// Build files lie near the top, and are small.
const MAX_DEPTH: usize = 3;
const MAX_BYTES: u64 = 256 << 10;

/// These hold xgettext's options without naming the program.
const OPTION_FILES: [&str; 2] = ["Makevars", "meson.build"];

/// A word of a shell command, or an item of a list in a build script.
static WORD: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"(?:"[^"\n]*"|'[^'\n]*'|[^\s"'\[\]()])+"#));
static PROGRAM: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)xgettext|pybabel"));
/// A line that goes on with options: `KEYWORDS = -k_ -kN_`, or `'-kN_',` in a list.
static OPTIONS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"^\s*(?:[\w.]+\s*[:+?]*[:=]\s*)?[\[("']*\s*-(?:-|[kc]\S)"#));

/// What one build file asks for.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub keywords: Vec<String>,
    /// The tag of `--add-comments`, which is empty for all comments.
    pub comments: Option<String>,
}

/// The build files that have such options, by name.
pub fn find<'i>(inventory: &'i Inventory<'_>) -> Vec<(&'i str, Options)> {
    let can_build = |name: &&String| {
        let file = name.rsplit('/').next().unwrap_or(name);
        let is_small =
            || inventory.root.path(name).metadata().is_ok_and(|it| it.len() <= MAX_BYTES);
        let is_script = name.ends_with(".sh") || file == "CMakeLists.txt" || file.ends_with("file");
        // Autoconf's templates show options that the project does not use.
        let is_boilerplate =
            file == "Makefile.in.in" || file == "configure" || file.ends_with(".m4");
        name.matches('/').count() < MAX_DEPTH
            && (is_script || OPTION_FILES.contains(&file) || can_use_messages(name))
            && !is_boilerplate
            && is_small()
    };
    let read = |name: &'i String| {
        let text = inventory.root.text(name);
        let runs_it = PROGRAM.is_match(&text) || OPTION_FILES.iter().any(|it| name.ends_with(it));
        Some((name.as_str(), runs_it.then(|| parse(&text)).filter(|it| *it != Options::default())?))
    };
    inventory.names.par_iter().filter(can_build).filter_map(read).collect()
}

fn parse(text: &str) -> Options {
    let mut options = Options::default();
    let text = text.replace("\\\r\n", " ").replace("\\\n", " ").replace("\\\"", "'");
    for line in text.lines().filter(|line| !line.trim_start().starts_with('#')) {
        for command in line.split("&&").flat_map(|it| it.split(" | ")).flat_map(|it| it.split("; "))
        {
            let program = PROGRAM.find(command);
            let arguments = &command[program.map_or(0, |it| it.end())..];
            read_words(arguments, program.is_some() || OPTIONS.is_match(command), &mut options);
        }
    }
    options
}

/// Other programs have `-k` and `-c` too, so those count only where `takes_short` says so.
fn read_words(arguments: &str, takes_short: bool, options: &mut Options) {
    let mut words = WORD.find_iter(arguments).flat_map(|word| unquoted(word.as_str())).peekable();
    while let Some(word) = words.next() {
        let (name, value) = match word.strip_prefix("--") {
            Some(long) => long.split_once('=').unwrap_or((long, "")),
            None if takes_short && word.starts_with("-k") => ("keyword", &word[2..]),
            None if takes_short && word.starts_with("-c") => ("add-comments", &word[2..]),
            None => continue,
        };
        // A long option may be cut short as far as it stays unique.
        if !name.is_empty() && "keywords".starts_with(name) {
            let is_apart = value.is_empty() && !word.ends_with('=');
            let is_name = |next: &String| {
                is_apart && !next.starts_with(['-', '$']) && !next.contains(['/', '.'])
            };
            let spec = words.next_if(is_name).unwrap_or_else(|| value.to_owned());
            options
                .keywords
                .extend((!spec.is_empty()).then(|| spec.replace("$$", "$").replace("\\$", "$")));
        } else if name.starts_with("add-c")
            && "add-comments".starts_with(name)
            && !value.contains('$')
        {
            options.comments.get_or_insert_with(|| value.to_owned());
        }
    }
}

/// A word without its quotes and its comma. A quoted run of options gives several.
fn unquoted(word: &str) -> Vec<String> {
    let bare = word.trim_end_matches(',').replace(['"', '\''], "");
    match bare.contains(" -") {
        true => bare.split_whitespace().map(str::to_owned).collect(),
        false => vec![bare],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_the_options_is_read() {
        for build in [
            "pot:\n\txgettext -kM_ -kP_:1,2 -cL10n src/*.js | sort -k2",
            "$(XGETTEXT) -k --keyword=M_ \\\n --keyword='P_:1,2' --add-comments=\"L10n\"",
            "xgettext --keyword= --key=M_ -k\"P_:1,2\" --add-c=L10n -k a.js",
            "FLAGS += -kM_ -kP_:1,2 -cL10n\nall:\n\tsh -c 'make -k'",
            "args: [\n  '-kM_',\n  '--keyword=P_:1,2', '--add-comments=L10n',\n]",
            "\"pot\": \"xgettext -kM_ --keyword=\\\"P_:1,2\\\" -cL10n\",",
            "pybabel extract -k M_ --keyword P_:1,2 -cL10n\n# xgettext -kOld",
        ] {
            let expected = Options {
                keywords: vec!["M_".into(), "P_:1,2".into()],
                comments: Some("L10n".into()),
            };
            assert_eq!(parse(build), expected, "{build}");
        }
        assert_eq!(parse("xgettext --add-comments a.js").comments.as_deref(), Some(""));
    }
}
