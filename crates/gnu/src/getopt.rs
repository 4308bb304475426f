//! Parses a command line as `getopt_long` does, from a table of options.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap_lex::OsStrExt;
use potkit_po_model::gnu::GnuVersion;

/// One row of a table of options.
#[derive(Debug, Clone, Copy)]
pub struct Opt {
    pub spelling: &'static str,
    /// Empty for an option that `--help` does not list.
    pub help: &'static str,
    refused: bool,
    since: GnuVersion,
}

/// An option, spelled as `--help` shows it: `-n`, `-q, --quiet, --silent`, `-o, --output=FILE`,
/// `-d=DIR` or `-k, --keyword[=WORD]`. Its key is its first long name, or else its letter.
pub const fn opt(spelling: &'static str, help: &'static str) -> Opt {
    Opt { spelling, help, refused: false, since: GnuVersion::V0_21 }
}

/// An option of GNU's that potkit lacks. Giving it ends the run with a refusal.
pub const fn refused(spelling: &'static str) -> Opt {
    Opt { refused: true, ..opt(spelling, "") }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Value {
    None,
    Required,
    /// Taken only if it is attached, as in `-kWORD` or `--keyword=WORD`.
    Optional,
}

impl Opt {
    /// The same option, unknown to releases before `version`.
    pub const fn since(self, version: GnuVersion) -> Self {
        Self { since: version, ..self }
    }

    pub(super) fn exists_in(&self, version: GnuVersion) -> bool {
        self.since <= version
    }

    pub(super) fn is_refused(&self) -> bool {
        self.refused
    }

    /// The name for messages: `--output`, or `-d`.
    pub fn display_name(&self) -> &'static str {
        let long = self.names().find(|name| name.starts_with("--"));
        long.or_else(|| self.names().next()).unwrap_or_default()
    }

    fn key(&self) -> &'static str {
        self.display_name().trim_start_matches('-')
    }

    fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.spelling.split(['[', '=']).next().unwrap_or_default().split(", ")
    }

    fn long_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.names().filter_map(|name| name.strip_prefix("--"))
    }

    fn value(&self) -> Value {
        match (self.spelling.contains('['), self.spelling.contains('=')) {
            (true, _) => Value::Optional,
            (false, true) => Value::Required,
            (false, false) => Value::None,
        }
    }
}

/// One use of an option.
#[derive(Debug, Clone)]
pub struct Given {
    /// The option's first long name, or else its letter.
    pub key: &'static str,
    pub option: &'static Opt,
    pub value: Option<OsString>,
}

impl Given {
    /// The value as text, if there is one.
    pub fn text(&self) -> Option<Cow<'_, str>> {
        self.value.as_deref().map(OsStr::to_string_lossy)
    }

    /// The decimal number that the value starts with. GNU ignores a value without one.
    pub fn number(&self) -> Option<i64> {
        leading_number(&self.text()?)
    }
}

/// A parsed command line.
#[derive(Debug, Default)]
pub struct Arguments {
    given: Vec<Given>,
    /// The arguments that are not options.
    pub files: Vec<PathBuf>,
}

impl Arguments {
    /// Every use of an option, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Given> {
        self.given.iter()
    }

    /// Every use of the option `key`, in order.
    pub fn all(&self, key: &'static str) -> impl DoubleEndedIterator<Item = &Given> {
        self.iter().filter(move |given| given.key == key)
    }

    pub fn has(&self, key: &'static str) -> bool {
        self.all(key).next().is_some()
    }

    /// Whichever of `keys` was given last.
    pub fn last_of(&self, keys: &[&str]) -> Option<&Given> {
        self.iter().rfind(|given| keys.contains(&given.key))
    }

    /// The value of the last use of `key`.
    pub fn text(&self, key: &'static str) -> Option<Cow<'_, str>> {
        self.all(key).next_back()?.text()
    }

    /// The value of the last use of `key`, as a path.
    pub fn path(&self, key: &'static str) -> Option<&Path> {
        self.paths(key).next_back()
    }

    /// Every value of `key`, as paths.
    pub fn paths(&self, key: &'static str) -> impl DoubleEndedIterator<Item = &Path> {
        self.all(key).filter_map(|given| given.value.as_deref().map(Path::new))
    }

    /// The last value of `key` that is a [number](Given::number).
    pub fn number(&self, key: &'static str) -> Option<i64> {
        self.all(key).rev().find_map(Given::number)
    }

    fn push(&mut self, option: &'static Opt, value: Option<&OsStr>) {
        self.given.push(Given { key: option.key(), option, value: value.map(OsStr::to_owned) });
    }
}

fn leading_number(text: &str) -> Option<i64> {
    let text = text.trim_ascii_start();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let digits = &unsigned[..unsigned.bytes().take_while(u8::is_ascii_digit).count()];
    let size = (!digits.is_empty()).then(|| digits.parse().unwrap_or(i64::MAX))?;
    Some(if text.starts_with('-') { -size } else { size })
}

