//! The reports of `potkit stats`.

use anstyle::AnsiColor;
use potkit_checker::{Progress, Statistics};
use potkit_project::checking::CatalogStatistics as Row;
use potkit_project::{Located, Result};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::escape::to_json;
use super::progress::percent;
use super::{for_markdown, for_terminal, page, table, write_stdout};

const BAR_CELLS: usize = 20;
const HEADS: [&str; 5] = ["Done", "Translated", "Fuzzy", "Missing", "Words to do"];

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum StatisticsFormat {
    /// A bar for each catalog
    #[default]
    Human,
    /// One JSON object
    Json,
    /// A table for a pull request
    Markdown,
    /// One page, with what is missing, fuzzy or broken
    Html,
    /// A picture of the bars, for a README
    Svg,
}

pub fn print(format: StatisticsFormat, rows: &[Row], unreadable: &[Located]) -> Result {
    let report = match format {
        StatisticsFormat::Json => json(rows),
        StatisticsFormat::Html => page::html(rows, &names(rows).1, unreadable),
        StatisticsFormat::Svg => page::svg(rows, &names(rows).1),
        _ if rows.is_empty() => String::new(),
        StatisticsFormat::Human => human(rows),
        StatisticsFormat::Markdown => markdown(rows),
    };
    write_stdout(report.as_bytes())
}

fn total(rows: &[Row]) -> Statistics {
    let mut total = Statistics::default();
    rows.iter().for_each(|row| total += row.statistics);
    total
}

fn json(rows: &[Row]) -> String {
    let counts = |progress: Progress| {
        let Progress { translated, fuzzy, missing } = progress;
        json!({
            "total": progress.total(),
            "translated": translated,
            "fuzzy": fuzzy,
            "missing": missing,
            "percent": progress.percent(),
        })
    };
    let with_counts = |mut object: Value, statistics: Statistics| {
        object["entries"] = counts(statistics.entries);
        object["words"] = counts(statistics.words);
        object
    };
    let catalogs = rows.iter().map(|Row { file, domain, locale, statistics, .. }| {
        with_counts(json!({ "locale": locale, "domain": domain, "file": file }), *statistics)
    });
    let catalogs: Vec<Value> = catalogs.collect();
    to_json(&json!({ "catalogs": catalogs, "total": with_counts(json!({}), total(rows)) }))
}

fn human(rows: &[Row]) -> String {
    let has_colour =
        anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never;
    let mut lines = table::align(cells(rows, |name| for_terminal(name).into_owned()), 2);
    for line in &mut lines[1..] {
        if has_colour {
            line[1] = coloured(&line[1]);
        }
    }
    lines.iter().map(|line| line.join("  ") + "\n").collect()
}

fn markdown(rows: &[Row]) -> String {
    let mut lines = table::align(cells(rows, for_markdown), 2);
    let rule = lines[0]
        .iter()
        .enumerate()
        .map(|(column, head)| "-".repeat(head.len() - 1) + if column < 2 { "-" } else { ":" });
    lines.insert(1, rule.collect());
    lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect()
}

/// The heads, a line for each row, and a total if there are several. Two columns of text lead.
fn cells(rows: &[Row], escape: fn(&str) -> String) -> Vec<Vec<String>> {
    let line = |name: String, Statistics { entries, words, .. }| {
        let counts = [entries.translated, entries.fuzzy, entries.missing, words.to_do()];
        let start = [name, bar(entries), percent(entries)];
        start.into_iter().chain(counts.map(|count| count.to_string())).collect()
    };
    let (title, names) = names(rows);
    let heads = [title, "Progress"].into_iter().chain(HEADS).map(String::from).collect();
    let body = rows.iter().zip(names).map(|(row, name)| line(escape(&name), row.statistics));
    let total = (rows.len() > 1).then(|| line("Total".to_owned(), total(rows)));
    std::iter::once(heads).chain(body).chain(total).collect()
}

/// The shortest names that tell the rows apart, and the title of their column.
fn names(rows: &[Row]) -> (&'static str, Vec<String>) {
    let distinct = |name: fn(&Row) -> Option<String>| {
        let names: Vec<String> = rows.iter().map(name).collect::<Option<_>>()?;
        (names.iter().collect::<FxHashSet<_>>().len() == rows.len()).then_some(names)
    };
    let has_one_domain = rows.iter().all(|row| row.domain == rows[0].domain);
    let by_locale = distinct(|row| row.locale.clone()).filter(|_| has_one_domain);
    let by_domain =
        || distinct(|row| Some(format!("{}/{}", row.domain.as_ref()?, row.locale.as_ref()?)));
    match by_locale.or_else(by_domain) {
        Some(names) => ("Locale", names),
        None => ("File", rows.iter().map(|row| row.file.clone()).collect()),
    }
}

/// Rounded down, so that only a whole catalog fills the bar.
fn bar(progress: Progress) -> String {
    let cells = |count: usize| (count * BAR_CELLS).checked_div(progress.total()).unwrap_or(0);
    let (done, begun) = (cells(progress.translated), cells(progress.translated + progress.fuzzy));
    "█".repeat(done) + &"▒".repeat(begun - done) + &"░".repeat(BAR_CELLS - begun)
}

fn coloured(bar: &str) -> String {
    let paint = |cell: char| {
        let style = match cell {
            '█' => AnsiColor::Green.on_default(),
            '▒' => AnsiColor::Yellow.on_default(),
            _ => anstyle::Style::new().dimmed(),
        };
        format!("{style}{cell}{style:#}")
    };
    bar.chars().map(paint).collect()
}
