//! Messages in ICU MessageFormat: which entries are, and whether they are valid.

mod categories;
mod lingui;
mod structure;
mod subset;

use std::cell::OnceCell;

use potkit_po_model::icu::{self, Node, ParseOptions};
use potkit_po_model::placeholder::{self, Syntax};
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic, Entry};

use crate::subject::Subject;
use crate::{Options, Role, Rule};
use categories::Categories;
use subset::Subset;

/// Ours, and Weblate's.
const FLAGS: [&str; 2] = ["icu-format", "icu-message-format"];
const BRANCHING_TYPES: [&str; 3] = ["plural", "select", "selectordinal"];
const FORMATTING_TYPES: [&str; 3] = ["number", "date", "time"];

pub(crate) struct Checker<'a> {
    catalog: &'a Catalog,
    setting: Option<bool>,
    ignore_tags: bool,
    /// Whether any source text branches, which shows that the runtime reads `{name}` as ICU too.
    is_in_use: OnceCell<bool>,
    categories: Categories<'a>,
    subset: Subset,
    lingui: Option<lingui::Lingui<'a>>,
}

#[derive(PartialEq, Eq)]
enum Certainty {
    No,
    /// If its source text parses.
    Likely,
    Yes,
}

impl<'a> Checker<'a> {
    pub fn new(catalog: &'a Catalog, locale: Option<&'a Locale>, options: &Options<'a>) -> Self {
        let template = options.template.or((options.role == Role::Template).then_some(catalog));
        let (categories, subset) = (Categories::new(locale), Subset::new(&options.levels));
        Self {
            catalog,
            setting: options.icu,
            ignore_tags: options.ignore_tags,
            is_in_use: OnceCell::new(),
            categories,
            subset,
            lingui: options.lingui.map(|conventions| lingui::Lingui::new(conventions, template)),
        }
    }

