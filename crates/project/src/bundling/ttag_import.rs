//! Finds out from its text whether a module loads ttag. This has to work on any kind of file that
//! becomes a script, and so cannot parse. In doubt it says yes.

use std::sync::LazyLock;

use potkit_po_model::Span;
use regex::Regex;

/// The packages of ttag's runtime.
pub(super) const PACKAGES: [&str; 2] = ["ttag", "c-3po"];

/// The types that ttag exports. An import of them alone is compiled away.
const TYPES: [&str; 2] = ["LocaleData", "StringWithRawData"];

static LOAD: LazyLock<Regex> = LazyLock::new(|| {
    let packages = PACKAGES.join("|");
    let pattern =
        format!(r#"(from|(?:import|require)\s*\()\s*(["'](?:{packages})(?:\.macro)?["'])"#);
    Regex::new(&pattern).expect("the pattern is valid")
});

/// The name of the package, in the first statement that loads it at run time.
pub(super) fn find(code: &str) -> Option<Span> {
    LOAD.captures_iter(code).find_map(|found| {
        let (keyword, name) = (found.get(1)?, found.get(2)?);
        let before = &code[..keyword.start()];
        let line = before.rsplit('\n').next()?.trim_start();
        let is_comment =
            line.starts_with("//") || line.starts_with("* ") && !line.starts_with("* as");
        let is_erased = is_comment || keyword.as_str() == "from" && names_only_types(before);
        (!is_erased).then(|| Span::new(name.start(), name.end()))
    })
}

/// `before` ends just ahead of `from`.
fn names_only_types(before: &str) -> bool {
    let Some((head, names)) =
        before.trim_end().strip_suffix('}').and_then(|it| it.rsplit_once('{'))
    else {
        return false;
    };
    let is_type = |name: &str| {
        name.split_whitespace().next().is_none_or(|word| word == "type" || TYPES.contains(&word))
    };
    match head.trim_end() {
        head if head.ends_with("type") => true,
        head => !head.ends_with(',') && names.split(',').all(is_type),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_load_ttag_counts_but_types_and_comments_do_not() {
        for code in [
            "import{t}from'ttag'",
            "import { type LocaleData,\n t } from \"ttag\"",
            "import ttag, { type X } from 'ttag'",
            "export * from 'ttag'",
            "const { t } = require( 'c-3po' )",
            "await import('ttag')",
        ] {
            assert!(find(code).is_some(), "{code}");
        }
        for code in [
            "import type { TTag } from 'ttag'",
            "import { LocaleData, type TTag, } from 'ttag'",
            "// import { t } from 'ttag'",
            "/**\n * import { t } from 'ttag'\n */",
            "import cli from 'ttag-cli'",
        ] {
            assert_eq!(find(code), None, "{code}");
        }
    }
}
