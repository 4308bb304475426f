//! The functions of vue-gettext and vue3-gettext: `$gettext('Hi %{name}', {name})`.
//!
//! They are no plain keywords, since the object after the text holds values and not options.

use super::calls::{self, Calls};
use super::{Dialect, DialectName, Found, Setup, SourceFile};
use crate::trigger::Trigger;

const KEYWORDS: [&str; 4] = ["$gettext", "$ngettext:1,2", "$pgettext:1c,2", "$npgettext:1c,2,3"];

pub(super) struct VueGettext {
    calls: Calls,
    content: crate::ContentOptions,
}

pub(super) fn build(setup: &Setup) -> Option<VueGettext> {
    let keywords = KEYWORDS.map(|spec| spec.parse().expect("these keywords are valid")).into();
    let calls = Calls::new(calls::Options { keywords });
    Some(VueGettext { calls, content: setup.options.content.clone() })
}

impl Dialect for VueGettext {
    fn triggers(&self) -> Vec<Trigger> {
        self.calls.functions().map(|name| Trigger::Word(name.to_owned())).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        for site in self.calls.sites(file.tree) {
            if found.claim(site.call) {
                for variant in &site.variants {
                    found.add(site.occurrence(variant, DialectName::VueGettext, &self.content));
                }
                found.diagnostics.extend(site.fault);
            }
        }
    }
}
