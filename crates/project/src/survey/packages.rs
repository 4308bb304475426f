//! The npm packages of each i18n library. Its own comes first.

pub const TTAG: &[&str] = &["ttag", "ttag.macro", "c-3po"];
pub const FORMATJS: &[&str] = &["react-intl", "@formatjs/intl", "vue-intl", "gatsby-plugin-intl"];
pub const REACT_INTL_UNIVERSAL: &[&str] = &["react-intl-universal"];
pub const WORDPRESS: &[&str] = &["@wordpress/i18n"];
pub const JED: &[&str] = &["jed"];
pub const GETTEXT_JS: &[&str] = &["gettext.js"];
pub const NODE_GETTEXT: &[&str] = &["node-gettext"];
pub const I18NEXT: &[&str] = &["i18next", "react-i18next", "next-i18next"];
pub const VUE_GETTEXT: &[&str] = &["vue3-gettext", "vue-gettext"];
pub const ANGULAR_GETTEXT: &[&str] =
    &["angular-gettext", "grunt-angular-gettext", "gulp-angular-gettext"];
