//! Notices about marked text that the extraction passes over.

use std::path::Path;

use potkit_extractor::Extractor;
use potkit_po_model::Diagnostic;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::diagnostic::Located;
use crate::files;
use crate::sources::Source;

/// The extensions of files that are not read by default, though JavaScript may stand in them.
const KINDS: [&str; 17] = [
    "coffee",
    "ejs",
    "es6",
    "gjs",
    "gts",
    "handlebars",
    "hbs",
    "htm",
    "html",
    "jade",
    "jsm",
    "marko",
    "mdx",
    "njk",
    "pug",
    "qml",
    "riot",
];

/// The extension of the file called `name`, if it is of such a kind.
pub(super) fn kind_of(name: &str) -> Option<&'static str> {
    let (_, extension) = name.rsplit_once('.')?;
    KINDS.into_iter().find(|kind| kind.eq_ignore_ascii_case(extension))
}

/// One warning for each kind among `unread`, at the first keyword in the first file that has one.
pub(super) fn notices(unread: &[Source], extractor: &Extractor) -> Vec<Located> {
    let notice = |kind: &str| {
        let of_kind: Vec<_> = unread.iter().filter(|it| kind_of(&it.name) == Some(kind)).collect();
        of_kind.par_iter().find_map_first(|source| notice_in(&source.path, kind, extractor))
    };
    KINDS.into_iter().filter_map(notice).flatten().collect()
}

fn notice_in(path: &Path, kind: &str, extractor: &Extractor) -> Option<Vec<Located>> {
    let bytes = files::read_bytes(path).ok()?;
    let decoded = potkit_po_model::encoding::decode_text(&bytes);
    let text = decoded.map_or_else(|error| error.lossy_text.into(), |decoded| decoded.text);
    let keyword = extractor.first_keyword_call(&text)?;
    let help = match kind {
        "html" | "htm" => "read them with an [extract.html] table, or exclude them".to_owned(),
        "es6" | "jsm" => format!("add `**/*.{kind}` to `include`, or exclude them"),
        _ => "move their messages into scripts, or exclude them".to_owned(),
    };
    let description = format!("`.{kind}` files are not read, but this one seems to hold a message");
    let warning = Diagnostic::warning("unread-files", description).at(keyword).with_help(help);
    Some(Located::locate(path, &text, [warning]))
}

/// Keeps the first warning about each unlisted dialect, of which every file may have one.
pub(super) fn drop_repeats(diagnostics: &mut Vec<Located>) {
    let mut seen = FxHashSet::default();
    diagnostics.retain(|it| it.code != "unlisted-dialect" || seen.insert(it.message.clone()));
}
