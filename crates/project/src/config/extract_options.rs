//! Checks the `[extract]` table, and turns it into the extractor's options.

use potkit_extractor::dialects::calls::{self, Keyword};
use potkit_extractor::dialects::{DialectName, ttag};
use potkit_extractor::{CommentFilter, CommentOptions, ContentOptions, Options, TemplateOptions};
use potkit_po_model::encoding::Charset;
use potkit_po_model::plural::{Locale, PluralRule};

use super::bad_value::BadValue;
use super::extract::{Comments, ExtractConfig};

impl ExtractConfig {
    /// What the extractor looks for in sources that are written in `source_locale`.
    pub(crate) fn options(&self, source_locale: &str) -> Result<Options, BadValue> {
        Ok(Options {
            dialects: self.dialects_in_use(),
            parser: self.parser,
            comments: CommentOptions {
                filter: self.comment_filter()?,
                positions: self.comment_positions.clone(),
            },
            ttag: self.ttag_options(source_locale)?,
            calls: self.call_options()?,
            options_object: self.options_object.clone(),
            formatjs: self.formatjs.clone(),
            react_intl_auto: self.react_intl_auto.clone(),
            yesplan: self.yesplan.clone(),
            components: self.components.clone(),
            tags: self.tags.clone(),
            html: self.html.clone(),
            content: ContentOptions {
                trim: self.trim,
                strip_indentation: self.strip_indentation,
                replace_newlines: self.replace_newlines.clone(),
            },
        })
    }

    /// The named dialects, and with them those that the user has described: a key or a flag that
    /// did nothing would lose messages without a word.
    fn dialects_in_use(&self) -> Vec<DialectName> {
        let formatjs = &self.formatjs;
        let described = [
            (DialectName::Ttag, !self.ttag_modules.is_empty() || !self.discover.is_empty()),
            (DialectName::Calls, !self.keywords.is_empty()),
            (
                DialectName::Formatjs,
                !formatjs.functions.is_empty() || !formatjs.components.is_empty(),
            ),
            (DialectName::ReactIntlAuto, self.react_intl_auto.is_some()),
            (DialectName::Yesplan, self.yesplan.is_some()),
            (DialectName::Components, !self.components.is_empty()),
            (DialectName::Tags, !self.tags.is_empty()),
            (DialectName::Html, self.html.is_some()),
        ];
        let added = described.into_iter().filter(|&(name, is_on)| is_on && self.leaves_out(name));
        self.dialects.iter().copied().chain(added.map(|(name, _)| name)).collect()
    }

    fn leaves_out(&self, dialect: DialectName) -> bool {
        !self.dialects.is_empty() && !self.dialects.contains(&dialect)
    }

    pub(crate) fn template_options(
        &self,
        source_locale: &str,
    ) -> Result<TemplateOptions, BadValue> {
        let is_name =
            |name: &str| !name.is_empty() && name.chars().all(|c| c.is_ascii_graphic() && c != ':');
        if let Some(name) = self.header.keys().find(|name| !is_name(name)) {
            return Err(BadValue::invalid(
                "header",
                "header field",
                name,
                "a name has no colon and no spaces",
            ));
        }
        if let Some(name) =
            self.header.keys().find(|name| name.eq_ignore_ascii_case("Content-Type"))
        {
            return Err(BadValue::invalid(
                "header",
                "header field",
                name,
                "a template is always UTF-8",
            ));
        }
        let plural_rule = plural_rule(source_locale);
        let header = self.header.clone().into_iter().collect();
        Ok(TemplateOptions { location: self.location, sort: self.sort, header, plural_rule })
    }

    /// The charset for sources that are not Unicode.
    pub(crate) fn charset(&self) -> Result<Option<Charset>, BadValue> {
        let unknown = |name| {
            BadValue::invalid("encoding", "encoding", name, "there is no charset of this name")
        };
        self.encoding
            .as_deref()
            .map(|name| Charset::from_name(name).ok_or_else(|| unknown(name)))
            .transpose()
    }

    fn comment_filter(&self) -> Result<CommentFilter, BadValue> {
        Ok(match (&self.comment_regex, &self.comments) {
            (Some(pattern), _) => CommentFilter::Pattern(pattern.parse().map_err(|error| {
                BadValue::invalid("comment-regex", "regular expression", pattern, error)
            })?),
            (None, Comments::Tag(tag)) => CommentFilter::Tag(tag.clone()),
            (None, Comments::All(true)) => CommentFilter::All,
            (None, Comments::All(false)) => CommentFilter::None,
        })
    }

    fn ttag_options(&self, source_locale: &str) -> Result<ttag::Options, BadValue> {
        if let Some(name) =
            self.discover.iter().find(|name| ttag::Function::from_name(name).is_none())
        {
            let known = "ttag has `t`, `jt`, `gettext`, `_`, `ngettext`, `nt`, `msgid` and `c`";
            return Err(BadValue::invalid("discover", "name to discover", name, known));
        }
        let defaults = ttag::Options::default();
        Ok(ttag::Options {
            modules: self.ttag_modules.clone(),
            discover: self.discover.clone(),
            numbered: self.numbered,
            dedent: self.dedent,
            plural_forms: plural_rule(source_locale)
                .map_or(defaults.plural_forms, |rule| rule.count()),
        })
    }

    fn call_options(&self) -> Result<calls::Options, BadValue> {
        let has_defaults = self.default_keywords && !self.leaves_out(DialectName::Calls);
        let mut keywords = if has_defaults { Keyword::defaults() } else { Vec::new() };
        let parse = |spec: &String| {
            spec.parse().map_err(|error| BadValue::invalid("keywords", "keyword", spec, error))
        };
        let own: Vec<Keyword> = self.keywords.iter().map(parse).collect::<Result<_, _>>()?;
        keywords.retain(|default| own.iter().all(|keyword| keyword.name != default.name));
        keywords.extend(own);
        Ok(calls::Options { keywords })
    }
}

fn plural_rule(locale: &str) -> Option<PluralRule> {
    Locale::parse(locale)?.plural_rule()
}
