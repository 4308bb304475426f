//! What goes over the pipe. `npm/src/protocol.ts` is the other side.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{catalog, command, transform};
use crate::diagnostic::{Located, Place};
use crate::files;
use crate::report::for_terminal;
use crate::session::Session;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    /// The working directory for this request.
    pub cwd: PathBuf,
    pub method: Method,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Method {
    Command(command::Request),
    Catalog(catalog::Request),
    Transform(transform::Request),
}

/// What a request gave, besides its diagnostics. A request that fails keeps what it has filled in.
#[derive(Debug, Default, Serialize)]
pub struct Reply {
    /// What a command would print, or the code of a module.
    pub text: Option<String>,
    /// In place of `text`, an output that is binary.
    pub bytes: Option<Vec<u8>>,
    /// The source map for `text`.
    pub map: Option<String>,
    /// The messages of the template in `text`.
    pub messages: Option<Value>,
    /// The catalog that the code was made from, as an absolute path.
    pub catalog: Option<String>,
    /// The files that the result depends on, as absolute paths.
    pub inputs: Vec<String>,
    /// Changes whenever one of `inputs` does.
    pub revision: Option<String>,
}

impl Reply {
    /// The first bytes of a .mo file are not UTF-8, and every other output is.
    pub fn set_output(&mut self, bytes: Vec<u8>) {
        match String::from_utf8(bytes) {
            Ok(text) => self.text = Some(text),
            Err(binary) => self.bytes = Some(binary.into_bytes()),
        }
    }

    pub fn finish(self, mut session: Session) -> Value {
        let mut reply = json!(self);
        reply["failed"] = session.has_failed().into();
        reply["diagnostics"] = session.take_diagnostics().iter().map(diagnostic).collect();
        reply
    }
}

/// The path as a client needs it, whose working directory is another.
pub fn absolute(path: &Path) -> String {
    files::absolute(path).to_string_lossy().into_owned()
}

/// Bundlers print these texts as they are, so they must be safe for a terminal.
fn diagnostic(diagnostic: &Located) -> Value {
    let related = diagnostic.related.iter();
    let related =
        related.map(|(at, label)| json!({ "message": for_terminal(label), "place": place(at) }));
    json!({
        "code": diagnostic.code,
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "message": for_terminal(&diagnostic.message),
        "help": diagnostic.help.as_deref().map(for_terminal),
        "file": diagnostic.file.as_deref(),
        "place": diagnostic.place.as_ref().map(place),
        "related": related.collect::<Value>(),
    })
}

fn place(Place { start, end, excerpt, highlight }: &Place) -> Value {
    let pieces = [0..highlight.start, highlight.clone(), highlight.end..excerpt.len()];
    json!({
        "line": start.line,
        "column": start.column,
        "endLine": end.line,
        "endColumn": end.column,
        "excerpt": pieces.map(|piece| for_terminal(&excerpt[piece].replace('\t', " ")).into_owned()),
    })
}
