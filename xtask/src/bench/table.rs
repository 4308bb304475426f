//! The results as a Markdown table.

use super::measure::Samples;

pub struct Row {
    pub work: String,
    pub ours: Samples,
    /// What it is compared with: another tool, or potkit on a smaller input.
    pub other: Option<(String, Samples)>,
}

impl Row {
    pub fn new(work: impl Into<String>, ours: &Samples, other: &str, theirs: &Samples) -> Self {
        Self {
            work: work.into(),
            ours: ours.clone(),
            other: Some((other.to_owned(), theirs.clone())),
        }
    }
}

pub const HEAD: &str = "| Work | potkit | Memory | Compared with | Its time | Its memory | Ratio |\n\
    |---|--:|--:|---|--:|--:|--:|\n";

pub fn render(rows: &[Row]) -> String {
    let mut table = String::new();
    for Row { work, ours, other } in rows {
        let mut cells = vec![work.clone(), time(ours), memory(ours)];
        if let Some((name, theirs)) = other {
            cells.extend([
                name.clone(),
                time(theirs),
                memory(theirs),
                ratio(theirs.median() / ours.median()),
            ]);
        }
        cells.resize(7, String::new());
        table += &format!("| {} |\n", cells.join(" | "));
    }
    table
}

/// The median, and the fastest and slowest run.
fn time(samples: &Samples) -> String {
    let (unit, scale) = if samples.median() < 1.0 { ("ms", 1000.0) } else { ("s", 1.0) };
    let (fastest, slowest) = samples.range();
    let [median, fastest, slowest] =
        [samples.median(), fastest, slowest].map(|seconds| digits(seconds * scale));
    format!("{median} {unit} ({fastest}–{slowest})")
}

fn memory(samples: &Samples) -> String {
    samples.peak_bytes.map_or_else(String::new, |bytes| format!("{} MB", bytes / 1_000_000))
}

fn ratio(speedup: f64) -> String {
    match speedup >= 1.0 {
        true => format!("{}× faster", digits(speedup)),
        false => format!("{}× as long", digits(speedup.recip())),
    }
}

/// About three significant digits.
fn digits(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}
