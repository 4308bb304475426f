//! Calls such as `gettext('a')`, `__('a')` and `i18n.ngettext('a', 'b', n)`.

mod domain;
mod keyword;
mod sites;

use potkit_po_model::Text;

use super::{Dialect, DialectName, Found, Setup, SourceFile, options_object};
use crate::format_flag::{JAVASCRIPT_FORMAT, is_printf};
use crate::trigger::Trigger;
use crate::{ContentOptions, Occurrence};
pub use keyword::{InvalidKeyword, Keyword};
pub use sites::{Calls, Site, Variant};

/// Which calls are messages.
#[derive(Debug, Clone)]
pub struct Options {
    /// The functions that take a message.
    pub keywords: Vec<Keyword>,
}

impl Default for Options {
    fn default() -> Self {
        Self { keywords: Keyword::defaults() }
    }
}

pub(super) struct CallsDialect {
    calls: Calls,
    content: ContentOptions,
    object: options_object::Options,
    text_domain: Option<String>,
}

pub(super) fn build(Setup { options, settings }: &Setup) -> Option<CallsDialect> {
    Some(CallsDialect {
        calls: Calls::new(options.calls.clone()),
        content: options.content.clone(),
        object: options.options_object.clone(),
        text_domain: settings.text_domain.clone(),
    })
}

impl CallsDialect {
    /// Adds the messages of `site`, unless another dialect has claimed it or its domain is another.
    pub(super) fn add(&self, mut site: Site<'_>, found: &mut Found) {
        if found.claim(site.call) && !site.is_outside(self.text_domain.as_deref()) {
            let comment = self.object.apply(&mut site);
            for variant in &site.variants {
                let mut occurrence = site.occurrence(variant, DialectName::Calls, &self.content);
                occurrence.comments.extend(comment.clone());
                found.add(occurrence);
            }
            found.diagnostics.extend(site.fault);
        }
    }
}

impl Site<'_> {
    pub(super) fn occurrence(
        &self,
        variant: &Variant<'_>,
        dialect: DialectName,
        content: &ContentOptions,
    ) -> Occurrence {
        let tidy = |text: &str| Text::from(&*content.apply(text));
        let mut occurrence = Occurrence::new(dialect, self.call.span(), tidy(&variant.id));
        occurrence.context = variant.context.as_deref().map(tidy);
        occurrence.plural = variant.plural.as_deref().map(tidy);
        occurrence.comments = self.keyword.comments.iter().map(Text::from).collect();
        let texts = std::iter::once(&occurrence.id).chain(&occurrence.plural);
        if is_printf(texts.map(Text::as_str)) {
            occurrence.flags.push(JAVASCRIPT_FORMAT.into());
        }
        occurrence
    }
}

impl Dialect for CallsDialect {
    fn triggers(&self) -> Vec<Trigger> {
        self.calls.functions().map(|name| Trigger::Word(name.to_owned())).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        self.calls.sites(file.tree).for_each(|site| self.add(site, found));
        found.unknown_tags(self.calls.used_as_tags(file.tree), |tag| {
            format!("a keyword is called with parentheses; for a tag, use `--tag {}`", tag.text())
        });
    }
}
