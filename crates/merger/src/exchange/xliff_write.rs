//! Work for a translator as XLIFF 1.2 or 2.0, with placeholders as protected inline elements.

use potkit_po_model::Entry;
use potkit_po_model::plural::Locale;

use super::handout::{Handout, Segment};
use super::inline_codes::codes;
use super::xml::{escaped, is_allowed, with_pictures};

/// The type of the 1.2 context, and the category of the 2.0 note, that holds the msgctxt.
pub(super) const CONTEXT: &str = "x-gettext-msgctxt";
/// The category of the 2.0 note that holds a translation that awaits review.
pub(super) const PREVIOUS_TRANSLATION: &str = "previous-translation";
/// In 1.2, the type of a placeholder for a character that XML cannot hold, before its hex code.
pub(super) const CHARACTER: &str = "x-character-";

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

pub(super) fn version_1(handout: &Handout<'_>) -> String {
    let (source, target) = (language(handout.source_locale), language(handout.locale));
    let units: String = units(handout, unit_1);
    format!(
        "{DECLARATION}<xliff version=\"1.2\" xmlns=\"urn:oasis:names:tc:xliff:document:1.2\">\n  \
         <file original=\"messages\" datatype=\"plaintext\" source-language=\"{source}\" target-language=\"{target}\">\n    \
         <body>\n{units}    </body>\n  </file>\n</xliff>\n"
    )
}

pub(super) fn version_2(handout: &Handout<'_>) -> String {
    let (source, target) = (language(handout.source_locale), language(handout.locale));
    // A file may not be empty, but a group may.
    let units = if handout.entries.is_empty() {
        "    <group id=\"none\"/>\n".to_owned()
    } else {
        units(handout, unit_2)
    };
    format!(
        "{DECLARATION}<xliff version=\"2.0\" xmlns=\"urn:oasis:names:tc:xliff:document:2.0\" srcLang=\"{source}\" trgLang=\"{target}\">\n  \
         <file id=\"messages\">\n{units}  </file>\n</xliff>\n"
    )
}

fn language(locale: &str) -> String {
    Locale::parse(locale).map_or_else(|| "und".to_owned(), |locale| locale.to_bcp47())
}

fn units(handout: &Handout<'_>, unit: fn(&Entry, &Segment<'_>) -> Vec<String>) -> String {
    let lines = handout
        .entries
        .iter()
        .flat_map(|entry| handout.segments(entry).flat_map(|it| unit(entry, &it)));
    lines.flat_map(|line| ["      ".to_owned(), line, "\n".to_owned()]).collect()
}

/// What a translator should read, each with who says it.
fn notes(entry: &Entry, segment: &Segment<'_>) -> Vec<(&'static str, String)> {
    let notes = [
        (
            "plural",
            segment
                .numbers
                .as_ref()
                .map(|numbers| format!("This form is {numbers}."))
                .unwrap_or_default(),
        ),
        ("developer", entry.extracted_comments.join("\n")),
        ("translator", entry.translator_comments.join("\n")),
    ];
    notes
        .into_iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|(from, text)| (from, escaped(&text)))
        .collect()
}

fn unit_1(entry: &Entry, segment: &Segment<'_>) -> Vec<String> {
    let content = |text| Inline::of(segment.source).write(text, placeholder_1, character_1);
    let is_done = !segment.translation.is_empty();
    let (approved, state) =
        if is_done { (" approved=\"yes\"", "translated") } else { ("", "needs-translation") };
    let mut lines = vec![
        format!("<trans-unit id=\"{}\"{approved} xml:space=\"preserve\">", segment.id(entry)),
        format!("  <source>{}</source>", content(segment.source)),
        format!("  <target state=\"{state}\">{}</target>", content(segment.translation)),
    ];
    let context = |kind: &str, text: &str| {
        format!("<context context-type=\"{kind}\">{}</context>", escaped(text))
    };
    let group = |purpose: &str, content: String| {
        format!("  <context-group purpose=\"{purpose}\">{content}</context-group>")
    };
    lines.extend(entry.context.iter().map(|text| group("information", context(CONTEXT, text))));
    for reference in &entry.references {
        let line = reference.line.map(|line| context("linenumber", &line.to_string()));
        lines.push(group(
            "location",
            context("sourcefile", &reference.file) + &line.unwrap_or_default(),
        ));
    }
    // Few tools show a context of a type that they do not know.
    let shown_context = entry.context.iter().map(|text| ("context", escaped(text)));
    let notes = shown_context.chain(notes(entry, segment));
    lines.extend(notes.map(|(from, text)| format!("  <note from=\"{from}\">{text}</note>")));
    if !segment.previous_translation.is_empty() {
        let (source, target) = (
            content(segment.previous_source.unwrap_or(segment.source)),
            content(segment.previous_translation),
        );
        lines.push(format!("  <alt-trans origin=\"potkit\"><source>{source}</source><target>{target}</target></alt-trans>"));
    }
    lines.push("</trans-unit>".to_owned());
    lines
}

