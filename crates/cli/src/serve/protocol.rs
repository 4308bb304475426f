//! What goes over the pipe. `npm/src/protocol.ts` is the other side.

use std::path::PathBuf;

use potkit_compiler::Format;
use potkit_project::bundling::{Module, TransformOptions};
use potkit_project::{Diagnostics, Located, Place, Report};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::report::{for_terminal, with_short_paths};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    /// The working directory for this request.
    pub cwd: PathBuf,
    pub method: Method,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Method {
    Command(Command),
    Catalog {
        path: PathBuf,
        format: Option<Format>,
        include_fuzzy: Option<bool>,
    },
    /// `path` is absolute, and is the source's name in the map.
    Transform {
        path: PathBuf,
        code: String,
        options: TransformOptions,
        /// Whether the module stays as it is, and is only looked at for its use of ttag.
        #[serde(default)]
        read_only: bool,
        #[serde(default)]
        owns_components: bool,
    },
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Command {
    pub name: CommandName,
    /// Each as `--name` or `--name=value`, since the API lets its users pass any flag.
    pub flags: Vec<String>,
    pub paths: Vec<String>,
    /// Whether to return the output, which the command would print.
    pub capture: bool,
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum CommandName {
    Extract,
    Merge,
    Compile,
    Check,
}

/// What a request gave. A request that fails keeps what it has filled in.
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
    /// The folders in which a new file can change the result.
    pub folders: Vec<String>,
    /// Changes whenever one of `inputs` does.
    pub revision: Option<String>,
    #[serde(skip)]
    pub diagnostics: Diagnostics,
}

impl Reply {
    /// Takes the diagnostics and the output of `report`, and returns its summary.
    pub fn take<T>(&mut self, report: Report<T>) -> T {
        self.diagnostics.append(report.diagnostics);
        self.set_output(report.output);
        report.summary
    }

    pub fn set_module(&mut self, report: Report<Module>) {
        let Module { code, map, catalog, inputs, folders, revision, .. } = self.take(report);
        let text = |path: PathBuf| path.to_string_lossy().into_owned();
        self.set_output(code);
        (self.map, self.catalog, self.revision) = (map, catalog.map(text), revision);
        self.inputs = inputs.into_iter().map(text).collect();
        self.folders = folders.into_iter().map(text).collect();
    }

    /// The first bytes of a .mo file are not UTF-8, and every other output is.
    fn set_output(&mut self, bytes: Option<Vec<u8>>) {
        match bytes.map(String::from_utf8) {
            Some(Ok(text)) => self.text = Some(text),
            Some(Err(binary)) => self.bytes = Some(binary.into_bytes()),
            None => {}
        }
    }

    pub fn finish(self) -> Value {
        let mut reply = json!(self);
        reply["failed"] = self.diagnostics.has_failed().into();
        reply["diagnostics"] = with_short_paths(self.diagnostics).iter().map(diagnostic).collect();
        reply
    }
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
