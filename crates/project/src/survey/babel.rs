//! Carries over the options of Babel's i18n plugins that decide what a msgid is.

use super::evidence::{Root, pattern};
use super::proposal::Proposal;

const CONFIGURATIONS: &[&str] = &[
    ".babelrc",
    ".babelrc.cjs",
    ".babelrc.js",
    ".babelrc.json",
    "babel-plugin-macros.config.js",
    "babel.config.cjs",
    "babel.config.js",
    "babel.config.json",
    "babel.config.mjs",
    "package.json",
];

/// Many configurations are programs, so this looks for the options as text.
pub fn propose(root: Root<'_>, proposal: &mut Proposal) {
    let text: String = CONFIGURATIONS.iter().map(|name| root.text(name)).collect();
    if text.contains("react-intl-auto") {
        let mut dialects = proposal.list("extract.dialects");
        dialects.retain(|dialect| dialect != "formatjs");
        dialects.push("react-intl-auto".to_owned());
        proposal.set("extract.dialects", dialects);
        proposal.notes.push(
            "Copy the options of babel-plugin-react-intl-auto to `[extract.react-intl-auto]`."
                .into(),
        );
    }
    if !text.contains("ttag") && !text.contains("c-3po") {
        return;
    }
    let numbered =
        pattern(r#"numberedExpressions['"]?\s*:\s*true|--numberedExpressions"#).is_match(&text);
    proposal.set("extract.numbered", numbered.then_some(true));
    let language = pattern(r#"defaultLang['"]?\s*:\s*['"]([\w-]+)"#).captures(&text);
    proposal.set("source-locale", language.map(|found| found[1].to_owned()));
    let discover = pattern(r#"discover['"]?\s*:\s*\[([^\]]*)\]|--discover[= ](\w+)"#);
    for found in discover.captures_iter(&text) {
        let names = found.extract::<1>().1[0].split(|c: char| !c.is_alphanumeric() && c != '_');
        names
            .filter(|name| !name.is_empty())
            .for_each(|name| proposal.push("extract.discover", name));
    }
}
