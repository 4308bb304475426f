//! One JSON file, as the list of its values.

use std::path::{Path, PathBuf};

use potkit_po_model::i18next::{self, Resource, Step, Value};
use potkit_po_model::{Diagnostic, Span};
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::files;
use crate::importing::invalid_json;

pub struct ResourceFile {
    pub path: PathBuf,
    pub namespace: String,
    pub bytes: Vec<u8>,
    /// In the order of the file.
    pub resources: Vec<Resource>,
}

impl ResourceFile {
    pub fn read(namespace: String, path: &Path) -> Result<Self> {
        let bytes = files::read_bytes(path)?;
        let text = potkit_po_model::encoding::decode_text(&bytes)
            .map_err(|error| Error::at(path, &error.lossy_text, error.diagnostic.clone()))?
            .text;
        let resources = parse(&namespace, &text).map_err(|error| Error::at(path, &text, error))?;
        Ok(Self { path: path.to_owned(), namespace, bytes, resources })
    }
}

fn parse(namespace: &str, text: &str) -> Result<Vec<Resource>, Diagnostic> {
    let text = if text.trim().is_empty() { "{}" } else { text };
    let Json::Object(members) =
        serde_json::from_str(text).map_err(|error| invalid_json(text, &error))?
    else {
        let error = Diagnostic::error("invalid-json", "this is not an object of translations");
        return Err(error.at(Span::new(0, 0)).with_help("write `{\"key\": \"text\"}`"));
    };
    let mut resources = Vec::new();
    let mut pending: Vec<_> =
        members.into_iter().rev().map(|(name, it)| (vec![Step::Name(name)], it)).collect();
    while let Some((steps, json)) = pending.pop() {
        let below = |step| steps.iter().cloned().chain([step]).collect();
        let value = match json {
            Json::Object(members) if !members.is_empty() => {
                pending.extend(
                    members.into_iter().rev().map(|(name, it)| (below(Step::Name(name)), it)),
                );
                continue;
            }
            Json::Array(items) if !items.is_empty() => {
                pending.extend(
                    items
                        .into_iter()
                        .enumerate()
                        .rev()
                        .map(|(at, it)| (below(Step::Index(at)), it)),
                );
                continue;
            }
            Json::String(text) => Value::Text(text),
            literal => Value::Literal(literal.to_string()),
        };
        resources.push(Resource {
            namespace: namespace.to_owned(),
            path: i18next::Path(steps),
            value,
        });
    }
    Ok(resources)
}
