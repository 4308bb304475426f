//! Generated ids: FormatJS's `--id-interpolation-pattern`.

use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use serde::Deserialize;
use serde_json::Value;
use sha2::Digest;

use crate::descriptor::description_text;

/// How an id is made from a message: text with `[algorithm:contenthash:encoding:length]`,
/// `[name]`, `[ext]`, `[path]` and `[folder]` in it.
#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct IdPattern(Vec<Part>);

/// Why a text is not an [`IdPattern`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}; an id pattern looks like `[sha512:contenthash:base64:6]`")]
pub struct InvalidIdPattern(String);

#[derive(Debug, Clone)]
enum Part {
    Text(String),
    Hash { algorithm: Algorithm, encoding: Encoding, length: usize },
    Name,
    Extension,
    Path,
    Folder,
}

type Algorithm = fn(&str) -> Vec<u8>;
type Encoding = fn(&[u8]) -> String;

impl Default for IdPattern {
    fn default() -> Self {
        Self(vec![Part::Hash { algorithm: digest::<sha2::Sha512>, encoding: base64, length: 6 }])
    }
}

impl IdPattern {
    pub(super) fn id(&self, path: &str, text: &str, description: Option<&Value>) -> String {
        let content = match description.map(description_text).filter(|text| !text.is_empty()) {
            Some(description) => format!("{text}#{description}"),
            None => text.to_owned(),
        };
        let (folders, file) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
        let (name, extension) = file.rsplit_once('.').unwrap_or((file, ""));
        let mut id = String::new();
        for part in &self.0 {
            match part {
                Part::Text(text) => id += text,
                Part::Hash { algorithm, encoding, length } => {
                    id.extend(encoding(&algorithm(&content)).chars().take(*length));
                }
                Part::Name => id += name,
                Part::Extension => id += extension,
                Part::Path => id += folders,
                Part::Folder => id += folders.rsplit('/').nth(1).unwrap_or_default(),
            }
        }
        id
    }
}

impl FromStr for IdPattern {
    type Err = InvalidIdPattern;

    fn from_str(pattern: &str) -> Result<Self, Self::Err> {
        let (mut parts, mut rest) = (Vec::new(), pattern);
        while let Some((text, after)) = rest.split_once('[') {
            let unclosed = || InvalidIdPattern("a `[` is not closed".into());
            let (slot, after) = after.split_once(']').ok_or_else(unclosed)?;
            parts.push(Part::Text(text.to_owned()));
            parts.push(part(&slot.to_ascii_lowercase()).map_err(InvalidIdPattern)?);
            rest = after;
        }
        if parts.is_empty() {
            return Err(InvalidIdPattern("every message would get the same id".into()));
        }
        parts.push(Part::Text(rest.to_owned()));
        Ok(Self(parts))
    }
}

impl TryFrom<String> for IdPattern {
    type Error = InvalidIdPattern;

    fn try_from(pattern: String) -> Result<Self, Self::Error> {
        pattern.parse()
    }
}

fn part(slot: &str) -> Result<Part, String> {
    let fields: Vec<_> = slot.split(':').collect();
    let (algorithm, rest) = match &fields[..] {
        ["name"] => return Ok(Part::Name),
        ["ext"] => return Ok(Part::Extension),
        ["path"] => return Ok(Part::Path),
        ["folder"] => return Ok(Part::Folder),
        ["hash" | "contenthash", rest @ ..] => ("md5", rest),
        [algorithm, "hash" | "contenthash", rest @ ..] => (*algorithm, rest),
        _ => return Err(format!("`[{slot}]` is not known")),
    };
    let is_number = |field: &str| field.starts_with(|c: char| c.is_ascii_digit());
    let (encoding, length) = match *rest {
        [] => ("hex", None),
        [length] if is_number(length) => ("hex", Some(length)),
        [encoding] => (encoding, None),
        [encoding, length] => (encoding, Some(length)),
        _ => return Err(format!("`[{slot}]` has too many parts")),
    };
    let algorithm: Algorithm = match algorithm {
        "md5" => digest::<md5::Md5>,
        "sha1" => digest::<sha1::Sha1>,
        "sha224" => digest::<sha2::Sha224>,
        "sha256" => digest::<sha2::Sha256>,
        "sha384" => digest::<sha2::Sha384>,
        "sha512" => digest::<sha2::Sha512>,
        _ => {
            return Err(format!(
                "`{algorithm}` is not md5, sha1, sha224, sha256, sha384 or sha512"
            ));
        }
    };
    let encoding: Encoding = match encoding {
        "hex" => hex,
        "base62" => base62,
        "base64" => base64,
        "base64url" => |bytes| URL_SAFE_NO_PAD.encode(bytes),
        _ => return Err(format!("`{encoding}` is not hex, base62, base64 or base64url")),
    };
    match length.map_or(Ok(usize::MAX), str::parse) {
        Ok(length @ 1..) => Ok(Part::Hash { algorithm, encoding, length }),
        _ => Err(format!("the length in `[{slot}]` is not a positive number")),
    }
}

fn digest<D: Digest>(content: &str) -> Vec<u8> {
    D::digest(content).to_vec()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn base64(bytes: &[u8]) -> String {
    STANDARD.encode(bytes)
}

/// The bytes as one big-endian number.
fn base62(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    let (mut number, mut digits) = (bytes.to_vec(), Vec::new());
    while number.iter().any(|&byte| byte != 0) {
        let mut remainder = 0;
        for byte in &mut number {
            let value = remainder * 256 + usize::from(*byte);
            (*byte, remainder) = ((value / 62) as u8, value % 62);
        }
        digits.push(char::from(DIGITS[remainder]));
    }
    digits.iter().rev().collect()
}
