//! Lines up rows of cells.

use unicode_width::UnicodeWidthStr;

/// `rows` with each cell padded to its column: the first `labels` columns to the left, and the
/// others, which hold numbers, to the right.
pub(super) fn align(mut rows: Vec<Vec<String>>, labels: usize) -> Vec<Vec<String>> {
    for column in 0..rows.first().map_or(0, Vec::len) {
        let width = rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
        for cell in rows.iter_mut().map(|row| &mut row[column]) {
            let padding = " ".repeat(width - cell.width());
            cell.insert_str(if column < labels { cell.len() } else { 0 }, &padding);
        }
    }
    rows
}

/// The rows as lines of a terminal, without a final line end.
pub(super) fn plain(rows: Vec<Vec<String>>, labels: usize) -> String {
    let lines: Vec<_> = align(rows, labels).iter().map(|row| row.join("  ")).collect();
    lines.join("\n")
}
