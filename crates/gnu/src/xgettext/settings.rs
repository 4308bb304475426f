//! xgettext's options.

use std::fmt::Display;
use std::path::PathBuf;

use potkit_extractor::dialects::calls::Keyword;
use potkit_extractor::gnu::{ArgumentFlag, Options, StyleCheck};
use potkit_po_model::Catalog;
use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::GnuVersion::V0_23;

use crate::call::{Call, Fatal, Outcome};
use crate::getopt::{Opt, opt, refused};
use potkit_project::files;

pub const OPTIONS: &[Opt] = &[
    opt("-d, --default-domain=NAME", "write to NAME.po"),
    opt("-o, --output=FILE", "write to FILE; - is standard output"),
    opt("-p, --output-dir=DIR", "put the output file in DIR"),
    opt("-L, --language=NAME", "JavaScript, TypeScript, TSX, PO, JavaProperties or NXStringTable"),
    opt("--from-code=NAME", "the charset of the sources (default: UTF-8)"),
    opt("-j, --join-existing", "start from the messages in the output file"),
    opt("-x, --exclude-file=FILE", "leave out the messages of this catalog"),
    opt("-c, --add-comments[=TAG]", "copy the comments before a message, from TAG on"),
    opt("--check=NAME", "ellipsis-unicode, space-ellipsis, quote-unicode or bullet-unicode"),
    opt("--sentence-end=TYPE", "for --check: single-space (default) or double-space"),
    opt("-a, --extract-all", "extract every string"),
    opt("-k, --keyword[=SPEC]", "add a keyword; without SPEC, drop the default ones"),
    opt("--flag=NAME:N:FLAG", "give FLAG to the messages in argument N of NAME"),
    opt("--tag=NAME:FORMAT", "extract templates tagged NAME as javascript-gnome-format")
        .since(V0_23),
    opt("--debug", "write possible-javascript-format for a guessed format"),
    opt("--omit-header", "write no header entry"),
    opt("--copyright-holder=TEXT", "name the copyright holder in the header"),
    opt("--foreign-user", "put the template in the public domain"),
    opt("--package-name=NAME", "name the package in the header"),
    opt("--package-version=VERSION", "give its version"),
    opt("--msgid-bugs-address=TEXT", "say where to report errors in the source texts"),
    opt("-m, --msgstr-prefix[=TEXT]", "translate each id as itself, after TEXT"),
    opt("-M, --msgstr-suffix[=TEXT]", "translate each id as itself, before TEXT"),
    refused("-C, --c++"),
    refused("--its=FILE"),
    // As in GNU, these have no effect on JavaScript or catalogs.
    opt("-T, --trigraphs", ""),
    opt("--itstool", ""),
    opt("--qt", ""),
    opt("--kde", ""),
    opt("--boost", ""),
    opt("-l, --string-limit=NUMBER", ""),
    opt("-v, --verbose", ""),
];

/// What the command line asks for.
pub struct Settings {
    pub extraction: Options,
    /// The charset of the sources.
    pub charset: Charset,
    pub output: PathBuf,
    pub style_checks: Vec<StyleCheck>,
    /// How many spaces end a sentence.
    pub sentence_spaces: usize,
}

impl Settings {
    pub fn from_call(call: &Call) -> Outcome<Self> {
        let args = &call.args;
        for (first, second) in [("qt", "kde"), ("qt", "boost"), ("kde", "boost")] {
            if args.has(first) && args.has(second) {
                return Err(Fatal::exclusive(first, second));
            }
        }
        if args.has("join-existing") && args.text("default-domain").as_deref() == Some("-") {
            return Err(Fatal::new(
                "--join-existing cannot be used when output is written to stdout",
            ));
        }
        let sentence_spaces = match args.text("sentence-end").as_deref() {
            None | Some("single-space") => 1,
            Some("double-space") => 2,
            Some(other) => return Err(Fatal::new(format!("sentence end type '{other}' unknown"))),
        };
        let style_checks = each(call, "check", |name| {
            StyleCheck::from_name(name).ok_or(format!("syntax check '{name}' unknown"))
        })?;
        let (extraction, charset, output) = (extraction(call)?, charset(call), output(call));
        Ok(Self { extraction, charset, output, style_checks, sentence_spaces })
    }
}

