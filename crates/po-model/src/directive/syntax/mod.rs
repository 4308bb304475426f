//! The syntax of each format.

mod c;
mod printf;
mod python;
mod qt;
mod shell;

use super::Format;
use super::scanner::{Scanner, Step};

/// The function that scans `format`, if there is one.
pub(super) fn of(format: Format) -> Option<fn(&mut Scanner<'_>) -> Step> {
    Some(match format {
        Format::C | Format::ObjC => c::scan,
        Format::JavaScript => printf::javascript,
        Format::Php => printf::php,
        Format::Python => python::percent,
        Format::PythonBrace => python::brace,
        Format::Qt => qt::qt,
        Format::QtPlural => qt::qt_plural,
        Format::Kde => qt::kde,
        Format::Sh => shell::scan,
        _ => return None,
    })
}
