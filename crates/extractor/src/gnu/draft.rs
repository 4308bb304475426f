//! A message of a template while its uses are gathered.

use potkit_po_model::directive::{Format, FormatFlag, Role, Verdict};
use potkit_po_model::gnu::{GnuVersion, range_of};
use potkit_po_model::{Message, Text};

use super::comments::Order;
use super::{Place, StyleCheck};

const NO_WRAP: &str = "no-wrap";

pub(super) struct Draft {
    pub message: Message,
    /// Where it was first met.
    pub place: Place,
    /// The checks that comments have turned on or off.
    pub checks: Vec<(StyleCheck, bool)>,
    version: GnuVersion,
}

impl Draft {
    pub fn new(message: Message, place: Place, version: GnuVersion) -> Self {
        Self { message, place, checks: Vec::new(), version }
    }

    pub fn obey(&mut self, order: Order) {
        let flags = &mut self.message.flags;
        match order {
            Order::Format(flag) => self.set_format(flag),
            Order::Wrap(true) => flags.remove(NO_WRAP),
            Order::Wrap(false) => flags.add(NO_WRAP),
            Order::Check(check, is_wanted) => self.checks.push((check, is_wanted)),
            Order::Range(new) => {
                let old = range_of(flags).unwrap_or_else(|| new.clone());
                let (low, high) = (old.start().min(new.start()), old.end().max(new.end()));
                flags.0.retain(|flag| !flag.starts_with("range:"));
                flags.add(format!("range: {low}..{high}"));
            }
        }
    }

    /// Adds `lines`, unless they repeat the last ones.
    pub fn add_comments(&mut self, lines: Vec<String>) {
        let lines: Vec<Text> = lines.into_iter().map(Text::from).collect();
        if !self.message.extracted_comments.ends_with(&lines) {
            self.message.extracted_comments.extend(lines);
        }
    }

    /// Notes what `--flag` says about `text`. The result says why it cannot be a format string.
    pub fn note_position(&mut self, text: &str, verdict: Option<Verdict>) -> Option<String> {
        let verdict = verdict?;
        if self.verdict().is_none() {
            self.set_verdict(verdict);
        }
        self.verdict().filter(|verdict| verdict.is_positive())?;
        let invalid = Format::JavaScript.scan(text, Role::Source, self.version)?.invalid?;
        self.set_verdict(Verdict::Impossible);
        Some(invalid.to_string())
    }

    /// Guesses from `text` whether the message is a format string, unless that is settled.
    pub fn guess_format(&mut self, text: &str) {
        if !text.contains('%') || !matches!(self.verdict(), None | Some(Verdict::Possible)) {
            return;
        }
        let scan = Format::JavaScript.scan(text, Role::Source, self.version).unwrap_or_default();
        self.set_verdict(if scan.invalid.is_some() {
            Verdict::Impossible
        } else {
            Verdict::Possible
        });
    }

    pub fn verdict(&self) -> Option<Verdict> {
        let mut flags = FormatFlag::all_in(&self.message.flags, self.version);
        flags.find(|flag| flag.format == Format::JavaScript).map(|flag| flag.verdict)
    }

    fn set_verdict(&mut self, verdict: Verdict) {
        self.set_format(FormatFlag { format: Format::JavaScript, verdict });
    }

    fn set_format(&mut self, new: FormatFlag) {
        let format_of = |flag: &str| FormatFlag::parse(flag, self.version).map(|flag| flag.format);
        self.message.flags.0.retain(|flag| format_of(flag) != Some(new.format));
        self.message.flags.add(new.to_string());
    }
}
