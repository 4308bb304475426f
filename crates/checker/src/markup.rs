//! Tags in a translation, compared with those of its source text.

use std::collections::BTreeSet;

use potkit_po_model::Diagnostic;
use potkit_po_model::placeholder::{self, Tag, TagKind};

use crate::Rule;
use crate::subject::{Form, Subject, listed, quoted};

/// Any other word in angle brackets, such as `<none>`, is a tag only if something closes it.
const HTML_ELEMENTS: &str = "a abbr b blockquote br button cite code del div em h1 h2 h3 h4 h5 h6 hr \
    i iframe img ins kbd li mark ol p pre q s samp script small span strong style sub sup svg table \
    td th tr tt u ul var";

type Names = BTreeSet<String>;

pub(crate) fn check(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    let texts = subject.sources().chain(subject.entry.translations.iter().map(|form| &**form));
    if subject.source.is_none() || !texts.into_iter().any(|text| text.contains('<')) {
        return;
    }
    let vocabulary = Vocabulary::of(subject);
    // If the source text's own tags are unbalanced, a translation's cannot be held against it.
    if subject.sources().any(|source| first_error(&vocabulary.elements(source)).is_some()) {
        return;
    }
    let names = |text| vocabulary.elements(text).iter().map(name).collect::<Names>();
    let allowed: Names = subject.sources().flat_map(names).collect();
    let required = subject.sources().map(names).reduce(|a, b| &a & &b).unwrap_or_default();
    for form in subject.forms() {
        let tags = vocabulary.elements(form.text);
        found.extend(match first_error(&tags) {
            Some((tag, error)) => Some(broken(form, tag, &error)),
            None => changed(form, &tags, &allowed, &required),
        });
    }
}

fn name(tag: &Tag<'_>) -> String {
    tag.name.to_ascii_lowercase()
}

fn is_numbered(tag: &Tag<'_>) -> bool {
    tag.name.starts_with(|c: char| c.is_ascii_digit())
}

/// What a source text shows about which angle brackets are markup.
struct Vocabulary {
    /// The names with a closing tag.
    paired: Names,
    /// Those, and the names of empty elements.
    closed: Names,
    /// A source text with words such as `<newline>` may be translated `<a capo>`, which is no link.
    has_bracketed_words: bool,
}

impl Vocabulary {
    fn of(subject: &Subject<'_>) -> Self {
        let tags = || subject.sources().flat_map(placeholder::tags);
        let closed: Names =
            tags().filter(|tag| tag.kind != TagKind::Open).map(|t| name(&t)).collect();
        let mut names = tags().map(|tag| name(&tag));
        let has_bracketed_words = names.any(|name| !closed.contains(&name) && !is_html(&name));
        let paired = closing_names(tags());
        Self { paired, closed, has_bracketed_words }
    }

    /// The tags of `text` that are markup.
    fn elements<'a>(&self, text: &'a str) -> Vec<Tag<'a>> {
        let mut tags: Vec<_> = placeholder::tags(text).collect();
        let paired = closing_names(tags.iter().copied());
        tags.retain(|tag| {
            let name = name(tag);
            tag.kind != TagKind::Open
                || paired.contains(&name)
                || self.closed.contains(&name)
                || is_html(&name) && !self.has_bracketed_words
        });
        for tag in &mut tags {
            let is_void = tag.kind == TagKind::Empty && !tag.text.ends_with("/>");
            if name(tag) == "br" {
                // Browsers take even `</br>` for a line break.
                tag.kind = TagKind::Empty;
            } else if is_void && self.paired.contains(&name(tag)) {
                // `<link>…</link>` is a component, not HTML's element.
                tag.kind = TagKind::Open;
            }
        }
        tags
    }
}

fn closing_names<'a>(tags: impl Iterator<Item = Tag<'a>>) -> Names {
    tags.filter(|tag| tag.kind == TagKind::Close).map(|tag| name(&tag)).collect()
}

fn is_html(name: &str) -> bool {
    HTML_ELEMENTS.split(' ').any(|element| element == name)
}

fn first_error<'a>(tags: &[Tag<'a>]) -> Option<(Tag<'a>, String)> {
    let mut open: Vec<Tag<'_>> = Vec::new();
    for &tag in tags {
        if has_broken_quotes(tag.attributes) {
            return Some((tag, "has an attribute whose quotes are wrong".to_owned()));
        }
        match (tag.kind, open.last()) {
            (TagKind::Empty, _) => {}
            (TagKind::Open, _) => open.push(tag),
            (TagKind::Close, Some(last)) if name(last) == name(&tag) => drop(open.pop()),
            (TagKind::Close, Some(last)) => {
                return Some((tag, format!("comes while {} is open", quoted(last.text))));
            }
            (TagKind::Close, None) => return Some((tag, "closes nothing".to_owned())),
        }
    }
    open.pop().map(|tag| (tag, "is never closed".to_owned()))
}

/// A value whose quote is not closed, or that a word processor has put in typographic quotes.
fn has_broken_quotes(mut attributes: &str) -> bool {
    while let Some((_, value)) = attributes.split_once('=') {
        let value = value.trim_start();
        attributes = match value.chars().next() {
            Some(quote @ ('"' | '\'')) => match value[1..].split_once(quote) {
                Some((_, rest)) => rest,
                None => return true,
            },
            Some('“' | '”' | '„' | '«' | '»' | '‘' | '’' | '「' | '＂') => {
                return true;
            }
            _ => value,
        };
    }
    false
}

fn broken(form: Form<'_>, tag: Tag<'_>, error: &str) -> Diagnostic {
    // Machine translation leaves these.
    let help = if ["</ ", "< /"].iter().any(|spaced| form.text.contains(spaced)) {
        "remove the space from the closing tag"
    } else {
        "copy the tags from the source text, and translate only what is between them"
    };
    Rule::BrokenMarkup
        .diagnostic(format!("{} {error}, in {form}", quoted(tag.text)))
        .at(form.span(tag.range()))
        .with_help(help)
}

fn changed(
    form: Form<'_>,
    tags: &[Tag<'_>],
    allowed: &Names,
    required: &Names,
) -> Option<Diagnostic> {
    // Where a line breaks is the translator's choice.
    if let Some(added) = tags.iter().find(|t| name(t) != "br" && !allowed.contains(&name(t))) {
        // `<1>` stands for a component that the code has to pass.
        let rule = if is_numbered(added) { Rule::UnknownPlaceholder } else { Rule::ChangedMarkup };
        let description = format!("{form} has {}, which its source text lacks", quoted(added.text));
        let help = "use the tags of the source text; others may be shown as text, or run as code";
        return Some(rule.diagnostic(description).at(form.span(added.range())).with_help(help));
    }
    let kept: Names = tags.iter().map(name).collect();
    let mut dropped = required.difference(&kept).filter(|name| *name != "br").peekable();
    dropped.peek()?;
    let description = format!("{form} drops {}", listed(dropped.map(|name| format!("<{name}>"))));
    let help = "put the tags around the words that they are around in the source text";
    Some(Rule::ChangedMarkup.diagnostic(description).at(form.whole_span()).with_help(help))
}
