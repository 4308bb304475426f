//! The text domain that a call looks its message up in.

use std::borrow::Cow;

use super::Site;
use crate::dialects::{constant, is_module};
use crate::syntax::Root;

/// GNU's functions that take the domain first.
const DOMAIN_FIRST: [&str; 6] =
    ["dgettext", "dcgettext", "dngettext", "dcngettext", "dpgettext", "dnpgettext"];

/// WordPress's functions, which take it last.
const DOMAIN_LAST: [&str; 4] = ["__", "_x", "_n", "_nx"];

/// Where WordPress looks if a call names no domain.
const WORDPRESS_CORE: &str = "default";

impl<'t> Site<'t> {
    /// Whether the call is known to be of another text domain than `wanted`, if one is wanted.
    pub fn is_outside(&self, wanted: Option<&str>) -> bool {
        wanted.is_some_and(|wanted| self.text_domain().is_some_and(|domain| domain != wanted))
    }

    /// The text domain of the call, if the source tells it.
    fn text_domain(&self) -> Option<Cow<'t, str>> {
        let (keyword, function) = (self.keyword, self.keyword.function());
        if DOMAIN_FIRST.contains(&function) {
            return constant::string(self.call.arguments().next()?);
        }
        if !DOMAIN_LAST.contains(&function) {
            return None;
        }
        let count = keyword.plural.map(|plural| plural + 1);
        let last_read = keyword.id.max(count.max(keyword.context).unwrap_or(0));
        match self.call.arguments().nth(last_read + 1) {
            Some(domain) => constant::string(domain),
            // Any other function of that name may be a wrapper that adds the domain.
            None => self.is_wordpress().then_some(WORDPRESS_CORE.into()),
        }
    }

    fn is_wordpress(&self) -> bool {
        let Some(callee) = self.call.first_child() else { return false };
        let origin = self.call.tree().bindings().origin(callee);
        match (origin.root, &origin.path[..]) {
            (Root::Global("wp"), ["i18n", _]) | (Root::Global(_), ["wp", "i18n", _]) => true,
            _ => origin.module().is_some_and(|module| is_module(module, "@wordpress/i18n")),
        }
    }
}
