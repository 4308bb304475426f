//! `xgettext`: extracts messages from JavaScript and TypeScript, and from catalogs.

mod settings;
mod sources;

use potkit_extractor::gnu::{Place, Scanner, Template, TemplateHeader, complete_header};
use potkit_po_model::gnu::{ReadOptions, Syntax};
use potkit_po_model::{Catalog, Header, Message, Part};
use rayon::prelude::*;

use super::Command;
use super::call::{Call, Fatal, Outcome, say};
use super::input::{self, Input};
use super::output::{self, Output};
use settings::Settings;
use sources::{Content, Source};

pub const COMMAND: Command = Command {
    name: "xgettext",
    usage: "[OPTION]... FILE...",
    about: "Extracts the messages of JavaScript, JSX and TypeScript files, and of catalogs, into a\n\
            template: messages.po, unless -o or -d names another.",
    options: &[
        input::FILES_FROM,
        input::DIRECTORY,
        settings::OPTIONS,
        output::PROPERTIES_LONG_ONLY,
        output::PAGE,
        output::LAYOUT,
    ],
    run,
};

fn run(call: &Call) -> Outcome {
    let mut output = Output::from_call(call)?;
    output.options.possible_formats = call.args.has("debug");
    let settings = Settings::from_call(call)?;
    let sources = sources::list(call)?;

    let mut job = Job::new(call, &settings)?;
    if call.args.has("join-existing") {
        let path = &settings.output;
        let options = job.read_options(output.options.syntax);
        job.add_catalog(&input::parse(call, path, &input::read_bytes(path)?, options)?)?;
    }
    let scanner = Scanner::new(&settings.extraction);
    let read = |source: &Source| source.read(&scanner, settings.charset);
    // Starting threads costs more than a file or two take.
    let contents: Vec<_> = match sources.len() {
        0..4 => sources.iter().map(read).collect(),
        _ => {
            potkit_project::start_thread_pool(0);
            sources.par_iter().map(read).collect()
        }
    };
    for (source, content) in sources.iter().zip(contents) {
        job.add(source, content?)?;
    }
    output.write(call, Some(&settings.output), &job.finish()?)
}

fn new_header(call: &Call) -> Message {
    let [package, version, bugs_address] =
        ["package-name", "package-version", "msgid-bugs-address"].map(|key| call.args.text(key));
    // --foreign-user has no value, and an empty holder stands for the public domain.
    let holder = call.args.last_of(&["copyright-holder", "foreign-user"]);
    let holder = holder.map(|given| given.text().unwrap_or_default());
    let date = crate::clock::header_date();
    let mut header = TemplateHeader::default();
    header.package = package.as_deref();
    header.package_version = version.as_deref();
    header.bugs_address = bugs_address.as_deref().unwrap_or_default();
    header.copyright_holder = holder.as_deref();
    header.date = &date;
    header.to_message()
}

/// Collects the messages of the input files.
struct Job<'a> {
    call: &'a Call,
    settings: &'a Settings,
    template: Template<'a>,
    /// What the header of an input catalog declares.
    input_charset: Option<String>,
}

impl<'a> Job<'a> {
    fn new(call: &'a Call, settings: &'a Settings) -> Outcome<Self> {
        let template = Template::new(&settings.extraction);
        let mut job = Self { call, settings, template, input_charset: None };
        if !call.args.has("omit-header") {
            // The template is still empty, so this cannot be a duplicate.
            let _ = job.template.add_entry(new_header(call), Place(call.program.to_owned()));
        }
        for name in call.args.paths("exclude-file") {
            let input = input::read_with(call, name, job.read_options(Syntax::Po))?;
            let live = input.catalog.entries.iter().filter(|entry| !entry.obsolete);
            live.for_each(|entry| job.template.exclude(entry));
        }
        Ok(job)
    }

    fn read_options(&self, syntax: Syntax) -> ReadOptions {
        ReadOptions { syntax, allow_duplicates: true, ..input::read_options(self.call) }
    }

    fn add(&mut self, source: &Source, content: Content) -> Outcome {
        match content {
            Content::Catalog(syntax, bytes) => {
                let options = self.read_options(syntax);
                self.add_catalog(&input::parse(self.call, &source.path, &bytes, options)?)?;
            }
            Content::Calls(file) => {
                for (line, description) in file.warnings {
                    self.call.warn(format_args!("{}:{line}", source.name), description);
                }
                for diagnostic in self.template.add_calls(&source.name, file.calls) {
                    self.call.warn(diagnostic.place, diagnostic.problem);
                }
            }
        }
        Ok(())
    }

    fn add_catalog(&mut self, input: &Input) -> Outcome {
        let call = self.call;
        if input.catalog.entries.iter().any(|entry| entry.domain.is_some()) {
            call.error(&input.name, "this file may not contain domain directives");
        }
        for entry in input.catalog.entries.iter().filter(|entry| !entry.obsolete) {
            if entry.is_header() {
                self.input_charset = Header(entry.translation()).charset().map(str::to_owned);
                if !call.args.has("omit-header") {
                    continue;
                }
            }
            let place = Place(input.place_of(entry));
            if let Err(first) = self.template.add_entry(Message::clone(entry), place) {
                call.error(input.place(entry.span_of(Part::Id)), "duplicate message definition...");
                say(format_args!("{first}: ...this is the location of the first definition"));
            }
        }
        self.stop_after_errors()
    }

    fn finish(self) -> Outcome<Catalog> {
        let Settings { style_checks, sentence_spaces, .. } = self.settings;
        for diagnostic in self.template.check_style(style_checks, *sentence_spaces) {
            self.call.error(diagnostic.place, diagnostic.problem);
        }
        self.stop_after_errors()?;
        let mut catalog = Catalog::from_messages(self.template.into_messages());
        let is_new = !self.call.args.has("omit-header");
        complete_header(&mut catalog, is_new, self.input_charset.as_deref(), self.call.version);
        Ok(catalog)
    }

    fn stop_after_errors(&self) -> Outcome {
        match self.call.error_count() {
            0 => Ok(()),
            count => Err(Fatal::found_errors(count)),
        }
    }
}