type Rest<'a> = std::slice::Iter<'a, OsString>;

/// Parses `arguments`, or says what is wrong in glibc's words.
/// With `in_order`, options end at the first file.
pub(super) fn parse(
    table: &[&'static Opt],
    arguments: &[OsString],
    in_order: bool,
) -> Result<Arguments, String> {
    let mut parsed = Arguments::default();
    let mut rest = arguments.iter();
    while let Some(argument) = rest.next() {
        if argument == "--" {
            break;
        } else if let Some(long) = argument.strip_prefix("--") {
            parse_long(table, long, &mut rest, &mut parsed)?;
        } else if let Some(letters) = argument.strip_prefix("-").filter(|rest| !rest.is_empty()) {
            parse_letters(table, letters, &mut rest, &mut parsed)?;
        } else {
            parsed.files.push(argument.into());
            if in_order {
                break;
            }
        }
    }
    parsed.files.extend(rest.map(PathBuf::from));
    Ok(parsed)
}

fn parse_long(
    table: &[&'static Opt],
    word: &OsStr,
    rest: &mut Rest<'_>,
    parsed: &mut Arguments,
) -> Result<(), String> {
    let (prefix, attached) = word.split_once("=").map_or((word, None), |(a, b)| (a, Some(b)));
    let prefix = prefix.to_string_lossy();
    let named =
        table.iter().flat_map(|&option| option.long_names().map(move |name| (name, option)));
    let mut matches: Vec<_> = named.filter(|(name, _)| name.starts_with(&*prefix)).collect();
    matches.sort_by_key(|(name, _)| *name);
    let word = word.display();
    let &(name, option) = matches.first().ok_or(format!("unrecognized option '--{word}'"))?;
    if name != prefix && matches.iter().any(|(_, other)| other.key() != option.key()) {
        let names: String = matches.iter().map(|(name, _)| format!(" '--{name}'")).collect();
        return Err(format!("option '--{word}' is ambiguous; possibilities:{names}"));
    }
    let value = match (option.value(), attached) {
        (Value::None, Some(_)) => {
            return Err(format!("option '--{name}' doesn't allow an argument"));
        }
        (Value::Required, None) => {
            Some(&**rest.next().ok_or(format!("option '--{name}' requires an argument"))?)
        }
        _ => attached,
    };
    parsed.push(option, value);
    Ok(())
}

fn parse_letters(
    table: &[&'static Opt],
    mut letters: &OsStr,
    rest: &mut Rest<'_>,
    parsed: &mut Arguments,
) -> Result<(), String> {
    while let Some(letter) = letters.to_string_lossy().chars().next() {
        let name = format!("-{letter}");
        let option = table.iter().find(|option| option.names().any(|known| known == name));
        let option = *option.ok_or(format!("invalid option -- '{letter}'"))?;
        letters = letters.strip_prefix(&name[1..]).unwrap_or_default();
        let value = match option.value() {
            Value::None => None,
            _ if !letters.is_empty() => Some(std::mem::take(&mut letters)),
            Value::Optional => None,
            Value::Required => {
                Some(&**rest.next().ok_or(format!("option requires an argument -- '{letter}'"))?)
            }
        };
        parsed.push(option, value);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const TABLE: &[Opt] = &[
        opt("-o, --output=FILE", ""),
        opt("-p, --output-dir=DIR", ""),
        opt("-k, --keyword[=WORD]", ""),
        opt("-q, --quiet, --quite-silent", ""),
        opt("-d=DIR", ""),
    ];

    fn parsed(line: &str) -> Result<String, String> {
        let arguments: Vec<OsString> = line.split(' ').map(OsString::from).collect();
        let parsed = parse(&TABLE.iter().collect::<Vec<_>>(), &arguments, false)?;
        let options = parsed.iter().map(|given| match given.text() {
            Some(value) => format!("{}={value}", given.key),
            None => given.key.to_owned(),
        });
        let files = parsed.files.iter().map(|file| format!("<{}>", file.display()));
        Ok(options.chain(files).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn optional_values_must_be_attached() {
        assert_eq!(
            parsed("-k a -qkb --key c --key=").unwrap(),
            "keyword quiet keyword=b keyword keyword= <a> <c>"
        );
    }

    #[test]
    fn required_values_may_look_like_options() {
        assert_eq!(parsed("- -o -q -d=x -- -k").unwrap(), "output=-q d==x <-> <-k>");
    }

    #[test]
    fn a_prefix_must_be_exact_or_name_one_option() {
        assert_eq!(parsed("--output a --output- b --qui").unwrap(), "output=a output-dir=b quiet");
        assert!(parsed("--out=a").unwrap_err().ends_with("'--output' '--output-dir'"));
    }
}
