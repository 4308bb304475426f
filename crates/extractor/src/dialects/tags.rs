//! Any tagged template that the user names, such as `` msg`Hi ${name}` ``.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{Dialect, DialectName, Found, Placeholder, Setup, SourceFile, names, non_literal};
use crate::format_flag::{JAVASCRIPT_FORMAT, is_printf};
use crate::syntax::Kind;
use crate::trigger::Trigger;
use crate::{ContentOptions, Occurrence};

/// A tag whose templates are messages.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Tag {
    /// Its name, such as `msg` or `i18n.t`.
    pub name: String,
    /// What the first placeholder looks like in the msgid: `{0}` (the default), `%1`, `{name}`, `%s`.
    #[serde(default)]
    #[schemars(with = "String")]
    pub placeholder: Placeholder,
}

pub(super) struct Tags {
    tags: Vec<Tag>,
    content: ContentOptions,
}

pub(super) fn build(Setup { options, .. }: &Setup) -> Option<Tags> {
    Some(Tags { tags: options.tags.clone(), content: options.content.clone() })
}

impl Dialect for Tags {
    fn triggers(&self) -> Vec<Trigger> {
        self.tags.iter().map(|tag| Trigger::Word(names::last_part(&tag.name).to_owned())).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        for node in file.tree.nodes_of(Kind::TaggedTemplate) {
            let (Some(name), Some(template)) = (node.first_child(), node.child(1)) else {
                continue;
            };
            let tag = self.tags.iter().find(|tag| names::is_called(name, &tag.name));
            let Some(tag) = tag.filter(|_| found.claim(node)) else { continue };
            let Some(text) = tag.placeholder.fill(template) else {
                found.diagnostics.push(non_literal("text", template));
                continue;
            };
            let text = self.content.apply(&text);
            let mut occurrence = Occurrence::new(DialectName::Tags, node.span(), &*text);
            occurrence
                .flags
                .extend(is_printf([&*text].into_iter()).then(|| JAVASCRIPT_FORMAT.into()));
            found.add(occurrence);
        }
    }
}
