//! Calls such as `gettext('a')`, `__('a')` and `i18n.ngettext('a', 'b', n)`.

mod keyword;
mod sites;

use potkit_po_model::Text;

use super::{Dialect, DialectName, Found, SourceFile};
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
}

impl CallsDialect {
    pub fn new(options: &crate::Options) -> Self {
        Self { calls: Calls::new(options.calls.clone()), content: options.content.clone() }
    }

    fn occurrence(&self, site: &Site<'_>, variant: &Variant<'_>) -> Occurrence {
        let tidy = |text: &str| Text::from(&*self.content.apply(text));
        let mut occurrence =
            Occurrence::new(DialectName::Calls, site.call.span(), tidy(&variant.id));
        occurrence.context = variant.context.as_deref().map(tidy);
        occurrence.plural = variant.plural.as_deref().map(tidy);
        occurrence.comments = site.keyword.comments.iter().map(Text::from).collect();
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
        for site in self.calls.sites(file.tree) {
            if found.claim(site.call) {
                site.variants.iter().for_each(|variant| found.add(self.occurrence(&site, variant)));
                found.diagnostics.extend(site.fault);
            }
        }
    }
}
