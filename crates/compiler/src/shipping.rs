//! Whether the translation in an entry ships. Every command asks here, so that all of them agree.

use potkit_po_model::{Catalog, Diagnostic, Entry, Part, Status};
use smallvec::smallvec;

use crate::formats::{INLINED, Spec};
use crate::rule::{Forms, Rule};
use crate::{Format, Options};

/// A catalog and the name of its locale.
#[derive(Debug, Clone, Copy)]
pub struct LocaleCatalog<'a> {
    /// Such as `de` or `pt_BR`.
    pub locale: &'a str,
    /// Its translations.
    pub catalog: &'a Catalog,
}

/// Why the translation in an entry does not ship.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Withheld {
    /// There is none.
    Untranslated,
    /// It awaits review.
    Fuzzy,
    /// A plural form that some number needs is empty or lacking, or the rule cannot be used.
    IncompletePlural,
    /// It would break in the runtime.
    Refused,
}

/// Tells which translations of one catalog ship, without compiling it.
///
/// ```
/// use potkit_compiler::{LocaleCatalog, Options, Shipping, Withheld};
/// use potkit_po_model::Catalog;
///
/// let (catalog, _) = Catalog::parse("msgid \"Bye ${ who }\"\nmsgstr \"Ciao ${ woh }\"\n");
/// let outputs = [Options::default()];
/// let shipping = Shipping::new(LocaleCatalog { locale: "it", catalog: &catalog }, &outputs);
/// assert_eq!(shipping.withheld(&catalog.entries[0]), Some(Withheld::Refused));
/// ```
pub struct Shipping<'a> {
    /// None if the catalog's rule cannot be used.
    rule: Option<Rule>,
    outputs: &'a [Options],
    /// What stands in when there are no outputs.
    default: (Options, &'static Spec),
}

impl<'a> Shipping<'a> {
    /// For the entries of `own`. A translation ships if one of `outputs` has it; without outputs,
    /// the runtime is not known, and is taken to show any text.
    pub fn new(own: LocaleCatalog<'_>, outputs: &'a [Options]) -> Self {
        let rule = own.catalog.plural_rule_for(own.locale).ok().map(Rule::new);
        Self { rule, outputs, default: (Options::default(), Format::Flat.spec()) }
    }

    /// For the entries of `own`, which are inlined and compiled to nothing.
    pub fn inlined(own: LocaleCatalog<'_>, options: Options) -> Self {
        Self { default: (options, &INLINED), ..Self::new(own, &[]) }
    }

    /// Whether the translation in `entry` ships. That of the header or an obsolete entry never does.
    pub fn ships(&self, entry: &Entry) -> bool {
        !entry.obsolete && !entry.is_header() && self.withheld(entry).is_none()
    }

    /// Why the translation in the live `entry` does not ship, if it does not.
    pub fn withheld(&self, entry: &Entry) -> Option<Withheld> {
        let reason = |options, spec| {
            Judge { rule: self.rule.as_ref(), options, spec }.forms(entry, &mut Vec::new()).err()
        };
        if self.outputs.is_empty() {
            return reason(&self.default.0, self.default.1);
        }
        let reasons = self.outputs.iter().map(|output| reason(output, output.format.spec()));
        reasons.reduce(Option::and).flatten()
    }

    /// Whether the live `entry` can change the outputs or their warnings, provided that nothing is
    /// written for untranslated messages. A watcher need not compile again for any other entry.
    pub fn affects_output(&self, entry: &Entry) -> bool {
        let takes_fuzzy = || self.outputs.iter().any(|output| output.include_fuzzy);
        // Formats keep these from showing the translation of a message with the same msgid.
        let may_have_twin = entry.context.is_some() || entry.plural.is_some();
        let has_every_id = self.outputs.iter().any(|output| output.format.spec().has_every_id);
        may_have_twin
            || has_every_id
            || entry.has_translation() && (!entry.is_fuzzy() || takes_fuzzy())
    }

    /// The state of `entry` in a report of progress. A translation that does not ship is missing,
    /// and a fuzzy one is fuzzy even where it ships.
    pub fn status(&self, entry: &Entry) -> Status {
        match entry.status() {
            Status::Fuzzy => Status::Fuzzy,
            _ if self.withheld(entry).is_none() => Status::Translated,
            _ => Status::Missing,
        }
    }
}

/// The decision itself, for one catalog and one output.
#[derive(Clone, Copy)]
pub(crate) struct Judge<'j> {
    /// Without a rule, no plural can ship.
    pub rule: Option<&'j Rule>,
    pub options: &'j Options,
    pub spec: &'j Spec,
}

impl Judge<'_> {
    /// The translation in `entry`, if it ships.
    pub fn forms<'a>(
        self,
        entry: &'a Entry,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Forms<'a>, Withheld> {
        if !entry.has_translation() {
            return Err(Withheld::Untranslated);
        } else if entry.is_fuzzy() && !self.options.include_fuzzy {
            return Err(Withheld::Fuzzy);
        }
        let forms = match entry.plural {
            None => smallvec![entry.translation()],
            Some(_) => (self.rule.and_then(|rule| plural_forms(entry, rule, warnings)))
                .ok_or(Withheld::IncompletePlural)?,
        };
        let is_accepted = (self.spec.accepts)(entry, &forms, self.options, warnings);
        is_accepted.then_some(forms).ok_or(Withheld::Refused)
    }
}

/// One text for each form of `rule`. A form that no whole number takes need not be filled in.
fn plural_forms<'a>(
    entry: &'a Entry,
    rule: &Rule,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Forms<'a>> {
    let filled = |form: usize| entry.translations.get(form).filter(|text| !text.is_empty());
    let stand_in = entry.translations.iter().rfind(|text| !text.is_empty());
    let text = |form| filled(form).or(stand_in.filter(|_| !rule.uses(form)));
    let forms: Option<Forms<'a>> =
        (0..rule.count()).map(|form| Some(text(form)?.as_str())).collect();
    let (found, needed) = (entry.translations.len(), rule.count());
    if forms.is_none() && (0..found).all(|form| filled(form).is_some()) {
        let description =
            format!("{} is left out: it has {found} of the {needed} plural forms", entry.key());
        let warning = Diagnostic::warning("plural-count", description)
            .at(entry.span_of(Part::Translation(found - 1)))
            .with_help("add the other forms, or correct Plural-Forms in the header");
        warnings.push(warning);
    }
    forms
}