    /// `entry` with its source text, which for an id of Lingui's is not in the catalog.
    pub fn subject(&self, entry: &'a Entry) -> Subject<'a> {
        let mut subject = Subject::new(self.catalog, entry);
        subject.source = self.lingui.as_ref().map_or(subject.source, |it| it.source(&subject));
        subject
    }

    pub fn check_source(&self, subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
        let before = found.len();
        self.subset.check(subject, found);
        if self.lingui.is_some() {
            return lingui::check_source(subject, found);
        }
        let Some(source) = subject.source.filter(|source| source.contains('{')) else { return };
        let is_choice =
            found[before..].iter().any(|diagnostic| diagnostic.code == Rule::IcuChoice.code());
        if !is_choice
            && self.certainty(subject) == Certainty::Yes
            && let Err(error) = parse_source(source, self.ignore_tags)
        {
            let whose = format!("the source text of {}", subject.entry.key());
            found.push(invalid(whose, &error).at(subject.source_span(error.span.range())));
        }
    }

    /// Returns whether the entry is an ICU message.
    pub fn check_translation(&self, subject: &Subject<'_>, found: &mut Vec<Diagnostic>) -> bool {
        if self.lingui.is_some() {
            lingui::check_translation(subject, &self.categories, found);
            return true;
        }
        let has_syntax = |text: &str| memchr::memchr2(b'{', b'<', text.as_bytes()).is_some();
        if !subject.sources().any(has_syntax) && !subject.forms().any(|f| has_syntax(f.text)) {
            return false;
        }
        let certainty = self.certainty(subject);
        if certainty == Certainty::No {
            return false;
        }
        let (mut source, mut options) = (Some(Vec::new()), ParseOptions::default());
        for parsed in subject.sources().map(|text| parse_source(text, self.ignore_tags)) {
            match parsed {
                Ok((nodes, used)) => {
                    source.iter_mut().for_each(|source| source.extend_from_slice(&nodes));
                    options.ignore_tags |= used.ignore_tags;
                }
                Err(_) if certainty == Certainty::Likely => return false,
                Err(_) => source = None,
            }
        }
        let source = source.filter(|_| subject.source.is_some());
        options.ignore_tags |= self.ignore_tags || source.is_none();
        for form in subject.forms() {
            match icu::parse_with(form.text, options) {
                Err(error) => found.push(invalid(form, &error).at(form.span(error.span.range()))),
                Ok(nodes) => {
                    if let Some(source) = &source {
                        structure::compare(
                            form,
                            &nodes,
                            source,
                            subject.entry.plural.is_some(),
                            found,
                        );
                    }
                    self.categories.check(form, &nodes, source.as_deref(), found);
                }
            }
        }
        true
    }

    fn certainty(&self, subject: &Subject<'_>) -> Certainty {
        let flags = &subject.entry.flags;
        if flags.iter().any(|flag| FLAGS.contains(&flag)) {
            return Certainty::Yes;
        }
        // xgettext puts `javascript-format` on prose such as `{n}% of disk`.
        let is_other_format = |flag: &str| {
            flag.ends_with("-format") && !flag.starts_with("no-") && flag != "javascript-format"
        };
        let is_other_syntax = |text| {
            placeholder::scan(text).any(|found| match found.syntax {
                // ttag's `${ x }` has a space inside. Without one, `${price}` may be `$` and an ICU argument.
                Syntax::Template => found.text.starts_with("${ "),
                syntax => matches!(syntax, Syntax::PercentBrace | Syntax::Printf),
            })
        };
        if self.setting == Some(false) || flags.contains("no-icu-format") {
            Certainty::No
        } else if subject.sources().any(branches) {
            Certainty::Yes
        } else if flags.iter().any(is_other_format) || subject.sources().any(is_other_syntax) {
            // One catalog can serve several libraries.
            Certainty::No
        } else if self.setting == Some(true) {
            Certainty::Yes
        } else if subject.forms().any(|form| branches(form.text) || formats(form.text))
            || subject.sources().any(formats)
            || *self.is_in_use.get_or_init(|| is_in_use(self.catalog))
        {
            Certainty::Likely
        } else {
            Certainty::No
        }
    }
}

fn is_in_use(catalog: &Catalog) -> bool {
    catalog.messages().any(|entry| Subject::new(catalog, entry).sources().any(branches))
}

fn branches(text: &str) -> bool {
    has_type(text, &BRANCHING_TYPES)
}

fn formats(text: &str) -> bool {
    has_type(text, &FORMATTING_TYPES)
}

/// Whether `text` has `{name, type` with one of `types`, however it goes on.
fn has_type(text: &str, types: &[&str]) -> bool {
    let pieces = || text.split('{');
    pieces().zip(pieces().skip(1)).enumerate().any(|(index, (before, argument))| {
        let Some((name, rest)) = argument.split_once(',') else { return false };
        let word = rest.split([',', '}']).next().unwrap_or_default().trim();
        // `{{price, number}}` is i18next's.
        let is_doubled = index > 0 && before.is_empty();
        types.contains(&word) && !is_doubled && !name.trim().contains([' ', '}'])
    })
}

/// A source text with HTML that FormatJS refuses can only be meant for its `ignoreTag`.
fn parse_source(
    text: &str,
    ignore_tags: bool,
) -> Result<(Vec<Node<'_>>, ParseOptions), icu::Error> {
    let parse = |options| icu::parse_with(text, options).map(|nodes| (nodes, options));
    parse(ParseOptions { ignore_tags }).or_else(|_| parse(ParseOptions { ignore_tags: true }))
}

fn invalid(whose: impl std::fmt::Display, error: &icu::Error) -> Diagnostic {
    let description = format!("{error}, in {whose}");
    Rule::InvalidIcu.diagnostic(description).with_help(error.kind.help())
}

/// The `select`, `plural` and `selectordinal` arguments at any depth.
fn choices<'n, 'a>(
    nodes: &'n [Node<'a>],
) -> impl Iterator<Item = (&'n Node<'a>, &'n icu::Choice<'a>)> {
    icu::descendants(nodes).filter_map(|node| match &node.kind {
        icu::Kind::Choice(choice) => Some((node, choice)),
        _ => None,
    })
}
