//! Carries over the options of Babel's i18n plugins that decide what a msgid is.

use serde_json::{Map, Value};

use super::evidence::{Root, pattern};
use super::phrases::some_of;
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

/// The options of babel-plugin-react-intl-auto, and their keys.
const AUTO_OPTIONS: &[(&str, &str)] = &[
    ("extractComments", "extract-comments"),
    ("filebase", "filebase"),
    ("includeExportName", "include-export-name"),
    ("moduleSourceName", "module-source-name"),
    ("relativeTo", "relative-to"),
    ("removePrefix", "remove-prefix"),
    ("separator", "separator"),
    ("useKey", "use-key"),
];

/// The last version of babel-plugin-ttag that removed indentation by the old rule.
const LAST_LEGACY_DEDENT: [u32; 3] = [1, 8, 9];

/// Many configurations are programs, so this looks for the options as text.
pub fn propose(root: Root<'_>, proposal: &mut Proposal) {
    let text: String = CONFIGURATIONS.iter().map(|name| root.text(name)).collect();
    if text.contains("react-intl-auto") {
        propose_auto_ids(&text, proposal);
    }
    if text.contains("formatjs") {
        propose_formatjs(&text, proposal);
    }
    if text.contains("ttag") || text.contains("c-3po") {
        propose_ttag(&text, proposal);
        propose_dedent_rule(root, proposal);
    }
}

fn propose_auto_ids(text: &str, proposal: &mut Proposal) {
    let mut dialects = proposal.list("extract.dialects");
    dialects.retain(|dialect| dialect != "formatjs");
    dialects.push("react-intl-auto".to_owned());
    proposal.set("extract.dialects", dialects);

    let object = pattern(r#"react-intl-auto['"]\)?\s*,\s*\{((?:[^{}]|\{[^{}]*\})*)\}"#);
    let object = object.captures(text).map_or("", |found| found.extract::<1>().1[0]);
    let member =
        pattern(r#"(\w+)['"]?\s*:\s*("(?:[^"\\]|\\.)*"|'[^']*'|/(?:[^/\\]|\\.)+/|[^,\n]+)"#);
    let (mut table, mut shown) = (Map::new(), Vec::new());
    for (_, [option, value]) in member.captures_iter(object).map(|found| found.extract()) {
        let Some(&(_, key)) = AUTO_OPTIONS.iter().find(|(name, _)| *name == option) else {
            continue;
        };
        let between = |mark| value.strip_prefix(mark)?.strip_suffix(mark).map(Value::from);
        let literal = serde_json::from_str(value).ok().or_else(|| between('\''));
        match (literal, between('/')) {
            (Some(literal @ (Value::Bool(_) | Value::String(_))), _) => {
                table.insert(key.into(), literal)
            }
            (_, Some(regex)) if option == "removePrefix" => {
                table.insert(format!("{key}-regex"), regex)
            }
            _ => {
                proposal.notes.push(format!("Babel's configuration computes `{option}`: set `{key}` in [extract.react-intl-auto]."));
                continue;
            }
        };
        shown.push(option);
    }
    proposal.set("extract.react-intl-auto", table);
    let evidence = match shown.is_empty() {
        true => "Babel's configuration has the plugin".to_owned(),
        false => format!("with {} from Babel's configuration", some_of(&shown)),
    };
    proposal.explain("Ids", "react-intl-auto", evidence);
}

/// The plugin's options are also flags of `formatjs extract`, in the scripts of `package.json`.
fn propose_formatjs(text: &str, proposal: &mut Proposal) {
    const EVIDENCE: &str = "an option of FormatJS";
    let ids = pattern(
        r#"(?:--id-interpolation-pattern[= ]|idInterpolationPattern['"]?\s*:)[\s\\'"]*([^\s\\'"]*\][^\s\\'"]*)"#,
    );
    if let Some(found) = ids.captures(text) {
        proposal.set("extract.formatjs.id-pattern", &found[1]);
        proposal.explain("Ids", &found[1], EVIDENCE);
    }
    if pattern(r#"--preserve-whitespace|preserveWhitespace['"]?\s*:\s*true"#).is_match(text) {
        proposal.set("extract.formatjs.preserve-whitespace", true);
        proposal.explain("Spelling", "preserve-whitespace = true", EVIDENCE);
    }
}

fn propose_ttag(text: &str, proposal: &mut Proposal) {
    const EVIDENCE: &str = "an option of ttag's plugin";
    if pattern(r#"numberedExpressions['"]?\s*:\s*true|--numberedExpressions"#).is_match(text) {
        proposal.set("extract.numbered", true);
        proposal.explain("Spelling", "numbered = true", EVIDENCE);
    }
    if pattern(r#"\bdedent['"]?\s*:\s*false"#).is_match(text) {
        proposal.set("extract.dedent", false);
        proposal.explain("Spelling", "dedent = false", EVIDENCE);
    }
    if let Some(found) = pattern(r#"defaultLang['"]?\s*:\s*['"]([\w-]+)"#).captures(text)
        && proposal.get("source-locale").is_none()
    {
        proposal.set("source-locale", &found[1]);
        proposal.explain("Language", &found[1], EVIDENCE);
    }
    let discover = pattern(r#"discover['"]?\s*:\s*\[([^\]]*)\]|--discover[= ](\w+)"#);
    for found in discover.captures_iter(text) {
        let names = found.extract::<1>().1[0].split(|c: char| !c.is_alphanumeric() && c != '_');
        names
            .filter(|name| !name.is_empty())
            .for_each(|name| proposal.push("extract.discover", name));
    }
    let names = proposal.list("extract.discover");
    if !names.is_empty() {
        proposal.explain("Tags", format!("{} without an import", some_of(&names)), EVIDENCE);
    }
}

/// The version that is installed, or else locked, or else asked for.
fn propose_dedent_rule(root: Root<'_>, proposal: &mut Proposal) {
    const VERSION: &str = r"(\d+)\.(\d+)\.(\d+)";
    let places = [
        ("node_modules/babel-plugin-ttag/package.json", r#""version":\s*""#),
        ("package-lock.json", r#"babel-plugin-ttag":\s*\{\s*"version":\s*""#),
        ("yarn.lock", r#"(?m)^"?babel-plugin-ttag@.*\s+version:? "?"#),
        ("pnpm-lock.yaml", r"babel-plugin-ttag[@/]"),
        ("package.json", r#""babel-plugin-ttag":\s*"[=~]?"#),
    ];
    let version_in = |(name, before): (&'static str, &str)| {
        let text = root.text(name);
        let (_, numbers) = pattern(&format!("{before}{VERSION}")).captures(&text)?.extract::<3>();
        Some((name, numbers.map(|number| number.parse().unwrap_or(u32::MAX))))
    };
    if let Some((name, version @ [major, minor, patch])) = places.into_iter().find_map(version_in)
        && version <= LAST_LEGACY_DEDENT
    {
        proposal.set("extract.dedent-rule", "legacy");
        let evidence = format!("{name} has babel-plugin-ttag {major}.{minor}.{patch}");
        proposal.explain("Spelling", "dedent-rule = \"legacy\"", evidence);
    }
}
