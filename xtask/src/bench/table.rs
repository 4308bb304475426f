//! The results as a Markdown table.

use super::measure::Samples;

pub struct Row {
    work: String,
    ours: Samples,
    /// What it is compared with: another tool, or potkit on a smaller input.
    other: Option<(String, Samples)>,
    targets: Vec<Target>,
}

/// What potkit aims for in a row.
#[derive(Clone, Copy)]
pub enum Target {
    TimesFaster(f64),
    TimesAsLong(f64),
    Milliseconds(f64),
    Megabytes(u64),
}

impl Row {
    pub fn new(work: impl Into<String>, ours: &Samples, other: &str, theirs: &Samples) -> Self {
        Self { other: Some((other.to_owned(), theirs.clone())), ..Self::alone(work, ours) }
    }

    pub fn alone(work: impl Into<String>, ours: &Samples) -> Self {
        Self { work: work.into(), ours: ours.clone(), other: None, targets: Vec::new() }
    }

    pub fn aiming_at(mut self, targets: impl IntoIterator<Item = Target>) -> Self {
        self.targets.extend(targets);
        self
    }

    fn speedup(&self) -> Option<f64> {
        self.other.as_ref().map(|(_, theirs)| theirs.median() / self.ours.median())
    }

    fn verdict(&self, target: Target) -> String {
        let (goal, is_met) = match target {
            Target::TimesFaster(times) => {
                (format!("{times}× faster"), self.speedup().is_some_and(|it| it >= times))
            }
            Target::TimesAsLong(times) => {
                (format!("{times}× as long"), self.speedup().is_some_and(|it| it * times >= 1.0))
            }
            Target::Milliseconds(most) => (format!("{most} ms"), self.ours.median() * 1e3 <= most),
            Target::Megabytes(most) => {
                let is_met = self.ours.peak_bytes.is_some_and(|it| it / 1_000_000 <= most);
                (format!("{most} MB"), is_met)
            }
        };
        format!("{goal}: {}", if is_met { "met" } else { "missed" })
    }
}

pub fn head(has_baseline: bool) -> String {
    let (name, rule) = if has_baseline { (" Baseline |", "--:|") } else { ("", "") };
    format!(
        "| Work | potkit | Memory | Compared with | Its time | Its memory | Ratio | Target |{name}\n\
         |---|--:|--:|---|--:|--:|--:|---|{rule}\n"
    )
}

pub fn render(rows: &[Row], has_baseline: bool) -> String {
    let mut table = String::new();
    for row @ Row { work, ours, other, targets } in rows {
        let mut cells = vec![work.clone(), time(ours), memory(ours)];
        if let Some((name, theirs)) = other {
            cells.extend([name.clone(), time(theirs), memory(theirs)]);
        }
        cells.extend(row.speedup().map(ratio));
        cells.resize(7, String::new());
        cells.push(Vec::from_iter(targets.iter().map(|&it| row.verdict(it))).join("; "));
        let baseline = ours.baseline.as_ref().map(|it| format!("{}, {}", time(it), memory(it)));
        cells.extend(has_baseline.then(|| baseline.unwrap_or_default()));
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
