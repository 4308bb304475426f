//! What `init` chose, and why.

use potkit_po_model::Key;
use potkit_project::init::{Choice, Leftovers, Setup, Whereabouts};
use unicode_width::UnicodeWidthStr;

use crate::report::for_terminal;

/// The choices, the entries that were not found and the notes, each followed by an empty line.
pub fn render(setup: &Setup) -> String {
    let notes = setup.notes.iter().map(|note| for_terminal(note).into_owned()).collect();
    let blocks = [choices(&setup.choices), leftovers(&setup.leftovers), notes];
    blocks.iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n") + "\n\n").collect()
}

fn choices(choices: &[Choice]) -> Vec<String> {
    /// One long value is not to push all the evidence off the screen.
    const MAX_COLUMN: usize = 36;
    let width = |text: fn(&Choice) -> &str| {
        choices.iter().map(|it| text(it).width()).filter(|&it| it <= MAX_COLUMN).max().unwrap_or(0)
    };
    let (topics, values) = (width(|it| it.topic), width(|it| &it.value));
    let line = |Choice { topic, value, evidence, .. }: &Choice| {
        let padding = " ".repeat(values.saturating_sub(value.width()));
        for_terminal(&format!("{topic:topics$}  {value}{padding}  ({evidence})")).into_owned()
    };
    choices.iter().map(line).collect()
}

fn leftovers(groups: &[Leftovers]) -> Vec<String> {
    let mut lines = Vec::new();
    for Leftovers { whereabouts, count, examples, .. } in groups {
        let place = match whereabouts {
            Whereabouts::UnreadFiles => "used by files that potkit does not read",
            Whereabouts::Unrecognised => "in the sources, but not recognised as messages",
            _ => "found nowhere; `potkit sync --retire-leftovers` retires such entries",
        };
        lines.push(format!("{count:>6} {place}"));
        lines.extend(examples.iter().map(|(id, file)| {
            let text = Key { context: None, id }.to_string().replace('\n', "\\n");
            let place = file.as_ref().map_or(String::new(), |file| format!(" in {file}"));
            format!("         {}", for_terminal(&(text + &place)))
        }));
    }
    if !lines.is_empty() {
        lines.insert(0, "The other entries of the catalogs stay in service:".to_owned());
    }
    lines
}
