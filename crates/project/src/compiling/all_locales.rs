//! Puts the data of every locale into one file.

use serde_json::{Map, Value};

use super::existing::{Document, laid_out_anew, laid_out_like};
use super::replacing::{document, read_existing};
use super::target::Target;
use crate::files::{Content, Write};

impl Target {
    /// Replaces those of `files` that each hold one locale of a common file with that file. A locale
    /// that is not among them, because it failed or was not asked for, keeps what it has there.
    pub fn gather(&self, files: &mut Vec<Write>) {
        let Some(path) = self.common_path() else { return };
        let pieces: Vec<_> = files.extract_if(.., |file| file.path == path).collect();
        if pieces.is_empty() {
            return;
        }
        let old = read_existing(&path).unwrap_or_default();
        let old = document(&old);
        let members = |file: Option<Document<'_>>| -> Map<String, Value> {
            file.and_then(|file| serde_json::from_str(file.json).ok()).unwrap_or_default()
        };
        let mut all = members(old);
        all.retain(|key, data| data.is_object() && crate::locales::validate(key).is_ok());
        all.extend(pieces.iter().flat_map(|piece| members(document(&piece.bytes))));
        all.sort_keys();
        let json = laid_out_anew(&Value::Object(all), self.config.pretty);
        let text = match self.wrapped(&json, "") {
            Some(text) => text,
            None if self.is_module() => format!("export default {json};\n"),
            None => json + "\n",
        };
        let like_old = || {
            laid_out_like(&old.filter(|_| self.config.keep_layout)?, &Document::find(&text)?, true)
        };
        let bytes = like_old().unwrap_or(text).into_bytes();
        files.extend(self.declaration(&path));
        files.push(Write::new(path, bytes, Content::Output));
    }
}
