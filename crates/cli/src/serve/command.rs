//! Runs one of the commands that the JavaScript API offers.

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, Parser};
use potkit_project::config::Domain;
use potkit_project::extraction::{Extraction, to_json};
use potkit_project::{Error, OnProgress, Project, Result, checking, files, merging};

use super::protocol::{Command, CommandName, Reply};
use crate::commands::{check, compile, extract, merge};
use crate::flags::project_for;
use crate::globs;

/// The arguments of one command, without its name.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Only<A: clap::Args> {
    #[command(flatten)]
    args: A,
}

pub fn run(command: &Command, reply: &mut Reply) -> Result {
    if let Some(odd) = command.flags.iter().find(|flag| !flag.starts_with("--") || *flag == "--") {
        return Err(Error::usage(format!("write `{odd}` as `--name` or `--name=value`")));
    }
    command.refuse_standard_streams()?;
    match command.name {
        CommandName::Extract => extract(&command.parse()?, reply)?,
        CommandName::Merge => {
            let (project, options) = command.parse::<merge::Args>()?.resolve()?;
            reply.take(merging::merge(project.as_ref(), &options)?);
        }
        CommandName::Compile => _ = reply.take(command.parse::<compile::Args>()?.compile()?),
        CommandName::Check => {
            let options = command.parse::<check::Args>()?.options();
            reply.take(checking::check(project_for(&command.paths)?.as_ref(), &options)?);
        }
    }
    let has_output = reply.text.is_some() || reply.bytes.is_some();
    if has_output && !command.capture { Err(no_streams()) } else { Ok(()) }
}

fn extract(args: &extract::Args, reply: &mut Reply) -> Result {
    let project = project_for(&args.paths)?;
    for (settings, output) in args.jobs(project.as_ref())? {
        let mut extraction = Extraction::new(&settings)?;
        extraction.read_all(&OnProgress::default());
        let report = reply.diagnostics.attempt(extraction.write(&settings, &output, args.format()));
        let summary = report.map(|report| reply.take(report));
        let returned = summary.filter(|_| files::is_standard_stream(&output));
        reply.messages = returned.map(|summary| to_json(&summary.extracted.template));
    }
    Ok(())
}

fn no_streams() -> Error {
    Error::usage("the API has no standard input or output: name a file for each")
}

impl Command {
    fn parse<A: clap::Args>(&self) -> Result<A> {
        let (flags, paths) = (self.flags.iter().map(String::as_str), self.paths.iter());
        let arguments = flags.chain(["--"]).chain(paths.map(String::as_str));
        let mut arguments: Vec<OsString> = arguments.map(OsString::from).collect();
        let mut command = Only::<A>::command();
        if let Ok(matches) = command.try_get_matches_from_mut(&arguments) {
            arguments = globs::expand(&command, &matches, &arguments)?.unwrap_or(arguments);
        }
        let parsed = Only::try_parse_from(arguments).map_err(|usage| {
            let text = usage.to_string();
            let description = text.trim_start_matches("error: ").split("\n\n").next();
            Error::usage(Vec::from_iter(description.unwrap_or("").split_whitespace()).join(" "))
        });
        Ok(parsed?.args)
    }

    fn values<'r>(&'r self, name: &'r str) -> impl Iterator<Item = &'r str> {
        self.flags.iter().filter_map(move |flag| flag.strip_prefix(name)?.strip_prefix('='))
    }

    /// They carry the requests and the replies.
    fn refuse_standard_streams(&self) -> Result {
        let is_stream = |path: &str| {
            let path = files::normalize(Path::new(path));
            files::is_standard_stream(&path)
                || path == Path::new("/dev/stdin")
                || path == Path::new("/dev/stdout")
        };
        let in_domain = |domain: &Domain| {
            let outputs = domain.compile.iter().map(|table| &table.output);
            let others = [&domain.extract.template, &domain.merge.catalog];
            domain.extract.include.iter().chain(outputs).chain(others).any(|path| is_stream(path))
        };
        let named =
            ["--output", "--template", "--fallback", "--compendium"].map(|flag| self.values(flag));
        let project = Project::find(".").ok().flatten();
        let has_stream =
            named.into_iter().flatten().chain(self.paths.iter().map(String::as_str)).any(is_stream)
                || project.is_some_and(|project| project.domains().iter().any(in_domain));
        if has_stream { Err(no_streams()) } else { Ok(()) }
    }
}
