//! The flags that override keys of the `[extract]` table.

use potkit_extractor::dialects::DialectName;
use potkit_extractor::syntax::Parser;
use potkit_extractor::{CommentPosition, Location, Sort};
use potkit_project::config::extract::{Comments, ExtractConfig};

use super::dialects::DialectFlags;
use super::html::HtmlFlags;
use super::values::{one_of, override_list};

// The flags that say which files are read and what is a message in them.
#[derive(Debug, Default, clap::Args)]
#[command(next_help_heading = "Finding messages")]
pub struct SourceFlags {
    /// Leave out these files or folders, written as in .gitignore
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<String>,
    /// Also read what .gitignore files name
    #[arg(long)]
    no_gitignore: bool,
    /// The charset of sources that are not Unicode
    #[arg(long, value_name = "CHARSET")]
    encoding: Option<String>,
    /// Use only this dialect, also where no import gives it away [default: all that need no options]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = one_of::<DialectName>(DialectName::ALL.iter().map(|name| name.as_str())))]
    dialect: Vec<DialectName>,
    /// Which parser reads the sources [default: auto]
    #[arg(long, value_parser = one_of::<Parser>(["auto", "oxc", "tree-sitter"]))]
    parser: Option<Parser>,
    /// Another function that takes a message, in xgettext's syntax: `tr`, `i18n.t:1c,2`
    #[arg(short, long, value_name = "SPEC")]
    keyword: Vec<String>,
    /// Leave out `gettext`, `_`, `__` and the other built-in keywords
    #[arg(long)]
    no_default_keywords: bool,
    /// Leave out the calls that name another text domain
    #[arg(long, value_name = "NAME")]
    text_domain: Option<String>,
    /// A module of your own that re-exports ttag's functions
    #[arg(long, value_name = "MODULE")]
    ttag_module: Vec<String>,
    /// A function of ttag, such as `t`, that counts without an import from ttag
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    discover: Vec<String>,
    /// Number ttag's placeholders: `${ 0 }`, `${ 1 }`
    #[arg(long)]
    numbered: bool,
    /// Keep the indentation of ttag's texts
    #[arg(long)]
    no_dedent: bool,
    /// Remove leading blank lines and trailing white space from a keyword's text
    #[arg(long)]
    trim: bool,
    /// Remove the indentation of each line of a keyword's text
    #[arg(long)]
    strip_indentation: bool,
    /// Put this in place of each line break in a keyword's text
    #[arg(long, value_name = "TEXT")]
    replace_newlines: Option<String>,
    #[command(flatten)]
    dialects: DialectFlags,
    #[command(flatten)]
    html: HtmlFlags,
}

// The flags that say what a template holds besides the messages.
#[derive(Debug, Default, clap::Args)]
#[command(next_help_heading = "The template")]
pub struct TemplateFlags {
    /// Give translators every comment, or those with this tag [default: translators:]
    #[arg(long, value_name = "TAG", num_args = 0..=1, require_equals = true)]
    comments: Option<Option<String>>,
    /// Give translators the comments that match, or the first group of each
    #[arg(long, value_name = "REGEX", conflicts_with = "comments")]
    comment_regex: Option<String>,
    /// Give translators no comments
    #[arg(long, conflicts_with_all = ["comments", "comment_regex"])]
    no_comments: bool,
    /// Where a comment may stand [default: anywhere]
    #[arg(long, value_name = "POSITION", value_delimiter = ',', value_parser = one_of::<CommentPosition>(["above", "before", "inside", "after"]))]
    comment_position: Vec<CommentPosition>,
    /// How much a reference says [default: full]
    #[arg(long, value_parser = one_of::<Location>(["full", "column", "file", "never"]))]
    location: Option<Location>,
    /// The order of the entries; `--sort` alone is by msgid [default: source]
    #[arg(long, value_name = "ORDER", num_args = 0..=1, require_equals = true, default_missing_value = "msgid", value_parser = one_of::<Sort>(["source", "msgid", "context"]))]
    sort: Option<Sort>,
    /// A field for the header: `Project-Id-Version: shop 2.0`
    #[arg(long, value_name = "NAME: VALUE", value_parser = header_field)]
    header: Vec<(String, String)>,
}

fn header_field(field: &str) -> Result<(String, String), &'static str> {
    let (name, value) = field.split_once([':', '=']).ok_or("write it as `Name: value`")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

impl SourceFlags {
    pub fn apply(&self, config: &mut ExtractConfig) {
        override_list(&mut config.exclude, &self.exclude);
        config.gitignore &= !self.no_gitignore;
        config.encoding = self.encoding.clone().or(config.encoding.take());
        override_list(&mut config.dialects, &self.dialect);
        config.parser = self.parser.unwrap_or(config.parser);
        config.keywords.extend_from_slice(&self.keyword);
        config.default_keywords &= !self.no_default_keywords;
        config.settings.text_domain =
            self.text_domain.clone().or(config.settings.text_domain.take());
        config.ttag_modules.extend_from_slice(&self.ttag_module);
        config.discover.extend_from_slice(&self.discover);
        config.numbered |= self.numbered;
        config.dedent &= !self.no_dedent;
        config.trim |= self.trim;
        config.strip_indentation |= self.strip_indentation;
        config.replace_newlines = self.replace_newlines.clone().or(config.replace_newlines.take());
        self.dialects.apply(config);
        self.html.apply(config);
    }
}

impl TemplateFlags {
    pub fn apply(&self, config: &mut ExtractConfig) {
        if self.comments.is_some() || self.no_comments || self.comment_regex.is_some() {
            config.comment_regex.clone_from(&self.comment_regex);
            config.comments = self
                .comments
                .clone()
                .flatten()
                .map_or(Comments::All(!self.no_comments), Comments::Tag);
        }
        override_list(&mut config.comment_positions, &self.comment_position);
        config.location = self.location.unwrap_or(config.location);
        config.sort = self.sort.unwrap_or(config.sort);
        config.header.extend(self.header.iter().cloned());
    }
}
