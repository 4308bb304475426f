//! What `-h` shows: the flags that most people need, and examples. `--help` has every flag.

use clap::Command;

/// Help is wrapped to the terminal, but longer lines than this are hard to read.
const MAX_WIDTH: usize = 100;

/// The short help of one command.
struct Guide {
    command: &'static str,
    /// The long names of the flags that `-h` shows, in its order.
    flags: &'static [&'static str],
    /// Each is a command line without the program's name.
    examples: &'static [&'static str],
}

const GUIDES: &[Guide] = &[
    Guide {
        command: "init",
        flags: &["locale", "source-locale", "dry-run"],
        examples: &["init --locale de --locale uk", "init --dry-run"],
    },
    Guide {
        command: "sync",
        flags: &["watch", "check", "dry-run", "no-compile", "purge-obsolete", "domain"],
        examples: &["sync", "sync --watch", "sync --check --report github"],
    },
    Guide {
        command: "extract",
        flags: &["output", "keyword", "exclude", "comments"],
        examples: &["extract src -o messages.pot", "extract src -k tr -k trn:1,2 -o -"],
    },
    Guide {
        command: "merge",
        flags: &["template", "no-fuzzy-matching", "purge-obsolete"],
        examples: &["merge --template messages.pot de.po uk.po"],
    },
    Guide {
        command: "compile",
        flags: &["format", "output", "out-dir", "include-fuzzy"],
        examples: &["compile de.po -o de.mo", "compile locales --format jed --out-dir public"],
    },
    Guide {
        command: "check",
        flags: &["fix", "min-translated", "rule", "report"],
        examples: &["check --min-translated 90", "check de.po --fix"],
    },
    Guide {
        command: "stats",
        flags: &["report", "domain"],
        examples: &["stats", "stats locales --report markdown"],
    },
    Guide {
        command: "pseudo",
        flags: &["output", "style"],
        examples: &["pseudo messages.pot --style long -o en_XL.po"],
    },
    Guide {
        command: "inline",
        flags: &["locale", "catalog", "out-dir", "missing"],
        examples: &["inline src --locale uk --out-dir build/uk"],
    },
    Guide {
        command: "scan",
        flags: &["fix", "module", "exclude", "report"],
        examples: &["scan src", "scan src --fix"],
    },
    Guide {
        command: "export",
        flags: &["locale", "output", "format", "all"],
        examples: &["export --locale de -o de.xlf", "export --locale de --all -o de.csv"],
    },
    Guide {
        command: "import",
        flags: &["locale", "overwrite", "fuzzy"],
        examples: &["import de.xlf", "import machine.json --locale de --fuzzy"],
    },
    Guide {
        command: "diff",
        flags: &["report", "install"],
        examples: &["diff main --report markdown", "diff old/de.po new/de.po"],
    },
    Guide { command: "merge-driver", flags: &["install"], examples: &["merge-driver --install"] },
    Guide { command: "link", flags: &[], examples: &["link tools/bin"] },
    Guide {
        command: "generate",
        flags: &[],
        examples: &["generate completions bash", "generate man man1"],
    },
];

/// `program` with its help arranged for a terminal.
pub fn for_terminal(program: Command) -> Command {
    program.max_term_width(MAX_WIDTH).mut_subcommands(|command| {
        match GUIDES.iter().find(|guide| guide.command == command.get_name()) {
            Some(guide) => guide.apply(command),
            None => command,
        }
    })
}

impl Guide {
    fn apply(&self, command: Command) -> Command {
        let longs = || command.get_arguments().filter_map(clap::Arg::get_long);
        for flag in self.flags {
            debug_assert!(longs().any(|long| long == *flag), "{} has no --{flag}", self.command);
        }
        let examples = self.examples_section(&command);
        let short_footer = if longs().count() > self.flags.len() {
            format!("{examples}\n\n`potkit {} --help` lists every flag.", self.command)
        } else {
            examples.clone()
        };
        command.after_help(short_footer).after_long_help(examples).mut_args(|argument| {
            let Some(long) = argument.get_long() else { return argument };
            match self.flags.iter().position(|flag| *flag == long) {
                Some(rank) => argument.display_order(rank),
                None => {
                    let rank = self.flags.len() + argument.get_display_order();
                    argument.display_order(rank).hide_short_help(true)
                }
            }
        })
    }

    fn examples_section(&self, command: &Command) -> String {
        let heading = command.get_styles().get_header();
        let lines: String = self.examples.iter().map(|line| format!("\n  potkit {line}")).collect();
        format!("{heading}Examples:{heading:#}{lines}")
    }
}
