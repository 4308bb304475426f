//! The one table of dialects, and of the settings that [`Options`](crate::Options) has no room for.

use schemars::JsonSchema;
use serde::de::MapAccess;
use serde::{Deserialize, Serialize};

use super::dialect::{Dialect, Setup};
use super::{
    angular_gettext, calls, components, formatjs, lingui, react_intl_universal, tags, ttag,
    vue_gettext, yesplan,
};
use crate::markup::HtmlInStrings;

/// Makes [`DialectName`] and [`Settings`] from the table below.
macro_rules! table {
    (
        dialects {$(
            $(#[$doc:meta])*
            $dialect:ident = $number:literal, $name:literal, $inlining:ident, $build:path
            $(, $(#[$table_doc:meta])* $table:ident: $options:ty)?;
        )*}
        settings {$(
            $(#[$key_doc:meta])*
            $key:ident: $value:ty;
        )*}
    ) => {
        /// A way of marking text.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
        #[non_exhaustive]
        pub enum DialectName {
            $($(#[$doc])* #[serde(rename = $name)] $dialect = $number,)*
        }

        impl DialectName {
            /// Every dialect, in the order in which they get to claim a call.
            pub const ALL: &[Self] = &[$(Self::$dialect),*];

            /// The name in `--dialect` and in the configuration.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$dialect => $name,)*
                }
            }

            /// What a rewriter can do with the messages of this dialect.
            pub fn inlining(self) -> Inlining {
                match self {
                    $(Self::$dialect => Inlining::$inlining,)*
                }
            }

            /// `None` if `setup` leaves the dialect off, though its list of dialects allows it.
            pub(super) fn build(self, setup: &Setup) -> Option<Box<dyn Dialect>> {
                match self {
                    $(Self::$dialect => Some(Box::new($build(setup)?)),)*
                }
            }
        }

        /// What an [`Extractor`](crate::Extractor) looks for, beyond its
        /// [`Options`](crate::Options). Each field is a key of `[extract]` in `potkit.toml`.
        #[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
        #[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
        #[non_exhaustive]
        pub struct Settings {
            $($(#[$key_doc])* pub $key: $value,)*
            $($($(#[$table_doc])* pub $table: Option<$options>,)?)*
        }

        impl Settings {
            /// The keys, as a configuration spells them.
            pub fn keys() -> impl Iterator<Item = String> {
                let fields = [$(stringify!($key),)* $($(stringify!($table),)?)*];
                fields.into_iter().map(|field| field.replace('_', "-"))
            }

            /// Takes the next value of `map` if `key` is one of the [`keys`](Self::keys), and says
            /// whether it is. This lets a table hold them among its own. Unlike serde's `flatten`,
            /// it leaves an error its place in the file.
            pub fn read_key<'de, M: MapAccess<'de>>(
                &mut self,
                key: &str,
                map: &mut M,
            ) -> Result<bool, M::Error> {
                let is = |field: &str| field.replace('_', "-") == key;
                $(if is(stringify!($key)) {
                    self.$key = map.next_value()?;
                    return Ok(true);
                })*
                $($(if is(stringify!($table)) {
                    self.$table = map.next_value()?;
                    return Ok(true);
                })?)*
                Ok(false)
            }

            /// Whether `dialect` has a table of options here, which switches it on.
            pub(super) fn has_table(&self, dialect: DialectName) -> bool {
                match dialect {
                    $(DialectName::$dialect => false $(|| self.$table.is_some())?,)*
                }
            }
        }
    };
}

// The dialects stand in the order in which they get to claim a call. A row has the variant and its
// number, which never changes; the name; the `Inlining`; the function that builds the dialect; and,
// if it has options, the key and the type of their table:
//
//     /// What it reads.
//     Acme = 20, "acme", None, acme::build,
//         /// How Acme's messages are recognised.
//         acme: acme::Options;
table! {
    dialects {
        // First, since the user has asked for each of them.
        /// The template tags that `tags` names.
        Tags = 6, "tags", None, tags::build;

        /// Lingui 5 and 6: its macros, such as `t` and `<Trans>`, and `i18n._`.
        Lingui = 11, "lingui", None, lingui::build,
            /// How Lingui's messages are recognised.
            lingui: lingui::Options;

        /// ttag and c-3po: `t`, `jt`, `gettext`, `ngettext` and `c`.
        Ttag = 0, "ttag", Text, ttag::build;

        /// FormatJS and react-intl: `<FormattedMessage>`, `formatMessage` and `defineMessages`.
        Formatjs = 1, "formatjs", Descriptor, formatjs::build;

        /// FormatJS with the ids of babel-plugin-react-intl-auto.
        ReactIntlAuto = 2, "react-intl-auto", Descriptor, formatjs::build_with_auto_ids;

        /// `intl.get('key').d('Default')`.
        ReactIntlUniversal = 3, "react-intl-universal", None, react_intl_universal::build;

        /// Yesplan's `i18n` and `i18nDefine`.
        Yesplan = 4, "yesplan", Descriptor, yesplan::build;

        /// Components whose props or children are the text, such as `<LocalizedString>`.
        Components = 5, "components", None, components::build;

        /// i18next and react-i18next: `t` and `<Trans>`.
        I18next = 12, "i18next", None, super::i18next::build,
            /// With this table, i18next's keys are messages. It says how the app has set i18next up.
            i18next: super::i18next::Options;

        /// angular-gettext: `gettextCatalog.getString`, and if it is named, `translate` in HTML.
        AngularGettext = 10, "angular-gettext", None, angular_gettext::build,
            /// With this table, angular-gettext's directive and filter are read in HTML.
            angular_gettext: angular_gettext::Options;

        // Late, since it matches by name alone.
        /// Calls of gettext's functions, and of any other keyword.
        Calls = 7, "calls", Text, calls::build;

        // After the keywords, which may give `$gettext` another meaning.
        /// vue-gettext and vue3-gettext: `$gettext` and its kin, `<translate>` and `v-translate`.
        VueGettext = 8, "vue-gettext", None, vue_gettext::build;

        /// The elements and attributes that `html` selects.
        Html = 9, "html", None, HtmlInStrings::build;
    }

    settings {
        /// Dialects that are left out on purpose: their messages are neither extracted nor reported.
        ignored_dialects: Vec<DialectName>;

        /// Leaves out the calls that name another text domain, such as `__('Order', 'woocommerce')`.
        text_domain: Option<String>;

        /// Whose rule ttag's texts lose their indentation by.
        dedent_rule: ttag::DedentRule;
    }
}

/// What a rewriter can do with the messages of a dialect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inlining {
    /// It replaces a message with its translation.
    Text,
    /// It completes a message's descriptor, which the library formats at run time.
    Descriptor,
    /// Nothing: the library formats a message while it looks it up.
    None,
}
