//! What xgettext's command line says about extraction.

use potkit_po_model::directive::{Format, FormatFlag, Verdict};
use potkit_po_model::gnu::GnuVersion;

use crate::dialects::calls::Keyword;

/// How to extract.
#[derive(Debug, Clone)]
pub struct Options {
    /// The release to match.
    pub version: GnuVersion,
    /// The functions that take a message. Of two with the same positions, the later counts.
    pub keywords: Vec<Keyword>,
    /// Whether every string is a message.
    pub extract_all: bool,
    /// Which comments are copied: none, or those from the line that holds this text on.
    pub comment_tag: Option<String>,
    /// The arguments that are format strings, beyond what GNU knows of its own keywords.
    pub flags: Vec<ArgumentFlag>,
    /// The tags whose templates are messages, with `{0}`, `{1}`… for the placeholders.
    pub tags: Vec<String>,
    /// What to put before and after an id to make its translation.
    pub translation_affixes: Option<(String, String)>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            version: GnuVersion::default(),
            keywords: Keyword::gnu_defaults(),
            extract_all: false,
            comment_tag: None,
            flags: Vec::new(),
            tags: Vec::new(),
            translation_affixes: None,
        }
    }
}

/// The value of `--flag`: what is known of one argument of a function.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ArgumentFlag {
    pub(super) function: String,
    /// From 0.
    pub(super) position: usize,
    /// Whether the argument is whatever the call as a whole is.
    pub(super) passes: bool,
    pub(super) flag: FormatFlag,
}

impl ArgumentFlag {
    /// Reads `name:2:javascript-format`, where `pass-`, `no-` and the like may precede the format.
    pub fn parse(spec: &str, version: GnuVersion) -> Option<Self> {
        let (rest, flag) = spec.rsplit_once(':')?;
        let (function, position) = rest.rsplit_once(':').filter(|(name, _)| !name.is_empty())?;
        let passed = flag.strip_prefix("pass-");
        Some(Self {
            function: function.to_owned(),
            position: position.parse::<usize>().ok()?.checked_sub(1)?,
            passes: passed.is_some(),
            flag: FormatFlag::parse(passed.unwrap_or(flag), version)?,
        })
    }

    /// GNU's own keywords return their message, so it is a format string if the result is.
    pub(super) fn built_in() -> impl Iterator<Item = Self> {
        let flag = FormatFlag { format: Format::JavaScript, verdict: Verdict::Yes };
        Keyword::gnu_defaults().into_iter().flat_map(move |keyword| {
            let positions = [keyword.id].into_iter().chain(keyword.plural);
            positions.map(move |position| {
                let function = keyword.name.clone();
                Self { function, position, passes: true, flag }
            })
        })
    }
}
