//! The characters of a translation: conflict markers, garbled text, white space at the ends.

use potkit_po_model::encoding::Charset;
use potkit_po_model::{ByteSet, Diagnostic};

use crate::Rule;
use crate::subject::{Form, Subject, quoted};

/// What `msgcat` and git put between two versions of a text.
const CONFLICT_MARKERS: [&str; 3] = ["#-#-#-#-#", "<<<<<<< ", ">>>>>>> "];

pub(crate) fn check_conflict(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    found.extend(subject.forms().find_map(|form| {
        ByteSet::of(b"#<>").find(form.text)?;
        let is_added =
            |marker: &&str| form.text.contains(marker) && !subject.entry.id.contains(marker);
        let marker = CONFLICT_MARKERS.into_iter().find(is_added)?;
        let at = form.text.find(marker)?;
        let diagnostic = Rule::ConflictMarker
            .diagnostic(format!("{form} holds the versions from a merge conflict"))
            .at(form.span(at..at + marker.len()));
        Some(diagnostic.with_help("keep one version, and remove the markers"))
    }));
}

pub(crate) fn is_about_charset(read_diagnostic: &Diagnostic) -> bool {
    let rule = Rule::from_code(read_diagnostic.code);
    matches!(rule, Some(Rule::InvalidEncoding | Rule::UnknownCharset | Rule::CharsetMismatch))
}

pub(crate) fn check_garbled(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    found.extend(subject.forms().find_map(|form| garbled(subject, form)));
}

pub(crate) fn check_edges(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    for end in [End::Start, End::End] {
        found.extend(subject.forms().find_map(|form| edge_whitespace(subject, form, end)));
    }
}

fn garbled(subject: &Subject<'_>, form: Form<'_>) -> Option<Diagnostic> {
    const LOST: &str = "\u{fffd}";
    // In UTF-8, these start that character, and each Latin-1 letter that stands for a lead byte.
    ByteSet::of(b"\xef\xc3").find(form.text)?;
    if ByteSet::of(b"\xef").occurs_in(form.text)
        && form.text.contains(LOST)
        && !subject.entry.id.contains(LOST)
    {
        let at = form.text.find(LOST)?;
        let diagnostic = Rule::GarbledText.diagnostic(format!("{form} has lost a character"));
        return Some(diagnostic.at(form.span(at..at + LOST.len())).with_help("type it again"));
    }
    let meant = read_as_windows_1252(form.text).filter(|_| form.text != subject.entry.id)?;
    let description = format!("{form} is UTF-8 that was read as Latin-1 and saved again");
    let help = format!("it should read {}", quoted(meant));
    Some(Rule::GarbledText.diagnostic(description).at(form.whole_span()).with_help(help))
}

/// The text that turns into `text` if its UTF-8 is taken for Windows-1252, as `ü` does into `Ã¼`.
fn read_as_windows_1252(text: &str) -> Option<String> {
    let mut beyond_ascii = text.chars().filter(|c| !c.is_ascii());
    let is_continuation =
        |c: char| matches!(c, '\u{80}'..='\u{bf}') || "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ".contains(c);
    let (lead, second) = (beyond_ascii.next()?, beyond_ascii.next()?);
    if !matches!(lead, 'Â'..='ô') || !is_continuation(second) {
        return None;
    }
    // `groß…` and `PÅ…` are valid UTF-8 by chance.
    let is_chance = "…’™®\u{a0}".contains(second) && beyond_ascii.next().is_none();
    if is_chance && !(lead == 'Ã' && text.contains(|c: char| c.is_ascii_lowercase())) {
        return None;
    }
    let windows = Charset::from_name("windows-1252")?;
    let byte =
        |c: char| u8::try_from(c).ok().or_else(|| windows.encode(&c.to_string())?.first().copied());
    String::from_utf8(text.chars().map(byte).collect::<Option<_>>()?).ok()
}

#[derive(Clone, Copy)]
enum End {
    Start,
    End,
}

impl End {
    fn of(self, text: &str) -> Option<char> {
        match self {
            Self::Start => text.chars().next(),
            Self::End => text.chars().next_back(),
        }
    }
}

fn edge_whitespace(subject: &Subject<'_>, form: Form<'_>, end: End) -> Option<Diagnostic> {
    let edge = end.of(form.text)?;
    let entry = subject.entry;
    // If the msgid is only a key, its spaces do not matter, but GNU's tools compare its line breaks all the same.
    let is_key = subject.source != Some(&entry.id);
    let differs = |source: &&str| {
        (end.of(source) == Some('\n')) != (edge == '\n')
            || !is_key && !same_spacing(source, edge, end)
    };
    let source = [&entry.id].into_iter().chain(&entry.plural).map(|text| &**text).find(differs)?;
    let wanted = end.of(source)?;
    let (verb, range) = match end {
        End::Start => ("start", 0..edge.len_utf8()),
        End::End => ("end", form.text.len() - edge.len_utf8()..form.text.len()),
    };
    let name = |c: char| if c == '\n' { "a line break" } else { "a space" };
    let (description, help) = if wanted == '\n' || wanted.is_whitespace() && edge != '\n' {
        (format!("{form} does not {verb} with {}, as its source text does", name(wanted)), "add it")
    } else {
        (format!("{form} {verb}s with {}, unlike its source text", name(edge)), "remove it")
    };
    Some(Rule::EdgeWhitespace.diagnostic(description).at(form.span(range)).with_help(help))
}

fn same_spacing(source: &str, edge: char, end: End) -> bool {
    let Some(wanted) = end.of(source) else { return true };
    match (wanted.is_whitespace(), edge.is_whitespace()) {
        (true, false) => is_written_without_spaces(edge),
        // French puts a space before these, and a source text may start with one.
        (false, true) => matches!(end, End::Start) && ":;!?%»".contains(wanted),
        _ => true,
    }
}

/// Thai, Lao, Tibetan, Burmese, Khmer, Chinese and Japanese, and their full-width punctuation.
fn is_written_without_spaces(character: char) -> bool {
    matches!(character, '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{3000}'..='\u{9fff}' | '\u{ff00}'..='\u{ffef}')
}
