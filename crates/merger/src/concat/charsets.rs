//! Chooses one charset for catalogs that are joined.

use potkit_po_model::Diagnostic;
use potkit_po_model::gnu::{self, GnuVersion, declared_charset, portable_charset};

use super::Section;

const ASCII: &str = "ASCII";
const UTF_8: &str = "UTF-8";

/// The charset that a section declares, or else the smallest that can encode it.
pub(super) fn of(section: &Section<'_>, version: GnuVersion) -> Result<&'static str, Diagnostic> {
    let header = section.entries.iter().find(|entry| entry.is_header());
    let declared = header.and_then(|header| declared_charset(header.translation()));
    let may_be_template = version > GnuVersion::V0_21 || section.source.ends_with(".pot");
    match declared.filter(|&name| name != "CHARSET" || !may_be_template) {
        None if section.entries.iter().all(|entry| gnu::is_ascii(entry)) => Ok(ASCII),
        None => Ok(UTF_8),
        Some(name) => portable_charset(name).ok_or_else(|| {
            let description = format!("present charset \"{name}\" is not a portable encoding name");
            Diagnostic::error("unknown-charset", description)
                .with_help(format!("write `charset=UTF-8` in the header of {}", section.source))
        }),
    }
}

/// Converts the sections, whose charsets are `declared`, to the one `asked` for or to one that
/// suits all. Warns if that had to be UTF-8 because they differ.
pub(super) fn unify(
    sections: &mut [Section<'_>],
    declared: &[&'static str],
    asked: Option<&'static str>,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let in_use = sections.iter().zip(declared).filter(|(section, _)| !section.entries.is_empty());
    let mut names: Vec<&str> = in_use.map(|(_, &name)| name).collect();
    names.sort_unstable();
    names.dedup();
    // These three give other meanings to some ASCII bytes.
    if names.len() > 1 && !names.iter().any(|name| ["SHIFT_JIS", "JOHAB", "VISCII"].contains(name))
    {
        names.retain(|&name| name != ASCII);
    }
    let target = asked.unwrap_or(if let [only] = names[..] { only } else { UTF_8 });
    for (section, &name) in sections.iter_mut().zip(declared) {
        if name != target && name != ASCII {
            check_keys(section, name, target)?;
        }
        if asked.is_some() || name != target {
            gnu::convert(&mut section.entries, target)?;
        }
    }
    Ok((asked.is_none() && names.len() > 1).then(|| {
        let note = format!("the input files are in {}; the output is UTF-8", names.join(" and "));
        Diagnostic::warning("mixed-charsets", note).with_help("choose another with --to-code")
    }))
}

/// Programs look a message up by its bytes, so other bytes would make it another message.
fn check_keys(section: &Section<'_>, from: &str, to: &str) -> Result<(), Diagnostic> {
    let changes = |text: &str| !text.is_ascii();
    let mut keys = section.entries.iter().map(|entry| entry.key());
    let Some(key) = keys.find(|key| changes(key.id) || key.context.is_some_and(changes)) else {
        return Ok(());
    };
    let description =
        format!("converting {} from {from} to {to} changes the msgid {key}", section.source);
    Err(Diagnostic::error("msgid-would-change", description)
        .with_help("keep msgids and contexts in ASCII, or in UTF-8 throughout"))
}
