//! The paths at which the code loads, or a script writes, files that are not in the repository.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use potkit_compiler::Format;
use regex::Regex;
use serde_json::json;

use super::code::{folder_of, joined};
use super::compiled_files;
use super::context::{Context, Found};
use super::families::{Member, families};
use crate::survey::evidence::pattern;

/// The commands that compile catalogs, each with what it writes. The first that is found counts.
const COMPILERS: &[(&str, Format)] = &[
    (r"ttag po2json.*(?:--format[= ]|-f )compact", Format::TtagCompact),
    (r"(?:ttag|c-3po) po2json", Format::Ttag),
    (r"po2json-gettextjs", Format::GettextJs),
    (r"po2json.*jed1\.x", Format::Jed),
    (r"nggettext_compile", Format::AngularGettext),
    (r"gettext-compile", Format::VueGettext),
    (r"i18next-conv", Format::I18next),
];

/// The folders that web servers offer at `/`.
const SERVED: [&str; 5] = ["public", "static", "www", "app", "src"];

/// A value in a template or between two strings, or a variable of a shell or of make.
static VARIABLE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"\$?\$\{[^}]*\}|\{\{\w+\}\}|['"]\s*\+\s*[\w.$()]+\s*\+\s*['"]|\$\$?\w+|\$\$?\(\w+\)|[%*]"#,
    )
});
static MAKE_SETTING: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?m)^(\w+)\s*[:?]?=\s*([\w./-]+)\s*$"));
static PATH: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?-u)(?:[\w@~./-]|\{locale\})+\.json\b"));
static HINT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i-u)lang|locale|lng|i18n|l10n|transl|messages|\bpo\b"));
static IMPORT: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?-u)\b(?:import|require|from)\b"));

/// Files that the code names.
pub struct Loaded<'a> {
    /// Their path. It has `{locale}`, unless one file is for all locales.
    pub pattern: String,
    /// Those that are named outright.
    members: Vec<Member>,
    by: &'a str,
}

/// What the code names, the likeliest first.
pub fn find<'a>(context: &Context<'a>) -> Vec<Loaded<'a>> {
    let mut paths = BTreeMap::new();
    for (name, text) in &context.code.files {
        for line in text.lines().filter(|line| line.contains(".json") && HINT.is_match(line)) {
            let is_import = IMPORT.is_match(line);
            let line = with_make_variables(line, text);
            let line = VARIABLE.replace_all(&line, "{locale}");
            for path in PATH
                .find_iter(&line)
                .filter_map(|found| resolve(context, name, found.as_str(), is_import))
            {
                paths.entry(path).or_insert(name.as_str());
            }
        }
    }
    let outright = families(
        paths.keys().map(String::as_str).filter(|path| !path.contains('{')),
        &context.locales,
    );
    let outright = outright.into_iter().map(|(pattern, members)| Loaded {
        by: paths[&members[0].name],
        pattern,
        members,
    });
    let is_wanted = |path: &str| {
        path.matches("{locale}").count() == 1
            || path.ends_with("translations.json") && !path.contains('{')
    };
    let others = paths.iter().filter(|(path, _)| is_wanted(path));
    let mut loaded: Vec<_> = outright
        .chain(others.map(|(path, by)| Loaded { pattern: path.clone(), members: Vec::new(), by }))
        .collect();
    let sets_up_runtime =
        pattern(r"(?i-u)gettext|addLocale|po2json|\bJed\b|IntlProvider|createIntl|loadJSON");
    let setups: Vec<_> = context.code.matching(&sets_up_runtime).map(|(name, _)| name).collect();
    loaded.sort_by_key(|it| {
        (!it.pattern.contains("{locale}"), !setups.contains(&it.by), Reverse(it.members.len()))
    });
    loaded
}

impl Loaded<'_> {
    /// Those of the files that have been built, though git may ignore them.
    pub fn on_disk(&self, context: &Context<'_>) -> Vec<String> {
        let spellings = context
            .locales
            .iter()
            .flat_map(|locale| [locale.clone(), crate::locales::to_bcp47(locale)]);
        let names = spellings.map(|spelling| self.pattern.replace("{locale}", &spelling));
        let mut names: Vec<_> =
            names.chain(self.members.iter().map(|member| member.name.clone())).collect();
        names.retain(|name| context.has(name) && context.root.text(name).len() > "{}\r\n".len());
        names
    }
}

/// The first of `loaded` that is yet to be built, if it is known in what format.
pub fn propose(context: &Context<'_>, loaded: &[Loaded<'_>]) -> Option<Found> {
    let by_command = COMPILERS.iter().find(|(command, _)| context.code.first(command).is_some());
    let format = by_command
        .map(|(_, format)| *format)
        .or(context.format())
        .filter(|it| it.is_plain_json())?;
    // Files that are there and were not recognised hold something else.
    let is_free = |it: &&Loaded<'_>| {
        let (before, after) = it.pattern.split_once("{locale}").unwrap_or((&it.pattern, ""));
        let is_taken = |name: &String| {
            name.starts_with(before)
                && name.ends_with(after)
                && context.root.text(name).len() > "{}\r\n".len()
        };
        it.on_disk(context).is_empty() && !context.names.iter().any(is_taken)
    };
    let fits = |it: &&Loaded<'_>| it.pattern.contains("{locale}") || format.is_keyed_by_locale();
    let best = loaded.iter().filter(fits).find(is_free)?;
    let mut table = compiled_files::table(format, &best.pattern, &best.members);
    table["keep-layout"] = json!(null);
    table["all-locales"] = (!best.pattern.contains("{locale}")).then_some(true).into();
    Some(Found::table(table, format!("{} names that path", best.by)))
}

/// `line` with the values of the variables that `makefile` sets to a plain path.
fn with_make_variables(line: &str, makefile: &str) -> String {
    let settings =
        line.contains("$(").then(|| MAKE_SETTING.captures_iter(makefile)).into_iter().flatten();
    settings
        .fold(line.to_owned(), |line, found| line.replace(&format!("$({})", &found[1]), &found[2]))
}

/// The file that `path` means in the file `by`, unless it is a package's or cannot be told.
fn resolve(context: &Context<'_>, by: &str, path: &str, is_import: bool) -> Option<String> {
    if path.starts_with("./") && is_import || path.starts_with("../") {
        return joined(folder_of(by), path);
    }
    if let Some(aliased) = ["@/", "~/"].iter().find_map(|alias| path.strip_prefix(alias)) {
        return joined("src", aliased).filter(|_| context.has("src"));
    }
    // A variable at the start stands for a host or a folder.
    let path = path.strip_prefix("{locale}/").unwrap_or(path);
    let folder =
        folder_of(path.split("{locale}").next()?).trim_start_matches("./").trim_start_matches('/');
    if folder.is_empty() || path.contains("node_modules") || path.starts_with("//") {
        return None;
    }
    let ignored = context.root.text(".gitignore");
    let is_real = |base: &&str| {
        let folder = joined(base, folder).unwrap_or_default();
        context.has(&folder)
            || ignored.lines().any(|line| line.trim_start_matches('/').starts_with(&folder))
    };
    let is_url = !is_import
        && by.rsplit('/').next().is_some_and(|file| {
            file.contains(".js") && file != "package.json"
                || file.contains(".ts")
                || file.ends_with(".vue")
        });
    let bases = if is_url {
        [&SERVED[..2], &[""], &SERVED[2..]].concat()
    } else {
        vec![folder_of(by), "", "src"]
    };
    let served = || SERVED[..2].iter().copied().find(|base| is_url && context.has(base));
    joined(bases.into_iter().find(is_real).or_else(served)?, path)
}
