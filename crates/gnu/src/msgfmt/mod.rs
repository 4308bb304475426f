//! `msgfmt`: checks catalogs and compiles them to MO files.

mod collect;
mod report;
mod settings;

use potkit_po_model::{Message, gnu, mo};

use super::call::{Call, Fatal, Outcome, say};
use super::input::{self, Input};
use super::{Command, output};
use collect::{Collector, Domain};
use report::Reporter;
use settings::Settings;

pub const COMMAND: Command = Command {
    name: "msgfmt",
    usage: "[OPTION]... FILE...",
    about: "Compiles catalogs to the binary MO format: to DOMAIN.mo for each domain, unless -o\n\
            names a file.",
    options: &[input::DIRECTORY, input::SYNTAX, output::FILE, settings::OPTIONS],
    run,
};

fn run(call: &Call) -> Outcome {
    let settings = Settings::from_call(call)?;
    let read = |name| {
        input::read_for_compiling(call, name)
            .inspect(|input| report::warn_about_charset(call, input))
    };
    let inputs = call.args.files.iter().map(|name| read(name.as_path()));
    // The process ends after this, and freeing every entry would only delay that.
    let inputs: &[Input] = inputs.collect::<Outcome<Vec<_>>>()?.leak();
    let mut collector = Collector::new(call, &settings);
    inputs.iter().try_for_each(|input| collector.add(input))?;
    let Collector { domains, statistics, .. } = collector;

    let (mut checker, mut reporter) = (settings.checker.clone(), Reporter::new(call));
    for domain in &domains {
        let diagnostics = checker.check(&Vec::from_iter(domain.messages()));
        diagnostics.iter().for_each(|diagnostic| reporter.report(diagnostic, &domain.entries));
    }
    if reporter.error_count > 0 {
        Fatal::found_errors(reporter.error_count).report(call.program);
    }
    // Like GNU, write the files even after a failed check, and exit with status 1.
    for domain in domains.iter().filter(|domain| !domain.entries.is_empty()) {
        output::write_file(&domain.path, compile(domain, &settings)?)?;
    }
    match settings.verbosity {
        0 => {}
        1 => say(statistics),
        _ => {
            let names: Vec<_> = call.args.files.iter().map(|name| name.to_string_lossy()).collect();
            say(format_args!("{}: {statistics}", names.join(", ")));
        }
    }
    Ok(())
}

fn compile(domain: &Domain<'_>, settings: &Settings) -> Outcome<Vec<u8>> {
    let header = domain.header();
    let converted = header.filter(|_| settings.convert).map(|header| {
        let text = gnu::utf8_header(header.entry.translation(), domain.messages());
        Message { translations: vec![text.into()], ..Message::clone(header.entry) }
    });
    let mut options = settings.mo;
    if let Some(header) = header.filter(|_| !settings.convert) {
        options.charset = header.input.catalog.encoding.charset;
    }
    // The converted header goes first, since the writer keeps the first of two.
    let messages = converted.iter().chain(domain.messages());
    Ok(mo::write(messages, &options)?)
}
