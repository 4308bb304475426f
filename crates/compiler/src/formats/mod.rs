//! The formats. Each is a module with a [`Spec`], and a row in the table below.

mod angular_gettext;
mod built_in_rules;
mod flat;
mod formatjs;
mod formatjs_ast;
mod gettext_js;
mod i18next;
mod icu_plural;
mod jed;
mod lingui;
mod mo;
mod po2json;
mod spec;
mod ttag;
mod ttag_placeholders;
mod vue_gettext;
mod vue_markup;
mod wordpress;
mod wordpress_locales;

use std::fmt;

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Selection;
use spec::NeedsLocale;
pub(crate) use spec::Spec;
pub use spec::{MessageSyntax, ScriptFiles};
pub(crate) use ttag::INLINED;
pub use wordpress::{wordpress_hash, wordpress_script};
pub use wordpress_locales::wordpress_locale;

macro_rules! formats {
    ($($(#[$attribute:meta])* $variant:ident => $spec:path,)*) => {
        /// The runtime that a file is written for.
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$attribute])* $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn spec(self) -> &'static Spec {
                match self { $(Self::$variant => &$spec,)* }
            }
        }
    };
}

// A new row goes last, so that the released variants keep their discriminants.
formats! {
    /// For ttag's `addLocale`.
    #[default]
    Ttag => ttag::VERBOSE,
    /// For ttag's `addLocale`, and smaller.
    TtagCompact => ttag::COMPACT,
    /// For Jed 1.x.
    Jed => jed::SPEC,
    /// For `wp_set_script_translations`: a file for each script.
    Wordpress => wordpress::SPEC,
    /// For gettext.js.
    GettextJs => gettext_js::SPEC,
    /// i18next's JSON v4.
    I18next => i18next::SPEC,
    /// For vue3-gettext.
    VueGettext => vue_gettext::SPEC,
    /// ICU messages by id, for react-intl and the rest of FormatJS.
    Formatjs => formatjs::SPEC,
    /// Like `formatjs`, with the messages already parsed.
    FormatjsAst => formatjs_ast::SPEC,
    /// Translations by msgid, and nothing else.
    Flat => flat::SPEC,
    /// gettext's binary format.
    Mo => mo::SPEC,
    /// For angular-gettext's `loadRemote`.
    AngularGettext => angular_gettext::SPEC,
    /// What po2json writes by default: a list for each message, after the plural of its source text.
    Po2json => po2json::SPEC,
    /// For Lingui 5 and 6, as `lingui compile` writes it.
    Lingui => lingui::SPEC,
}

impl Format {
    /// The name in flags and configuration.
    pub fn name(self) -> &'static str {
        self.spec().name
    }

    /// The extension of its files, unless they are ES modules.
    pub fn extension(self) -> &'static str {
        self.spec().extension
    }

    /// The format that alone has files with this extension. Many have `json`, so that names none.
    pub fn from_extension(extension: &str) -> Option<Self> {
        let mut formats = Self::ALL.iter().copied().filter(|it| it.extension() == extension);
        formats.next().filter(|_| formats.next().is_none())
    }

    /// Whether it can be written as an ES module.
    pub fn can_be_module(self) -> bool {
        self.spec().module_type.is_some()
    }

    /// The `.d.ts` for this format as an ES module; none for a format that is not JSON.
    pub fn declaration(self) -> Option<String> {
        self.spec().module_type.map(declaration_of)
    }

    /// The `.d.ts` for an ES module that has a member for each locale.
    pub fn declaration_for_all_locales(self) -> Option<String> {
        match self.is_keyed_by_locale() {
            true => self.declaration(),
            false => Some(declaration_of(&format!("Record<string, {}>", self.spec().module_type?))),
        }
    }

    /// Whether its file is an object whose one key is the locale.
    pub fn is_keyed_by_locale(self) -> bool {
        self.spec().is_keyed_by_locale
    }

    /// How its runtime reads the text of a message.
    pub fn syntax(self) -> MessageSyntax {
        self.spec().syntax
    }

    /// The plural rule that the runtime's own tools apply to a catalog with this `Language`, in
    /// place of its `Plural-Forms`. Forms that were tried with those tools follow this rule.
    pub fn rival_rule(self, language: &str) -> Option<PluralRule> {
        (self.spec().rival_rule)(language)
    }

    /// How its files are named, if the runtime looks for one for each script.
    pub fn script_files(self) -> Option<&'static ScriptFiles> {
        self.spec().script_files
    }

    /// Whether a path that was chosen for a JSON file of another format suits it too.
    pub fn is_plain_json(self) -> bool {
        self.extension() == "json" && self.script_files().is_none()
    }

    /// Whether `catalog` can only be compiled correctly if its locale is known.
    pub fn needs_locale(self, catalog: &Catalog) -> bool {
        let has_plurals =
            || catalog.messages().any(|it| it.plural.is_some() && it.has_translation());
        match self.spec().needs_locale {
            NeedsLocale::Always => true,
            NeedsLocale::ForPlurals => has_plurals(),
            NeedsLocale::WithoutRule => {
                has_plurals() && matches!(catalog.declared_plural_rule(), Ok(None))
            }
        }
    }
}

fn declaration_of(shape: &str) -> String {
    format!("declare const translations: {shape};\nexport default translations;\n")
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Selection<'_> {
    /// The content of the file. What the format cannot hold adds to `warnings`.
    ///
    /// # Errors
    ///
    /// If the format has no way to store the catalog.
    pub fn write(&self, warnings: &mut Vec<Diagnostic>) -> Result<Vec<u8>, Diagnostic> {
        (self.options.format.spec().write)(self, warnings)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_has_one_name_in_flags_and_configuration() {
        for format in Format::ALL {
            assert_eq!(serde_json::to_value(format).unwrap(), format.name());
        }
    }
}
