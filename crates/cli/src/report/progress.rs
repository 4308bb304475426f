//! The small table that ends a run.

use potkit_checker::Progress;

use super::{for_terminal, table};

/// A table with a row for each name (a locale, or a domain and locale), for `Session::say`.
pub fn progress_table(rows: impl IntoIterator<Item = (impl AsRef<str>, Progress)>) -> String {
    let head = ["locale", "translated", "fuzzy", "missing", "done"].map(String::from).to_vec();
    let body = rows.into_iter().map(|(name, progress)| {
        vec![
            for_terminal(name.as_ref()).into_owned(),
            progress.translated.to_string(),
            progress.fuzzy.to_string(),
            progress.missing.to_string(),
            format!("{}%", progress.percent().floor()),
        ]
    });
    table::plain(std::iter::once(head).chain(body).collect(), 1)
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
             日本語版           0      0        0  100%"
        );
    }
}
