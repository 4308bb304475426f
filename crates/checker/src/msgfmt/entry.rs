//! Line feeds and keyboard accelerators in one entry.

use potkit_po_model::Message;

pub(super) fn check_line_feeds(message: &Message, mut report: impl FnMut(String)) {
    compare_edge(message, "begin", |text| text.starts_with('\n'), &mut report);
    compare_edge(message, "end", |text| text.ends_with('\n'), &mut report);
}

fn compare_edge(
    message: &Message,
    verb: &str,
    has_line_feed: impl Fn(&str) -> bool,
    report: &mut impl FnMut(String),
) {
    let differs = |text: &str| has_line_feed(text) != has_line_feed(&message.id);
    let mut report =
        |name: &str| report(format!("'msgid' and '{name}' entries do not both {verb} with '\\n'"));
    if message.plural.as_deref().is_some_and(differs) {
        report("msgid_plural");
    }
    for (form, _) in message.translations.iter().enumerate().filter(|(_, text)| differs(text)) {
        match message.plural {
            Some(_) => report(&format!("msgstr[{form}]")),
            None => report("msgstr"),
        }
    }
}

pub(super) fn check_accelerator(message: &Message, mark: char) -> Option<String> {
    if message.plural.is_some() || message.id.matches(mark).count() != 1 {
        return None;
    }
    // A doubled mark stands for the character itself.
    let runs = message.translation().split(|c| c != mark);
    match runs.filter(|run| run.len() % 2 == 1).count() {
        0 => Some(format!("msgstr lacks the keyboard accelerator mark '{mark}'")),
        1 => None,
        _ => Some(format!("msgstr has too many keyboard accelerator marks '{mark}'")),
    }
}
