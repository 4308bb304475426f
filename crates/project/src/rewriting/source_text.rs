//! The text of a source, and how to save a new version the same way.

use std::borrow::Cow;

use potkit_po_model::Diagnostic;
use potkit_po_model::encoding::{Charset, UnicodeForm, decode_text};
use potkit_rewriter::Rewritten;

#[derive(Debug)]
pub struct SourceText<'bytes> {
    pub text: Cow<'bytes, str>,
    encoding: Encoding,
}

#[derive(Debug)]
enum Encoding {
    Unicode(UnicodeForm),
    Legacy(Charset),
    /// The text has U+FFFD for some bytes, so it can be searched but not saved.
    Unknown(Diagnostic),
}

impl<'bytes> SourceText<'bytes> {
    /// Unicode if the bytes are that, or else `charset`.
    pub fn decode(bytes: &'bytes [u8], charset: Option<Charset>) -> Self {
        let error = match decode_text(bytes) {
            Ok(decoded) => {
                return Self { text: decoded.text, encoding: Encoding::Unicode(decoded.form) };
            }
            Err(error) => *error,
        };
        match charset.and_then(|charset| Some((charset.decode(bytes)?, charset))) {
            Some((text, charset)) => Self { text, encoding: Encoding::Legacy(charset) },
            None => {
                let help = "save the file as UTF-8, or name its charset with `--encoding`";
                let encoding = Encoding::Unknown(error.diagnostic.with_help(help));
                Self { text: error.lossy_text.into(), encoding }
            }
        }
    }

    /// Makes new text in `rewritten` fit the file's charset.
    pub fn fit<'s>(&self, rewritten: Rewritten<'s>) -> Rewritten<'s> {
        let Encoding::Legacy(charset) = self.encoding else { return rewritten };
        rewritten.escape_unless(|c| charset.encode(c.encode_utf8(&mut [0; 4])).is_some())
    }

    /// The bytes for `code`, which has been through [`fit`](Self::fit).
    pub fn encode(&self, code: String) -> Result<Vec<u8>, Diagnostic> {
        match &self.encoding {
            Encoding::Unicode(form) => Ok(form.encode(code)),
            Encoding::Legacy(charset) => {
                charset.encode(&code).map(Cow::into_owned).ok_or_else(|| {
                    let description = format!("the new code cannot be saved as {}", charset.name());
                    Diagnostic::error("invalid-encoding", description)
                        .with_help("save the file as UTF-8")
                })
            }
            Encoding::Unknown(error) => Err(error.clone()),
        }
    }
}
