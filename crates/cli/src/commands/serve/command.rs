//! Runs one of the commands that the JavaScript API offers.

use std::path::Path;

use clap::Parser;
use serde::Deserialize;

use super::protocol::Reply;
use crate::commands::{check, compile, extract, merge};
use crate::config::Domain;
use crate::diagnostic::{Located, Outcome};
use crate::extraction;
use crate::files::{self, CatalogFile};
use crate::project::Project;
use crate::session::Session;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    name: Name,
    /// Each as `--name` or `--name=value`.
    flags: Vec<String>,
    paths: Vec<String>,
    /// Whether to return the output, which the command would print.
    capture: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Name {
    Extract,
    Merge,
    Compile,
    Check,
}

/// The arguments of one command, without its name.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Only<A: clap::Args> {
    #[command(flatten)]
    args: A,
}

pub fn run(mut request: Request, session: &mut Session, reply: &mut Reply) -> Outcome {
    if let Some(odd) = request.flags.iter().find(|flag| !flag.starts_with("--") || *flag == "--") {
        return Err(Located::usage(format!("write `{odd}` as `--name` or `--name=value`")));
    }
    request.refuse_standard_streams()?;
    if !request.capture {
        return request.run(session);
    }
    let folder = tempfile::tempdir();
    let folder = folder.map_err(|error| Located::io("write", &std::env::temp_dir(), &error))?;
    let output = folder.path().join("output");
    // As `-` does, this name asks `wordpress` for one file instead of a folder.
    let output = output.with_extension(if request.name == Name::Extract { "pot" } else { "json" });
    request.flags.push(format!("--output={}", output.display()));
    request.run(session)?;
    let Some(bytes) = files::read_if_present(&output)? else { return Ok(()) };
    if request.name == Name::Extract {
        let template = CatalogFile::from_bytes(&output, bytes.clone());
        reply.messages = Some(extraction::to_json(&template.catalog));
    }
    reply.set_output(bytes);
    Ok(())
}

impl Request {
    fn run(&self, session: &mut Session) -> Outcome {
        // These two choose their own format, and would print one that is for people.
        let silent = Some("--report=json");
        match self.name {
            Name::Extract => extract::run(self.parse(silent)?, session),
            Name::Check => check::run(self.parse(silent)?, session),
            Name::Merge => merge::run(self.parse(None)?, session),
            Name::Compile => compile::run(self.parse(None)?, session),
        }
    }

    fn parse<A: clap::Args>(&self, extra: Option<&str>) -> Outcome<A> {
        let flags = self.flags.iter().map(String::as_str).chain(extra);
        let arguments = flags.chain(["--"]).chain(self.paths.iter().map(String::as_str));
        let parsed = Only::try_parse_from(arguments).map_err(|usage| {
            let text = usage.to_string();
            let description = text.trim_start_matches("error: ").split("\n\n").next();
            Located::usage(Vec::from_iter(description.unwrap_or("").split_whitespace()).join(" "))
        });
        Ok(parsed?.args)
    }

    fn values<'r>(&'r self, name: &'r str) -> impl Iterator<Item = &'r str> {
        self.flags.iter().filter_map(move |flag| flag.strip_prefix(name)?.strip_prefix('='))
    }

    /// They carry the requests and the replies.
    fn refuse_standard_streams(&self) -> Outcome {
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
        // Without `--output`, extraction prints every format but its default.
        let prints = self.name == Name::Extract
            && self.values("--format").any(|format| format != "pot")
            && self.values("--output").next().is_none();
        let project = Project::find().ok().flatten();
        if prints
            || named
                .into_iter()
                .flatten()
                .chain(self.paths.iter().map(String::as_str))
                .any(is_stream)
            || project.is_some_and(|project| project.domains().iter().any(in_domain))
        {
            return Err(Located::usage(
                "the API has no standard input or output: name a file for each",
            ));
        }
        Ok(())
    }
}
