//! msgfmt's options.

use std::path::PathBuf;

use potkit_checker::msgfmt::{Checker, Selection};
use potkit_po_model::gnu::GnuVersion::{self, V0_23};
use potkit_po_model::mo::{self, ByteOrder};

use crate::call::{Call, Fatal, Outcome};
use crate::getopt::{Opt, opt, refused};

pub const OPTIONS: &[Opt] = &[
    opt("--strict", "add .mo to the name after -o if it is missing"),
    opt("-c, --check", "check formats, header and domains"),
    opt("--check-format", "check that format strings fit their msgid"),
    opt("--check-header", "check the header and the plural forms"),
    opt("--check-domain", "reject domain lines that -o overrides"),
    opt("-C, --check-compatibility", "reject what X/Open's msgfmt lacks"),
    opt("--check-accelerators[=CHAR]", "check keyboard accelerators, marked by CHAR or &"),
    opt("-f, --use-fuzzy", "compile fuzzy entries too"),
    opt("--use-untranslated", "compile untranslated entries too"),
    opt("--no-convert", "keep the catalog's charset instead of UTF-8").since(V0_23),
    opt("--no-redundancy", "do not store <PRIu64> and the like expanded").since(V0_23),
    opt("-a, --alignment=NUMBER", "start each string at a multiple of NUMBER bytes"),
    opt("--endianness=ORDER", "write numbers in big or little byte order"),
    opt("--no-hash", "leave out the hash table"),
    opt("--statistics", "count translated, fuzzy and untranslated messages"),
    opt("-v, --verbose", "the same; with --statistics, name the files too"),
    refused("-j, --java"),
    refused("--java2"),
    refused("--csharp"),
    refused("--csharp-resources"),
    refused("--tcl"),
    refused("--qt"),
    refused("--desktop"),
    refused("-x, --xml"),
    // The rest only matter to the refused targets, and GNU ignores or rejects them otherwise.
    opt("-r, --resource=NAME", ""),
    opt("-l, --locale=LOCALE", ""),
    opt("-d=DIR", ""),
    opt("--source", ""),
    opt("--template=FILE", ""),
    opt("-k, --keyword[=WORD]", ""),
    opt("-L, --language=NAME", ""),
    opt("--replace-text", "").since(V0_23),
];

/// No hardware needs more, and a larger value would only fill the disk.
const MAX_ALIGNMENT: usize = 1 << 16;

/// What the command line asks for.
pub struct Settings {
    /// The one file for all domains.
    pub output: Option<PathBuf>,
    pub selection: Selection,
    pub checker: Checker,
    pub check_domain: bool,
    /// Whether the output is UTF-8, whatever the input was.
    pub convert: bool,
    pub mo: mo::WriteOptions,
    /// 1 prints statistics, and more names the files too.
    pub verbosity: usize,
}

impl Settings {
    pub fn from_call(call: &Call) -> Outcome<Self> {
        let args = &call.args;
        let (accelerator, mo) = (accelerator(call)?, mo_options(call)?);
        if args.files.is_empty() {
            return Err(Fatal::usage("no input file given"));
        }
        reject_options_of_other_targets(call)?;
        let output = args.path("output-file").map(|path| match args.has("strict") {
            true if path.as_os_str() != "-" => with_mo_suffix(path.into()),
            _ => path.into(),
        });
        let mut selection = Selection::default();
        selection.use_fuzzy = args.has("use-fuzzy");
        selection.use_untranslated = args.has("use-untranslated");
        let mut checker = Checker::default();
        checker.version = call.version;
        checker.formats = args.has("check") || args.has("check-format");
        checker.header = args.has("check") || args.has("check-header");
        checker.compatibility = args.has("check-compatibility");
        checker.accelerator = accelerator;
        Ok(Self {
            output,
            selection,
            checker,
            check_domain: args.has("check") || args.has("check-domain"),
            convert: call.version >= GnuVersion::V0_23 && !args.has("no-convert"),
            mo,
            verbosity: args.all("verbose").count() + usize::from(args.has("statistics")),
        })
    }
}

pub fn with_mo_suffix(path: PathBuf) -> PathBuf {
    let mut name = path.into_os_string();
    if !name.as_encoded_bytes().ends_with(b".mo") {
        name.push(".mo");
    }
    name.into()
}

fn reject_options_of_other_targets(call: &Call) -> Outcome {
    let misplaced = [
        ("resource", "--java or --csharp"),
        ("locale", "--java, --csharp or --tcl"),
        ("d", "--java, --csharp or --tcl"),
        ("replace-text", "--xml"),
    ];
    let found = misplaced.into_iter().find_map(|(key, targets)| {
        let name = call.args.all(key).next()?.option.display_name();
        let report = if key == "replace-text" { Fatal::Error } else { Fatal::Usage };
        Some(report(format!("{name} is only valid with {targets}")))
    });
    found.map_or(Ok(()), Err)
}

fn accelerator(call: &Call) -> Outcome<Option<char>> {
    let mut mark = None;
    for given in call.args.all("check-accelerators") {
        mark = match given.text().as_deref().map(str::as_bytes) {
            None => mark.or(Some('&')),
            Some(&[byte]) if byte.is_ascii_punctuation() => Some(byte.into()),
            Some(_) => {
                return Err(Fatal::new(
                    "the argument to --check-accelerators should be a single punctuation character",
                ));
            }
        };
    }
    Ok(mark)
}

fn mo_options(call: &Call) -> Outcome<mo::WriteOptions> {
    let args = &call.args;
    let byte_order = match args.text("endianness").as_deref() {
        None if cfg!(target_endian = "big") => ByteOrder::Big,
        None | Some("little") => ByteOrder::Little,
        Some("big") => ByteOrder::Big,
        Some(other) => return Err(Fatal::new(format!("invalid endianness: {other}"))),
    };
    let alignment = args.all("alignment").rev().find_map(|given| c_number(&given.text()?));
    if alignment.is_some_and(|alignment| !(1..=MAX_ALIGNMENT).contains(&alignment)) {
        return Err(Fatal::new(format!("--alignment must be from 1 to {MAX_ALIGNMENT}")));
    }
    Ok(mo::WriteOptions {
        version: call.version,
        byte_order,
        alignment: alignment.unwrap_or(1),
        hash_table: !args.has("no-hash"),
        expand_macros: !args.has("no-redundancy"),
        ..mo::WriteOptions::default()
    })
}

/// The decimal, octal or hexadecimal number at the start of `text`.
fn c_number(text: &str) -> Option<usize> {
    let (radix, text) = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => (16, digits),
        None => (if text.starts_with('0') { 8 } else { 10 }, text),
    };
    let digits = text.split(|c: char| !c.is_digit(radix)).next().filter(|d| !d.is_empty())?;
    Some(usize::from_str_radix(digits, radix).unwrap_or(usize::MAX))
}
