//! Which charsets msgmerge accepts, and which the merged catalog is in.

use potkit_po_model::Catalog;
use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::header::placeholder;
use potkit_po_model::gnu::{GnuVersion, declared_charset, portable_charset};

/// Why msgmerge refuses a charset, whose name each variant has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum CharsetError<'a> {
    /// The catalog has to be converted to UTF-8, but its charset is not portable.
    CatalogNotPortable(&'a str),
    /// The template's charset is not portable.
    TemplateNotPortable(&'a str),
    /// The template is neither ASCII nor UTF-8.
    TemplateNotUtf8(&'a str),
}

impl CharsetError<'_> {
    /// GNU's message, for a template in the file `template`.
    pub fn describe(self, template: &str) -> String {
        match self {
            Self::CatalogNotPortable(name) => {
                format!("present charset \"{name}\" is not a portable encoding name")
            }
            Self::TemplateNotPortable(name) => {
                format!(
                    "{template}: The present charset \"{name}\" is not a portable encoding name."
                )
            }
            Self::TemplateNotUtf8(name) => format!(
                "{template}: The file contains non-ASCII characters but the present charset \
                 \"{name}\" is not UTF-8."
            ),
        }
    }
}

fn charset_of(catalog: &Catalog) -> Option<&str> {
    declared_charset(catalog.header().0)
}

fn declares_utf8(catalog: &Catalog) -> bool {
    charset_of(catalog).and_then(portable_charset) == Some(Charset::UTF_8.name())
}

/// Why this release of msgmerge would refuse to merge the two, if it would.
pub fn check_charsets<'a>(
    catalog: &'a Catalog,
    template: &'a Catalog,
    version: GnuVersion,
) -> Option<CharsetError<'a>> {
    let is_recent = version >= GnuVersion::V0_23;
    let is_unknown = |name: &&str| {
        portable_charset(name).is_none() && !(is_recent && *name == placeholder::CHARSET)
    };
    if declares_utf8(template) {
        return charset_of(catalog).filter(is_unknown).map(CharsetError::CatalogNotPortable);
    }
    let name = charset_of(template).filter(|_| is_recent)?;
    if is_unknown(&name) {
        return Some(CharsetError::TemplateNotPortable(name));
    }
    (!template.source().is_ascii()).then_some(CharsetError::TemplateNotUtf8(name))
}

/// Whether the template asks for UTF-8, or some input does not fit the catalog's own charset.
pub fn needs_utf8(catalog: &Catalog, template: &Catalog, compendia: &[&Catalog]) -> bool {
    let fits = |other: &&Catalog| catalog.encoding.charset.encode(other.source()).is_some();
    declares_utf8(template) || !compendia.iter().chain([&template]).all(fits)
}
