//! `potkit generate`.

mod command_reference;
mod configuration_reference;
mod diagnostic_reference;

use std::path::{Path, PathBuf};

use clap::CommandFactory;
use potkit_project::Result;
use potkit_project::config::Config;
use potkit_project::files::{Content, Guard, Write};

use crate::args::Cli;
use crate::report::write_stdout;
use crate::session::Session;

const GENERATED_NOTICE: &str =
    "<!-- Made by `cargo xtask codegen` from doc comments. Edit those. -->";

/// Write shell completions, man pages or the JSON schema of potkit.toml
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(subcommand)]
    what: What,
}

#[derive(Debug, clap::Subcommand)]
enum What {
    /// Print the completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write a man page for each command into a folder
    Man {
        /// The folder, such as /usr/local/share/man/man1
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Print the JSON schema of potkit.toml, for editors
    Schema,
    #[command(hide = true)]
    CommandReference,
    #[command(hide = true)]
    ConfigurationReference,
    #[command(hide = true)]
    DiagnosticReference,
}

pub fn run(args: Args, _session: &mut Session) -> Result {
    let text = match args.what {
        What::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "potkit", &mut script);
            return write_stdout(&script);
        }
        What::Man { folder } => {
            let mut command = Cli::command().disable_help_subcommand(true);
            command.build();
            return write_man_pages(&command, &folder);
        }
        What::Schema => format!("{:#}\n", schema()),
        What::CommandReference => command_reference::render(&Cli::command()),
        What::DiagnosticReference => diagnostic_reference::render(),
        What::ConfigurationReference => configuration_reference::render(&schema()),
    };
    write_stdout(text.as_bytes())
}

fn write_man_pages(command: &clap::Command, folder: &Path) -> Result {
    let (page, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
    page.render(&mut text).expect("writing to memory cannot fail");
    Guard::default().write(&Write::new(folder.join(page.get_filename()), text, Content::Output))?;
    let mut shown = command.get_subcommands().filter(|command| !command.is_hide_set());
    shown.try_for_each(|command| write_man_pages(command, folder))
}

/// Draft 7, which is the newest that editors' TOML plugins all read.
fn schema() -> serde_json::Value {
    let settings = schemars::generate::SchemaSettings::draft07();
    let mut schema = settings.into_generator().into_root_schema_for::<Config>().to_value();
    schema["title"] = "potkit.toml".into();
    schema
}

/// Text from a doc comment, fit for one cell of a Markdown table.
fn cell(text: &str) -> String {
    let spans = text.split('`').enumerate().map(|(index, span)| match index % 2 {
        0 => span.replace('<', "&lt;"),
        _ => span.to_owned(),
    });
    spans.collect::<Vec<_>>().join("`").replace('\n', " ").replace('|', "\\|")
}