/// Reads every value of the option `key`.
fn each<T>(
    call: &Call,
    key: &'static str,
    read: impl Fn(&str) -> Result<T, String>,
) -> Outcome<Vec<T>> {
    let values = call.args.all(key).filter_map(|given| given.text());
    values.map(|value| read(&value).map_err(Fatal::new)).collect()
}

fn extraction(call: &Call) -> Outcome<Options> {
    let args = &call.args;
    let flags = each(call, "flag", |spec| {
        ArgumentFlag::parse(spec, call.version).ok_or(format!(
            "A --flag argument doesn't have the <keyword>:<argnum>:[pass-]<flag> syntax: {spec}"
        ))
    })?;
    let affix = |key| args.has(key).then(|| args.text(key).unwrap_or_default().into_owned());
    let translation_affixes = match (affix("msgstr-prefix"), affix("msgstr-suffix")) {
        (None, None) => None,
        (prefix, suffix) => Some((prefix.unwrap_or_default(), suffix.unwrap_or_default())),
    };
    Ok(Options {
        version: call.version,
        keywords: keywords(call)?,
        extract_all: args.has("extract-all"),
        comment_tag: affix("add-comments").map(|tag| tag.trim_ascii_start().to_owned()),
        flags,
        tags: tags(call),
        translation_affixes,
    })
}

fn keywords(call: &Call) -> Outcome<Vec<Keyword>> {
    let specs = call.args.all("keyword").map(|given| given.text().unwrap_or_default());
    let (bare, specs): (Vec<_>, Vec<_>) = specs.partition(|spec| spec.is_empty());
    if !bare.is_empty() && specs.is_empty() {
        return Err(Fatal::usage("xgettext cannot work without keywords to look for"));
    }
    let mut keywords = if bare.is_empty() { Keyword::gnu_defaults() } else { Vec::new() };
    for spec in specs {
        let ignore = |why: &dyn Display| {
            call.warn(call.program, format_args!("--keyword={spec} is ignored: {why}"));
        };
        let is_position = |part: &str| part.trim_end_matches('g').parse::<usize>().is_ok();
        let has_position =
            spec.split_once(':').is_none_or(|(_, parts)| parts.split(',').any(is_position));
        match spec.parse() {
            Ok(keyword) if has_position => keywords.push(keyword),
            Ok(_) => ignore(&"it does not say which argument is the text"),
            Err(why) => ignore(&why),
        }
    }
    Ok(keywords)
}

fn tags(call: &Call) -> Vec<String> {
    const FORMAT: &str = ":javascript-gnome-format";
    let specs = call.args.all("tag").filter_map(|given| given.text());
    let name = |spec: &str| {
        let name = spec.strip_suffix(FORMAT).filter(|name| !name.is_empty());
        if name.is_none() {
            call.warn(
                call.program,
                format_args!("--tag={spec} is ignored: it must be NAME{FORMAT}"),
            );
        }
        name.map(str::to_owned)
    };
    specs.filter_map(|spec| name(&spec)).collect()
}

/// ASCII is read as UTF-8, of which it is a part.
fn charset(call: &Call) -> Charset {
    let Some(name) = call.args.text("from-code") else { return Charset::UTF_8 };
    let charset = Charset::from_name(&name);
    if charset.is_none() {
        let description =
            format_args!("'{name}' is not a valid encoding name.  Using UTF-8 as fallback.");
        call.warn(call.program, description);
    }
    charset.filter(|&charset| charset != Charset::ASCII).unwrap_or_default()
}

fn output(call: &Call) -> PathBuf {
    let args = &call.args;
    let name = match (args.path("output"), args.text("default-domain").as_deref()) {
        (Some(path), _) => path.to_owned(),
        (None, Some("-")) => "-".into(),
        (None, domain) => format!("{}.po", domain.unwrap_or(Catalog::DEFAULT_DOMAIN)).into(),
    };
    match args.path("output-dir") {
        Some(folder) if !files::is_standard_stream(&name) => folder.join(name),
        _ => name,
    }
}
