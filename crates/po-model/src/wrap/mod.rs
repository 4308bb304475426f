//! Breaks a quoted string into lines.

use crate::Flags;
use crate::po::Style;

/// Appends `keyword "value"`, each line starting with `mark`.
pub fn write_string(
    out: &mut String,
    mark: &str,
    keyword: &str,
    value: &str,
    _flags: &Flags,
    _style: &Style,
) {
    let segments: Vec<&str> = value.split_inclusive('\n').collect();
    let escape = |text: &str| {
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('\n', "\\n")
            .replace('\t', "\\t")
            .replace('\r', "\\r")
    };
    if segments.len() <= 1 {
        return out.extend([mark, keyword, " \"", &escape(value), "\"\n"]);
    }
    out.extend([mark, keyword, " \"\"\n"]);
    for segment in segments {
        out.extend([mark, "\"", &escape(segment), "\"\n"]);
    }
}
