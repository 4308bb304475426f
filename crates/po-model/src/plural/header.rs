//! The locale and the plural rule that a catalog declares.

use super::{Locale, PluralRule};
use crate::{Catalog, Diagnostic, Part, Span};

const FIELD: &str = "Plural-Forms";

impl Catalog {
    /// The locale in the `Language` field, if that holds one.
    pub fn locale(&self) -> Option<Locale> {
        Locale::parse(self.header().language()?)
    }

    /// The rule in the header, validated. None if the field is absent, empty, or still a
    /// template's `nplurals=INTEGER; plural=EXPRESSION;`.
    pub fn declared_plural_rule(&self) -> Result<Option<PluralRule>, Diagnostic> {
        let is_filled_in = |value: &&str| !value.is_empty() && !value.contains("=INTEGER");
        let Some(value) = self.header().plural_forms().filter(is_filled_in) else {
            return Ok(None);
        };
        let rule = PluralRule::parse(value).and_then(|rule| rule.validate().map(|()| rule));
        rule.map(Some).map_err(|error| {
            let usual = self.locale().and_then(|locale| locale.plural_rule());
            let help = match usual {
                Some(usual) => format!("the usual rule of this language is `{usual}`"),
                None => format!("a rule looks like `{}`", PluralRule::default()),
            };
            Diagnostic::error("invalid-plural-rule", format!("{FIELD} cannot be used: {error}"))
                .at(self.plural_rule_span())
                .with_help(help)
        })
    }

    /// The rule to work with: the declared one, or else that of the header's language, of the
    /// locale `fallback`, or of English. A declared rule that is invalid is an error.
    pub fn plural_rule(&self, fallback: Option<&str>) -> Result<PluralRule, Diagnostic> {
        let of_language = || {
            let mut locales = self.locale().into_iter().chain(fallback.and_then(Locale::parse));
            locales.find_map(|locale| locale.plural_rule())
        };
        Ok(self.declared_plural_rule()?.or_else(of_language).unwrap_or_default())
    }

    /// The rule that the forms are taken to follow when the catalog is used for `locale`: the
    /// declared one, or else the usual rule of `locale`, of the header's language, or of English.
    ///
    /// Unlike in [`plural_rule`](Self::plural_rule), a `Language` left over from another catalog
    /// does not outweigh the locale.
    pub fn plural_rule_for(&self, locale: &str) -> Result<PluralRule, Diagnostic> {
        let usual = || Locale::parse(locale)?.plural_rule();
        self.declared_plural_rule()?.or_else(usual).map_or_else(|| self.plural_rule(None), Ok)
    }

    /// Where the `Plural-Forms` field stands, or else the header.
    pub fn plural_rule_span(&self) -> Option<Span> {
        let mut names = self.header().fields().map(|(name, _)| name);
        let as_written = names.find(|name| name.eq_ignore_ascii_case(FIELD)).unwrap_or(FIELD);
        self.header_entry()?.span_of_text(Part::Translation(0), as_written)
    }
}
