//! The ways in which libraries mark text. Each is one module, and one entry in [`DialectName`].

pub mod calls;
pub mod components;
mod constant;
mod dialect;
pub mod formatjs;
mod names;
pub mod options_object;
mod placeholder;
pub mod react_intl_auto;
mod react_intl_universal;
pub mod tags;
pub mod ttag;
mod vue_gettext;
pub mod yesplan;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Options;
use crate::markup::HtmlInStrings;
pub(crate) use dialect::{Dialect, Found, Registered, SourceFile, is_module, non_literal};
pub use placeholder::{InvalidPlaceholder, Placeholder};

/// A way of marking text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DialectName {
    /// ttag and c-3po: `t`, `jt`, `gettext`, `ngettext` and `c`.
    Ttag,
    /// FormatJS and react-intl: `<FormattedMessage>`, `formatMessage` and `defineMessages`.
    Formatjs,
    /// FormatJS with the ids of babel-plugin-react-intl-auto.
    ReactIntlAuto,
    /// `intl.get('key').d('Default')`.
    ReactIntlUniversal,
    /// Yesplan's `i18n` and `i18nDefine`.
    Yesplan,
    /// Components whose props or children are the text, such as `<LocalizedString>`.
    Components,
    /// The template tags that `tags` names.
    Tags,
    /// Calls of gettext's functions, and of any other keyword.
    Calls,
    /// vue-gettext and vue3-gettext: `$gettext` and its kin, `<translate>` and `v-translate`.
    VueGettext,
    /// The elements and attributes that `html` selects.
    Html,
}

impl DialectName {
    /// Every dialect, in the order in which they get to claim a call.
    pub const ALL: &[Self] = &[
        // First, since the user has asked for each of them.
        Self::Tags,
        Self::Ttag,
        Self::Formatjs,
        Self::ReactIntlAuto,
        Self::ReactIntlUniversal,
        Self::Yesplan,
        Self::Components,
        // Late, since it matches by name alone.
        Self::Calls,
        // After the keywords, which may give `$gettext` another meaning.
        Self::VueGettext,
        Self::Html,
    ];

    /// The name in `--dialect` and in the configuration.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Ttag => "ttag",
            Self::Formatjs => "formatjs",
            Self::ReactIntlAuto => "react-intl-auto",
            Self::ReactIntlUniversal => "react-intl-universal",
            Self::Yesplan => "yesplan",
            Self::Components => "components",
            Self::Tags => "tags",
            Self::Calls => "calls",
            Self::VueGettext => "vue-gettext",
            Self::Html => "html",
        }
    }

    /// `None` if these options leave the dialect off.
    fn build(self, options: &Options) -> Option<Box<dyn Dialect>> {
        Some(match self {
            Self::ReactIntlAuto if options.dialects.is_empty() => return None,
            Self::Formatjs | Self::ReactIntlAuto => {
                Box::new(formatjs::Formatjs::configured(options))
            }
            Self::ReactIntlUniversal => Box::new(react_intl_universal::Universal::new(options)),
            Self::Yesplan => Box::new(yesplan::configured(options)?),
            Self::Components => Box::new(components::Components::new(options)),
            Self::Tags => Box::new(tags::Tags::new(options)),
            Self::Ttag => Box::new(ttag::Ttag::configured(options)),
            Self::Calls => Box::new(calls::CallsDialect::new(options)),
            Self::VueGettext => Box::new(vue_gettext::VueGettext::new(options)),
            Self::Html => Box::new(HtmlInStrings::configured(options)?),
        })
    }
}
