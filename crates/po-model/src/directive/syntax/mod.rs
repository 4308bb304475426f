//! The syntax of each format.

mod c;
mod csharp;
mod java;
mod lisp;
mod perl;
mod printf;
mod python;
mod qt;
mod ruby;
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
        Format::KdeKuit => qt::kuit,
        Format::Smalltalk | Format::Ycp => qt::single_digit,
        Format::Awk => printf::awk,
        Format::Lua => printf::lua,
        Format::Tcl => printf::tcl,
        Format::Elisp | Format::Librep => lisp::scan,
        Format::CSharp => csharp::scan,
        Format::Java => java::message_format,
        Format::JavaPrintf => java::printf,
        Format::Perl => perl::percent,
        Format::PerlBrace => perl::brace,
        Format::Ruby => ruby::scan,
        Format::Sh => shell::scan,
        _ => return None,
    })
}
