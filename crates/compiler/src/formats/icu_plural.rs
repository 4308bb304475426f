//! A gettext plural as an ICU one, for the formats whose runtimes only know ICU.

use std::borrow::Cow;

use potkit_po_model::icu::{self, Kind, Node, ParseOptions};
use potkit_po_model::placeholder::is_count_name;
use potkit_po_model::{Diagnostic, Entry, Part};

use crate::plurals::Categories;
use crate::selection::{Item, Selection};

/// The argument to count by when the message shows no number.
const DEFAULT_COUNT: &str = "count";

/// The ICU message for the plural `item`, each of whose forms is a valid ICU message by itself.
pub(super) fn message(
    selection: &Selection<'_>,
    item: &Item<'_>,
    categories: &Categories,
    warnings: &mut Vec<Diagnostic>,
) -> String {
    let (entry, options) =
        (item.entry, ParseOptions { ignore_tags: selection.options.ignore_tags });
    let source = entry.plural.as_deref().unwrap_or_default();
    let count = count_argument(&entry.id, source).unwrap_or_else(|doubtful| {
        warnings.push(unknown_count(entry, doubtful, selection.owns(entry)));
        DEFAULT_COUNT
    });
    let has_number_sign = !arguments(source).contains(&count)
        && icu::descendants(&with_number_signs(parse(source))).any(|it| it.kind == Kind::Pound);
    let (zero, texts) = categories.fill(item);
    let texts = texts.into_iter().map(|(category, text)| (category.name(), text));
    let branches = zero.map(|text| ("=0", text)).into_iter().chain(texts);
    let branches: String = branches
        .map(|(selector, text)| {
            format!(" {selector} {{{}}}", branch(text, has_number_sign, options))
        })
        .collect();
    format!("{{{count}, plural,{branches}}}")
}

/// `form`, quoted so that it reads the same inside a plural, where `#` is the number and `}` or a
/// final apostrophe would end or quote too much. Only if the source text has `#` for its number,
/// as in `# files`, does that of the form stay the number.
fn branch(form: &str, has_number_sign: bool, options: ParseOptions) -> Cow<'_, str> {
    if !form.contains(['#', '}', '\'']) {
        return form.into();
    }
    let Ok(nodes) = icu::parse_with(form, options) else { return form.into() };
    icu::print_branch(&if has_number_sign { with_number_signs(nodes) } else { nodes }).into()
}

/// Makes each `#` the number, except one in a word or label, as in `C#`, `#sale` or `#{id}`.
fn with_number_signs(nodes: Vec<Node<'_>>) -> Vec<Node<'_>> {
    let mut result = Vec::new();
    let mut nodes = nodes.into_iter().peekable();
    while let Some(Node { span, kind }) = nodes.next() {
        let mut push = |kind| result.push(Node { span, kind });
        match kind {
            Kind::Tag { name, children } => {
                push(Kind::Tag { name, children: with_number_signs(children) });
            }
            Kind::Text(text) => {
                let precedes_value = nodes.peek().is_some_and(|next| value_name(next).is_some());
                let mut pieces = text.split('#').peekable();
                while let Some(piece) = pieces.next() {
                    push(Kind::Text(piece.to_owned().into()));
                    let Some(next) = pieces.peek() else { break };
                    let is_label = piece.ends_with(|c: char| c.is_ascii_alphanumeric())
                        || next.starts_with(|c: char| c.is_ascii_alphanumeric())
                        || next.is_empty() && precedes_value;
                    push(if is_label { Kind::Text("#".into()) } else { Kind::Pound });
                }
            }
            other => push(other),
        }
    }
    result
}

/// The argument that holds the number. A catalog does not say, so the texts have to show it.
///
/// The error is an argument that may or may not be the number.
fn count_argument<'a>(singular: &str, plural: &'a str) -> Result<&'a str, &'a str> {
    let (names, in_singular) = (arguments(plural), arguments(singular));
    let named_so: Vec<_> = names.iter().copied().filter(|name| is_count_name(name)).collect();
    match (&names[..], &named_so[..]) {
        _ if names.contains(&DEFAULT_COUNT) => Ok(DEFAULT_COUNT),
        // In "{total} in {folders} folders", the name misleads.
        (_, &[only])
            if names.iter().all(|&it| it == only || !precedes_noun(it, singular, plural)) =>
        {
            Ok(only)
        }
        (&[only], _) if !in_singular.contains(&only) || precedes_noun(only, singular, plural) => {
            Ok(only)
        }
        (&[only], _) => Err(only),
        _ => Ok(DEFAULT_COUNT),
    }
}

/// Whether the word after the argument `name` takes a plural ending, as in `{files} file`.
fn precedes_noun(name: &str, singular: &str, plural: &str) -> bool {
    let next_word = |text: &str| {
        let nodes = parse(text);
        let mut rest = icu::descendants(&nodes).skip_while(|node| value_name(node) != Some(name));
        let text = rest.find_map(|node| match &node.kind {
            Kind::Text(text) => Some(text),
            _ => None,
        })?;
        Some(text.strip_prefix(' ')?.split(|c: char| !c.is_alphabetic()).next()?.to_owned())
    };
    let (Some(one), Some(many)) = (next_word(singular), next_word(plural)) else { return false };
    // A verb, as in "{folder} contains", has the longer form in the singular.
    let stem = one.trim_end_matches(['y', 'f', 'e']);
    many.len() > one.len() && !stem.is_empty() && many.starts_with(stem)
}

/// The names of the values in `text`, each once.
fn arguments(text: &str) -> Vec<&str> {
    let nodes = parse(text);
    let mut names: Vec<_> = icu::descendants(&nodes).filter_map(value_name).collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn value_name<'a>(node: &Node<'a>) -> Option<&'a str> {
    node.name().filter(|_| !matches!(node.kind, Kind::Tag { .. } | Kind::EmptyTag(_)))
}

fn parse(text: &str) -> Vec<Node<'_>> {
    let without_tags = |_| icu::parse_with(text, ParseOptions { ignore_tags: true });
    icu::parse(text).or_else(without_tags).unwrap_or_default()
}

fn unknown_count(entry: &Entry, argument: &str, has_place: bool) -> Diagnostic {
    let description = format!(
        "`{{{argument}}}` does not look like the number of {}, so `{DEFAULT_COUNT}` picks its form",
        entry.key()
    );
    Diagnostic::warning("unknown-count", description)
        .at(entry.span_of(Part::Plural).filter(|_| has_place))
        .with_help("pass the number as `count`; or, if this is the number, call it `count` or `n`")
}
