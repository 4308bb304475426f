//! `potkit merge`.

use std::path::PathBuf;

use potkit_project::files::{self, Written};
use potkit_project::merging::{MergeOptions, merge};
use potkit_project::{Project, Result};

use crate::report::{counted, progress_table, show_progress};
use crate::session::Session;

/// Update the catalogs from the template, in place
///
/// New messages are added, with the translation of a similar message as a fuzzy proposal. Entries
/// that the template lacks become obsolete. Everything else keeps its bytes.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The catalogs to update; `-` filters standard input [default: those of the project]
    #[arg(value_name = "PO")]
    catalogs: Vec<PathBuf>,
    /// The template to follow [default: that of the project]
    #[arg(short, long, value_name = "POT")]
    template: Option<PathBuf>,
    /// Work on this domain only; may be repeated
    #[arg(long, value_name = "NAME")]
    domain: Vec<String>,
    /// Leave new messages empty, instead of proposing similar translations
    #[arg(short = 'N', long, overrides_with = "fuzzy_matching")]
    no_fuzzy_matching: bool,
    /// Propose similar translations, whatever potkit.toml says
    #[arg(long, overrides_with = "no_fuzzy_matching")]
    fuzzy_matching: bool,
    /// Write no `#|` lines with the text that a fuzzy entry was translated from
    #[arg(long, overrides_with = "previous")]
    no_previous: bool,
    /// Write the `#|` lines, whatever potkit.toml says
    #[arg(long, overrides_with = "no_previous")]
    previous: bool,
    /// Delete obsolete entries, and with them their translations
    #[arg(long, overrides_with = "keep_obsolete")]
    purge_obsolete: bool,
    /// Keep obsolete entries, whatever potkit.toml says
    #[arg(long, overrides_with = "purge_obsolete")]
    keep_obsolete: bool,
    /// Fill empty entries of the named catalogs with the source text
    #[arg(long, requires = "catalogs")]
    fill_source: bool,
    /// Take missing translations for the named catalogs from this one; may be repeated
    #[arg(long, value_name = "PO", requires = "catalogs")]
    compendium: Vec<PathBuf>,
    /// The page width for new text; 0 is unlimited [default: 79]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,
    /// Do not break long new strings
    #[arg(long)]
    no_wrap: bool,
}

impl Args {
    /// The options, and the project if it has a say.
    pub fn resolve(self) -> Result<(Option<Project>, MergeOptions)> {
        let switch = |on: bool, off: bool| (on || off).then_some(on);
        let mut options = MergeOptions::default();
        options.catalogs = self.catalogs;
        options.template = self.template;
        options.domains = self.domain;
        options.fuzzy_matching = switch(self.fuzzy_matching, self.no_fuzzy_matching);
        options.previous = switch(self.previous, self.no_previous);
        options.purge_obsolete = switch(self.purge_obsolete, self.keep_obsolete);
        options.fill_source = self.fill_source;
        options.compendia = self.compendium;
        options.width = self.width;
        options.wrap = switch(false, self.no_wrap);
        let project = if options.needs_project() { Project::find(".")? } else { None };
        Ok((project, options))
    }
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let (project, mut options) = args.resolve()?;
    options.progress = show_progress(session.quiet);
    let merged = session.take(merge(project.as_ref(), &options)?);
    if !merged.is_empty() {
        let table = progress_table(merged.iter().map(|it| (files::display(&it.path), it.progress)));
        let changed = merged.iter().filter(|it| it.written == Written::Changed).count();
        let unchanged = merged.len() - changed;
        session.say(&format!(
            "{table}\n{} updated, {unchanged} unchanged.",
            counted(changed, "catalog")
        ));
    }
    Ok(())
}
