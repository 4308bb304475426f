//! What counts as a message in HTML.

use schemars::JsonSchema;
use serde::Deserialize;

use super::Selector;
use crate::ContentOptions;

/// Where HTML holds messages and code.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct HtmlOptions {
    /// The elements and attributes whose text is a message.
    pub messages: Vec<Rule>,
    /// The extensions of the files that are read as HTML.
    pub extensions: Vec<String>,
    /// A selector for the elements that hold JavaScript. By default, each `<script>` whose `type`
    /// says so.
    #[schemars(with = "Option<String>")]
    pub scripts: Option<Selector>,
    /// The attributes that hold JavaScript. A `*` at the end stands for any rest of the name.
    pub script_attributes: Vec<String>,
    /// Whether `messages` also applies to HTML in the strings and templates of scripts.
    pub in_strings: bool,
}

impl Default for HtmlOptions {
    fn default() -> Self {
        Self {
            messages: Vec::new(),
            extensions: vec!["html".into(), "htm".into()],
            scripts: None,
            script_attributes: vec!["on*".into()],
            in_strings: false,
        }
    }
}

impl HtmlOptions {
    pub(super) fn is_script_attribute(&self, name: &str) -> bool {
        self.script_attributes.iter().any(|pattern| match pattern.strip_suffix('*') {
            Some(start) => name.get(..start.len()).is_some_and(|s| s.eq_ignore_ascii_case(start)),
            None => name.eq_ignore_ascii_case(pattern),
        })
    }
}

/// Elements whose content, or one of whose attributes, is a message.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Rule {
    /// A CSS selector without combinators, such as `translate, [data-i18n]`.
    #[schemars(with = "String")]
    pub selector: Selector,
    /// The attribute that holds the text. By default the element's content does.
    pub attribute: Option<String>,
    /// The attribute that holds the plural.
    pub plural: Option<String>,
    /// The attribute that holds the context.
    pub context: Option<String>,
    /// The attribute that holds a comment for translators.
    pub comment: Option<String>,
    /// Whether the text loses leading blank lines and trailing white space. By default content
    /// does, and an attribute does not.
    pub trim: Option<bool>,
    /// Whether each line loses its indentation. By default content does, and an attribute does not.
    pub strip_indentation: Option<bool>,
    /// What replaces each line break.
    pub replace_newlines: Option<String>,
}

impl Rule {
    /// Takes the content of the elements that `selector` matches.
    pub fn new(selector: Selector) -> Self {
        Self {
            selector,
            attribute: None,
            plural: None,
            context: None,
            comment: None,
            trim: None,
            strip_indentation: None,
            replace_newlines: None,
        }
    }

    /// The `<translate>` and `v-translate` of vue-gettext, with the msgids of vue3-gettext's extractor.
    pub(super) fn vue_gettext() -> Self {
        Self {
            plural: Some("translate-plural".into()),
            context: Some("translate-context".into()),
            comment: Some("translate-comment".into()),
            replace_newlines: Some(" ".into()),
            ..Self::new("translate, [v-translate]".parse().expect("this selector is valid"))
        }
    }

    /// How the text is tidied, or else the plural, the context and the comment.
    pub(super) fn content_options(&self, is_text: bool) -> ContentOptions {
        let by_default = !is_text || self.attribute.is_none();
        ContentOptions {
            trim: self.trim.unwrap_or(by_default),
            strip_indentation: self.strip_indentation.unwrap_or(by_default),
            replace_newlines: self.replace_newlines.clone(),
        }
    }

    /// Words in lower case, without one of which a text holds no such message.
    pub(super) fn words(&self) -> Vec<String> {
        let or_attribute = |word: Option<String>| word.or_else(|| self.attribute.clone());
        let words = self.selector.words().map(or_attribute);
        words.map(|word| word.unwrap_or("<".into()).to_ascii_lowercase()).collect()
    }
}
