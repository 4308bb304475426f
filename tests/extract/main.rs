//! `potkit extract`, run as a user would.

mod calls;
mod command;
mod comments;
mod encodings;
mod limits;
mod parsers;
mod sources;
mod ttag;
mod ttag_plugin;
mod wrappers;

use potkit_po_model::{Catalog, Message};
use potkit_test_support::{Run, Sandbox};

const TTAG: &str = "import {t, jt, c, gettext, ngettext, msgid} from 'ttag';\n";

/// What one run of `extract` gave.
struct Extracted {
    template: Catalog,
    /// One line for each warning.
    warnings: Vec<String>,
}

impl Extracted {
    fn from(run: Run) -> Self {
        let (template, errors) = Catalog::parse(&run.stdout);
        assert_eq!(errors, []);
        Self { template, warnings: run.stderr.lines().map(str::to_owned).collect() }
    }

    /// Each message as `context|msgid|plural`, without the parts that it lacks.
    fn keys(&self) -> Vec<String> {
        let key = |message: &Message| {
            let parts = message.context.iter().chain([&message.id]).chain(&message.plural);
            parts.map(|part| part.as_str()).collect::<Vec<_>>().join("|")
        };
        self.template.messages().map(|entry| key(entry)).collect()
    }

    /// Each warning as `line:column code`.
    fn codes(&self) -> Vec<String> {
        let code = |line: &String| {
            let (place, rest) = line.split_once("warning[").unwrap_or_else(|| panic!("{line}"));
            let place = place.trim_end_matches([' ', ':']).split_once(':').unwrap_or_default().1;
            format!("{place} {}", rest.split_once(']').unwrap().0).trim().to_owned()
        };
        self.warnings.iter().map(code).collect()
    }

    fn message(&self, id: &str) -> &Message {
        self.template.messages().find(|entry| entry.id == id).unwrap_or_else(|| panic!("no {id}"))
    }

    #[track_caller]
    fn is_quiet_with(&self, keys: &[&str]) {
        assert_eq!(self.keys(), keys);
        assert_eq!(self.warnings, [""; 0]);
    }
}

fn extract_in(sandbox: &Sandbox, arguments: &[&str]) -> Extracted {
    Extracted::from(
        sandbox.potkit(&[&["extract", "--report", "short"], arguments].concat()).succeeds(),
    )
}

fn extract_file(name: &str, source: &str, flags: &[&str]) -> Extracted {
    extract_in(&Sandbox::with(&[(name, source)]), &[&[name], flags].concat())
}

/// Extracts from valid TSX, on which the two parsers must agree.
fn extract(source: &str, flags: &[&str]) -> Extracted {
    let with = |parser| extract_file("a.tsx", source, &[flags, &["--parser", parser]].concat());
    let (exact, tolerant) = (with("oxc"), with("tree-sitter"));
    assert_eq!(exact.template.to_text(), tolerant.template.to_text(), "the parsers disagree");
    assert_eq!(exact.warnings, tolerant.warnings, "the parsers disagree");
    exact
}

/// Like [`extract`], with ttag imported on line 1.
fn extract_ttag(source: &str, flags: &[&str]) -> Extracted {
    extract(&format!("{TTAG}{source}"), flags)
}
