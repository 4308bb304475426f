//! The small table that ends a run.

use potkit_checker::Progress;

use super::{for_terminal, table};

/// A table with a row for each name (a locale, or a domain and locale), for `Session::say`.
pub fn progress_table(rows: impl IntoIterator<Item = (impl AsRef<str>, Progress)>) -> String {
    progress_rows(
        rows.into_iter().map(|(name, it)| progress_cells(name.as_ref(), Some(it))).collect(),
    )
}

/// The table of rows that [`progress_cells`] made.
pub(super) fn progress_rows(rows: Vec<Vec<String>>) -> String {
    let head = ["locale", "translated", "fuzzy", "missing", "done"].map(String::from).to_vec();
    table::plain(std::iter::once(head).chain(rows).collect(), 1)
}

/// The row of a catalog; without `progress`, of one that has failed.
pub(super) fn progress_cells(name: &str, progress: Option<Progress>) -> Vec<String> {
    let counts =
        progress.map(|it| [it.translated, it.fuzzy, it.missing].map(|count| count.to_string()));
    let done = progress.map_or_else(|| "failed".to_owned(), percent);
    let counts = counts.unwrap_or_else(|| ["-"; 3].map(String::from));
    [for_terminal(name).into_owned()].into_iter().chain(counts).chain([done]).collect()
}

/// Rounded down. Nothing of nothing is not 100%.
pub(super) fn percent(progress: Progress) -> String {
    if progress.total() == 0 { "-".to_owned() } else { format!("{}%", progress.percent().floor()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_by_width() {
        let progress = Progress { translated: 199, fuzzy: 1, missing: 0 };
        assert_eq!(
            progress_table([("de", progress), ("日本語版", Progress::default())]),
            "locale    translated  fuzzy  missing  done\n\
             de               199      1        0   99%\n\
             日本語版           0      0        0     -"
        );
    }
}
