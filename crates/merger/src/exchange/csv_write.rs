//! Work for a translator as a table, with a row for each form.

use super::handout::{Handout, comments};
use super::spreadsheet::protected;

/// `id` is last, so that a separator that shifts the cells shows there.
const COLUMNS: [&str; 10] = [
    "context",
    "source",
    "translation",
    "form",
    "comments",
    "previous source",
    "previous translation",
    "references",
    "locale",
    "id",
];

pub(super) fn write(handout: &Handout<'_>) -> Vec<u8> {
    // Without a byte-order mark, Excel reads the file in the system's code page.
    let start = Vec::from("\u{feff}");
    let mut table = csv::WriterBuilder::new();
    let mut table = table
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .from_writer(start);
    let mut write = |cells: [&str; 10]| {
        let cells = cells.map(protected);
        table
            .write_record(cells.iter().map(|cell| cell.as_bytes()))
            .expect("writing to memory cannot fail");
    };
    write(COLUMNS);
    for &entry in &handout.entries {
        let comments = Vec::from_iter(comments(entry)).join("\n");
        let references =
            Vec::from_iter(entry.references.iter().map(ToString::to_string)).join("\n");
        for segment in handout.segments(entry) {
            let form = segment.form.zip(segment.numbers.as_ref());
            write([
                entry.context.as_deref().unwrap_or_default(),
                segment.source,
                segment.translation,
                &form
                    .map(|(form, numbers)| format!("form {}, {numbers}", form.index + 1))
                    .unwrap_or_default(),
                &comments,
                segment.previous_source.unwrap_or_default(),
                segment.previous_translation,
                &references,
                handout.locale,
                &segment.id(entry),
            ]);
        }
    }
    table.into_inner().expect("writing to memory cannot fail")
}
