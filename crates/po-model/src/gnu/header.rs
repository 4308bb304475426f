//! Header fields as GNU's programs read and edit them.
//!
//! Unlike [`Header`](crate::Header), these functions match a field's name in its exact letter case, and keep all
//! white space except the one space after the colon.

use std::ops::Range;

/// The values that a template's header has until a translator fills it in.
pub mod placeholder {
    /// Of `Project-Id-Version`.
    pub const PROJECT: &str = "PACKAGE VERSION";
    /// Of `PO-Revision-Date`.
    pub const DATE: &str = "YEAR-MO-DA HO:MI+ZONE";
    /// Of `Last-Translator`.
    pub const TRANSLATOR: &str = "FULL NAME <EMAIL@ADDRESS>";
    /// Of `Language-Team`.
    pub const TEAM: &str = "LANGUAGE <LL@li.org>";
    /// Of `Content-Type`.
    pub const CONTENT_TYPE: &str = "text/plain; charset=CHARSET";
    /// Of the charset in `Content-Type`.
    pub const CHARSET: &str = "CHARSET";
    /// Of `Plural-Forms`.
    pub const PLURAL_FORMS: &str = "nplurals=INTEGER; plural=EXPRESSION;";
    /// Of the title, in the comments above the header.
    pub const TITLE: &str = "SOME DESCRIPTIVE TITLE";
    /// Of the author, in the comments above the header.
    pub const AUTHOR: &str = "FIRST AUTHOR <EMAIL@ADDRESS>";
}

fn value_range(header: &str, name: &str) -> Option<Range<usize>> {
    let mut end = 0;
    header.split('\n').find_map(|line| {
        end += line.len() + 1;
        let value = line.strip_prefix(name)?.strip_prefix(':')?;
        Some(end - 1 - value.strip_prefix(' ').unwrap_or(value).len()..end - 1)
    })
}

/// The value of the first field called `name`.
pub fn field<'a>(header: &'a str, name: &str) -> Option<&'a str> {
    value_range(header, name).map(|value| &header[value])
}

/// `header` with the value of a field replaced, or with the field added at the end.
pub fn with_field(header: &str, name: &str, value: &str) -> String {
    // A line break in a value would start another field.
    let value = value.replace('\n', " ");
    match value_range(header, name) {
        Some(old) => [&header[..old.start], &value, &header[old.end..]].concat(),
        None if header.is_empty() || header.ends_with('\n') => format!("{header}{name}: {value}\n"),
        None => format!("{header}\n{name}: {value}\n"),
    }
}

/// `header` with `Language` replaced, or added before the MIME fields, as `msgcat --lang` does.
pub fn with_language(header: &str, language: &str) -> String {
    const MIME_FIELDS: [&str; 3] = ["MIME-Version:", "Content-Type:", "Content-Transfer-Encoding:"];
    let is_mime = |line: &&str| MIME_FIELDS.iter().any(|name| line.starts_with(name));
    let field = format!("Language: {language}");
    let mut lines: Vec<&str> = header.split('\n').collect();
    if let Some(line) = lines.iter_mut().find(|line| line.starts_with("Language:")) {
        *line = &field;
    } else if let Some(at) = lines.iter().position(is_mime) {
        lines.insert(at, &field);
    } else {
        lines.pop_if(|last| last.is_empty());
        lines.extend([&field, ""]);
    }
    lines.join("\n")
}
