//! Turns messages into the strings of an MO file.

use std::borrow::Cow;

use super::layout::{self, Contents, NUL, Pair, Template};
use super::system_dependent::{LOCAL_DIGITS, Segmented, WordSize};
use super::{ByteOrder, CONTEXT_END};
use crate::encoding::Charset;
use crate::gnu::GnuVersion;
use crate::{Diagnostic, Message};

/// How to [`write()`] a file. The default is what GNU's `msgfmt` does on a little-endian machine.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WriteOptions {
    /// The release to match, which matters for C format strings only.
    pub version: GnuVersion,
    /// The charset of the strings. It must be the one that the header names.
    pub charset: Charset,
    /// The order of the bytes in numbers.
    pub byte_order: ByteOrder,
    /// Every string starts at a multiple of this many bytes.
    pub alignment: usize,
    /// Whether to add the hash table. A file with system-dependent strings always has it.
    pub hash_table: bool,
    /// Whether a message with `<PRIu64>` and the like is also stored as common systems spell it,
    /// for C libraries that do not fill such macros in. 0.21 never does this.
    pub expand_macros: bool,
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self {
            version: GnuVersion::default(),
            charset: Charset::UTF_8,
            byte_order: ByteOrder::default(),
            alignment: 1,
            hash_table: true,
            expand_macros: true,
        }
    }
}

/// The MO file that holds all of `messages`: the caller leaves out what must not ship.
///
/// The header loses its `POT-Creation-Date`, so that the file does not change with it. Of two
/// messages with one key, the first counts.
///
/// # Errors
///
/// If a string holds a NUL or does not fit the charset, or the file would exceed 4 GiB.
pub fn write<'a>(
    messages: impl IntoIterator<Item = &'a Message>,
    options: &WriteOptions,
) -> Result<Vec<u8>, Diagnostic> {
    let messages = messages.into_iter();
    let pairs = Vec::with_capacity(messages.size_hint().0);
    let mut contents = Contents { pairs, ..Contents::default() };
    let mut expansions = Vec::new();
    for message in messages {
        refuse_separators(message)?;
        let unfit = || {
            let (key, charset) = (message.key(), options.charset.name());
            Diagnostic::error("mo-unwritable", format!("{key} cannot be written in {charset}"))
                .with_help("convert the catalog to UTF-8")
        };
        match Segmented::of(message, options.version) {
            None => {
                let pair = encode_pair(key_of(message), value_of(message), options.charset);
                contents.pairs.push(pair.ok_or_else(unfit)?);
            }
            Some(strings) => {
                add_templates(&mut contents, &strings, options.charset).ok_or_else(unfit)?;
                if options.expand_macros && options.version >= GnuVersion::V0_23 {
                    expansions.extend(expand(&strings, options.charset));
                }
            }
        }
    }
    contents.pairs.append(&mut expansions);
    layout::lay_out(&contents, options).ok_or_else(|| {
        Diagnostic::error("mo-unwritable", "an MO file cannot be larger than 4 GiB")
            .with_help("split the catalog, or choose a smaller alignment")
    })
}

/// A NUL would cut a string short, or turn one form into two.
fn refuse_separators(message: &Message) -> Result<(), Diagnostic> {
    let ids = message.context.iter().chain([&message.id]).chain(&message.plural);
    if ids.chain(&message.translations).all(|text| !NUL.occurs_in(text.as_str())) {
        return Ok(());
    }
    let description =
        format!("{} holds a NUL character, which MO files cannot store", message.key());
    Err(Diagnostic::error("mo-unwritable", description).with_help("remove the character"))
}

fn key_of(message: &Message) -> Cow<'_, str> {
    let mut key = Cow::Borrowed(message.id.as_str());
    if let Some(context) = &message.context {
        key =
            [context, char::from(CONTEXT_END).encode_utf8(&mut [0]) as &str, &key].concat().into();
    }
    if let Some(plural) = &message.plural {
        key.to_mut().extend(["\0", plural]);
    }
    key
}

fn value_of(message: &Message) -> Cow<'_, str> {
    match &message.translations[..] {
        [header] if message.is_header() => {
            let mut lines: Vec<&str> = header.split_inclusive('\n').collect();
            if let Some(at) = lines.iter().position(|line| line.starts_with("POT-Creation-Date:")) {
                lines.remove(at);
            }
            lines.concat().into()
        }
        [only] => only.as_str().into(),
        forms => forms.iter().map(|form| form.as_str()).collect::<Vec<_>>().join("\0").into(),
    }
}

fn encode(text: Cow<'_, str>, charset: Charset) -> Option<Cow<'_, [u8]>> {
    match text {
        Cow::Borrowed(text) => charset.encode(text),
        Cow::Owned(text) if charset == Charset::UTF_8 => Some(text.into_bytes().into()),
        Cow::Owned(text) => Some(charset.encode(&text)?.into_owned().into()),
    }
}

fn encode_pair<'a>(key: Cow<'a, str>, value: Cow<'a, str>, charset: Charset) -> Option<Pair<'a>> {
    Some(Pair::new(encode(key, charset)?, encode(value, charset)?))
}

fn expand<'a>([key, value]: &[Segmented<'_>; 2], charset: Charset) -> Vec<Pair<'a>> {
    let pair = |size| encode_pair(key.expand(size)?.into(), value.expand(size)?.into(), charset);
    [WordSize::Bits32, WordSize::Bits64].into_iter().filter_map(pair).collect()
}

fn add_templates<'a>(
    contents: &mut Contents<'a>,
    [key, value]: &[Segmented<'a>; 2],
    charset: Charset,
) -> Option<()> {
    contents.has_local_digits |= value.segments().any(|name| name == LOCAL_DIGITS);
    let mut template_of = |string: &Segmented<'a>| {
        let mut template = Template::default();
        for (before, name) in &string.pieces {
            let known = contents.segments.iter().position(|known| known == name);
            let segment = known.unwrap_or_else(|| {
                contents.segments.push(name);
                contents.segments.len() - 1
            });
            let before = charset.encode(before)?;
            template.pieces.push((before.len(), segment));
            template.text.extend_from_slice(&before);
        }
        template.text.extend_from_slice(&charset.encode(&string.tail)?);
        Some(template)
    };
    let templates = [template_of(key)?, template_of(value)?];
    contents.templates.push(templates);
    Some(())
}
