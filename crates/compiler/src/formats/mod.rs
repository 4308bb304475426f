//! The formats, one module each.

mod flat;
mod formatjs;
mod formatjs_ast;
mod gettext_js;
mod i18next;
mod jed;
mod mo;
mod ttag;
mod ttag_placeholders;
mod vue_gettext;
mod wordpress;

use std::fmt;

use potkit_po_model::{Diagnostic, Entry, Message};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Options, Selection};
pub use wordpress::{wordpress_hash, wordpress_script};

/// The runtime that a file is written for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// For ttag's `addLocale`.
    #[default]
    Ttag,
    /// For ttag's `addLocale`, and smaller.
    TtagCompact,
    /// For Jed 1.x.
    Jed,
    /// For `wp_set_script_translations`: a file for each script.
    Wordpress,
    /// For gettext.js.
    GettextJs,
    /// i18next's JSON v4.
    I18next,
    /// For vue3-gettext.
    VueGettext,
    /// ICU messages by id, for react-intl and the rest of FormatJS.
    Formatjs,
    /// Like `formatjs`, with the messages already parsed.
    FormatjsAst,
    /// Translations by msgid, and nothing else.
    Flat,
    /// gettext's binary format.
    Mo,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Ttag,
        Self::TtagCompact,
        Self::Jed,
        Self::Wordpress,
        Self::GettextJs,
        Self::I18next,
        Self::VueGettext,
        Self::Formatjs,
        Self::FormatjsAst,
        Self::Flat,
        Self::Mo,
    ];

    /// The name in flags and configuration.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ttag => "ttag",
            Self::TtagCompact => "ttag-compact",
            Self::Jed => "jed",
            Self::Wordpress => "wordpress",
            Self::GettextJs => "gettext-js",
            Self::I18next => "i18next",
            Self::VueGettext => "vue-gettext",
            Self::Formatjs => "formatjs",
            Self::FormatjsAst => "formatjs-ast",
            Self::Flat => "flat",
            Self::Mo => "mo",
        }
    }

    /// The `.d.ts` for this format as an ES module; none for a format that is not JSON.
    pub fn declaration(self) -> Option<String> {
        let shape = match self {
            Self::Ttag | Self::TtagCompact => ttag::TYPE,
            Self::Jed => jed::TYPE,
            Self::Wordpress => wordpress::TYPE,
            Self::GettextJs => gettext_js::TYPE,
            Self::I18next | Self::Formatjs => "Record<string, string>",
            Self::VueGettext => vue_gettext::TYPE,
            Self::FormatjsAst => formatjs_ast::TYPE,
            Self::Flat => flat::TYPE,
            Self::Mo => return None,
        };
        Some(format!("declare const translations: {shape};\nexport default translations;\n"))
    }

    /// Whether the runtime cannot show the source text of `message` without being given it.
    pub(crate) fn needs_source_text(self, message: &Message) -> bool {
        match self {
            Self::Formatjs | Self::FormatjsAst => message.context.is_some(),
            Self::I18next => message.plural.is_some(),
            _ => false,
        }
    }

    /// Whether the runtime can show `forms` for `entry`. If it cannot, a warning says why.
    pub(crate) fn accepts(
        self,
        entry: &Entry,
        forms: &[&str],
        options: &Options,
        warnings: &mut Vec<Diagnostic>,
    ) -> bool {
        match self {
            Self::Ttag | Self::TtagCompact => ttag_placeholders::accepts(entry, forms, warnings),
            Self::Formatjs | Self::FormatjsAst => {
                formatjs::accepts(entry, forms, options, warnings)
            }
            _ => true,
        }
    }

    pub(crate) fn write(
        self,
        selection: &Selection<'_>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<u8>, Diagnostic> {
        let write = match self {
            Self::Ttag | Self::TtagCompact => ttag::write,
            Self::Jed => jed::write,
            Self::Wordpress => wordpress::write,
            Self::GettextJs => gettext_js::write,
            Self::I18next => i18next::write,
            Self::VueGettext => vue_gettext::write,
            Self::Formatjs => formatjs::write,
            Self::FormatjsAst => formatjs_ast::write,
            Self::Flat => flat::write,
            Self::Mo => return mo::write(selection, warnings),
        };
        Ok(write(selection, warnings))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
