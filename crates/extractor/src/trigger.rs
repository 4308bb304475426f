//! Tells from the bytes of a file that it cannot hold a message, which spares parsing it.

use aho_corasick::AhoCorasick;
use memchr::memmem::Finder;
use potkit_po_model::Span;

/// Something without which a file holds no message of a dialect.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Trigger {
    /// This text, anywhere.
    Text(String),
    /// This text, but not as part of a longer name.
    Word(String),
    /// Like `Word`, but a `$` is no part of a name, as for GNU's xgettext.
    GnuWord(String),
    /// This text, but not at the end of a longer name.
    Start(String),
    /// This text, anywhere and in any letter case.
    AnyCase(String),
}

impl Trigger {
    fn text(&self) -> &str {
        use Trigger::*;
        let (Text(text) | Word(text) | GnuWord(text) | Start(text) | AnyCase(text)) = self;
        text
    }

    fn stands_at(&self, source: &[u8], start: usize) -> bool {
        let continues_name = |byte: &u8| match byte {
            b'$' => !matches!(self, Self::GnuWord(_)),
            _ => byte.is_ascii_alphanumeric() || *byte == b'_',
        };
        let Some(after) = source[start..].strip_prefix(self.text().as_bytes()) else {
            return false;
        };
        let starts_name = || !source[..start].last().is_some_and(continues_name);
        match self {
            Self::Text(_) | Self::AnyCase(_) => true,
            Self::Start(_) => starts_name(),
            Self::Word(_) | Self::GnuWord(_) => {
                starts_name() && !after.first().is_some_and(continues_name)
            }
        }
    }
}

/// Searches for many triggers. Those that contain another (`ngettext`, `gettext`) share its pass.
#[derive(Debug)]
pub(crate) struct Triggers {
    passes: Vec<Pass>,
    any_case: Option<AhoCorasick>,
}

#[derive(Debug)]
struct Pass {
    needle: Finder<'static>,
    /// Each trigger, and where the needle is in it.
    triggers: Vec<(Trigger, usize)>,
}

impl Triggers {
    pub fn new(mut triggers: Vec<Trigger>) -> Self {
        let any_case: Vec<_> =
            triggers.extract_if(.., |trigger| matches!(trigger, Trigger::AnyCase(_))).collect();
        let any_case = (!any_case.is_empty()).then(|| {
            let words = any_case.iter().map(Trigger::text);
            AhoCorasick::builder()
                .ascii_case_insensitive(true)
                .build(words)
                .expect("there are few words")
        });
        triggers.sort_by_key(|trigger| trigger.text().len());
        let mut passes: Vec<Pass> = Vec::new();
        for trigger in triggers {
            let text = trigger.text().as_bytes();
            match passes.iter_mut().find_map(|pass| Some((pass.needle.find(text)?, pass))) {
                Some((offset, pass)) => pass.triggers.push((trigger, offset)),
                None => {
                    let needle = Finder::new(text).into_owned();
                    passes.push(Pass { needle, triggers: vec![(trigger, 0)] });
                }
            }
        }
        Self { passes, any_case }
    }

    pub fn occur_in(&self, source: &str) -> bool {
        self.any_case.as_ref().is_some_and(|words| words.is_match(source))
            || self.places(source.as_bytes()).next().is_some()
    }

    /// The first trigger that is called with a text, or is a tag or a component: not a mere mention.
    pub fn first_call_in(&self, source: &str) -> Option<Span> {
        self.places(source.as_bytes()).filter(|&place| is_call(source, place)).min()
    }

    /// Where the triggers stand that have one letter case, in no order.
    pub fn places(&self, source: &[u8]) -> impl Iterator<Item = Span> {
        self.passes.iter().flat_map(move |pass| {
            pass.needle.find_iter(source).flat_map(move |found| {
                pass.triggers.iter().filter_map(move |(trigger, offset)| {
                    let start =
                        found.checked_sub(*offset).filter(|&it| trigger.stands_at(source, it))?;
                    Some(Span::new(start, start + trigger.text().len()))
                })
            })
        })
    }
}

fn is_call(source: &str, trigger: Span) -> bool {
    let (before, after) = (&source[..trigger.start as usize], &source[trigger.end as usize..]);
    let text = &source[trigger.range()];
    if text.ends_with('`') {
        // In Markdown, a `t` between backticks is no tag.
        return !before.ends_with('`')
            && after.starts_with(|c: char| c.is_alphanumeric() || c == '$');
    }
    // A long name may be that of a service: `gettextCatalog.getString(`.
    let method = after.strip_prefix('.').filter(|_| text.len() > 2);
    let after = method.map_or(after, |rest| rest.trim_start_matches(char::is_alphanumeric));
    let arguments = after.strip_prefix('(').or(text.ends_with('(').then_some(after));
    before.ends_with('<') && text.starts_with(char::is_uppercase)
        || arguments.is_some_and(|it| {
            it.trim_start().starts_with(['"', '\'', '`'])
                || text.len() > 2 && it.trim_start().starts_with('{')
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_do_not_match_inside_names() {
        let words = ["_", "__", "_nx"].map(|word| Trigger::Word(word.to_owned()));
        let triggers = Triggers::new([&words[..], &[Trigger::Text("ttag".to_owned())]].concat());
        for source in ["_", "a.__('x')", "(_nx)", "from 'npm:ttag@1'"] {
            assert!(triggers.occur_in(source), "{source}");
        }
        for source in ["a_b", "__proto__", "_nxt", "$_"] {
            assert!(!triggers.occur_in(source), "{source}");
        }
    }
}
