//! `msgfmt`: checks catalogs and compiles them to MO files.

mod collect;
mod entry_check;
mod errors;
mod header_check;
mod plural_check;
mod settings;

use potkit_po_model::encoding::Charset;
use potkit_po_model::{Header, Message, gnu, mo};

use super::call::{Call, Fatal, Outcome, say};
use super::input::{self, Input};
use super::{Command, output};
use collect::{Collector, Domain};
use errors::Errors;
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
    let read =
        |name| input::read(call, name).inspect(|input| header_check::check_charset(call, input));
    let inputs = call.args.files.iter().map(|name| read(name.as_path()));
    // The process ends after this, and freeing every entry would only delay that.
    let inputs: &[Input] = inputs.collect::<Outcome<Vec<_>>>()?.leak();
    let mut collector = Collector::new(call, &settings);
    inputs.iter().try_for_each(|input| collector.add(input))?;
    let Collector { domains, statistics, .. } = collector;

    let mut errors = Errors::new(call);
    for domain in &domains {
        entry_check::check_domain(domain, &settings, &mut errors);
    }
    if errors.count() > 0 {
        Fatal::found_errors(errors.count()).report(call.program);
    }
    // Like GNU, write the files even after a failed check; the exit status tells.
    for domain in domains.iter().filter(|domain| !domain.entries.is_empty()) {
        output::write_file(&domain.path, &compile(domain, &settings)?)?;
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
        let text = header.entry.translation();
        let needs_charset = || !domain.entries.iter().all(|placed| gnu::is_ascii(placed.entry));
        let mut converted = Message::clone(header.entry);
        let utf8 = Charset::UTF_8.name();
        if let Some(old) = gnu::declared_charset(text) {
            let [old, new] = [old, utf8].map(|name| format!("charset={name}"));
            converted.translations = vec![text.replacen(&old, &new, 1).into()];
        } else if needs_charset() {
            converted.translations = vec![Header(text).with_charset(utf8).into()];
        }
        converted
    });
    let mut options = settings.mo;
    if let Some(header) = header.filter(|_| !settings.convert) {
        options.charset = header.input.catalog.encoding.charset;
    }
    // Of two headers, the first counts.
    let messages = converted.iter().chain(domain.entries.iter().map(|placed| &**placed.entry));
    Ok(mo::write(messages, &options)?)
}
