//! Weighs the evidence for each library, and names the format that the winner takes.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use potkit_compiler::Format;
use potkit_po_model::{Catalog, icu};
use regex::{Regex, escape};

use super::code::Code;
use crate::survey::evidence::{Root, pattern};
use crate::survey::packages;
use crate::wording::counted;

/// The packages of each library that keys its messages by their text.
const LIBRARIES: &[(Format, &[&str])] = &[
    (Format::Ttag, packages::TTAG),
    (Format::Wordpress, packages::WORDPRESS),
    (Format::Jed, packages::JED),
    (Format::GettextJs, packages::GETTEXT_JS),
    (Format::I18next, packages::I18NEXT),
    (Format::VueGettext, packages::VUE_GETTEXT),
    (Format::AngularGettext, packages::ANGULAR_GETTEXT),
    // It takes what gettext-parser makes, as ttag does.
    (Format::Ttag, packages::NODE_GETTEXT),
];

const ICU_LIBRARIES: &[(Format, &[&str])] =
    &[(Format::Formatjs, packages::FORMATJS), (Format::Formatjs, packages::REACT_INTL_UNIVERSAL)];

/// The format for most of the messages of `template`, with the evidence.
pub fn weigh(root: Root<'_>, code: &Code, template: &Catalog) -> Option<(Format, String)> {
    let total = template.messages().count();
    // By the messages and not by imports, since a framework may pass FormatJS on under its own name.
    let icu = template.messages().filter(|message| message.flags.contains(icu::FLAG)).count();
    if icu * 2 > total {
        return Some((Format::Formatjs, format!("{icu} of {} are ICU", counted(total, "message"))));
    }
    let references = template.messages().flat_map(|message| &message.references);
    let marked: BTreeSet<&str> = references.map(|reference| reference.file.as_str()).collect();
    let with_icu = if total == 0 { ICU_LIBRARIES } else { &[] };
    let libraries = || LIBRARIES.iter().chain(with_icu).copied();
    let imported = libraries().filter_map(|(format, packages)| {
        let users: Vec<&str> =
            code.matching(&use_of(format, packages)).map(|(name, _)| name).collect();
        let with_messages = users.iter().filter(|name| marked.contains(*name)).count();
        // A library that a few files with messages import does not speak for all the others. One
        // that a file without messages imports is set up there for them.
        let speaks_for_most = with_messages < users.len()
            || with_messages * 4 >= marked.len()
            || format != Format::Ttag;
        let evidence = match users[..] {
            [only] => format!("{only} uses {}", packages[0]),
            _ => format!("{} use {}", counted(users.len(), "file"), packages[0]),
        };
        (!users.is_empty() && speaks_for_most).then_some((
            (with_messages, users.len()),
            format,
            evidence,
        ))
    });
    let best = imported.min_by_key(|(weight, ..)| Reverse(*weight));
    best.map(|(_, format, evidence)| (format, evidence)).or_else(|| {
        let manifests = [root.text("package.json"), root.text("bower.json")].concat();
        libraries().find_map(|(format, packages)| {
            let listed =
                packages.iter().find(|name| manifests.contains(&format!("\"{name}\":")))?;
            Some((format, format!("the project depends on {listed}")))
        })
    })
}

/// Matches an import of one of `packages`, or a use of the library as a global.
fn use_of(format: Format, packages: &[&str]) -> Regex {
    let names: Vec<String> = packages.iter().map(|name| escape(name)).collect();
    let global = match format {
        Format::Wordpress => r"|\bwp\.i18n\b",
        Format::Jed => r"|\bnew Jed\(",
        Format::AngularGettext => r"|\bgettextCatalog\b",
        _ => "",
    };
    pattern(&format!(
        r#"(?-u)(?:from|require\s*\(|import\s*\(?)\s*['"](?:{})['"]{global}"#,
        names.join("|")
    ))
}
