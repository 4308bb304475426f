//! The progress of each locale as a web page, and as a picture for a README.

use potkit_checker::{Progress, ToDo};
use potkit_po_model::{Status, placeholder};
use potkit_project::Located;
use potkit_project::checking::CatalogStatistics;
use unicode_width::UnicodeWidthStr;

use super::escape::for_html;
use super::progress::percent;

const TRANSLATED: &str = "#2da44e";
const FUZZY: &str = "#d4a72c";

/// One self-contained page. `unreadable` has the errors of the catalogs that have no row.
pub(super) fn html(rows: &[CatalogStatistics], names: &[String], unreadable: &[Located]) -> String {
    let locales: String = rows.iter().zip(names).map(|(row, name)| locale(row, name)).collect();
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Translations</title>\n<style>\n{}</style>\n<h1>Translations</h1>\n{}{locales}</html>\n",
        include_str!("page.css"),
        table("Catalogs that cannot be read", unreadable.iter().map(error_row)),
    )
}

fn locale(row: &CatalogStatistics, name: &str) -> String {
    let (progress, details) = (row.statistics.entries, &row.details);
    let [translated, fuzzy] = shares(progress).map(|share| share * 100.0);
    let to_do = |status| details.to_do.iter().filter(move |it| it.status == status).map(to_do_row);
    let broken = match details.errors.len() {
        0 => String::new(),
        count => format!(", <span class=\"broken\">{count} broken</span>"),
    };
    let tables = table("Broken", details.errors.iter().map(error_row))
        + &table("Fuzzy", to_do(Status::Fuzzy))
        + &table("Missing", to_do(Status::Missing));
    format!(
        "<details>\n<summary><b>{}</b><span class=\"bar\">\
         <i style=\"width:{translated:.1}%;background:{TRANSLATED}\"></i><i style=\"width:{fuzzy:.1}%;background:{FUZZY}\"></i></span>\
         <span class=\"percent\">{}</span><span class=\"counts\">{} fuzzy, {} missing{broken}</span></summary>\n{}</details>\n",
        for_html(name),
        percent(progress),
        progress.fuzzy,
        progress.missing,
        if tables.is_empty() { "<p>Nothing is left to do.</p>\n" } else { &tables },
    )
}

fn table(title: &str, rows: impl Iterator<Item = [String; 2]>) -> String {
    let rows: String =
        rows.map(|[left, right]| format!("<tr><td>{left}</td><td>{right}</td></tr>\n")).collect();
    if rows.is_empty() { rows } else { format!("<h2>{title}</h2>\n<table>\n{rows}</table>\n") }
}

/// Each text has its own direction, and cannot change that of another. Placeholders are set apart,
/// or right-to-left text would show `${ n }` as `{ n }$`.
fn paragraph(text: &str) -> String {
    let (mut html, mut copied) = (String::new(), 0);
    for found in placeholder::scan(text) {
        let (before, code) = (for_html(&text[copied..found.start]), for_html(found.text));
        html += &format!("{before}<bdi dir=\"ltr\">{code}</bdi>");
        copied = found.range().end;
    }
    format!("<p dir=\"auto\">{html}{}</p>", for_html(&text[copied..]))
}

fn to_do_row(ToDo { message, .. }: &ToDo) -> [String; 2] {
    let sources: String =
        [&message.id].into_iter().chain(&message.plural).map(|it| paragraph(it)).collect();
    let notes = message
        .context
        .iter()
        .map(ToString::to_string)
        .chain(message.references.first().map(ToString::to_string));
    let notes =
        Vec::from_iter(notes.map(|note| format!("<bdi>{}</bdi>", for_html(&note)))).join(" · ");
    let forms = message.translations.iter().filter(|form| !form.is_empty());
    [format!("{sources}<small>{notes}</small>"), forms.map(|form| paragraph(form)).collect()]
}

fn error_row(error: &Located) -> [String; 2] {
    let line =
        error.place.as_ref().map(|place| format!(":{}", place.start.line)).unwrap_or_default();
    let place = for_html(&format!("{}{line}", error.file.as_deref().unwrap_or_default()));
    let excerpt = error.place.as_ref().map(|place| place.excerpt.as_str()).unwrap_or_default();
    // The line starts with a keyword, which would set the direction.
    let text =
        excerpt.split_once('"').map_or(excerpt, |(_, rest)| rest.strip_suffix('"').unwrap_or(rest));
    [format!("<p>{}</p><small>{place}</small>", for_html(&error.message)), paragraph(text)]
}

/// A bar for each row, in colours that show on light and on dark.
pub(super) fn svg(rows: &[CatalogStatistics], names: &[String]) -> String {
    const ROW_HEIGHT: usize = 20;
    const BAR_WIDTH: usize = 240;
    const CHARACTER_WIDTH: usize = 8;
    let left = CHARACTER_WIDTH * (names.iter().map(|name| name.width()).max().unwrap_or(0) + 1);
    let (width, height) = (left + BAR_WIDTH + 6 * CHARACTER_WIDTH, ROW_HEIGHT * rows.len().max(1));
    let bars = rows.iter().zip(names).enumerate().map(|(index, (row, name))| {
        let (top, progress) = (index * ROW_HEIGHT + 4, row.statistics.entries);
        let [translated, fuzzy] = shares(progress);
        let bar = |share: f64, fill: &str| {
            format!("<rect x=\"{left}\" y=\"{top}\" width=\"{:.1}\" height=\"12\" {fill}/>", share * BAR_WIDTH as f64)
        };
        format!(
            "<text y=\"{baseline}\">{}</text>{}{}{}<text x=\"{width}\" y=\"{baseline}\" text-anchor=\"end\">{}</text>\n",
            for_html(name),
            bar(1.0, "opacity=\".25\""),
            bar(translated + fuzzy, &format!("fill=\"{FUZZY}\"")),
            bar(translated, &format!("fill=\"{TRANSLATED}\"")),
            percent(progress),
            baseline = top + 11,
        )
    });
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" role=\"img\" \
         font-family=\"monospace\" font-size=\"13\" fill=\"#7d8590\">\n<title>Translations</title>\n{}</svg>\n",
        String::from_iter(bars)
    )
}

/// The translated and the fuzzy share.
fn shares(progress: Progress) -> [f64; 2] {
    [progress.translated, progress.fuzzy].map(|count| count as f64 / progress.total().max(1) as f64)
}
