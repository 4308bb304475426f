//! `--update`: rewrites the catalog only if its content changes.

use std::path::Path;

use potkit_po_model::directive::FormatFlag;
use potkit_po_model::gnu::{self, GnuVersion, Order, ReadOptions, Syntax, WriteOptions};
use potkit_po_model::{Catalog, Entry, Header, Message};

use super::backup;
use crate::call::{Call, Outcome};
use crate::input;
use crate::output::{self, Output};

const CREATION_DATE: &str = "POT-Creation-Date";

pub fn run(call: &Call, output: Output, path: &Path, old: &Catalog, new: &Catalog) -> Outcome {
    let mut options = output.options;
    // The file stays in the syntax that it was read in.
    if input::syntax(call) != Syntax::Po {
        options.syntax = input::syntax(call);
    }
    if is_up_to_date(old, new, &options)? {
        return Ok(());
    }
    let bytes = gnu::write(new, &options)?;
    backup::make(call, path)?;
    output::write_file(path, &bytes)
}

/// Layout, `no-wrap` and the template's date play no part.
fn is_up_to_date(old: &Catalog, new: &Catalog, options: &WriteOptions) -> Outcome<bool> {
    let &WriteOptions { version, order, .. } = options;
    let sorted;
    let mut new = new;
    if order != Order::AsGiven {
        let bytes = gnu::write(new, &WriteOptions { version, order, ..WriteOptions::default() })?;
        sorted = gnu::read(&bytes, ReadOptions { version, ..ReadOptions::default() }).0;
        new = &sorted;
    }
    let domains = new.entries.chunk_by(|a, b| a.domain == b.domain);
    let obsolete_last = domains.flat_map(|entries| {
        let those = move |obsolete| entries.iter().filter(move |entry| entry.obsolete == obsolete);
        those(false).chain(those(true))
    });
    let is_same =
        |(old, new): (&Entry, &Entry)| old == new || essence(old, version) == essence(new, version);
    Ok(old.entries.len() == new.entries.len() && old.entries.iter().zip(obsolete_last).all(is_same))
}

fn essence(message: &Message, version: GnuVersion) -> impl PartialEq {
    let mut rest = message.clone();
    let flags = std::mem::take(&mut rest.flags);
    let header = Header(message.translation());
    if message.is_header() && header.get(CREATION_DATE).is_some() {
        rest.translations = vec![header.with(CREATION_DATE, "").into()];
    }
    let formats: Vec<_> = FormatFlag::all_in(&flags, version).collect();
    (rest, message.is_fuzzy(), formats, gnu::range_of(&flags))
}
