//! Which charset the merged catalog is in.

use potkit_po_model::Catalog;
use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::{GnuVersion, declared_charset, portable_charset};

use crate::call::{Call, Fatal, Outcome};
use crate::input::Input;

/// What a template declares until a translator fills it in.
const PLACEHOLDER: &str = "CHARSET";

fn charset_of(catalog: &Catalog) -> Option<&str> {
    declared_charset(catalog.header().0)
}

fn declares_utf8(catalog: &Catalog) -> bool {
    charset_of(catalog).and_then(portable_charset) == Some(Charset::UTF_8.name())
}

/// Refuses the charsets that GNU refuses.
pub fn check(call: &Call, old: &Input, template: &Input) -> Outcome {
    let is_recent = call.version >= GnuVersion::V0_23;
    let is_unknown =
        |name: &&str| portable_charset(name).is_none() && !(is_recent && *name == PLACEHOLDER);
    let description = match charset_of(&template.catalog) {
        _ if declares_utf8(&template.catalog) => {
            let unknown = charset_of(&old.catalog).filter(is_unknown);
            unknown
                .map(|name| format!("present charset \"{name}\" is not a portable encoding name"))
        }
        Some(name) if is_recent && is_unknown(&name) => Some(format!(
            "{}: The present charset \"{name}\" is not a portable encoding name.",
            template.name
        )),
        Some(name) if is_recent && !template.catalog.source().is_ascii() => Some(format!(
            "{}: The file contains non-ASCII characters but the present charset \"{name}\" is not \
             UTF-8.",
            template.name
        )),
        _ => None,
    };
    description.map(Fatal::new).map_or(Ok(()), Err)
}

/// Whether the template asks for UTF-8, or some input does not fit the catalog's own charset.
pub fn needs_utf8(old: &Catalog, template: &Catalog, compendia: &[&Catalog]) -> bool {
    let fits = |other: &&Catalog| old.encoding.charset.encode(other.source()).is_some();
    declares_utf8(template) || !compendia.iter().chain([&template]).all(fits)
}
