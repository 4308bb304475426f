//! The `[extract]` table.

mod keys;

use std::collections::BTreeMap;

use potkit_extractor::dialects::{
    DialectName, components, formatjs, options_object, react_intl_auto, tags, yesplan,
};
use potkit_extractor::markup::HtmlOptions;
use potkit_extractor::syntax::Parser;
use potkit_extractor::{CommentFilter, CommentOptions, CommentPosition, Location, Settings, Sort};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Which sources are read, and how.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(remote = "Self", default, deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "ExtractConfig")]
#[non_exhaustive]
pub struct ExtractConfig {
    /// Folders, files and globs to read.
    pub include: Vec<String>,
    /// Files and folders to leave out, written as in `.gitignore`.
    pub exclude: Vec<String>,
    /// Whether to leave out what `.gitignore` files name.
    pub gitignore: bool,
    /// The charset of sources that are not Unicode, such as `windows-1252` or `Shift_JIS`.
    pub encoding: Option<String>,
    /// Where the template is written. `{domain}` stands for the name of the domain.
    pub template: String,
    /// Templates of other extractors, whose messages are added to this one and so to the catalogs.
    pub join: Vec<String>,
    /// The folder that the paths in references start from, if not the project's.
    pub reference_base: Option<String>,
    /// Make a FormatJS id the msgid, with the text in a comment, as Plone's and Volto's catalogs have it.
    pub ids_as_msgids: bool,
    /// Use only these dialects, also where no import gives them away, and those whose keys are set.
    /// By default, all that need no options.
    pub dialects: Vec<DialectName>,
    /// Which parser reads the sources.
    pub parser: Parser,
    /// More functions that take a message, in xgettext's syntax: `tr`, `i18n.t:1c,2`.
    pub keywords: Vec<String>,
    /// Whether `gettext`, `_`, `__` and the other built-in keywords count too.
    pub default_keywords: bool,
    /// Modules of your own that re-export ttag's functions, such as `lib/i18n`.
    pub ttag_modules: Vec<String>,
    /// Names of ttag's functions, such as `t`, that count without an import from ttag.
    pub discover: Vec<String>,
    /// Whether ttag's placeholders are `${ 0 }`, `${ 1 }` instead of the expressions.
    pub numbered: bool,
    /// Whether ttag's texts of several lines lose their indentation.
    pub dedent: bool,
    /// The comments that go to translators: those with this tag, all (`true`) or none (`false`).
    pub comments: Comments,
    /// Takes the comments that match this regular expression instead, or its first group.
    pub comment_regex: Option<String>,
    /// Where such a comment may stand.
    pub comment_positions: Vec<CommentPosition>,
    /// Whether a keyword's text loses leading blank lines and trailing white space.
    pub trim: bool,
    /// Whether each line of a keyword's text loses its indentation.
    pub strip_indentation: bool,
    /// What replaces each line break in a keyword's text.
    pub replace_newlines: Option<String>,
    /// How much a reference says.
    pub location: Location,
    /// The order of the template's entries.
    pub sort: Sort,
    /// Fields for the template's header, such as `Project-Id-Version`.
    pub header: BTreeMap<String, String>,
    /// The keys of an object after a keyword's text: `__('cat', {pluralForm: 'cats'})`.
    pub options_object: options_object::Options,
    /// How FormatJS's messages are recognised, and how their ids are made.
    pub formatjs: formatjs::Options,
    /// With this table, FormatJS's messages get the ids of babel-plugin-react-intl-auto.
    pub react_intl_auto: Option<react_intl_auto::Options>,
    /// With this table, Yesplan's `i18n` and `i18nDefine` are messages.
    pub yesplan: Option<yesplan::Options>,
    /// Components whose props or children are a message, besides `LocalizedString`.
    pub components: Vec<components::Component>,
    /// Tags whose templates are messages.
    pub tags: Vec<tags::Tag>,
    /// With this table, HTML files are read, and it says what is a message in HTML.
    pub html: Option<HtmlOptions>,
    /// The keys that the extractor defines itself.
    #[serde(skip)]
    #[schemars(!skip, flatten)]
    pub settings: Settings,
}

/// The comments that go to translators.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a tag such as \"translators:\", or true or false")]
pub enum Comments {
    /// Every comment, or none.
    All(bool),
    /// Those with a line that starts with this tag, in any letter case.
    Tag(String),
}

impl Default for ExtractConfig {
    fn default() -> Self {
        Self {
            include: vec![".".into()],
            exclude: Vec::new(),
            gitignore: true,
            encoding: None,
            template: "locales/messages.pot".into(),
            join: Vec::new(),
            reference_base: None,
            ids_as_msgids: false,
            dialects: Vec::new(),
            parser: Parser::default(),
            keywords: Vec::new(),
            default_keywords: true,
            ttag_modules: Vec::new(),
            discover: Vec::new(),
            numbered: false,
            dedent: true,
            comments: Comments::Tag(CommentFilter::DEFAULT_TAG.into()),
            comment_regex: None,
            comment_positions: CommentOptions::default().positions,
            trim: false,
            strip_indentation: false,
            replace_newlines: None,
            location: Location::default(),
            sort: Sort::default(),
            header: BTreeMap::new(),
            options_object: options_object::Options::default(),
            formatjs: formatjs::Options::default(),
            react_intl_auto: None,
            yesplan: None,
            components: Vec::new(),
            tags: Vec::new(),
            html: None,
            settings: Settings::default(),
        }
    }
}
