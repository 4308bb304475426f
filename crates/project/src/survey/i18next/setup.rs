//! The options that an app passes to i18next, read from its code without running it.

use std::sync::LazyLock;

use rayon::prelude::*;
use regex::Regex;

use crate::survey::evidence::pattern;
use crate::survey::inventory::Inventory;

static IMPORT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"(?:from|require\s*\(|import\s*\(?)\s*['"]([^'"\s]+)['"]"#));
static OPTION: LazyLock<Regex> = LazyLock::new(|| {
    let names = r"ns|\w+NS|\w+Separator|fallbackLng|defaultLocale|compatibilityJSON|transKeep\w+";
    let value = r#"false\b|'[^'\n]*'|"[^"\n]*"|\[[^\]]*\]|[A-Za-z_$][\w$]*"#;
    pattern(&format!(r#"\b({names})['"]?\s*[:=]\s*({value})"#))
});
static COMMENT: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?m)^\s*(?://|/?\*).*$"));
static QUOTED: LazyLock<Regex> = LazyLock::new(|| pattern(r#"'([^'\n]*)'|"([^"\n]*)""#));

/// Libraries beside which i18next may be a stray dependency.
const RIVALS: [&str; 5] = ["ttag", "react-intl", "@lingui/", "@wordpress/i18n", "vue-i18n"];

pub struct Setup {
    /// How many sources import i18next or one of its bindings.
    pub importers: usize,
    /// The texts that configure it, with their names; the call of `init` comes first.
    files: Vec<(String, String)>,
    /// The text of every `package.json`.
    manifests: String,
}

impl Setup {
    /// None unless i18next is the app's library.
    pub fn find(inventory: &Inventory<'_>) -> Option<Self> {
        let manifests = inventory.names.iter().filter(|name| name.ends_with("package.json"));
        let manifests: String = manifests.map(|name| inventory.root.text(name)).collect();
        let sources = inventory.sources();
        let seen = sources.par_iter().map(|name| Seen::in_source(name, &inventory.root.text(name)));
        let seen: Vec<_> = seen.collect();
        let importers = seen.iter().filter(|it| it.imports_i18next).count();
        let rivals = seen.iter().filter(|it| it.imports_rival).count();
        let is_listed = manifests.contains("i18next\":");
        if importers < rivals || importers == 0 && !is_listed {
            return None;
        }
        let named = sources.iter().zip(seen);
        let mut files: Vec<_> =
            named.filter_map(|(name, it)| Some((name.to_string(), it.configuration?))).collect();
        let is_aside = |name: &str| {
            ["test", "spec", "stor", "mock", "example"].iter().any(|it| name.contains(it))
        };
        files.sort_by_cached_key(|(name, text)| {
            (is_aside(&name.to_lowercase()), !text.contains(".init("))
        });
        Some(Self { importers, files, manifests })
    }

    pub fn depends_on(&self, package: &str) -> bool {
        self.manifests.contains(&format!("\"{package}\""))
    }

    /// The major version of `package` that the app asks for.
    pub fn version_of(&self, package: &str) -> Option<u32> {
        let dependency = pattern(&format!(r#""{package}"\s*:\s*"[~^=v]*(\d+)\b"#));
        dependency.captures(&self.manifests)?[1].parse().ok()
    }

    /// The strings that the option `name` is set to; none of them for `false`.
    pub fn list(&self, name: &str) -> Option<Vec<String>> {
        let texts = || self.files.iter().map(|(_, text)| text);
        let mut values =
            texts().flat_map(|text| OPTION.captures_iter(text)).filter(|it| &it[1] == name);
        values.find_map(|found| {
            let constant = || {
                let declaration = format!(
                    r#"const {}\b[^=\n]*=\s*('[^'\n]*'|"[^"\n]*")"#,
                    regex::escape(&found[2])
                );
                let declaration = pattern(&declaration);
                texts().find_map(|text| strings(&declaration.captures(text)?[1]))
            };
            if &found[2] == "false" {
                Some(Vec::new())
            } else {
                strings(&found[2]).or_else(constant)
            }
        })
    }

    /// The first string that the option `name` is set to; an empty one for `false`.
    pub fn text(&self, name: &str) -> Option<String> {
        self.list(name).map(|list| list.into_iter().next().unwrap_or_default())
    }
}

fn strings(value: &str) -> Option<Vec<String>> {
    let quoted = QUOTED.find_iter(value).map(|found| found.as_str()[1..found.len() - 1].to_owned());
    Some(quoted.collect::<Vec<_>>()).filter(|strings| !strings.is_empty())
}

/// What one source shows.
struct Seen {
    imports_i18next: bool,
    imports_rival: bool,
    /// Its text without comments, if it sets i18next up.
    configuration: Option<String>,
}

impl Seen {
    fn in_source(name: &str, text: &str) -> Self {
        let imports: Vec<&str> =
            IMPORT.captures_iter(text).map(|it| it.extract::<1>().1[0]).collect();
        let imports_i18next =
            imports.iter().any(|it| it.contains("i18next") && !it.starts_with('.'));
        let is_configuration = imports_i18next
            && (text.contains(".init(") || text.contains("createInstance("))
            || name.to_lowercase().contains("i18n") && text.len() < 50_000;
        Self {
            imports_i18next,
            imports_rival: imports
                .iter()
                .any(|it| RIVALS.iter().any(|rival| it.starts_with(rival))),
            configuration: is_configuration.then(|| COMMENT.replace_all(text, "").into_owned()),
        }
    }
}
