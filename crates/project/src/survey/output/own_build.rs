//! Apps that read their catalogs themselves, or compile them in a step of their own build.

use super::code::Code;
use super::context::Found;
use crate::survey::evidence::pattern;

/// The packages that give every entry of a catalog, fuzzy ones too.
const PARSERS: &str = r#"(?:from|require\s*\()\s*['"](?:gettext-parser|pofile)(?:/[\w/.]+)?['"]"#;

/// What compiles fuzzy entries along with the rest.
const WITH_FUZZY: &str = r"(?m)(?:msgfmt|compilemessages)\b.* (?:--use-fuzzy|-f)\b|po2json.* (?:--fuzzy|-F)\b|i18n make-json|po-gettext-loader";

/// An app whose sources or bundler take the `.po` files as they are.
pub fn reads_catalogs(code: &Code) -> Option<Found> {
    let imports = r#"(?:\bfrom|\b(?:require|import|glob|fetch)\s*\()\s*['"`][^\s()]*\.pot?(?:\?\w+)?['"`]|require\.context\([^)]*\\\.po\b"#;
    let loader = r"test:\s*/\\\.pot?\??\$/|\bpo-(?:\w+-)?loader\b";
    let inlines = r#"(?s)ttag.*\bresolve['"]?\s*:\s*\{[^}]*translations['"]?\s*:[^}]*\.po\b"#;
    let by_import = || code.first(imports).map(|name| format!("{name} loads the catalogs itself"));
    let by_loader = || code.first(loader).map(|name| format!("{name} has a loader for catalogs"));
    let by_babel = || {
        code.first(inlines)
            .map(|name| format!("{name} has Babel put the translations into the code"))
    };
    by_import().or_else(by_loader).or_else(by_babel).map(Found::nothing)
}

/// An app whose translations are in JSON, which FormatJS compiles to what it loads.
pub fn compiles_json(code: &Code) -> Option<Found> {
    let name = code.first(r"\bformatjs compile-folder\b")?;
    let note = "To move that JSON into catalogs, add its locales with `init --locale` and `potkit import` its files.";
    let found = Found::nothing(format!("{name} has FormatJS compile what the app loads from JSON"));
    Some(Found { notes: vec![note.to_owned()], ..found })
}

/// An app whose build makes something of the catalogs that potkit has not seen.
pub fn builds_its_own(code: &Code) -> Option<Found> {
    let steps = r"\bpo2\w+|\bpo-plugin\b|\bmsgfmt\b|gettext-compile|nggettext_compile|i18next-conv";
    let name = parsing_files(code).first().map(|(name, _)| *name).or_else(|| code.first(steps))?;
    Some(Found::nothing(format!("{name} builds what the app loads from the catalogs")))
}

/// The file in which the project's own tools ship fuzzy entries.
pub fn shipper_of_fuzzy(code: &Code) -> Option<&str> {
    let parsers = parsing_files(code);
    let none_looks = !parsers.iter().any(|(_, looks_at_flag)| *looks_at_flag);
    let by_parser = parsers.first().map(|(name, _)| *name).filter(|_| none_looks);
    let by_converter =
        || code.first("i18next-conv").filter(|_| code.first("ignoreFuzzy").is_none());
    code.first(WITH_FUZZY).or(by_parser).or_else(by_converter)
}

/// The files that parse catalogs, each with whether it deals with fuzzy entries or leaves them to
/// ttag, which passes over them.
fn parsing_files(code: &Code) -> Vec<(&str, bool)> {
    let (imports, parses) =
        (pattern(PARSERS), pattern(r"(?i)\bpo\w*\.(?:parse|load|createParseStream)\("));
    let has_ttag = code.first(r"\baddLocale\(").is_some();
    let files = code.matching(&imports).filter(|(_, text)| parses.is_match(text));
    files.map(|(name, text)| (name, has_ttag || text.contains("fuzzy"))).collect()
}
