//! Reads an MO file, trusting none of its numbers.

use std::borrow::Cow;

use super::system_dependent::LOCAL_DIGITS;
use super::{ByteOrder, CONTEXT_END, LAST_PIECE, MAGIC};
use crate::encoding::Charset;
use crate::{Catalog, Diagnostic, Header, Message, Text};

/// Entries may share bytes, so a small file could otherwise stand for an enormous catalog.
const MAX_GROWTH: usize = 16;

/// Whether `bytes` start as an MO file does.
pub fn is_mo(bytes: &[u8]) -> bool {
    byte_order(bytes).is_some()
}

fn byte_order(bytes: &[u8]) -> Option<ByteOrder> {
    [ByteOrder::Little, ByteOrder::Big].into_iter().find(|o| bytes.starts_with(&o.bytes(MAGIC)))
}

/// The messages of an MO file in its order, with the charset that its header names.
///
/// A system-dependent message gets its `<PRIu64>` and its `c-format` flag back.
///
/// # Errors
///
/// If this is no MO file, or it is damaged, or its strings are not in its charset.
pub fn read(bytes: &[u8]) -> Result<Catalog, Diagnostic> {
    let order = byte_order(bytes).ok_or_else(|| invalid("this is not an MO file"))?;
    let mut file = File { bytes, order, budget: bytes.len().saturating_mul(MAX_GROWTH) };
    let revision = file.word(0, 1)?;
    if revision >> 16 > 1 {
        return Err(invalid(format!("revision {} of the MO format is unknown", revision >> 16)));
    }
    let mut stored = file.plain_messages()?;
    if revision & 0xFFFF > 0 {
        stored.extend(file.system_dependent_messages()?);
    }
    let charset = charset_of(&stored)?;
    let messages = stored.iter().map(|message| message.decode(charset));
    let mut catalog = Catalog::from_messages(messages.collect::<Result<Vec<_>, _>>()?);
    catalog.encoding.charset = charset;
    Ok(catalog)
}

fn invalid(description: impl Into<String>) -> Diagnostic {
    Diagnostic::error("invalid-mo", description).with_help("compile it again from its PO file")
}

fn charset_of(stored: &[Stored<'_>]) -> Result<Charset, Diagnostic> {
    let header = stored.iter().find(|message| message.key.is_empty());
    let header = header.map(|header| String::from_utf8_lossy(&header.value)).unwrap_or_default();
    match Header(&header).charset() {
        None | Some("CHARSET") => Ok(Charset::UTF_8),
        Some(name) => Charset::from_name(name)
            .ok_or_else(|| invalid(format!("the MO file's charset \"{name}\" is unknown"))),
    }
}

/// A message that is not decoded yet.
struct Stored<'a> {
    key: Cow<'a, [u8]>,
    value: Cow<'a, [u8]>,
    is_system_dependent: bool,
}

impl Stored<'_> {
    fn decode(&self, charset: Charset) -> Result<Message, Diagnostic> {
        let (Some(key), Some(value)) = (charset.decode(&self.key), charset.decode(&self.value))
        else {
            let (key, charset) =
                (Message::new(&*charset.decode_lossily(&self.key)), charset.name());
            return Err(invalid(format!("the message {} is not valid {charset}", key.key())));
        };
        let (key, plural) = key.split_once('\0').map_or((&*key, None), |(k, p)| (k, Some(p)));
        let with_context = key.split_once(char::from(CONTEXT_END));
        let forms = if plural.is_some() { usize::MAX } else { 1 };
        let mut message = Message {
            context: with_context.map(|(context, _)| context.into()),
            id: with_context.map_or(key, |(_, id)| id).into(),
            plural: plural.map(Text::from),
            translations: value.split('\0').take(forms).map(Text::from).collect(),
            ..Message::default()
        };
        if self.is_system_dependent {
            message.flags.add("c-format");
        }
        Ok(message)
    }
}

struct File<'a> {
    bytes: &'a [u8],
    order: ByteOrder,
    /// How many more bytes may be taken.
    budget: usize,
}

impl<'a> File<'a> {
    fn take(&mut self, offset: usize, length: usize) -> Result<&'a [u8], Diagnostic> {
        let taken = self.bytes.get(offset..).and_then(|rest| rest.get(..length));
        let taken = taken.ok_or_else(|| invalid("the MO file is cut short or damaged"))?;
        self.budget = self.budget.checked_sub(length).ok_or_else(|| {
            invalid(format!("the MO file's strings add up to over {MAX_GROWTH} times its size"))
        })?;
        Ok(taken)
    }

    /// The number at `index` in the table that starts at `table`.
    fn word(&mut self, table: usize, index: usize) -> Result<usize, Diagnostic> {
        let bytes = self.take(table.saturating_add(index.saturating_mul(4)), 4)?;
        Ok(self.order.word([bytes[0], bytes[1], bytes[2], bytes[3]]) as usize)
    }

    /// The string at `index` in a table of lengths and offsets.
    fn string(&mut self, table: usize, index: usize) -> Result<&'a [u8], Diagnostic> {
        let length = self.word(table, index.saturating_mul(2))?;
        let offset = self.word(table, index.saturating_mul(2).saturating_add(1))?;
        self.take(offset, length)
    }

    fn plain_messages(&mut self) -> Result<Vec<Stored<'a>>, Diagnostic> {
        let (count, keys, values) = (self.word(0, 2)?, self.word(0, 3)?, self.word(0, 4)?);
        let message = |index| {
            let (key, value) = (self.string(keys, index)?, self.string(values, index)?);
            Ok(Stored { key: key.into(), value: value.into(), is_system_dependent: false })
        };
        (0..count).map(message).collect()
    }

    fn system_dependent_messages(&mut self) -> Result<Vec<Stored<'a>>, Diagnostic> {
        let (count, keys, values) = (self.word(0, 9)?, self.word(0, 10)?, self.word(0, 11)?);
        let message = |index| {
            let (key, value) = (self.template(keys, index)?, self.template(values, index)?);
            Ok(Stored { key: key.into(), value: value.into(), is_system_dependent: true })
        };
        (0..count).map(message).collect()
    }

    /// A system-dependent string, with its segments spelt as in a PO file.
    fn template(&mut self, table: usize, index: usize) -> Result<Vec<u8>, Diagnostic> {
        let (segment_count, segments) = (self.word(0, 7)?, self.word(0, 8)?);
        let descriptor = self.word(table, index)?;
        let mut offset = self.word(descriptor, 0)?;
        let mut text = Vec::new();
        for piece in (1..).step_by(2) {
            let length = self.word(descriptor, piece)?;
            text.extend_from_slice(self.take(offset, length)?);
            offset += length;
            match self.word(descriptor, piece + 1)? {
                segment if segment == LAST_PIECE as usize => break,
                segment if segment >= segment_count => {
                    return Err(invalid("the MO file refers to a macro that it does not list"));
                }
                segment => match without_nul(self.string(segments, segment)?) {
                    flag if flag == LOCAL_DIGITS.as_bytes() => text.extend_from_slice(flag),
                    name => text.extend([b"<", name, b">"].concat()),
                },
            }
        }
        text.truncate(without_nul(&text).len());
        Ok(text)
    }
}

fn without_nul(string: &[u8]) -> &[u8] {
    string.strip_suffix(&[0]).unwrap_or(string)
}
