//! Reads a table of translations, as spreadsheets save it and people leave it.

use csv::StringRecord;
use potkit_po_model::plural::Locale;
use potkit_po_model::{Diagnostic, Span};

use super::row::{Form, Origin, Returned, Row, unreadable};
use super::spreadsheet::{has_lost_letters, is_error_value, unprotected};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many rows a title and notes may take above the heads.
const MAX_TITLE_ROWS: usize = 50;

/// The index of each column, where the table has it.
struct Columns {
    source: usize,
    translation: usize,
    context: Option<usize>,
    form: Option<usize>,
    previous_translation: Option<usize>,
    locale: Option<usize>,
    id: Option<usize>,
    count: usize,
}

impl Columns {
    /// None if `heads` is some other row.
    fn of(heads: &StringRecord) -> Option<Result<Self, String>> {
        if heads.iter().any(|cell| Row::default().set_id(unprotected(cell)).is_some()) {
            return None;
        }
        let plain = |head: &str| {
            head.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase().replace('_', " ")
        };
        let heads: Vec<_> = heads.iter().map(plain).collect();
        let find = |names: &[&str]| {
            names.iter().find_map(|name| heads.iter().position(|head| head == name))
        };
        let (source, translation) =
            (find(&["source", "msgid"])?, find(&["translation", "msgstr", "target"])?);
        if heads.iter().filter(|head| **head == heads[translation]).count() > 1 {
            return Some(Err(format!("two columns are called `{}`", heads[translation])));
        }
        Some(Ok(Self {
            source,
            translation,
            context: find(&["context", "msgctxt"]),
            form: find(&["form"]),
            previous_translation: find(&["previous translation"]),
            locale: find(&["locale"]),
            id: find(&["id"]),
            count: heads.len(),
        }))
    }

    /// Whether the `last` record, which starts `rest`, has lost its end.
    fn is_cut_off(&self, last: &StringRecord, rest: &str, separator: u8) -> bool {
        let ends_in_translation = last.len() == self.translation + 1 && last.len() < self.count;
        // An open quotation mark swallows any row that follows.
        let is_in_quotes = records(&format!("{rest}\n-"), separator).count() == 1;
        is_in_quotes || ends_in_translation && !rest.ends_with(['\r', '\n'])
    }

    fn row(&self, record: &StringRecord) -> Result<Row, &'static str> {
        let cell = |column: Option<usize>| {
            unprotected(column.and_then(|at| record.get(at)).unwrap_or_default())
        };
        let context = Some(cell(self.context)).filter(|context| !context.is_empty());
        let mut row = Row {
            context: context.map(Into::into),
            source: cell(Some(self.source)).into(),
            has_raw_line_breaks: true,
            ..Row::default()
        };
        let id = cell(self.id).trim();
        let has_extra_cells = record.iter().skip(self.count).any(|cell| !cell.trim().is_empty());
        if row.set_id(id).is_none() && has_extra_cells {
            return Err(
                "it has more cells than there are heads, so a separator may have split a text",
            );
        }
        if record.len() <= self.translation.max(self.source)
            && !record.iter().skip(1).all(str::is_empty)
        {
            return Err("it ends before the translation");
        }
        // The last cell of a row that is short may have swallowed the rows after it.
        if record.len() < self.count
            && record.iter().next_back().is_some_and(|last| last.contains("\n"))
        {
            return Err("a quotation mark in it is not closed");
        }
        let translation = cell(Some(self.translation));
        // What went out so is marked as text.
        let is_marked = record.get(self.translation).is_some_and(|raw| raw != translation);
        if !is_marked && is_error_value(translation) && !is_error_value(&row.source) {
            return Err("a spreadsheet has put an error in place of the translation");
        }
        if !is_marked && has_lost_letters(translation, &row.source) {
            return Err("its letters have become `?`, as when a table is not saved as UTF-8");
        }
        // People clear a cell with the space bar.
        let translation =
            if !is_marked && translation.trim().is_empty() { "" } else { translation };
        let mut numbers = cell(self.form)
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|it| it.parse::<u64>().ok());
        let form = numbers
            .next()
            .map(|first| Form { index: first.saturating_sub(1) as usize, example: numbers.max() });
        row.form = row.form.or(form);
        row.set_text(translation, cell(self.previous_translation));
        Ok(row)
    }
}

impl Returned {
    /// Reads a table that has the columns `source` and `translation`.
    pub fn from_csv(text: &str) -> Result<Self, Diagnostic> {
        let found = SEPARATORS.into_iter().find_map(|separator| {
            let mut records = records(text, separator);
            let (columns, origin) = records
                .by_ref()
                .take(MAX_TITLE_ROWS)
                .find_map(|(it, at)| Some((Columns::of(&it)?, at)))?;
            Some((columns, origin, records, separator))
        });
        let (columns, heads, records, separator) = found.ok_or_else(|| {
            let help = "keep the row of heads that `potkit export` wrote";
            unreadable("the table has no columns called `source` and `translation`", None, help)
        })?;
        let columns = columns.map_err(|description| {
            heads.place(unreadable(description, None, "rename one of them"))
        })?;

        let mut returned = Self::default();
        let mut records = records.filter(|(record, _)| Columns::of(record).is_none()).peekable();
        while let Some((record, origin)) = records.next() {
            let rest = &text[origin.span.map_or(0, |span| span.range().start)..];
            let is_cut_off =
                records.peek().is_none() && columns.is_cut_off(&record, rest, separator);
            let locale = columns
                .locale
                .and_then(|at| record.get(at))
                .map(str::trim)
                .filter(|it| Locale::parse(it).is_some());
            let is_other_locale = locale.is_some_and(|it| {
                !Locale::is_same(it, returned.locale.get_or_insert_with(|| it.into()))
            });
            let row = if is_other_locale {
                Err("it is for another locale than the rows above")
            } else {
                let row = columns.row(&record);
                row.and_then(|row| {
                    if is_cut_off { Err("the file ends in the middle of it") } else { Ok(row) }
                })
            };
            match row {
                Ok(row)
                    if row.source.trim().is_empty()
                        && row.id.is_none()
                        && row.text.trim().is_empty() => {}
                Ok(row) => returned.rows.push(Row { origin, ..row }),
                Err(reason) => {
                    let error = unreadable(
                        format!("this is left out, since {reason}"),
                        None,
                        "correct it, and import again",
                    );
                    returned.errors.push(origin.place(error));
                }
            }
        }
        Ok(returned)
    }
}

/// Each record, with its row as a spreadsheet counts: empty lines too.
fn records(text: &str, separator: u8) -> impl Iterator<Item = (StringRecord, Origin)> {
    let mut reader = csv::ReaderBuilder::new();
    let reader =
        reader.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let mut row = 0;
    reader.into_records().flatten().map(move |record| {
        let after_last = record.position().map_or(0, |position| position.byte() as usize);
        let rest = text[after_last..].trim_start_matches(['\r', '\n']);
        let start = text.len() - rest.len();
        // After CR LF, the reader's position lies between the two.
        let line_ends = text[after_last..start].matches('\n').count();
        row += 1 + line_ends - usize::from(line_ends > 0 && text[..after_last].ends_with('\r'));
        let end = start + rest.find(['\r', '\n']).unwrap_or(rest.len());
        (record, Origin { span: Some(Span::new(start, end)), row: Some(row) })
    })
}
