//! Tells from the bytes of a file that it cannot hold a message, which spares parsing it.

use aho_corasick::AhoCorasick;
use memchr::memmem::Finder;

/// Something without which a file holds no message of a dialect.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Trigger {
    /// This text, anywhere.
    Text(String),
    /// This text, but not as part of a longer name.
    Word(String),
    /// This text, but not at the end of a longer name.
    Start(String),
    /// This text, anywhere and in any letter case.
    AnyCase(String),
}

impl Trigger {
    fn text(&self) -> &str {
        let (Self::Text(text) | Self::Word(text) | Self::Start(text) | Self::AnyCase(text)) = self;
        text
    }

    fn stands_at(&self, source: &[u8], start: usize) -> bool {
        let continues_name =
            |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$');
        let Some(after) = source[start..].strip_prefix(self.text().as_bytes()) else {
            return false;
        };
        let starts_name = || !source[..start].last().is_some_and(continues_name);
        match self {
            Self::Text(_) | Self::AnyCase(_) => true,
            Self::Start(_) => starts_name(),
            Self::Word(_) => starts_name() && !after.first().is_some_and(continues_name),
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
        let source = source.as_bytes();
        self.any_case.as_ref().is_some_and(|words| words.is_match(source))
            || self.passes.iter().any(|pass| {
                pass.needle.find_iter(source).any(|found| {
                    pass.triggers.iter().any(|(trigger, offset)| {
                        found
                            .checked_sub(*offset)
                            .is_some_and(|start| trigger.stands_at(source, start))
                    })
                })
            })
    }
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
