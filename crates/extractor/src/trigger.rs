//! Tells from the bytes of a file that it cannot hold a message, which spares parsing it.

use aho_corasick::{AhoCorasick, packed};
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
        let end = start + self.text().len();
        let starts_name = || !source[..start].last().is_some_and(continues_name);
        let stands_apart = match self {
            Self::Text(_) | Self::AnyCase(_) => true,
            Self::Start(_) => starts_name(),
            Self::Word(_) | Self::GnuWord(_) => {
                starts_name() && !source.get(end).is_some_and(continues_name)
            }
        };
        stands_apart && source.get(start..end) == Some(self.text().as_bytes())
    }
}

/// Shorter needles would make the search for all the others stop too often.
const SHORTEST_PACKED_NEEDLE: usize = 4;

/// A set of groups of triggers, with a bit for each.
pub(crate) type Groups = u64;

/// Searches for many triggers. Those that contain another (`ngettext`, `gettext`) share its needle.
#[derive(Debug)]
pub(crate) struct Triggers {
    /// Each of these takes a pass over the text.
    single: Vec<Needle>,
    /// These take one together.
    packed: Option<(packed::Searcher, Vec<Needle>)>,
    any_case: Vec<(AhoCorasick, Groups)>,
}

#[derive(Debug)]
struct Needle {
    finder: Finder<'static>,
    /// Each trigger, where the needle is in it, and its group.
    triggers: Vec<(Trigger, usize, Groups)>,
}

impl Needle {
    fn groups(&self) -> Groups {
        self.triggers.iter().fold(0, |all, (.., group)| all | group)
    }

    /// The triggers that stand around the needle at `found`.
    fn places_at(&self, source: &[u8], found: usize) -> impl Iterator<Item = (Span, Groups)> {
        self.triggers.iter().filter_map(move |(trigger, offset, group)| {
            let start = found.checked_sub(*offset).filter(|&it| trigger.stands_at(source, it))?;
            Some((Span::new(start, start + trigger.text().len()), *group))
        })
    }

    fn places(&self, source: &[u8]) -> impl Iterator<Item = (Span, Groups)> {
        self.finder.find_iter(source).flat_map(|found| self.places_at(source, found))
    }
}

impl Triggers {
    pub fn new(triggers: Vec<Trigger>) -> Self {
        Self::in_groups([triggers])
    }

    /// For [`groups_in`](Self::groups_in), where the first group is the lowest bit.
    pub fn in_groups(groups: impl IntoIterator<Item = Vec<Trigger>>) -> Self {
        let (mut exact, mut any_case) = (Vec::new(), Vec::new());
        for (index, mut triggers) in groups.into_iter().enumerate() {
            let is_any_case = |trigger: &mut Trigger| matches!(trigger, Trigger::AnyCase(_));
            let words: Vec<_> = triggers.extract_if(.., is_any_case).collect();
            if !words.is_empty() {
                let words = AhoCorasick::builder()
                    .ascii_case_insensitive(true)
                    .build(words.iter().map(Trigger::text));
                any_case.push((words.expect("there are few words"), 1 << index));
            }
            exact.extend(triggers.into_iter().map(|trigger| (trigger, 1 << index)));
        }
        exact.sort_by_key(|(trigger, _)| trigger.text().len());
        let mut single: Vec<Needle> = Vec::new();
        for (trigger, group) in exact {
            let text = trigger.text().as_bytes();
            match single.iter_mut().find_map(|needle| Some((needle.finder.find(text)?, needle))) {
                Some((offset, needle)) => needle.triggers.push((trigger, offset, group)),
                None => {
                    let finder = Finder::new(text).into_owned();
                    single.push(Needle { finder, triggers: vec![(trigger, 0, group)] });
                }
            }
        }
        let short = single.partition_point(|it| it.finder.needle().len() < SHORTEST_PACKED_NEEDLE);
        // One such pass takes as long as several of the others. Not every processor can make it.
        let is_worth_packing = single.len() - short > 4;
        let long = single[short..].iter().map(|needle| needle.finder.needle());
        let searcher = is_worth_packing.then(|| packed::Searcher::new(long)).flatten();
        let packed = searcher.map(|searcher| (searcher, single.split_off(short)));
        Self { single, packed, any_case }
    }

    pub fn occur_in(&self, source: &str) -> bool {
        self.any_case.iter().any(|(words, _)| words.is_match(source))
            || self.places(source.as_bytes()).next().is_some()
    }

    /// The groups that have a trigger in `source`. For those in `as_calls`, a mere mention is none.
    pub fn groups_in(&self, source: &str, as_calls: Groups) -> Groups {
        let counts = |(place, group): (Span, Groups)| {
            if group & as_calls == 0 || is_call(source, place) { group } else { 0 }
        };
        let any_case = self
            .any_case
            .iter()
            .filter(|(words, group)| group & as_calls == 0 && words.is_match(source));
        let mut found = any_case.fold(0, |all, (_, group)| all | group);
        found = self.packed_places(source.as_bytes()).map(counts).fold(found, |all, it| all | it);
        for needle in &self.single {
            let (wanted, mut places) = (needle.groups(), needle.places(source.as_bytes()));
            while wanted & !found != 0
                && let Some(place) = places.next()
            {
                found |= counts(place);
            }
        }
        found
    }

    /// The first trigger that is called with a text, or is a tag or a component: not a mere mention.
    pub fn first_call_in(&self, source: &str) -> Option<Span> {
        self.places(source.as_bytes()).filter(|&place| is_call(source, place)).min()
    }

    /// Where the triggers stand that have one letter case, in no order.
    pub fn places(&self, source: &[u8]) -> impl Iterator<Item = Span> {
        let single = self.single.iter().flat_map(|needle| needle.places(source));
        single.chain(self.packed_places(source)).map(|(place, _)| place)
    }

    /// No needle holds another, so at most one starts at each byte. But two may overlap.
    fn packed_places(&self, source: &[u8]) -> impl Iterator<Item = (Span, Groups)> {
        self.packed.iter().flat_map(move |(searcher, needles)| {
            let from = move |start: usize| searcher.find_in(source, (start..source.len()).into());
            std::iter::successors(from(0), move |last| from(last.start() + 1))
                .flat_map(|found| needles[found.pattern()].places_at(source, found.start()))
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
    fn groups_are_told_apart_even_where_their_needles_overlap() {
        let texts = |texts: &[&str]| texts.iter().map(|&it| Trigger::Text(it.into())).collect();
        let groups = [&["abcd", "q"][..], &["cdef", "ghij"], &["klmn", "opab", "qq"]];
        let triggers = Triggers::in_groups(groups.map(texts));
        let source = |text: &str| format!("{0}{text}{0}", " ".repeat(40));
        assert_eq!(triggers.groups_in(&source("abcdef"), 0), 0b011);
        assert_eq!(triggers.groups_in(&source("qq"), 0), 0b101);
        assert_eq!(triggers.groups_in(&source("ghij klmn('a')"), 0b110), 0b100);
    }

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
