//! An object after a keyword's text that says more about it: `__('cat', {pluralForm: 'cats'})`.

use potkit_po_model::Text;
use schemars::JsonSchema;
use serde::Deserialize;

use super::calls::Site;
use super::{constant, non_literal};
use crate::syntax::Kind;

/// The keys of an object after a keyword's text. An empty name stands for no key.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "OptionsObject")]
pub struct Options {
    /// The key of the plural.
    pub plural: String,
    /// The key of the context. There is none by default, as such an object often holds values too.
    pub context: String,
    /// The key of a comment for translators.
    pub comment: String,
}

impl Default for Options {
    fn default() -> Self {
        Self { plural: "pluralForm".into(), context: String::new(), comment: String::new() }
    }
}

impl Options {
    /// Fills in the plural and the context that the arguments leave open, and gives the comment.
    pub(super) fn apply(&self, site: &mut Site<'_>) -> Option<Text> {
        let mut later = site.call.arguments().skip(site.keyword.id + 1);
        let object = later.find_map(|argument| argument.unwrapped().of_kind(Kind::Object))?;
        let mut read = |key: &str, what: &str| {
            let node = object.property(key).filter(|_| !key.is_empty())?;
            let value = constant::string(node);
            if value.is_none() {
                site.fault.get_or_insert_with(|| non_literal(what, node));
            }
            Some(value)
        };
        let (plural, context) = (read(&self.plural, "plural"), read(&self.context, "context"));
        if matches!((&plural, &context), (Some(None), _) | (_, Some(None))) {
            site.variants.clear();
        }
        for variant in &mut site.variants {
            variant.plural = variant.plural.take().or_else(|| plural.clone()?);
            variant.context = variant.context.take().or_else(|| context.clone()?);
        }
        let comment = object.property(&self.comment).filter(|_| !self.comment.is_empty())?;
        constant::string(comment).map(|text| Text::from(&*text))
    }
}
