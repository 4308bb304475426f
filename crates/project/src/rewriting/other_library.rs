//! Whether a project translates with another library, so that it would not want ttag brought in.

use std::path::Path;

use potkit_extractor::dialects::DialectName;
use serde_json::Value;

use crate::files;

const TTAG: [&str; 3] = ["ttag", "ttag.macro", "c-3po"];

const OTHERS: [&str; 17] = [
    "@fluent/react",
    "@formatjs/intl",
    "@inlang/paraglide-js",
    "@lingui/core",
    "@lingui/react",
    "@tolgee/react",
    "@wordpress/i18n",
    "i18n-js",
    "i18next",
    "next-i18next",
    "next-intl",
    "next-translate",
    "react-i18next",
    "react-intl",
    "react-intl-universal",
    "typesafe-i18n",
    "vue-i18n",
];

/// The library, in words, of a project that has messages in `dialects` and a source at `path`.
/// None if it has no library, or has ttag.
pub(super) fn find(dialects: &[DialectName], path: &Path) -> Option<String> {
    let read = |folder: &Path| {
        serde_json::from_slice::<Value>(&files::read_limited(&folder.join("package.json")).ok()?)
            .ok()
    };
    let manifest = files::absolute(path).ancestors().skip(1).find_map(read).unwrap_or_default();
    let lists = ["dependencies", "devDependencies", "peerDependencies"];
    let has = |package: &&str| lists.iter().any(|list| manifest[list].get(*package).is_some());
    if dialects.contains(&DialectName::Ttag) || TTAG.iter().any(has) {
        return None;
    }
    let in_sources = || dialects.first().map(|it| format!("the dialect `{}`", it.as_str()));
    OTHERS.into_iter().find(has).map(str::to_owned).or_else(in_sources)
}
