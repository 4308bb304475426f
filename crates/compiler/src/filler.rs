//! What ships for a message that no catalog translates.

use potkit_po_model::plural::Locale;
use potkit_po_model::{Diagnostic, Entry};
use smallvec::smallvec;

use crate::formats::Spec;
use crate::rule::{Forms, Rule};
use crate::{Options, Untranslated};

pub(crate) struct Filler<'a> {
    options: &'a Options,
    spec: &'a Spec,
    is_source_locale: bool,
    /// The rule that its plural forms follow.
    pub rule: Rule,
}

impl<'a> Filler<'a> {
    pub fn new(locale: &str, own_rule: &Rule, options: &'a Options, spec: &'a Spec) -> Self {
        let source = Locale::parse(&options.source_locale);
        let is_source_locale = source.is_some() && source == Locale::parse(locale);
        let rule = match options.untranslated {
            Untranslated::Empty => own_rule.clone(),
            _ => Rule::of_source_text(&options.source_locale),
        };
        Self { options, spec, is_source_locale, rule }
    }

    pub fn forms<'e>(&self, entry: &'e Entry, warnings: &mut Vec<Diagnostic>) -> Option<Forms<'e>> {
        match self.options.untranslated {
            Untranslated::Source => {}
            Untranslated::Auto if self.is_source_locale && (self.spec.needs_source_text)(entry) => {
            }
            Untranslated::Auto | Untranslated::Omit => return None,
            Untranslated::Empty => {
                let count = if entry.plural.is_some() { self.rule.count() } else { 1 };
                return Some(smallvec![""; count]);
            }
        }
        let forms = self.rule.source_forms(entry);
        (self.spec.accepts)(entry, &forms, self.options, warnings).then_some(forms)
    }
}