fn placeholder_1(number: usize, code: &str) -> String {
    format!("<ph id=\"{number}\">{}</ph>", escaped(code))
}

fn character_1(character: char) -> String {
    format!("<x id=\"u{0:04X}\" ctype=\"{CHARACTER}{0:04X}\"/>", u32::from(character))
}

fn unit_2(entry: &Entry, segment: &Segment<'_>) -> Vec<String> {
    let references = Vec::from_iter(entry.references.iter().map(ToString::to_string)).join("\n");
    // A note can hold no `<cp>`.
    let previous = with_pictures(segment.previous_translation);
    let others = [
        (CONTEXT, entry.context.as_deref()),
        ("location", Some(references.as_str()).filter(|text| !text.is_empty())),
        ("previous-source", segment.previous_source),
        (PREVIOUS_TRANSLATION, Some(previous.as_str()).filter(|text| !text.is_empty())),
    ];
    let others = others.into_iter().filter_map(|(category, text)| Some((category, escaped(text?))));
    let notes = notes(entry, segment).into_iter().chain(others);
    let notes: String = notes
        .map(|(category, text)| format!("<note category=\"{category}\">{text}</note>"))
        .collect();

    let mut inline = Inline::of(segment.source);
    let source = inline.write(segment.source, placeholder_2, character_2);
    let target = inline.write(segment.translation, placeholder_2, character_2);
    let data = inline
        .codes
        .iter()
        .zip(1..)
        .map(|(code, number)| format!("<data id=\"d{number}\">{}</data>", escaped(code)));
    let data: String = data.collect();

    let mut lines = vec![format!("<unit id=\"{}\" xml:space=\"preserve\">", segment.id(entry))];
    lines.extend((!notes.is_empty()).then(|| format!("  <notes>{notes}</notes>")));
    lines.extend((!data.is_empty()).then(|| format!("  <originalData>{data}</originalData>")));
    let state = if target.is_empty() { "initial" } else { "translated" };
    lines.push(format!(
        "  <segment state=\"{state}\"><source>{source}</source><target>{target}</target></segment>"
    ));
    lines.push("</unit>".to_owned());
    lines
}

fn placeholder_2(number: usize, code: &str) -> String {
    format!("<ph id=\"{number}\" dataRef=\"d{number}\" disp=\"{0}\" equiv=\"{0}\"/>", escaped(code))
}

fn character_2(character: char) -> String {
    format!("<cp hex=\"{:04X}\"/>", u32::from(character))
}

/// The codes of one unit. A code of the target has the number of the same code in the source.
struct Inline<'a> {
    codes: Vec<&'a str>,
}

impl<'a> Inline<'a> {
    fn of(source: &'a str) -> Self {
        Self { codes: Self::ranges(source).map(|range| &source[range]).collect() }
    }

    fn ranges(text: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
        codes(text).into_iter().filter(|range| text[range.clone()].chars().all(is_allowed))
    }

    fn write(
        &mut self,
        text: &'a str,
        placeholder: fn(usize, &str) -> String,
        character: fn(char) -> String,
    ) -> String {
        let prose = |text: &str| -> String {
            let runs = text.split_inclusive(|it| !is_allowed(it));
            let run = |run: &str| match run.chars().next_back().filter(|&last| !is_allowed(last)) {
                Some(last) => escaped(&run[..run.len() - last.len_utf8()]) + &character(last),
                None => escaped(run),
            };
            runs.map(run).collect()
        };
        let (mut written, mut copied, mut is_used) =
            (String::new(), 0, vec![false; self.codes.len()]);
        for range in Self::ranges(text) {
            let code = &text[range.clone()];
            let known = (0..self.codes.len()).find(|&at| self.codes[at] == code && !is_used[at]);
            let index = known.unwrap_or_else(|| {
                self.codes.push(code);
                is_used.push(false);
                is_used.len() - 1
            });
            is_used[index] = true;
            written += &(prose(&text[copied..range.start]) + &placeholder(index + 1, code));
            copied = range.end;
        }
        written + &prose(&text[copied..])
    }
}
