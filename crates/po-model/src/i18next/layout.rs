//! From a key to its entry, and from an entry back to its place in a file.

use super::path::MAX_DEPTH;
use super::{FLAG, Path, Step, Version};
use crate::{Message, Text};

/// Starts the comment that gives the path of an entry whose key would suggest another.
const PATH_COMMENT: &str = "JSON path: ";

/// Ends the `msgctxt` of a plural whose key is also that of a singular.
const PLURAL_MARK: &str = "_other";

/// What identifies a value to i18next. That of a plural has no suffix.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name<'a> {
    /// The namespace.
    pub namespace: &'a str,
    /// The key within it.
    pub key: &'a str,
}

/// How an app arranges its keys in files.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// How plural forms are named.
    pub version: Version,
    /// Whether each namespace has a file. If not, all keys are in the default one.
    pub has_namespaces: bool,
    /// The namespace of a key that names none.
    pub default_namespace: String,
    /// Whether the parts of a key are objects inside each other.
    pub nested: bool,
    /// What stands between the parts of a key.
    pub key_separator: String,
    /// What stands before the name of a plural form.
    pub plural_separator: String,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            version: Version::default(),
            has_namespaces: false,
            default_namespace: "translation".to_owned(),
            nested: false,
            key_separator: ".".to_owned(),
            plural_separator: "_".to_owned(),
        }
    }
}

impl Layout {
    /// The untranslated entry for `name`.
    pub fn message(&self, name: Name<'_>, text: &str) -> Message {
        let mut message = Message::new(text);
        let is_own_text = name.key == text && name.namespace == self.default_namespace;
        message.context = (!is_own_text).then(|| self.context(name).into());
        message.flags.add(FLAG);
        message
    }

    /// The entry for a plural. `has_singular` says whether `name` has an entry of its own too.
    pub fn plural(&self, name: Name<'_>, [one, other]: [&str; 2], has_singular: bool) -> Message {
        let mut message = self.message(name, one);
        message.plural = Some(other.into());
        if has_singular || name.key.ends_with(PLURAL_MARK) {
            message.context = Some((self.context(name) + PLURAL_MARK).into());
        }
        message
    }

    /// The `msgctxt` that stands for `name`.
    pub fn context(&self, Name { namespace, key }: Name<'_>) -> String {
        match self.has_namespaces && (namespace != self.default_namespace || key.contains(':')) {
            true => format!("{namespace}:{key}"),
            false => key.to_owned(),
        }
    }

    /// The namespace and the key of an entry.
    pub fn name_of<'a>(&'a self, message: &'a Message) -> Name<'a> {
        let default = self.default_namespace.as_str();
        let Some(context) = message.context.as_deref() else {
            return Name { namespace: default, key: &message.id };
        };
        let unmarked = context.strip_suffix(PLURAL_MARK).filter(|_| message.plural.is_some());
        let context = unmarked.unwrap_or(context);
        let split = context.split_once(':').filter(|_| self.has_namespaces);
        let (namespace, key) = split.unwrap_or((default, context));
        Name { namespace, key }
    }

    /// Where `key` goes unless its entry says otherwise. A sentence is never split at its dots.
    pub fn usual_path(&self, key: &str) -> Path {
        let parts = key.split(self.key_separator.as_str());
        let is_path = self.nested
            && !key.contains(char::is_whitespace)
            && parts.clone().all(|part| !part.is_empty())
            && parts.clone().count() <= MAX_DEPTH;
        match is_path {
            true => Path(parts.map(|part| Step::Name(part.to_owned())).collect()),
            false => Path(vec![Step::Name(key.to_owned())]),
        }
    }

    /// Where an entry goes. A translator's comment outranks the template's.
    pub fn path_of(&self, message: &Message) -> Path {
        let key = self.name_of(message).key;
        let comments = message.translator_comments.iter().chain(&message.extracted_comments);
        let mut paths =
            comments.filter_map(|it| Path::parse(it.trim().strip_prefix(PATH_COMMENT)?));
        // A fuzzy match brings along the comments of another key.
        let stated = paths.find(|path| path.key(&self.key_separator) == key);
        stated.unwrap_or_else(|| self.usual_path(key))
    }

    /// The comment that `message` needs in order to go to `path`, if it needs one.
    pub fn path_comment(&self, message: &Message, path: &Path) -> Option<Text> {
        (self.path_of(message) != *path).then(|| format!("{PATH_COMMENT}{path}").into())
    }

    /// What the plural form `name` adds to a key. JSON v3 has a form without a name.
    pub fn suffix(&self, name: &str) -> String {
        if name.is_empty() { String::new() } else { format!("{}{name}", self.plural_separator) }
    }
}
