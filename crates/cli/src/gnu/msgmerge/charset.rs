//! Which charset the merged catalog is in.

use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::GnuVersion;
use potkit_po_model::{Catalog, Header};

use crate::gnu::call::{Call, Fatal, Outcome};
use crate::gnu::input::Input;

/// What a template declares until a translator fills it in.
const PLACEHOLDER: &str = "CHARSET";

fn declares_utf8(catalog: &Catalog) -> bool {
    let mut headers = catalog.entries.iter().filter(|entry| entry.is_header());
    let is_utf8 = |name: &str| name.eq_ignore_ascii_case("UTF-8");
    headers.any(|header| Header(header.translation()).charset().is_some_and(is_utf8))
}

fn is_portable(name: &str) -> bool {
    Charset::from_name(name).is_some()
}

/// Refuses the charsets that GNU refuses.
pub fn check(call: &Call, old: &Input, template: &Input) -> Outcome {
    let is_recent = call.version >= GnuVersion::V0_23;
    let is_unknown = |name: &&str| !is_portable(name) && !(is_recent && *name == PLACEHOLDER);
    let problem = match template.catalog.header().charset() {
        _ if declares_utf8(&template.catalog) => {
            let unknown = old.catalog.header().charset().filter(is_unknown);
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
    problem.map(Fatal::new).map_or(Ok(()), Err)
}

/// Whether the template asks for UTF-8, or some input does not fit the catalog's own charset.
pub fn needs_utf8(old: &Catalog, template: &Catalog, compendia: &[&Catalog]) -> bool {
    let fits = |other: &&Catalog| old.encoding.charset.encode(other.source()).is_some();
    declares_utf8(template) || !compendia.iter().chain([&template]).all(fits)
}

/// Makes each header that names a charset name UTF-8.
pub fn declare_utf8(catalog: &mut Catalog) {
    catalog.encoding = catalog.encoding.converted_to(Charset::UTF_8);
    for entry in catalog.entries.iter_mut().filter(|entry| entry.is_header()) {
        let header = Header(entry.translation());
        if header.charset().is_some() {
            entry.translations = vec![header.with_charset(Charset::UTF_8.name()).into()];
        }
    }
}
